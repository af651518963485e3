//! Division by several limbs. The last divisor stays ready, since it is often a modulus.

use vv_limbs::{Divisor, Limb, Processor};

/// What is kept lies outside the memory budget, and is under 2 MB for a dividend of this length.
const LONGEST_KEPT: usize = 32 << 10;

#[derive(Default)]
pub(super) struct LongDivision {
    limbs: Vec<Limb>,
    ready: Divisor,
    scratch: Vec<Limb>,
}

/// A copy of the machine can prepare its own divisor.
impl Clone for LongDivision {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl LongDivision {
    /// Lends the quotient and the remainder to `take`. The divisor is no longer than the dividend.
    pub(super) fn divide<T>(
        &mut self,
        processor: Processor,
        [dividend, divisor]: [&[Limb]; 2],
        take: impl FnOnce(&[Limb], &[Limb]) -> T,
    ) -> T {
        if self.limbs != divisor {
            divisor.clone_into(&mut self.limbs);
            self.ready.set(divisor);
        }
        let (len, quotient_len) = (dividend.len(), dividend.len() + 1 - divisor.len());
        if self.scratch.len() <= len + quotient_len {
            self.scratch = vec![0; len + 1 + quotient_len];
        }
        let (rest, quotient) = self.scratch.split_at_mut(len + 1);
        rest[..len].copy_from_slice(dividend);
        rest[len] = 0;
        self.ready.divide(processor, &mut quotient[..quotient_len], rest);
        let result = take(&quotient[..quotient_len], &rest[..divisor.len()]);
        if len > LONGEST_KEPT {
            *self = Self::default();
        }
        result
    }
}
