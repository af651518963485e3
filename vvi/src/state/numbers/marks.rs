//! Finds the entries that the machine's words still point to.

use super::handle;
use crate::state::word::Word;

pub(super) struct Marks {
    pub(super) wide: Entries,
    pub(super) huge: Entries,
    /// How many have been looked at.
    pub(super) words: usize,
}

/// A bit for each entry of a table.
pub(super) struct Entries(Vec<u64>);

impl Marks {
    /// For tables of these lengths.
    pub(super) fn new(wide: usize, huge: usize) -> Self {
        let [wide, huge] = [wide, huge].map(|len| Entries(vec![0; len.div_ceil(64)]));
        Self { wide, huge, words: 0 }
    }

    #[inline]
    pub(super) fn add(&mut self, word: Word) {
        self.words += 1;
        if word & 1 != 0 {
            let entries = if handle::is_huge(word) { &mut self.huge } else { &mut self.wide };
            entries.0[handle::entry(word) / 64] |= 1 << (handle::entry(word) % 64);
        }
    }

    /// Most of a large heap is small words, which are passed over in groups.
    pub(super) fn add_all(&mut self, words: &[Word]) {
        let (groups, rest) = words.as_chunks::<16>();
        for group in groups {
            match group.iter().fold(0, |any, word| any | word) & 1 {
                0 => self.words += group.len(),
                _ => group.iter().for_each(|&it| self.add(it)),
            }
        }
        rest.iter().for_each(|&it| self.add(it));
    }
}

impl Entries {
    pub(super) fn has(&self, entry: usize) -> bool {
        self.0[entry / 64] >> (entry % 64) & 1 != 0
    }

    pub(super) fn in_order(&self) -> impl Iterator<Item = usize> {
        let groups = self.0.iter().enumerate().filter(|it| *it.1 != 0);
        groups.flat_map(|(group, _)| group * 64..(group + 1) * 64).filter(|&it| self.has(it))
    }
}
