//! Where [`Wide`] values live. They are written one after another into runs of free entries, so
//! making one costs a store, and freeing one costs nothing.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::handle;
use super::wide::Wide;
use crate::state::word::Word;

/// An entry, in a table that has just doubled.
pub(super) const ENTRY_BYTES: usize = 2 * size_of::<u128>();
const LONGEST_RUN: usize = 1024;

#[derive(Clone)]
pub(super) struct WideTable {
    /// The first is no number's: it is read for a small word, in place of a branch.
    entries: Vec<u128>,
    /// The free entries that the budget has been charged for.
    pub(super) run: Range<usize>,
    /// Of the entries, for native code. It is right after [`Self::expose`] and [`Self::prepare`].
    pub(super) address: usize,
    /// The others, lowest last.
    free: Vec<Range<usize>>,
}

impl Default for WideTable {
    fn default() -> Self {
        Self { entries: vec![0], run: 0..0, address: 0, free: Vec::new() }
    }
}

impl WideTable {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn expose(&mut self) {
        self.address = self.entries.as_mut_ptr().expose_provenance();
    }

    /// The value of any word that is not huge.
    #[inline(always)]
    pub(super) fn value(&self, word: Word) -> Option<Wide> {
        if handle::is_huge(word) {
            return None;
        }
        let is_big = word & 1 != 0;
        let entry = *self.entries.get(select_unpredictable(is_big, handle::entry(word), 0))?;
        let bits = select_unpredictable(is_big, entry, i128::from(word >> 1).cast_unsigned());
        Some(Wide { is_negative: word < 0, bits })
    }

    /// The word for `value`, unless the run is used up.
    #[inline(always)]
    pub(super) fn word(&mut self, value: Wide) -> Option<Word> {
        let entry = self.run.start;
        *self.entries.get_mut(entry).filter(|_| entry < self.run.end)? = value.bits;
        self.run.start += usize::from(!value.is_small());
        let (small, big) = ((value.bits as Word) << 1, handle::of_wide(value.is_negative, entry));
        Some(select_unpredictable(value.is_small(), small, big))
    }

    /// Starts a run if the last is used up, and gives its cost. That is within `room`, unless it
    /// is for one entry.
    pub(super) fn prepare(&mut self, room: usize) -> usize {
        if !self.run.is_empty() {
            return 0;
        }
        let most = (room / ENTRY_BYTES).clamp(1, LONGEST_RUN);
        let free = self.free.pop().unwrap_or_else(|| {
            let end = self.entries.len();
            self.entries.resize(end + most, 0);
            end..end + most
        });
        self.expose();
        self.run = free.start..free.end.min(free.start + most);
        self.free.extend(Some(self.run.end..free.end).filter(|it| !it.is_empty()));
        self.run.len() * ENTRY_BYTES
    }

    /// Frees all entries but the `live` ones, which are in order. Gives what those cost.
    pub(super) fn keep(&mut self, live: impl Iterator<Item = usize>) -> usize {
        let in_use =
            self.free.first().filter(|it| it.end == self.len()).map_or(self.len(), |it| it.start);
        (self.run, self.free) = (0..0, Vec::new());
        let (mut next, mut count) = (1, 0);
        for entry in live {
            self.free.extend((next < entry).then_some(next..entry));
            (next, count) = (entry + 1, count + 1);
        }
        // What a whole round did not need goes back to the allocator.
        self.entries.truncate(in_use);
        self.entries.shrink_to(2 * in_use);
        self.free.extend((next < in_use).then_some(next..in_use));
        self.free.reverse();
        count * ENTRY_BYTES
    }
}
