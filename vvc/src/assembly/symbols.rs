//! The names of an assembly program: constants, variables and labels, and the holes that wait
//! for them.

use std::borrow::Cow;

use dashu_int::IBig;
use rustc_hash::FxHashMap;
use vv_isa::{Dialect, Letters, Opcode};

use crate::draft::write_number;
use crate::expression::Expression;
use crate::findings::{Findings, Parsed, error};
use crate::limits;
use crate::scan::{self, Span};
use crate::suggest::did_you_mean;

/// The heap below this is the library's.
const FIRST_VARIABLE: u8 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LabelId(pub(crate) usize);

pub(crate) struct NamedLabel<'a> {
    pub(crate) name: Cow<'a, str>,
    pub(crate) mark: Option<Span>,
    /// Its digits as S and T, if `alias` gave it some.
    pub(crate) alias: Option<String>,
}

/// An operand that is written once all names are known. Until then the draft has a stand-in,
/// so that it still decodes.
pub(crate) struct Hole {
    pub(crate) stand_in: Span,
    pub(crate) filling: Filling,
}

pub(crate) enum Filling {
    Label(LabelId, Span),
    Number(Box<Number>),
}

/// `EXPRESSION` or `EXPRESSION @ WIDTH`.
pub(crate) struct Number {
    pub(crate) value: Expression,
    pub(crate) width: Option<Expression>,
}

pub(crate) struct Symbols<'a> {
    text: &'a str,
    values: FxHashMap<&'a str, (IBig, Span)>,
    next_address: IBig,
    pub(crate) labels: Vec<NamedLabel<'a>>,
    label_ids: FxHashMap<Cow<'a, str>, LabelId>,
    /// The label that `.local` ones now belong to.
    pub(crate) scope: &'a str,
    pub(crate) holes: Vec<Hole>,
}

impl<'a> Symbols<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self {
            text,
            values: FxHashMap::default(),
            next_address: FIRST_VARIABLE.into(),
            labels: Vec::new(),
            label_ids: FxHashMap::default(),
            scope: "",
            holes: Vec::new(),
        }
    }

    pub(crate) fn label(&mut self, name: &'a str) -> LabelId {
        let name = if name.starts_with('.') {
            format!("{}{name}", self.scope).into()
        } else {
            Cow::from(name)
        };
        *self.label_ids.entry(name).or_insert_with_key(|name| {
            self.labels.push(NamedLabel { name: name.clone(), mark: None, alias: None });
            LabelId(self.labels.len() - 1)
        })
    }

    /// The constants and variables that could be heap addresses, by name.
    pub(crate) fn addresses(&self) -> Vec<(String, i64)> {
        let address = |(name, (value, _)): (&&str, &(IBig, Span))| {
            Some(((*name).to_owned(), value.try_into().ok()?))
        };
        let mut addresses: Vec<_> = self.values.iter().filter_map(address).collect();
        addresses.sort();
        addresses
    }

    pub(crate) fn has_value(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    pub(crate) fn define(&mut self, at: Span, value: IBig) -> Parsed<()> {
        let name = &self.text[at.range()];
        match self.values.insert(name, (value, at)) {
            Some((_, first)) => Err(error(at, format!("`{name}` is defined twice"))
                .related(first, "the first definition")),
            None => Ok(()),
        }
    }

    pub(crate) fn allocate(&mut self, at: Span, words: IBig) -> Parsed<()> {
        let address = self.next_address.clone();
        self.next_address += words;
        self.define(at, address)
    }

    pub(crate) fn evaluate(&self, expression: &Expression, findings: &Findings) -> Parsed<IBig> {
        let mut is_first_error = true;
        expression.evaluate(|at| {
            let name = &self.text[at.range()];
            self.values.get(name).map(|it| it.0.clone()).ok_or_else(|| {
                let wants_help = std::mem::take(&mut is_first_error);
                let help = findings.if_shown(|| wants_help.then(|| self.help_for_value(at)));
                error(at, format!("no constant or variable is called `{name}`")).maybe_help(help)
            })
        })
    }

    pub(crate) fn write(
        &self,
        number: &Number,
        letters: &mut Letters,
        findings: &Findings,
    ) -> Parsed<()> {
        let value = self.evaluate(&number.value, findings)?;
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
            return scan::HOW_TO_COMMENT.into();
        }
        if Opcode::from_name(name).is_some() {
            return "this is read as part of an expression; only blanks go between instructions"
                .into();
        }
        if self.label_ids.get(name).is_some_and(|it| self.labels[it.0].mark.is_some()) {
            return format!("`{name}` is a label, and a label has no value");
        }
        let mnemonics = Opcode::all(Dialect::Ws).map(Opcode::mnemonic);
        did_you_mean(name, self.values.keys().copied())
            .or_else(|| did_you_mean(name, mnemonics))
            .unwrap_or_else(|| format!("define it with `var {name}` or `const {name} = VALUE`"))
    }
}
