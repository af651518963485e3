//! Stepping by lines, for a program that a compiler made from Python.

use vv_isa::{Opcode, Program, SourceMap};

use super::Debugger;
use super::travel::{Event, Goal};
use crate::report::{is_own, is_python, routine_name};
use crate::state::State;

/// In place of a line, for the code that opens and closes a function.
const HEADER: u32 = 0;

/// Empty unless the source is Python.
#[derive(Default)]
pub(super) struct Lines {
    /// Where control comes to a line of the user's own from another, in order.
    pub(super) starts: Vec<usize>,
    /// Those that a function begins with, once its parameters have values, each after its entry.
    openings: Vec<(usize, usize)>,
}

impl Lines {
    pub(super) fn of(program: &Program) -> Self {
        let mut all = Self::default();
        let Some(map) = program.source_map().filter(|_| is_python(program)) else { return all };
        let code = &program.code()[..map.places.len().min(program.code().len())];
        let calls = code.iter().filter(|it| it.opcode == Opcode::Call);
        let mut entries: Vec<usize> = calls.filter_map(|it| it.target()).chain([0]).collect();
        entries.sort_unstable();
        entries.dedup();
        let lines = lines_of(map, &entries);
        let mut arrive = |from: u32, pc: usize| {
            if is_own(program, pc) && ![HEADER, from].contains(&lines[pc]) {
                all.starts.push(pc);
                let entry = entries[entries.partition_point(|&it| it <= pc) - 1];
                all.openings.extend((from == HEADER).then_some((entry, pc)));
            }
        };
        entries.iter().for_each(|&it| arrive(HEADER, it));
        for (pc, instruction) in code.iter().enumerate() {
            let goes_on = match (instruction.opcode, instruction.target()) {
                (Opcode::Call, Some(target)) => routine_name(program, target) != "raise",
                (opcode, target) => {
                    target.into_iter().for_each(|it| arrive(lines[pc], it));
                    !matches!(opcode, Opcode::Jmp | Opcode::Ret | Opcode::Halt)
                }
            };
            if goes_on {
                arrive(lines[pc], pc + 1);
            }
        }
        all.starts.sort_unstable();
        all.starts.dedup();
        all
    }

    /// Where a breakpoint on a function belongs, given the entries of its copies.
    pub(super) fn openings(&self, entries: &[usize]) -> Vec<usize> {
        self.openings.iter().filter(|it| entries.contains(&it.0)).map(|it| it.1).collect()
    }
}

/// The line of each instruction. The support's code in the middle of a line counts as that line.
fn lines_of(map: &SourceMap, entries: &[usize]) -> Vec<u32> {
    let (mut header, mut line, mut lines) = (None, HEADER, Vec::new());
    let mut is_opening = false;
    for (pc, place) in map.places.iter().enumerate() {
        if pc > 0 && entries.binary_search(&pc).is_ok() {
            (header, line, is_opening) = (None, HEADER, true);
        } else if pc > 0 && map.places[pc - 1] == *place {
            lines.push(line);
            continue;
        }
        if !map.file(place).is_library {
            let text = map.line(place).unwrap_or_default();
            let at =
                text.char_indices().nth(place.column as usize - 1).map_or(text.len(), |it| it.0);
            let (before, after) = text.split_at(at);
            if is_opening && (before.trim() == "def" || after.starts_with("lambda")) {
                header.get_or_insert(place);
            }
            // What ends a function without a `return` stands just past its last statement.
            let is_closing =
                !text.is_empty() && after.chars().next().is_none_or(|it| " \t\r#;".contains(it));
            line = if is_closing || header == Some(place) { HEADER } else { place.line };
            is_opening &= line == HEADER;
        }
        lines.push(line);
    }
    lines
}

/// The line, and the depth of calls.
pub(super) type Standing = (Option<(u32, u32)>, usize);

pub(super) fn standing(state: &State<'_>) -> Standing {
    let place = state.program.source_map().and_then(|map| map.places.get(state.pc));
    (place.map(|it| (it.file, it.line)), state.calls.len())
}

impl Debugger<'_> {
    /// Goes on to the next line that starts within `deepest` calls.
    pub(super) fn next_line(&mut self, deepest: usize) -> Event {
        let start = standing(&self.machine.state);
        self.leave_line(start, deepest, Goal::END.steps).unwrap_or(Event::Arrived)
    }

    /// The same from `start`. There is no event if the count of steps reaches `steps` first.
    pub(super) fn leave_line(
        &mut self,
        start: Standing,
        deepest: usize,
        steps: u64,
    ) -> Option<Event> {
        while self.machine.state.steps < steps {
            let is_too_deep = self.machine.state.calls.len() > deepest;
            let goal = if is_too_deep {
                Goal { steps, calls: deepest + 1, ..Goal::END }
            } else {
                Goal { steps, heeds_lines: true, ..Goal::END }
            };
            let event = self.advance(goal);
            let now = standing(&self.machine.state);
            if !matches!(event, Event::Arrived)
                || (self.is_at_line() && now != start && now.1 <= deepest)
            {
                return Some(event);
            }
        }
        None
    }

    pub(super) fn is_at_line(&self) -> bool {
        self.lines.starts.binary_search(&self.machine.state.pc).is_ok()
    }
}
