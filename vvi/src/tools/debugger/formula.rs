//! Expressions of Python, over the variables of a program that was compiled from it.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::expression::{MOST_BITS, MOST_PARTS};
use super::suggestion::suggest;
use crate::report::python::{Value, Variables};
use crate::state::{State, parse_number};

/// Loosest first. Of two that start alike, the longer comes first.
const OPERATORS: [&[&str]; 5] = [
    &["or"],
    &["and"],
    &["==", "!=", "<=", ">=", "<", ">", "is not", "is"],
    &["+", "-"],
    &["*", "//", "%"],
];
const COMPARISONS: usize = 2;

#[derive(Clone)]
pub(super) enum Formula {
    Int(IBig),
    Float(f64),
    Str(String),
    Bool(bool),
    None,
    Variable(String),
    Attribute(Box<Self>, String),
    Item(Box<[Self; 2]>),
    Length(Box<Self>),
    Not(Box<Self>),
    /// Operators of one level, each with its right operand.
    Chain(Box<Self>, Vec<(&'static str, Self)>),
}

impl Formula {
    pub(super) fn parse(text: &str, variables: &Variables) -> Result<Self, String> {
        let mut parser = Parser { rest: text.trim(), variables, parts: 0 };
        match (parser.level(0)?, parser.rest) {
            (formula, "") => Ok(formula),
            (_, rest) => Err(format!(
                "expected one of the operators {}, not `{rest}`",
                OPERATORS.concat().join(", ")
            )),
        }
    }

    pub(super) fn value<'a>(
        &self,
        variables: &'a Variables,
        state: &'a State<'a>,
    ) -> Result<Value<'a>, String> {
        let value = |it: &Self| it.value(variables, state);
        Ok(match self {
            Self::Int(number) => Value::Int(number.clone()),
            Self::Float(number) => Value::Float(*number),
            Self::Str(text) => Value::Str(text.clone()),
            Self::Bool(truth) => Value::Bool(*truth),
            Self::None => Value::Named("None"),
            Self::Variable(name) => variables.look_up(name, state)?,
            Self::Attribute(owner, name) => attribute(&value(owner)?, name)?,
            Self::Item(operands) => item(&value(&operands[0])?, &value(&operands[1])?)?,
            Self::Length(operand) => {
                let operand = value(operand)?;
                let length =
                    operand.len().ok_or_else(|| format!("{} has no length", operand.repr()));
                Value::Int(length?.into())
            }
            Self::Not(operand) => Value::Bool(!is_true(&value(operand)?)),
            Self::Chain(first, rest) => {
                let mut left = value(first)?;
                for (operator, right) in rest {
                    left = match *operator {
                        "and" | "or" if is_true(&left) == (*operator == "or") => return Ok(left),
                        "and" | "or" => value(right)?,
                        _ if OPERATORS[COMPARISONS].contains(operator) => {
                            let right = value(right)?;
                            if !compare(operator, &left, &right)? {
                                return Ok(Value::Bool(false));
                            }
                            right
                        }
                        _ => arithmetic(operator, &left, &value(right)?)?,
                    };
                }
                let compares = rest.iter().any(|it| OPERATORS[COMPARISONS].contains(&it.0));
                if compares { Value::Bool(true) } else { left }
            }
        })
    }
}

pub(super) fn is_true(value: &Value<'_>) -> bool {
    match value {
        Value::Float(number) => *number != 0.0,
        Value::Named(name) => *name != "None",
        _ => integer(value).map_or_else(|| value.len() != Some(0), |it| !it.is_zero()),
    }
}

fn integer(value: &Value<'_>) -> Option<IBig> {
    match value {
        Value::Int(number) => Some(number.clone()),
        Value::Bool(truth) => Some((*truth).into()),
        _ => None,
    }
}

fn real(value: &Value<'_>) -> Option<f64> {
    if let Value::Float(it) = value { Some(*it) } else { Some(integer(value)?.to_f64().value()) }
}

fn attribute<'a>(owner: &Value<'a>, name: &str) -> Result<Value<'a>, String> {
    let held = if let Value::Held(held) = owner { Some(*held) } else { None };
    let found = held.and_then(|it| it.attributes().find(|it| it.0 == name));
    found.map(|it| it.1).ok_or_else(|| format!("{} has no attribute `{name}`", owner.repr()))
}

fn item<'a>(owner: &Value<'a>, key: &Value<'_>) -> Result<Value<'a>, String> {
    let at = || {
        let at = i64::try_from(integer(key)?).ok()?;
        Some(if at < 0 { at + owner.len()? } else { at })
    };
    let found = match owner {
        Value::Held(held) => match held.entries() {
            Some(mut entries) => {
                entries.find(|it| compare("==", &it.0, key) == Ok(true)).and_then(|it| it.1)
            }
            None => at().and_then(|at| held.item(at)),
        },
        Value::Str(text) => at()
            .and_then(|at| text.chars().nth(at.try_into().ok()?))
            .map(|it| Value::Str(it.into())),
        _ => None,
    };
    found.ok_or_else(|| format!("{} has no item {}", owner.repr(), key.repr()))
}

fn compare(operator: &str, left: &Value<'_>, right: &Value<'_>) -> Result<bool, String> {
    let is_none = |it: &Value<'_>| matches!(it, Value::Named("None"));
    let is_plain = |it: &Value<'_>| real(it).is_some() || it.characters().is_some();
    let (asks_identity, asks_equality) =
        (operator.starts_with("is"), matches!(operator, "==" | "!="));
    let order = if (asks_identity || asks_equality) && (is_none(left) || is_none(right)) {
        (is_none(left) && is_none(right)).then_some(Ordering::Equal)
    } else if asks_identity {
        return Err("here `is` compares only with `None`".into());
    } else if let Some((left, right)) = integer(left).zip(integer(right)) {
        left.partial_cmp(&right)
    } else if let Some((left, right)) = real(left).zip(real(right)) {
        left.partial_cmp(&right)
    } else if let Some((left, right)) = left.characters().zip(right.characters()) {
        left.partial_cmp(right)
    } else if asks_equality && is_plain(left) && is_plain(right) {
        None
    } else {
        return Err(format!("cannot compare {} with {}", left.repr(), right.repr()));
    };
    Ok(match operator {
        "<" => order.is_some_and(Ordering::is_lt),
        "<=" => order.is_some_and(Ordering::is_le),
        ">" => order.is_some_and(Ordering::is_gt),
        ">=" => order.is_some_and(Ordering::is_ge),
        _ => order.is_some_and(Ordering::is_eq) == matches!(operator, "==" | "is"),
    })
}

fn arithmetic<'a>(
    operator: &str,
    left: &Value<'_>,
    right: &Value<'_>,
) -> Result<Value<'a>, String> {
    if let Some((a, b)) = integer(left).zip(integer(right)) {
        return Ok(Value::Int(match operator {
            "+" => a + b,
            "-" => a - b,
            "*" if a.bit_len() + b.bit_len() > MOST_BITS => {
                return Err("this number is too large".into());
            }
            "*" => a * b,
            _ if b.is_zero() => return Err("division by zero".into()),
            _ => {
                let remainder = (&a % &b + &b) % &b;
                if operator == "%" { remainder } else { (a - remainder) / b }
            }
        }));
    }
    Ok(Value::Float(match (operator, real(left).zip(real(right))) {
        ("+", Some((a, b))) => a + b,
        ("-", Some((a, b))) => a - b,
        ("*", Some((a, b))) => a * b,
        _ => return Err(format!("cannot work out {} {operator} {}", left.repr(), right.repr())),
    }))
}

struct Parser<'t> {
    rest: &'t str,
    variables: &'t Variables,
    parts: usize,
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl<'t> Parser<'t> {
    /// With no operator looser than `level`.
    fn level(&mut self, level: usize) -> Result<Formula, String> {
        let Some(operators) = OPERATORS.get(level) else { return self.operand() };
        if level == COMPARISONS && self.eat("not") {
            self.count()?;
            return Ok(Formula::Not(self.level(level)?.into()));
        }
        let (first, mut rest) = (self.level(level + 1)?, Vec::new());
        while let Some(&operator) = operators.iter().find(|it| self.eat(it)) {
            rest.push((operator, self.level(level + 1)?));
        }
        Ok(if rest.is_empty() { first } else { Formula::Chain(first.into(), rest) })
    }

    fn operand(&mut self) -> Result<Formula, String> {
        self.count()?;
        if self.eat("-") {
            let minus_one = Formula::Int(IBig::NEG_ONE);
            return Ok(Formula::Chain(minus_one.into(), vec![("*", self.operand()?)]));
        }
        let mut formula = self.atom()?;
        loop {
            formula = if self.eat("[") {
                Formula::Item([formula, self.enclosed("]")?].into())
            } else if self.eat(".") {
                self.count()?;
                Formula::Attribute(formula.into(), self.take(is_in_word).into())
            } else {
                return Ok(formula);
            };
        }
    }

    fn atom(&mut self) -> Result<Formula, String> {
        if self.eat("(") {
            return self.enclosed(")");
        } else if let Some(quote @ ('\'' | '"')) = self.rest.chars().next() {
            let parts = self.rest[1..].split_once(quote).filter(|it| !it.0.contains('\\'));
            let (text, rest) =
                parts.ok_or("a string needs its closing quote, and may have no `\\`")?;
            self.rest = rest.trim_start();
            return Ok(Formula::Str(text.into()));
        } else if self.rest.starts_with(|it: char| it.is_ascii_digit()) {
            let digits = self.take(|it| is_in_word(it) || it == '.').replace('_', "");
            let whole = parse_number(digits.as_bytes()).map(Formula::Int);
            let number = whole.or_else(|| digits.parse().ok().map(Formula::Float));
            return number.ok_or_else(|| format!("`{digits}` is not a number"));
        }
        let names = || self.variables.all().map(|it| &*it.name);
        let is_known = names().any(|it| self.rest.split(|it| !is_in_word(it)).next() == Some(it));
        Ok(match self.take(is_in_word) {
            "" => return Err(format!("expected a value, not `{}`", self.rest)),
            "None" => Formula::None,
            word @ ("True" | "False") => Formula::Bool(word == "True"),
            "len" if self.eat("(") => Formula::Length(self.enclosed(")")?.into()),
            _ if self.rest.starts_with('(') => return Err("only `len` can be called".into()),
            name if is_known => Formula::Variable(name.into()),
            name => {
                let names = self.variables.all().map(|it| &*it.name);
                let help = suggest(name, names, "`info locals` lists them");
                return Err(format!("no variable is called `{name}`{help}"));
            }
        })
    }

    fn count(&mut self) -> Result<(), String> {
        self.parts += 1;
        if self.parts > MOST_PARTS {
            return Err(format!("an expression has at most {MOST_PARTS} parts"));
        }
        Ok(())
    }

    fn enclosed(&mut self, close: &str) -> Result<Formula, String> {
        let inside = self.level(0)?;
        if self.eat(close) { Ok(inside) } else { Err(format!("expected `{close}`")) }
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'t str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|it| !belongs(it)).unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        taken
    }

    /// A keyword must not be the start of a longer word.
    fn eat(&mut self, text: &str) -> bool {
        let is_whole = |rest: &&str| !(text.ends_with(is_in_word) && rest.starts_with(is_in_word));
        let rest = self.rest.strip_prefix(text).filter(is_whole);
        rest.inspect(|rest| self.rest = rest.trim_start()).is_some()
    }
}
