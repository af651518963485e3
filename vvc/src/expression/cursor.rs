//! Steps through a line, and says what was expected where a parser is stuck.

use crate::report::findings::{Finding, Parsed, error};
use crate::source::scan::{Span, opens_assembly_comment, skip_blanks, word};

pub(crate) const HOW_TO_COMMENT: &str = "a comment starts with `;`, `//`, or `#` and a blank";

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
