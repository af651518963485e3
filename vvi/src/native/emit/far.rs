//! The search for a far word, as [`crate::state::far`] does it.

use std::mem::offset_of;

use super::Emitter;
use crate::native::asm::{Address, Condition, Label, Operation, Register, SCRATCH, Section, Shift};
use crate::native::ledger::Operand;
use crate::native::workspace::Field;
use crate::state::far::{HASH_FACTOR, NEIGHBOUR_BITS, SEARCH_STEP, Slot, hash};

impl Emitter<'_> {
    /// The word at `address`, which is also `operand`. If that was never written, control goes to
    /// `unwritten`.
    pub(super) fn far_word(
        &mut self,
        address: Register,
        operand: Operand,
        [offset, slots]: [Register; 2],
        unwritten: Label,
    ) -> Address {
        match operand {
            Operand::Constant(word) => self.asm.set(offset, hash(word).cast_signed()),
            Operand::Sum(..) => self.hash(offset, address, slots),
        }
        self.asm.set(slots, Field::FarSlots.address());
        let field = |at: usize| Address::at(slots, at as i32).indexed(offset, 0);
        let (probe, onward) = (self.asm.code.label_here(), self.asm.code.label());
        self.asm.operate(Operation::And, offset, offset, Field::FarMask.address());
        self.asm.operate(Operation::Xor, SCRATCH, address, 1);
        self.asm.compare(SCRATCH, field(offset_of!(Slot, key)));
        self.asm.jump_if(Condition::NotEqual, onward);
        self.in_section(Section::Aside, |it| {
            it.asm.code.bind(onward);
            it.asm.set(SCRATCH, field(offset_of!(Slot, key)));
            it.asm.sum(offset, offset, (SEARCH_STEP * size_of::<Slot>()) as i64);
            it.asm.compare(SCRATCH, 0);
            it.asm.jump_if(Condition::NotEqual, probe);
            it.asm.jump(unwritten);
        });
        field(offset_of!(Slot, word))
    }

    fn hash(&mut self, to: Register, address: Register, spare: Register) {
        self.asm.operate(Operation::And, to, address, !NEIGHBOUR_BITS);
        for _ in 0..2 {
            self.asm.operate(Operation::Mul, spare, to, HASH_FACTOR.cast_signed());
            self.asm.multiply_high(to, to, HASH_FACTOR);
            self.asm.operate(Operation::Xor, to, to, spare);
        }
        self.asm.operate(Operation::And, spare, address, NEIGHBOUR_BITS);
        self.asm.shift(Shift::Left, spare, spare, 3);
        self.asm.operate(Operation::Xor, to, to, spare);
    }
}
