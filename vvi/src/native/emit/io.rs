//! Input and output.

use vv_isa::Opcode;

use super::Emitter;
use super::known::Known;
use crate::native::asm::{Address, Condition, Register, SCRATCH, Shift};
use crate::native::ledger::{Departure, Operand};
use crate::native::service::Request;
use crate::state::OUTPUT_CAPACITY;
use crate::state::word::Word;

impl Emitter<'_> {
    pub(super) fn get(&mut self, opcode: Opcode) {
        let address = self.operand(0);
        let pin = self.pin_at(address);
        // The address is checked first, since nothing may fail once the input has been taken.
        let target = pin.is_none().then(|| self.flat_address(0));
        let word = self.temporary();
        let index = target.and_then(|it| it.index).map(|it| it.0);
        self.service_keeping(index, Request::Perform(opcode), [0.into(); 2], Departure::Guard);
        self.asm.set(word, SCRATCH);
        self.held.facts[word.index()] = Known::any(false);
        if let Some(pin) = pin {
            self.held.pins[pin] = Some(word.into());
        }
        if let Some(target) = target {
            self.write(0, target, word.into());
        }
        self.held.discard(1);
    }

    pub(super) fn put(&mut self, opcode: Opcode, has_been_wide: bool) {
        const ASCII_BOUND: Word = 128 << 1;
        let word = self.register(0);
        let is_byte = opcode == Opcode::Putc && (self.target.uses_bytes || !has_been_wide);
        if self.is_whitespace() && !is_byte {
            self.service(Request::Perform(opcode), word.into(), 0.into(), Departure::Guard);
            return self.held.discard(1);
        }
        let (byte, len) = (self.temporary(), self.temporary());
        if !self.is_whitespace() {
            self.asm.sum(byte, word, if opcode == Opcode::Putn { b'0'.into() } else { 0 });
        } else {
            if self.target.uses_bytes {
                self.require_small(word.into(), Operand::Constant(0), None);
            } else if !self.known(word).is_between(0, ASCII_BOUND) {
                self.asm.compare(word, ASCII_BOUND);
                self.guard_against(Condition::NotBelow, Departure::Guard);
            }
            self.asm.shift(Shift::Right, byte, word, 1);
        }
        self.append(byte, len);
        self.held.discard(1);
    }

    fn append(&mut self, byte: Register, len: Register) {
        let (len_address, bytes_address) = self.target.output;
        self.asm.set(SCRATCH, len_address as i64);
        self.asm.set(len, Address::at(SCRATCH, 0));
        self.asm.compare(len, OUTPUT_CAPACITY as i64);
        self.guard_against(Condition::NotBelow, Departure::Guard);
        let distance = (bytes_address as i64).wrapping_sub(len_address as i64);
        if let Ok(distance) = distance.try_into() {
            self.asm.store_byte(Address::at(SCRATCH, distance).indexed(len, 0), byte);
        } else {
            self.asm.sum(len, len, distance);
            self.asm.store_byte(Address::at(SCRATCH, 0).indexed(len, 0), byte);
            self.asm.sum(len, len, -distance);
        }
        self.asm.sum(len, len, 1);
        // Another thread must see the byte before the length.
        self.asm.publish(SCRATCH, len);
    }
}
