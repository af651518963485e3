//! How values are held in words.
//!
//! A value of one known kind is just itself: an int, 0 or 1 for a bool, or a pointer. Where a value
//! may be of several kinds, it is *tagged*. The words from 0 up to [`WINDOW`] are then None, the
//! bools, a code for each function or class, and the pointers. Ints that are not negative move up
//! past the window, so every int still has a word of its own and none needs memory.
//!
//! A block of memory has two words of header, and its contents start one word below its pointer:
//! there a sequence has its size, so that item `i` is at the pointer plus `i`. `runtime/heap.py`
//! describes the header.

use dashu_int::IBig;

pub(crate) const NONE: i64 = 0;
/// True is the next.
pub(crate) const FALSE: i64 = 1;
pub(crate) const FIRST_CODE: i64 = 3;
/// Above any address that an interpreter has the memory for.
pub(crate) const WINDOW: i64 = 1 << 32;

pub(crate) const SIZE_OFFSET: i32 = -1;
/// The word of the header that holds the kind times [`KIND_UNIT`], [`POINTERS_BIT`] and the size class.
pub(crate) const HEADER_OFFSET: i32 = -2;
pub(crate) const KIND_UNIT: i64 = 128;
pub(crate) const POINTERS_BIT: i64 = 64;
pub(crate) const STRING_KIND: u32 = 1;
/// An entry in the table of one-character strings is a header word, a size and a code.
pub(crate) const CHARACTER_STRIDE: i64 = 3;

pub(crate) fn tagged(number: &IBig) -> IBig {
    if *number < IBig::ZERO { number.clone() } else { number + WINDOW }
}

/// The int that a tagged word is, if it is one.
pub(crate) fn untagged(word: &IBig) -> Option<IBig> {
    if *word < IBig::ZERO {
        Some(word.clone())
    } else {
        Some(word - WINDOW).filter(|it| *it >= IBig::ZERO)
    }
}
