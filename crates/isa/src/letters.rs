//! A string of S, T, N and V, packed so that the decoder can look at 64 letters at once.

use std::fmt;
use std::ops::Range;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig, Word};

use crate::Dialect;

/// One of the four bytes that count in program text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    /// Space.
    S,
    /// Tab.
    T,
    /// Line feed.
    N,
    /// Vertical tab.
    V,
}

impl Letter {
    const ALL: [Self; 4] = [Self::S, Self::T, Self::N, Self::V];

    /// The letter that `name` stands for, in either case.
    #[inline]
    pub fn from_name(name: u8) -> Option<Self> {
        // A table, since digits are too random for branches.
        const BY_NAME: [Option<Letter>; 256] = {
            let (mut table, mut index) = ([None; 256], 0);
            while index < Letter::ALL.len() {
                let letter = Letter::ALL[index];
                table[letter.name() as usize] = Some(letter);
                table[letter.name().to_ascii_lowercase() as usize] = Some(letter);
                index += 1;
            }
            table
        };
        BY_NAME[usize::from(name)]
    }

    /// The letter that `byte` is in program text, unless it is a comment.
    pub fn from_byte(byte: u8, dialect: Dialect) -> Option<Self> {
        let letter = Self::ALL.into_iter().find(|it| it.byte() == byte)?;
        (letter != Self::V || dialect == Dialect::Vv).then_some(letter)
    }

    const fn name(self) -> u8 {
        b"STNV"[self as usize]
    }

    fn byte(self) -> u8 {
        b" \t\n\x0b"[self as usize]
    }
}

/// Up to 64 letters as two planes of bits, the first letter in the highest bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Window {
    /// Set for T and V, so it holds the value of a run of digits.
    pub(crate) odd: u64,
    /// Set for N and V, which end a run of digits.
    pub(crate) stop: u64,
}

impl Window {
    #[inline]
    pub(crate) fn letter(self, at: usize) -> Letter {
        Letter::ALL[(self.stop << at >> 63 << 1 | self.odd << at >> 63) as usize]
    }
}

/// A program's letters, without its comments.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Letters {
    chunks: Vec<Window>,
    len: usize,
}

impl Letters {
    /// Picks the letters out of program text.
    pub fn from_text(text: &[u8], dialect: Dialect) -> Self {
        let mut letters = Self { chunks: Vec::with_capacity(text.len() / 64 + 1), len: 0 };
        let (groups, rest) = text.as_chunks::<64>();
        for group in groups {
            match pack_plain_group(group) {
                Some(window) => letters.append(window, 64),
                None => letters.push_bytes(group, dialect),
            }
        }
        letters.push_bytes(rest, dialect);
        letters
    }

    /// The program text that holds these letters and nothing else.
    pub fn to_text(&self) -> Vec<u8> {
        let mut text = Vec::with_capacity(self.chunks.len() * 64);
        for chunk in &self.chunks {
            text.extend((0..64).map(|at| chunk.letter(at).byte()));
        }
        text.truncate(self.len);
        text
    }

    /// The number of letters.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The letter at `at`; past the end, S.
    #[inline]
    pub fn get(&self, at: usize) -> Letter {
        self.chunks.get(at / 64).map_or(Letter::S, |chunk| chunk.letter(at % 64))
    }

    /// A stretch of letters by their names, such as `SSSTN`.
    pub fn spell(&self, range: Range<usize>) -> String {
        range.map(|at| char::from(self.get(at).name())).collect()
    }

    /// A run of S and T as binary digits, such as `0101`.
    pub fn binary(&self, range: Range<usize>) -> String {
        range.map(|at| if self.get(at) == Letter::T { '1' } else { '0' }).collect()
    }

    /// Appends one letter.
    pub fn push(&mut self, letter: Letter) {
        let code = letter as u64;
        self.append(Window { odd: code << 63, stop: code >> 1 << 63 }, 1);
    }

    /// Appends the letters named in `names`, and passes over any other character.
    pub fn push_names(&mut self, names: &str) {
        for group in names.as_bytes().chunks(64) {
            self.push_few(group.iter().filter_map(|&name| Letter::from_name(name)));
        }
    }

    /// Appends a stretch of `other`.
    pub fn extend(&mut self, other: &Self, range: Range<usize>) {
        for at in range.clone().step_by(64) {
            let (window, count) = (other.window(at), (range.end - at).min(64));
            let kept = u64::MAX << (64 - count);
            self.append(Window { odd: window.odd & kept, stop: window.stop & kept }, count);
        }
    }

    /// Appends the low `width` bits of `value`, highest first, and the N that ends them.
    pub fn push_digits(&mut self, value: &UBig, width: usize) {
        const WORD: usize = Word::BITS as usize;
        for index in (0..width.div_ceil(WORD)).rev() {
            let word = value.as_words().get(index).map_or(0, |&it| u128::from(it));
            let count = (width - index * WORD).min(WORD);
            self.append(Window { odd: (word << (64 - count)) as u64, stop: 0 }, count);
        }
        self.push(Letter::N);
    }

    /// Appends a signed number of at least `width` digits.
    pub fn push_number(&mut self, value: &IBig, width: usize) {
        self.push(if *value < IBig::ZERO { Letter::T } else { Letter::S });
        let magnitude = value.unsigned_abs();
        self.push_digits(&magnitude, width.max(magnitude.bit_len()));
    }

    /// The value of a run of S and T.
    pub fn digits(&self, range: Range<usize>) -> UBig {
        if range.len() <= 64 {
            return self.low_digits(range).into();
        }
        let word_ends = (range.start + 1..=range.end).rev().step_by(64);
        let words = word_ends.map(|end| self.low_digits(range.start..end));
        UBig::from_le_bytes(&words.flat_map(u64::to_le_bytes).collect::<Vec<u8>>())
    }

    /// The value of a run of S and T, modulo 2^64.
    #[inline]
    pub(crate) fn low_digits(&self, range: Range<usize>) -> u64 {
        let count = range.len().min(64);
        self.window(range.end - count).odd.unbounded_shr(64 - count as u32)
    }

    /// The position of the first N or V from `at` on, or the end.
    #[inline]
    pub(crate) fn next_stop(&self, mut at: usize) -> usize {
        while at < self.len {
            match self.window(at).stop {
                0 => at += 64,
                stops => return at + stops.leading_zeros() as usize,
            }
        }
        self.len
    }

    /// The 64 letters from `at` on, padded with S.
    #[inline]
    pub(crate) fn window(&self, at: usize) -> Window {
        let chunk = |index: usize| self.chunks.get(index).copied().unwrap_or_default();
        let (first, second) = (chunk(at / 64), chunk(at / 64 + 1));
        let join = |high: u64, low: u64| {
            ((u128::from(high) << 64 | u128::from(low)) << (at % 64) >> 64) as u64
        };
        Window { odd: join(first.odd, second.odd), stop: join(first.stop, second.stop) }
    }

    fn push_bytes(&mut self, bytes: &[u8], dialect: Dialect) {
        self.push_few(bytes.iter().filter_map(|&byte| Letter::from_byte(byte, dialect)));
    }

    /// Appends at most 64.
    fn push_few(&mut self, letters: impl Iterator<Item = Letter>) {
        let (mut window, mut count) = (Window::default(), 0);
        for letter in letters {
            window.odd |= (letter as u64) << 63 >> count;
            window.stop |= letter as u64 >> 1 << 63 >> count;
            count += 1;
        }
        self.append(window, count);
    }

    #[inline]
    fn append(&mut self, window: Window, count: usize) {
        let used = self.len % 64;
        self.len += count;
        let Some(last) = self.chunks.last_mut().filter(|_| used > 0) else {
            return self.chunks.extend((count > 0).then_some(window));
        };
        last.odd |= window.odd >> used;
        last.stop |= window.stop >> used;
        if used + count > 64 {
            let room = 64 - used;
            self.chunks.push(Window { odd: window.odd << room, stop: window.stop << room });
        }
    }
}

impl fmt::Display for Letters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(0..self.len))
    }
}

/// Packs 64 bytes in one go if each is S, T or N, as nearly all of a generated program is.
#[inline]
fn pack_plain_group(group: &[u8; 64]) -> Option<Window> {
    const LOW_BITS: u64 = 0x0101_0101_0101_0101;
    // Multiplying by this lines up the low bit of every byte in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    // With no early exit, this becomes a few vector instructions.
    let is_plain =
        group.iter().fold(true, |all, &it| all & ((it == b' ') | (it.wrapping_sub(b'\t') < 2)));
    // Of the three bytes, only a tab has bit 0 set, and only a line feed bit 1.
    let plane = |bit: u32| {
        group.as_chunks::<8>().0.iter().fold(0, |plane, &bytes| {
            plane << 8 | (u64::from_be_bytes(bytes) >> bit & LOW_BITS).wrapping_mul(GATHER) >> 56
        })
    };
    is_plain.then(|| Window { odd: plane(0), stop: plane(1) })
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;

    #[test]
    fn packing_keeps_exactly_the_letters() {
        let mut rng = StdRng::seed_from_u64(1);
        for alphabet in [&b" \t\n"[..], b" \t\n \t\n \t\n\x0b\r!\"\xa0"] {
            for length in 0..300 {
                let text: Vec<u8> =
                    (0..length).map(|_| *alphabet.choose(&mut rng).unwrap()).collect();
                let expected: Vec<u8> =
                    text.iter().copied().filter(|it| b" \t\n\x0b".contains(it)).collect();
                assert_eq!(Letters::from_text(&text, Dialect::Vv).to_text(), expected);
            }
        }
    }

    #[test]
    fn digits_of_any_length_read_back() {
        for width in 0..200 {
            let value = UBig::from(3u8).pow(150) % (UBig::ONE << width);
            let mut letters = Letters::default();
            letters.push_names("TNV");
            letters.push_digits(&value, width);
            assert_eq!(letters.digits(3..3 + width), value);
            assert_eq!(letters.next_stop(3), 3 + width);
        }
    }
}
