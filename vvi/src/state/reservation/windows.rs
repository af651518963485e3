//! The system charges each committed page against its memory, whether or not it is ever touched.
//! The methods do what those for Unix do.
#![allow(unsafe_code)]

use std::ops::Range;
use std::{io, ptr};

use windows_sys::Win32::System::Memory::{
    MEM_COMMIT, MEM_RELEASE, MEM_RESERVE, PAGE_NOACCESS, PAGE_READWRITE, VirtualAlloc, VirtualFree,
};

pub(crate) struct Reservation {
    start: *mut u8,
    len: usize,
}

impl Reservation {
    pub(crate) fn new(len: usize) -> io::Result<Self> {
        // SAFETY: the system chooses addresses that nothing else has.
        let start = unsafe { VirtualAlloc(ptr::null(), len, MEM_RESERVE, PAGE_NOACCESS) };
        if start.is_null() {
            return Err(io::Error::last_os_error());
        }
        Ok(Self { start: start.cast(), len })
    }

    #[inline]
    pub(crate) fn start(&self) -> *mut u8 {
        self.start
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn commit(&mut self, bytes: Range<usize>) -> io::Result<()> {
        assert!(bytes.end <= self.len);
        let start = self.start.wrapping_add(bytes.start).cast();
        // SAFETY: the pages are ours, and those that are committed already keep their content.
        let first = unsafe { VirtualAlloc(start, bytes.len(), MEM_COMMIT, PAGE_READWRITE) };
        if first.is_null() { Err(io::Error::last_os_error()) } else { Ok(()) }
    }

    /// A page that is not committed is a guard already.
    pub(crate) fn forbid(&mut self, _bytes: Range<usize>) -> io::Result<()> {
        Ok(())
    }

    pub(crate) fn expect_dense_use(&self, _bytes: Range<usize>) {}
}

impl Drop for Reservation {
    fn drop(&mut self) {
        // SAFETY: this is the address that the system gave, and every borrow of it has ended.
        unsafe { VirtualFree(self.start.cast(), 0, MEM_RELEASE) };
    }
}
