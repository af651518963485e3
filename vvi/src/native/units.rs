//! The quantities that decide native code's checks of the stack. Each has a type of its own and a
//! bound, and none converts to a plain number but [`Bytes`], so no program can make one overflow.

use std::ops::{Add, Neg, Range, Sub};

use crate::interp::{Block, WIDEST_BLOCK};
use crate::state::word::Word;

/// The furthest from its anchor that a block may start.
const FURTHEST_START: i32 = 1 << 22;
/// No quantity here is larger, so that in bytes any of them fits an instruction's offset.
const BOUND: i32 = 2 * (FURTHEST_START + 2 * WIDEST_BLOCK);
const WORD_BYTES: i32 = size_of::<Word>() as i32;
const _: () = assert!(BOUND.checked_mul(WORD_BYTES).is_some());

/// A number of stack words, or a change in their number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Words(i32);

/// A depth of the stack, less its depth at an anchor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Depth(i32);

/// An offset in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bytes(i32);

/// No program gets past the bounds on blocks and their starts. If a change to the code let one, a
/// panic is better than a wrong check.
#[inline]
fn bounded(count: i64) -> i32 {
    assert!(count.abs() <= BOUND.into(), "blocks and their starts are bounded");
    count as i32
}

impl Words {
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const ONE: Self = Self(1);

    /// A count of words that one block reaches.
    #[inline]
    pub(crate) fn within_block(count: usize) -> Self {
        Self(bounded(count.try_into().unwrap_or(i64::MAX)))
    }

    /// The change in depth over `block`.
    pub(crate) fn net(block: &Block) -> Self {
        Self(bounded(block.net.into()))
    }

    /// One change and then another, unless that is too large to follow.
    pub(crate) fn then(self, next: Self) -> Option<Self> {
        Depth(self.0).followed_by(next).map(|it| Self(it.0))
    }
}

impl Neg for Words {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Depth {
    pub(crate) const ANCHOR: Self = Self(0);

    /// Where the next block starts, unless that is so far that it needs an anchor of its own.
    pub(crate) fn followed_by(self, change: Words) -> Option<Self> {
        Some(Self(self.0 + change.0)).filter(|it| it.0.abs() <= FURTHEST_START)
    }

    /// The depths that `block` needs to exist, when it is entered at this one.
    pub(crate) fn touched_by(self, block: &Block) -> Range<Self> {
        let [need, growth] = [block.need, block.growth].map(|it| Words::within_block(it as usize));
        self - need..self + growth
    }

    /// This depth as it would be if the anchor were at `anchor`.
    pub(crate) fn seen_from(self, anchor: Self) -> Self {
        self - Words(anchor.0)
    }

    /// From the anchor's stack pointer to the first free word at this depth.
    pub(crate) fn bytes(self) -> Bytes {
        Bytes(self.0 * WORD_BYTES)
    }
}

/// A move inside one block.
impl Add<Words> for Depth {
    type Output = Self;

    #[inline]
    fn add(self, change: Words) -> Self {
        Self(bounded(i64::from(self.0) + i64::from(change.0)))
    }
}

impl Sub<Words> for Depth {
    type Output = Self;

    #[inline]
    fn sub(self, change: Words) -> Self {
        self.add(-change)
    }
}

impl From<Bytes> for i32 {
    fn from(bytes: Bytes) -> Self {
        bytes.0
    }
}

impl From<Bytes> for i64 {
    fn from(bytes: Bytes) -> Self {
        bytes.0.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_depth_is_followed_up_to_its_bound_and_no_further() {
        for far in [Words(FURTHEST_START), -Words(FURTHEST_START)] {
            let furthest = Depth::ANCHOR.followed_by(far).unwrap();
            assert_eq!(furthest.followed_by(Words(far.0.signum())), None);
            assert_eq!(furthest.followed_by(-far), Some(Depth::ANCHOR));
        }
    }
}
