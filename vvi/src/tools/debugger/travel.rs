//! Moves the machine forwards and backwards to the next thing of interest.

use std::sync::atomic::Ordering;

use vv_isa::Opcode;

use super::{Debugger, Point};
use crate::interp::{Interpreter, Observer};
use crate::state::Stop;
use crate::state::word::Word;
use crate::tools::slice::SLICE_STEPS;

/// Why the machine is standing still.
pub(super) enum Event {
    /// It got as far as it was asked to.
    Arrived,
    Breakpoint(usize),
    /// The watchpoint of this number, whose word was `old`, has just been written.
    Written {
        number: usize,
        address: Word,
        old: String,
    },
    /// The next instruction writes the watched word.
    AboutToWrite {
        number: usize,
        address: Word,
    },
    StartOfHistory,
    Interrupted,
    Stopped(Stop),
}

/// How far to go forwards.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) steps: u64,
    /// Arrives when a return leaves fewer calls than this.
    pub(super) calls: usize,
    pub(super) heeds_points: bool,
}

impl Goal {
    pub(super) const END: Self = Self { steps: u64::MAX, calls: 0, heeds_points: true };
}

struct Lookout {
    watched: Vec<Word>,
    calls: usize,
}

impl Observer for Lookout {
    #[inline]
    fn pauses_return(&self, calls: usize) -> bool {
        calls <= self.calls
    }

    #[inline]
    fn pauses_write(&self, address: Word) -> bool {
        !self.watched.is_empty() && self.watched.contains(&address)
    }
}

impl Debugger<'_> {
    pub(super) fn advance(&mut self, goal: Goal) -> Event {
        let watched =
            self.points.values().filter_map(Point::address).filter(|_| goal.heeds_points).collect();
        let mut lookout = Lookout { watched, calls: goal.calls };
        while self.machine.state.steps < goal.steps {
            if self.interrupt.load(Ordering::Relaxed) {
                return Event::Interrupted;
            }
            let state = &mut self.machine.state;
            self.history.record(state);
            let before = state.steps;
            self.machine.interpreter.run(
                state,
                goal.steps.min(state.limits.steps).min(before + SLICE_STEPS),
                &mut lookout,
            );
            if state.steps == before
                && let Some(event) = self.single_step(goal)
            {
                return event;
            }
            if let Some(breakpoint) = self.breakpoint_here().filter(|_| goal.heeds_points) {
                return breakpoint;
            }
        }
        Event::Arrived
    }

    fn single_step(&mut self, goal: Goal) -> Option<Event> {
        let write = self.watched_write().filter(|_| goal.heeds_points);
        let written = write.map(|(number, address)| Event::Written {
            number,
            address,
            old: self.heap_word(address),
        });
        match self.machine.state.step() {
            // The debugger stays before a halt, so that every step it has counted can be replayed.
            Err(Stop::Halt) => {
                self.machine.state.steps -= 1;
                Some(Event::Stopped(Stop::Halt))
            }
            Err(stop) => Some(Event::Stopped(stop)),
            Ok(()) => {
                written.or((self.machine.state.calls.len() < goal.calls).then_some(Event::Arrived))
            }
        }
    }

    pub(super) fn breakpoint_here(&self) -> Option<Event> {
        let here =
            self.points.iter().find(|it| it.1.instructions().contains(&self.machine.state.pc));
        here.map(|(&number, _)| Event::Breakpoint(number))
    }

    /// The watchpoint and address that the next instruction writes, if it writes one.
    fn watched_write(&self) -> Option<(usize, Word)> {
        let address = match (self.machine.opcode(), self.machine.state.stack()) {
            (Opcode::Store, &[.., address, _]) | (Opcode::Getc | Opcode::Getn, &[.., address]) => {
                address
            }
            _ => return None,
        };
        self.points.iter().find(|it| it.1.address() == Some(address)).map(|it| (*it.0, address))
    }

    /// Goes back to step number `steps`, or as near as history reaches.
    pub(super) fn rewind(&mut self, steps: u64) -> Event {
        let reachable = steps.max(self.history.start().unwrap_or(u64::MAX));
        match self.restore(reachable) {
            Ok(_) => match self.advance(Goal { steps: reachable, calls: 0, heeds_points: false }) {
                Event::Arrived if reachable > steps => Event::StartOfHistory,
                event => event,
            },
            Err(event) => event,
        }
    }

    /// Goes back to the last breakpoint or watched write, by replaying ever earlier stretches.
    pub(super) fn reverse_continue(&mut self) -> Event {
        let now = self.machine.state.steps;
        let mut end = if self.points.is_empty() { 0 } else { now };
        while Some(end) > self.history.start().or(Some(now)) {
            let search =
                self.restore(end - 1).and_then(|start| Ok((start, self.last_event_before(end)?)));
            match search {
                Ok((start, None)) => end = start,
                Ok((_, Some((steps, event)))) => {
                    return match self.rewind(steps) {
                        Event::Arrived => event,
                        other => other,
                    };
                }
                Err(event) => return event,
            }
        }
        match self.rewind(0) {
            Event::Arrived => Event::StartOfHistory,
            event => event,
        }
    }

    fn last_event_before(&mut self, end: u64) -> Result<Option<(u64, Event)>, Event> {
        let mut last = None;
        while self.machine.state.steps < end {
            last = self.breakpoint_here().map(|event| (self.machine.state.steps, event)).or(last);
            match self.advance(Goal { steps: end, ..Goal::END }) {
                Event::Written { number, address, .. } => {
                    last = Some((
                        self.machine.state.steps - 1,
                        Event::AboutToWrite { number, address },
                    ));
                }
                Event::Breakpoint(_) | Event::Arrived => {}
                event => return Err(event),
            }
        }
        Ok(last)
    }

    /// Restores the last snapshot at or before `steps`, and gives its step.
    fn restore(&mut self, steps: u64) -> Result<u64, Event> {
        let snapshot = self.history.before(steps).ok_or(Event::StartOfHistory)?;
        self.machine
            .state
            .restore(snapshot)
            .map_err(|error| Event::Stopped(Stop::Output(error)))?;
        self.retranslate();
        Ok(self.machine.state.steps)
    }

    /// Translated blocks depend on the breakpoints, and hold the words of big literals.
    pub(super) fn retranslate(&mut self) {
        let pauses = self.points.values().flat_map(Point::instructions).copied();
        self.machine.interpreter = Interpreter::new(self.machine.state.program, pauses);
    }
}
