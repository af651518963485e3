//! The hooks through which others watch the interpreter.

use crate::state::word::Word;

/// What a tool wants to know while the interpreter runs. A plain run passes `()` and pays nothing.
pub(crate) trait Observer {
    /// The call at `pc` was step number `steps`.
    fn called(&mut self, _pc: usize, _steps: u64) {}

    /// A return was step number `steps`.
    fn returned(&mut self, _steps: u64) {}

    /// Whether to pause before a block that has been reached so many times.
    fn pauses_block(&mut self, _runs: u64) -> bool {
        false
    }

    /// Whether to pause before a return at this depth of calls.
    fn pauses_return(&self, _calls: usize) -> bool {
        false
    }

    /// Whether to pause before a write to `address`.
    fn pauses_write(&self, _address: Word) -> bool {
        false
    }
}

impl Observer for () {}
