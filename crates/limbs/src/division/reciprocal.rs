//! Barrett's division, which multiplies by a reciprocal that Newton's method finds.
//!
//! With `B = 2^64`, the reciprocal of `n` limbs `d` is the `n` limbs of `(B^2n - 1) / d - B^n`, give
//! or take a few units. It only ever yields estimates, and each is corrected against the exact
//! remainder, so its error affects the time alone.

use super::long::Normal;
use super::recursive;
use crate::linear::{Limb, add, compare, subtract, trimmed};
use crate::product::{multiply, shortest_transform};

/// So few limbs of a quotient are not worth a block of their own.
pub(super) const LONGEST_LEFTOVER: usize = 8;

pub(super) fn of(divisor: Normal<'_>) -> Vec<Limb> {
    let len = divisor.limbs.len();
    let numerator = || [&vec![Limb::MAX; len], divisor.complement].concat();
    let mut reciprocal = vec![0; len];
    if len < shortest_transform(divisor.processor) {
        recursive::divide(divisor, &mut reciprocal, &mut numerator());
        return reciprocal;
    }
    // The extra limb keeps the error of the high half from reaching the low half.
    let half = of(divisor.top(len / 2 + 1));
    let ((low, high), mut rest) = (reciprocal.split_at_mut(len - half.len()), numerator());
    high.copy_from_slice(&half);
    settle(divisor, high, &mut rest[low.len()..]);
    estimate(divisor, &half, low, &rest[len..len + low.len()]);
    reciprocal
}

/// Has the contract of [`recursive::divide`]. `reciprocal` is that of the divisor's top limbs.
pub(super) fn divide(
    divisor: Normal<'_>,
    reciprocal: &[Limb],
    quotient: &mut [Limb],
    rest: &mut [Limb],
) {
    let len = divisor.limbs.len();
    for (index, block) in quotient.chunks_mut(reciprocal.len()).enumerate().rev() {
        let window = &mut rest[index * reciprocal.len()..][..len + block.len()];
        if block.len() <= LONGEST_LEFTOVER {
            recursive::divide(divisor, block, window);
        } else {
            estimate(divisor, reciprocal, block, &window[len..]);
            settle(divisor, block, window);
        }
    }
}

/// Sets `quotient` to within a few units, from as many `top` limbs of the dividend.
fn estimate(divisor: Normal<'_>, reciprocal: &[Limb], quotient: &mut [Limb], top: &[Limb]) {
    let (len, mut product) = (top.len(), vec![0; 2 * top.len()]);
    multiply(divisor.processor, &mut product, top, &reciprocal[reciprocal.len() - len..]);
    quotient.copy_from_slice(&product[len..]);
    if add(quotient, top) {
        quotient.fill(Limb::MAX);
    }
}

/// Makes an estimated quotient exact, and turns the dividend into the remainder.
fn settle(divisor: Normal<'_>, quotient: &mut [Limb], rest: &mut [Limb]) {
    let mut product = vec![0; rest.len()];
    multiply(divisor.processor, &mut product, quotient, divisor.limbs);
    let mut is_negative = subtract(rest, &product);
    while is_negative {
        subtract(quotient, &[1]);
        is_negative = !add(rest, divisor.limbs);
    }
    while compare(trimmed(rest), divisor.limbs).is_ge() {
        add(quotient, &[1]);
        subtract(rest, divisor.limbs);
    }
}
