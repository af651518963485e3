//! What `print`, `display` and a condition ask about: the machine's words, or Python's variables.

use super::expression::Expression;
use super::formula::{self, Formula};
use super::{Debugger, Point, Reply};
use crate::report::is_python;
use crate::report::python::{Value, Variable};
use crate::state::word::{self, Word};

pub(super) enum Query {
    Machine(Expression),
    Python(Formula),
}

impl Debugger<'_> {
    pub(super) fn query(&self, text: &str) -> Result<Query, String> {
        let program = self.machine.state.program;
        if self.is_about_python(text) {
            return Formula::parse(text, &self.variables).map(Query::Python);
        }
        Expression::parse(text, program).map(Query::Machine).map_err(|problem| {
            if is_python(program) && self.variables.is_empty() {
                format!("{problem}\nnote: {NO_VARIABLES}")
            } else {
                problem
            }
        })
    }

    /// `heap[...]` and `stack[...]` are the machine's, unless the program has such a variable.
    fn is_about_python(&self, text: &str) -> bool {
        let means_machine = |name: &str| {
            text.match_indices(&format!("{name}[")).any(|(at, _)| {
                !text[..at].ends_with(|it: char| it.is_alphanumeric() || it == '_' || it == '.')
            }) && self.variables.all().all(|it| it.name != name)
        };
        !self.variables.is_empty() && !means_machine("heap") && !means_machine("stack")
    }

    /// `text` is the query as it was written.
    pub(super) fn answer(&self, text: &str, query: &Query) -> Reply {
        let state = &self.machine.state;
        Ok(match query {
            Query::Machine(it) => self.equation(text, &it.value(state)?),
            Query::Python(it) => format!("{text} = {}", it.value(&self.variables, state)?.repr()),
        })
    }

    pub(super) fn holds(&self, query: &Query) -> Result<bool, String> {
        let state = &self.machine.state;
        Ok(match query {
            Query::Machine(it) => !it.value(state)?.is_zero(),
            Query::Python(it) => formula::is_true(&it.value(&self.variables, state)?),
        })
    }

    pub(super) fn watchpoint(&self, text: &str) -> Result<Point, String> {
        let state = &self.machine.state;
        let (address, is_variable) = match self.query(text)? {
            Query::Machine(address) => (address.value(state)?, false),
            Query::Python(Formula::Int(address)) => (address, false),
            Query::Python(Formula::Variable(name)) => (self.to_watch(&name)?.address.into(), true),
            Query::Python(_) => return Err("only a variable or an address can be watched".into()),
        };
        let small = i64::try_from(address).ok().and_then(|it| word::encode(state.dialect(), it));
        let address = small.ok_or("only addresses below 2^62 can be watched")?;
        Ok(Point::Watch(address, is_variable.then(|| text.to_owned())))
    }

    /// A function's variable can be watched from outside it, if no other has that name.
    fn to_watch(&self, name: &str) -> Result<&Variable, String> {
        let mut named = self.variables.all().filter(|it| it.name == name);
        let only = || named.next().filter(|_| named.next().is_none());
        self.variables.find(name, &self.machine.state).or_else(only).ok_or_else(|| {
            format!("several functions have a variable `{name}`; stop in one of them first")
        })
    }

    /// The value of the variable that is kept at an address, if it has one.
    pub(super) fn value_at(&self, address: Word) -> Option<Value<'_>> {
        let state = &self.machine.state;
        let address = i64::try_from(state.value(address)).ok()?;
        self.variables.value(self.variables.all().find(|it| it.address == address)?, state)
    }

    /// The news that a variable has just been assigned, if this watchpoint is on one.
    pub(super) fn assignment(&self, number: usize) -> Option<String> {
        let Point::Watch(address, Some(name)) = &self.points[&number] else { return None };
        Some(format!("{name} = {}", self.value_at(*address)?.repr()))
    }

    /// For `info locals` and `info globals`.
    pub(super) fn list_variables(&self, are_global: bool) -> Reply {
        let state = &self.machine.state;
        if self.variables.is_empty() {
            return Err(NO_VARIABLES.into());
        }
        let listed =
            if are_global { self.variables.globals(state) } else { self.variables.locals(state) };
        let lines: Vec<_> = listed.iter().map(|(name, text)| format!("{name} = {text}")).collect();
        Ok(if lines.is_empty() { "No variable has a value.".into() } else { lines.join("\n") })
    }
}

const NO_VARIABLES: &str = "this program's debug data has no variables of Python; \
    run its source, or compile that with today's `vvc -g`";
