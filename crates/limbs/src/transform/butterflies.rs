//! Passes over the values that do one or two levels of the tree.
//!
//! Every pass takes residues with a size of at most 2, and leaves them so. An inverse pass also
//! doubles the values at each level.

use super::field::Field;
use super::roots::Powers;
use crate::kernels::{Kernels, Lanes};

/// Splits nodes of `len` values each into their four grandchildren. The first is `node`.
pub(super) fn split_twice<K: Kernels>(
    field: Field<K>,
    roots: &Powers,
    values: &mut [Lanes],
    node: usize,
    len: usize,
) {
    each_four(
        field,
        roots,
        values,
        node,
        len,
        #[inline(always)]
        |[a, b, c, d], [root, left, right]| {
            // A product by a root has a size of at most 0.64 here, so a result's is at most 1.8.
            let (a, c, d) = (field.reduce(a), field.multiply(c, root), field.multiply(d, root));
            let (a, c) = (field.add(a, c), field.subtract(a, c));
            let (b, d) = (field.add(b, d), field.subtract(b, d));
            let (b, d) = (field.multiply(b, left), field.multiply(d, right));
            [field.add(a, b), field.subtract(a, b), field.add(c, d), field.subtract(c, d)]
        },
    );
}

/// Undoes [`split_twice`], given the inverse roots.
pub(super) fn join_twice<K: Kernels>(
    field: Field<K>,
    roots: &Powers,
    values: &mut [Lanes],
    node: usize,
    len: usize,
) {
    each_four(
        field,
        roots,
        values,
        node,
        len,
        #[inline(always)]
        |[a, b, c, d], [root, left, right]| {
            // `b` and `d` come to at most 0.7. The largest product has sizes of 8 and 0.53.
            let (a, b) = (field.add(a, b), field.multiply(field.subtract(a, b), left));
            let (c, d) = (field.add(c, d), field.multiply(field.subtract(c, d), right));
            [
                field.reduce(field.add(a, c)),
                field.add(b, d),
                field.multiply(field.subtract(a, c), root),
                field.multiply(field.subtract(b, d), root),
            ]
        },
    );
}

/// Replaces each pair of values that are at the same place in `low` and `high`.
#[inline(always)]
pub(super) fn each_two<K: Kernels>(
    field: Field<K>,
    low: &mut [Lanes],
    high: &mut [Lanes],
    butterfly: impl Fn(Lanes, Lanes) -> [Lanes; 2],
) {
    field.0.vectorized(
        #[inline(always)]
        || {
            for (a, b) in low.iter_mut().zip(high) {
                [*a, *b] = butterfly(*a, *b);
            }
        },
    );
}

#[inline(always)]
fn each_four<K: Kernels>(
    field: Field<K>,
    roots: &Powers,
    values: &mut [Lanes],
    first_node: usize,
    len: usize,
    butterfly: impl Fn([Lanes; 4], [Lanes; 3]) -> [Lanes; 4],
) {
    field.0.vectorized(
        #[inline(always)]
        move || {
            if len == 4 {
                for (values, node) in values.as_chunks_mut().0.iter_mut().zip(first_node..) {
                    *values = butterfly(*values, family(field, roots, node));
                }
                return;
            }
            for (values, node) in values.chunks_exact_mut(len).zip(first_node..) {
                let roots = family(field, roots, node);
                let (low, high) = values.split_at_mut(len / 2);
                let ((a, b), (c, d)) = (low.split_at_mut(len / 4), high.split_at_mut(len / 4));
                for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                    [*a, *b, *c, *d] = butterfly([*a, *b, *c, *d], roots);
                }
            }
        },
    );
}

/// The roots of a node and its two children.
#[inline(always)]
fn family<K: Kernels>(field: Field<K>, roots: &Powers, node: usize) -> [Lanes; 3] {
    [roots.at(field, node), roots.at(field, 2 * node), roots.at(field, 2 * node + 1)]
}
