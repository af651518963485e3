//! The odd words that stand for big numbers.
//!
//! ```text
//! | sign | not the sign | entry in its table | is huge | 1 |
//! ```
//!
//! As an address, a handle of either sign fails the flat heap's bounds check.

use crate::state::word::Word;

const HUGE: Word = 0b11;

#[inline(always)]
pub(super) fn of_wide(is_negative: bool, entry: usize) -> Word {
    1 << 62 << u32::from(is_negative) | (entry as Word) << 2 | 1
}

pub(super) fn of_huge(is_negative: bool, entry: usize) -> Word {
    of_wide(is_negative, entry) | HUGE
}

#[inline(always)]
pub(super) fn is_huge(word: Word) -> bool {
    word & HUGE == HUGE
}

#[inline(always)]
pub(super) fn entry(handle: Word) -> usize {
    (handle.cast_unsigned() << 2 >> 4) as usize
}
