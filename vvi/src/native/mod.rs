//! Native code for hot regions.
//!
//! The interpreter starts every run, and counts its blocks. The region around a hot one is
//! compiled at once, in about the time that interpreting it a hundred times would take. Native
//! code handles only what has been seen to happen. At anything else it leaves, and the state is
//! rebuilt, so it needs no faults of its own.

mod asm;
mod convention;
mod emit;
mod ledger;
mod pinning;
mod plan;
mod policy;
mod run;
mod service;
mod table;
mod tuning;
mod units;
mod workspace;

use self::convention::{Convention, Pins};
use self::ledger::Departure;
use self::pinning::Pinning;
use self::policy::Policy;
use self::run::{Exit, Installed, Refusal};
pub(crate) use self::tuning::Tuning;
pub(crate) use self::workspace::workspace_words;
use crate::interp::{BlockId, Interpreter, Observer};
use crate::state::{Engine, Hint, State, Statistics, Stop};

/// No block is longer, so the interpreter always gets somewhere with this many steps.
const LEAST_STEPS: u64 = 256;

pub(crate) struct Native {
    tuning: Tuning,
    counts_steps: bool,
    policy: Policy,
    pinning: Pinning,
    /// `None` until something is hot.
    installed: Option<Installed>,
    /// Whether the system has refused executable memory.
    is_forbidden: bool,
    native_steps: u64,
}

/// Pauses the interpreter each time that a block has run another so many times.
struct Thermometer {
    mask: u64,
    has_tripped: bool,
}

impl Observer for Thermometer {
    #[inline]
    fn pauses_block(&mut self, runs: u64) -> bool {
        if runs & self.mask == 0 {
            std::hint::cold_path();
            self.has_tripped = true;
            return true;
        }
        false
    }
}

impl Native {
    pub(crate) fn new(engine: Engine, counts_steps: bool) -> Self {
        Self::tuned(Tuning::of(engine), counts_steps)
    }

    pub(crate) fn tuned(tuning: Tuning, counts_steps: bool) -> Self {
        let (policy, pinning) = (Policy::new(tuning, counts_steps), Pinning::new(tuning));
        Self {
            tuning,
            counts_steps,
            policy,
            pinning,
            installed: None,
            is_forbidden: false,
            native_steps: 0,
        }
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let Policy { regions, total_size, .. } = self.policy;
        Statistics { regions, instructions: total_size, native_steps: self.native_steps }
    }

    pub(crate) fn run(
        &mut self,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> Result<(), Stop> {
        while !self.is_forbidden {
            if self.policy.is_eager() && interpreter.starts_block(state.pc) {
                let block = interpreter.block_for(state.pc);
                if !interpreter.is_pause_at(state.pc) && !self.policy.is_root(block) {
                    self.compile(block, state, interpreter);
                }
            }
            if !self.run_native(state, interpreter) {
                self.interpret(state, interpreter)?;
            }
        }
        interpreter.run_to_end(state)
    }

    /// Runs native code if there is any here. Returns whether there may be more where it stopped;
    /// if not, the interpreter has to make progress first.
    fn run_native(&mut self, state: &mut State<'_>, interpreter: &mut Interpreter) -> bool {
        if !interpreter.is_pause_at(state.pc) {
            return false;
        }
        let pins = self.pins();
        self.adopt(pins, state, interpreter);
        let before = state.steps;
        let exit = self.installed.as_mut().and_then(|it| it.run(state, interpreter));
        let Some(Exit { root, departure, alias }) = exit else { return false };
        self.native_steps += state.steps - before;
        match departure {
            Departure::Depth => state.services.hints[state.pc].add(Hint::Depth),
            Departure::Sign => state.services.hints[state.pc].add(Hint::Negative),
            Departure::Awkward(len) => {
                let covered = &mut state.services.hints[state.pc..][..len as usize];
                covered.iter_mut().for_each(|it| it.add(Hint::Awkward));
            }
            _ => {}
        }
        if let Some(address) = alias {
            if let Some(pins) =
                self.pinning.note_alias(address, &self.pins(), self.policy.live_size)
            {
                self.adopt(pins, state, interpreter);
            }
        } else if let Some(root) = root
            && self.policy.note_exit(root, departure == Departure::Edge)
        {
            self.compile(root, state, interpreter);
        }
        matches!(departure, Departure::Edge | Departure::Uncompiled)
    }

    fn interpret(
        &mut self,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> Result<(), Stop> {
        let before = state.steps;
        let until =
            if self.policy.is_eager() { before.saturating_add(LEAST_STEPS) } else { u64::MAX };
        let mut thermometer = Thermometer { mask: self.tuning.hot_runs - 1, has_tripped: false };
        interpreter.run(state, until.min(state.limits.steps), &mut thermometer);
        if !thermometer.has_tripped {
            return if state.steps == before { state.step() } else { Ok(()) };
        }
        if state.steps >= self.tuning.warm_up_steps || self.installed.is_some() {
            let mut roots = self.policy.roots_for(interpreter.block_for(state.pc));
            roots.any(|root| self.compile(root, state, interpreter));
        }
        Ok(())
    }

    /// Returns whether there is new code.
    fn compile(
        &mut self,
        root: BlockId,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> bool {
        let Some(region) = self.policy.plan(root, state, interpreter) else { return false };
        let pins = self.pinning.choose(&region, &self.pins(), state);
        self.adopt(pins, state, interpreter);
        let Some(installed) = self.installed.as_mut() else { return false };
        let mut outcome = installed.add(&region, state, interpreter);
        if matches!(outcome, Err(Refusal::Full)) {
            installed.restart(installed.convention.clone(), state, interpreter);
            self.policy.forget_regions();
            outcome = installed.add(&region, state, interpreter);
        }
        if matches!(outcome, Err(Refusal::Forbidden)) {
            installed.restart(installed.convention.clone(), state, interpreter);
            self.is_forbidden = true;
        }
        let has_code = outcome.is_ok();
        self.policy.record(&region, outcome.into_iter().flatten());
        has_code
    }

    fn pins(&self) -> Pins {
        self.installed.as_ref().map(|it| it.convention.pins.clone()).unwrap_or_default()
    }

    /// Drops all code if it has other pins, or takes every word to be small when that is untrue.
    fn adopt(&mut self, pins: Pins, state: &mut State<'_>, interpreter: &mut Interpreter) {
        let has_big_numbers = state.services.memory.numbers.has_had_any();
        let convention = Convention {
            dialect: state.dialect(),
            counts_steps: self.counts_steps,
            has_big_numbers,
            recurses_deeply: self.installed.as_ref().is_some_and(Installed::has_unwound_far),
            stack_room: state.arena.stack_room(),
            pins,
        };
        match &mut self.installed {
            Some(installed) if installed.convention == convention => {}
            Some(installed) => {
                installed.restart(convention, state, interpreter);
                self.policy.forget_regions();
            }
            None => {
                self.installed = Installed::new(convention, self.tuning, state);
                self.is_forbidden = self.installed.is_none();
            }
        }
    }
}
