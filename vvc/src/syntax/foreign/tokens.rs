//! The tokens of one file, with what macros have put in front of them.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::lexer::{self, ERASED, Kind};
use super::rules::{Case, Quotes, Rules};
use crate::report::findings::{Finding, Parsed, error};
use crate::source::texts::{FileId, Origin, StepId};

#[derive(Clone)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: Rc<str>,
    pub(super) origin: Origin,
    /// The macros that it came through.
    pub(super) depth: usize,
}

impl Token {
    pub(super) fn is(&self, text: &str) -> bool {
        &*self.text == text
    }

    /// A word in the same place.
    pub(super) fn renamed(&self, text: &str) -> Self {
        Self { kind: Kind::Word, text: text.into(), ..self.clone() }
    }

    pub(super) fn ends_statement(&self) -> bool {
        self.kind == Kind::LineEnd || (self.kind == Kind::Symbol && self.is(";"))
    }

    /// The error for finding this in place of `what`.
    pub(super) fn unexpected(&self, what: &str) -> Box<Finding> {
        match self.kind {
            Kind::LineEnd => {
                error(self.origin, format!("expected {what}, found the end of the line"))
            }
            _ => error(self.origin, format!("expected {what}, found `{}`", self.text)),
        }
    }
}

pub(super) struct Tokens {
    rules: &'static Rules,
    text: Arc<str>,
    at: usize,
    file: FileId,
    via: Option<StepId>,
    /// The next is last.
    pending: Vec<Token>,
}

impl Tokens {
    pub(super) fn new(
        text: Arc<str>,
        file: FileId,
        via: Option<StepId>,
        rules: &'static Rules,
    ) -> Parsed<Self> {
        let mut tokens = Self { rules, text, at: 0, file, via, pending: Vec::new() };
        if rules.quotes == Quotes::Grouping {
            let erased = lexer::erase_comments(&tokens.text, rules);
            tokens.text = erased.map_err(|(what, at)| error(tokens.origin(at), what))?.into();
        }
        Ok(tokens)
    }

    pub(super) fn next(&mut self) -> Parsed<Option<Token>> {
        if let Some(token) = self.pending.pop() {
            return Ok(Some(token));
        }
        let found = lexer::next(&self.text, self.at, self.rules);
        let found = found.map_err(|(what, at)| error(self.origin(at), what))?;
        Ok(found.map(|(kind, range)| self.take(kind, range)))
    }

    /// The next characters up to white space. Nothing is pending.
    pub(super) fn next_raw(&mut self) -> Option<Token> {
        lexer::next_raw(&self.text, self.at).map(|range| self.take(Kind::Word, range))
    }

    pub(super) fn next_if(&mut self, test: impl FnOnce(&Token) -> bool) -> Parsed<Option<Token>> {
        let next = self.next()?;
        self.pending.extend(next);
        Ok(self.pending.pop_if(|it| test(it)))
    }

    /// Takes a colon, if one is next. It reads no token, since the next may be a raw one.
    pub(super) fn eat_colon(&mut self) -> bool {
        if !self.pending.is_empty() {
            return self.pending.pop_if(|it| it.kind == Kind::Symbol && it.is(":")).is_some();
        }
        let is_next = self.rules.symbols.contains(':') && self.text[self.at..].starts_with(':');
        self.at += usize::from(is_next);
        is_next
    }

    /// The tokens up to the end of the line, which is passed.
    pub(super) fn rest_of_line(&mut self) -> Parsed<Vec<Token>> {
        let mut line = Vec::new();
        while let Some(token) = self.next()?.filter(|it| it.kind != Kind::LineEnd) {
            line.push(token);
        }
        Ok(line)
    }

    /// Puts tokens in front of the rest.
    pub(super) fn unread(
        &mut self,
        tokens: impl IntoIterator<IntoIter: DoubleEndedIterator<Item = Token>>,
    ) {
        self.pending.extend(tokens.into_iter().rev());
    }

    /// Just after the last thing in the file.
    pub(super) fn end(&self) -> Origin {
        let end = self.text.trim_end().len();
        self.origin(end..end)
    }

    fn take(&mut self, mut kind: Kind, range: Range<usize>) -> Token {
        self.at = range.end;
        let mut text = &self.text[range.clone()];
        if kind == Kind::Quoted && self.rules.quotes == Quotes::Grouping {
            (kind, text) = (Kind::Word, &text[1..text.len() - 1]);
        }
        let text = match self.rules.case {
            Case::Folded => text.replace(ERASED, "").to_lowercase().into(),
            Case::Exact | Case::AnyInMnemonics => text.into(),
        };
        Token { kind, text, origin: self.origin(range), depth: 0 }
    }

    fn origin(&self, range: Range<usize>) -> Origin {
        Origin { file: self.file, span: range.into(), via: self.via }
    }
}
