//! The heap beyond its flat part, big numbers, and the one budget that they all share.
//!
//! Low addresses are an array in the arena, which grows in steps as it is used. Whitespace's
//! other addresses are kept in hash tables, a word at a time.

use dashu_int::IBig;
use rustc_hash::FxHashMap;
use vv_isa::{Dialect, Opcode};

use super::arena::Arena;
use super::far::FarWords;
use super::limits::Limits;
use super::numbers::{self, Dead, Numbers};
use super::stop::Cause;
use super::word::{self, Word};

const FIRST_FLAT_WORDS: usize = 1024;
/// An entry of a hash table that has just doubled.
const FAR_WORD_BYTES: usize = 64;

#[derive(Clone)]
pub(crate) struct Memory {
    dialect: Dialect,
    limits: Limits,
    allows_negative: bool,
    /// The heap words that are in the arena.
    pub(crate) flat_len: usize,
    /// The array stops short of this, so that no word ever has to move.
    flat_ceiling: usize,
    pub(crate) far: FarWords,
    at_big_addresses: FxHashMap<IBig, Word>,
    far_bytes: usize,
    pub(crate) numbers: Numbers,
}

impl Memory {
    pub(crate) fn new(dialect: Dialect, limits: Limits, allows_negative: bool) -> Self {
        let flat_ceiling = limits.memory / size_of::<Word>();
        Self {
            dialect,
            limits,
            allows_negative: allows_negative && dialect == Dialect::Ws,
            flat_len: FIRST_FLAT_WORDS.min(flat_ceiling / 4),
            flat_ceiling,
            far: FarWords::default(),
            at_big_addresses: FxHashMap::default(),
            far_bytes: 0,
            numbers: Numbers::default(),
        }
    }

    pub(crate) fn value(&self, word: Word) -> IBig {
        word::decode(self.dialect, word).map_or_else(|| self.numbers.value(word), IBig::from)
    }

    /// The word for a number that was read or given. In VVhitespace it fits.
    pub(crate) fn word(&mut self, value: &IBig) -> Result<Word, Cause> {
        if let Some(small) = word::small(self.dialect, value) {
            return Ok(small);
        }
        self.afford_number(numbers::bytes_of(value))?;
        Ok(self.numbers.word(value, self.room()))
    }

    /// `a operator b`, where [`word::apply`] has declined.
    pub(crate) fn apply(
        &mut self,
        operator: Opcode,
        [a, b]: [Word; 2],
        dead: Dead,
    ) -> Result<Word, Cause> {
        if b == 0 && matches!(operator, Opcode::Div | Opcode::Mod) {
            return Err(Cause::DivisionByZero);
        }
        self.afford_number(self.numbers.result_bytes(operator, a, b))?;
        Ok(self.numbers.apply(operator, [a, b], dead, self.room()))
    }

    /// Pays for more entries in the table of wide values, unless only a single step may do that.
    #[cfg(feature = "native")]
    pub(crate) fn prepare_wide(&mut self) -> Option<()> {
        self.numbers.prepare_wide(self.room())
    }

    /// The length that the array should grow to for `address`, if that is where it belongs.
    /// Whitespace cannot give it the whole budget for one stray address.
    #[inline]
    pub(crate) fn flat_len_for(&self, address: Word) -> Option<usize> {
        let index = word::index(self.dialect, address);
        if index >= self.flat_ceiling {
            return None;
        }
        let doubled = (index + 1).next_power_of_two();
        let is_cheap =
            self.dialect == Dialect::Vv || doubled * size_of::<Word>() <= self.limits.memory / 4;
        let len = if is_cheap { doubled } else { self.flat_len + self.flat_len / 8 + 1 };
        (index < len).then_some(len.min(self.flat_ceiling))
    }

    #[inline]
    pub(crate) fn is_far(&self, address: Word) -> bool {
        word::index(self.dialect, address) >= self.flat_len && self.flat_len_for(address).is_none()
    }

    pub(crate) fn grow_flat(&mut self, len: usize, arena: &mut Arena) -> Result<(), Cause> {
        self.afford((len - self.flat_len) * size_of::<Word>())?;
        arena.grow_heap(len).map_err(|_| Cause::MemoryLimit)?;
        self.flat_len = len;
        Ok(())
    }

    /// The word at an address outside the array.
    #[inline]
    pub(crate) fn load_far(&self, address: Word) -> Result<Word, Cause> {
        self.check_far(address)?;
        if word::is_big(self.dialect, address) {
            return Ok(self.load_at_big(&self.value(address)));
        }
        Ok(self.far.get(address).unwrap_or(0))
    }

    #[cold]
    pub(crate) fn load_at_big(&self, address: &IBig) -> Word {
        self.at_big_addresses.get(address).copied().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn store_far(&mut self, address: Word, value: Word) -> Result<(), Cause> {
        self.check_far(address)?;
        if word::is_big(self.dialect, address) {
            return self.store_at_big(self.value(address), value);
        }
        if let Some(word) = self.far.get_mut(address) {
            *word = value;
            return Ok(());
        }
        self.afford(FAR_WORD_BYTES)?;
        self.far.insert(address, value).ok_or(Cause::MemoryLimit)?;
        self.far_bytes += FAR_WORD_BYTES;
        self.flat_ceiling = self.flat_ceiling.min(word::index(self.dialect, address));
        Ok(())
    }

    /// Each address outside the array with its word, in no order.
    pub(crate) fn far_cells(&self) -> impl Iterator<Item = (IBig, Word)> {
        let small = self.far.cells().map(|(address, word)| (self.value(address), word));
        small.chain(self.at_big_addresses.iter().map(|(address, &word)| (address.clone(), word)))
    }

    /// Frees the big numbers that neither `arrays` nor a far word holds.
    pub(crate) fn sweep(&mut self, arrays: &[&[Word]]) {
        self.numbers.sweep(arrays, self.far.words().chain(self.at_big_addresses.values()));
    }

    /// The bytes in use outside the arena.
    pub(crate) fn bytes_beside_arena(&self) -> usize {
        self.far_bytes + self.numbers.bytes()
    }

    #[cold]
    fn store_at_big(&mut self, address: IBig, value: Word) -> Result<(), Cause> {
        if !self.at_big_addresses.contains_key(&address) {
            let bytes = FAR_WORD_BYTES + numbers::bytes_of(&address);
            self.afford(bytes)?;
            self.far_bytes += bytes;
        }
        self.at_big_addresses.insert(address, value);
        Ok(())
    }

    #[inline]
    fn check_far(&self, address: Word) -> Result<(), Cause> {
        if address < 0 && !self.allows_negative {
            Err(Cause::NegativeAddress(address))
        } else if self.dialect == Dialect::Vv {
            Err(Cause::AddressTooHigh(address))
        } else {
            Ok(())
        }
    }

    #[inline]
    fn afford_number(&self, bytes: usize) -> Result<(), Cause> {
        if bytes > self.limits.number_bytes() {
            Err(Cause::NumberTooLarge)
        } else {
            self.afford(bytes)
        }
    }

    #[inline]
    fn afford(&self, bytes: usize) -> Result<(), Cause> {
        if bytes > self.room() { Err(Cause::MemoryLimit) } else { Ok(()) }
    }

    #[inline]
    fn room(&self) -> usize {
        let used = self.flat_len * size_of::<Word>() + self.bytes_beside_arena();
        self.limits.memory.saturating_sub(used)
    }
}
