//! Multiplies long magnitudes with a number-theoretic transform.
//!
//! Each factor is cut into the coefficients of a polynomial, of about 88 bits each. The polynomials
//! are multiplied modulo four primes at once, one in each lane of a vector, and the Chinese
//! remainder theorem recovers the coefficients. The lanes are floating-point, but they only ever
//! hold integers, and every result is exact.

mod field;

mod roots;

mod butterflies;
mod coefficients;

mod truncated;

use self::field::Field;
use self::roots::{MOST_LEVELS, Roots};
use self::truncated::{GRANULE, Transform};
use crate::kernels::{Kernels, Lanes};
use crate::linear::Limb;

/// `product` is as long as both together. If they are the same slice, it is transformed once.
pub(crate) fn multiply(kernels: impl Kernels, product: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let field = Field(kernels);
    let bits = coefficients::width(short.len());
    let count = |limbs: &[Limb]| coefficients::count(limbs.len(), bits);
    let used = (count(long) + count(short) - 1).next_multiple_of(GRANULE);
    let len = used.next_power_of_two();
    assert!(len.ilog2() <= MOST_LEVELS, "no memory holds such a product");
    let transform = Transform { field, roots: Roots::get() };

    let is_square = std::ptr::eq(long, short);
    let mut values: Vec<Lanes> = Vec::with_capacity(if is_square { len } else { 2 * len });
    for factor in &[long, short][usize::from(is_square)..] {
        let start = values.len();
        coefficients::cut(field, &mut values, factor, bits);
        values.resize(start + len, Lanes::splat(0.0));
        transform.forward(&mut values[start..], 0, used);
    }
    let (values, others) = values.split_at_mut(len);
    kernels.vectorized(
        #[inline(always)]
        || {
            for (index, value) in values[..used].iter_mut().enumerate() {
                *value = field.multiply(*value, *others.get(index).unwrap_or(value));
            }
        },
    );
    values[used..].fill(Lanes::splat(0.0));
    transform.inverse(values, 0, used);
    coefficients::gather(field, product, &values[..used], bits, len.ilog2());
}
