//! What machine instructions work on, in terms that suit every processor.

/// By the processor's own number for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Register(pub(super) u8);

impl Register {
    pub(crate) const COUNT: usize = if cfg!(target_arch = "x86_64") { 16 } else { 32 };

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.into()
    }
}

pub(super) const fn numbered<const N: usize>(numbers: [u8; N]) -> [Register; N] {
    let (mut registers, mut index) = ([Register(0); N], 0);
    while index < N {
        registers[index] = Register(numbers[index]);
        index += 1;
    }
    registers
}

/// `base + (index << shift) + offset`, where the shift is at most 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Address {
    pub(crate) base: Register,
    pub(crate) index: Option<(Register, u8)>,
    pub(crate) offset: i32,
}

impl Address {
    pub(crate) fn at(base: Register, offset: i32) -> Self {
        Self { base, index: None, offset }
    }

    pub(crate) fn indexed(self, index: Register, shift: u8) -> Self {
        Self { index: Some((index, shift)), ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Register(Register),
    Constant(i64),
    Memory(Address),
}

impl From<Register> for Source {
    fn from(register: Register) -> Self {
        Self::Register(register)
    }
}

impl From<i64> for Source {
    fn from(constant: i64) -> Self {
        Self::Constant(constant)
    }
}

impl From<Address> for Source {
    fn from(address: Address) -> Self {
        Self::Memory(address)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Add,
    Sub,
    Mul,
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shift {
    Left,
    /// With the sign.
    Right,
    RightUnsigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Division {
    /// Unsigned, of operands that fit in 32 bits.
    Narrow,
    Unsigned,
    /// Truncating. The divisor is not -1.
    Signed,
}

/// `Less` is signed, and `Below` and `Above` are not. `Negative` is the sign of the difference,
/// once that has wrapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Equal,
    NotEqual,
    Less,
    NotLess,
    Below,
    NotBelow,
    Above,
    NotAbove,
    Negative,
    NotNegative,
}

impl std::ops::Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::NotLess,
            Self::NotLess => Self::Less,
            Self::Below => Self::NotBelow,
            Self::NotBelow => Self::Below,
            Self::Above => Self::NotAbove,
            Self::NotAbove => Self::Above,
            Self::Negative => Self::NotNegative,
            Self::NotNegative => Self::Negative,
        }
    }
}
