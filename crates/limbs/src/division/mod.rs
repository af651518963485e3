//! Division. What can be worked out from the divisor alone is kept, since a program usually divides
//! by the same number many times.

mod long;
mod recursive;

mod reciprocal;

pub mod short;

use self::long::Normal;
#[cfg(test)]
pub(crate) use self::recursive::SHORTEST_RECURSIVE;
use crate::kernels::Processor;
use crate::linear::{Limb, shift_left, shift_right};
use crate::product::shortest_transform;

/// A divisor of two limbs or more, made ready.
#[derive(Clone, Debug, Default)]
pub struct Divisor {
    /// Shifted left until the top bit is set.
    limbs: Vec<Limb>,
    shift: u32,
    complement: Vec<Limb>,
    top_reciprocal: Limb,
    /// Of as many of the top limbs as it is long. It is found when it is first worth having.
    reciprocal: Vec<Limb>,
    /// How many divisions there have been, or are known to be coming.
    uses: usize,
}

impl Divisor {
    /// Becomes `limbs`, of which there are at least two, with no leading zero.
    pub fn set(&mut self, limbs: &[Limb]) {
        self.shift = limbs[limbs.len() - 1].leading_zeros();
        limbs.clone_into(&mut self.limbs);
        shift_left(&mut self.limbs, self.shift);
        self.complement.clear();
        self.complement.extend(self.limbs.iter().map(|it| !it));
        self.top_reciprocal = long::top_reciprocal(&self.limbs);
        self.reciprocal.clear();
        self.uses = 0;
    }

    pub(crate) fn expect_uses(&mut self, uses: usize) {
        self.uses = uses;
    }

    /// Sets `quotient`, and leaves the remainder in as many low limbs of `rest` as the divisor has.
    /// To begin with, `rest` is the dividend with a zero limb on top. It is as long as the quotient
    /// and the divisor together.
    pub fn divide(&mut self, processor: Processor, quotient: &mut [Limb], rest: &mut [Limb]) {
        let len = self.limbs.len();
        assert!(rest.len() == quotient.len() + len && rest.last() == Some(&0));
        shift_left(rest, self.shift);
        self.uses = self.uses.saturating_add(1);
        let block = self.block_len(processor, quotient.len());
        let Self { ref limbs, ref complement, top_reciprocal, .. } = *self;
        let divisor = Normal { processor, limbs, complement, top_reciprocal };
        if let Some(block) = block {
            if self.reciprocal.len() < block {
                self.reciprocal = reciprocal::of(divisor.top(block));
            }
            reciprocal::divide(divisor, &self.reciprocal, quotient, rest);
        } else {
            recursive::divide(divisor, quotient, rest);
        }
        shift_right(&mut rest[..len], self.shift);
    }

    /// How many limbs of the quotient to get from each product with a reciprocal, if one pays.
    fn block_len(&self, processor: Processor, quotient_len: usize) -> Option<usize> {
        let len = self.limbs.len();
        let is_shared = self.uses > 2 || quotient_len > 3 * len;
        if len.min(quotient_len) < shortest_reciprocal(processor, is_shared) {
            return None;
        }
        let wanted = quotient_len - reciprocal::LONGEST_LEFTOVER;
        // A reciprocal that is used once is cheaper at half the length, with twice the blocks.
        let least_blocks = if is_shared || 3 * wanted < len { 1 } else { 2 };
        Some(quotient_len.div_ceil(wanted.div_ceil(len).max(least_blocks)).min(len))
    }
}

/// The length of divisor and quotient from which a reciprocal pays.
pub(crate) fn shortest_reciprocal(processor: Processor, is_shared: bool) -> usize {
    shortest_transform(processor) * if is_shared { 1 } else { 4 }
}
