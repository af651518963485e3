//! How the addresses of variables enter into an expression.
//!
//! A variable's name is its address, so `table + i` is no way to index. Addresses are counted with
//! their signs: `end - start` has none left and `table + 2` has one, and both make sense.

use crate::expression::{Expression, Term};
use crate::source::scan::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Addresses {
    /// Those added, less those subtracted.
    Count(i32),
    /// One was multiplied.
    Scaled,
    /// As in `(low + high) / 2`, which may well be meant.
    Unknown,
}

impl Addresses {
    pub(super) const NONE: Self = Self::Count(0);
    pub(super) const ONE: Self = Self::Count(1);

    pub(super) fn of(expression: &Expression, of_name: impl Fn(Span) -> Self) -> Self {
        let mut stack = Vec::new();
        for (term, span) in expression.terms() {
            let mut pop = || stack.pop().unwrap_or(Self::Unknown);
            let result = match term {
                Term::Number(_) => Self::NONE,
                Term::Name => of_name(*span),
                Term::Unary(b'+') => pop(),
                Term::Unary(b'-') => Self::NONE.combine("-", pop()),
                Term::Unary(_) => Self::NONE.combine("^", pop()),
                Term::Binary(operator) => {
                    let (right, left) = (pop(), pop());
                    left.combine(operator, right)
                }
                Term::Choice => {
                    let (otherwise, then, _) = (pop(), pop(), pop());
                    if then == otherwise { then } else { Self::Unknown }
                }
            };
            stack.push(result);
        }
        stack.pop().unwrap_or(Self::Unknown)
    }

    /// What was done to addresses, if it cannot have been meant.
    pub(super) fn misuse(self) -> Option<&'static str> {
        match self {
            Self::Count(2..) => Some("this adds the addresses of variables, not their values"),
            Self::Scaled => Some("this multiplies the address of a variable, not its value"),
            _ => None,
        }
    }

    fn combine(self, operator: &str, right: Self) -> Self {
        let count = |it: Option<i32>| it.map_or(Self::Unknown, Self::Count);
        match (self, operator, right) {
            (Self::NONE, _, Self::NONE) => Self::NONE,
            (Self::Unknown, ..) | (.., Self::Unknown) => Self::Unknown,
            (Self::Count(a), "+", Self::Count(b)) => count(a.checked_add(b)),
            (Self::Count(a), "-", Self::Count(b)) => count(a.checked_sub(b)),
            // These may cancel out, as in `2 * end - start`.
            (Self::Scaled, "-", Self::Scaled | Self::Count(1..))
            | (Self::Count(2..), "-", Self::Scaled) => Self::Unknown,
            (_, "+" | "-" | "*" | "<<", _) => Self::Scaled,
            _ => Self::Unknown,
        }
    }
}
