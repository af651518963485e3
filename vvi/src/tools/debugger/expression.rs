//! Expressions over the stack, the heap and the source's names, with the operators of assembly.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use vv_isa::Program;

use super::suggestion::suggest;
use crate::interp::View;
use crate::state::{State, parse_number};

/// Loosest first. Of two that start alike, the longer is found.
const OPERATORS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
/// Both reading and working out recurse.
pub(super) const MOST_PARTS: usize = 256;
pub(super) const MOST_BITS: usize = 1 << 24;

/// An operator on small words, which is chosen once since a condition may be in a hot loop.
type Quick = fn(i64, i64) -> Option<i64>;

#[derive(Clone)]
pub(super) enum Expression {
    /// With the same as a small word, if it is one.
    Number(IBig, Option<i64>),
    Heap(Box<Self>),
    /// Counted from the top, as `copy` does.
    Stack(Box<Self>),
    Binary(&'static str, Quick, Box<[Self; 2]>),
}

impl Expression {
    /// All of `text`.
    pub(super) fn parse(text: &str, program: &Program) -> Result<Self, String> {
        match Self::parse_start(text, program)? {
            (expression, "") => Ok(expression),
            (_, rest) if rest.starts_with('=') => Err("`==` compares, and `set` assigns".into()),
            (_, rest) => Err(format!("expected an operator, not `{rest}`")),
        }
    }

    /// As much as `text` starts with, and the rest.
    pub(super) fn parse_start<'t>(
        text: &'t str,
        program: &Program,
    ) -> Result<(Self, &'t str), String> {
        let mut parser = Parser::new(text, program);
        Ok((parser.binary(0)?, parser.rest))
    }

    /// The variables that `text` uses as if their names were their values, with their addresses.
    pub(super) fn bare_variables<'t>(text: &'t str, program: &Program) -> Vec<(&'t str, IBig)> {
        let mut parser = Parser::new(text, program);
        parser.binary(0).map_or_else(|_| Vec::new(), |_| parser.bare_variables)
    }

    pub(super) fn value(&self, state: &State<'_>) -> Result<IBig, String> {
        match self {
            Self::Number(number, _) => Ok(number.clone()),
            Self::Heap(address) => Ok(state.peek(&address.value(state)?)),
            Self::Stack(below) => {
                Ok(state.value(state.top(stack_index(&below.value(state)?, state)?)))
            }
            Self::Binary(operator, _, operands) => match (*operator, operands[0].value(state)?) {
                ("&&", left) if left.is_zero() => Ok(left),
                ("||", left) if !left.is_zero() => Ok(IBig::ONE),
                (_, left) => apply(operator, left, operands[1].value(state)?),
            },
        }
    }

    /// The same while the interpreter runs, if only small words and common operators are involved.
    pub(super) fn quick_value(&self, view: &View<'_>) -> Option<i64> {
        let value =
            |it: &Self| if let Self::Number(_, small) = it { *small } else { it.quick_value(view) };
        match self {
            Self::Number(_, small) => *small,
            Self::Heap(address) => view.heap(value(address)?),
            Self::Stack(below) => view.stack(value(below)?),
            Self::Binary(_, quick, operands) => quick(value(&operands[0])?, value(&operands[1])?),
        }
    }

    fn number(number: impl Into<IBig>) -> Self {
        let number = number.into();
        Self::Number(number.clone(), number.try_into().ok())
    }

    fn binary(operator: &'static str, left: Self, right: Self) -> Self {
        let quick: Quick = match operator {
            "+" => i64::checked_add,
            "-" => i64::checked_sub,
            "*" => i64::checked_mul,
            "/" => i64::checked_div,
            "%" => i64::checked_rem,
            "&" => |a, b| Some(a & b),
            "==" => |a, b| Some((a == b).into()),
            "!=" => |a, b| Some((a != b).into()),
            "<" => |a, b| Some((a < b).into()),
            "<=" => |a, b| Some((a <= b).into()),
            ">" => |a, b| Some((a > b).into()),
            ">=" => |a, b| Some((a >= b).into()),
            "&&" => |a, b| Some((a != 0 && b != 0).into()),
            "||" => |a, b| Some((a != 0 || b != 0).into()),
            _ => |_, _| None,
        };
        Self::Binary(operator, quick, Box::new([left, right]))
    }
}

pub(super) fn stack_index(below: &IBig, state: &State<'_>) -> Result<usize, String> {
    let index = usize::try_from(below).ok().filter(|it| *it < state.depth);
    index.ok_or_else(|| {
        format!(
            "there is no stack[{below}]: the stack's depth is {}, and 0 is the top",
            state.depth
        )
    })
}

fn apply(operator: &str, a: IBig, b: IBig) -> Result<IBig, String> {
    let count = || {
        usize::try_from(&b).ok().filter(|it| *it <= MOST_BITS).ok_or("this shift is out of range")
    };
    Ok(match operator {
        "/" | "%" if b.is_zero() => return Err("division by zero".into()),
        "*" | "<<" if a.bit_len() + b.bit_len() > MOST_BITS => {
            return Err("this number is too large".into());
        }
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a % b,
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        "<<" => a << count()?,
        ">>" => a >> count()?,
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "<" => (a < b).into(),
        "<=" => (a <= b).into(),
        ">" => (a > b).into(),
        ">=" => (a >= b).into(),
        // The left of `&&` or `||` has not decided it.
        _ => (!b.is_zero()).into(),
    })
}

struct Parser<'t, 'p> {
    rest: &'t str,
    program: &'p Program,
    parts: usize,
    /// This is inside `heap[...]`, which has had no variable yet.
    wants_address: bool,
    bare_variables: Vec<(&'t str, IBig)>,
}

impl<'t, 'p> Parser<'t, 'p> {
    fn new(text: &'t str, program: &'p Program) -> Self {
        Self { rest: text.trim(), program, parts: 0, wants_address: false, bare_variables: vec![] }
    }

    /// With no operator looser than `level`.
    fn binary(&mut self, level: usize) -> Result<Expression, String> {
        let mut left = self.unary()?;
        loop {
            let all = OPERATORS
                .iter()
                .enumerate()
                .flat_map(|(level, it)| it.iter().map(move |it| (level, *it)));
            let next = all.filter(|it| self.rest.starts_with(it.1)).max_by_key(|it| it.1.len());
            let Some((found, operator)) = next.filter(|it| it.0 >= level) else { return Ok(left) };
            self.eat(operator);
            left = Expression::binary(operator, left, self.binary(found + 1)?);
        }
    }

    fn unary(&mut self) -> Result<Expression, String> {
        self.parts += 1;
        if self.parts > MOST_PARTS {
            return Err(format!("an expression has at most {MOST_PARTS} parts"));
        }
        for (sign, operator, left) in [("-", "-", 0), ("+", "+", 0), ("!", "==", 0), ("~", "-", -1)]
        {
            if self.eat(sign) {
                return Ok(Expression::binary(operator, Expression::number(left), self.unary()?));
            }
        }
        if self.eat("(") {
            return self.enclosed(")");
        }
        let mut characters = self.rest.chars();
        if let (Some('\''), Some(character), Some('\'')) =
            (characters.next(), characters.next(), characters.next())
        {
            self.rest = characters.as_str().trim_start();
            return Ok(Expression::number(u32::from(character)));
        }
        let is_word = |it: char| it.is_alphanumeric() || it == '_' || it == '$';
        let word = &self.rest[..self.rest.find(|it| !is_word(it)).unwrap_or(self.rest.len())];
        self.eat(word);
        match word {
            "heap" if self.eat("[") => Ok(Expression::Heap(self.index(true)?)),
            "stack" if self.eat("[") => Ok(Expression::Stack(self.index(false)?)),
            _ if self.rest.starts_with('[') => {
                Err(format!("a variable's name is its address, so write `heap[{word} + INDEX]`"))
            }
            _ => {
                let number = self.named(word)?;
                let variables = self.program.source_map().map_or(&[][..], |map| &map.variables);
                if variables.iter().any(|it| it == word)
                    && !std::mem::take(&mut self.wants_address)
                    && self.bare_variables.iter().all(|it| it.0 != word)
                {
                    self.bare_variables.push((word, number.clone()));
                }
                Ok(Expression::number(number))
            }
        }
    }

    fn index(&mut self, is_address: bool) -> Result<Box<Expression>, String> {
        let outer = std::mem::replace(&mut self.wants_address, is_address);
        let index = self.enclosed("]")?;
        self.wants_address = outer;
        Ok(index.into())
    }

    fn named(&self, word: &str) -> Result<IBig, String> {
        let names = self.program.source_map().map_or(&[][..], |map| &map.addresses);
        let by_name = || names.iter().find(|it| it.0 == word).map(|it| it.1.into());
        let number = word
            .starts_with(char::is_numeric)
            .then(|| parse_number(word.replace('_', "").as_bytes()));
        number.unwrap_or_else(by_name).ok_or_else(|| {
            let otherwise = "give a number, a variable, a constant, `heap[ADDRESS]` or `stack[0]`";
            let found = if word.is_empty() { self.rest } else { word };
            format!(
                "expected a heap address or other value, not `{found}`{}",
                suggest(found, names.iter().map(|it| &*it.0), otherwise)
            )
        })
    }

    fn enclosed(&mut self, close: &str) -> Result<Expression, String> {
        let inside = self.binary(0)?;
        if self.eat(close) { Ok(inside) } else { Err(format!("expected `{close}`")) }
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).inspect(|rest| self.rest = rest.trim_start()).is_some()
    }
}
