//! The buffers of dead numbers, kept for the next results while they are still in the cache.

use vv_limbs::Limb;

/// Any more is given back to the allocator.
const MOST_LIMBS: usize = 512 << 10;
/// Capacities have this many significant bits and one more, so at most an eighth is wasted.
const PRECISION: u32 = 3;

#[derive(Default)]
pub(super) struct Buffers {
    /// By their capacity's class, each with the newest last.
    spare: Vec<Vec<Vec<Limb>>>,
    limbs: usize,
}

/// A copy of the machine needs no spare buffers.
impl Clone for Buffers {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Buffers {
    /// `len` limbs with any contents, and room for a carry.
    pub(super) fn take(&mut self, len: usize) -> Vec<Limb> {
        let capacity = (len | (granule(len + 1).max(4) - 1)) + 1;
        let spare = self.spare.get_mut(class(capacity)).and_then(Vec::pop);
        self.limbs -= spare.as_ref().map_or(0, Vec::capacity);
        let mut buffer = spare.unwrap_or_else(|| Vec::with_capacity(capacity));
        buffer.resize(len, 0);
        buffer
    }

    pub(super) fn copy(&mut self, limbs: &[Limb]) -> Vec<Limb> {
        let mut buffer = self.take(limbs.len());
        buffer.copy_from_slice(limbs);
        buffer
    }

    pub(super) fn collect(&mut self, limbs: impl ExactSizeIterator<Item = Limb>) -> Vec<Limb> {
        let mut buffer = self.take(limbs.len());
        buffer.iter_mut().zip(limbs).for_each(|(slot, limb)| *slot = limb);
        buffer
    }

    pub(super) fn give(&mut self, buffer: Vec<Limb>) {
        if buffer.capacity() == 0 || self.limbs + buffer.capacity() > MOST_LIMBS {
            return;
        }
        let class = class(buffer.capacity());
        if self.spare.len() <= class {
            self.spare.resize_with(class + 1, Vec::new);
        }
        self.limbs += buffer.capacity();
        self.spare[class].push(buffer);
    }

    /// The same limbs, in a buffer that is little larger than the budget takes it to be.
    pub(super) fn fitted(&mut self, buffer: Vec<Limb>) -> Vec<Limb> {
        if buffer.capacity() <= buffer.len() + buffer.len() / 4 + 5 {
            return buffer;
        }
        let fitted = self.copy(&buffer);
        self.give(buffer);
        fitted
    }

    /// Frees them all if they are many, so that sizes which are no longer used do not keep the room.
    pub(super) fn thin(&mut self) {
        if self.limbs > MOST_LIMBS / 2 {
            self.spare.iter_mut().for_each(Vec::clear);
            self.limbs = 0;
        }
    }
}

fn granule(capacity: usize) -> usize {
    1 << capacity.ilog2().saturating_sub(PRECISION)
}

fn class(capacity: usize) -> usize {
    let granule = granule(capacity);
    ((granule.ilog2() as usize) << PRECISION) + (capacity >> granule.ilog2())
}
