//! Division one limb of the quotient at a time: Knuth's algorithm D, with Möller and Granlund's
//! way of dividing the top three limbs by two without a divide instruction.

use crate::kernels::{Kernels, Processor, with_kernels};
use crate::linear::{Limb, add, join};

/// A divisor of at least two limbs, whose top bit is set.
#[derive(Clone, Copy)]
pub(super) struct Normal<'a> {
    pub(super) processor: Processor,
    pub(super) limbs: &'a [Limb],
    /// With every bit flipped, so that adding a multiple of it subtracts one of the divisor.
    pub(super) complement: &'a [Limb],
    pub(super) top_reciprocal: Limb,
}

impl Normal<'_> {
    /// Its top `len` limbs.
    pub(super) fn top(self, len: usize) -> Self {
        let cut = self.limbs.len() - len;
        Self { limbs: &self.limbs[cut..], complement: &self.complement[cut..], ..self }
    }
}

/// `(2^192 - 1) / top - 2^64`, where `top` is the top two limbs.
pub(super) fn top_reciprocal(limbs: &[Limb]) -> Limb {
    let [.., low, high] = *limbs else { unreachable!("a divisor has two limbs") };
    // The reciprocal of the top limb alone is never too small, and at most 4 too large.
    let mut reciprocal = (join(Limb::MAX, !high) / u128::from(high)) as Limb;
    let overflows = |reciprocal: Limb| {
        let (middle, top) = reciprocal.carrying_mul(high, reciprocal.carrying_mul(low, 0).1);
        join(middle, top).checked_add(join(low, high)).is_none()
    };
    while overflows(reciprocal) {
        reciprocal -= 1;
    }
    reciprocal
}

/// Leaves the remainder in the low limbs of `rest`, and spoils the others. `rest` is as long as the
/// quotient and the divisor together, and its top limbs are less than the divisor.
pub(super) fn divide(divisor: Normal<'_>, quotient: &mut [Limb], rest: &mut [Limb]) {
    with_kernels!(divisor.processor, |it| divide_with(it, divisor, quotient, rest));
}

fn divide_with(
    kernels: impl Kernels,
    divisor: Normal<'_>,
    quotient: &mut [Limb],
    rest: &mut [Limb],
) {
    let Normal { limbs, complement, top_reciprocal, .. } = divisor;
    let below = limbs.len() - 2;
    let pair = |limbs: &[Limb], at: usize| join(limbs[at], limbs[at + 1]);
    let divisor_top = pair(limbs, below);
    // The top two limbs of what remains stay in registers.
    let mut top = pair(rest, rest.len() - 2);
    for (at, slot) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[at..at + limbs.len()];
        if top == divisor_top {
            window[below + 1] = top as Limb;
            kernels.add_row(window, complement, Limb::MAX, Limb::MAX);
            (*slot, top) = (Limb::MAX, pair(window, below));
            continue;
        }
        let (mut digit, left) = three_by_two(top, window[below], divisor_top, top_reciprocal);
        if digit == 0 {
            (*slot, top) = (0, left);
            continue;
        }
        let owed = digit - kernels.add_row(window, &complement[..below], digit, digit);
        let is_negative;
        (top, is_negative) = left.overflowing_sub(owed.into());
        if is_negative {
            let carry = add(&mut window[..below], &limbs[..below]);
            top = top.wrapping_add(divisor_top).wrapping_add(carry.into());
            digit -= 1;
        }
        *slot = digit;
    }
    (rest[below], rest[below + 1]) = (top as Limb, (top >> 64) as Limb);
}

/// The quotient and remainder of `top` and `low` together, where `top` is less than `divisor`.
#[inline(always)]
fn three_by_two(top: u128, low: Limb, divisor: u128, reciprocal: Limb) -> (Limb, u128) {
    let estimate = ((top >> 64) * u128::from(reciprocal)).wrapping_add(top);
    let (digit, fraction) = ((estimate >> 64) as Limb, estimate as Limb);
    let left = join(low, top as Limb).wrapping_sub(divisor);
    let left = left.wrapping_sub(divisor.wrapping_mul(digit.into()));
    let is_over = (left >> 64) as Limb >= fraction;
    let digit = digit.wrapping_add(Limb::from(!is_over));
    let left = std::hint::select_unpredictable(is_over, left.wrapping_add(divisor), left);
    if left >= divisor {
        std::hint::cold_path();
        return (digit + 1, left - divisor);
    }
    (digit, left)
}
