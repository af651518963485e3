//! Turns limbs into coefficients modulo the primes, and back.

use super::field::{Field, PRIMES, centred, lanes, power_modulo, product_modulo};
use crate::kernels::{Kernels, LANES, Lanes};
use crate::linear::{Limb, bits_at, join};

/// A product's coefficients stay below two to this power, about a quarter of the primes' product.
const MOST_BITS: u32 = 190;
const PRIME_BITS: u32 = 48;
/// The low bits of a float from 2^52 to 2^53 are its distance from 2^52.
const FLOAT_BASE: f64 = (1u64 << 52) as f64;

/// An integer modulo 2^192, as its low 128 bits and the rest.
type Triple = (u128, Limb);

/// The widest coefficients whose sums of products fit, given the shorter factor's length.
pub(super) fn width(short_len: usize) -> u32 {
    (MOST_BITS - short_len.next_power_of_two().ilog2()) / 2
}

pub(super) fn count(len: usize, bits: u32) -> usize {
    (len as u64 * 64).div_ceil(bits.into()) as usize
}

/// Appends the coefficients of `limbs`, with a size of at most 1.6.
pub(super) fn cut<K: Kernels>(field: Field<K>, values: &mut Vec<Lanes>, limbs: &[Limb], bits: u32) {
    const HIGH_WEIGHT: Lanes = lanes!(|lane| ((1 << PRIME_BITS) - PRIMES[lane]) as f64);
    let start = values.len();
    values.resize(start + count(limbs.len(), bits), Lanes::splat(0.0));
    field.0.vectorized(
        #[inline(always)]
        move || {
            let mut bit: u64 = 0;
            for value in &mut values[start..] {
                let wide = bits_at(&limbs[(bit / 64) as usize..], (bit % 64) as usize);
                let low = wide as Limb % (1 << PRIME_BITS);
                let high = (wide >> PRIME_BITS) as Limb % (1 << (bits - PRIME_BITS));
                let float = |part: Limb| Lanes::splat(part.cast_signed() as f64);
                *value = field.add(float(low), field.multiply(float(high), HIGH_WEIGHT));
                bit += u64::from(bits);
            }
        },
    );
}

/// Sets `product` to the sum of the coefficients, which are too large by a factor of `2^levels`.
pub(super) fn gather<K: Kernels>(
    field: Field<K>,
    product: &mut [Limb],
    values: &[Lanes],
    bits: u32,
    levels: u32,
) {
    const OFFSET: Lanes = lanes!(|lane| FLOAT_BASE + PRIMES[lane] as f64);
    let scale = lanes!(|lane| {
        let prime = PRIMES[lane];
        centred(product_modulo(WEIGHTS[lane], prime - ((prime - 1) >> levels), prime), prime)
    });
    field.0.vectorized(
        #[inline(always)]
        move || {
            let mut writer = BitWriter { limbs: product, at: 0, pending: 0, pending_bits: 0 };
            let mut sum: Triple = (0, 0);
            for &value in values {
                sum = add_coefficient(sum, field.add(field.multiply(value, scale), OFFSET));
                sum = writer.take(sum, bits);
            }
            while writer.at < writer.limbs.len() {
                sum = writer.take(sum, bits);
            }
        },
    );
}

/// The product of all the primes but one, and of all four if `left_out` is no lane.
const fn cofactor(left_out: usize) -> Triple {
    let (mut product, mut lane) = ((1, 0), 0);
    while lane < LANES {
        if lane != left_out {
            product = add_multiple((0, 0), product, PRIMES[lane]);
        }
        lane += 1;
    }
    product
}

/// The reciprocal of each cofactor, modulo the prime that it lacks.
const WEIGHTS: [u64; LANES] = {
    let (mut weights, mut pair) = ([1; LANES], 0);
    while pair < LANES * LANES {
        let (lane, other) = (pair / LANES, pair % LANES);
        if lane != other {
            let reciprocal = power_modulo(PRIMES[other], PRIMES[lane] - 2, PRIMES[lane]);
            weights[lane] = product_modulo(weights[lane], reciprocal, PRIMES[lane]);
        }
        pair += 1;
    }
    weights
};

/// Adds the coefficient that has these weighted residues, each above [`FLOAT_BASE`].
///
/// The residues times their cofactors come to the coefficient plus a multiple of all the primes.
/// That multiple is the sum of the residues' sizes, less at most 0.26. Taking each prime for 2^48
/// changes the sum by under 0.01, so rounding finds it.
#[inline(always)]
fn add_coefficient(mut sum: Triple, residues: Lanes) -> Triple {
    const COFACTORS: [Triple; LANES] = [cofactor(0), cofactor(1), cofactor(2), cofactor(3)];
    // The product is odd, so the 1 that negating adds carries nothing.
    const MINUS_ALL: Triple = (cofactor(LANES).0.wrapping_neg(), !cofactor(LANES).1);
    let mut sizes = 1 << (PRIME_BITS - 1);
    for (residue, cofactor) in residues.0.into_iter().zip(COFACTORS) {
        let residue = residue.to_bits() - FLOAT_BASE.to_bits();
        sum = add_multiple(sum, cofactor, residue);
        sizes += residue;
    }
    add_multiple(sum, MINUS_ALL, sizes >> PRIME_BITS)
}

#[inline(always)]
const fn add_multiple(sum: Triple, term: Triple, factor: Limb) -> Triple {
    let low = term.0 as Limb as u128 * factor as u128;
    let middle = (term.0 >> 64) * factor as u128 + (low >> 64);
    let (bottom, carry) = sum.0.overflowing_add(low as Limb as u128 | middle << 64);
    let top = term.1.wrapping_mul(factor).wrapping_add((middle >> 64) as Limb);
    (bottom, sum.1.wrapping_add(top).wrapping_add(carry as Limb))
}

/// Fills limbs from the bottom. What goes past their end is zero, and is dropped.
struct BitWriter<'a> {
    limbs: &'a mut [Limb],
    at: usize,
    pending: Limb,
    pending_bits: u32,
}

impl BitWriter<'_> {
    /// Writes the low `bits` of `sum`, which are between one limb and two, and gives the rest.
    #[inline(always)]
    fn take(&mut self, sum: Triple, bits: u32) -> Triple {
        let (extra, shift) = (bits % 64, self.pending_bits % 64);
        let (low, middle) = (sum.0 as Limb, (sum.0 >> 64) as Limb);
        let above = join(low, middle % (1 << extra)) >> 1 >> (63 - shift);
        let limbs = [self.pending | low << shift, above as Limb];
        match self.limbs.get_mut(self.at..self.at + 2) {
            Some(both) => both.copy_from_slice(&limbs),
            None => self.limbs.iter_mut().skip(self.at).for_each(|last| *last = limbs[0]),
        }
        let is_full = shift + extra >= 64;
        self.pending = if is_full { (above >> 64) as Limb } else { above as Limb };
        self.pending_bits = (shift + extra) % 64;
        self.at += 1 + usize::from(is_full);
        (join(middle, sum.1) >> extra, 0)
    }
}
