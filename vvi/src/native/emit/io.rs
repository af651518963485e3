//! Input and output.

use arrayvec::ArrayVec;
use vv_isa::Opcode;

use super::Emitter;
use super::known::Known;
use crate::native::asm::{Address, Condition, Label, Register, SCRATCH, Section, Shift};
use crate::native::ledger::{Departure, Operand};
use crate::native::plan::Instruction;
use crate::native::service::Request;
use crate::state::OUTPUT_CAPACITY;
use crate::state::word::{self, Word};

/// In bytes. Longer text is printed in several pieces.
const LONGEST_TEXT: usize = 64;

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
        if self.is_whitespace() && opcode == Opcode::Putn {
            return self.put_number(word);
        }
        if has_been_wide && !self.target.services.uses_bytes {
            self.service(Request::Perform(opcode), word.into(), 0.into(), Departure::Guard);
            return self.held.discard(1);
        }
        let (byte, len) = (self.temporary(), self.temporary());
        if !self.is_whitespace() {
            self.asm.sum(byte, word, if opcode == Opcode::Putn { b'0'.into() } else { 0 });
        } else {
            if self.target.services.uses_bytes {
                self.require_small(word.into(), Operand::Constant(0), None);
            } else if !self.known(word).is_between(0, ASCII_BOUND) {
                self.asm.compare(word, ASCII_BOUND);
                self.guard_against(Condition::NotBelow, Departure::Guard);
            }
            self.asm.shift(Shift::Right, byte, word, 1);
        }
        let full = self.exit(Departure::Guard);
        self.append(len, [1, 1], full, |it, at| it.asm.store_byte(at, byte));
        self.held.discard(1);
    }

    /// Prints constants all at once, if `body` starts by printing one. Gives the instructions that
    /// this covers.
    pub(super) fn put_text(&mut self, body: &[Instruction]) -> Option<usize> {
        let (mut text, mut len, mut taken) = (ArrayVec::<u8, LONGEST_TEXT>::new(), 0, 0);
        loop {
            let (word, opcode, count) = match body[len..] {
                [Instruction { opcode: Opcode::Push, operand, .. }, next, ..] => {
                    (operand, next.opcode, 2)
                }
                [next, ..] if let Some(Operand::Constant(word)) = self.held.word(taken) => {
                    (word, next.opcode, 1)
                }
                _ => break,
            };
            let (dialect, mut spare) = (self.convention.dialect, [0; 24]);
            let value = word::decode(dialect, word)
                .filter(|_| matches!(opcode, Opcode::Putc | Opcode::Putn));
            let bytes = value.and_then(|it| self.target.services.spell(opcode, it, &mut spare));
            if bytes.is_none_or(|it| text.try_extend_from_slice(it).is_err()) {
                break;
            }
            (len, taken) = (len + count, taken + usize::from(count == 1));
        }
        if len == 0 {
            return None;
        }
        let [piece, end] = [(); 2].map(|()| self.temporary());
        // Whole words are written, and what follows the text is not part of the output.
        let full = self.exit(Departure::Guard);
        self.append(end, [text.len(), text.len().next_multiple_of(8)], full, |it, at| {
            for (offset, bytes) in (0..).step_by(8).zip(text.chunks(8)) {
                it.asm
                    .set(piece, bytes.iter().rev().fold(0, |word, &it| word << 8 | Word::from(it)));
                it.asm.store(Address { offset: at.offset + offset, ..at }, piece);
            }
        });
        self.held.discard(taken);
        Some(len)
    }

    /// Whitespace's `putn`: one digit in line, and the rest by a service.
    fn put_number(&mut self, word: Register) {
        let (byte, len) = (self.temporary(), self.temporary());
        let [longer, done] = [(); 2].map(|()| self.asm.code.label());
        self.asm.compare(word, 10 * self.one());
        self.asm.jump_if(Condition::NotBelow, longer);
        self.asm.shift(Shift::Right, byte, word, 1);
        self.asm.sum(byte, byte, b'0'.into());
        self.append(len, [1, 1], longer, |it, at| it.asm.store_byte(at, byte));
        self.asm.code.bind(done);
        self.in_section(Section::Aside, |it| {
            it.asm.code.bind(longer);
            it.service(Request::Perform(Opcode::Putn), word.into(), 0.into(), Departure::Guard);
            it.asm.jump(done);
        });
        self.held.discard(1);
    }

    /// Adds `count` bytes to the output, which `write` puts at an address with `room` after it.
    fn append(
        &mut self,
        len: Register,
        [count, room]: [usize; 2],
        full: Label,
        write: impl FnOnce(&mut Self, Address),
    ) {
        let (len_address, bytes_address) = self.target.output;
        self.asm.set(SCRATCH, len_address as i64);
        self.asm.set(len, Address::at(SCRATCH, 0));
        self.asm.compare(len, (OUTPUT_CAPACITY - room) as i64);
        self.asm.jump_if(Condition::Above, full);
        let distance = (bytes_address as i64).wrapping_sub(len_address as i64);
        let near = i32::try_from(distance).ok().filter(|it| *it < i32::MAX - LONGEST_TEXT as i32);
        let detour = distance - i64::from(near.unwrap_or(0));
        self.asm.sum(len, len, detour);
        write(self, Address::at(SCRATCH, near.unwrap_or(0)).indexed(len, 0));
        self.asm.sum(len, len, count as i64 - detour);
        // Another thread must see the bytes before the length.
        self.asm.publish(SCRATCH, len);
    }
}
