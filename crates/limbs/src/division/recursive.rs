//! Burnikel and Ziegler's division, which turns most of the work into products.

use super::long::{self, Normal};
use crate::linear::{Limb, add, compare, subtract};
use crate::product::multiply;

/// For a shorter quotient or divisor, the products would be made by rows anyway.
pub(crate) const SHORTEST_RECURSIVE: usize = 48;

/// Has the contract of [`long::divide`].
pub(super) fn divide(divisor: Normal<'_>, quotient: &mut [Limb], rest: &mut [Limb]) {
    let (len, quotient_len) = (divisor.limbs.len(), quotient.len());
    if len.min(quotient_len) < SHORTEST_RECURSIVE {
        long::divide(divisor, quotient, rest);
    } else if 4 * quotient_len > 3 * len {
        let (low, high) = quotient.split_at_mut(quotient_len / 2);
        divide(divisor, high, &mut rest[low.len()..]);
        divide(divisor, low, &mut rest[..len + quotient_len / 2]);
    } else {
        divide_by_top(divisor, quotient, rest);
    }
}

/// Dividing by only as many limbs as the quotient has gives one that is slightly too large.
fn divide_by_top(divisor: Normal<'_>, quotient: &mut [Limb], rest: &mut [Limb]) {
    let (len, top) = (divisor.limbs.len(), divisor.top(quotient.len()));
    let ignored = &divisor.limbs[..len - quotient.len()];
    let overflows = compare(&rest[len..], top.limbs).is_ge();
    if overflows {
        subtract(&mut rest[len..], top.limbs);
    }
    divide(top, quotient, &mut rest[ignored.len()..]);
    let (rest, mut product) = (&mut rest[..len], vec![0; len]);
    multiply(divisor.processor, &mut product, quotient, ignored);
    let mut owed = u8::from(subtract(rest, &product));
    if overflows {
        owed += u8::from(subtract(&mut rest[quotient.len()..], ignored));
    }
    while owed > 0 {
        subtract(quotient, &[1]);
        owed -= u8::from(add(rest, divisor.limbs));
    }
}
