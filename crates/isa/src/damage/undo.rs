//! For each kind of damage that can be undone, the texts that it may have been done to. A text
//! without its signature yields none.

use super::blanks::{is_between_words, is_visible, lines};

pub(super) struct LookAlikes {
    /// The first one that is suspect.
    pub(super) character: char,
    pub(super) count: usize,
    pub(super) undone: Vec<u8>,
}

/// Puts spaces in place of Unicode's other spaces, and of Latin-1's no-break space.
pub(super) fn look_alikes(text: &[u8]) -> Option<LookAlikes> {
    const LATIN_1_NO_BREAK: u8 = 0xa0;
    if text.is_ascii() {
        return None;
    }
    let is_look_alike = |it: char| {
        it.is_whitespace() && !matches!(it, '\0'..='\u{85}' | '\u{2028}' | '\u{2029}')
            || it == '\u{2800}'
    };
    let (mut undone, mut found) = (Vec::with_capacity(text.len()), Vec::new());
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            if is_look_alike(character) {
                found.push((character, undone.len()));
                undone.push(b' ');
            } else {
                undone.extend(character.encode_utf8(&mut [0; 4]).bytes());
            }
        }
        // After another high byte, it is half of a character in an encoding such as Shift-JIS.
        if chunk.invalid() == [LATIN_1_NO_BREAK] && undone.last().is_none_or(u8::is_ascii) {
            found.push(('\u{a0}', undone.len()));
            undone.push(b' ');
        } else {
            undone.extend(chunk.invalid());
        }
    }
    // Beside real spaces, those that only join words are doing their job as comment text.
    let suspect = found.iter().find(|it| !is_between_words(&undone, it.1));
    let character = suspect.or(found.first().filter(|_| !text.contains(&b' ')))?.0;
    Some(LookAlikes { character, count: found.len(), undone })
}

/// Takes off the blanks that every line but the empty ones ends in.
pub(super) fn padding(text: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let shared = shared_blanks(text, |line, index| line.iter().rev().nth(index));
    (1..=shared.len()).map(move |width| {
        let blanks: Vec<u8> = shared[..width].iter().rev().copied().collect();
        map_lines(text, |line| line.strip_suffix(&*blanks).unwrap_or(line))
    })
}

/// Takes off the blanks that every line but the empty ones starts with.
pub(super) fn indentation(text: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let shared = shared_blanks(text, |line, index| line.get(index));
    (1..=shared.len()).map(move |width| {
        map_lines(text, |line| line.strip_prefix(&shared[..width]).unwrap_or(line))
    })
}

/// Gives back one or two of the last line feeds. A halt that lost all three leaves no sign.
pub(super) fn trimming(text: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    [&b"\n"[..], b"\n\n"].into_iter().map(move |feeds| [text, feeds].concat())
}

/// Removes the spaces between words: all of them, or those that have no S as a marker on one side.
/// Such a comment may also have brought its own line feed.
pub(super) fn comment_spaces(text: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let is_marker = |at: usize| text[at].eq_ignore_ascii_case(&b's');
    let marker_offsets = [None, Some(-1), Some(1)].into_iter();
    marker_offsets.flat_map(|it| [(it, false), (it, true)]).map(move |(marker, has_feed)| {
        let (mut undone, mut is_in_comment) = (Vec::with_capacity(text.len()), false);
        for (at, &byte) in text.iter().enumerate() {
            let is_stray = is_between_words(text, at)
                && !marker.is_some_and(|offset| is_marker(at.wrapping_add_signed(offset)));
            if !(is_stray || byte == b'\n' && has_feed && is_in_comment) {
                undone.push(byte);
            }
            is_in_comment = is_stray || is_in_comment && (is_visible(byte) || byte == b'\r');
        }
        undone
    })
}

/// The blanks on which all whole lines that are not empty agree, counted from one end by `nth`.
fn shared_blanks(text: &[u8], nth: fn(&[u8], usize) -> Option<&u8>) -> Vec<u8> {
    const WIDEST: usize = 8;
    let shared_at = |index: usize| {
        let filled = lines(text).filter(|it| !it.0.is_empty() && !it.1.is_empty());
        let mut bytes = filled.map(|it| nth(it.0, index).copied());
        let blank = bytes.next()?.filter(|it| b" \t".contains(it))?;
        (bytes.next()? == Some(blank) && bytes.all(|it| it == Some(blank))).then_some(blank)
    };
    (0..WIDEST).map_while(shared_at).collect()
}

fn map_lines<'a>(text: &'a [u8], change: impl Fn(&'a [u8]) -> &'a [u8]) -> Vec<u8> {
    lines(text).flat_map(|(contents, end)| [change(contents), end]).flatten().copied().collect()
}
