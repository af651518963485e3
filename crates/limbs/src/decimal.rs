//! Spells a magnitude in decimal, by cutting it in halves with powers of ten.

use crate::division::Divisor;
use crate::kernels::Processor;
use crate::linear::{Limb, bit_len, join, trimmed};
use crate::product::{multiply, square};

/// A *group* is the most digits that always fit in a limb.
const GROUP_DIGITS: usize = 19;
const GROUP_BASE: Limb = 10u64.pow(GROUP_DIGITS as u32);
/// A number of so many groups is not halved, but loses one group at a time.
pub(crate) const MOST_LEAF_GROUPS: usize = 24;

/// The digits of `limbs` in ASCII, with no leading zero unless that is all.
pub fn decimal(processor: Processor, limbs: &[Limb]) -> Vec<u8> {
    let limbs = trimmed(limbs);
    // A group holds 63.1 bits.
    let groups = bit_len(limbs) / 63 + 1;
    let levels = groups.div_ceil(MOST_LEAF_GROUPS).next_power_of_two().ilog2();
    let leaf_groups = groups.div_ceil(1 << levels);
    let mut digits = vec![b'0'; (leaf_groups << levels) * GROUP_DIGITS];
    let mut number = [limbs, &[0]].concat();
    spell(processor, &mut digits, &mut number, &mut powers(processor, leaf_groups, levels));
    digits.drain(..digits.iter().position(|it| *it != b'0').unwrap_or(digits.len() - 1));
    digits
}

/// A power of ten. Nearly a third of its limbs are low zeros, which take no part in dividing.
struct Power {
    zeros: usize,
    len: usize,
    divisor: Divisor,
}

/// One for each level, from the leaves up. Each is the square of the one before.
fn powers(processor: Processor, leaf_groups: usize, levels: u32) -> Vec<Power> {
    let (mut limbs, mut zeros) = (vec![1], 0);
    let next = |level: u32| {
        if level == 0 {
            for _ in 0..leaf_groups {
                let factor = std::mem::take(&mut limbs);
                limbs.resize(factor.len() + 1, 0);
                multiply(processor, &mut limbs, &factor, &[GROUP_BASE]);
            }
        } else {
            let root = std::mem::take(&mut limbs);
            (limbs, zeros) = (vec![0; 2 * root.len()], 2 * zeros);
            square(processor, &mut limbs, &root);
        }
        limbs.truncate(trimmed(&limbs).len());
        zeros += limbs.drain(..limbs.iter().take_while(|it| **it == 0).count()).len();
        let mut divisor = Divisor::default();
        divisor.set(&limbs);
        divisor.expect_uses((1 << (levels - 1 - level)) - 1);
        Power { zeros, len: zeros + limbs.len(), divisor }
    };
    (0..levels).map(next).collect()
}

/// `digits` start as zeros, and are enough. `number` has a zero limb on top, and is spoilt.
fn spell(processor: Processor, digits: &mut [u8], number: &mut [Limb], powers: &mut [Power]) {
    let len = trimmed(number).len();
    let Some((power, powers)) = powers.split_last_mut() else {
        return spell_leaf(digits, &mut number[..len]);
    };
    let (high, low) = digits.split_at_mut(digits.len() / 2);
    if let Some(extra) = len.checked_sub(power.len) {
        let mut quotient = vec![0; extra + 2];
        power.divisor.divide(processor, &mut quotient[..=extra], &mut number[power.zeros..=len]);
        number[power.len] = 0;
        spell(processor, high, &mut quotient, powers);
    }
    spell(processor, low, &mut number[..=len.min(power.len)], powers);
}

fn spell_leaf(digits: &mut [u8], mut number: &mut [Limb]) {
    for group in digits.as_chunks_mut::<GROUP_DIGITS>().0.iter_mut().rev() {
        let mut remainder = 0;
        for limb in number.iter_mut().rev() {
            (*limb, remainder) = divide_by_base(remainder, *limb);
        }
        spell_group(group, remainder);
        let len = trimmed(number).len();
        number = &mut number[..len];
    }
}

/// The quotient and remainder of two limbs, by Möller and Granlund's method. The base has its top
/// bit set, and `high` is less.
#[inline(always)]
fn divide_by_base(high: Limb, low: Limb) -> (Limb, Limb) {
    const RECIPROCAL: u128 = u128::MAX / GROUP_BASE as u128 - (1 << 64);
    let estimate = u128::from(high) * RECIPROCAL + join(low, high);
    let quotient = ((estimate >> 64) as Limb).wrapping_add(1);
    let left = low.wrapping_sub(quotient.wrapping_mul(GROUP_BASE));
    let is_over = left > estimate as Limb;
    let quotient = quotient.wrapping_sub(is_over.into());
    let left = std::hint::select_unpredictable(is_over, left.wrapping_add(GROUP_BASE), left);
    if left >= GROUP_BASE {
        std::hint::cold_path();
        return (quotient + 1, left - GROUP_BASE);
    }
    (quotient, left)
}

fn spell_group(digits: &mut [u8; GROUP_DIGITS], mut value: Limb) {
    let ([first], pairs) = digits.as_rchunks_mut::<2>() else { unreachable!("19 is odd") };
    for pair in pairs.iter_mut().rev() {
        let both = (value % 100) as u8;
        (*pair, value) = ([b'0' + both / 10, b'0' + both % 10], value / 100);
    }
    *first = b'0' + value as u8;
}
