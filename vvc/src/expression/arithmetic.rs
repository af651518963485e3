//! Constant expressions with C's operators and unbounded integers, for assembly and for `#if`.
//!
//! They are parsed to postfix, so that a name may be defined after its use, and so that
//! evaluation needs no recursion.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use crate::expression::cursor::Cursor;
use crate::expression::literal::{self, Numbers};
use crate::report::findings::{Parsed, error};
use crate::source::limits;
use crate::source::scan::{self, Span};

#[derive(Debug)]
pub(crate) struct Expression {
    terms: Vec<(Term, Span)>,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum Term {
    Number(IBig),
    Name,
    Unary(u8),
    Binary(&'static str),
    Choice,
}

/// Operators and how tightly they bind. One that starts with another comes before it.
const BINARY: [(&str, u8); 18] = [
    ("||", 1),
    ("&&", 2),
    ("|", 3),
    ("^", 4),
    ("&", 5),
    ("==", 6),
    ("!=", 6),
    ("<<", 8),
    (">>", 8),
    ("<=", 7),
    (">=", 7),
    ("<", 7),
    (">", 7),
    ("+", 9),
    ("-", 9),
    ("*", 10),
    ("/", 10),
    ("%", 10),
];

impl Expression {
    /// Parses as far as the text reads as an expression.
    pub(crate) fn parse(cursor: &mut Cursor<'_>, rules: Numbers) -> Parsed<Self> {
        let start = cursor.start();
        let mut parser = Parser { cursor, rules, terms: Vec::new(), depth: 0 };
        parser.choice()?;
        Ok(Self { terms: parser.terms, span: cursor.since(start) })
    }

    /// In postfix order.
    pub(crate) fn terms(&self) -> &[(Term, Span)] {
        &self.terms
    }

    pub(crate) fn has_names(&self) -> bool {
        self.terms.iter().any(|it| matches!(it.0, Term::Name))
    }

    /// An error in an operand that `&&`, `||` or `?:` passes over is no error, as in C.
    pub(crate) fn evaluate(&self, mut value_of: impl FnMut(Span) -> Parsed<IBig>) -> Parsed<IBig> {
        fn pop(stack: &mut Vec<Parsed<IBig>>) -> Parsed<IBig> {
            stack.pop().expect("the parser puts operands before their operator")
        }
        let mut stack = Vec::new();
        for (term, span) in &self.terms {
            let value = match term {
                Term::Number(value) => Ok(value.clone()),
                Term::Name => value_of(*span),
                Term::Unary(operator) => pop(&mut stack).map(|it| unary(*operator, it)),
                Term::Binary(operator) => {
                    let (right, left) = (pop(&mut stack), pop(&mut stack));
                    left.and_then(|left| match (*operator, left.is_zero()) {
                        ("&&", true) => Ok(IBig::ZERO),
                        ("||", false) => Ok(IBig::ONE),
                        _ => binary(operator, left, right?, *span),
                    })
                }
                Term::Choice => {
                    let (otherwise, then) = (pop(&mut stack), pop(&mut stack));
                    pop(&mut stack).and_then(|it| if it.is_zero() { otherwise } else { then })
                }
            };
            stack.push(value);
        }
        pop(&mut stack)
    }
}

fn unary(operator: u8, value: IBig) -> IBig {
    match operator {
        b'-' => -value,
        b'~' => !value,
        b'!' => value.is_zero().into(),
        _ => value,
    }
}

fn binary(operator: &str, left: IBig, right: IBig, span: Span) -> Parsed<IBig> {
    let distance = || match usize::try_from(&right) {
        _ if right < IBig::ZERO => Err(error(span, "this shift is by a negative number")),
        distance => Ok(distance.unwrap_or(usize::MAX).min(limits::VALUE_BITS + 1)),
    };
    let value = match operator {
        "/" | "%" if right.is_zero() => return Err(error(span, "division by zero in a constant")),
        "<<" => left << distance()?,
        ">>" => left >> distance()?,
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "%" => left % right,
        "&" => left & right,
        "|" => left | right,
        "^" => left ^ right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        ">" => (left > right).into(),
        "<=" => (left <= right).into(),
        ">=" => (left >= right).into(),
        // The left side of `&&` or `||` did not decide.
        _ => (!right.is_zero()).into(),
    };
    if value.bit_len() > limits::VALUE_BITS {
        let limit = limits::VALUE_BITS;
        return Err(error(span, format!("this value is larger than the limit of {limit} bits")));
    }
    Ok(value)
}

struct Parser<'a, 'text> {
    cursor: &'a mut Cursor<'text>,
    rules: Numbers,
    terms: Vec<(Term, Span)>,
    depth: usize,
}

impl Parser<'_, '_> {
    fn choice(&mut self) -> Parsed<()> {
        self.operation(1)?;
        if self.cursor.eat("?") {
            self.nested(Self::choice)?;
            self.cursor.expect(":")?;
            self.nested(Self::choice)?;
            self.terms.push((Term::Choice, Span::default()));
        }
        Ok(())
    }

    fn operation(&mut self, weakest: u8) -> Parsed<()> {
        self.operand()?;
        while !self.cursor.at_line_end() {
            let rest = self.cursor.rest();
            let next = BINARY.iter().find(|it| rest.starts_with(it.0));
            let Some(&(operator, strength)) = next.filter(|it| it.1 >= weakest) else { break };
            let span = self.cursor.take(operator.len());
            self.operation(strength + 1)?;
            self.terms.push((Term::Binary(operator), span));
        }
        Ok(())
    }

    fn operand(&mut self) -> Parsed<()> {
        let (rest, start) = (self.cursor.rest(), self.cursor.start());
        let term = match rest.chars().next() {
            Some('0'..='9') => Term::Number(literal::number(self.cursor, self.rules)?),
            Some('\'') => Term::Number(literal::character(self.cursor)?),
            Some(operator @ ('-' | '+' | '~' | '!')) => {
                self.cursor.take(1);
                self.nested(Self::operand)?;
                Term::Unary(operator as u8)
            }
            Some('(') => {
                self.cursor.take(1);
                self.nested(Self::choice)?;
                return self.cursor.expect(")");
            }
            Some(first) if scan::is_word(first) => {
                self.cursor.take(scan::word(rest).len());
                Term::Name
            }
            _ => return Err(self.cursor.expected("a number")),
        };
        self.terms.push((term, self.cursor.since(start)));
        Ok(())
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parsed<()>) -> Parsed<()> {
        if self.depth == limits::NESTING {
            let message = format!("this expression nests deeper than the limit of {}", self.depth);
            return Err(error(self.cursor.culprit(), message));
        }
        self.depth += 1;
        parse(self)?;
        self.depth -= 1;
        Ok(())
    }
}
