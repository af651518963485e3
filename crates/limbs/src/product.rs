//! Chooses how to multiply, and holds the method for middling lengths, which is Karatsuba's.

use crate::kernels::{Processor, with_kernels};
use crate::linear::{Limb, add, compare, subtract, subtract_from, trimmed};
use crate::{schoolbook, transform};

/// Shorter than this, a square has too few products in common to gain from sharing them.
pub(crate) const SHORTEST_SQUARE: usize = 6;
pub(crate) const SHORTEST_KARATSUBA: usize = 34;
pub(crate) const SHORTEST_KARATSUBA_SQUARE: usize = 64;
/// A factor that is more times as long as the other is cut up, so that transforms stay short.
pub(crate) const MOST_LOPSIDED: usize = 16;

/// The length from which the shorter factor goes through a transform.
pub(crate) fn shortest_transform(processor: Processor) -> usize {
    if processor.has_vectors() { 384 } else { 2000 }
}

/// Sets `product`, which is as long as both factors together. Neither is empty.
#[inline]
pub fn multiply(processor: Processor, product: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.len() < SHORTEST_KARATSUBA {
        with_kernels!(processor, |it| schoolbook::multiply(it, product, long, short));
    } else {
        multiply_long(processor, product, long, short);
    }
}

/// Sets `product`, which is twice as long as `limbs`. They are not empty.
pub fn square(processor: Processor, product: &mut [Limb], limbs: &[Limb]) {
    match limbs.len() {
        ..SHORTEST_SQUARE => multiply(processor, product, limbs, limbs),
        SHORTEST_SQUARE..SHORTEST_KARATSUBA_SQUARE => {
            with_kernels!(processor, |it| schoolbook::square(it, product, limbs));
        }
        _ => multiply_long(processor, product, limbs, limbs),
    }
}

fn multiply_long(processor: Processor, product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let is_short = short.len() < shortest_transform(processor);
    if is_short && long.len().div_ceil(2) < short.len() {
        karatsuba(processor, product, long, short, &mut vec![0; karatsuba_scratch(long.len())]);
    } else if is_short {
        in_pieces(processor, product, long, short, short.len());
    } else if long.len() / MOST_LOPSIDED > short.len() {
        in_pieces(processor, product, long, short, short.len() * MOST_LOPSIDED);
    } else {
        with_kernels!(processor, |it| transform::multiply(it, product, long, short));
    }
}

fn in_pieces(
    processor: Processor,
    product: &mut [Limb],
    long: &[Limb],
    short: &[Limb],
    piece_len: usize,
) {
    let mut overlap = vec![0; short.len()];
    for (index, piece) in long.chunks(piece_len).enumerate() {
        let part = &mut product[index * piece_len..][..piece.len() + short.len()];
        if index > 0 {
            overlap.copy_from_slice(&part[..short.len()]);
        }
        multiply(processor, part, piece, short);
        add(part, &overlap);
    }
}

/// Each level takes twice the length of its halves, which are rounded up.
fn karatsuba_scratch(len: usize) -> usize {
    2 * (len + len.ilog2() as usize + 1)
}

/// Three products of halves: the low ones, the high ones, and their differences. `short` is longer
/// than half of `long`. If they are the same slice, all three are squares.
fn karatsuba(
    processor: Processor,
    product: &mut [Limb],
    long: &[Limb],
    short: &[Limb],
    scratch: &mut [Limb],
) {
    let half = long.len().div_ceil(2);
    let ((a_low, a_high), (b_low, b_high)) = (long.split_at(half), short.split_at(half));
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let mut part = |product: &mut [Limb], a: &[Limb], b: &[Limb]| {
        let is_square = std::ptr::eq(a, b);
        let shortest = if is_square { SHORTEST_KARATSUBA_SQUARE } else { SHORTEST_KARATSUBA };
        if b.len() >= shortest && a.len().div_ceil(2) < b.len() {
            karatsuba(processor, product, a, b, scratch);
        } else if is_square {
            square(processor, product, a);
        } else {
            multiply(processor, product, a, b);
        }
    };
    let (low, high) = product.split_at_mut(2 * half);
    let (a_gap, b_gap) = low.split_at_mut(half);
    let mut is_negative = distance(a_gap, a_low, a_high);
    if std::ptr::eq(long, short) {
        is_negative = false;
        part(middle, a_gap, a_gap);
    } else {
        is_negative ^= distance(b_gap, b_low, b_high);
        part(middle, a_gap, b_gap);
    }
    part(low, a_low, b_low);
    part(high, a_high, b_high);
    let (mut above, mut owed) = (0, 0);
    if is_negative {
        above = Limb::from(add(middle, low));
    } else {
        owed = Limb::from(subtract_from(middle, low));
    }
    above += Limb::from(add(middle, high));
    add(&mut product[half..], middle);
    if above > owed {
        add(&mut product[3 * half..], &[above - owed]);
    }
}

/// Sets `gap` to the magnitude of `a - b`, and says whether that is negative. `b` is no longer.
fn distance(gap: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    let is_negative = compare(trimmed(a), trimmed(b)).is_lt();
    gap.copy_from_slice(a);
    if is_negative {
        subtract_from(&mut gap[..b.len()], b);
    } else {
        subtract(gap, b);
    }
    is_negative
}
