//! Native code's own words, which end one guard below heap word 0.
//!
//! ```text
//! | native stack | tables | entries | fields |
//! ```

use std::ops::Range;

use vv_isa::Program;

use super::asm::{Address, FRAME_WORDS, HEAP, Register};
use crate::interp::{BlockId, most_cases};
use crate::state::GUARD_WORDS;
use crate::state::word::Word;

/// The native calls that may be open at once. A deeper one leaves native code, which moves their
/// return addresses to the machine's own stack of calls, and then enters afresh.
pub(crate) const MOST_FRAMES: usize = 1 << 13;
/// Below the last frame, for the handlers of signals.
const SIGNAL_WORDS: usize = 8 << 10;
const NATIVE_STACK_WORDS: usize = MOST_FRAMES * FRAME_WORDS + SIGNAL_WORDS;
pub(crate) const SPARE_WORDS: usize = 68;
const FIELD_WORDS: usize = 10 + Register::COUNT + SPARE_WORDS;
/// Keeps the workspace within reach of an instruction's offset, however large the program.
const MOST_TABLE_WORDS: usize = 1 << 22;

#[derive(Clone, Copy)]
pub(crate) enum Field {
    /// The flat heap's length, as a word.
    HeapBound,
    /// The same, less the addresses up to the last pinned one.
    HeapSpan,
    /// The lowest that the native stack's pointer may be at a call.
    NativeStackLimit,
    NativeStack,
    HostStack,
    /// The address of the machine's services.
    Services,
    /// The address of the first slot for far words.
    FarSlots,
    /// The offset of the last, which is also a mask for offsets.
    FarMask,
    /// The code to start at.
    Start,
    /// Where a register is kept while the host runs.
    Register(Register),
    /// Holds nothing from one instruction of the program to the next.
    Spare(usize),
    /// The address of the code that starts at a block.
    Entry(BlockId),
}

/// One word of the workspace, by its distance from the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot(usize);

impl From<Field> for Slot {
    #[inline]
    fn from(field: Field) -> Self {
        Self(match field {
            Field::HeapBound => 1,
            Field::HeapSpan => 2,
            Field::NativeStackLimit => 3,
            Field::NativeStack => 4,
            Field::HostStack => 5,
            Field::Services => 6,
            Field::FarSlots => 7,
            Field::FarMask => 8,
            Field::Start => 9,
            Field::Register(register) => 10 + register.index(),
            Field::Spare(number) => 10 + Register::COUNT + number,
            Field::Entry(block) => FIELD_WORDS + block.index(),
        })
    }
}

impl Field {
    pub(crate) fn address(self) -> Address {
        Slot::from(self).address()
    }
}

impl Slot {
    pub(crate) fn address(self) -> Address {
        let bytes = i32::try_from((GUARD_WORDS + self.0) * size_of::<Word>());
        Address::at(HEAP, -bytes.expect("the limit on program text bounds the workspace"))
    }

    /// The slot that is `count` words higher in memory.
    pub(crate) fn after(self, count: usize) -> Self {
        Self(self.0 - count)
    }

    #[inline]
    pub(crate) fn of(self, workspace: &mut [Word]) -> &mut Word {
        &mut workspace[workspace.len() - self.0]
    }
}

/// Hands out the room for the tables of switches.
pub(crate) struct TableRoom(Range<usize>);

impl TableRoom {
    pub(crate) fn new(program: &Program) -> Self {
        // A block can start at each instruction, and just past the last.
        let start = FIELD_WORDS + program.code().len() + 1;
        // A row takes two words, and as much again is for tables that have been replaced.
        Self(start..start + (4 * most_cases(program)).min(MOST_TABLE_WORDS))
    }

    /// The lowest slot of `len` that nothing else has.
    pub(crate) fn take(&mut self, len: usize) -> Option<Slot> {
        self.0.start = self.0.start.checked_add(len).filter(|it| *it <= self.0.end)?;
        Some(Slot(self.0.start))
    }
}

/// The words of the native stack, which grows down towards a guard.
#[inline]
pub(crate) fn native_stack(workspace: &mut [Word]) -> &mut [Word] {
    &mut workspace[..NATIVE_STACK_WORDS]
}

pub(crate) fn workspace_words(program: &Program) -> usize {
    NATIVE_STACK_WORDS + TableRoom::new(program).0.end
}
