//! Stands where `native` would, in a build without that feature: the interpreter runs alone.

use vv_isa::Program;

use crate::Engine;
use crate::fault::Stop;
use crate::interp::Interpreter;
use crate::state::State;

pub(crate) struct Native;

impl Native {
    pub(crate) fn new(_engine: Engine, _counts_steps: bool) -> Self {
        Self
    }

    pub(crate) fn compiled(&self) -> (usize, usize) {
        (0, 0)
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
