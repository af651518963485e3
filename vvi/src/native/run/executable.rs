//! Memory for code. No page of it can be both written and executed.
#![allow(unsafe_code)]

use memmap2::{MmapOptions, MmapRaw};
use region::Protection;

use super::instruction_cache;

/// Code starts at a cache line, so that its loops can be aligned.
const ALIGNMENT: usize = 64;

pub(super) struct Executable {
    memory: MmapRaw,
    len: usize,
}

impl Executable {
    pub(super) fn new(capacity: usize) -> Option<Self> {
        let memory = MmapOptions::new().len(capacity).no_reserve_swap().map_anon().ok()?;
        Some(Self { memory: memory.into(), len: 0 })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The address of the next code to be appended.
    pub(super) fn end(&self) -> usize {
        self.memory.as_ptr().expose_provenance() + self.len
    }

    pub(super) fn has_room_for(&self, code: &[u8]) -> bool {
        self.len + code.len() <= self.memory.len()
    }

    /// If the system refuses, none of the earlier code may be run again either.
    pub(super) fn append(&mut self, code: &[u8]) -> region::Result<()> {
        assert!(self.has_room_for(code));
        let start = self.memory.as_mut_ptr().wrapping_add(self.len);
        // SAFETY: the bytes lie inside our own mapping, to which there is no reference, and no
        // code in it runs while `self` is borrowed exclusively.
        unsafe {
            region::protect(start, code.len(), Protection::READ_WRITE)?;
            start.copy_from_nonoverlapping(code.as_ptr(), code.len());
            region::protect(start, code.len(), Protection::READ_EXECUTE)?;
            instruction_cache::flush(std::slice::from_raw_parts(start, code.len()));
        }
        self.len = (self.len + code.len()).next_multiple_of(ALIGNMENT);
        Ok(())
    }

    /// Gives up the code from `len` on.
    pub(super) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }
}
