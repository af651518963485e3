//! Python's variables by name.
//!
//! Each has two heap words, named by a label `variable FUNCTION NAME VALUE DESCRIPTION`: its last
//! value, and the number of its description, or 0 if it has no value. A call clears the numbers of
//! its function's variables, and puts both words back when it returns. A description is joined
//! from the labels `description NUMBER PIECE TEXT.`, whose full stop is not part of it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use vv_isa::Program;

use super::description::Description;
use super::value::{UNREADABLE, Value};
use crate::report::place::{is_own, is_python, routine_name};
use crate::state::State;

const MODULE: &str = "<module>";

pub(crate) struct Variable {
    pub(crate) name: String,
    /// The address of its value, which an assignment writes last.
    pub(crate) address: i64,
    description: i64,
}

#[derive(Default)]
pub(crate) struct Variables {
    /// By qualified name, which two functions may share. Only those that are running have values.
    of_functions: BTreeMap<String, Vec<Variable>>,
    descriptions: FxHashMap<i64, Description>,
}

impl Variables {
    pub(crate) fn of(program: &Program) -> Self {
        let mut all = Self::default();
        let map = program.source_map().filter(|_| is_python(program));
        let mut pieces = BTreeMap::new();
        for (_, label) in map.iter().flat_map(|it| &it.names) {
            pieces.extend(piece_of_description(label));
            all.add(label);
        }
        let mut texts = FxHashMap::<i64, String>::default();
        pieces
            .into_iter()
            .for_each(|((number, _), it)| texts.entry(number).or_default().push_str(it));
        let parsed =
            texts.iter().filter_map(|(&number, it)| Some((number, Description::parse(it)?)));
        all.descriptions = parsed.collect();
        all
    }

    fn add(&mut self, label: &str) -> Option<()> {
        if let ["variable", function, name, address, description] =
            label.split(' ').collect::<Vec<_>>()[..]
        {
            let (address, description) = (address.parse().ok()?, description.parse().ok()?);
            let variable = Variable { name: name.into(), address, description };
            self.of_functions.entry(function.into()).or_default().push(variable);
        }
        Some(())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.of_functions.is_empty()
    }

    /// Those of every function.
    pub(crate) fn all(&self) -> impl Iterator<Item = &Variable> {
        self.of_functions.values().flatten()
    }

    fn of_function(&self, function: &str) -> &[Variable] {
        self.of_functions.get(function).map_or(&[], |it| it)
    }

    /// The variable that a name means where the program stands.
    pub(crate) fn find(&self, name: &str, state: &State<'_>) -> Option<&Variable> {
        let innermost = running(state).next().unwrap_or_default();
        let outwards = std::iter::successors(Some(&*innermost), |it| {
            it.rsplit_once(".<locals>.").map(|(outer, _)| outer)
        });
        outwards.chain([MODULE]).find_map(|function| {
            let named = self.of_function(function).iter().filter(|it| it.name == name);
            named.max_by_key(|it| self.value(it, state).is_some())
        })
    }

    /// The value that a name has where the program stands, or why it has none.
    pub(crate) fn look_up<'a>(
        &'a self,
        name: &str,
        state: &'a State<'a>,
    ) -> Result<Value<'a>, String> {
        let variable = self
            .find(name, state)
            .ok_or_else(|| format!("`{name}` is a variable of another function"))?;
        self.value(variable, state).ok_or_else(|| format!("`{name}` is not assigned"))
    }

    pub(crate) fn value<'a>(&'a self, of: &Variable, state: &'a State<'a>) -> Option<Value<'a>> {
        let number =
            i64::try_from(state.peek(&of.description.into())).ok().filter(|&it| it != 0)?;
        let read = |it| Value::read(state, it, state.peek(&of.address.into()));
        Some(self.descriptions.get(&number).map_or(UNREADABLE, read))
    }

    /// The names and values of the innermost function's variables, or else of the module's.
    pub(crate) fn locals(&self, state: &State<'_>) -> Vec<(&str, String)> {
        self.listed(running(state).next().as_deref().unwrap_or(MODULE), state)
    }

    pub(crate) fn globals(&self, state: &State<'_>) -> Vec<(&str, String)> {
        self.listed(MODULE, state)
    }

    /// By name, and without the functions, classes and modules, which would crowd out the data.
    fn listed(&self, function: &str, state: &State<'_>) -> Vec<(&str, String)> {
        let is_definition = |text: &str| {
            ["<function ", "<class ", "<module "].iter().any(|it| text.starts_with(it))
        };
        let shown = self.of_function(function).iter().filter_map(|it| {
            Some((&*it.name, self.value(it, state)?.repr())).filter(|it| !is_definition(&it.1))
        });
        shown.collect::<BTreeMap<_, _>>().into_iter().collect()
    }
}

/// The numbers of the description and of the piece, and its text.
fn piece_of_description(label: &str) -> Option<((i64, usize), &str)> {
    let (number, rest) = label.strip_prefix("description ")?.split_once(' ')?;
    let (piece, text) = rest.strip_suffix('.')?.split_once(' ')?;
    Some(((number.parse().ok()?, piece.parse().ok()?), text))
}

/// The names of the user's functions that have been called and have not returned, innermost first.
fn running(state: &State<'_>) -> impl Iterator<Item = String> {
    let program = state.program;
    let entries =
        state.calls.iter().rev().filter_map(|&back| program.code()[back as usize - 1].target());
    entries.filter(move |&it| is_own(program, it)).map(move |it| routine_name(program, it))
}
