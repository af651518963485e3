//! Stepping by lines, for a program that a compiler made from Python.

use vv_isa::Program;

use super::Debugger;
use super::travel::{Event, Goal};
use crate::state::State;

/// Where control comes to a line of the user's own, in order. Empty unless the source is Python.
pub(super) fn starts(program: &Program) -> Vec<usize> {
    let is_python = |name: &str| name.to_ascii_lowercase().ends_with(".py");
    let Some(map) =
        program.source_map().filter(|map| map.files.iter().any(|it| is_python(&it.name)))
    else {
        return Vec::new();
    };
    let line =
        |pc: usize| map.places.get(pc).filter(|it| !map.file(it).is_library).map(|it| it.line);
    let changes = (0..map.places.len()).filter(|&pc| pc == 0 || line(pc - 1) != line(pc));
    let mut starts: Vec<usize> = changes
        .chain(program.code().iter().filter_map(|it| it.target()))
        .filter(|&pc| line(pc).is_some())
        .collect();
    starts.sort_unstable();
    starts.dedup();
    starts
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
        self.line_starts.binary_search(&self.machine.state.pc).is_ok()
    }
}
