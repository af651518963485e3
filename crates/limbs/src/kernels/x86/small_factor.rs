//! Multiplies by a small factor in the vector unit, with half the instructions that `mulx` needs.
//!
//! The low and high halves of the limbs are multiplied apart, and the second products are moved up
//! by half a limb and added. With a small factor, that sum almost never carries between limbs.

use std::arch::x86_64::{
    __m256i, _mm256_add_epi64, _mm256_alignr_epi8, _mm256_cmpeq_epi32, _mm256_extract_epi32,
    _mm256_max_epu32, _mm256_movemask_epi8, _mm256_mul_epu32, _mm256_permute2x128_si256,
    _mm256_set1_epi32, _mm256_srli_epi64,
};
use std::mem::transmute;

use crate::linear::Limb;

/// At this factor, one block in sixteen might carry.
pub(super) const FACTOR_BOUND: Limb = 1 << 22;
pub(super) const BLOCK: usize = 64;

/// Sets `product` to `limbs * factor`, and gives the limb above. `factor` is positive and below the
/// bound. A block that might carry is done again by `exactly`, which takes and gives a carry.
#[target_feature(enable = "avx2")]
pub(super) fn multiply(
    product: &mut [[Limb; BLOCK]],
    limbs: &[[Limb; BLOCK]],
    factor: Limb,
    exactly: impl Fn(&mut [Limb], &[Limb], Limb) -> Limb,
) -> Limb {
    let factors = _mm256_set1_epi32(factor as i32);
    // A low half's product and the carry into it are below `factor << 32` together, so adding
    // this much to their top half cannot overflow.
    let most_safe = _mm256_set1_epi32(-(factor as i32));
    let mut carry = 0;
    for (product, limbs) in product.iter_mut().zip(limbs) {
        let (mut last, mut most) = (_mm256_set1_epi32(carry as i32), most_safe);
        for (slot, four) in product.as_chunks_mut().0.iter_mut().zip(limbs.as_chunks().0) {
            // SAFETY: both types are 32 bytes, for which every value is valid.
            let four = unsafe { transmute::<[Limb; 4], __m256i>(*four) };
            let highs = _mm256_mul_epu32(_mm256_srli_epi64::<32>(four), factors);
            let below = _mm256_permute2x128_si256::<0x21>(last, highs);
            let moved = _mm256_alignr_epi8::<12>(highs, below);
            let sum = _mm256_add_epi64(_mm256_mul_epu32(four, factors), moved);
            // SAFETY: as above.
            *slot = unsafe { transmute::<__m256i, [Limb; 4]>(sum) };
            (last, most) = (highs, _mm256_max_epu32(most, highs));
        }
        carry = if _mm256_movemask_epi8(_mm256_cmpeq_epi32(most, most_safe)) == -1 {
            _mm256_extract_epi32::<7>(last) as Limb
        } else {
            exactly(product, limbs, carry)
        };
    }
    carry
}
