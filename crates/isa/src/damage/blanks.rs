//! Counts the blanks of a text by where they stand.

/// The raw material of every signature.
#[derive(Debug, Default)]
pub(super) struct Blanks {
    pub(super) spaces: usize,
    pub(super) tabs: usize,
    pub(super) feeds: usize,
    /// Lines that end in a space.
    pub(super) trailing_spaces: usize,
    /// Lines that end in a tab.
    pub(super) trailing_tabs: usize,
    /// Spaces with a visible character on each side.
    pub(super) between_words: usize,
    pub(super) longest_run: usize,
    /// Runs of four spaces or more.
    pub(super) long_runs: usize,
    /// The letters have markers, such as S, T and L, which keep blanks from the ends of lines.
    pub(super) is_annotated: bool,
}

impl Blanks {
    pub(super) fn of(text: &[u8]) -> Self {
        let count = |byte: u8| memchr::memchr_iter(byte, text).count();
        let ending_in = |blank: u8| lines(text).filter(|it| it.0.last() == Some(&blank)).count();
        let runs = || text.split(|&it| it != b' ').map(<[u8]>::len);
        Self {
            spaces: count(b' '),
            tabs: count(b'\t'),
            feeds: count(b'\n'),
            trailing_spaces: ending_in(b' '),
            trailing_tabs: ending_in(b'\t'),
            between_words: (0..text.len()).filter(|&at| is_between_words(text, at)).count(),
            longest_run: runs().max().unwrap_or(0),
            long_runs: runs().filter(|&it| it >= 4).count(),
            is_annotated: is_annotated(text),
        }
    }
}

/// Each line's contents, and its LF or CRLF.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    text.split_inclusive(|&it| it == b'\n').map(|line| {
        let contents = line.strip_suffix(b"\n").map(|it| it.strip_suffix(b"\r").unwrap_or(it));
        line.split_at(contents.unwrap_or(line).len())
    })
}

pub(super) fn is_visible(byte: u8) -> bool {
    byte > b' '
}

pub(super) fn is_between_words(text: &[u8], at: usize) -> bool {
    let around = at.checked_sub(1).and_then(|before| text.get(before..at + 2));
    matches!(around, Some(&[before, b' ', after]) if is_visible(before) && is_visible(after))
}

/// Whether one marker comes before every line feed, or one after every space.
fn is_annotated(text: &[u8]) -> bool {
    fn is_one_marker(mut bytes: impl Iterator<Item = Option<u8>>) -> bool {
        let marker = bytes.next().flatten().filter(|&it| is_visible(it));
        marker.is_some() && bytes.all(|it| it == marker)
    }
    let line_ends = lines(text).filter(|it| !it.1.is_empty()).map(|it| it.0.last().copied());
    let after_spaces = || memchr::memchr_iter(b' ', text).map(|at| text.get(at + 1).copied());
    is_one_marker(line_ends) || after_spaces().nth(2).is_some() && is_one_marker(after_spaces())
}
