//! What is known about a word while compiling, which decides the checks that it needs.

use cranelift_codegen::ir;

use super::Emitter;
use crate::word::{self, Word};

#[derive(Clone, Copy)]
pub(super) struct Known {
    pub(super) value: ir::Value,
    pub(super) low: Word,
    pub(super) high: Word,
    pub(super) may_be_big: bool,
    /// Whether it has passed the flat heap's bounds check.
    pub(super) is_address: bool,
}

impl Known {
    pub(super) fn any(value: ir::Value, may_be_big: bool) -> Self {
        Self { value, low: Word::MIN, high: Word::MAX, may_be_big, is_address: false }
    }

    /// A word that is not a handle, and lies from `low` to `high`.
    pub(super) fn within(value: ir::Value, (low, high): (Word, Word)) -> Self {
        Self { value, low, high, may_be_big: false, is_address: false }
    }

    pub(super) fn constant(self) -> Option<Word> {
        (self.low == self.high).then_some(self.low)
    }

    /// Whether it certainly lies from 0 to just under `bound`.
    pub(super) fn is_below(self, bound: Word) -> bool {
        self.low >= 0 && self.high < bound
    }
}

/// The range of `operation` over two ranges, unless it can overflow.
pub(super) fn range_of(
    operation: fn(Word, Word) -> Option<Word>,
    a: (Word, Word),
    b: (Word, Word),
) -> Option<(Word, Word)> {
    let corners =
        [operation(a.0, b.0)?, operation(a.0, b.1)?, operation(a.1, b.0)?, operation(a.1, b.1)?];
    corners.into_iter().min().zip(corners.into_iter().max())
}

impl Emitter<'_> {
    pub(super) fn literal(&mut self, word: Word) -> Known {
        let value = self.constant(word);
        if word::is_big(self.target.dialect, word) {
            Known::any(value, true)
        } else {
            Known::within(value, (word, word))
        }
    }

    /// A word from memory or from other code.
    pub(super) fn unknown(&self, value: ir::Value) -> Known {
        Known::any(value, self.target.has_big_numbers)
    }
}
