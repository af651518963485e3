//! Sums, shifts and comparisons: what takes one pass, and is the same on every processor.

use std::cmp::Ordering;

/// One digit of a magnitude.
pub type Limb = u64;

/// A loop's own counting clears the processor's carry, so it is done once for so many limbs.
const GROUP: usize = 8;

/// Orders two magnitudes that have one length, or else no leading zero.
#[inline]
pub fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// The number of bits in a magnitude that has no leading zero.
#[inline]
pub fn bit_len(limbs: &[Limb]) -> usize {
    limbs.last().map_or(0, |top| limbs.len() * 64 - top.leading_zeros() as usize)
}

/// Whether every limb is 0.
#[inline]
pub fn is_zero(limbs: &[Limb]) -> bool {
    limbs.iter().all(|it| *it == 0)
}

/// The same magnitude without its leading zeros.
#[inline]
pub fn trimmed(limbs: &[Limb]) -> &[Limb] {
    &limbs[..limbs.iter().rposition(|it| *it != 0).map_or(0, |top| top + 1)]
}

/// The 128 bits from `bit` up.
#[inline]
pub fn bits_at(limbs: &[Limb], bit: usize) -> u128 {
    let limb = |above: usize| limbs.get(bit / 64 + above).copied().unwrap_or(0);
    let part = |above: usize| (join(limb(above), limb(above + 1)) >> (bit % 64)) as Limb;
    join(part(0), part(1))
}

#[inline(always)]
pub(crate) fn join(low: Limb, high: Limb) -> u128 {
    u128::from(low) | u128::from(high) << 64
}

/// Adds a magnitude that is no longer, and gives the carry.
pub fn add(total: &mut [Limb], other: &[Limb]) -> bool {
    ripple(total, other, Limb::carrying_add)
}

/// Subtracts a magnitude that is no longer, and gives the borrow.
pub fn subtract(total: &mut [Limb], other: &[Limb]) -> bool {
    ripple(total, other, Limb::borrowing_sub)
}

/// `total = other - total`, where they have one length. Gives the borrow.
pub fn subtract_from(total: &mut [Limb], other: &[Limb]) -> bool {
    ripple(total, other, |own, other, borrow| other.borrowing_sub(own, borrow))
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

/// Shifts by fewer bits than a limb has.
pub fn shift_right(limbs: &mut [Limb], bits: u32) {
    let Some(last) = limbs.len().checked_sub(1).filter(|_| bits > 0) else { return };
    for index in 0..last {
        limbs[index] = limbs[index] >> bits | limbs[index + 1] << (64 - bits);
    }
    limbs[last] >>= bits;
}

/// Shifts by fewer bits than a limb has, and drops those that leave the top.
pub(crate) fn shift_left(limbs: &mut [Limb], bits: u32) {
    if bits == 0 || limbs.is_empty() {
        return;
    }
    for index in (1..limbs.len()).rev() {
        limbs[index] = limbs[index] << bits | limbs[index - 1] >> (64 - bits);
    }
    limbs[0] <<= bits;
}
