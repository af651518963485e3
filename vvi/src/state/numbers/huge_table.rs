//! Where the magnitudes of more than 128 bits live.

use vv_limbs::{self as limbs, Limb};

use super::buffers::Buffers;

/// A table entry and an allocator's header.
pub(super) const OVERHEAD_BYTES: usize = 64;

#[derive(Clone, Default)]
pub(super) struct HugeTable {
    /// A free one is empty.
    entries: Vec<Vec<Limb>>,
    free: Vec<usize>,
    pub(super) bytes: usize,
}

impl HugeTable {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn get(&self, entry: usize) -> &[Limb] {
        &self.entries[entry]
    }

    pub(super) fn insert(&mut self, limbs: Vec<Limb>) -> usize {
        self.bytes += bytes_of(&limbs);
        let entry = self.free.pop().unwrap_or_else(|| {
            self.entries.push(Vec::new());
            self.entries.len() - 1
        });
        self.entries[entry] = limbs;
        entry
    }

    pub(super) fn remove(&mut self, entry: usize) -> Vec<Limb> {
        let limbs = std::mem::take(&mut self.entries[entry]);
        assert!(!limbs.is_empty(), "a number dies once");
        self.bytes -= bytes_of(&limbs);
        self.free.push(entry);
        limbs
    }

    pub(super) fn keep(&mut self, is_live: impl Fn(usize) -> bool, buffers: &mut Buffers) {
        buffers.thin();
        for entry in 0..self.len() {
            if !is_live(entry) && !self.entries[entry].is_empty() {
                buffers.give(self.remove(entry));
            }
        }
        let len = self.entries.iter().rposition(|it| !it.is_empty()).map_or(0, |last| last + 1);
        self.entries.truncate(len);
        self.free.clear();
        self.free.extend((0..len).rev().filter(|&it| !is_live(it)));
    }
}

pub(super) fn bytes_of(limbs: &[Limb]) -> usize {
    limbs::bit_len(limbs) / 8 + OVERHEAD_BYTES
}
