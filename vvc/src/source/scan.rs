//! The smallest pieces of source text, on which the preprocessor and the parsers must agree.

use std::ops::Range;

use vv_isa::Letter;

/// A range of bytes in one text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(crate) fn len(self) -> u32 {
        self.end - self.start
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }
}

/// Includes what editors and web pages leave behind unseen.
pub(crate) fn is_blank(character: char) -> bool {
    (character.is_whitespace() && character != '\n')
        || matches!(character, '\u{feff}' | '\u{200b}' | '\x1a')
}

pub(crate) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_' || character == '$'
}

/// The longest prefix of `text` whose characters all pass `test`.
#[inline]
pub(crate) fn prefix(text: &str, test: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|it| !test(it)).unwrap_or(text.len())]
}

pub(crate) fn word(text: &str) -> &str {
    prefix(text, is_word)
}

pub(crate) fn skip_blanks(text: &str) -> &str {
    text.trim_start_matches(is_blank)
}

/// Up to the next line feed, without it.
pub(crate) fn line(text: &str) -> &str {
    &text[..memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len())]
}

/// The S, T, N and V that `text` starts with.
pub(crate) fn letters(text: &str) -> &str {
    let count = text.bytes().take_while(|&byte| Letter::from_name(byte).is_some()).count();
    &text[..count]
}

/// Whether the notation's `A"` comes next.
pub(crate) fn opens_notation_string(text: &str) -> bool {
    matches!(text.as_bytes(), [b'A' | b'a', b'"', ..])
}

/// Whether an assembly comment comes next.
pub(crate) fn opens_assembly_comment(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b';', ..] | [b'/', b'/', ..] | [b'#'] | [b'#', b' ' | b'\t' | b'\n', ..]
    )
}

/// The literal with escapes that `text` starts with, quotes included, if it closes on its line.
pub(crate) fn quoted(text: &str) -> Option<&str> {
    let mut bytes = text.bytes().enumerate().take_while(|it| it.1 != b'\n');
    let (_, quote) = bytes.next().filter(|it| matches!(it.1, b'"' | b'\''))?;
    while let Some((at, byte)) = bytes.next() {
        if byte == quote {
            return Some(&text[..=at]);
        } else if byte == b'\\' {
            bytes.next();
        }
    }
    None
}

/// The name in backquotes that `text` starts with, quotes included, if it closes on its line.
pub(crate) fn backquoted(text: &str) -> Option<&str> {
    let inside = prefix(text.strip_prefix('`')?, |it| it != '`' && it != '\n');
    text.get(..inside.len() + 2).filter(|it| it.ends_with('`'))
}
