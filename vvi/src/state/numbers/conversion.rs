//! Between limbs and `dashu`'s integers, which the rest of the machine uses.

use dashu_int::UBig;
use vv_limbs::Limb;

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
