//! The assembler for AArch64. Its methods do what those for x86-64 do.
//!
//! The first word of the innermost frame is kept in the link register, and reaches memory only at
//! the next call or on leaving. Calls and returns are thus the processor's own, which it predicts.

mod encoding;

use self::encoding::{Access, Move, SP, Transfer, WITH_FLAGS, ZERO};
use super::buffer::{Buffer, Label, Linked};
use super::operand::{Address, Condition, Division, Operation, Register, Shift, Source, numbered};
use crate::state::GUARD_WORDS;

// Some systems reserve register 18, and some expect 29 to point at a frame of the host's.

/// Holds nothing from one instruction of the program to the next.
pub(crate) const SCRATCH: Register = Register(0);
/// The assembler's own: one for addresses and sums, and one for operands.
const POINTER: Register = Register(16);
const TEMPORARY: Register = Register(17);
/// The address of heap word 0.
pub(crate) const HEAP: Register = Register(19);
/// The address of the first free word of the stack, as it was at the last anchor.
pub(crate) const STACK: Register = Register(20);
/// [`HEAP`] plus [`WORKSPACE_OFFSET`], since only a positive offset can be large.
const WORKSPACE: Register = Register(21);
const LINK: Register = Register(30);
/// The registers for the machine's words.
pub(crate) const VALUES: &[Register] =
    &numbered([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 22, 23, 24, 25, 26, 27, 28]);
/// Those of them that a call to the host changes.
pub(crate) const CLOBBERED: &[Register] = VALUES.split_at(15).0;
/// The host expects to find these as it left them.
const PRESERVED: [Register; 12] = numbered([29, 30, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28]);
const ARGUMENTS: [Register; 3] = numbered([0, 1, 2]);
/// A native call takes this much of the native stack. Its first word is the return address, and
/// the second keeps the stack aligned.
pub(crate) const FRAME_WORDS: usize = 2;
const FRAME_BYTES: i8 = 8 * FRAME_WORDS as i8;

/// The words that one instruction reaches from here are the last of the workspace.
const WORKSPACE_OFFSET: i64 = -8 * (GUARD_WORDS as i64 + 0x1000);

/// Calls a macro with the name of the calling convention that is used with the host.
macro_rules! with_host_abi {
    ($user:ident) => {
        $user!("C");
    };
}
pub(crate) use with_host_abi;

#[derive(Default)]
pub(crate) struct Assembler {
    pub(crate) code: Buffer,
}

impl Assembler {
    /// The code as it must be at `origin`, unless a jump is too long.
    pub(crate) fn link(mut self, origin: usize) -> Option<Linked> {
        if self.code.len() >= encoding::CONDITIONAL_REACH {
            self.code.widen(|jump| {
                Some(encoding::with_long_reach(u32::from_le_bytes(jump))?.map(u32::to_le_bytes))
            });
        }
        self.code.link(origin, |bytes, distance| {
            encoding::aim(u32::from_le_bytes(*bytes), distance).map(|it| *bytes = it.to_le_bytes())
        })
    }

    pub(crate) fn set(&mut self, to: Register, from: impl Into<Source>) {
        match from.into() {
            Source::Register(from) if from == to => {}
            Source::Register(from) => self.put(encoding::operate(Operation::Or, to, ZERO, from)),
            Source::Memory(from) => self.access(Access::Load, to, from),
            Source::Constant(value) => self.set_constant(to, value),
        }
    }

    pub(crate) fn sum(&mut self, to: Register, from: Register, addend: i64) {
        if addend == 0 {
            return self.set(to, from);
        }
        let low = addend % 0x1000;
        match [addend - low, low].map(|it| encoding::sum(to, from, it)) {
            [Some(only), _] if low == 0 => self.put(only),
            [_, Some(only)] if low == addend => self.put(only),
            [Some(high), _] => {
                self.put(high);
                self.sum(to, to, low);
            }
            [None, _] => {
                self.set_constant(POINTER, addend);
                self.put(encoding::operate(Operation::Add, to, from, POINTER));
            }
        }
    }

    pub(crate) fn store(&mut self, to: Address, from: impl Into<Source>) {
        let from = match from.into() {
            Source::Constant(0) => ZERO,
            from => self.in_register(from),
        };
        self.access(Access::Store, from, to);
    }

    pub(crate) fn store_byte(&mut self, to: Address, from: Register) {
        self.access(Access::StoreByte, from, to);
    }

    pub(crate) fn publish(&mut self, to: Register, from: Register) {
        self.put(encoding::store_release(from, to));
    }

    pub(crate) fn operate(
        &mut self,
        operation: Operation,
        to: Register,
        a: Register,
        b: impl Into<Source>,
    ) {
        match (operation, b.into()) {
            (Operation::Add, Source::Constant(b)) => self.sum(to, a, b),
            (Operation::Mul, Source::Constant(b @ 1..)) if b.count_ones() == 1 => {
                self.shift(Shift::Left, to, a, b.ilog2());
            }
            (Operation::Mul, Source::Constant(b @ 1..)) if (b - 1).count_ones() == 1 => {
                self.put(encoding::add_shifted(to, a, a, b.ilog2()));
            }
            (_, b) => {
                let instruction = self.prepare(operation, to, a, b);
                self.put(instruction);
            }
        }
    }

    pub(crate) fn checked(
        &mut self,
        operation: Operation,
        to: Register,
        a: Register,
        b: Source,
        overflow: Label,
    ) {
        let is_doubling = (operation, b) == (Operation::Mul, Source::Constant(2));
        let (operation, b) = if is_doubling { (Operation::Add, a.into()) } else { (operation, b) };
        let result = if to == a || b == to.into() { POINTER } else { to };
        if operation == Operation::Mul {
            let b = self.in_register(b);
            self.put(encoding::operate(operation, result, a, b));
            self.put(encoding::signed_high_half(TEMPORARY, a, b));
            self.put(encoding::compare_with_sign(TEMPORARY, result));
            self.jump_if(Condition::NotEqual, overflow);
        } else {
            let instruction = self.prepare(operation, result, a, b);
            self.put(instruction | WITH_FLAGS);
            self.refer(encoding::JUMP_IF_OVERFLOW, overflow);
        }
        self.set(to, result);
    }

    pub(crate) fn operate_on_pair(
        &mut self,
        operation: Operation,
        [low, high]: [Register; 2],
        b: [Source; 2],
        overflow: Option<Label>,
    ) {
        let half = self.in_register(b[0]);
        self.put(encoding::operate(operation, low, low, half) | WITH_FLAGS);
        let half = self.in_register(b[1]);
        self.put(encoding::with_carry(operation, high, high, half) | WITH_FLAGS);
        if let Some(overflow) = overflow {
            self.refer(encoding::JUMP_IF_OVERFLOW, overflow);
        }
    }

    pub(crate) fn multiply_pair(&mut self, [low, high]: [Register; 2], a: Register, b: Source) {
        let b = self.in_register(b);
        self.put(encoding::unsigned_high_half(POINTER, a, b));
        self.put(encoding::operate(Operation::Mul, low, a, b));
        self.set(high, POINTER);
    }

    pub(crate) fn divide_pair(
        &mut self,
        [low, high]: [Register; 2],
        by: Register,
        otherwise: Label,
    ) {
        self.compare(high, 0);
        self.jump_if(Condition::NotEqual, otherwise);
        self.compare(by, 0);
        self.jump_if(Condition::Equal, otherwise);
        self.quotient(Division::Unsigned, TEMPORARY, low, by);
        self.put(encoding::subtract_product(high, low, TEMPORARY, by));
        self.set(low, TEMPORARY);
    }

    pub(crate) fn shift(&mut self, shift: Shift, to: Register, from: Register, bits: u32) {
        if bits == 0 {
            return self.set(to, from);
        }
        self.put(encoding::shift(shift, to, from, bits));
    }

    pub(crate) fn absolute(&mut self, to: Register, from: Register) {
        self.compare(from, 0);
        self.put(encoding::negate_unless(Condition::NotLess, to, from));
    }

    pub(crate) fn multiply_high(&mut self, to: Register, a: Register, b: u64) {
        let b = self.in_register(b.cast_signed().into());
        self.put(encoding::unsigned_high_half(to, a, b));
    }

    pub(crate) fn quotient(&mut self, division: Division, to: Register, a: Register, b: Register) {
        self.put(encoding::divide(division, to, a, b));
    }

    pub(crate) fn remainder(&mut self, division: Division, to: Register, a: Register, b: Register) {
        self.quotient(division, TEMPORARY, a, b);
        self.put(encoding::subtract_product(to, a, TEMPORARY, b));
    }

    pub(crate) fn compare(&mut self, a: Register, b: impl Into<Source>) {
        let instruction = self.prepare(Operation::Sub, ZERO, a, b.into());
        self.put(instruction | WITH_FLAGS);
    }

    pub(crate) fn test_bits(&mut self, value: Register, mask: u8) {
        self.put(encoding::test_lowest_bits(value, mask.count_ones()));
    }

    pub(crate) fn compare_native_stack(&mut self, with: Address) {
        let with = self.in_register(with.into());
        self.put(encoding::compare_stack_pointer(with));
    }

    pub(crate) fn set_if(&mut self, condition: Condition, to: Register, from: Register) {
        self.put(encoding::select(condition, to, from, to));
    }

    pub(crate) fn jump_if(&mut self, condition: Condition, label: Label) {
        self.refer(encoding::jump_if(condition), label);
    }

    /// The one instruction for this reaches only 32 KiB.
    pub(crate) fn jump_if_odd(&mut self, value: Register, label: Label) {
        self.test_bits(value, 1);
        self.jump_if(Condition::NotEqual, label);
    }

    pub(crate) fn jump(&mut self, label: Label) {
        self.refer(encoding::JUMP, label);
    }

    pub(crate) fn jump_through(&mut self, slot: Address) {
        self.set(TEMPORARY, slot);
        self.put(encoding::transfer(Transfer::Jump, TEMPORARY));
    }

    pub(crate) fn call(&mut self, label: Label) {
        self.open_frame();
        self.refer(encoding::CALL, label);
    }

    pub(crate) fn call_through(&mut self, slot: Address) {
        self.set(TEMPORARY, slot);
        self.open_frame();
        self.put(encoding::transfer(Transfer::Call, TEMPORARY));
    }

    /// From the outermost frame, this reads the workspace's word above the native stack, and
    /// [`Self::return_to_host`] at once writes it back unchanged.
    pub(crate) fn ret(&mut self) {
        self.close_frame(Transfer::Return);
    }

    pub(crate) fn ret_by_jump(&mut self) {
        self.close_frame(Transfer::Jump);
    }

    fn close_frame(&mut self, transfer: Transfer) {
        self.set(TEMPORARY, LINK);
        self.put(Access::Load.after_moving_stack(LINK, FRAME_BYTES));
        self.put(encoding::transfer(transfer, TEMPORARY));
    }

    pub(crate) fn align_loop(&mut self) {
        while !self.code.offset().is_multiple_of(16) {
            self.put(encoding::NO_OPERATION);
        }
    }

    pub(crate) fn come_from_host(&mut self, host_stack: Address, native_stack: Address) {
        PRESERVED.as_chunks().0.iter().for_each(|&it| self.put(encoding::push_pair(it)));
        self.set(HEAP, ARGUMENTS[0]);
        self.sum(WORKSPACE, HEAP, WORKSPACE_OFFSET);
        self.save_stack_pointer(host_stack);
        self.take_up_native_stack(native_stack);
    }

    pub(crate) fn return_to_host(&mut self, host_stack: Address, native_stack: Address) {
        self.take_up_host_stack(host_stack, native_stack);
        PRESERVED.as_chunks().0.iter().rev().for_each(|&it| self.put(encoding::pop_pair(it)));
        self.put(encoding::transfer(Transfer::Return, LINK));
    }

    pub(crate) fn host_bridge(
        &mut self,
        host_stack: Address,
        native_stack: Address,
        context: Address,
    ) {
        self.take_up_host_stack(host_stack, native_stack);
        self.set(TEMPORARY, SCRATCH);
        self.set(ARGUMENTS[0], context);
        self.put(encoding::transfer(Transfer::Call, TEMPORARY));
        self.take_up_native_stack(native_stack);
        self.ret();
    }

    pub(crate) fn call_host(&mut self, bridge: Label, function: usize, a: Source, b: Source) {
        let [_, first, second] = ARGUMENTS;
        let b = if b == first.into() {
            self.set(TEMPORARY, b);
            TEMPORARY.into()
        } else {
            b
        };
        self.set(first, a);
        self.set(second, b);
        self.set(SCRATCH, function as i64);
        self.call(bridge);
    }

    fn open_frame(&mut self) {
        self.put(Access::Store.before_moving_stack(LINK, -FRAME_BYTES));
    }

    fn take_up_host_stack(&mut self, host_stack: Address, native_stack: Address) {
        self.store(Address::at(SP, 0), LINK);
        self.save_stack_pointer(native_stack);
        self.load_stack_pointer(host_stack);
    }

    fn take_up_native_stack(&mut self, native_stack: Address) {
        self.load_stack_pointer(native_stack);
        self.set(LINK, Address::at(SP, 0));
    }

    fn save_stack_pointer(&mut self, to: Address) {
        self.put(encoding::move_stack_pointer(TEMPORARY, SP));
        self.store(to, TEMPORARY);
    }

    fn load_stack_pointer(&mut self, from: Address) {
        self.set(TEMPORARY, from);
        self.put(encoding::move_stack_pointer(SP, TEMPORARY));
    }

    /// Starts from all zeros or all ones, whichever leaves fewer quarters to set.
    fn set_constant(&mut self, to: Register, value: i64) {
        let quarters = [0, 1, 2, 3].map(|quarter| (quarter, (value >> (16 * quarter)) as u16));
        let others = |than: u16| quarters.into_iter().filter(move |it| it.1 != than);
        let (start, blank) = if others(u16::MAX).count() < others(0).count() {
            (Move::AmongOnes, u16::MAX)
        } else {
            (Move::AmongZeros, 0)
        };
        let mut rest = others(blank);
        let (quarter, bits) = rest.next().unwrap_or(quarters[0]);
        self.put(encoding::move_quarter(start, to, quarter, bits ^ blank));
        for (quarter, bits) in rest {
            self.put(encoding::move_quarter(Move::KeepingRest, to, quarter, bits));
        }
    }

    /// Gives the instruction for `to = a operation b`, after any that it needs to have `b` to hand.
    fn prepare(&mut self, operation: Operation, to: Register, a: Register, b: Source) -> u32 {
        if let Source::Constant(b) = b
            && let Some(instruction) = encoding::operate_on_constant(operation, to, a, b)
        {
            return instruction;
        }
        encoding::operate(operation, to, a, self.in_register(b))
    }

    fn access(&mut self, access: Access, register: Register, address: Address) {
        let (mut base, mut offset) = (address.base, i64::from(address.offset));
        if base == HEAP && offset < WORKSPACE_OFFSET / 2 {
            (base, offset) = (WORKSPACE, offset - WORKSPACE_OFFSET);
        }
        if access.at(register, base, offset).is_none() {
            let low = offset & 0xff8;
            self.sum(POINTER, base, offset - low);
            (base, offset) = (POINTER, low);
        }
        if let Some((index, shift)) = address.index {
            if let (0, Some(only)) = (offset, access.indexed(register, base, (index, shift))) {
                return self.put(only);
            }
            self.put(encoding::add_shifted(POINTER, base, index, shift.into()));
            base = POINTER;
        }
        self.put(access.at(register, base, offset).expect("what is left of the offset fits"));
    }

    fn in_register(&mut self, source: Source) -> Register {
        if let Source::Register(register) = source {
            return register;
        }
        self.set(TEMPORARY, source);
        TEMPORARY
    }

    fn put(&mut self, instruction: u32) {
        self.code.put(&instruction.to_le_bytes());
    }

    fn refer(&mut self, instruction: u32, label: Label) {
        self.code.refer(instruction.to_le_bytes(), label);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::native::asm::Section;

    #[test]
    fn conditional_jumps_reach_across_any_amount_of_code() {
        let mut asm = Assembler::default();
        let (start, end) = (asm.code.label_here(), asm.code.label());
        asm.jump_if(Condition::Less, end);
        let second = asm.code.label_here();
        (0..encoding::CONDITIONAL_REACH / 4).for_each(|_| asm.put(encoding::NO_OPERATION));
        asm.code.switch_to(Section::Exits);
        asm.code.bind(end);
        asm.jump_if(Condition::Equal, start);

        let code = asm.link(0).unwrap();
        let [start, second, end] = [start, second, end].map(|it| code.address(it));
        assert_eq!([start, second, end], [0, 8, 0x10_0008]);
        let pair = |at: usize| {
            [at / 4, at / 4 + 1].map(|it| u32::from_le_bytes(code.bytes.as_chunks().0[it]))
        };
        // `b.ge .+8`, `b .+0x100004`; and `b.ne .+8`, `b .-0x10000c`.
        assert_eq!(pair(start), [0x5400_004a, 0x1404_0001]);
        assert_eq!(pair(end), [0x5400_0041, 0x17fb_fffd]);
    }
}
