//! The roots of unity.
//!
//! The transform is a binary tree. Node `j` holds a polynomial modulo `x^2n - w(j)^2`, and splits it
//! into nodes `2j` and `2j + 1`, modulo `x^n - w(j)` and `x^n + w(j)`. The top node is 0, and is its
//! own first child. `w(j)` is a product with one factor for each bit of `j`, so three small tables
//! serve for any length.

use std::sync::OnceLock;

use super::field::{Field, PRIMES, centred, lanes, power_modulo};
use crate::kernels::{Kernels, LANES, Lanes, Portable};

const TABLE_BITS: u32 = 10;
const TABLE_LEN: usize = 1 << TABLE_BITS;
const TABLES: usize = 3;
/// The longest transform has two to this power of values.
pub(super) const MOST_LEVELS: u32 = TABLE_BITS * TABLES as u32 + 1;
/// For each prime, a number that has no square root.
const NON_SQUARES: [u64; LANES] = [3, 3, 3, 7];

pub(super) struct Roots {
    pub(super) forward: Powers,
    /// The reciprocals of the others.
    pub(super) inverse: Powers,
}

/// `w(j)` for each value of each group of bits in `j`.
pub(super) struct Powers(Box<[[Lanes; TABLE_LEN]; TABLES]>);

impl Roots {
    pub(super) fn get() -> &'static Self {
        static ROOTS: OnceLock<Roots> = OnceLock::new();
        ROOTS.get_or_init(|| Self { forward: Powers::new(false), inverse: Powers::new(true) })
    }
}

impl Powers {
    fn new(is_inverse: bool) -> Self {
        let field = Field(Portable);
        let mut tables = vec![[Lanes::splat(1.0); TABLE_LEN]; TABLES];
        for bit in 0..MOST_LEVELS - 1 {
            let root = lanes!(|lane| {
                let (prime, step) = (PRIMES[lane], (PRIMES[lane] - 1) >> (bit + 2));
                let exponent = if is_inverse { prime - 1 - step } else { step };
                centred(power_modulo(NON_SQUARES[lane], exponent, prime), prime)
            });
            let (table, known) =
                (&mut tables[(bit / TABLE_BITS) as usize], 1 << (bit % TABLE_BITS));
            for index in 0..known {
                table[known + index] = field.multiply(table[index], root);
            }
        }
        Self(tables.try_into().expect("there are so many tables"))
    }

    /// `w(node)`, with a size of at most 0.53.
    #[inline(always)]
    pub(super) fn at(&self, field: Field<impl Kernels>, node: usize) -> Lanes {
        let mut root = self.0[0][node % TABLE_LEN];
        if node >= TABLE_LEN {
            root = field.multiply(root, self.0[1][node / TABLE_LEN % TABLE_LEN]);
            if node >= TABLE_LEN * TABLE_LEN {
                root = field.multiply(root, self.0[2][node / TABLE_LEN / TABLE_LEN]);
            }
        }
        root
    }
}
