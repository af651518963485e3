//! What all the code that is in use at one time agrees on.
//!
//! Code is entered, called and returned from with the top word in [`TOP`], the others in memory,
//! the stack pointer exact, and each pinned heap word in its register.

use arrayvec::ArrayVec;
use vv_isa::Dialect;

use super::asm::{Register, VALUES};
use crate::state::word::{self, Word};

pub(crate) const TOP: Register = VALUES[0];
/// More would leave the stack too few registers on x86-64.
pub(crate) const MOST_PINS: usize = 6;

/// The addresses of the heap words that live in registers. They reach memory only when native
/// code is left, so no computed address may be at or below the highest of them.
pub(crate) type Pins = ArrayVec<Word, MOST_PINS>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Convention {
    pub(crate) dialect: Dialect,
    pub(crate) counts_steps: bool,
    /// If not, no word is checked for being a handle.
    pub(crate) has_big_numbers: bool,
    /// Whether calls nest far deeper than the processor remembers where they return to.
    pub(crate) recurses_deeply: bool,
    /// The words that the checks of the stack's depth allow.
    pub(crate) stack_room: usize,
    pub(crate) pins: Pins,
}

impl Convention {
    /// The register that holds the steps that may still be taken.
    pub(crate) fn fuel(&self) -> Option<Register> {
        VALUES.last().copied().filter(|_| self.counts_steps)
    }

    /// The registers for words, with the homes of the pinned ones last.
    pub(crate) fn values(&self) -> &'static [Register] {
        &VALUES[..VALUES.len() - usize::from(self.counts_steps)]
    }

    pub(crate) fn homes(&self) -> &'static [Register] {
        &self.values()[self.values().len() - self.pins.len()..]
    }

    /// The registers that are no pinned word's home.
    pub(crate) fn unpinned(&self) -> &'static [Register] {
        &self.values()[..self.values().len() - self.pins.len()]
    }

    /// The lowest address that may be computed.
    pub(crate) fn floor(&self) -> Word {
        self.pins.iter().max().map_or(0, |highest| highest + (1 << word::shift(self.dialect)))
    }
}
