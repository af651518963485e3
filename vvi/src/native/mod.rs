//! Native code for hot regions, made with Cranelift.
//!
//! The interpreter starts every run. Every so often it is sampled, and the region around it is
//! compiled on another thread while it goes on. Native code handles only what has been seen to
//! happen. At anything else it writes the state back and leaves, so it needs no faults of its own.

mod compiler;
mod depth;
mod emit;
mod entry;
mod planner;
mod policy;
mod region;
mod routine;
mod tuning;
mod units;
mod workspace;

use self::compiler::Compiler;
use self::entry::Installed;
use self::policy::Policy;
use self::region::Departure;
pub(crate) use self::tuning::Tuning;
pub(crate) use self::workspace::workspace_words;
use crate::Engine;
use crate::fault::Stop;
use crate::interp::Interpreter;
use crate::state::{Hint, State};

/// What leaving native code costs, in interpreted steps.
const EXIT_STEPS: u64 = 32;
/// No block is longer, so the interpreter always gets somewhere with this many steps.
const LEAST_STEPS: u64 = 256;

pub(crate) struct Native {
    tuning: Tuning,
    policy: Policy,
    compiler: Compiler,
    installed: Installed,
    steps_to_sample: u64,
    compiled: (usize, usize),
}

impl Native {
    pub(crate) fn new(engine: Engine, counts_steps: bool) -> Self {
        Self::tuned(Tuning::of(engine), counts_steps)
    }

    pub(crate) fn tuned(tuning: Tuning, counts_steps: bool) -> Self {
        Self {
            tuning,
            policy: Policy::new(tuning),
            compiler: Compiler::default(),
            installed: Installed::new(counts_steps),
            steps_to_sample: tuning.warm_up_steps,
            compiled: (0, 0),
        }
    }

    /// How many regions, of how many instructions in all, have been compiled.
    pub(crate) fn compiled(&self) -> (usize, usize) {
        self.compiled
    }

    pub(crate) fn run(
        &mut self,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> Result<(), Stop> {
        loop {
            self.drop_outdated(state, interpreter);
            if self.policy.is_eager() {
                self.compile(state, interpreter);
            }
            if self.run_native(state, interpreter) {
                continue;
            }
            let before = state.steps;
            let allowed = if self.policy.is_eager() {
                LEAST_STEPS
            } else {
                self.steps_to_sample + LEAST_STEPS
            };
            interpreter.run(state, state.limits.steps.min(before.saturating_add(allowed)), &mut ());
            if state.steps == before {
                state.step()?;
            }
            self.spend(state.steps - before, state, interpreter);
        }
    }

    /// Runs native code if there is any here. Returns whether there may be more where it stopped;
    /// if not, the interpreter has to make progress first.
    fn run_native(&mut self, state: &mut State<'_>, interpreter: &mut Interpreter) -> bool {
        let Some((root, departure)) = self.installed.run(state, interpreter) else { return false };
        if departure == Departure::Depth {
            state.services.hints[state.pc].add(Hint::Depth);
        }
        if !matches!(departure, Departure::Return | Departure::Uncompiled) {
            self.policy.note_exit(root);
        }
        self.steps_to_sample = self.steps_to_sample.saturating_sub(EXIT_STEPS);
        matches!(departure, Departure::Edge | Departure::Return) && self.steps_to_sample > 0
    }

    fn spend(&mut self, steps: u64, state: &mut State<'_>, interpreter: &mut Interpreter) {
        self.steps_to_sample = self.steps_to_sample.saturating_sub(steps);
        if self.steps_to_sample == 0 && interpreter.starts_block(state.pc) {
            self.steps_to_sample = self.tuning.sample_steps;
            self.compile(state, interpreter);
        }
    }

    /// Takes in finished code, and orders more if the compiler is free.
    fn compile(&mut self, state: &mut State<'_>, interpreter: &mut Interpreter) {
        let waits = self.tuning.waits || self.policy.is_eager();
        self.install(false, state, interpreter);
        if self.compiler.is_ready() {
            let regions = self.policy.choose(state, interpreter);
            // Planning may have met the first big literal.
            if !regions.is_empty() && !self.drop_outdated(state, interpreter) {
                self.compiler.order(regions, self.installed.target(state));
                self.install(waits, state, interpreter);
            }
        }
    }

    fn drop_outdated(&mut self, state: &mut State<'_>, interpreter: &mut Interpreter) -> bool {
        let has_dropped = self.installed.drop_outdated(state, interpreter);
        if has_dropped {
            self.policy.forget_regions();
        }
        has_dropped
    }

    fn install(&mut self, waits: bool, state: &mut State<'_>, interpreter: &mut Interpreter) {
        if let Some(batch) = self.compiler.collect(waits) {
            self.compiled = (self.compiled.0 + batch.entries.len(), self.compiled.1 + batch.size);
            self.installed.add(batch, state, interpreter);
        }
    }
}
