//! Whitespace's big numbers: two tables that words point into, swept when they have grown enough.
//!
//! Each value has one kind of word. It is *small* if it fits in one, *wide* if its magnitude has at
//! most 128 bits, and *huge* otherwise.

mod buffers;
mod conversion;
mod handle;
mod huge;
mod huge_table;
mod long_division;
mod marks;
#[cfg(test)]
mod tests;
#[cfg(feature = "native")]
mod unboxed;
mod wide;
mod wide_table;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use rustc_hash::FxHashMap;
use vv_isa::Opcode;
use vv_limbs::{self as limbs, Limb};

use self::buffers::Buffers;
use self::huge::{Calculator, Number, Owned};
use self::huge_table::{HugeTable, OVERHEAD_BYTES};
use self::marks::Marks;
use self::wide::Wide;
use self::wide_table::WideTable;
use super::word::Word;

/// Little enough garbage that its memory is still in the processor's cache when it is reused.
const LEAST_GARBAGE_BYTES: usize = 256 << 10;

/// For each of two operands, whether no other word holds it, so that its room may be reused at once.
pub(crate) type Dead = [bool; 2];

#[derive(Clone, Default)]
pub(crate) struct Numbers {
    tables: Tables,
    buffers: Buffers,
    calculator: Calculator,
    /// By their index in the program. They are never freed, since compiled code holds their words.
    literals: FxHashMap<u32, Word>,
    wide_bytes: usize,
    /// What the last sweep left, and what it cost to find that out.
    surviving_bytes: usize,
    root_words: usize,
    has_had_any: bool,
}

#[derive(Clone, Default)]
struct Tables {
    wide: WideTable,
    huge: HugeTable,
}

impl Tables {
    /// The limbs of a word that is not huge are put in `spare`.
    fn number<'a>(&'a self, word: Word, spare: &'a mut [Limb; 2]) -> Number<'a> {
        let limbs = self.wide.value(word).map(Wide::magnitude).map_or_else(
            || self.huge.get(handle::entry(word)),
            |magnitude| {
                *spare = [magnitude as Limb, (magnitude >> 64) as Limb];
                &spare[..2 - magnitude.leading_zeros() as usize / 64]
            },
        );
        Number { is_negative: word < 0, limbs }
    }
}

impl Numbers {
    /// Calculates as a processor without extensions must.
    #[cfg(test)]
    pub(crate) fn avoid_extensions(&mut self) {
        self.calculator.processor = limbs::Processor::PORTABLE;
    }

    /// Until there has been one, native code need not look for handles.
    pub(crate) fn has_had_any(&self) -> bool {
        self.has_had_any
    }

    #[inline]
    pub(crate) fn bytes(&self) -> usize {
        self.wide_bytes + self.tables.huge.bytes
    }

    pub(crate) fn is_huge(word: Word) -> bool {
        handle::is_huge(word)
    }

    /// The value of any Whitespace word.
    pub(crate) fn value(&self, word: Word) -> IBig {
        self.tables.number(word, &mut [0; 2]).to_ibig()
    }

    /// The decimal digits of a word's magnitude.
    pub(crate) fn digits(&self, word: Word) -> Vec<u8> {
        limbs::decimal(self.calculator.processor, self.tables.number(word, &mut [0; 2]).limbs)
    }

    /// The word for a value that is not small. `room` is what the budget has left.
    pub(crate) fn word(&mut self, value: &IBig, room: usize) -> Word {
        let value = Owned::of(value, &mut self.buffers);
        self.keep(value, room)
    }

    pub(crate) fn literal(&mut self, index: u32, value: &IBig) -> Word {
        if let Some(&known) = self.literals.get(&index) {
            return known;
        }
        let word = self.word(value, 0);
        self.literals.insert(index, word);
        word
    }

    /// The word for the sign of `a - b`.
    #[inline]
    pub(crate) fn compare(&self, a: Word, b: Word) -> Word {
        let order = match self.tables.wide.value(a).zip(self.tables.wide.value(b)) {
            Some((a, b)) => a.compare(b),
            None => self.tables.number(a, &mut [0; 2]).compare(self.tables.number(b, &mut [0; 2])),
        };
        (order as Word) << 1
    }

    /// `a operator b`, if nothing is huge and the result's room has been paid for.
    #[inline(always)]
    pub(crate) fn apply_to_wide(&mut self, operator: Opcode, a: Word, b: Word) -> Option<Word> {
        let table = &mut self.tables.wide;
        table.word(table.value(a)?.apply(operator, table.value(b)?)?)
    }

    /// The most bytes that `a operator b` can take, known before the work is done.
    pub(crate) fn result_bytes(&self, operator: Opcode, a: Word, b: Word) -> usize {
        let [a, b] =
            [a, b].map(|it| huge_table::bytes_of(self.tables.number(it, &mut [0; 2]).limbs));
        if operator == Opcode::Mul { a + b - OVERHEAD_BYTES } else { a.max(b) }
    }

    /// `a operator b`, floored. The divisor is not 0, and `room` is enough for the result.
    pub(crate) fn apply(
        &mut self,
        operator: Opcode,
        words: [Word; 2],
        dead: Dead,
        room: usize,
    ) -> Word {
        let mut is_spent = [0, 1].map(|side| dead[side] && handle::is_huge(words[side]));
        let result = if matches!(operator, Opcode::Add | Opcode::Sub) {
            self.sum(operator, words, &mut is_spent)
        } else {
            let spare = &mut [[0; 2]; 2];
            let [a, b] = spare.each_mut();
            let (a, b) = (self.tables.number(words[0], a), self.tables.number(words[1], b));
            match operator {
                Opcode::Mul => self.calculator.product(a, b, &mut self.buffers),
                Opcode::Div => self.calculator.quotient(a, b, &mut self.buffers),
                _ => self.calculator.remainder(a, b, &mut self.buffers),
            }
        };
        for side in [0, 1] {
            if is_spent[side] {
                self.buffers.give(self.tables.huge.remove(handle::entry(words[side])));
            }
        }
        self.keep(result, room)
    }

    /// Whether there is enough new garbage to pay for a sweep.
    #[inline]
    pub(crate) fn wants_sweep(&self) -> bool {
        self.bytes() > 2 * (self.surviving_bytes + self.root_words) + LEAST_GARBAGE_BYTES
    }

    /// Frees every number that no literal holds, nor a word in `arrays` or `others`.
    pub(crate) fn sweep<'a>(&mut self, arrays: &[&[Word]], others: impl Iterator<Item = &'a Word>) {
        let Tables { wide, huge } = &mut self.tables;
        let mut marks = Marks::new(wide.len(), huge.len());
        arrays.iter().for_each(|it| marks.add_all(it));
        others.copied().chain(self.literals.values().copied()).for_each(|it| marks.add(it));
        self.wide_bytes = wide.keep(marks.wide.in_order());
        huge.keep(|entry| marks.huge.has(entry), &mut self.buffers);
        (self.surviving_bytes, self.root_words) = (self.bytes(), marks.words);
    }

    /// Works in the buffer of a spent operand that is about long enough, or else in a copy.
    fn sum(&mut self, operator: Opcode, words: [Word; 2], is_spent: &mut Dead) -> Owned {
        let spare = &mut [0; 2];
        let worth = |side: usize| {
            let len = self.tables.number(words[side], &mut [0; 2]).limbs.len();
            (len + usize::from(is_spent[side]), is_spent[side])
        };
        let side = usize::from(worth(1) > worth(0));
        let mut total = if std::mem::take(&mut is_spent[side]) {
            let limbs = self.tables.huge.remove(handle::entry(words[side]));
            Owned { is_negative: words[side] < 0, limbs }
        } else {
            self.tables.number(words[side], spare).copied(&mut self.buffers)
        };
        let mut other = self.tables.number(words[1 - side], spare);
        *if side == 1 { &mut total.is_negative } else { &mut other.is_negative } ^=
            operator == Opcode::Sub;
        total.plus(other)
    }

    fn keep(&mut self, mut value: Owned, room: usize) -> Word {
        self.has_had_any = true;
        value.trim();
        if value.limbs.len() > 2 {
            let entry = self.tables.huge.insert(self.buffers.fitted(value.limbs));
            return handle::of_huge(value.is_negative, entry);
        }
        let wide = Wide::signed(value.is_negative, limbs::bits_at(&value.limbs, 0));
        self.buffers.give(value.limbs);
        self.wide_bytes += self.tables.wide.prepare(room);
        self.tables.wide.word(wide).expect("a run has just been prepared")
    }
}

pub(crate) fn bytes_of(value: &IBig) -> usize {
    value.bit_len() / 8 + OVERHEAD_BYTES
}
