//! The assembler for x86-64.

use super::buffer::{Buffer, Label, Linked, Section};
use super::operand::{Address, Condition, Division, Operation, Register, Shift, Source, numbered};

const RAX: Register = Register(0);
const RDX: Register = Register(2);
const RSP: Register = Register(4);
const RSI: Register = Register(6);
const RDI: Register = Register(7);

/// Holds nothing from one instruction of the program to the next.
pub(crate) const SCRATCH: Register = RAX;
/// The assembler's own.
const TEMPORARY: Register = RDX;
/// The address of heap word 0.
pub(crate) const HEAP: Register = Register(3);
/// The address of the first free word of the stack, as it was at the last anchor.
pub(crate) const STACK: Register = Register(5);
/// The registers for the machine's words.
pub(crate) const VALUES: &[Register] = &numbered([1, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);
/// Those of them that a call to the host changes.
pub(crate) const CLOBBERED: &[Register] = VALUES.split_at(7).0;
/// The host expects to find these as it left them.
const PRESERVED: [Register; 6] = numbered([3, 5, 12, 13, 14, 15]);
/// A native call takes this much of the native stack. Its first word is the return address.
pub(crate) const FRAME_WORDS: usize = 1;

/// Calls a macro with the name of the calling convention that is used with the host.
macro_rules! with_host_abi {
    ($user:ident) => {
        $user!("sysv64");
    };
}
pub(crate) use with_host_abi;

/// The operand that the ModRM byte names.
#[derive(Clone, Copy)]
enum Place {
    Register(Register),
    Memory(Address),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Width {
    Byte,
    Half,
    Word,
}

/// The number of `cmp` among the instructions that [`Assembler::arithmetic`] writes.
const COMPARE: u8 = 7;
/// The flags of `jo`.
const OVERFLOW: u8 = 0;

#[derive(Default)]
pub(crate) struct Assembler {
    pub(crate) code: Buffer,
}

impl Assembler {
    /// The code as it must be at `origin`, unless a jump is too long.
    pub(crate) fn link(self, origin: usize) -> Option<Linked> {
        let patch = |bytes: &mut [u8; 4], distance: i64| {
            i32::try_from(distance - 4).ok().map(|it| *bytes = it.to_le_bytes())
        };
        self.code.link(origin, patch)
    }

    pub(crate) fn set(&mut self, to: Register, from: impl Into<Source>) {
        match from.into() {
            Source::Register(from) if from == to => {}
            Source::Register(from) => {
                self.encode(Width::Word, &[0x8b], to.0, Place::Register(from))
            }
            Source::Memory(from) => self.encode(Width::Word, &[0x8b], to.0, Place::Memory(from)),
            Source::Constant(value) => self.set_constant(to, value),
        }
    }

    /// `to = from + addend`, wrapping.
    pub(crate) fn sum(&mut self, to: Register, from: Register, addend: i64) {
        let address = match i32::try_from(addend) {
            Ok(0) => return self.set(to, from),
            Ok(offset) => Address::at(from, offset),
            Err(_) => Address::at(from, 0).indexed(self.in_register(addend.into()), 0),
        };
        self.encode(Width::Word, &[0x8d], to.0, Place::Memory(address));
    }

    pub(crate) fn store(&mut self, to: Address, from: impl Into<Source>) {
        let from = from.into();
        if let Some(short) = short(from) {
            self.encode(Width::Word, &[0xc7], 0, Place::Memory(to));
            return self.code.put(&short.to_le_bytes());
        }
        let from = self.in_register(from);
        self.encode(Width::Word, &[0x89], from.0, Place::Memory(to));
    }

    pub(crate) fn store_byte(&mut self, to: Address, from: Register) {
        self.encode(Width::Byte, &[0x88], from.0, Place::Memory(to));
    }

    /// A store that other threads see after all earlier ones, as any is on this processor.
    pub(crate) fn publish(&mut self, to: Register, from: Register) {
        self.store(Address::at(to, 0), from);
    }

    /// `to = a operation b`, wrapping. An address in `b` does not use `to`.
    pub(crate) fn operate(
        &mut self,
        operation: Operation,
        to: Register,
        a: Register,
        b: impl Into<Source>,
    ) {
        match (operation, b.into()) {
            (Operation::Add, Source::Register(b)) if to != a && to != b => {
                self.encode(
                    Width::Word,
                    &[0x8d],
                    to.0,
                    Place::Memory(Address::at(a, 0).indexed(b, 0)),
                );
            }
            (Operation::Add, Source::Constant(b)) => self.sum(to, a, b),
            (Operation::Mul, Source::Constant(b @ (2 | 3 | 5 | 9))) => {
                let address = Address::at(a, 0).indexed(a, (b - 1).ilog2() as u8);
                self.encode(Width::Word, &[0x8d], to.0, Place::Memory(address));
            }
            (Operation::Mul, Source::Constant(b @ 1..)) if b.count_ones() == 1 => {
                self.shift(Shift::Left, to, a, b.ilog2());
            }
            (_, b) => self.operate_with_flags(operation, to, a, b),
        }
    }

    /// Adds, subtracts or multiplies. If the result does not fit, control goes to `overflow` with
    /// `a` and `b` unchanged, unless they are the scratch register.
    pub(crate) fn checked(
        &mut self,
        operation: Operation,
        to: Register,
        a: Register,
        b: Source,
        overflow: Label,
    ) {
        let (a, b) =
            if b == to.into() && operation != Operation::Sub { (to, a.into()) } else { (a, b) };
        let is_in_place = to != SCRATCH && (to == a || b == to.into());
        let is_doubling = (operation, b) == (Operation::Mul, Source::Constant(2));
        let (operation, b) = if is_doubling { (Operation::Add, a.into()) } else { (operation, b) };
        if is_in_place && (operation == Operation::Mul || b == to.into()) {
            self.checked(operation, SCRATCH, a, b, overflow);
            return self.set(to, SCRATCH);
        }
        self.operate_with_flags(operation, to, a, b);
        if !is_in_place {
            return self.jump_on_flags(OVERFLOW, overflow);
        }
        let section = self.code.switch_to(Section::Exits);
        let undo = self.code.label_here();
        let inverse = if operation == Operation::Add { Operation::Sub } else { Operation::Add };
        self.operate_with_flags(inverse, to, to, b);
        self.jump(overflow);
        self.code.switch_to(section);
        self.jump_on_flags(OVERFLOW, undo);
    }

    /// Adds `b` to a pair, low half first, or subtracts it. If there is an `overflow`, control goes
    /// there when the signed result does not fit.
    pub(crate) fn operate_on_pair(
        &mut self,
        operation: Operation,
        pair: [Register; 2],
        b: [Source; 2],
        overflow: Option<Label>,
    ) {
        // `add` and `adc`, or `sub` and `sbb`.
        let numbers = if operation == Operation::Add { [0, 2] } else { [5, 3] };
        (0..2).for_each(|half| self.arithmetic(numbers[half], pair[half], b[half]));
        if let Some(overflow) = overflow {
            self.jump_on_flags(OVERFLOW, overflow);
        }
    }

    /// The whole of an unsigned product. It changes the scratch register, which is no operand.
    pub(crate) fn multiply_pair(&mut self, [low, high]: [Register; 2], a: Register, b: Source) {
        self.set(RAX, b);
        self.encode(Width::Word, &[0xf7], 4, Place::Register(a));
        self.set(low, RAX);
        self.set(high, RDX);
    }

    /// Replaces an unsigned pair with its quotient and its remainder. If the processor has no
    /// instruction for these operands, as for a divisor of 0, it changes nothing and goes to
    /// `otherwise`. It changes the scratch register, which is no operand.
    pub(crate) fn divide_pair(
        &mut self,
        [low, high]: [Register; 2],
        by: Register,
        otherwise: Label,
    ) {
        self.compare(high, by);
        self.jump_if(Condition::NotBelow, otherwise);
        self.set(RAX, low);
        self.set(RDX, high);
        self.encode(Width::Word, &[0xf7], 6, Place::Register(by));
        self.set(low, RAX);
        self.set(high, RDX);
    }

    pub(crate) fn shift(&mut self, shift: Shift, to: Register, from: Register, bits: u32) {
        let number = match shift {
            Shift::Left => 4,
            Shift::RightUnsigned => 5,
            Shift::Right => 7,
        };
        self.set(to, from);
        if bits > 0 {
            self.encode(Width::Word, &[0xc1], number, Place::Register(to));
            self.code.put(&[bits as u8]);
        }
    }

    /// The magnitude, as an unsigned number.
    pub(crate) fn absolute(&mut self, to: Register, from: Register) {
        let spare = if to == from { TEMPORARY } else { to };
        self.set(spare, from);
        self.encode(Width::Word, &[0xf7], 3, Place::Register(spare));
        // `cmovs`
        self.encode(Width::Word, &[0x0f, 0x48], spare.0, Place::Register(from));
        self.set(to, spare);
    }

    /// The high half of an unsigned product. It changes the scratch register.
    pub(crate) fn multiply_high(&mut self, to: Register, a: Register, b: u64) {
        let (free, other) = if a == RAX { (RDX, RDX) } else { (RAX, a) };
        self.set(free, b.cast_signed());
        self.encode(Width::Word, &[0xf7], 4, Place::Register(other));
        self.set(to, RDX);
    }

    /// `b` is not 0, and is not in the scratch register, which this changes.
    pub(crate) fn quotient(&mut self, division: Division, to: Register, a: Register, b: Register) {
        self.divide(division, a, b);
        self.set(to, RAX);
    }

    /// As [`Self::quotient`].
    pub(crate) fn remainder(&mut self, division: Division, to: Register, a: Register, b: Register) {
        self.divide(division, a, b);
        self.set(to, RDX);
    }

    pub(crate) fn compare(&mut self, a: Register, b: impl Into<Source>) {
        match b.into() {
            Source::Constant(0) => self.encode(Width::Word, &[0x85], a.0, Place::Register(a)),
            b => self.arithmetic(COMPARE, a, b),
        }
    }

    /// Comes out as `Equal` if none of the bits in `mask` is set. They are the lowest few.
    pub(crate) fn test_bits(&mut self, value: Register, mask: u8) {
        self.encode(Width::Byte, &[0xf6], 0, Place::Register(value));
        self.code.put(&[mask]);
    }

    pub(crate) fn compare_native_stack(&mut self, with: Address) {
        self.compare(RSP, with);
    }

    /// `to = from`, if the last comparison came out so.
    pub(crate) fn set_if(&mut self, condition: Condition, to: Register, from: Register) {
        self.encode(Width::Word, &[0x0f, 0x40 | flags(condition)], to.0, Place::Register(from));
    }

    pub(crate) fn jump_if(&mut self, condition: Condition, label: Label) {
        self.jump_on_flags(flags(condition), label);
    }

    pub(crate) fn jump_if_odd(&mut self, value: Register, label: Label) {
        self.test_bits(value, 1);
        self.jump_if(Condition::NotEqual, label);
    }

    pub(crate) fn jump(&mut self, label: Label) {
        self.jump_as(0xeb, &[0xe9], label);
    }

    /// To the code whose address is in memory.
    pub(crate) fn jump_through(&mut self, slot: Address) {
        self.encode(Width::Half, &[0xff], 4, Place::Memory(slot));
    }

    /// Pushes a frame whose return address is that of the next instruction.
    pub(crate) fn call(&mut self, label: Label) {
        self.code.put(&[0xe8]);
        self.code.refer([0; 4], label);
    }

    pub(crate) fn call_through(&mut self, slot: Address) {
        self.encode(Width::Half, &[0xff], 2, Place::Memory(slot));
    }

    pub(crate) fn ret(&mut self) {
        self.code.put(&[0xc3]);
    }

    /// The same, but predicted from the path that led here, and not from the calls.
    pub(crate) fn ret_by_jump(&mut self) {
        self.with_register(0x58, TEMPORARY);
        self.encode(Width::Half, &[0xff], 4, Place::Register(TEMPORARY));
    }

    /// Pads to where a loop is fetched fastest.
    pub(crate) fn align_loop(&mut self) {
        const PADDINGS: [&[u8]; 8] = [
            &[0x90],
            &[0x66, 0x90],
            &[0x0f, 0x1f, 0],
            &[0x0f, 0x1f, 0x40, 0],
            &[0x0f, 0x1f, 0x44, 0, 0],
            &[0x66, 0x0f, 0x1f, 0x44, 0, 0],
            &[0x0f, 0x1f, 0x80, 0, 0, 0, 0],
            &[0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0],
        ];
        while let gap @ 1.. = self.code.offset().wrapping_neg() % 16 {
            self.code.put(PADDINGS[gap.min(PADDINGS.len()) - 1]);
        }
    }

    /// Starts a function that the host calls with the address of heap word 0. It notes the host's
    /// stack pointer in `host_stack`, and takes up the one in `native_stack`.
    pub(crate) fn come_from_host(&mut self, host_stack: Address, native_stack: Address) {
        // One more than is needed, to align the stack for calls to the host.
        PRESERVED.iter().chain([&RAX]).for_each(|&it| self.with_register(0x50, it));
        self.set(HEAP, RDI);
        self.store(host_stack, RSP);
        self.set(RSP, native_stack);
    }

    /// The reverse of [`Self::come_from_host`].
    pub(crate) fn return_to_host(&mut self, host_stack: Address, native_stack: Address) {
        self.store(native_stack, RSP);
        self.set(RSP, host_stack);
        PRESERVED.iter().chain([&RAX]).rev().for_each(|&it| self.with_register(0x58, it));
        self.ret();
    }

    /// The routine that [`Self::call_host`] goes through, so that the host runs on its own stack.
    pub(crate) fn host_bridge(
        &mut self,
        host_stack: Address,
        native_stack: Address,
        context: Address,
    ) {
        self.store(native_stack, RSP);
        self.set(RSP, host_stack);
        self.set(RDI, context);
        self.encode(Width::Half, &[0xff], 2, Place::Register(RAX));
        self.set(RSP, native_stack);
        self.ret();
    }

    /// Calls `function(context, a, b)`, whose result arrives in the scratch register.
    pub(crate) fn call_host(&mut self, bridge: Label, function: usize, a: Source, b: Source) {
        self.set(RDX, b);
        self.set(RSI, a);
        self.set(RAX, function as i64);
        self.call(bridge);
    }

    fn set_constant(&mut self, to: Register, value: i64) {
        if let Ok(unsigned) = u32::try_from(value) {
            self.with_register(0xb8, to);
            self.code.put(&unsigned.to_le_bytes());
        } else if let Ok(signed) = i32::try_from(value) {
            self.encode(Width::Word, &[0xc7], 0, Place::Register(to));
            self.code.put(&signed.to_le_bytes());
        } else {
            self.code.put(&[0x48 | to.0 >> 3, 0xb8 | to.0 & 7]);
            self.code.put(&value.to_le_bytes());
        }
    }

    fn operate_with_flags(&mut self, operation: Operation, to: Register, a: Register, b: Source) {
        if let (Operation::Mul, Some(short)) = (operation, short(b)) {
            self.encode(Width::Word, &[0x69], to.0, Place::Register(a));
            return self.code.put(&short.to_le_bytes());
        }
        let (a, b) = match operation {
            _ if b != to.into() || a == to => (a, b),
            Operation::Sub => {
                self.set(TEMPORARY, b);
                (a, TEMPORARY.into())
            }
            _ => (to, a.into()),
        };
        self.set(to, a);
        let number = match operation {
            Operation::Add => 0,
            Operation::Or => 1,
            Operation::And => 4,
            Operation::Sub => 5,
            Operation::Xor => 6,
            Operation::Mul => {
                let b = self.place(b);
                return self.encode(Width::Word, &[0x0f, 0xaf], to.0, b);
            }
        };
        self.arithmetic(number, to, b);
    }

    /// One of the eight instructions, from `add` to `cmp`, that differ only in their number.
    fn arithmetic(&mut self, number: u8, a: Register, b: Source) {
        let Some(short) = short(b) else {
            let b = self.place(b);
            return self.encode(Width::Word, &[number << 3 | 3], a.0, b);
        };
        let is_byte = i8::try_from(short).is_ok();
        self.encode(Width::Word, &[if is_byte { 0x83 } else { 0x81 }], number, Place::Register(a));
        self.code.put(&short.to_le_bytes()[..if is_byte { 1 } else { 4 }]);
    }

    fn divide(&mut self, division: Division, a: Register, b: Register) {
        const EXTEND_SIGN: [u8; 2] = [0x48, 0x99];
        const CLEAR_HIGH_HALF: [u8; 2] = [0x31, 0xd2];
        let (extension, width, number) = match division {
            Division::Narrow => (CLEAR_HIGH_HALF, Width::Half, 6),
            Division::Unsigned => (CLEAR_HIGH_HALF, Width::Word, 6),
            Division::Signed => (EXTEND_SIGN, Width::Word, 7),
        };
        self.set(RAX, a);
        self.code.put(&extension);
        self.encode(width, &[0xf7], number, Place::Register(b));
    }

    fn jump_on_flags(&mut self, flags: u8, label: Label) {
        self.jump_as(0x70 | flags, &[0x0f, 0x80 | flags], label);
    }

    fn jump_as(&mut self, short: u8, long: &[u8], label: Label) {
        match self.code.distance_back(label).and_then(|it| i8::try_from(-2 - it as i64).ok()) {
            Some(distance) => self.code.put(&[short, distance.cast_unsigned()]),
            None => {
                self.code.put(long);
                self.code.refer([0; 4], label);
            }
        }
    }

    fn in_register(&mut self, source: Source) -> Register {
        if let Source::Register(register) = source {
            return register;
        }
        self.set(TEMPORARY, source);
        TEMPORARY
    }

    fn place(&mut self, source: Source) -> Place {
        match source {
            Source::Memory(address) => Place::Memory(address),
            _ => Place::Register(self.in_register(source)),
        }
    }

    /// An instruction that has its register in the low bits of its opcode.
    fn with_register(&mut self, opcode: u8, register: Register) {
        if register.0 > 7 {
            self.code.put(&[0x41]);
        }
        self.code.put(&[opcode | register.0 & 7]);
    }

    /// `number` is a register's, or else tells apart instructions that share an opcode.
    fn encode(&mut self, width: Width, opcode: &[u8], number: u8, place: Place) {
        /// As a base it announces the SIB byte, and as an index it means none.
        const ESCAPE: u8 = 4;
        /// This base has no form without an offset.
        const NEEDS_OFFSET: u8 = 5;
        let (base, index) = match place {
            Place::Register(register) => (register.0, None),
            Place::Memory(address) => (address.base.0, address.index),
        };
        let (index, shift) = index.map_or((ESCAPE, 0), |(index, shift)| (index.0, shift));
        let rex =
            u8::from(width == Width::Word) << 3 | number >> 3 << 2 | index >> 3 << 1 | base >> 3;
        if rex != 0 || width == Width::Byte {
            self.code.put(&[0x40 | rex]);
        }
        opcode.iter().for_each(|&byte| self.code.put(&[byte]));
        let (number, base) = ((number & 7) << 3, base & 7);
        let Place::Memory(Address { offset, .. }) = place else {
            return self.code.put(&[0xc0 | number | base]);
        };
        let mode = match offset {
            0 if base != NEEDS_OFFSET => 0,
            -128..128 => 0x40,
            _ => 0x80,
        };
        if index == ESCAPE && base != ESCAPE {
            self.code.put(&[mode | number | base]);
        } else {
            self.code.put(&[mode | number | ESCAPE, shift << 6 | (index & 7) << 3 | base]);
        }
        match mode {
            0 => {}
            0x40 => self.code.put(&[offset as u8]),
            _ => self.code.put(&offset.to_le_bytes()),
        }
    }
}

/// A constant that fits in an instruction.
fn short(source: Source) -> Option<i32> {
    if let Source::Constant(value) = source { value.try_into().ok() } else { None }
}

fn flags(condition: Condition) -> u8 {
    match condition {
        Condition::Below => 2,
        Condition::NotBelow => 3,
        Condition::Equal => 4,
        Condition::NotEqual => 5,
        Condition::NotAbove => 6,
        Condition::Above => 7,
        Condition::Negative => 8,
        Condition::NotNegative => 9,
        Condition::Less => 12,
        Condition::NotLess => 13,
    }
}
