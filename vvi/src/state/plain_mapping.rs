//! Stands where `mapping` would, in a build without native code: safe Rust needs no guards, and
//! the allocator's zeros are lazy wherever memory can be.

use std::io;
use std::ops::Range;

use super::word::Word;

pub(crate) const GUARD_WORDS: usize = 0;

pub(super) struct Mapping<const N: usize>([Vec<Word>; N]);

impl<const N: usize> Mapping<N> {
    pub(super) fn new(lens: [usize; N]) -> io::Result<Self> {
        let mut parts = [const { Vec::new() }; N];
        for (part, len) in parts.iter_mut().zip(lens) {
            *part = bytemuck::try_zeroed_vec(len).map_err(|()| io::ErrorKind::OutOfMemory)?;
        }
        Ok(Self(parts))
    }

    pub(super) fn grow(&mut self, _index: usize, _len: usize) -> io::Result<()> {
        Ok(())
    }

    #[inline]
    pub(super) fn part(&self, index: usize) -> &[Word] {
        &self.0[index]
    }

    #[inline]
    pub(super) fn parts_mut(&mut self) -> [&mut [Word]; N] {
        self.0.each_mut().map(Vec::as_mut_slice)
    }

    pub(super) fn expect_dense_use(&self, _index: usize, _words: Range<usize>) {}
}
