//! The bits of AArch64's instructions. Unless it says otherwise, each works on 64 bits.

use crate::native::asm::operand::{Condition, Division, Operation, Register, Shift};

/// Number 31 is the stack pointer in an address or a sum with a constant, and elsewhere zero.
pub(super) const SP: Register = Register(31);
pub(super) const ZERO: Register = Register(31);

pub(super) const NO_OPERATION: u32 = 0xd503_201f;
pub(super) const JUMP: u32 = 0x1400_0000;
pub(super) const CALL: u32 = 0x9400_0000;
const JUMP_IF: u32 = 0x5400_0000;
pub(super) const JUMP_IF_OVERFLOW: u32 = JUMP_IF | 6;
/// In bytes, either way.
pub(super) const CONDITIONAL_REACH: usize = 1 << 20;

/// Added to a sum or a difference, it sets the flags.
pub(super) const WITH_FLAGS: u32 = 1 << 29;
const ADD_CONSTANT: u32 = 0x9100_0000;
const SUBTRACT: u32 = 1 << 30;

/// Instructions that take one register, which holds the address of code.
#[derive(Clone, Copy)]
pub(super) enum Transfer {
    Jump = 0,
    Call = 1,
    Return = 2,
}

/// Instructions that set 16 bits of a register.
#[derive(Clone, Copy)]
pub(super) enum Move {
    /// It takes their complement.
    AmongOnes = 0,
    AmongZeros = 2,
    KeepingRest = 3,
}

#[derive(Clone, Copy)]
pub(super) enum Access {
    Load,
    Store,
    StoreByte,
}

fn registers(first: Register, second: Register, third: Register) -> u32 {
    u32::from(first.0) | u32::from(second.0) << 5 | u32::from(third.0) << 16
}

fn two_registers(first: Register, second: Register) -> u32 {
    registers(first, second, Register(0))
}

/// The low `count` bits of a signed number, if they hold all of it.
fn signed_field(value: i64, count: u32) -> Option<u32> {
    matches!(value >> (count - 1), -1 | 0).then_some(value as u32 & ((1 << count) - 1))
}

/// `to = a operation b`.
pub(super) fn operate(operation: Operation, to: Register, a: Register, b: Register) -> u32 {
    let opcode = match operation {
        Operation::Add => 0x8b00_0000,
        Operation::Sub => 0xcb00_0000,
        Operation::Mul => 0x9b00_7c00,
        Operation::And => 0x8a00_0000,
        Operation::Or => 0xaa00_0000,
        Operation::Xor => 0xca00_0000,
    };
    opcode | registers(to, a, b)
}

/// A sum or a difference that takes in the carry.
pub(super) fn with_carry(operation: Operation, to: Register, a: Register, b: Register) -> u32 {
    let sign = if operation == Operation::Sub { SUBTRACT } else { 0 };
    0x9a00_0000 | sign | registers(to, a, b)
}

/// `to = a operation b`, if there is an instruction with room for `b`.
pub(super) fn operate_on_constant(
    operation: Operation,
    to: Register,
    a: Register,
    b: i64,
) -> Option<u32> {
    let opcode = match operation {
        Operation::Add => return sum(to, a, b),
        // Adding 0 would leave the other carry.
        Operation::Sub if b == 0 => return Some(sum(to, a, 0)? | SUBTRACT),
        Operation::Sub => return sum(to, a, b.checked_neg()?),
        Operation::Mul => return None,
        Operation::And => 0x9240_0000,
        Operation::Or => 0xb240_0000,
        Operation::Xor => 0xd240_0000,
    };
    // The constant has to be one run of ones, which may wrap around.
    let start = (b & !b.rotate_left(1)).trailing_zeros();
    let is_run = start < 64 && b.rotate_right(start).trailing_ones() == b.count_ones();
    is_run.then(|| {
        opcode | ((64 - start) % 64) << 16 | (b.count_ones() - 1) << 10 | two_registers(to, a)
    })
}

/// `to = from + addend`, if its magnitude is within bits 0 to 11, or bits 12 to 23.
pub(super) fn sum(to: Register, from: Register, addend: i64) -> Option<u32> {
    let field = match addend.unsigned_abs() {
        low @ ..0x1000 => low as u32,
        high if high & !0xff_f000 == 0 => 1 << 12 | (high >> 12) as u32,
        _ => return None,
    };
    let sign = if addend < 0 { SUBTRACT } else { 0 };
    Some(ADD_CONSTANT | sign | field << 10 | two_registers(to, from))
}

/// The usual move would take the stack pointer for zero.
pub(super) fn move_stack_pointer(to: Register, from: Register) -> u32 {
    ADD_CONSTANT | two_registers(to, from)
}

/// `to = a + (b << bits)`.
pub(super) fn add_shifted(to: Register, a: Register, b: Register, bits: u32) -> u32 {
    operate(Operation::Add, to, a, b) | bits << 10
}

pub(super) fn shift(shift: Shift, to: Register, from: Register, bits: u32) -> u32 {
    let (opcode, rotation, highest) = match shift {
        Shift::Left => (0xd340_0000, (64 - bits) % 64, 63 - bits),
        Shift::Right => (0x9340_0000, bits, 63),
        Shift::RightUnsigned => (0xd340_0000, bits, 63),
    };
    opcode | rotation << 16 | highest << 10 | two_registers(to, from)
}

/// `quarter` counts from the low end.
pub(super) fn move_quarter(kind: Move, to: Register, quarter: u32, bits: u16) -> u32 {
    0x9280_0000 | (kind as u32) << 29 | quarter << 21 | u32::from(bits) << 5 | u32::from(to.0)
}

pub(super) fn unsigned_high_half(to: Register, a: Register, b: Register) -> u32 {
    0x9bc0_7c00 | registers(to, a, b)
}

pub(super) fn signed_high_half(to: Register, a: Register, b: Register) -> u32 {
    0x9b40_7c00 | registers(to, a, b)
}

pub(super) fn divide(division: Division, to: Register, a: Register, b: Register) -> u32 {
    let opcode = match division {
        Division::Narrow => 0x1ac0_0800,
        Division::Unsigned => 0x9ac0_0800,
        Division::Signed => 0x9ac0_0c00,
    };
    opcode | registers(to, a, b)
}

/// `to = from - a * b`.
pub(super) fn subtract_product(to: Register, from: Register, a: Register, b: Register) -> u32 {
    0x9b00_8000 | u32::from(from.0) << 10 | registers(to, a, b)
}

/// Compares `a` with `b >> 63`.
pub(super) fn compare_with_sign(a: Register, b: Register) -> u32 {
    0xeb80_fc00 | registers(ZERO, a, b)
}

pub(super) fn compare_stack_pointer(with: Register) -> u32 {
    0xeb20_6000 | registers(ZERO, SP, with)
}

/// `to = if condition { a } else { b }`.
pub(super) fn select(condition: Condition, to: Register, a: Register, b: Register) -> u32 {
    0x9a80_0000 | flags(condition) << 12 | registers(to, a, b)
}

/// `to = if condition { from } else { -from }`.
pub(super) fn negate_unless(condition: Condition, to: Register, from: Register) -> u32 {
    0xda80_0400 | flags(condition) << 12 | registers(to, from, from)
}

/// Comes out as `Equal` if none of them is set.
pub(super) fn test_lowest_bits(value: Register, count: u32) -> u32 {
    0xf240_0000 | (count - 1) << 10 | two_registers(ZERO, value)
}

impl Access {
    /// The logarithm of its size.
    pub(super) fn scale(self) -> u8 {
        if matches!(self, Self::StoreByte) { 0 } else { 3 }
    }

    /// At `base + offset`, if there is an instruction with room for that.
    pub(super) fn at(self, register: Register, base: Register, offset: i64) -> Option<u32> {
        let scaled = offset >> self.scale();
        let field = if scaled << self.scale() == offset && (0..0x1000).contains(&scaled) {
            1 << 24 | (scaled as u32) << 10
        } else {
            signed_field(offset, 9)? << 12
        };
        Some(self.opcode() | field | two_registers(register, base))
    }

    /// At `base + (index << shift)`, if there is an instruction for that shift.
    pub(super) fn indexed(
        self,
        register: Register,
        base: Register,
        (index, shift): (Register, u8),
    ) -> Option<u32> {
        let form = 0x20_6800 | u32::from(shift != 0) << 12;
        (shift == 0 || shift == self.scale())
            .then(|| self.opcode() | form | registers(register, base, index))
    }

    /// At the stack pointer, which then moves.
    pub(super) fn before_moving_stack(self, register: Register, bytes: i8) -> u32 {
        self.opcode() | (bytes as u32 & 0x1ff) << 12 | 0x400 | two_registers(register, SP)
    }

    /// At the stack pointer, once that has moved.
    pub(super) fn after_moving_stack(self, register: Register, bytes: i8) -> u32 {
        self.before_moving_stack(register, bytes) | 0x800
    }

    fn opcode(self) -> u32 {
        match self {
            Self::Load => 0xf840_0000,
            Self::Store => 0xf800_0000,
            Self::StoreByte => 0x3800_0000,
        }
    }
}

pub(super) fn store_release(from: Register, address: Register) -> u32 {
    0xc89f_fc00 | two_registers(from, address)
}

pub(super) fn push_pair([low, high]: [Register; 2]) -> u32 {
    0xa9bf_0000 | u32::from(high.0) << 10 | two_registers(low, SP)
}

pub(super) fn pop_pair([low, high]: [Register; 2]) -> u32 {
    0xa8c1_0000 | u32::from(high.0) << 10 | two_registers(low, SP)
}

pub(super) fn transfer(kind: Transfer, address: Register) -> u32 {
    0xd61f_0000 | (kind as u32) << 21 | u32::from(address.0) << 5
}

pub(super) fn jump_if(condition: Condition) -> u32 {
    JUMP_IF | flags(condition)
}

/// Gives a jump or a call its distance, unless that is too far for it.
pub(super) fn aim(jump: u32, bytes: i64) -> Option<u32> {
    let field = if is_conditional(jump) {
        signed_field(bytes / 4, 19)? << 5
    } else {
        signed_field(bytes / 4, 26)?
    };
    Some(jump | field)
}

/// For a conditional jump, the opposite one over a plain jump, which reaches much further.
pub(super) fn with_long_reach(jump: u32) -> Option<[u32; 2]> {
    is_conditional(jump).then_some([aim(jump ^ 1, 8)?, JUMP])
}

fn is_conditional(jump: u32) -> bool {
    jump >> 24 == JUMP_IF >> 24
}

fn flags(condition: Condition) -> u32 {
    match condition {
        Condition::Equal => 0,
        Condition::NotEqual => 1,
        Condition::NotBelow => 2,
        Condition::Below => 3,
        Condition::Negative => 4,
        Condition::NotNegative => 5,
        Condition::Above => 8,
        Condition::NotAbove => 9,
        Condition::NotLess => 10,
        Condition::Less => 11,
    }
}
