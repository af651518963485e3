//! Moves the machine forwards and backwards to the next thing of interest.

use std::sync::atomic::Ordering;

use vv_isa::Opcode;

use super::expression::Expression;
use super::lines::standing;
use super::query::Query;
use super::{Debugger, Point};
use crate::interp::{Interpreter, Observer, View};
use crate::report::is_own;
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
    /// Arrives at the start of any line.
    pub(super) heeds_lines: bool,
}

impl Goal {
    pub(super) const END: Self =
        Self { steps: u64::MAX, calls: 0, heeds_points: true, heeds_lines: false };
}

/// What to go back to, besides a breakpoint or a watched write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Landmark {
    None,
    /// A call that was made at this depth.
    Call(usize),
    /// The start of a line, within so many calls.
    Line(usize),
}

struct Lookout {
    watched: Vec<Word>,
    calls: usize,
    /// The breakpoints that are heeded, by instruction.
    breaks: Vec<(usize, Option<Expression>)>,
    heeds_lines: bool,
    depth: usize,
    /// A depth, and the last step at which a call was about to be made there.
    last_call: (usize, Option<u64>),
}

impl Observer for Lookout {
    const MAY_PASS: bool = true;

    #[inline]
    fn passes(&self, pc: usize, view: &View<'_>) -> bool {
        let is_false = |it: &Expression| it.quick_value(view) == Some(0);
        !self.heeds_lines
            && self.breaks.iter().all(|it| it.0 != pc || it.1.as_ref().is_some_and(is_false))
    }

    #[inline]
    fn called(&mut self, _: usize, steps: u64) {
        if self.depth == self.last_call.0 {
            self.last_call.1 = Some(steps - 1);
        }
        self.depth += 1;
    }

    #[inline]
    fn returned(&mut self, _: u64) {
        self.depth -= 1;
    }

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
        self.advance_with(goal, &mut self.lookout(goal))
    }

    fn lookout(&self, goal: Goal) -> Lookout {
        let points = || self.points.values().filter(|_| goal.heeds_points);
        let quick = |point: &Point| match point.condition()? {
            Query::Machine(expression) => Some(expression.clone()),
            Query::Python(_) => None,
        };
        let breaks =
            points().flat_map(|it| it.instructions().iter().map(move |&pc| (pc, quick(it))));
        let (watched, breaks) = (points().filter_map(Point::address).collect(), breaks.collect());
        Lookout {
            watched,
            calls: goal.calls,
            breaks,
            heeds_lines: goal.heeds_lines,
            depth: 0,
            last_call: (usize::MAX, None),
        }
    }

    fn advance_with(&mut self, goal: Goal, lookout: &mut Lookout) -> Event {
        let mut event = None;
        let start = self.machine.state.steps;
        loop {
            let next_edit = match self.history.redo(&mut self.machine.state) {
                Ok(steps) => steps,
                Err(cause) => return Event::Stopped(cause.into()),
            };
            if self.machine.state.steps > start {
                event = event.or_else(|| self.breakpoint_here().filter(|_| goal.heeds_points));
                event = event.or((goal.heeds_lines && self.is_at_line()).then_some(Event::Arrived));
            }
            if let Some(event) =
                event.or((self.machine.state.steps >= goal.steps).then_some(Event::Arrived))
            {
                return event;
            } else if self.interrupt.load(Ordering::Relaxed) {
                return Event::Interrupted;
            }
            let state = &mut self.machine.state;
            self.history.record(state);
            let (before, depth) = (state.steps, state.calls.len());
            lookout.depth = depth;
            let until = goal.steps.min(state.limits.steps).min(before + SLICE_STEPS).min(next_edit);
            self.machine.interpreter.run(state, until, lookout);
            event = (state.steps == before).then(|| self.single_step(goal)).flatten();
            if self.machine.state.calls.len() > lookout.depth {
                lookout.called(0, self.machine.state.steps);
            }
        }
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
        let state = &self.machine.state;
        // A condition that cannot be worked out stops the program, so that the user can see why.
        let holds = |it: &Query| self.holds(it).unwrap_or(true);
        let here = self.points.iter().find(|it| {
            it.1.instructions().contains(&state.pc) && it.1.condition().is_none_or(holds)
        });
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
        // The support's code puts back a caller's variables, which is no assignment. Nor is
        // clearing one, which leaves it without a value.
        let state = &self.machine.state;
        let assigns = || is_own(state.program, state.pc) && self.value_at(address).is_some();
        let watches = |point: &Point| matches!(point, Point::Watch(it, name) if *it == address && (name.is_none() || assigns()));
        self.points.iter().find(|it| watches(it.1)).map(|it| (*it.0, address))
    }

    /// Goes back to step number `steps`, or as near as history reaches.
    pub(super) fn rewind(&mut self, steps: u64) -> Event {
        let reachable = steps.max(self.history.start().unwrap_or(u64::MAX));
        match self.restore(reachable) {
            Ok(_) => {
                match self.advance(Goal { steps: reachable, heeds_points: false, ..Goal::END }) {
                    Event::Arrived if reachable > steps => Event::StartOfHistory,
                    event => event,
                }
            }
            Err(event) => event,
        }
    }

    /// Goes back to the last breakpoint or watched write before step `now`, or to the last `landmark`,
    /// by replaying ever earlier stretches.
    pub(super) fn search_back(&mut self, now: u64, landmark: Landmark) -> Event {
        let mut end = if self.points.is_empty() && landmark == Landmark::None { 0 } else { now };
        while Some(end) > self.history.start().or(Some(now)) {
            let search = self
                .restore(end - 1)
                .and_then(|start| Ok((start, self.last_event_before(end, now, landmark)?)));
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

    /// The search began at step `began`.
    fn last_event_before(
        &mut self,
        end: u64,
        began: u64,
        landmark: Landmark,
    ) -> Result<Option<(u64, Event)>, Event> {
        let goal =
            Goal { steps: end, heeds_lines: matches!(landmark, Landmark::Line(_)), ..Goal::END };
        let (mut last, mut line, mut lookout) = (None, None, self.lookout(goal));
        if let Landmark::Call(depth) = landmark {
            lookout.last_call.0 = depth;
        }
        self.history.redo(&mut self.machine.state).map_err(|cause| Event::Stopped(cause.into()))?;
        while self.machine.state.steps < end {
            let (steps, now) = (self.machine.state.steps, standing(&self.machine.state));
            if matches!(landmark, Landmark::Line(deepest) if now.1 <= deepest)
                && self.is_at_line()
                && line.replace(now) != Some(now)
            {
                last = Some((steps, Event::Arrived));
            }
            last = self.breakpoint_here().map(|event| (steps, event)).or(last);
            match self.advance_with(goal, &mut lookout) {
                // A variable of Python has two words, which agree only after the write.
                event @ Event::Written { number, .. }
                    if matches!(self.points[&number], Point::Watch(_, Some(_))) =>
                {
                    let steps = self.machine.state.steps;
                    last = (steps < began).then_some((steps, event)).or(last);
                }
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
        let call = lookout.last_call.1.map(|steps| (steps, Event::Arrived));
        Ok(call.into_iter().chain(last).max_by_key(|it| it.0))
    }

    /// Restores the last snapshot at or before `steps`, and gives its step.
    pub(super) fn restore(&mut self, steps: u64) -> Result<u64, Event> {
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
        let pauses =
            self.points.values().flat_map(Point::instructions).chain(&self.lines.starts).copied();
        self.machine.interpreter = Interpreter::new(self.machine.state.program, pauses);
    }
}
