//! A machine with a program in it: what a host or a tool runs.

use std::io::{Read, Write};
use std::sync::Arc;

use dashu_int::IBig;
use vv_isa::{Opcode, Program};

use crate::interp::Interpreter;
use crate::native::{Native, workspace_words};
use crate::report::Error;
use crate::state::{Engine, Options, PendingOutput, State, Statistics, Stop};

/// One run of a program.
pub struct Machine<'a> {
    pub(crate) state: State<'a>,
    pub(crate) interpreter: Interpreter,
    /// `None` if the interpreter is to run alone.
    pub(crate) native: Option<Native>,
}

impl<'a> Machine<'a> {
    /// A machine at the program's first instruction. It buffers both `input` and `output`.
    pub fn new(
        program: &'a Program,
        options: &Options,
        input: impl Read + 'a,
        output: impl Write + 'a,
    ) -> Result<Self, Error> {
        let state = State::new(program, options, workspace_words(program), input, output);
        let mut state = state.map_err(Error::Memory)?;
        if let Some(seed) = options.seed {
            state.sow(seed).map_err(|cause| state.explain(cause.into()))?;
        }
        Ok(Self {
            state,
            interpreter: Interpreter::new(program, std::iter::empty()),
            native: (options.engine != Engine::Interp)
                .then(|| Native::new(options.engine, options.max_steps.is_some())),
        })
    }

    /// Runs until the program halts or fails, and flushes its output.
    pub fn run(&mut self) -> Result<(), Error> {
        let ending = match &mut self.native {
            Some(native) => native.run(&mut self.state, &mut self.interpreter),
            None => self.interpreter.run_to_end(&mut self.state),
        };
        self.finish(ending)
    }

    /// The instructions executed. Native code counts its own only under [`Options::max_steps`].
    pub fn steps(&self) -> u64 {
        self.state.steps
    }

    /// The stack, bottom first.
    pub fn stack(&self) -> Vec<IBig> {
        self.state.stack().iter().map(|&word| self.state.value(word)).collect()
    }

    /// The word at a heap address, or 0 if there is no such address.
    pub fn heap(&self, address: i64) -> IBig {
        self.state.peek(&address.into())
    }

    /// A handle by which another thread can flush the output while the machine runs.
    #[doc(hidden)]
    pub fn pending_output(&self) -> Arc<PendingOutput> {
        Arc::clone(&self.state.services.output.pending)
    }

    /// What native code has done so far.
    #[doc(hidden)]
    pub fn statistics(&self) -> Statistics {
        self.native.as_ref().map(Native::statistics).unwrap_or_default()
    }

    /// Flushes the output, and puts a stop into words.
    pub(crate) fn finish(&mut self, ending: Result<(), Stop>) -> Result<(), Error> {
        let flushed = self.state.services.output.flush().map_err(Error::Output);
        match ending {
            Ok(()) | Err(Stop::Halt) => flushed,
            Err(stop) => flushed.and(Err(self.state.explain(stop))),
        }
    }

    /// The next instruction's opcode.
    pub(crate) fn opcode(&self) -> Opcode {
        self.state.program.code()[self.state.pc].opcode
    }
}
