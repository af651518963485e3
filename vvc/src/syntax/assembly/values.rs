//! Constants and variables: defining them, and working out the operands that use them.

use dashu_int::IBig;
use vv_isa::{Dialect, Letters, Opcode};

use super::addresses::Addresses;
use super::symbols::{Filling, Number, Symbols, Variable};
use crate::expression::cursor::HOW_TO_COMMENT;
use crate::expression::{Expression, Term};
use crate::report::findings::{At, Finding, Findings, Parsed, error, warning};
use crate::report::phrases::did_you_mean;
use crate::source::expanded::UnknownName;
use crate::source::limits;
use crate::source::scan::Span;
use crate::syntax::draft::write_number;

/// What a constant or a variable stands for.
pub(super) struct Value {
    number: IBig,
    defined_at: Span,
    addresses: Addresses,
    is_array: bool,
}

impl Symbols<'_> {
    /// The constants and variables that could be heap addresses, by name.
    pub(crate) fn addresses(&self) -> Vec<(String, i64)> {
        let address = |(name, value): (&&str, &Value)| {
            Some(((*name).to_owned(), (&value.number).try_into().ok()?))
        };
        let mut addresses: Vec<_> = self.values.iter().filter_map(address).collect();
        addresses.sort();
        addresses
    }

    pub(crate) fn has_value(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    /// The names that operands use and that have no value.
    pub(crate) fn unknown_values(&self) -> impl Iterator<Item = &str> {
        let numbers = self.holes.iter().filter_map(|it| {
            if let Filling::Number(number) = &it.filling { Some(number) } else { None }
        });
        numbers
            .flat_map(|it| names(&it.value))
            .map(|at| &self.text[at.range()])
            .filter(|it| !self.has_value(it))
    }

    /// A constant is defined even if its `expression` is faulty, so that each use is not an error.
    pub(super) fn define(
        &mut self,
        at: Span,
        expression: Parsed<Expression>,
        findings: &mut Findings,
    ) -> Parsed<()> {
        let mut value = Value {
            number: IBig::ONE,
            defined_at: at,
            addresses: Addresses::Unknown,
            is_array: false,
        };
        let outcome = expression.and_then(|expression| {
            if let Some(number) = self.evaluate_now(&expression, at)? {
                (value.number, value.addresses) =
                    (number, self.check_addresses(&expression, findings));
            }
            Ok(())
        });
        self.insert(value).and(outcome)
    }

    /// `length` is that of an array. A faulty one counts as 1.
    pub(super) fn allocate(
        &mut self,
        at: Span,
        length: Option<Parsed<Expression>>,
        findings: &mut Findings,
    ) -> Parsed<()> {
        let (number, is_array) = (self.next_address.clone(), length.is_some());
        let words = length.map_or(Ok(IBig::ONE), |it| self.array_length(&it?, at, findings));
        self.next_address += words.as_ref().unwrap_or(&IBig::ONE);
        if let (Ok(address), Ok(words)) = ((&number).try_into(), &words) {
            let length = is_array.then(|| words.try_into().unwrap_or(usize::MAX));
            let name = self.text[at.range()].to_owned();
            self.declarations.push((at, Variable { name, address, length }));
        }
        self.insert(Value { number, defined_at: at, addresses: Addresses::ONE, is_array })?;
        words.map(drop)
    }

    /// Reports what only the whole program shows: names that were used where they cannot be seen.
    pub(crate) fn check_uses(&self, in_conditions: &[UnknownName], findings: &mut Findings) {
        for &(at, defining) in &self.early_uses {
            let name = &self.text[at.range()];
            findings.add(match self.value_at(at).map(|it| it.defined_at) {
                None => self.undefined(at, findings),
                Some(later) if later == defining => {
                    error(at, format!("`{name}` is used in its own definition"))
                }
                Some(later) => error(at, format!("`{name}` is used before its definition"))
                    .related(later, "it is defined here")
                    .help("a definition can use only those above it, so change their order"),
            });
        }
        for UnknownName { name, at, branches } in in_conditions {
            // `#ifndef N` around `const N` is a default for `-D N`.
            if let Some(value) = self.values.get(name.as_str())
                && !branches.contains(&(value.defined_at.start as usize))
            {
                let message = format!(
                    "`#if` and its kin do not see constants or variables, so `{name}` is undefined \
                     here, and counts as 0"
                );
                let help = format!("a condition sees only macros: `#define {name} VALUE`");
                let finding =
                    warning(*at, message).related(value.defined_at, "this is not a macro");
                findings.add(finding.help(help));
            }
        }
    }

    pub(crate) fn evaluate(&self, expression: &Expression, findings: &Findings) -> Parsed<IBig> {
        self.evaluate_or_name(expression)?.map_err(|name| self.undefined(name, findings))
    }

    /// The value, or else the first name that it needs and that has none.
    fn evaluate_or_name(&self, expression: &Expression) -> Parsed<Result<IBig, Span>> {
        let outcome = expression.evaluate(|at| {
            self.value_at(at).map(|it| it.number.clone()).ok_or_else(|| error(at, String::new()))
        });
        // Any other error is at an operator.
        match outcome.as_ref().map_err(|it| it.at) {
            Err(At::Expanded(at)) if names(expression).any(|it| it == at) => Ok(Err(at)),
            _ => outcome.map(Ok),
        }
    }

    /// `None` if a name has no value yet, for [`Self::check_uses`] to explain.
    fn evaluate_now(&mut self, expression: &Expression, defining: Span) -> Parsed<Option<IBig>> {
        let outcome = self.evaluate_or_name(expression)?;
        Ok(outcome.map_err(|name| self.early_uses.push((name, defining))).ok())
    }

    fn array_length(
        &mut self,
        length: &Expression,
        at: Span,
        findings: &mut Findings,
    ) -> Parsed<IBig> {
        let Some(words) = self.evaluate_now(length, at)? else { return Ok(IBig::ONE) };
        if words < IBig::ONE {
            return Err(error(length.span, format!("an array has at least one word, not {words}")));
        }
        if self.check_addresses(length, findings) == Addresses::ONE {
            let finding =
                warning(length.span, "this length is a variable's address, not its value");
            findings.add(finding.help("an array's length is fixed: name it with `const`"));
        }
        Ok(words)
    }

    fn insert(&mut self, value: Value) -> Parsed<()> {
        let at = value.defined_at;
        let name = &self.text[at.range()];
        match self.values.insert(name, value) {
            Some(first) => Err(error(at, format!("`{name}` is defined twice"))
                .related(first.defined_at, "the first definition")),
            None => Ok(()),
        }
    }

    fn value_at(&self, name: Span) -> Option<&Value> {
        self.values.get(&self.text[name.range()])
    }

    /// Warns of arithmetic that takes addresses for values. What is built on it is not blamed again.
    fn check_addresses(&self, expression: &Expression, findings: &mut Findings) -> Addresses {
        if !expression.has_names() {
            return Addresses::NONE;
        }
        let of_name = |at| self.value_at(at).map_or(Addresses::Unknown, |it| it.addresses);
        let addresses = Addresses::of(expression, of_name);
        let Some(message) = addresses.misuse() else { return addresses };
        let mut variables: Vec<Span> =
            names(expression).filter(|&it| of_name(it) == Addresses::ONE).collect();
        variables.sort_by_key(|&it| self.value_at(it).is_none_or(|it| !it.is_array));
        let (table, index) = match variables[..] {
            [table, .., index] => (&self.text[table.range()], &self.text[index.range()]),
            [index] => ("ARRAY", &self.text[index.range()]),
            [] => ("ARRAY", "INDEX"),
        };
        findings.add(warning(expression.span, message).help(format!(
            "an operand is worked out before the program runs; `load {index}` gets a value, and \
             to index, write `push {table}  load {index}  add  load`"
        )));
        Addresses::Unknown
    }

    fn undefined(&self, at: Span, findings: &Findings) -> Box<Finding> {
        let name = &self.text[at.range()];
        let help = findings.if_shown(|| Some(self.help_for_value(at)));
        error(at, format!("no constant or variable is called `{name}`")).maybe_help(help)
    }

    pub(crate) fn write(
        &self,
        number: &Number,
        letters: &mut Letters,
        findings: &mut Findings,
    ) -> Parsed<()> {
        let value = self.evaluate(&number.value, findings)?;
        self.check_addresses(&number.value, findings);
        let width = match &number.width {
            None => 1,
            Some(width) => usize::try_from(self.evaluate(width, findings)?)
                .ok()
                .filter(|it| *it <= limits::VALUE_BITS)
                .ok_or_else(|| {
                    error(width.span, format!("a width is from 0 to {}", limits::VALUE_BITS))
                })?,
        };
        write_number(letters, &value, width, &self.text[number.value.span.range()] == "-0");
        Ok(())
    }

    fn help_for_value(&self, at: Span) -> String {
        let (before, name) = (&self.text[..at.start as usize], &self.text[at.range()]);
        if before.trim_end().ends_with("--") {
            return HOW_TO_COMMENT.into();
        }
        if Opcode::from_name(name).is_some() {
            return "this is read as part of an expression; only blanks go between instructions"
                .into();
        }
        if self.is_marked(name) {
            return format!("`{name}` is a label, and a label has no value");
        }
        let mnemonics = Opcode::all(Dialect::Ws).map(Opcode::mnemonic);
        did_you_mean(name, self.values.keys().copied())
            .or_else(|| did_you_mean(name, mnemonics))
            .unwrap_or_else(|| format!("define it with `var {name}` or `const {name} = VALUE`"))
    }
}

fn names(expression: &Expression) -> impl Iterator<Item = Span> {
    expression.terms().iter().filter(|it| matches!(it.0, Term::Name)).map(|it| it.1)
}
