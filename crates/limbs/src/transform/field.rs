//! Arithmetic modulo the four primes.
//!
//! A residue is any integer of the right class, with either sign. Its *size* is its magnitude
//! divided by the prime. Sums are not reduced, so their users keep track of sizes.

use crate::kernels::{Kernels, LANES, Lanes};

/// The largest primes below 2^48 that are one more than a multiple of 2^32.
pub(super) const PRIMES: [u64; LANES] =
    [0xffe2_0000_0001, 0xffdf_0000_0001, 0xffcd_0000_0001, 0xffc3_0000_0001];

/// Makes `Lanes` from an expression in the lane's number, even in a constant.
macro_rules! lanes {
    (|$lane:ident| $value:expr) => {{
        let (mut all, mut $lane) = ($crate::kernels::Lanes::splat(0.0), 0);
        while $lane < all.0.len() {
            all.0[$lane] = $value;
            $lane += 1;
        }
        all
    }};
}
pub(super) use lanes;

const MODULI: Lanes = lanes!(|lane| PRIMES[lane] as f64);
const RECIPROCALS: Lanes = lanes!(|lane| 1.0 / PRIMES[lane] as f64);
/// Adding this to a number below 2^51 rounds it to an integer.
const ROUNDER: Lanes = Lanes::splat((3u64 << 51) as f64);

#[derive(Clone, Copy)]
pub(super) struct Field<K>(pub(super) K);

impl<K: Kernels> Field<K> {
    #[inline(always)]
    pub(super) fn add(self, a: Lanes, b: Lanes) -> Lanes {
        self.0.add(a, b)
    }

    #[inline(always)]
    pub(super) fn subtract(self, a: Lanes, b: Lanes) -> Lanes {
        self.0.subtract(a, b)
    }

    /// The sizes multiply to some `s` below 8. The quotient is then below 2^51, and at most three
    /// roundings of 2^-53 go into it, so the result's size is at most `1/2 + 3s/32`.
    #[inline(always)]
    pub(super) fn multiply(self, a: Lanes, b: Lanes) -> Lanes {
        let quotient = self.quotient(self.0.multiply(a, b));
        self.0.difference_of_products(a, b, quotient, MODULI)
    }

    /// Brings a size below 16 down to 0.51.
    #[inline(always)]
    pub(super) fn reduce(self, a: Lanes) -> Lanes {
        self.0.subtract_product(a, self.quotient(a), MODULI)
    }

    #[inline(always)]
    fn quotient(self, a: Lanes) -> Lanes {
        self.subtract(self.0.multiply_add(a, RECIPROCALS, ROUNDER), ROUNDER)
    }
}

pub(super) const fn product_modulo(a: u64, b: u64, prime: u64) -> u64 {
    (a as u128 * b as u128 % prime as u128) as u64
}

pub(super) const fn power_modulo(mut base: u64, mut exponent: u64, prime: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = product_modulo(power, base, prime);
        }
        (base, exponent) = (product_modulo(base, base, prime), exponent / 2);
    }
    power
}

/// The same residue with a size of at most 1/2.
pub(super) const fn centred(residue: u64, prime: u64) -> f64 {
    if residue > prime / 2 { residue as f64 - prime as f64 } else { residue as f64 }
}
