//! Native code's own words, which lie one guard below heap word 0 and count downwards.

use vv_isa::Program;

use crate::interp::BlockId;
use crate::state::GUARD_WORDS;

/// The most of the thread's stack that native frames take. Deeper recursion leaves native code,
/// which moves its return addresses to the machine's own stack, and then enters afresh.
pub(super) const NATIVE_STACK_BYTES: usize = 256 << 10;
/// A return address and a frame pointer.
pub(super) const LEAST_FRAME_BYTES: usize = 16;
/// Every frame that fits, and the one that found no room.
const TRAIL_WORDS: usize = NATIVE_STACK_BYTES / LEAST_FRAME_BYTES + 2;
const FIXED_WORDS: usize = 9;

#[derive(Clone, Copy)]
pub(super) enum Field {
    /// The flat heap's length, as a word.
    HeapBound,
    /// The steps that may still be taken, if they are counted.
    Fuel,
    /// The lowest that the processor's stack pointer may go.
    NativeStackLimit,
    /// The machine's stack pointer when native code has returned.
    StackPointer,
    /// The address of the machine's services.
    Services,
    /// The address of the first slot for far words.
    FarSlots,
    /// The offset of the last, which is also a mask for offsets.
    FarMask,
    TrailLen,
    /// The sites that native frames were at when they left, innermost first.
    Trail(usize),
    /// The address of the code that starts at a block, or 0.
    Entry(BlockId),
}

impl Field {
    fn words_from_end(self) -> usize {
        match self {
            Self::HeapBound => 1,
            Self::Fuel => 2,
            Self::NativeStackLimit => 3,
            Self::StackPointer => 4,
            Self::Services => 5,
            Self::FarSlots => 6,
            Self::FarMask => 7,
            Self::TrailLen => 8,
            Self::Trail(index) => FIXED_WORDS + index,
            Self::Entry(block) => FIXED_WORDS + TRAIL_WORDS + block.index(),
        }
    }

    /// In bytes from heap word 0.
    pub(super) fn offset(self) -> i32 {
        let bytes = (GUARD_WORDS + self.words_from_end()) * size_of::<crate::word::Word>();
        -i32::try_from(bytes).expect("the limit on program text bounds the workspace")
    }

    /// In a workspace of `len` words.
    pub(super) fn index(self, len: usize) -> usize {
        len - self.words_from_end()
    }
}

/// A block can start at each instruction, and just past the last.
pub(crate) fn workspace_words(program: &Program) -> usize {
    FIXED_WORDS + TRAIL_WORDS + program.code().len() + 1
}
