//! The system supplies each page when it is first touched.
#![allow(unsafe_code)]

use std::io;
use std::ops::Range;

use memmap2::{MmapOptions, MmapRaw};

pub(crate) struct Reservation(MmapRaw);

impl Reservation {
    pub(crate) fn new(len: usize) -> io::Result<Self> {
        Ok(Self(MmapOptions::new().len(len).no_reserve_swap().map_anon()?.into()))
    }

    #[inline]
    pub(crate) fn start(&self) -> *mut u8 {
        self.0.as_mut_ptr()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Must come before the first use of these bytes, which are then zeros.
    pub(crate) fn commit(&mut self, _bytes: Range<usize>) -> io::Result<()> {
        Ok(())
    }

    /// Makes a guard of whole pages that will never be committed.
    pub(crate) fn forbid(&mut self, bytes: Range<usize>) -> io::Result<()> {
        assert!(bytes.end <= self.len());
        let start = self.start().wrapping_add(bytes.start);
        // SAFETY: these are pages of our own mapping, and nothing uses what is not committed.
        unsafe { region::protect(start, bytes.len(), region::Protection::NONE) }
            .map_err(io::Error::other)
    }

    /// Asks for huge pages, where there are any. Only speed depends on it.
    pub(crate) fn expect_dense_use(&self, _bytes: Range<usize>) {
        #[cfg(target_os = "linux")]
        let _ = self.0.advise_range(memmap2::Advice::HugePage, _bytes.start, _bytes.len());
    }
}
