//! Asks for huge pages under large allocations. Page faults otherwise take a quarter of the time of
//! a program that is large and short.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

const HUGE_PAGE: usize = 2 << 20;

#[global_allocator]
static ALLOCATOR: Advising = Advising;

struct Advising;

/// Covers only huge pages that lie wholly inside the block, so none of them is wasted on its ends.
fn advise(block: *mut u8, len: usize) -> *mut u8 {
    let (start, end) = (block.addr().next_multiple_of(HUGE_PAGE), block.addr() + len);
    if !block.is_null() && start + HUGE_PAGE <= end {
        let len = (end - start) / HUGE_PAGE * HUGE_PAGE;
        // SAFETY: these are whole pages of a live block, and the advice changes none of their bytes.
        unsafe { libc::madvise(block.with_addr(start).cast(), len, libc::MADV_HUGEPAGE) };
    }
    block
}

// SAFETY: every call goes to the system's allocator unchanged, and its answer comes back unchanged.
// Zeroed blocks get no advice, since they are often sparse; nor do those that grow, since the
// advice would split the mapping that the system wants to move whole.
unsafe impl GlobalAlloc for Advising {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        advise(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, len: usize) -> *mut u8 {
        // SAFETY: as above.
        unsafe { System.realloc(block, layout, len) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}
