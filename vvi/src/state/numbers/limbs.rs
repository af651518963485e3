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
        let total = &mut product[row..][..long.len()];
        product[row + long.len()] = merge_product(total, long, factor, Limb::carrying_add);
    }
}

/// `product` is twice as long. Each product of two different limbs is made once, and then doubled.
pub(super) fn square(product: &mut [Limb], limbs: &[Limb]) {
    let len = limbs.len();
    product.fill(0);
    for (row, &factor) in limbs.iter().enumerate() {
        let total = &mut product[2 * row + 1..row + len];
        product[row + len] = merge_product(total, &limbs[row + 1..], factor, Limb::carrying_add);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for ([low, high], &limb) in product.as_chunks_mut().0.iter_mut().zip(limbs) {
        let doubled = (*low << 1 | shifted_out, *high << 1 | *low >> 63);
        let square = limb.carrying_mul(limb, 0);
        shifted_out = *high >> 63;
        (*low, carry) = doubled.0.carrying_add(square.0, carry);
        (*high, carry) = doubled.1.carrying_add(square.1, carry);
    }
}

fn set_product(product: &mut [Limb], limbs: &[Limb], factor: Limb) -> Limb {
    let ((groups, rest), (limb_groups, limb_rest)) =
        (product.as_chunks_mut::<4>(), limbs.as_chunks::<4>());
    let mut high = 0;
    for (group, limbs) in groups.iter_mut().zip(limb_groups) {
        (*group, high) = group_product(limbs, factor, high);
    }
    for (sum, limb) in rest.iter_mut().zip(limb_rest) {
        (*sum, high) = limb.carrying_mul(factor, high);
    }
    high
}

/// `total -= limbs * factor`, where they have one length. Gives what is still owed above that.
pub(super) fn subtract_product(total: &mut [Limb], limbs: &[Limb], factor: Limb) -> Limb {
    merge_product(total, limbs, factor, Limb::borrowing_sub)
}

#[inline(always)]
fn merge_product(
    total: &mut [Limb],
    limbs: &[Limb],
    factor: Limb,
    step: impl Fn(Limb, Limb, bool) -> (Limb, bool),
) -> Limb {
    let ((groups, rest), (limb_groups, limb_rest)) =
        (total.as_chunks_mut::<4>(), limbs.as_chunks::<4>());
    let mut high = 0;
    for (group, limbs) in groups.iter_mut().zip(limb_groups) {
        let (product, mut carry);
        ((product, high), carry) = (group_product(limbs, factor, high), false);
        for index in 0..4 {
            (group[index], carry) = step(group[index], product[index], carry);
        }
        high += Limb::from(carry);
    }
    for (sum, limb) in rest.iter_mut().zip(limb_rest) {
        let (low, carry);
        (low, high) = limb.carrying_mul(factor, high);
        (*sum, carry) = step(*sum, low, false);
        high += Limb::from(carry);
    }
    high
}

/// The products come first, so that one run of carries can add them up.
#[inline(always)]
fn group_product(limbs: &[Limb; 4], factor: Limb, mut high: Limb) -> ([Limb; 4], Limb) {
    let halves = |index: usize| limbs[index].carrying_mul(factor, 0);
    let (halves, mut sums) = ([halves(0), halves(1), halves(2), halves(3)], [0; 4]);
    let mut carry = false;
    for index in 0..4 {
        (sums[index], carry) = halves[index].0.carrying_add(high, carry);
        high = halves[index].1;
    }
    (sums, high + Limb::from(carry))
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
