//! The names of an assembly program: constants, variables and labels, and the holes that wait
//! for them.

use std::borrow::Cow;

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::values::Value;
use crate::expression::Expression;
use crate::source::scan::Span;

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

/// A name that `var` declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// As it is written.
    pub name: String,
    /// That of its first word.
    pub address: i64,
    /// Its words, if it is an array.
    pub length: Option<usize>,
}

pub(crate) struct Symbols<'a> {
    pub(super) text: &'a str,
    pub(super) values: FxHashMap<&'a str, Value>,
    /// Names that a definition used before they had a value, each with the name being defined.
    pub(super) early_uses: Vec<(Span, Span)>,
    pub(super) next_address: IBig,
    /// Each with the place of its name, in the order of their addresses.
    pub(crate) declarations: Vec<(Span, Variable)>,
    pub(crate) labels: Vec<NamedLabel<'a>>,
    label_ids: FxHashMap<Cow<'a, str>, LabelId>,
    /// The label that `.local` ones now belong to.
    pub(crate) scope: &'a str,
    pub(crate) holes: Vec<Hole>,
    /// The names of all values, once a first pass has found them.
    declared: Option<FxHashSet<&'a str>>,
    guesses: FxHashSet<&'a str>,
}

impl<'a> Symbols<'a> {
    pub(crate) fn new(text: &'a str, declared: Option<FxHashSet<&'a str>>) -> Self {
        Self {
            declared,
            guesses: FxHashSet::default(),
            text,
            values: FxHashMap::default(),
            early_uses: Vec::new(),
            next_address: FIRST_VARIABLE.into(),
            declarations: Vec::new(),
            labels: Vec::new(),
            label_ids: FxHashMap::default(),
            scope: "",
            holes: Vec::new(),
        }
    }

    pub(super) fn label(&mut self, name: &'a str) -> LabelId {
        if name.starts_with('.') {
            self.label_called(format!("{}{name}", self.scope))
        } else {
            self.label_called(name)
        }
    }

    /// Whether an unreserved word that stands where an operand could is one.
    pub(super) fn takes_as_value(&mut self, word: &'a str) -> bool {
        self.guesses.insert(word);
        self.declared.as_ref().is_none_or(|it| it.contains(word))
    }

    /// The names of all values, if some word was wrongly taken for one.
    pub(crate) fn corrections(&self) -> Option<FxHashSet<&'a str>> {
        let has_erred = self.guesses.iter().any(|it| !self.values.contains_key(it));
        has_erred.then(|| self.values.keys().copied().collect())
    }

    pub(super) fn label_called(&mut self, name: impl Into<Cow<'a, str>>) -> LabelId {
        *self.label_ids.entry(name.into()).or_insert_with_key(|name| {
            self.labels.push(NamedLabel { name: name.clone(), mark: None, alias: None });
            LabelId(self.labels.len() - 1)
        })
    }

    /// A label with no name, to be marked at `at`.
    pub(super) fn own_label(&mut self, at: Span) -> LabelId {
        self.labels.push(NamedLabel { name: "".into(), mark: Some(at), alias: None });
        LabelId(self.labels.len() - 1)
    }

    /// The library supplies the labels that the program lacks, and does not see those that it has.
    pub(crate) fn enter_library(&mut self) {
        self.label_ids
            .retain(|_, id| self.labels[id.0].mark.is_none() && self.labels[id.0].alias.is_none());
    }

    pub(super) fn is_marked(&self, name: &str) -> bool {
        self.label_ids.get(name).is_some_and(|it| self.labels[it.0].mark.is_some())
    }
}
