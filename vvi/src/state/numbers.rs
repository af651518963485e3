//! Whitespace's big numbers: a table that words point into, swept when it has grown enough.
//!
//! A value that fits in a word is never put here, so each value has one kind of word.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivEuclid, RemEuclid};
use rustc_hash::FxHashMap;
use vv_isa::{Dialect, Opcode};

use super::word::{self, Word};

/// Set in every positive handle, so that as an address it fails the flat heap's bounds check.
const POSITIVE_HANDLE: Word = 1 << 62 | 1;
const NEGATIVE_HANDLE: Word = Word::MIN | 1;
/// A table entry and an allocator's header.
const OVERHEAD_BYTES: usize = 64;
/// Little enough garbage that its memory is still in the processor's cache when it is reused.
const LEAST_GARBAGE_BYTES: usize = 512 << 10;
/// So much garbage is freed only as its entries are reused. Freed at once, the allocator would
/// return it to the system and then ask for it again.
const LINGERING_BYTES: usize = 4 << 20;

#[derive(Clone, Default)]
pub(crate) struct Numbers {
    /// A free entry may still hold its dead number.
    table: Vec<IBig>,
    free: Vec<u32>,
    /// By their index in the program. They are never freed, since compiled code holds their words.
    literals: FxHashMap<u32, Word>,
    bytes: usize,
    /// What the last sweep left, and what it cost to find that out.
    surviving_bytes: usize,
    root_words: usize,
}

impl Numbers {
    /// Until there has been one, native code need not look for handles.
    pub(crate) fn has_had_any(&self) -> bool {
        !self.table.is_empty()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }

    /// The value of any Whitespace word. A small one is built in `spare`.
    #[inline]
    pub(crate) fn value<'a>(&'a self, word: Word, spare: &'a mut IBig) -> &'a IBig {
        match word::decode(Dialect::Ws, word) {
            Some(small) => {
                *spare = IBig::from(small);
                spare
            }
            None => &self.table[entry(word)],
        }
    }

    /// The Whitespace word for `value`.
    #[inline]
    pub(crate) fn word(&mut self, value: IBig) -> Word {
        if let Some(small) = i64::try_from(&value).ok().and_then(|it| word::encode(Dialect::Ws, it))
        {
            return small;
        }
        let kind = if is_negative(&value) { NEGATIVE_HANDLE } else { POSITIVE_HANDLE };
        self.bytes += bytes_of(&value);
        let entry = self.free.pop().map_or(self.table.len(), |it| it as usize);
        match self.table.get_mut(entry) {
            Some(free) => *free = value,
            None => self.table.push(value),
        }
        kind | (entry as Word) << 1
    }

    pub(crate) fn literal(&mut self, index: u32, value: &IBig) -> Word {
        if let Some(&known) = self.literals.get(&index) {
            return known;
        }
        let word = self.word(value.clone());
        self.literals.insert(index, word);
        word
    }

    /// Whether there is enough new garbage to pay for a sweep.
    #[inline]
    pub(crate) fn wants_sweep(&self) -> bool {
        self.bytes > 2 * self.surviving_bytes + self.root_words + LEAST_GARBAGE_BYTES
    }

    /// Frees every number that no root or literal holds.
    pub(crate) fn sweep<'a>(&mut self, roots: impl Iterator<Item = &'a Word>) {
        let mut is_live = vec![false; self.table.len()];
        let mut root_words = 0;
        let mut mark = |&word: &Word| {
            root_words += 1;
            if word::is_big(Dialect::Ws, word) {
                is_live[entry(word)] = true;
            }
        };
        roots.for_each(&mut mark);
        self.literals.values().for_each(&mut mark);
        // A few large numbers need far fewer entries than many small ones did.
        let last_live = is_live.iter().rposition(|&it| it).unwrap_or(0);
        self.table.truncate((self.table.len() - self.free.len()).max(last_live + 1));
        self.free.clear();
        self.bytes = 0;
        let mut dead_bytes = 0;
        for (entry, (number, is_live)) in self.table.iter_mut().zip(is_live).enumerate().rev() {
            if is_live {
                self.bytes += bytes_of(number);
            } else {
                dead_bytes += bytes_of(number);
                if dead_bytes > LINGERING_BYTES {
                    *number = IBig::ZERO;
                }
                self.free.push(entry as u32);
            }
        }
        (self.surviving_bytes, self.root_words) = (self.bytes, root_words);
    }
}

#[inline]
fn entry(handle: Word) -> usize {
    (handle >> 1) as u32 as usize
}

#[inline]
fn is_negative(value: &IBig) -> bool {
    value.sign() == dashu_int::Sign::Negative
}

#[inline]
pub(crate) fn bytes_of(value: &IBig) -> usize {
    value.bit_len() / 8 + OVERHEAD_BYTES
}

/// The most bytes that `a operator b` can take, known before the work is done.
#[inline]
pub(crate) fn result_bytes(operator: Opcode, a: &IBig, b: &IBig) -> usize {
    let (a, b) = (bytes_of(a), bytes_of(b));
    if operator == Opcode::Mul { a + b - OVERHEAD_BYTES } else { a.max(b) }
}

/// `a operator b` with floored division. The divisor is not 0.
#[inline]
pub(crate) fn apply(operator: Opcode, a: &IBig, b: &IBig) -> IBig {
    match (operator, is_negative(a), is_negative(b)) {
        (Opcode::Add, ..) => a + b,
        (Opcode::Sub, ..) => a - b,
        (Opcode::Mul, ..) => a * b,
        (Opcode::Div, false, false) | (Opcode::Div, true, true) => a / b,
        (Opcode::Div, true, false) => a.div_euclid(b),
        (Opcode::Div, false, true) => (-a).div_euclid(-b),
        (_, false, false) | (_, true, true) => a % b,
        (_, true, false) => a.rem_euclid(b).into(),
        (_, false, true) => -(-a).rem_euclid(-b),
    }
}
