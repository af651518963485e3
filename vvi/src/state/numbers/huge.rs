//! Signed arithmetic of any size, on top of the unsigned arithmetic in `vv-limbs`.

use std::cmp::Ordering;

use dashu_int::{IBig, Sign};
use vv_limbs::{self as limbs, Limb, Processor, short};

use super::buffers::Buffers;
use super::conversion;
use super::long_division::LongDivision;

/// An operand. It has no leading zero.
#[derive(Clone, Copy)]
pub(super) struct Number<'a> {
    pub(super) is_negative: bool,
    pub(super) limbs: &'a [Limb],
}

/// A result. It may have leading zeros.
pub(super) struct Owned {
    pub(super) is_negative: bool,
    pub(super) limbs: Vec<Limb>,
}

impl Number<'_> {
    pub(super) fn compare(self, other: Self) -> Ordering {
        other.is_negative.cmp(&self.is_negative).then_with(|| {
            let order = limbs::compare(self.limbs, other.limbs);
            if self.is_negative { order.reverse() } else { order }
        })
    }

    pub(super) fn copied(self, buffers: &mut Buffers) -> Owned {
        Owned { is_negative: self.is_negative, limbs: buffers.copy(self.limbs) }
    }

    pub(super) fn to_ibig(self) -> IBig {
        IBig::from_parts(self.is_negative.into(), conversion::to_ubig(self.limbs))
    }
}

impl Owned {
    pub(super) fn of(value: &IBig, buffers: &mut Buffers) -> Self {
        let (sign, words) = value.as_sign_words();
        Self {
            is_negative: sign == Sign::Negative,
            limbs: buffers.collect(conversion::of_words(words)),
        }
    }

    pub(super) fn trim(&mut self) {
        self.limbs.truncate(limbs::trimmed(&self.limbs).len());
    }

    /// In place. It has no leading zero to begin with.
    pub(super) fn plus(mut self, other: Number<'_>) -> Self {
        let is_smaller = || limbs::compare(&self.limbs, other.limbs).is_lt();
        if self.is_negative == other.is_negative {
            self.lengthen(other.limbs.len());
            self.add_magnitude(other.limbs);
        } else if is_smaller() {
            self.take_from(other);
        } else {
            limbs::subtract(&mut self.limbs, other.limbs);
        }
        self
    }

    fn add_magnitude(&mut self, other: &[Limb]) {
        if limbs::add(&mut self.limbs, other) {
            self.limbs.reserve_exact(1);
            self.limbs.push(1);
        }
    }

    /// Becomes `other`, with the magnitude lessened by its own.
    fn take_from(&mut self, other: Number<'_>) {
        self.lengthen(other.limbs.len());
        limbs::subtract_from(&mut self.limbs[..other.limbs.len()], other.limbs);
        self.is_negative = other.is_negative;
    }

    fn lengthen(&mut self, len: usize) {
        if let Some(more @ 1..) = len.checked_sub(self.limbs.len()) {
            self.limbs.reserve_exact(more);
            self.limbs.resize(len, 0);
        }
    }
}

/// What products and quotients need beside their operands.
#[derive(Clone, Default)]
pub(super) struct Calculator {
    pub(super) processor: Processor,
    long_division: LongDivision,
}

impl Calculator {
    pub(super) fn product(&self, a: Number<'_>, b: Number<'_>, buffers: &mut Buffers) -> Owned {
        let is_negative = a.is_negative != b.is_negative;
        if a.limbs.is_empty() || b.limbs.is_empty() {
            return Owned { is_negative, limbs: Vec::new() };
        }
        let mut product = buffers.take(a.limbs.len() + b.limbs.len());
        if std::ptr::eq(a.limbs, b.limbs) {
            limbs::square(self.processor, &mut product, a.limbs);
        } else {
            limbs::multiply(self.processor, &mut product, a.limbs, b.limbs);
        }
        Owned { is_negative, limbs: product }
    }

    /// Floored. The divisor is not 0.
    pub(super) fn quotient(
        &mut self,
        a: Number<'_>,
        b: Number<'_>,
        buffers: &mut Buffers,
    ) -> Owned {
        let is_negative = a.is_negative != b.is_negative;
        let (limbs, is_exact) = match Method::of(a.limbs, b.limbs) {
            Method::Smaller => (Vec::new(), a.limbs.is_empty()),
            Method::Shift { whole, bits } => {
                let mut quotient = buffers.copy(&a.limbs[whole..]);
                limbs::shift_right(&mut quotient, bits);
                (
                    quotient,
                    a.limbs[whole].trailing_zeros() >= bits && limbs::is_zero(&a.limbs[..whole]),
                )
            }
            Method::Short(divisor) => {
                let mut quotient = buffers.take(a.limbs.len());
                let remainder = short::divide(&mut quotient, a.limbs, divisor);
                (quotient, remainder == 0)
            }
            Method::Estimate(quotient) => (buffers.copy(&[quotient]), false),
            Method::Long => self.long_division.divide(
                self.processor,
                [a.limbs, b.limbs],
                |quotient, remainder| (buffers.copy(quotient), limbs::is_zero(remainder)),
            ),
        };
        let mut quotient = Owned { is_negative, limbs };
        if is_negative && !is_exact {
            quotient.lengthen(1);
            quotient.add_magnitude(&[1]);
        }
        quotient
    }

    /// With the sign of the divisor, which is not 0.
    pub(super) fn remainder(
        &mut self,
        a: Number<'_>,
        b: Number<'_>,
        buffers: &mut Buffers,
    ) -> Owned {
        let limbs = match Method::of(a.limbs, b.limbs) {
            Method::Smaller => buffers.copy(a.limbs),
            Method::Shift { whole, bits } => {
                let mut remainder = buffers.copy(&a.limbs[..=whole]);
                remainder[whole] %= 1 << bits;
                remainder
            }
            Method::Short(divisor) => buffers.copy(&[short::remainder(a.limbs, divisor)]),
            Method::Estimate(quotient) => {
                let mut taken = buffers.take(b.limbs.len() + 1);
                limbs::multiply(self.processor, &mut taken, b.limbs, &[quotient]);
                limbs::subtract_from(&mut taken[..a.limbs.len()], a.limbs);
                taken
            }
            Method::Long => {
                self.long_division.divide(self.processor, [a.limbs, b.limbs], |_, remainder| {
                    buffers.copy(remainder)
                })
            }
        };
        let mut remainder = Owned { is_negative: b.is_negative, limbs };
        if a.is_negative != b.is_negative && !limbs::is_zero(&remainder.limbs) {
            remainder.take_from(b);
        }
        remainder
    }
}

/// The quickest way to divide two magnitudes.
enum Method {
    /// The quotient is 0.
    Smaller,
    /// The divisor is a power of two, of so many limbs and bits.
    Shift {
        whole: usize,
        bits: u32,
    },
    /// The divisor is this one limb.
    Short(Limb),
    /// The top bits prove that this is the quotient, and that something remains.
    Estimate(Limb),
    Long,
}

impl Method {
    fn of(a: &[Limb], b: &[Limb]) -> Self {
        match *b {
            _ if limbs::compare(a, b).is_lt() => Self::Smaller,
            [ref low @ .., top] if top.is_power_of_two() && limbs::is_zero(low) => {
                Self::Shift { whole: low.len(), bits: top.ilog2() }
            }
            [divisor] => Self::Short(divisor),
            _ if let Some(quotient) = Self::estimate(a, b) => Self::Estimate(quotient),
            _ => Self::Long,
        }
    }

    /// With the same low bits cut from both, `a / b` lies strictly between `A / (B + 1)` and
    /// `(A + 1) / B`. Those have one floor if the remainder of `A / B` is at least its quotient.
    fn estimate(a: &[Limb], b: &[Limb]) -> Option<Limb> {
        let cut = limbs::bit_len(a).saturating_sub(128);
        let (a, b) = (limbs::bits_at(a, cut), limbs::bits_at(b, cut));
        let quotient = a.checked_div(b)?;
        quotient.try_into().ok().filter(|_| a - quotient * b >= quotient)
    }
}
