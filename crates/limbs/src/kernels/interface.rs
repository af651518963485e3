//! What each version of the kernels provides.

use crate::linear::Limb;

pub(crate) const LANES: usize = 4;

/// Floating-point numbers that are worked on side by side.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub(crate) struct Lanes(pub(crate) [f64; LANES]);

impl Lanes {
    #[inline(always)]
    pub(crate) const fn splat(value: f64) -> Self {
        Self([value; LANES])
    }
}

pub(crate) trait Kernels: Copy {
    /// Runs `work`, which must be inlined whole if it is to use the vector unit.
    fn vectorized<R>(self, work: impl FnOnce() -> R) -> R;

    /// Sets the start of `product` to `limbs * factor`, and gives the limb above.
    fn set_row(self, product: &mut [Limb], limbs: &[Limb], factor: Limb) -> Limb;

    /// Adds `limbs * factor + carry` to the start of `total`, and gives the limb above.
    fn add_row(self, total: &mut [Limb], limbs: &[Limb], factor: Limb, carry: Limb) -> Limb;

    fn add(self, a: Lanes, b: Lanes) -> Lanes;
    fn subtract(self, a: Lanes, b: Lanes) -> Lanes;
    fn multiply(self, a: Lanes, b: Lanes) -> Lanes;

    /// `a * b + c`, rounded once or twice.
    fn multiply_add(self, a: Lanes, b: Lanes, c: Lanes) -> Lanes;

    /// `a * b - c * d`, exactly. They are integers below 2^51, the products are below 2^100, and the
    /// difference is below 2^51.
    fn difference_of_products(self, a: Lanes, b: Lanes, c: Lanes, d: Lanes) -> Lanes;

    /// `a - b * c`, exactly. They are integers, and every step is below 2^53.
    #[inline(always)]
    fn subtract_product(self, a: Lanes, b: Lanes, c: Lanes) -> Lanes {
        self.subtract(a, self.multiply(b, c))
    }
}
