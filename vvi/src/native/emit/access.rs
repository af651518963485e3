//! The heap, input and output.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder};
use vv_isa::Opcode;

use super::arithmetic::Otherwise;
use super::value::Known;
use super::{Emitter, TRUSTED, results};
use crate::native::entry::{DECLINED, service_address};
use crate::native::workspace::Field;
use crate::state::OUTPUT_CAPACITY;
use crate::word::{self, Word};

/// Far above what any limit on memory allows, and far below overflow.
const HIGHEST_FLAT_ADDRESS: Word = 1 << 48;

impl Emitter<'_> {
    pub(super) fn load(&mut self, pc: u32, has_been_far: bool) {
        let address = self.pop();
        let cell = self.cell_address(address);
        if let Some(known) = cell.and_then(|it| self.registers.cell(it)) {
            return self.push(known);
        }
        let value =
            self.near_or_far(pc, Opcode::Load, [address; 2], has_been_far, |emitter, pointer| {
                emitter.at.ins().load(I64, TRUSTED, pointer, 0)
            });
        let known = self.unknown(value);
        if let Some(cell) = cell {
            self.registers.set_cell(cell, known);
        }
        self.push(known);
    }

    pub(super) fn store(&mut self, pc: u32, has_been_far: bool) {
        let (word, address) = (self.pop(), self.pop());
        self.near_or_far(pc, Opcode::Store, [address, word], has_been_far, |emitter, pointer| {
            emitter.at.ins().store(TRUSTED, word.value, pointer, 0);
            word.value
        });
        self.registers.forget_cells(address);
        if let Some(cell) = self.cell_address(address) {
            self.registers.set_cell(cell, word);
        }
    }

    pub(super) fn get(&mut self, pc: u32, opcode: Opcode) {
        let address = self.pop();
        let pointer = self.heap_pointer(address, None);
        let word = self.service(pc, opcode, address.value, address.value);
        self.at.ins().store(TRUSTED, word, pointer, 0);
        self.registers.forget_cells(address);
    }

    pub(super) fn put(&mut self, pc: u32, opcode: Opcode, has_been_wide: bool) {
        let word = self.pop();
        let byte = match (self.is_whitespace(), opcode) {
            (false, Opcode::Putc) => word.value,
            (false, _) => self.add_constant(word.value, b'0'.into()),
            (true, Opcode::Putc) if self.target.uses_bytes => {
                self.require_small(word, word, None);
                self.shift(word.value, -1)
            }
            (true, Opcode::Putc) if !has_been_wide => {
                const ASCII_BOUND: Word = 128 << 1;
                if !word.is_below(ASCII_BOUND) {
                    let is_wide =
                        self.compare(IntCC::UnsignedGreaterThanOrEqual, word.value, ASCII_BOUND);
                    self.guard_against(is_wide);
                }
                self.shift(word.value, -1)
            }
            (true, _) => {
                self.service(pc, opcode, word.value, word.value);
                return;
            }
        };
        self.append(byte);
    }

    /// Calls Rust for the instruction at `pc`, and leaves if that declines.
    pub(super) fn service(
        &mut self,
        pc: u32,
        opcode: Opcode,
        a: ir::Value,
        b: ir::Value,
    ) -> ir::Value {
        let code = self.constant(service_address(opcode) as i64);
        let arguments = [self.field(Field::Services), self.constant(pc.into()), a, b];
        let call = self.at.ins().call_indirect(self.service_signature, code, &arguments);
        let [result] = results(self.at.func, call);
        let has_declined = self.compare(IntCC::Equal, result, DECLINED);
        self.guard_against(has_declined);
        result
    }

    fn append(&mut self, byte: ir::Value) {
        let (len_address, bytes_address) = self.target.output;
        let len_address = self.constant(len_address as i64);
        let len = self.at.ins().load(I64, TRUSTED, len_address, 0);
        let is_full = self.compare(IntCC::UnsignedGreaterThanOrEqual, len, OUTPUT_CAPACITY as i64);
        self.guard_against(is_full);
        let slot = self.add_constant(len, bytes_address as i64);
        self.at.ins().istore8(TRUSTED, byte, slot, 0);
        let longer = self.add_constant(len, 1);
        // Another thread must see the byte before the length. On x86-64 any store is in order.
        if cfg!(target_arch = "x86_64") {
            self.at.ins().store(TRUSTED, longer, len_address, 0);
        } else {
            self.at.ins().atomic_store(TRUSTED, longer, len_address);
        }
    }

    /// Does `access` with a pointer to the word, or asks for the service if it has no place yet.
    fn near_or_far(
        &mut self,
        pc: u32,
        opcode: Opcode,
        [address, word]: [Known; 2],
        has_been_far: bool,
        access: impl Fn(&mut Self, ir::Value) -> ir::Value,
    ) -> ir::Value {
        let far = (has_been_far && !address.is_address && !address.is_below(self.flat_bound()))
            .then(|| self.block::<0>().0);
        let pointer = self.heap_pointer(address, far);
        let value = access(self, pointer);
        let Some(far) = far else { return value };
        let ((unwritten, []), (done, [result])) = (self.cold_block(), self.block());
        self.at.ins().jump(done, &[value.into()]);
        self.at.goto_bottom(far);
        let pointer = self.far_pointer(address.value, unwritten);
        let value = access(self, pointer);
        self.at.ins().jump(done, &[value.into()]);
        self.at.goto_bottom(unwritten);
        let value = self.service(pc, opcode, address.value, word.value);
        self.at.ins().jump(done, &[value.into()]);
        self.at.goto_bottom(done);
        result
    }

    /// Negative addresses and handles fail the one unsigned comparison too.
    fn heap_pointer(&mut self, address: Known, otherwise: Otherwise) -> ir::Value {
        if !address.is_address && !address.is_below(self.flat_bound()) {
            let bound = self.field(Field::HeapBound);
            let is_outside =
                self.at.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, address.value, bound);
            self.give_up_if(is_outside, otherwise);
            if otherwise.is_none() {
                let range = (address.low.max(0), address.high.min(HIGHEST_FLAT_ADDRESS));
                self.registers
                    .learn(Known { is_address: true, ..Known::within(address.value, range) });
            }
        }
        let offset = self.shift(address.value, 3 - i64::from(word::shift(self.target.dialect)));
        self.at.ins().iadd(self.base, offset)
    }

    fn cell_address(&self, address: Known) -> Option<Word> {
        address.constant().filter(|_| address.is_below(self.flat_bound()))
    }

    fn flat_bound(&self) -> Word {
        (self.target.flat_len as Word) << word::shift(self.target.dialect)
    }
}
