//! What is known about a word while compiling, which decides the checks that it needs.

use crate::state::word::Word;

/// The least and the greatest that a word can be.
pub(super) type Bounds = (Word, Word);
pub(super) const ANY: Bounds = (Word::MIN, Word::MAX);

#[derive(Clone, Copy)]
pub(super) struct Known {
    pub(super) low: Word,
    pub(super) high: Word,
    pub(super) may_be_big: bool,
    /// Plus this, it has passed the flat heap's bounds check.
    pub(super) address_offset: Option<i32>,
}

impl Known {
    pub(super) fn any(may_be_big: bool) -> Self {
        Self { may_be_big, ..Self::within(ANY) }
    }

    /// A word that is not a handle.
    pub(super) fn within((low, high): Bounds) -> Self {
        Self { low, high, may_be_big: false, address_offset: None }
    }

    pub(super) fn bounds(self) -> Bounds {
        (self.low, self.high)
    }

    /// Whether it certainly lies from `floor` to just under `ceiling`.
    pub(super) fn is_between(self, floor: Word, ceiling: Word) -> bool {
        !self.may_be_big && self.low >= floor && self.high < ceiling
    }

    /// The same word, on a path that it takes only if it is within these bounds.
    pub(super) fn narrowed(self, (low, high): Bounds) -> Self {
        let (low, high) = (self.low.max(low), self.high.min(high));
        if low <= high { Self { low, high, ..self } } else { self }
    }

    /// A word that is either this one or `other`.
    pub(super) fn or(self, other: Self) -> Self {
        let bounds = (self.low.min(other.low), self.high.max(other.high));
        Self { may_be_big: self.may_be_big || other.may_be_big, ..Self::within(bounds) }
    }

    /// The word plus `addend`, wrapping.
    pub(super) fn plus(self, addend: i32) -> Self {
        if addend == 0 {
            return self;
        }
        let bounds = bounds_of(Word::checked_add, self.bounds(), (addend.into(), addend.into()));
        let address_offset = self.address_offset.and_then(|it| it.checked_sub(addend));
        Self { address_offset, ..Self::within(bounds.unwrap_or(ANY)) }
    }
}

/// The bounds of `operation` over two ranges, unless it can overflow.
#[inline]
pub(super) fn bounds_of(
    operation: fn(Word, Word) -> Option<Word>,
    a: Bounds,
    b: Bounds,
) -> Option<Bounds> {
    let corners =
        [operation(a.0, b.0)?, operation(a.0, b.1)?, operation(a.1, b.0)?, operation(a.1, b.1)?];
    corners.into_iter().min().zip(corners.into_iter().max())
}
