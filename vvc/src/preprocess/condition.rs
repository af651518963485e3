//! `#if` and its kin: which lines are read, and the value of a condition.

use dashu_int::IBig;

use super::Preprocessor;
use super::definition::macro_name;
use super::token::{Kind, Token, spell};
use crate::expression::Expression;
use crate::expression::cursor::Cursor;
use crate::expression::literal::Numbers;
use crate::report::findings::{Findings, Parsed, error};
use crate::source::expanded::UnknownName;
use crate::source::form::Syntax;
use crate::source::texts::Origin;

#[derive(Default)]
pub(super) struct Conditions {
    open: Vec<Condition>,
    /// How many of them belong to the files that include the current one.
    inherited: usize,
}

struct Condition {
    at: Origin,
    state: State,
    has_else: bool,
    /// Where its branches start in the output.
    start: usize,
    /// The words in its tests that were not macros.
    unknown: Vec<Token>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Reading,
    /// No branch has been true yet.
    Waiting,
    /// A branch has been read, or the whole is inside skipped lines.
    Done,
}

impl Conditions {
    #[inline]
    pub(super) fn is_active(&self) -> bool {
        self.open.last().is_none_or(|it| it.state == State::Reading)
    }

    /// Returns what to give to [`Self::leave_file`].
    pub(super) fn enter_file(&mut self) -> usize {
        std::mem::replace(&mut self.inherited, self.open.len())
    }

    pub(super) fn leave_file(&mut self, outer: usize, findings: &mut Findings) {
        for condition in self.open.drain(self.inherited..) {
            findings.add(error(condition.at, "this condition has no `#endif`"));
        }
        self.inherited = outer;
    }

    fn innermost(&mut self, name: &str, at: Origin) -> Parsed<&mut Condition> {
        let own = self.open[self.inherited..].last_mut();
        match own.ok_or_else(|| error(at, format!("`#{name}` has no `#if` before it")))? {
            condition if condition.has_else && name != "endif" => {
                Err(error(at, format!("`#{name}` comes after `#else`"))
                    .related(condition.at, "the condition starts here"))
            }
            condition => Ok(condition),
        }
    }
}

impl Preprocessor<'_> {
    pub(super) fn conditional(&mut self, name: &str, tokens: &[Token], at: Origin) -> Parsed<()> {
        if name.starts_with("if") {
            let state = if self.conditions.is_active() { State::Waiting } else { State::Done };
            let (start, unknown) = (self.output.text.len(), Vec::new());
            self.conditions.open.push(Condition { at, state, has_else: false, start, unknown });
        }
        let Some(condition) = self.findings.recover(self.conditions.innermost(name, at)) else {
            return Ok(());
        };
        condition.has_else = name == "else";
        if name == "endif" {
            self.close_condition();
        } else if condition.state != State::Waiting {
            condition.state = State::Done;
        } else if self.holds(name, tokens, at)?
            && let Some(condition) = self.conditions.open.last_mut()
        {
            condition.state = State::Reading;
        }
        Ok(())
    }

    fn close_condition(&mut self) {
        let Some(Condition { start, mut unknown, .. }) = self.conditions.open.pop() else { return };
        unknown.sort_by(|a, b| a.text.cmp(&b.text));
        unknown.dedup_by(|a, b| a.text == b.text);
        let branches = start..self.output.text.len();
        self.output.unknown_names.extend(unknown.iter().map(|it| UnknownName {
            name: it.text.to_string(),
            at: it.origin,
            branches: branches.clone(),
        }));
    }

    /// Whether `name` is a macro. If not it is remembered, since it may turn out to be a constant.
    fn look_up(&mut self, name: &Token) -> bool {
        let is_macro = self.macros.table.contains_key(&name.text);
        if !is_macro && let Some(condition) = self.conditions.open.last_mut() {
            condition.unknown.push(name.clone());
        }
        is_macro
    }

    fn holds(&mut self, name: &str, tokens: &[Token], at: Origin) -> Parsed<bool> {
        let truth = match name {
            "else" => Ok(true),
            "ifdef" | "ifndef" => {
                macro_name(tokens, at).map(|it| self.look_up(it.0) == (name == "ifdef"))
            }
            _ => match self.replace_defined(tokens) {
                Ok(tokens) => {
                    let tokens = self.expander(Syntax::Assembly).expand(&tokens, None)?;
                    for word in tokens.iter().filter(|it| it.kind == Kind::Word) {
                        self.look_up(word);
                    }
                    evaluate(&spell(&tokens)).map_err(|it| it.moved_to(at))
                }
                Err(finding) => Err(finding),
            },
        };
        Ok(self.findings.recover(truth).unwrap_or(false))
    }

    fn replace_defined(&mut self, tokens: &[Token]) -> Parsed<Vec<Token>> {
        let mut replaced = Vec::new();
        let mut tokens = tokens.iter();
        while let Some(token) = tokens.next() {
            if !token.is("defined") {
                replaced.push(token.clone());
                continue;
            }
            let mut next = || tokens.find(|it| !it.is_blank());
            let name = match next() {
                Some(open) if open.is("(") => {
                    next().filter(|_| next().is_some_and(|it| it.is(")")))
                }
                bare => bare,
            };
            let Some(name) = name.filter(|it| it.kind == Kind::Word) else {
                return Err(error(token.origin, "expected `defined NAME` or `defined(NAME)`"));
            };
            let truth = if self.look_up(name) { " 1 " } else { " 0 " };
            replaced.push(Token::new(Kind::Other, truth, token.origin));
        }
        Ok(replaced)
    }
}

/// A name that is left after expansion counts as 0, as in C.
fn evaluate(text: &str) -> Parsed<bool> {
    let mut cursor = Cursor::new(text, 0);
    let expression = Expression::parse(&mut cursor, Numbers::C)?;
    if !cursor.at_line_end() && !cursor.rest().starts_with('@') {
        return Err(cursor.expected("an operator"));
    }
    Ok(!expression.evaluate(|_| Ok(IBig::ZERO))?.is_zero())
}
