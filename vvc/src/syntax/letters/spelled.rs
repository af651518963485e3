//! Letters by their names: `S S T L`, or `[Space][Tab][LF]`.

use std::ops::Range;

use vv_isa::{Letter, Letters};

use super::remark::Remarks;
use crate::source::scan;

/// Longest first. A blank stands for an optional blank, `_` or `-`.
const WORDS: [(&str, Letter); 12] = [
    ("vertical tab", Letter::V),
    ("line break", Letter::N),
    ("line feed", Letter::N),
    ("new line", Letter::N),
    ("enter", Letter::N),
    ("space", Letter::S),
    ("vtab", Letter::V),
    ("tab", Letter::T),
    ("spc", Letter::S),
    ("eol", Letter::N),
    ("sp", Letter::S),
    ("lf", Letter::N),
];
/// These are two letters, unless the text is in words or they stand alone in brackets.
const SHORT_WORDS: [(&str, Letter); 2] = [("nl", Letter::N), ("vt", Letter::V)];
const PUNCTUATION: &str = "[]()<>{},.:-\\`'\"";
const COMMENTS: [&str; 5] = [";", "#", "|", "//", "--"];

/// A text that is all letters and remarks.
pub(crate) struct Spelled {
    pub(crate) letters: Letters,
    /// Some letter is a word or an `L`, which notation would pass over.
    pub(crate) is_unlike_notation: bool,
    pub(super) style: Style,
    is_used: [bool; 4],
}

/// What only the whole text can settle.
#[derive(Clone, Copy)]
pub(super) struct Style {
    is_in_words: bool,
    /// `None` if `:` only parts letters.
    remarks: Option<Remarks>,
}

/// Where a text stops being letters.
pub(crate) enum Stray {
    NoLetter(Range<usize>),
    /// Capitals that may be the end of a remark, or letters.
    EndOfRemark(Range<usize>),
}

impl Spelled {
    pub(crate) fn read(text: &str) -> Result<Self, Stray> {
        Self::read_with(text, None).or_else(|stray| match stray {
            Stray::NoLetter(at) if text[..at.start].contains(':') => {
                Self::read_with(text, Some(Remarks::of(text)))
            }
            _ => Err(stray),
        })
    }

    pub(crate) fn has(&self, letter: Letter) -> bool {
        self.is_used[letter as usize]
    }

    /// Whether it has the three letters that any program needs to print.
    pub(crate) fn is_complete(&self) -> bool {
        [Letter::S, Letter::T, Letter::N].into_iter().all(|it| self.has(it))
    }

    fn read_with(text: &str, remarks: Option<Remarks>) -> Result<Self, Stray> {
        let read = |is_in_words| {
            let style = Style { is_in_words, remarks };
            let (mut letters, mut is_used) = (Letters::default(), [false; 4]);
            let (mut has_words, mut has_l) = (false, false);
            style.scan(text, |letter, at| {
                letters.push(letter);
                is_used[letter as usize] = true;
                has_words |= at.len() > 1;
                has_l |= text.as_bytes()[at.start].eq_ignore_ascii_case(&b'l');
            })?;
            Ok((
                Self { letters, is_unlike_notation: has_words || has_l, style, is_used },
                has_words,
            ))
        };
        let (spelled, has_words) = read(false)?;
        Ok(if has_words { read(true)?.0 } else { spelled })
    }
}

impl Style {
    /// Gives `found` each letter and its place.
    pub(super) fn scan(
        self,
        text: &str,
        mut found: impl FnMut(Letter, Range<usize>),
    ) -> Result<(), Stray> {
        let mut at = 0;
        while let Some(first) = text[at..].chars().next() {
            let rest = &text[at..];
            at += match first {
                _ if first == '\n' || scan::is_blank(first) => first.len_utf8(),
                _ if let Some((letter, len)) = self.letter(text, at) => {
                    found(letter, at..at + len);
                    len
                }
                ':' if let Some(remarks) = self.remarks => {
                    remarks.end(text, at).map_err(Stray::EndOfRemark)? - at
                }
                '_' => scan::prefix(rest, |it| it != ']' && it != '\n').len(),
                _ if COMMENTS.iter().any(|it| rest.starts_with(it)) => scan::line(rest).len(),
                _ if PUNCTUATION.contains(first) => 1,
                _ => {
                    let start = text[..at].trim_end_matches(scan::is_word).len();
                    let end = at + scan::word(rest).len().max(first.len_utf8());
                    return Err(Stray::NoLetter(start..end));
                }
            };
        }
        Ok(())
    }

    /// The letter that is named at `at`, and the length of its name.
    fn letter(self, text: &str, at: usize) -> Option<(Letter, usize)> {
        let rest = &text.as_bytes()[at..];
        let word = || {
            let is_bracketed = text[..at].ends_with('[') && rest.get(2) == Some(&b']');
            let short_words = SHORT_WORDS.iter().filter(|_| self.is_in_words || is_bracketed);
            WORDS.iter().chain(short_words).find_map(|it| Some((it.1, word_len(rest, it.0)?)))
        };
        let initial = || match rest[0] {
            b'L' | b'l' => Some((Letter::N, 1)),
            name => Some((Letter::from_name(name)?, 1)),
        };
        // No word starts so, and long texts are made of little else.
        let is_initial = matches!(
            rest,
            [_, b' ' | b'\n', ..]
                | [b'S' | b'T' | b'L', b'S' | b'T' | b'L' | b'N', ..]
                | [b'N', b'S' | b'T' | b'N', ..]
        );
        if is_initial { initial() } else { word().or_else(initial) }
    }
}

fn word_len(text: &[u8], word: &str) -> Option<usize> {
    word.bytes().try_fold(0, |len, wanted| match (wanted, text.get(len)?) {
        (b' ', found) => Some(len + usize::from(b" _-".contains(found))),
        (_, found) => found.eq_ignore_ascii_case(&wanted).then_some(len + 1),
    })
}
