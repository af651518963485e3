//! Turns words into pairs and back, through the table of wide values. Whether such a value fits in
//! a word is as random as the value, so nothing here branches on that.

use std::mem::offset_of;

use super::EXACT;
use super::pairs::{Pair, Work};
use crate::native::asm::{Address, Condition, Label, Operation, Register, SCRATCH, Shift};
use crate::native::emit::Emitter;
use crate::native::ledger::Departure;
use crate::native::service::{DECLINED, Request};
use crate::native::workspace::Field;
use crate::state::{Numbers, Services};

/// A handle has its entry's number above two bits of tag, and an entry has 16 bytes.
const TAG_BITS: u32 = 2;
const ENTRY_SHIFT: u8 = 4 - TAG_BITS as u8;
/// The handle of a positive value in the first entry.
const FIRST_HANDLE: i64 = 1 << 62 | 1;

/// A field of the table, given the register that points to the services.
fn field(services: Register, offset: usize) -> Address {
    Address::at(services, (offset_of!(Services<'_>, memory.numbers) + offset) as i32)
}

impl Emitter<'_> {
    /// Gives the label that control goes to unless an entry is free.
    pub(super) fn require_entry(&mut self, spare: Register) -> Label {
        let (layout, is_full) = (Numbers::WIDE_LAYOUT, self.asm.code.label());
        self.asm.set(SCRATCH, Field::Services.address());
        self.asm.set(spare, field(SCRATCH, layout.next));
        self.asm.compare(spare, field(SCRATCH, layout.end));
        self.asm.jump_if(Condition::NotBelow, is_full);
        is_full
    }

    pub(super) fn ask_for_entries(&mut self, inputs: &[Register]) {
        self.call_service(inputs, Request::PrepareWide, [0.into(); 2]);
        self.asm.compare(SCRATCH, DECLINED);
        self.guard_against(Condition::Equal, Departure::Guard);
    }

    /// Goes to `unfit` if the word is huge, or if an exact value is wanted and has 128 bits.
    pub(super) fn read_word(
        &mut self,
        word: Register,
        [low, high]: Pair,
        demand: u32,
        unfit: Label,
    ) {
        if !self.known(word).may_be_big {
            self.asm.shift(Shift::Right, low, word, 1);
            return self.asm.shift(Shift::Right, high, word, 63);
        }
        self.asm.sum(SCRATCH, word, 1);
        self.asm.test_bits(SCRATCH, (1 << TAG_BITS) - 1);
        self.asm.jump_if(Condition::Equal, unfit);
        // The shift drops the handle's two top bits. A small word reads the first entry in vain.
        self.asm.set(high, 1);
        self.asm.test_bits(word, 1);
        self.asm.set_if(Condition::NotEqual, high, word);
        self.asm.set(SCRATCH, Field::Services.address());
        self.asm.set(SCRATCH, field(SCRATCH, Numbers::WIDE_LAYOUT.entries));
        let half =
            |at: i32| Address::at(SCRATCH, at - (1 << ENTRY_SHIFT)).indexed(high, ENTRY_SHIFT);
        self.asm.set(low, half(0));
        if demand > 64 {
            self.asm.set(high, half(8));
        }
        for (to, bits) in [(low, 1), (high, 63)].into_iter().take(if demand > 64 { 2 } else { 1 }) {
            self.asm.shift(Shift::Right, SCRATCH, word, bits);
            self.asm.test_bits(word, 1);
            self.asm.set_if(Condition::Equal, to, SCRATCH);
        }
        if demand == EXACT {
            self.asm.operate(Operation::Xor, SCRATCH, high, word);
            self.asm.compare(SCRATCH, 0);
            self.asm.jump_if(Condition::Less, unfit);
        }
    }

    /// The word for the result, which is in the first pair.
    pub(super) fn make_word(&mut self, work: &Work<'_>, to: Register) {
        let (formula, [low, high]) = (work.formula, work.a);
        if formula.is_tested {
            self.asm.operate(Operation::Or, low, low, high);
            self.asm.shift(Shift::Right, to, high, 63);
            self.asm.operate(Operation::Or, to, to, 1);
            self.asm.operate(Operation::Add, to, to, to);
            self.asm.compare(low, 0);
            self.asm.set_if(Condition::Equal, to, low);
        } else if formula.known_result().may_be_big {
            self.enter_in_table(work, to);
        } else {
            self.asm.operate(Operation::Add, to, low, low);
        }
    }

    /// Writes the value to the free entry, which stays free if the value is small.
    fn enter_in_table(&mut self, work: &Work<'_>, to: Register) {
        let ([low, high], [handle, spare], layout) = (work.a, work.b, Numbers::WIDE_LAYOUT);
        self.asm.set(SCRATCH, Field::Services.address());
        self.asm.set(spare, field(SCRATCH, layout.entries));
        self.asm.set(handle, field(SCRATCH, layout.next));
        self.asm.shift(Shift::Left, handle, handle, TAG_BITS);
        for (offset, half) in [(0, low), (8, high)] {
            self.asm.store(Address::at(spare, offset).indexed(handle, ENTRY_SHIFT), half);
        }
        self.asm.sum(handle, handle, FIRST_HANDLE);
        self.asm.operate(Operation::Add, to, low, low);
        if work.formula.width(work.formula.result).is_none() {
            self.asm.shift(Shift::Right, spare, high, 63);
            self.asm.operate(Operation::Xor, low, low, spare);
            self.asm.operate(Operation::Xor, high, high, spare);
            self.asm.shift(Shift::Left, spare, spare, 62);
            self.asm.operate(Operation::Sub, handle, handle, spare);
        }
        self.asm.shift(Shift::RightUnsigned, low, low, 62);
        if !work.is_narrow(work.formula.result) {
            self.asm.operate(Operation::Or, low, low, high);
        }
        self.asm.set(spare, field(SCRATCH, layout.next));
        self.asm.sum(high, spare, 1);
        self.asm.compare(low, 0);
        self.asm.set_if(Condition::NotEqual, to, handle);
        self.asm.set_if(Condition::NotEqual, spare, high);
        self.asm.store(field(SCRATCH, layout.next), spare);
    }
}
