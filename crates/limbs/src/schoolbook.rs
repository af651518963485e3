//! Products made one row at a time, where a row is a magnitude times one limb.

use crate::kernels::Kernels;
use crate::linear::Limb;

/// `product` is as long as both together, and `short` is not empty.
pub(crate) fn multiply(kernels: impl Kernels, product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    product[long.len()] = kernels.set_row(product, long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        product[row + long.len()] = kernels.add_row(&mut product[row..], long, factor, 0);
    }
}

/// `product` is twice as long. Each product of two different limbs is made once, and then doubled.
pub(crate) fn square(kernels: impl Kernels, product: &mut [Limb], limbs: &[Limb]) {
    let len = limbs.len();
    (product[0], product[2 * len - 1]) = (0, 0);
    product[len] = kernels.set_row(&mut product[1..], &limbs[1..], limbs[0]);
    for row in 1..len - 1 {
        let total = &mut product[2 * row + 1..];
        product[row + len] = kernels.add_row(total, &limbs[row + 1..], limbs[row], 0);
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
