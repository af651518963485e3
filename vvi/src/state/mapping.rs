//! One lazy mapping, cut into parts with a guard before, between and after them. Nothing may read
//! or write a guard, so a slip in native code's checks would end the process and change nothing.
#![allow(unsafe_code)]

use std::io;
use std::ops::Range;

use super::reservation::Reservation;
use super::word::Word;

/// A whole number of pages on every system.
pub(crate) const GUARD_WORDS: usize = (64 << 10) / size_of::<Word>();

pub(super) struct Mapping<const N: usize> {
    memory: Reservation,
    /// What is committed of each, in words and in order. They lie inside `memory`.
    parts: [Range<usize>; N],
    /// Where the guard after each part starts.
    guards: [usize; N],
}

impl<const N: usize> Mapping<N> {
    /// Empty parts that can grow to at least these lengths, in words.
    pub(super) fn new(lens: [usize; N]) -> io::Result<Self> {
        let mut end = 0usize;
        let rooms = lens.map(|len| {
            let start = end.saturating_add(GUARD_WORDS);
            end = start.saturating_add(len.div_ceil(GUARD_WORDS).saturating_mul(GUARD_WORDS));
            start..end
        });
        let len = end.checked_add(GUARD_WORDS).and_then(|it| it.checked_mul(size_of::<Word>()));
        let mut memory = Reservation::new(len.ok_or(io::ErrorKind::OutOfMemory)?)?;
        let guards = rooms.each_ref().map(|it| it.end);
        for guard in guards.into_iter().chain([0]) {
            memory.forbid(bytes(guard..guard + GUARD_WORDS))?;
        }
        Ok(Self { memory, parts: rooms.map(|it| it.start..it.start), guards })
    }

    /// Lengthens a part with zeros, to at least `len` words or else to its guard.
    pub(super) fn grow(&mut self, index: usize, len: usize) -> io::Result<()> {
        let part = &mut self.parts[index];
        let end = (part.start + len.next_multiple_of(GUARD_WORDS)).min(self.guards[index]);
        if end > part.end {
            self.memory.commit(bytes(part.end..end))?;
            part.end = end;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn part(&self, index: usize) -> &[Word] {
        let part = &self.parts[index];
        // SAFETY: the part is committed and aligned, any bits are a word, and `self` is borrowed.
        unsafe { std::slice::from_raw_parts(self.word(part.start), part.len()) }
    }

    #[inline]
    pub(super) fn parts_mut(&mut self) -> [&mut [Word]; N] {
        // SAFETY: as in `part`. The borrow is exclusive, and no two parts overlap.
        let slice = |it: &Range<usize>| unsafe {
            std::slice::from_raw_parts_mut(self.word(it.start), it.len())
        };
        self.parts.each_ref().map(slice)
    }

    /// In words from the start of the mapping.
    pub(super) fn start(&self, index: usize) -> usize {
        self.parts[index].start
    }

    /// A pointer through which all of the parts may be reached.
    #[inline]
    pub(super) fn word(&self, index: usize) -> *mut Word {
        self.memory.start().cast::<Word>().wrapping_add(index)
    }

    /// Asks for huge pages under some words of a part.
    pub(super) fn expect_dense_use(&self, index: usize, words: Range<usize>) {
        let start = self.start(index);
        self.memory.expect_dense_use(bytes(start + words.start..start + words.end));
    }
}

fn bytes(words: Range<usize>) -> Range<usize> {
    words.start * size_of::<Word>()..words.end * size_of::<Word>()
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    /// What the system says may be done with the word at `index`, such as `rw`.
    fn access(mapping: &Mapping<2>, index: usize) -> String {
        let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
        let covering = maps.lines().find_map(|line| {
            let (range, rest) = line.split_once(' ')?;
            let (from, to) = range.split_once('-')?;
            let [from, to] = [from, to].map(|it| usize::from_str_radix(it, 16).unwrap());
            (from..to).contains(&mapping.word(index).addr()).then(|| rest[..2].to_owned())
        });
        covering.unwrap()
    }

    #[test]
    fn every_part_has_a_guard_on_each_side() {
        let mut mapping = Mapping::new([1, 3 * GUARD_WORDS]).unwrap();
        (0..2).for_each(|index| mapping.grow(index, 9 * GUARD_WORDS).unwrap());
        for Range { start, end } in mapping.parts.clone() {
            let edges =
                [start - GUARD_WORDS, start - 1, start, end - 1, end, end + GUARD_WORDS - 1];
            assert_eq!(edges.map(|it| access(&mapping, it)), ["--", "--", "rw", "rw", "--", "--"]);
        }
    }

    #[test]
    fn a_size_that_overflows_is_refused() {
        assert!(Mapping::new([usize::MAX / 8, 1]).is_err());
    }
}
