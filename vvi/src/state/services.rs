//! What the fast engines ask for when an instruction needs more than the arena.
//!
//! Each request either does the whole job or declines and changes nothing. The engine then leaves
//! the instruction to [`State::step`](super::State::step), which alone waits, sweeps and faults.

use std::io::Write;

use vv_isa::{Dialect, Opcode};

use super::hints::{Hint, Hints};
use super::input::{Input, first_character, plain_number};
use super::memory::Memory;
use super::numbers::{Dead, Numbers};
use super::output::Output;
use super::word::{self, Word};

pub(crate) struct Services<'a> {
    pub(crate) dialect: Dialect,
    /// Whether characters are raw bytes rather than UTF-8.
    pub(crate) uses_bytes: bool,
    pub(crate) memory: Memory,
    pub(crate) input: Input<'a>,
    pub(crate) output: Output<'a>,
    /// One for each instruction.
    pub(crate) hints: Vec<Hints>,
    /// The operands of a request that takes 128 bits for each. Its result replaces the first.
    #[cfg(feature = "native")]
    pub(crate) pairs: [i128; 2],
}

impl Services<'_> {
    /// Arithmetic that [`word::apply`] has declined.
    #[inline(never)]
    pub(crate) fn apply(&mut self, pc: usize, operator: Opcode, a: Word, b: Word) -> Option<Word> {
        self.hints[pc].add(Hint::Big);
        let wide = self.memory.numbers.apply_to_wide(operator, a, b);
        wide.or_else(|| {
            let result = self.apply_to_any(operator, a, b, Dead::default())?;
            self.note_size(pc, [a, b, result]);
            Some(result)
        })
    }

    pub(super) fn note_size(&mut self, pc: usize, words: [Word; 3]) {
        if words.into_iter().any(Numbers::is_huge) {
            self.hints[pc].add(Hint::Huge);
        }
    }

    #[inline(never)]
    pub(crate) fn apply_to_any(
        &mut self,
        operator: Opcode,
        a: Word,
        b: Word,
        dead: Dead,
    ) -> Option<Word> {
        if self.memory.numbers.wants_sweep() {
            return None;
        }
        self.memory.apply(operator, [a, b], dead).ok()
    }

    /// A load from beyond the flat heap.
    #[inline]
    pub(crate) fn load(&mut self, pc: usize, address: Word) -> Option<Word> {
        let word = self.memory.far.get(address).or_else(|| self.load_far(address))?;
        self.hints[pc].add(Hint::Far);
        Some(word)
    }

    /// A store beyond the flat heap.
    #[inline]
    pub(crate) fn store(&mut self, pc: usize, address: Word, value: Word) -> Option<()> {
        match self.memory.far.get_mut(address) {
            Some(word) => *word = value,
            None => self.store_far(address, value)?,
        }
        self.hints[pc].add(Hint::Far);
        Some(())
    }

    /// The same for a word that is not in the table. Both decline an address that belongs in the
    /// flat heap.
    #[inline(never)]
    pub(crate) fn load_far(&mut self, address: Word) -> Option<Word> {
        self.memory.is_far(address).then(|| self.memory.load_far(address).ok())?
    }

    #[inline(never)]
    pub(crate) fn store_far(&mut self, address: Word, value: Word) -> Option<()> {
        // Native code may be holding on to the table's slots.
        let would_move = self.memory.far.is_full() && !word::is_big(self.dialect, address);
        (self.memory.is_far(address) && !would_move)
            .then(|| self.memory.store_far(address, value).ok())?
    }

    /// `putc` or `putn`.
    #[inline(never)]
    pub(crate) fn put(&mut self, pc: usize, opcode: Opcode, word: Word) -> Option<()> {
        self.note_width(pc, word);
        self.write(opcode, word)
    }

    #[inline]
    pub(crate) fn write(&mut self, opcode: Opcode, word: Word) -> Option<()> {
        let (value, mut spare) = (word::decode(self.dialect, word)?, [0; 24]);
        if (self.dialect, opcode) == (Dialect::Ws, Opcode::Putn) {
            return self.output.try_append(itoa::Buffer::new().format(value).as_bytes());
        }
        let bytes = self.spell(opcode, value, &mut spare)?;
        self.output.try_append(bytes)
    }

    #[inline]
    pub(super) fn note_width(&mut self, pc: usize, word: Word) {
        if !self.uses_bytes && word::index(self.dialect, word) >= 128 {
            self.hints[pc].add(Hint::Wide);
        }
    }

    /// The word that `getc` or `getn` stores, if that is plain and all of it has arrived.
    #[inline(never)]
    pub(crate) fn get(&mut self, opcode: Opcode) -> Option<Word> {
        let byte = *self.input.ahead().first()?;
        let (value, len) = match (self.dialect, opcode) {
            (Dialect::Vv, Opcode::Getn) => (i64::from(byte) - i64::from(b'0'), 1),
            (Dialect::Ws, Opcode::Getn) => plain_number(self.input.ahead())?,
            _ if self.uses_bytes || byte.is_ascii() => (i64::from(byte), 1),
            _ => first_character(self.input.ahead())?,
        };
        self.input.at += len;
        word::encode(self.dialect, value)
    }

    /// What `putc` or `putn` writes for `value`, unless that is not a character.
    #[inline]
    pub(crate) fn spell<'s>(
        &self,
        opcode: Opcode,
        value: i64,
        spare: &'s mut [u8; 24],
    ) -> Option<&'s [u8]> {
        let len = match (self.dialect, opcode) {
            (Dialect::Vv, Opcode::Putn) => {
                spare[0] = (value as u8).wrapping_add(b'0');
                1
            }
            (Dialect::Ws, Opcode::Putn) => {
                (&mut spare[..]).write(itoa::Buffer::new().format(value).as_bytes()).ok()?
            }
            _ if self.uses_bytes || (0..128).contains(&value) => {
                spare[0] = value as u8;
                1
            }
            _ => char::from_u32(value.try_into().ok()?)?.encode_utf8(spare).len(),
        };
        Some(&spare[..len])
    }
}
