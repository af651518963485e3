//! The heap words at small addresses outside the flat heap.
//!
//! This is a hash table with linear probing, and not the standard one, because native code
//! searches it too and so has to know its layout.

use super::word::Word;

/// Any odd number with well-mixed bits would do.
pub(crate) const HASH_FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;
/// Addresses that differ only in these bits start their searches side by side, so that an array
/// or a record shares cache lines.
pub(crate) const NEIGHBOUR_BITS: Word = 0b1110;
/// In slots. It is odd, so that a search meets every slot, and steps over a group of neighbours.
pub(crate) const SEARCH_STEP: usize = 9;
const LEAST_SLOTS: usize = 256;

/// An address plus one, and its word. Small addresses are even, so only a free slot has key 0.
#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Slot {
    pub(crate) key: Word,
    pub(crate) word: Word,
}

#[derive(Clone)]
pub(crate) struct FarWords {
    /// A power of two of them, of which at least half are free, so that every search ends.
    slots: Vec<Slot>,
    len: usize,
}

impl Default for FarWords {
    fn default() -> Self {
        Self { slots: vec![Slot { key: 0, word: 0 }], len: 0 }
    }
}

impl FarWords {
    pub(crate) fn get(&self, address: Word) -> Option<Word> {
        self.find(address).ok().map(|index| self.slots[index].word)
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, address: Word) -> Option<&mut Word> {
        self.find(address).ok().map(|index| &mut self.slots[index].word)
    }

    /// Whether one more word would make the slots move.
    pub(crate) fn is_full(&self) -> bool {
        (self.len + 1) * 2 > self.slots.len()
    }

    /// Sets the word at a small address, unless the system refuses the memory.
    pub(crate) fn insert(&mut self, address: Word, word: Word) -> Option<()> {
        if self.is_full() {
            let slots = bytemuck::try_zeroed_vec(LEAST_SLOTS.max(self.slots.len() * 2)).ok()?;
            let old = std::mem::replace(self, Self { slots, len: 0 });
            old.taken().for_each(|slot| self.place(slot.key ^ 1, slot.word));
        }
        self.place(address, word);
        Some(())
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &Word> {
        self.taken().map(|slot| &slot.word)
    }

    /// Each address with its word, in no order.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (Word, Word)> {
        self.taken().map(|slot| (slot.key ^ 1, slot.word))
    }

    /// For native code. They stay where they are until a word is inserted in a full table.
    pub(crate) fn slots_mut(&mut self) -> &mut [Slot] {
        &mut self.slots
    }

    fn taken(&self) -> impl Iterator<Item = &Slot> {
        self.slots.iter().filter(|slot| slot.key != 0)
    }

    fn place(&mut self, address: Word, word: Word) {
        let found = self.find(address);
        let (Ok(index) | Err(index)) = found;
        self.len += usize::from(found.is_err());
        self.slots[index] = Slot { key: address ^ 1, word };
    }

    /// The slot of `address`, or else the free one that it would take. No handle is ever found.
    #[inline]
    fn find(&self, address: Word) -> Result<usize, usize> {
        let mut index = hash(address) as usize / size_of::<Slot>();
        loop {
            index &= self.slots.len() - 1;
            match self.slots[index].key {
                0 => return Err(index),
                key if key == address ^ 1 => return Ok(index),
                _ => index += SEARCH_STEP,
            }
        }
    }
}

/// Once masked, the offset in bytes of the slot where a search starts. Both halves of the product
/// are used, and twice, so that no stride of addresses piles up in one place.
#[inline]
pub(crate) fn hash(address: Word) -> u64 {
    let fold = |bits: u64| {
        let product = u128::from(bits) * u128::from(HASH_FACTOR);
        product as u64 ^ (product >> 64) as u64
    };
    let neighbour = (address & NEIGHBOUR_BITS) << 3;
    fold(fold((address & !NEIGHBOUR_BITS).cast_unsigned())) ^ neighbour.cast_unsigned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_stride_is_spread_out_and_found_again() {
        let powers = (1..50).map(|bits| 1 << bits);
        for stride in powers.chain([6, 2000, 2 * 7919, 2 * 832_040, -2, -1 << 33]) {
            let (mut far, addresses) = (FarWords::default(), (0..4000).map(|it| it * stride));
            addresses.clone().for_each(|address| far.insert(address, !address).unwrap());
            assert!(addresses.clone().all(|address| far.get(address) == Some(!address)));
            assert_eq!((far.words().count(), far.get(-stride)), (4000, None));
            let len = far.slots.len();
            let keys: Vec<Word> =
                (0..len).map(|it| far.slots[it * SEARCH_STEP % len].key).collect();
            let longest = keys.split(|key| *key == 0).map(<[Word]>::len).max();
            assert!(longest < Some(100), "{longest:?} in a row at stride {stride}");
        }
    }
}
