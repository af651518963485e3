//! The commands that show and change words.

use dashu_int::IBig;
use vv_isa::Dialect;

use super::expression::{Expression, stack_index};
use super::history::{Edit, Target};
use super::query::Query;
use super::{Debugger, Reply};
use crate::report;

const MOST_HEAP_WORDS: usize = 4096;

impl Debugger<'_> {
    fn evaluate(&self, text: &str) -> Result<IBig, String> {
        Expression::parse(text, self.machine.state.program)?.value(&self.machine.state)
    }

    pub(super) fn print(&self, text: &str) -> Reply {
        self.answer(text, &self.query(text)?)
    }

    /// A variable alone is shown with its address and its value.
    pub(super) fn equation(&self, text: &str, value: &IBig) -> String {
        match &Expression::bare_variables(text, self.machine.state.program)[..] {
            [(name, address)] if *name == text => {
                format!("{name} = {address}, its address; heap[{name}] = {}", self.stored(address))
            }
            _ => {
                format!("{text} = {}{}", annotated(&report::show(value)), self.address_notes(text))
            }
        }
    }

    /// A line for each variable in `text` that may be mistaken for its value, after a line feed.
    pub(super) fn address_notes(&self, text: &str) -> String {
        let note = |(name, address): (&str, IBig)| {
            format!(
                "\nnote: `{name}` is the variable's address, {address}; \
                 for its value, which is now {}, write `heap[{name}]`",
                self.stored(&address)
            )
        };
        Expression::bare_variables(text, self.machine.state.program).into_iter().map(note).collect()
    }

    fn stored(&self, address: &IBig) -> String {
        annotated(&report::show(&self.machine.state.peek(address)))
    }

    pub(super) fn display(&mut self, text: &str) -> Reply {
        if !text.is_empty() {
            let query = self.query(text)?;
            self.displays_made += 1;
            self.displays.insert(self.displays_made, (text.to_owned(), query));
        }
        Ok(Some(self.displayed().trim_start().to_owned())
            .filter(|it| !it.is_empty())
            .unwrap_or("Nothing is displayed.".into()))
    }

    pub(super) fn undisplay(&mut self, numbers: &str) -> Reply {
        let known = |word: &str| {
            word.parse()
                .ok()
                .filter(|it| self.displays.contains_key(it))
                .ok_or(format!("no display has the number `{word}`"))
        };
        let numbers = numbers.split_whitespace().map(known).collect::<Result<Vec<usize>, _>>()?;
        self.displays.retain(|number, _| !numbers.is_empty() && !numbers.contains(number));
        self.display("")
    }

    /// A line for each display, each after a line feed.
    pub(super) fn displayed(&self) -> String {
        let line =
            |(number, (text, query)): (&usize, &(String, Query))| match self.answer(text, query) {
                Ok(answer) => format!("\n{number}: {answer}"),
                Err(why) => format!("\n{number}: {text} has no value: {why}"),
            };
        self.displays.iter().map(line).collect()
    }

    pub(super) fn set(&mut self, text: &str) -> Reply {
        let state = &self.machine.state;
        if let Some(Ok(Query::Python(_))) = text.split('=').next().map(|it| self.query(it)) {
            return Err("Python's variables can be shown, but not set".into());
        }
        let (target, rest) =
            Expression::parse_start(text.strip_prefix("var ").unwrap_or(text), state.program)?;
        let value = rest
            .strip_prefix('=')
            .ok_or("write `set heap[ADDRESS] = VALUE` or `set stack[0] = VALUE`")?;
        let notes = self.address_notes(value);
        let (value, old) =
            (Expression::parse(value, state.program)?.value(state)?, target.value(state)?);
        let (name, target) = match target {
            Expression::Heap(address) => {
                address.value(state).map(|it| (format!("heap[{it}]"), Target::Heap(it)))?
            }
            Expression::Stack(below) => stack_index(&below.value(state)?, state)
                .map(|it| (format!("stack[{it}]"), Target::Stack(it)))?,
            _ => return Err(
                "only `heap[ADDRESS]` and `stack[N]` can be set; a variable's name is its address"
                    .into(),
            ),
        };
        let fits = |it: &IBig| state.dialect() == Dialect::Ws || i64::try_from(it).is_ok();
        if !fits(&value) || matches!(&target, Target::Heap(address) if !fits(address)) {
            return Err("a VVhitespace word has 64 bits".into());
        }
        let reply =
            format!("{name} was {}, and is now {}", report::show(&old), report::show(&value));
        let edit =
            Edit { steps: state.steps, printed: state.services.output.position(), target, value };
        let state = &mut self.machine.state;
        edit.apply(state).map_err(|_| format!("the program could not store that in {name}"))?;
        self.history.add(edit, state).map_err(|cause| cause.to_string())?;
        Ok(reply + &notes)
    }

    /// Numbered as `copy` counts.
    pub(super) fn stack(&self, count: u64) -> String {
        let state = &self.machine.state;
        let words = (0..count)
            .zip(state.stack().iter().rev())
            .map(|(below, &word)| format!("\n{below:>6}: {}", annotated(&state.show(word))));
        format!("The stack's depth is {}; 0 is the top.{}", state.depth, words.collect::<String>())
    }

    pub(super) fn heap(&self, arguments: &str) -> Reply {
        let state = &self.machine.state;
        let (first, rest) = Expression::parse_start(arguments, state.program)?;
        let first = first.value(state)?;
        let last = if rest.is_empty() {
            first.clone()
        } else {
            self.evaluate(rest.trim_start_matches(','))?
        };
        let extra = usize::try_from(last - &first).ok().filter(|&it| it < MOST_HEAP_WORDS);
        let extra = extra.ok_or_else(|| {
            format!("the last address must be from 0 to {} past the first", MOST_HEAP_WORDS - 1)
        })?;
        let line = |address: IBig| format!("{address:>6}: {}", self.stored(&address));
        Ok((0..=extra).map(|offset| line(&first + offset)).collect::<Vec<_>>().join("\n"))
    }
}

/// A number, with the character that it may stand for.
fn annotated(number: &str) -> String {
    match number.parse::<u8>() {
        Ok(byte @ b' '..=b'~') => format!("{number} '{}'", char::from(byte)),
        _ => number.to_owned(),
    }
}
