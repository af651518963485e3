//! Which branch is kept, for Burghard's options and Respace's `@ifdef`.

use std::rc::Rc;

use super::rules::Clause;
use super::tokens::Token;
use crate::report::findings::{Parsed, error};

pub(super) struct Conditions {
    open: Vec<Conditional>,
    options: Vec<Rc<str>>,
}

struct Conditional {
    opening: Token,
    is_active: bool,
    /// No later branch may be kept.
    is_settled: bool,
    /// How many options were on before it. Those of a branch end with the branch.
    options: usize,
}

impl Conditions {
    /// `-D NAME` turns an option on.
    pub(super) fn new(defines: &[String]) -> Self {
        let option =
            |define: &String| define.split('=').next().unwrap_or_default().to_lowercase().into();
        Self { open: Vec::new(), options: defines.iter().map(option).collect() }
    }

    pub(super) fn is_active(&self) -> bool {
        self.open.last().is_none_or(|it| it.is_active)
    }

    pub(super) fn turn_on(&mut self, option: Rc<str>) {
        self.options.push(option);
    }

    pub(super) fn is_on(&self, option: &str) -> bool {
        self.options.iter().any(|it| **it == *option)
    }

    pub(super) fn apply(
        &mut self,
        clause: Clause,
        word: &Token,
        holds: impl FnOnce(&Self) -> bool,
    ) -> Parsed<()> {
        let mut conditional = if clause == Clause::If {
            let (opening, options) = (word.clone(), self.options.len());
            Conditional { opening, is_active: false, is_settled: !self.is_active(), options }
        } else {
            let stray =
                || error(word.origin, format!("this `{}` belongs to no condition", word.text));
            self.open.pop().ok_or_else(stray)?
        };
        self.options.truncate(conditional.options);
        if clause != Clause::End {
            conditional.is_active =
                !conditional.is_settled && (clause == Clause::Else || holds(self));
            conditional.is_settled |= conditional.is_active;
            self.open.push(conditional);
        }
        Ok(())
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    /// At the end of a file, whose conditions must all have been closed.
    pub(super) fn expect_depth(&self, depth: usize) -> Parsed<()> {
        match self.open.get(depth) {
            Some(Conditional { opening, .. }) => {
                Err(error(opening.origin, format!("this `{}` is never closed", opening.text)))
            }
            None => Ok(()),
        }
    }
}
