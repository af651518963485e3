//! The kernels in plain Rust.

use super::interface::{Kernels, Lanes};
use crate::linear::Limb;

/// Elsewhere `mul_add` may be a slow routine.
pub(super) const HAS_FUSED_MULTIPLY: bool = cfg!(target_arch = "aarch64");

/// Elsewhere, as in WebAssembly, a product of 128 bits is a call.
const HAS_WIDE_MULTIPLY: bool = cfg!(target_pointer_width = "64");
const GROUP: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

impl Kernels for Portable {
    #[inline(always)]
    fn vectorized<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn set_row(self, product: &mut [Limb], limbs: &[Limb], factor: Limb) -> Limb {
        let product = &mut product[..limbs.len()];
        if !HAS_WIDE_MULTIPLY && let Ok(factor) = factor.try_into() {
            return set_row_by_halves(product, limbs, factor);
        }
        let ((groups, rest), (limb_groups, limb_rest)) =
            (product.as_chunks_mut::<GROUP>(), limbs.as_chunks::<GROUP>());
        let mut high = 0;
        for (group, limbs) in groups.iter_mut().zip(limb_groups) {
            (*group, high) = group_product(limbs, factor, high);
        }
        for (sum, limb) in rest.iter_mut().zip(limb_rest) {
            (*sum, high) = limb.carrying_mul(factor, high);
        }
        high
    }

    #[inline(always)]
    fn add_row(self, total: &mut [Limb], limbs: &[Limb], factor: Limb, mut high: Limb) -> Limb {
        let total = &mut total[..limbs.len()];
        if !HAS_WIDE_MULTIPLY {
            return add_row_by_halves(total, limbs, factor, high);
        }
        let ((groups, rest), (limb_groups, limb_rest)) =
            (total.as_chunks_mut::<GROUP>(), limbs.as_chunks::<GROUP>());
        for (group, limbs) in groups.iter_mut().zip(limb_groups) {
            let (product, mut carry);
            ((product, high), carry) = (group_product(limbs, factor, high), false);
            for index in 0..GROUP {
                (group[index], carry) = group[index].carrying_add(product[index], carry);
            }
            high += Limb::from(carry);
        }
        for (sum, limb) in rest.iter_mut().zip(limb_rest) {
            (*sum, high) = limb.carrying_mul_add(factor, high, *sum);
        }
        high
    }

    #[inline(always)]
    fn add(self, a: Lanes, b: Lanes) -> Lanes {
        each(|lane| a.0[lane] + b.0[lane])
    }

    #[inline(always)]
    fn subtract(self, a: Lanes, b: Lanes) -> Lanes {
        each(|lane| a.0[lane] - b.0[lane])
    }

    #[inline(always)]
    fn multiply(self, a: Lanes, b: Lanes) -> Lanes {
        each(|lane| a.0[lane] * b.0[lane])
    }

    #[inline(always)]
    fn multiply_add(self, a: Lanes, b: Lanes, c: Lanes) -> Lanes {
        self.add(self.multiply(a, b), c)
    }

    #[inline(always)]
    fn difference_of_products(self, a: Lanes, b: Lanes, c: Lanes, d: Lanes) -> Lanes {
        let method = if HAS_FUSED_MULTIPLY { fused_difference } else { wrapped_difference };
        each(|lane| method(a.0[lane], b.0[lane], c.0[lane], d.0[lane]))
    }
}

/// The products come first, so that one run of carries can add them up.
#[inline(always)]
fn group_product(limbs: &[Limb; GROUP], factor: Limb, mut high: Limb) -> ([Limb; GROUP], Limb) {
    let halves = |index: usize| limbs[index].carrying_mul(factor, 0);
    let (halves, mut sums) = ([halves(0), halves(1), halves(2), halves(3)], [0; GROUP]);
    let mut carry = false;
    for index in 0..GROUP {
        (sums[index], carry) = halves[index].0.carrying_add(high, carry);
        high = halves[index].1;
    }
    (sums, high + Limb::from(carry))
}

#[inline(always)]
fn halves(limb: Limb) -> (Limb, Limb) {
    (limb % (1 << 32), limb >> 32)
}

fn set_row_by_halves(product: &mut [Limb], limbs: &[Limb], factor: u32) -> Limb {
    let (factor, mut carry) = (Limb::from(factor), 0);
    for (slot, &limb) in product.iter_mut().zip(limbs) {
        let (low, high) = halves(limb);
        let (middle, above) = halves(high * factor);
        let (sum, overflows) = (middle << 32).overflowing_add(low * factor + carry);
        (*slot, carry) = (sum, above + Limb::from(overflows));
    }
    carry
}

/// A product of two halves leaves room to add two more.
fn add_row_by_halves(total: &mut [Limb], limbs: &[Limb], factor: Limb, mut carry: Limb) -> Limb {
    let factor = halves(factor);
    for (slot, &limb) in total.iter_mut().zip(limbs) {
        let (limb, own, carried) = (halves(limb), halves(*slot), halves(carry));
        let low = halves(limb.0 * factor.0 + own.0 + carried.0);
        let cross = halves(limb.1 * factor.0 + own.1 + low.1);
        let middle = halves(limb.0 * factor.1 + cross.0 + carried.1);
        *slot = low.0 | middle.0 << 32;
        carry = limb.1 * factor.1 + cross.1 + middle.1;
    }
    carry
}

#[inline(always)]
fn each(lane: impl Fn(usize) -> f64) -> Lanes {
    Lanes([lane(0), lane(1), lane(2), lane(3)])
}

/// A fused multiply gives what rounding took from a product.
#[inline(always)]
fn fused_difference(a: f64, b: f64, c: f64, d: f64) -> f64 {
    let rounded = a * b;
    (-c).mul_add(d, rounded) + a.mul_add(b, -rounded)
}

/// The difference is small, so the low halves of the products decide it.
#[inline(always)]
fn wrapped_difference(a: f64, b: f64, c: f64, d: f64) -> f64 {
    /// Adding this leaves an integer below 2^51 in the low bits, with no test for saturation.
    const BIAS: f64 = (3u64 << 51) as f64;
    let integer = |it: f64| (it + BIAS).to_bits().wrapping_sub(BIAS.to_bits()).cast_signed();
    integer(a).wrapping_mul(integer(b)).wrapping_sub(integer(c).wrapping_mul(integer(d))) as f64
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;

    #[test]
    fn rows_by_halves_are_exact() {
        let rng = &mut StdRng::seed_from_u64(1);
        let mut limb = || *[0, Limb::MAX, Limb::MAX, rng.random()].choose(rng).unwrap();
        for _ in 0..10_000 {
            let (a, own, factor, carry) = (limb(), limb(), limb(), limb());
            let (mut total, mut product) = ([own], [0; 2]);
            let above = add_row_by_halves(&mut total, &[a], factor, carry);
            assert_eq!((total[0], above), a.carrying_mul_add(factor, carry, own));
            let above = set_row_by_halves(&mut product, &[a, own], factor as u32);
            let (low, high) = a.carrying_mul(halves(factor).0, 0);
            assert_eq!(
                (product[0], (product[1], above)),
                (low, own.carrying_mul(halves(factor).0, high))
            );
        }
    }

    #[test]
    fn both_differences_are_exact() {
        let mut rng = StdRng::seed_from_u64(1);
        for _ in 0..10_000 {
            let [a, b] = [(); 2].map(|()| rng.random_range(-1i128 << 49..1 << 49));
            let d = rng.random_range(1i128 << 47..1 << 48);
            let c = (a * b / d).clamp(1 - (1 << 51), (1 << 51) - 1);
            for method in [fused_difference, wrapped_difference] {
                assert_eq!(method(a as f64, b as f64, c as f64, d as f64) as i128, a * b - c * d);
            }
        }
    }
}
