//! Division by one limb, which mostly avoids the processor's slow divide.
//!
//! A remainder is a sum of limbs times powers of 2^64. With the remainder taken off, a division is
//! exact, and so is a multiplication by the divisor's inverse. Each step of that waits for the one
//! before, so the number is cut into lanes that are worked on side by side.

use crate::linear::{Limb, shift_right};

/// Below this, the sums for a remainder fit in two limbs.
pub(crate) const DIVISOR_BOUND: Limb = 1 << 61;
const LANES: usize = 4;
/// For fewer limbs, the set-up would cost more than it saves.
pub(crate) const LEAST_LIMBS: usize = 24;

/// What remains of `dividend`. The divisor is not 0.
pub fn remainder(dividend: &[Limb], divisor: Limb) -> Limb {
    if dividend.len() < LEAST_LIMBS || divisor >= DIVISOR_BOUND {
        return dividend.iter().rev().fold(0, |high, &low| step(high, low, divisor).1);
    }
    Powers::modulo(divisor).remainder(0, dividend)
}

/// Gives the remainder. `quotient` is as long as `dividend`.
pub fn divide(quotient: &mut [Limb], dividend: &[Limb], divisor: Limb) -> Limb {
    if dividend.len() < LEAST_LIMBS || divisor >= DIVISOR_BOUND {
        return divide_plainly(quotient, dividend, divisor);
    }
    let twos = divisor.trailing_zeros();
    let odd = divisor >> twos;
    let remainder = divide_by_odd(quotient, dividend, odd) + odd * (quotient[0] % (1 << twos));
    shift_right(quotient, twos);
    remainder
}

fn divide_by_odd(quotient: &mut [Limb], dividend: &[Limb], divisor: Limb) -> Limb {
    let len = dividend.len() / LANES;
    let mut remainder =
        divide_plainly(&mut quotient[LANES * len..], &dividend[LANES * len..], divisor);
    let (powers, inverse) = (Powers::modulo(divisor), inverse(divisor));
    let lanes: [&[Limb]; LANES] = std::array::from_fn(|lane| &dividend[lane * len..][..len]);
    let mut borrows = [0; LANES];
    for (borrow, lane) in borrows.iter_mut().zip(lanes).rev() {
        remainder = powers.remainder(remainder, lane);
        *borrow = remainder;
    }
    let mut results = quotient.chunks_exact_mut(len);
    let results: [_; LANES] =
        std::array::from_fn(|_| &mut results.next().unwrap_or_default()[..len]);
    for index in 0..len {
        for lane in 0..LANES {
            let (exact, has_borrowed) = lanes[lane][index].overflowing_sub(borrows[lane]);
            let limb = exact.wrapping_mul(inverse);
            results[lane][index] = limb;
            borrows[lane] = limb.carrying_mul(divisor, 0).1 + Limb::from(has_borrowed);
        }
    }
    remainder
}

fn divide_plainly(quotient: &mut [Limb], dividend: &[Limb], divisor: Limb) -> Limb {
    let mut remainder = 0;
    for (result, &limb) in quotient.iter_mut().zip(dividend).rev() {
        (*result, remainder) = step(remainder, limb, divisor);
    }
    remainder
}

/// The quotient and remainder of two limbs, of which `high` is below the divisor.
fn step(high: Limb, low: Limb, divisor: Limb) -> (Limb, Limb) {
    let quotient = ((u128::from(high) << 64 | u128::from(low)) / u128::from(divisor)) as Limb;
    (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
}

/// Modulo 2^64, by Newton's method: an odd number is its own inverse to three bits, and each round
/// doubles them.
fn inverse(odd: Limb) -> Limb {
    (0..5).fold(odd, |it, _| it.wrapping_mul(Limb::wrapping_sub(2, odd.wrapping_mul(it))))
}

/// The first five powers of 2^64, modulo a divisor.
struct Powers {
    divisor: Limb,
    powers: [Limb; 5],
}

impl Powers {
    fn modulo(divisor: Limb) -> Self {
        let mut power = 1 % divisor;
        let powers = [(); 5].map(|()| {
            power = step(power, 0, divisor).1;
            power
        });
        Self { divisor, powers }
    }

    /// Of `limbs`, with one more limb `above` them that is below the divisor.
    fn remainder(&self, above: Limb, limbs: &[Limb]) -> Limb {
        let (groups, top) = limbs.as_chunks::<4>();
        let above = top.iter().rev().fold(above, |high, &low| step(high, low, self.divisor).1);
        let sum = groups.iter().rev().fold(u128::from(above), |sum, &[first, a, b, c]| {
            let terms = [a, b, c, sum as Limb, (sum >> 64) as Limb].into_iter().zip(self.powers);
            terms
                .fold(first.into(), |sum, (limb, power)| sum + u128::from(limb) * u128::from(power))
        });
        (sum % u128::from(self.divisor)) as Limb
    }
}
