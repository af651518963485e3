//! The search for a far word, as [`crate::state::far`] does it.

use std::mem::offset_of;

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder};

use super::{Emitter, TRUSTED};
use crate::native::workspace::Field;
use crate::state::far::{HASH_FACTOR, NEIGHBOUR_BITS, SEARCH_STEP, Slot};

impl Emitter<'_> {
    /// A pointer to the word at `address`. If that was never written, control goes to `unwritten`.
    pub(super) fn far_pointer(&mut self, address: ir::Value, unwritten: ir::Block) -> ir::Value {
        let (slots, mask) = (self.field(Field::FarSlots), self.field(Field::FarMask));
        let hash = self.hash(address);
        let one = self.constant(1);
        let wanted = self.at.ins().bxor(address, one);
        let ((probe, [offset]), (onward, [])) = (self.block(), self.block());
        self.at.ins().jump(probe, &[hash.into()]);

        self.at.goto_bottom(probe);
        let offset = self.at.ins().band(offset, mask);
        let slot = self.at.ins().iadd(slots, offset);
        let key = self.at.ins().load(I64, TRUSTED, slot, offset_of!(Slot, key) as i32);
        let differs = self.at.ins().icmp(IntCC::NotEqual, key, wanted);
        self.divert(differs, onward);
        let found = self.at.position();

        self.at.goto_bottom(onward);
        let next = self.add_constant(offset, (SEARCH_STEP * size_of::<Slot>()) as i64);
        self.at.ins().brif(key, probe, &[next.into()], unwritten, &[]);

        self.at.set_position(found);
        self.add_constant(slot, offset_of!(Slot, word) as i64)
    }

    fn hash(&mut self, address: ir::Value) -> ir::Value {
        let factor = self.constant(HASH_FACTOR.cast_signed());
        let (group, member) =
            (self.mask(address, !NEIGHBOUR_BITS), self.mask(address, NEIGHBOUR_BITS));
        let mixed = (0..2).fold(group, |bits, _| {
            let (low, high) =
                (self.at.ins().imul(bits, factor), self.at.ins().umulhi(bits, factor));
            self.at.ins().bxor(low, high)
        });
        let neighbour = self.shift(member, 3);
        self.at.ins().bxor(mixed, neighbour)
    }
}
