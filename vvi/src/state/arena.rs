//! The stack and the flat part of the heap, paid for only where they are touched.
//!
//! ```text
//! | guard | pad, stack | guard | workspace | guard | heap | guard |
//! ```
//!
//! Native code reaches all of it from one register, which points at heap word 0.

use std::io;
use std::ops::Range;

use super::mapping::Mapping;
use super::word::Word;

/// Words under the stack. Engines keep the top words in registers even when there are fewer.
pub(crate) const STACK_PAD: usize = 16;

const STACK: usize = 0;
const WORKSPACE: usize = 1;
const HEAP: usize = 2;

/// Windows charges for room that is never touched. Elsewhere the stack has all of its room from the
/// start, since native code is compiled again whenever the room grows.
const FIRST_STACK_WORDS_ON_WINDOWS: usize = 1 << 16;

pub(crate) struct Arena {
    mapping: Mapping<3>,
    /// With the pad.
    stack_len: usize,
}

impl Arena {
    /// Sizes are in words, and are the most that each may take. The workspace is native code's own.
    pub(crate) fn new(stack: usize, workspace: usize, heap: usize) -> io::Result<Self> {
        let mapping = Mapping::new([STACK_PAD + stack, workspace, heap])?;
        let mut arena = Self { mapping, stack_len: 0 };
        let room = if cfg!(windows) { stack.min(FIRST_STACK_WORDS_ON_WINDOWS) } else { stack };
        arena.grow_stack(room)?;
        arena.mapping.grow(WORKSPACE, workspace)?;
        Ok(arena)
    }

    /// The words that the stack can hold without growing.
    #[inline]
    pub(crate) fn stack_room(&self) -> usize {
        self.stack_len - STACK_PAD
    }

    pub(crate) fn grow_stack(&mut self, room: usize) -> io::Result<()> {
        self.mapping.grow(STACK, STACK_PAD + room)?;
        self.stack_len = STACK_PAD + room;
        Ok(())
    }

    pub(crate) fn grow_heap(&mut self, len: usize) -> io::Result<()> {
        self.mapping.grow(HEAP, len)
    }

    /// All the room for the stack, with the pad.
    #[inline]
    pub(crate) fn stack(&self) -> &[Word] {
        &self.mapping.part(STACK)[..self.stack_len]
    }

    #[inline]
    pub(crate) fn heap(&self) -> &[Word] {
        self.mapping.part(HEAP)
    }

    /// The padded stack, and the first `heap_len` words of the heap.
    #[inline]
    pub(crate) fn split(&mut self, heap_len: usize) -> (&mut [Word], &mut [Word]) {
        let [stack, _, heap] = self.mapping.parts_mut();
        (&mut stack[..self.stack_len], &mut heap[..heap_len])
    }

    /// The padded stack, the workspace, and the heap as far as it has grown.
    #[inline]
    pub(crate) fn parts(&mut self) -> (&mut [Word], &mut [Word], &mut [Word]) {
        let [stack, workspace, heap] = self.mapping.parts_mut();
        (&mut stack[..self.stack_len], workspace, heap)
    }

    /// It ends one guard below heap word 0.
    #[inline]
    pub(crate) fn workspace(&mut self) -> &mut [Word] {
        self.parts().1
    }

    /// Heap word 0, for native code.
    #[cfg(feature = "native")]
    pub(crate) fn base(&mut self) -> *mut Word {
        self.mapping.word(self.mapping.start(HEAP))
    }

    /// The stack pointer when the stack is empty and when it is full, in bytes from heap word 0.
    #[cfg(feature = "native")]
    pub(crate) fn stack_pointers(&self) -> Range<i64> {
        let below_heap = self.mapping.start(HEAP) - self.mapping.start(STACK);
        let pointer = |words: usize| -(((below_heap - words) * size_of::<Word>()) as i64);
        pointer(STACK_PAD)..pointer(self.stack_len)
    }

    /// Asks for huge pages under heap words that are about to be filled: page faults would
    /// otherwise take most of the time of a program with a large array.
    pub(crate) fn expect_dense_use(&self, heap: Range<usize>) {
        self.mapping.expect_dense_use(HEAP, heap);
    }
}
