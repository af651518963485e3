//! Machine words, and the arithmetic that needs no big number.
//!
//! A VVhitespace word is its value. A Whitespace word is twice its value, or else an odd handle
//! on a big number. A handle has its number's sign and is never 0, so `jz` and `jn` need no check.

use dashu_int::IBig;
use vv_isa::{Dialect, Opcode};

pub(crate) type Word = i64;

/// How far a value is shifted to make its word.
#[inline]
pub(crate) const fn shift(dialect: Dialect) -> u32 {
    match dialect {
        Dialect::Vv => 0,
        Dialect::Ws => 1,
    }
}

#[inline]
pub(crate) fn is_big(dialect: Dialect, word: Word) -> bool {
    dialect == Dialect::Ws && word & 1 != 0
}

/// The word for `value`, unless that takes a big number.
#[inline]
pub(crate) fn encode(dialect: Dialect, value: i64) -> Option<Word> {
    value.checked_mul(1 << shift(dialect))
}

/// The same for a value of any size.
pub(crate) fn small(dialect: Dialect, value: &IBig) -> Option<Word> {
    encode(dialect, value.try_into().ok()?)
}

/// The value of `word`, unless it is a big number.
#[inline]
pub(crate) fn decode(dialect: Dialect, word: Word) -> Option<i64> {
    (!is_big(dialect, word)).then_some(word >> shift(dialect))
}

/// An index into an array from 0. Negative words and handles give one beyond any array.
#[inline]
pub(crate) fn index(dialect: Dialect, word: Word) -> usize {
    usize::try_from(word.cast_unsigned() >> shift(dialect)).unwrap_or(usize::MAX)
}

/// `a operator b`, unless the divisor is 0 or a big number is involved.
#[inline(always)]
pub(crate) fn apply(dialect: Dialect, operator: Opcode, a: Word, b: Word) -> Option<Word> {
    match (dialect, operator) {
        (_, Opcode::Div | Opcode::Mod) if b == 0 => None,
        (Dialect::Vv, Opcode::Add) => Some(a.wrapping_add(b)),
        (Dialect::Vv, Opcode::Sub) => Some(a.wrapping_sub(b)),
        (Dialect::Vv, Opcode::Mul) => Some(a.wrapping_mul(b)),
        (Dialect::Vv, Opcode::Div) => Some(a.wrapping_div(b)),
        (Dialect::Vv, _) if is_power_of_two(b) => Some(a.wrapping_abs() & (b - 1)),
        (Dialect::Vv, _) => Some((a.unsigned_abs() % b.unsigned_abs()).cast_signed()),
        (Dialect::Ws, _) if is_big(dialect, a | b) => None,
        (Dialect::Ws, Opcode::Add) => a.checked_add(b),
        (Dialect::Ws, Opcode::Sub) => a.checked_sub(b),
        (Dialect::Ws, Opcode::Mul) => a.checked_mul(b >> 1),
        (Dialect::Ws, Opcode::Div) => encode(dialect, floor_div_mod(a, b).0),
        (Dialect::Ws, _) if is_power_of_two(b) => Some(a & (b - 1)),
        (Dialect::Ws, _) => Some(floor_div_mod(a, b).1),
    }
}

#[inline(always)]
fn is_power_of_two(word: Word) -> bool {
    word > 0 && word & (word - 1) == 0
}

/// Floors, as Whitespace requires; Rust's `/` truncates.
#[inline(always)]
fn floor_div_mod(dividend: i64, divisor: i64) -> (i64, i64) {
    let (quotient, remainder) = (dividend.wrapping_div(divisor), dividend.wrapping_rem(divisor));
    if remainder != 0 && (remainder ^ divisor) < 0 {
        (quotient - 1, remainder + divisor)
    } else {
        (quotient, remainder)
    }
}
