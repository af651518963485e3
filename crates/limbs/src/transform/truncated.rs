//! Walks the tree depth first, so that most passes stay in the cache.
//!
//! A product with `used` coefficients is determined by as many values, so the rest of the tree is
//! left out, and the time does not jump at each power of two. This is van der Hoeven's truncated
//! Fourier transform.

use super::butterflies::{each_two, join_twice, split_twice};
use super::field::{Field, PRIMES, centred, lanes};
use super::roots::Roots;
use crate::kernels::{Kernels, Lanes};

/// The number of values in use is a multiple of this power of four.
pub(super) const GRANULE: usize = 16;
/// A node of so many values fits in the first cache, and is done a level at a time.
const CACHED: usize = 256;
const HALF: Lanes = lanes!(|lane| centred(PRIMES[lane].div_ceil(2), PRIMES[lane]));

#[derive(Clone, Copy)]
pub(super) struct Transform<K> {
    pub(super) field: Field<K>,
    pub(super) roots: &'static Roots,
}

impl<K: Kernels> Transform<K> {
    /// Turns the coefficients of `node` into its first `used` values.
    pub(super) fn forward(self, values: &mut [Lanes], node: usize, used: usize) {
        let (field, roots, len) = (self.field, &self.roots.forward, values.len());
        if used == len && len <= CACHED && is_power_of_four(len) {
            for level in (0..len.ilog2()).step_by(2) {
                split_twice(field, roots, values, node << level, len >> level);
            }
            return;
        }
        let children = if is_power_of_four(len) {
            split_twice(field, roots, values, node, len);
            4
        } else {
            let (root, (low, high)) = (roots.at(field, node), values.split_at_mut(len / 2));
            each_two(
                field,
                low,
                high,
                #[inline(always)]
                move |a, b| {
                    let (a, b) = (field.reduce(a), field.multiply(b, root));
                    [field.add(a, b), field.subtract(a, b)]
                },
            );
            2
        };
        let len = len / children;
        for (index, child) in values.chunks_exact_mut(len).take(used.div_ceil(len)).enumerate() {
            self.forward(child, children * node + index, len.min(used - index * len));
        }
    }

    /// Turns the first `used` values of `node` into its first coefficients, times its length. The
    /// other places hold the other coefficients on that scale, and are spoilt.
    pub(super) fn inverse(self, values: &mut [Lanes], node: usize, used: usize) {
        let (field, roots, len) = (self.field, &self.roots.inverse, values.len());
        if used == len && len <= CACHED && is_power_of_four(len) {
            for level in (0..len.ilog2()).step_by(2).rev() {
                join_twice(field, roots, values, node << level, len >> level);
            }
        } else if used == len && is_power_of_four(len) {
            for (index, child) in values.chunks_exact_mut(len / 4).enumerate() {
                self.inverse(child, 4 * node + index, len / 4);
            }
            join_twice(field, roots, values, node, len);
        } else if used >= len / 2 {
            self.inverse_from_both(values, node, used - len / 2);
        } else if used > 0 {
            self.inverse_from_first(values, node, used);
        }
    }

    /// With halves `a` and `b`, the children are `a + wb` and `a - wb`. All of the first is known,
    /// and `used` values of the second. The known part of `b` gives the rest of the second.
    fn inverse_from_both(self, values: &mut [Lanes], node: usize, used: usize) {
        let (field, (low, high)) = (self.field, values.split_at_mut(values.len() / 2));
        let (root, inverse_root) =
            (self.roots.forward.at(field, node), self.roots.inverse.at(field, node));
        self.inverse(low, 2 * node, low.len());
        each_two(
            field,
            &mut low[used..],
            &mut high[used..],
            #[inline(always)]
            move |first, b| {
                let second = field.reduce(field.subtract(first, field.multiply(b, root)));
                [field.reduce(field.add(first, second)), second]
            },
        );
        self.inverse(high, 2 * node + 1, used);
        each_two(
            field,
            &mut low[..used],
            high,
            #[inline(always)]
            move |first, second| {
                let b = field.multiply(field.subtract(first, second), inverse_root);
                [field.reduce(field.add(first, second)), b]
            },
        );
    }

    /// Only `used` values of the first child are known, but so is all of `b`.
    fn inverse_from_first(self, values: &mut [Lanes], node: usize, used: usize) {
        let (field, (low, high)) = (self.field, values.split_at_mut(values.len() / 2));
        let root = self.roots.forward.at(field, node);
        each_two(
            field,
            &mut low[used..],
            &mut high[used..],
            #[inline(always)]
            move |a, b| [field.multiply(field.add(a, field.multiply(b, root)), HALF), b],
        );
        self.inverse(low, 2 * node, used);
        each_two(
            field,
            &mut low[..used],
            high,
            #[inline(always)]
            move |first, b| {
                [field.reduce(field.subtract(field.add(first, first), field.multiply(b, root))), b]
            },
        );
    }
}

/// `len` is a power of two.
fn is_power_of_four(len: usize) -> bool {
    len.trailing_zeros().is_multiple_of(2)
}
