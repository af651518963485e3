//! Division by several limbs, one limb of the quotient at a time: Knuth's algorithm D.

use super::buffers::Buffers;
use super::limbs::{self, Limb};

/// With a longer divisor, `dashu`'s recursive method repays the copying.
pub(super) const LONGEST_DIVISOR: usize = 64;

/// The quotient and the remainder. The divisor is no longer than the dividend.
pub(super) fn divide(dividend: &[Limb], divisor: &[Limb], buffers: &mut Buffers) -> [Vec<Limb>; 2] {
    // With its top bit set, the divisor's top limb gives a guess that is at most 2 too large.
    let (len, shift) = (divisor.len(), divisor[divisor.len() - 1].leading_zeros());
    let [mut rest, scaled] = [dividend, divisor].map(|it| {
        let mut scaled = buffers.take(it.len() + 1);
        limbs::multiply(&mut scaled, it, &[1 << shift]);
        scaled
    });
    let mut quotient = buffers.take(rest.len() - len);
    for (at, digit) in quotient.iter_mut().enumerate().rev() {
        *digit = take_multiple(&mut rest[at..=at + len], &scaled[..len]);
    }
    buffers.give(scaled);
    rest.truncate(len);
    limbs::shift_right(&mut rest, shift);
    [quotient, rest]
}

/// Subtracts `divisor` from `window` as often as it fits, which is less than 2^64 times. The
/// window is longer by one limb.
fn take_multiple(window: &mut [Limb], divisor: &[Limb]) -> Limb {
    let top = divisor.len() - 1;
    let guess = limbs::bits_at(&window[top..], 0) / u128::from(divisor[top]);
    let mut digit = Limb::try_from(guess).unwrap_or(Limb::MAX);
    // The next limbs put nearly every wrong guess right, without a pass over the rest.
    if let Some(next) = top.checked_sub(1) {
        let (low, high) = digit.carrying_mul(divisor[next], 0);
        let taken = u128::from(digit) * u128::from(divisor[top]) + u128::from(high);
        digit -= Limb::from((taken, low) > (limbs::bits_at(&window[top..], 0), window[next]));
    }
    let owed = limbs::subtract_product(&mut window[..=top], divisor, digit);
    let mut is_negative;
    (window[top + 1], is_negative) = window[top + 1].overflowing_sub(owed);
    while is_negative {
        digit -= 1;
        is_negative = !limbs::add(window, divisor);
    }
    digit
}
