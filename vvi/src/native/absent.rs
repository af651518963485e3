//! Stands where `native` would, without that feature or on another processor: the interpreter runs alone.

use vv_isa::Program;

use crate::interp::Interpreter;
use crate::state::{Engine, State, Statistics, Stop};

pub(crate) struct Native;

impl Native {
    pub(crate) fn new(_engine: Engine, _counts_steps: bool) -> Self {
        Self
    }

    pub(crate) fn statistics(&self) -> Statistics {
        Statistics::default()
    }

    pub(crate) fn run(
        &mut self,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> Result<(), Stop> {
        interpreter.run_to_end(state)
    }
}

pub(crate) fn workspace_words(_program: &Program) -> usize {
    0
}
