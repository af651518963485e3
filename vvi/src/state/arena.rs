//! One mapping for the stack and the flat part of the heap, paid for only where it is touched.
//!
//! ```text
//! | pad | stack | workspace | heap |
//! ```
//!
//! Native code reaches all of it from one register, which points at heap word 0.

use std::io;
use std::ops::Range;

use memmap2::{MmapMut, MmapOptions};

use crate::word::Word;

/// Words under the stack. Engines keep the top words in registers even when there are fewer.
pub(crate) const STACK_PAD: usize = 16;

pub(crate) struct Arena {
    mapping: MmapMut,
    pub(crate) layout: Layout,
}

/// Where the parts start, in words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) workspace: usize,
    pub(crate) heap: usize,
}

impl Arena {
    /// Sizes are in words. The workspace is native code's own.
    pub(crate) fn new(stack: usize, workspace: usize, heap: usize) -> io::Result<Self> {
        // Heap words then share no cache line with the workspace, and huge pages can back them.
        const PAGE_WORDS: usize = 512;
        let stack_end = STACK_PAD + stack;
        let layout = Layout {
            workspace: stack_end,
            heap: (stack_end + workspace).next_multiple_of(PAGE_WORDS),
        };
        let bytes = (layout.heap + heap).saturating_mul(size_of::<Word>());
        Ok(Self { mapping: MmapOptions::new().len(bytes).no_reserve_swap().map_anon()?, layout })
    }

    pub(crate) fn words(&self) -> &[Word] {
        bytemuck::cast_slice(&self.mapping)
    }

    pub(crate) fn words_mut(&mut self) -> &mut [Word] {
        bytemuck::cast_slice_mut(&mut self.mapping)
    }

    /// The padded stack, and the first `heap_len` words of the heap.
    #[inline]
    pub(crate) fn split(&mut self, heap_len: usize) -> (&mut [Word], &mut [Word]) {
        let layout = self.layout;
        let (below, heap) = self.words_mut().split_at_mut(layout.heap);
        (&mut below[..layout.workspace], &mut heap[..heap_len])
    }

    /// Asks for huge pages under heap words that are about to be filled: page faults would
    /// otherwise take most of the time of a program with a large array.
    #[cfg(target_os = "linux")]
    pub(crate) fn expect_dense_use(&self, heap: Range<usize>) {
        let (start, len) =
            ((self.layout.heap + heap.start) * size_of::<Word>(), heap.len() * size_of::<Word>());
        // Only speed depends on it.
        let _ = self.mapping.advise_range(memmap2::Advice::HugePage, start, len);
    }

    #[cfg(not(target_os = "linux"))]
    pub(crate) fn expect_dense_use(&self, _heap: Range<usize>) {}
}
