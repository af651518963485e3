//! The smallest pieces of source text, on which the preprocessor and the parsers must agree.

use std::ops::Range;

use vv_isa::Letter;

use crate::findings::{Finding, Parsed, error};

pub(crate) const HOW_TO_COMMENT: &str = "a comment starts with `;`, `//`, or `#` and a blank";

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

/// A position in a text, for parsers that work a line at a time.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a str,
    /// Just after the last thing taken, before any blanks.
    at: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    /// What is left, from the next thing that is not a blank.
    #[inline]
    pub(crate) fn rest(&self) -> &'a str {
        skip_blanks(&self.text[self.at..])
    }

    /// Where the next thing starts.
    #[inline]
    pub(crate) fn start(&self) -> usize {
        self.text.len() - self.rest().len()
    }

    /// From `start` to the end of the last thing taken.
    pub(crate) fn since(&self, start: usize) -> Span {
        (start..self.at.max(start)).into()
    }

    /// Takes the next `length` bytes after the blanks.
    #[inline]
    pub(crate) fn take(&mut self, length: usize) -> Span {
        let start = self.start();
        self.at = start + length;
        self.since(start)
    }

    pub(crate) fn eat(&mut self, expected: &str) -> bool {
        let is_next = self.rest().starts_with(expected);
        if is_next {
            self.take(expected.len());
        }
        is_next
    }

    /// Whether nothing but a comment is left on the line.
    pub(crate) fn at_line_end(&self) -> bool {
        let rest = self.rest();
        rest.is_empty() || rest.starts_with('\n') || opens_assembly_comment(rest)
    }

    /// The next word or character, to blame in a message.
    pub(crate) fn culprit(&self) -> Span {
        if self.at_line_end() {
            return self.since(self.at);
        }
        let (rest, start) = (self.rest(), self.start());
        (start..start + word(rest).len().max(rest.ceil_char_boundary(1))).into()
    }

    pub(crate) fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// The error for finding something other than `what`.
    pub(crate) fn expected(&self, what: &str) -> Box<Finding> {
        let culprit = self.culprit();
        let found = &self.text[culprit.range()];
        let help = match found {
            "“" | "”" | "„" | "‘" | "’" | "−" | "–" | "—" => Some(
                "this looks like a word processor's work; quotes and minus signs must be ASCII",
            ),
            "#" => Some(HOW_TO_COMMENT),
            "-" if self.rest().starts_with("--") => Some(HOW_TO_COMMENT),
            _ => None,
        };
        let found =
            if found.is_empty() { "the end of the line".into() } else { format!("`{found}`") };
        error(culprit, format!("expected {what}, found {found}")).maybe_help(help.map(String::from))
    }
}
