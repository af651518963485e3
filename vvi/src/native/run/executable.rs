//! Memory for code. No page of it can be both written and executed.
//!
//! That is also why macOS needs no `MAP_JIT` here, as long as the command is not signed with the
//! hardened runtime. If it is, the system refuses the code, and the interpreter does all the work.
#![allow(unsafe_code)]

use std::io;

use region::Protection;

use super::instruction_cache;
use crate::state::Reservation;

/// Code starts at a cache line, so that its loops can be aligned.
const ALIGNMENT: usize = 64;

pub(super) struct Executable {
    memory: Reservation,
    len: usize,
}

impl Executable {
    pub(super) fn new(capacity: usize) -> Option<Self> {
        Some(Self { memory: Reservation::new(capacity).ok()?, len: 0 })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The address of the next code to be appended.
    pub(super) fn end(&self) -> usize {
        self.memory.start().expose_provenance() + self.len
    }

    pub(super) fn has_room_for(&self, code: &[u8]) -> bool {
        self.len + code.len() <= self.memory.len()
    }

    /// If the system refuses, none of the earlier code may be run again either.
    pub(super) fn append(&mut self, code: &[u8]) -> io::Result<()> {
        assert!(self.has_room_for(code));
        self.memory.commit(self.len..self.len + code.len())?;
        let start = self.memory.start().wrapping_add(self.len);
        // SAFETY: the bytes lie inside our own mapping, to which there is no reference, and no
        // code in it runs while `self` is borrowed exclusively.
        unsafe {
            region::protect(start, code.len(), Protection::READ_WRITE).map_err(io::Error::other)?;
            start.copy_from_nonoverlapping(code.as_ptr(), code.len());
            region::protect(start, code.len(), Protection::READ_EXECUTE)
                .map_err(io::Error::other)?;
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
