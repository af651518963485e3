//! The hooks through which others watch the interpreter.

use vv_isa::Dialect;

use crate::state::word::{self, Word};

/// The small words of a running machine.
pub(crate) struct View<'a> {
    pub(super) dialect: Dialect,
    pub(super) stack: &'a [Word],
    pub(super) heap: &'a [Word],
}

impl View<'_> {
    #[inline]
    pub(crate) fn heap(&self, address: i64) -> Option<i64> {
        word::decode(self.dialect, *self.heap.get(usize::try_from(address).ok()?)?)
    }

    #[inline]
    pub(crate) fn stack(&self, below: i64) -> Option<i64> {
        word::decode(self.dialect, *self.stack.iter().rev().nth(below.try_into().ok()?)?)
    }
}

/// What a tool wants to know while the interpreter runs. A plain run passes `()` and pays nothing.
pub(crate) trait Observer {
    /// Whether [`Self::passes`] is worth asking.
    const MAY_PASS: bool = false;

    /// The call at `pc` was step number `steps`.
    fn called(&mut self, _pc: usize, _steps: u64) {}

    /// A return was step number `steps`.
    fn returned(&mut self, _steps: u64) {}

    /// Whether to pause before a block that has been reached so many times.
    fn pauses_block(&mut self, _runs: u64) -> bool {
        false
    }

    /// Whether to go on through the pause at `pc`.
    #[inline]
    fn passes(&self, _pc: usize, _view: &View<'_>) -> bool {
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
