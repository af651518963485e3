//! Values whose magnitude has at most 128 bits: those of hashes, ciphers and random generators.
//!
//! Whether such a value fits in a word is as random as the value, so little here branches on it.

use vv_isa::Opcode;

/// Two's complement, with the sign as a 129th bit. It is never -2^128.
#[derive(Clone, Copy)]
pub(super) struct Wide {
    pub(super) is_negative: bool,
    pub(super) bits: u128,
}

impl Wide {
    #[inline(always)]
    pub(super) fn signed(is_negative: bool, magnitude: u128) -> Self {
        let bits = if is_negative { magnitude.wrapping_neg() } else { magnitude };
        Self { is_negative: is_negative && magnitude != 0, bits }
    }

    #[inline(always)]
    pub(super) fn magnitude(self) -> u128 {
        if self.is_negative { self.bits.wrapping_neg() } else { self.bits }
    }

    /// Whether it has no more than the 63 bits of a Whitespace word.
    #[inline(always)]
    pub(super) fn is_small(self) -> bool {
        (self.bits ^ self.extension()) >> 62 == 0
    }

    #[inline(always)]
    pub(super) fn compare(self, other: Self) -> std::cmp::Ordering {
        (!self.is_negative, self.bits).cmp(&(!other.is_negative, other.bits))
    }

    /// `self operator other`, floored, unless that is too large or divides by 0.
    #[inline(always)]
    pub(super) fn apply(self, operator: Opcode, other: Self) -> Option<Self> {
        let (own_top, other_top) = (-i8::from(self.is_negative), -i8::from(other.is_negative));
        let is_shift =
            || !other.is_negative && other.bits != 0 && other.bits & (other.bits - 1) == 0;
        match operator {
            Opcode::Add => {
                let (bits, carry) = self.bits.overflowing_add(other.bits);
                Self::with_top(own_top + other_top + i8::from(carry), bits)
            }
            Opcode::Sub => {
                let (bits, borrow) = self.bits.overflowing_sub(other.bits);
                Self::with_top(own_top - other_top - i8::from(borrow), bits)
            }
            Opcode::Mul => {
                let magnitude = self.magnitude().checked_mul(other.magnitude())?;
                Some(Self::signed(self.is_negative != other.is_negative, magnitude))
            }
            Opcode::Div if is_shift() => {
                let shifted = (self.bits ^ self.extension()) >> other.bits.trailing_zeros();
                Some(Self { bits: shifted ^ self.extension(), ..self })
            }
            _ if is_shift() => {
                Some(Self { is_negative: false, bits: self.bits & (other.bits - 1) })
            }
            _ => self.divide(operator, other),
        }
    }

    #[inline(always)]
    fn divide(self, operator: Opcode, other: Self) -> Option<Self> {
        let (dividend, divisor) = (self.magnitude(), other.magnitude());
        let quotient = dividend.checked_div(divisor)?;
        let remainder = dividend - quotient * divisor;
        let is_negative = self.is_negative != other.is_negative;
        let rounds_away = is_negative && remainder != 0;
        Some(match operator {
            Opcode::Div => Self::signed(is_negative, quotient + u128::from(rounds_away)),
            _ if rounds_away => Self::signed(other.is_negative, divisor - remainder),
            _ => Self::signed(other.is_negative, remainder),
        })
    }

    /// `top` is the value of all that lies above the bits.
    #[inline(always)]
    fn with_top(top: i8, bits: u128) -> Option<Self> {
        ((top == 0) | ((top == -1) & (bits != 0))).then_some(Self { is_negative: top < 0, bits })
    }

    /// The sign, in every bit.
    #[inline(always)]
    fn extension(self) -> u128 {
        u128::from(self.is_negative).wrapping_neg()
    }
}
