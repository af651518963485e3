//! Tokens, as far as macros need them: words, literals to step over, and single characters.

use std::ops::Range;
use std::rc::Rc;

use crate::source::form::Syntax;
use crate::source::scan;
use crate::source::texts::{FileId, Origin, StepId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Blank,
    Newline,
    /// A backslash and the line end after it.
    Splice,
    Comment,
    BlockComment,
    Other,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: Rc<str>,
    pub(super) origin: Origin,
    /// It was met inside the expansion of the macro that it names, so it never expands.
    pub(super) is_spent: bool,
}

impl Token {
    pub(super) fn new(kind: Kind, text: &str, origin: Origin) -> Self {
        Self { kind, text: text.into(), origin, is_spent: false }
    }

    pub(super) fn is(&self, text: &str) -> bool {
        &*self.text == text
    }

    pub(super) fn is_blank(&self) -> bool {
        self.kind == Kind::Blank
    }
}

pub(super) fn trim(mut tokens: &[Token]) -> &[Token] {
    while let [blank, rest @ ..] = tokens
        && blank.is_blank()
    {
        tokens = rest;
    }
    while let [rest @ .., blank] = tokens
        && blank.is_blank()
    {
        tokens = rest;
    }
    tokens
}

pub(super) fn spell(tokens: &[Token]) -> String {
    tokens.iter().map(|it| &*it.text).collect()
}

/// A position in a file that is being preprocessed.
pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) syntax: Syntax,
    pub(super) file: FileId,
    pub(super) via: Option<StepId>,
}

impl<'a> Lexer<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn origin(&self, range: Range<usize>) -> Origin {
        Origin { file: self.file, span: range.into(), via: self.via }
    }

    /// Moves past the next line feed.
    pub(super) fn skip_line(&mut self) {
        self.at = (self.at + scan::line(self.rest()).len() + 1).min(self.text.len());
    }

    pub(super) fn peek(&self) -> Option<(Kind, usize)> {
        lexeme(self.rest(), self.syntax)
    }

    /// The next token, with a comment or a line end as one blank.
    pub(super) fn token(&mut self) -> Option<Token> {
        let (kind, length) = self.peek()?;
        let range = self.at..self.at + length;
        self.at = range.end;
        let origin = self.origin(range.clone());
        Some(match kind {
            Kind::Word | Kind::Other => Token::new(kind, &self.text[range], origin),
            _ => Token::new(Kind::Blank, " ", origin),
        })
    }

    /// The tokens up to the end of a directive, which is then passed.
    pub(super) fn directive_tokens(&mut self) -> Vec<Token> {
        let mut tokens = Vec::<Token>::new();
        let mut word_start = 0;
        while let Some((kind, length)) = self.peek() {
            if kind != Kind::Word && kind != Kind::Splice {
                join_words(&mut tokens, word_start);
                word_start = tokens.len() + 1;
            }
            match kind {
                Kind::Newline => {
                    self.at += length;
                    return tokens;
                }
                Kind::Splice => self.at += length,
                _ => tokens.extend(self.token()),
            }
        }
        join_words(&mut tokens, word_start);
        tokens
    }
}

/// The kind and length of what `rest` starts with.
#[inline]
pub(crate) fn lexeme(rest: &str, syntax: Syntax) -> Option<(Kind, usize)> {
    let first = rest.chars().next()?;
    let is_assembly = syntax == Syntax::Assembly;
    Some(match first {
        '\n' => (Kind::Newline, 1),
        _ if scan::is_word(first) => (Kind::Word, scan::word(rest).len()),
        _ if scan::is_blank(first) => (Kind::Blank, scan::prefix(rest, scan::is_blank).len()),
        '\\' if scan::skip_blanks(&rest[1..]).starts_with('\n') => {
            (Kind::Splice, scan::line(rest).len() + 1)
        }
        '/' if rest.starts_with("/*") => {
            (Kind::BlockComment, rest[2..].find("*/").map_or(rest.len(), |at| at + 4))
        }
        '#' if rest.starts_with("##") => (Kind::Other, 2),
        _ if rest.starts_with("//") || (is_assembly && scan::opens_assembly_comment(rest)) => {
            let line = scan::line(rest);
            let unspliced = line.trim_end_matches(scan::is_blank).strip_suffix('\\');
            (Kind::Comment, unspliced.unwrap_or(line).len())
        }
        '"' if is_assembly => {
            (Kind::Other, scan::quoted(rest).unwrap_or_else(|| unclosed(rest)).len())
        }
        '`' if is_assembly => (Kind::Other, scan::backquoted(rest).map_or(1, str::len)),
        '"' => {
            let end = rest[1..].find(['"', '\n']).filter(|at| rest[1 + at..].starts_with('"'));
            (Kind::Other, end.map_or(1, |at| at + 2))
        }
        '\'' => {
            let longest = &rest[..rest.floor_char_boundary(r"'\u{10ffff}'".len())];
            let literal = scan::quoted(longest)
                .filter(|it| is_assembly || it.len() <= 3 || it.contains('\\'));
            (Kind::Other, literal.map_or(1, str::len))
        }
        _ => (Kind::Other, first.len_utf8()),
    })
}

/// Makes one token of a word that backslashes have spread over several lines.
fn join_words(tokens: &mut Vec<Token>, start: usize) {
    if let Some(parts @ [first, _, ..]) = tokens.get(start..) {
        let word = Token::new(Kind::Word, &spell(parts), first.origin);
        tokens.truncate(start);
        tokens.push(word);
    }
}

/// An unclosed string takes the rest of its line, except for a backslash that continues it.
fn unclosed(text: &str) -> &str {
    scan::line(text).trim_end_matches('\\')
}
