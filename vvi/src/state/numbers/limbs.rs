//! Loops over magnitudes, least significant limb first. `dashu` has these too, but cannot write
//! into a buffer of ours, and allocating and copying would cost as much as the sums themselves.

use std::cmp::Ordering;

use dashu_int::UBig;

pub(super) type Limb = u64;

/// A loop's own counting clears the processor's carry, so it is done once for so many limbs.
const GROUP: usize = 8;

/// Neither has a leading zero.
pub(super) fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

pub(super) fn bit_len(limbs: &[Limb]) -> usize {
    limbs.last().map_or(0, |top| limbs.len() * 64 - top.leading_zeros() as usize)
}

pub(super) fn is_zero(limbs: &[Limb]) -> bool {
    limbs.iter().all(|it| *it == 0)
}

/// The 128 bits from `bit` up.
pub(super) fn bits_at(limbs: &[Limb], bit: usize) -> u128 {
    let limb = |above: usize| u128::from(limbs.get(bit / 64 + above).copied().unwrap_or(0));
    let shift = (bit % 64) as u32;
    (limb(0) | limb(1) << 64) >> shift | limb(2).unbounded_shl(128 - shift)
}

/// Adds a magnitude that is no longer, and gives the carry.
pub(super) fn add(total: &mut [Limb], other: &[Limb]) -> bool {
    ripple(total, other, Limb::carrying_add)
}

/// Subtracts a magnitude that is no larger.
pub(super) fn subtract(total: &mut [Limb], other: &[Limb]) {
    ripple(total, other, Limb::borrowing_sub);
}

/// `total = other - total`, where they have one length and that is not negative.
pub(super) fn subtract_from(total: &mut [Limb], other: &[Limb]) {
    ripple(total, other, |own, other, borrow| other.borrowing_sub(own, borrow));
}

#[inline(always)]
fn ripple(
    total: &mut [Limb],
    other: &[Limb],
    step: impl Fn(Limb, Limb, bool) -> (Limb, bool),
) -> bool {
    let (low, high) = total.split_at_mut(other.len());
    let ((groups, rest), (other_groups, other_rest)) =
        (low.as_chunks_mut::<GROUP>(), other.as_chunks::<GROUP>());
    let mut carry = false;
    for (group, other) in groups.iter_mut().zip(other_groups) {
        for index in 0..GROUP {
            (group[index], carry) = step(group[index], other[index], carry);
        }
    }
    for (limb, &other) in rest.iter_mut().zip(other_rest) {
        (*limb, carry) = step(*limb, other, carry);
    }
    for limb in high {
        if !carry {
            break;
        }
        (*limb, carry) = step(*limb, 0, carry);
    }
    carry
}

/// `product` is as long as both together, and `short` is not empty.
pub(super) fn multiply(product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    product[long.len()] = set_product(&mut product[..long.len()], long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        let mut carry = 0;
        for (sum, limb) in product[row..].iter_mut().zip(long) {
            (*sum, carry) = limb.carrying_mul_add(factor, *sum, carry);
        }
        product[row + long.len()] = carry;
    }
}

/// The products of a group come first, so that one run of carries can add them up.
fn set_product(product: &mut [Limb], limbs: &[Limb], factor: Limb) -> Limb {
    let ((groups, rest), (limb_groups, limb_rest)) =
        (product.as_chunks_mut::<4>(), limbs.as_chunks::<4>());
    let mut high = 0;
    for (group, limbs) in groups.iter_mut().zip(limb_groups) {
        let mut carry = false;
        for (sum, halves) in group.iter_mut().zip(limbs.map(|it| it.carrying_mul(factor, 0))) {
            (*sum, carry) = halves.0.carrying_add(high, carry);
            high = halves.1;
        }
        high += Limb::from(carry);
    }
    for (sum, limb) in rest.iter_mut().zip(limb_rest) {
        (*sum, high) = limb.carrying_mul(factor, high);
    }
    high
}

/// By fewer bits than a limb has.
pub(super) fn shift_right(limbs: &mut [Limb], bits: u32) {
    let Some(last) = limbs.len().checked_sub(1).filter(|_| bits > 0) else { return };
    for index in 0..last {
        limbs[index] = limbs[index] >> bits | limbs[index + 1] << (64 - bits);
    }
    limbs[last] >>= bits;
}

pub(super) fn to_ubig(limbs: &[Limb]) -> UBig {
    if dashu_int::Word::BITS == Limb::BITS {
        return UBig::from_words(bytemuck::cast_slice(limbs));
    }
    UBig::from_le_bytes(&limbs.iter().flat_map(|it| it.to_le_bytes()).collect::<Vec<_>>())
}

/// `dashu`'s words are narrower than limbs on some processors.
pub(super) fn of_words(words: &[dashu_int::Word]) -> impl ExactSizeIterator<Item = Limb> {
    const BITS: u32 = dashu_int::Word::BITS;
    let join = |limb: Limb, &word| limb.unbounded_shl(BITS) | u128::from(word) as Limb;
    words.chunks((Limb::BITS / BITS) as usize).map(move |it| it.iter().rev().fold(0, join))
}
