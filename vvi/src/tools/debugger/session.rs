//! The debugger for a host that must never wait, such as a web page. Every move forwards has a
//! bound, and the answers are values. A reader with nothing to give yet fails with `WouldBlock`.

use std::io::ErrorKind;
use std::sync::Arc;

use super::lines::{Standing, standing};
use super::travel::{Event, Goal};
use super::{Debugger, Point};
use crate::machine::Machine;
use crate::report::{self, Error};
use crate::state::Stop;

/// A run that is moved a little at a time.
pub struct Session<'a> {
    debugger: Debugger<'a>,
    /// Where a step by lines began, while it is unfinished.
    leaving: Option<Standing>,
    has_moved: bool,
}

/// Why a move has ended.
#[derive(Debug)]
pub enum Pause {
    /// The move is done.
    Arrived,
    /// It has used up its steps. The same move goes on from here.
    Unfinished,
    /// The next instruction reads, and its input has not come. The same move tries again.
    NeedsInput,
    /// The next instruction has a breakpoint.
    Breakpoint,
    /// It cannot go further back.
    StartOfHistory,
    /// The next instruction is a halt.
    Halted,
    /// The next instruction fails.
    Failed(Error),
}

impl<'a> Session<'a> {
    /// Takes over a machine that has not run yet.
    pub fn new(machine: Machine<'a>) -> Self {
        let debugger = Debugger::new(machine, "", Arc::default());
        Self { debugger, leaving: None, has_moved: false }
    }

    /// Replaces the breakpoints with these instructions, which the program must have.
    pub fn set_breakpoints(&mut self, instructions: Vec<usize>) {
        self.debugger.points.clear();
        if !instructions.is_empty() {
            self.debugger.points.insert(1, Point::Break(instructions, None));
        }
        self.debugger.retranslate();
    }

    /// Makes the run fail at the instruction that follows so many `steps`.
    pub fn end_after(&mut self, steps: u64) {
        self.debugger.machine.state.limits.steps = steps;
    }

    /// Runs at most `most` instructions.
    pub fn run(&mut self, most: u64) -> Pause {
        self.leaving = None;
        let at_start = self.debugger.breakpoint_here().filter(|_| !self.has_moved);
        let goal = Goal { steps: self.steps().saturating_add(most), ..Goal::END };
        match at_start.unwrap_or_else(|| self.debugger.advance(goal)) {
            Event::Arrived => self.conclude(None),
            event => self.conclude(Some(event)),
        }
    }

    /// Runs one instruction, or at most `most` towards the next line of Python.
    pub fn step(&mut self, most: u64) -> Pause {
        let event = if self.debugger.goes_by_lines() {
            let start = *self.leaving.get_or_insert(standing(&self.debugger.machine.state));
            self.debugger.leave_line(start, usize::MAX, self.steps().saturating_add(most))
        } else {
            Some(self.debugger.advance(Goal { steps: self.steps() + 1, ..Goal::END }))
        };
        self.conclude(event)
    }

    /// Runs at most `most` instructions, until only `calls` of the present calls are left.
    pub fn return_to(&mut self, calls: usize, most: u64) -> Pause {
        self.leaving = None;
        let goal = Goal { steps: self.steps().saturating_add(most), calls: calls + 1, ..Goal::END };
        match self.debugger.advance(goal) {
            Event::Arrived if self.calls().len() > calls => self.conclude(None),
            event => self.conclude(Some(event)),
        }
    }

    /// Undoes one instruction, or one line of Python.
    pub fn back(&mut self) -> Pause {
        let event = if self.debugger.goes_by_lines() {
            self.debugger.previous_line(usize::MAX)
        } else {
            self.debugger.back(1)
        };
        self.conclude(Some(event))
    }

    /// Flushes the output. There is no `event` if the move used up its steps.
    fn conclude(&mut self, event: Option<Event>) -> Pause {
        self.has_moved = true;
        let state = &mut self.debugger.machine.state;
        let pause = match (state.services.output.flush(), event) {
            (Err(error), _) => Pause::Failed(Error::Output(error)),
            (_, None) => return Pause::Unfinished,
            (_, Some(Event::Stopped(Stop::Input(it)))) if it.kind() == ErrorKind::WouldBlock => {
                return Pause::NeedsInput;
            }
            (_, Some(Event::Stopped(Stop::Halt))) => Pause::Halted,
            (_, Some(Event::Stopped(stop))) => Pause::Failed(state.explain(stop)),
            (_, Some(Event::Breakpoint(_))) => Pause::Breakpoint,
            (_, Some(Event::StartOfHistory)) => Pause::StartOfHistory,
            (_, Some(_)) => Pause::Arrived,
        };
        self.leaving = None;
        pause
    }

    /// The instructions executed.
    pub fn steps(&self) -> u64 {
        self.debugger.machine.steps()
    }

    /// The bytes printed up to this step. The writer has had more, if the run has gone back.
    pub fn printed(&self) -> u64 {
        self.debugger.machine.state.services.output.position()
    }

    /// The next instruction.
    pub fn place(&self) -> usize {
        self.debugger.machine.state.pc
    }

    /// The same, or in the support code of Python the user's call that led there.
    pub fn own_place(&self) -> usize {
        self.debugger.frame().0
    }

    /// Where control comes to a line of Python from another, in order. Other programs have none.
    pub fn line_starts(&self) -> &[usize] {
        &self.debugger.lines.starts
    }

    /// Python's variables with their values: the running function's, and then the module's.
    pub fn variables(&self) -> Vec<(&str, String)> {
        let (variables, state) = (&self.debugger.variables, &self.debugger.machine.state);
        let (mut locals, mut globals) = (variables.locals(state), variables.globals(state));
        globals.retain(|global| locals.binary_search_by_key(&global.0, |it| it.0).is_err());
        locals.append(&mut globals);
        locals
    }

    /// The name of the routine that starts at an instruction.
    pub fn routine(&self, entry: usize) -> String {
        report::routine_name(self.debugger.machine.state.program, entry)
    }

    /// An instruction's place, label and meaning.
    pub fn describe(&self, instruction: usize) -> String {
        report::describe_at(self.debugger.machine.state.program, instruction)
    }

    /// The calls that have not returned, innermost first.
    pub fn calls(&self) -> impl ExactSizeIterator<Item = usize> {
        self.debugger.machine.state.calls.iter().rev().map(|&back| back as usize - 1)
    }

    /// The stack, top first.
    pub fn stack(&self) -> impl ExactSizeIterator<Item = String> {
        let state = &self.debugger.machine.state;
        state.stack().iter().rev().map(|&word| state.show(word))
    }

    /// The heap's word at `address`.
    pub fn word(&self, address: i64) -> String {
        report::show(&self.debugger.machine.state.peek(&address.into()))
    }

    /// The lowest `most` addresses whose words are not 0, each with its word.
    pub fn heap(&self, most: usize) -> Vec<(String, String)> {
        let state = &self.debugger.machine.state;
        let cells = state.lowest_cells(most).into_iter();
        cells.map(|(address, word)| (report::show(&address), state.show(word))).collect()
    }
}
