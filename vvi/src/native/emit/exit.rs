//! Ways out of native code.
//!
//! A failed guard does not leave at its own instruction but at the last checkpoint, and the
//! interpreter does the steps between again. So guards share their exits, which are most of the
//! code that there is to compile.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::{self, InstBuilder};

use super::stack::Registers;
use super::{Emitter, TRUSTED};
use crate::native::region::{Departure, Place, Site};
use crate::native::workspace::Field;

/// A point since which nothing has been done that cannot be done again.
#[derive(Clone)]
pub(super) struct Checkpoint {
    frame: usize,
    pc: u32,
    refund: u32,
    registers: Registers,
    exit: Option<(Departure, ir::Block)>,
}

impl Checkpoint {
    pub(super) fn at(place: Place, registers: &Registers) -> Self {
        Self {
            frame: place.frame,
            pc: place.pc,
            refund: 0,
            registers: registers.clone(),
            exit: None,
        }
    }
}

impl Emitter<'_> {
    /// `refund` is the steps that have been counted beyond `pc`.
    pub(super) fn set_checkpoint(&mut self, frame: usize, pc: u32, refund: u32) {
        self.hold_few_words();
        self.checkpoint =
            Checkpoint { frame, pc, refund, registers: self.registers.clone(), exit: None };
    }

    /// Leaves at the checkpoint if `condition` holds.
    pub(super) fn guard_against(&mut self, condition: ir::Value) {
        let exit = self.exit(Departure::Guard);
        self.divert(condition, exit);
    }

    /// Leaves at the checkpoint.
    pub(super) fn leave(&mut self, departure: Departure) {
        let exit = self.exit(departure);
        self.at.ins().jump(exit, &[]);
    }

    /// The block that leaves at the checkpoint.
    pub(super) fn exit(&mut self, departure: Departure) -> ir::Block {
        if let Some((_, block)) = self.checkpoint.exit.filter(|it| it.0 == departure) {
            return block;
        }
        let Checkpoint { frame, pc, refund, .. } = self.checkpoint;
        let (block, []) = self.cold_block();
        let position = self.at.position();
        let registers = std::mem::replace(&mut self.registers, self.checkpoint.registers.clone());
        self.at.goto_bottom(block);
        self.write_below(0);
        let stack_pointer = self.stack_pointer();
        let calls = self.region.frames[frame].clone();
        self.set_field(Field::StackPointer, stack_pointer);
        self.unwind(Site { root: self.region.root, calls, pc, refund, departure });
        self.registers = registers;
        self.at.set_position(position);
        self.checkpoint.exit = Some((departure, block));
        block
    }

    /// Adds `site` to the trail, and returns with the ending that makes the caller do likewise.
    pub(super) fn unwind(&mut self, site: Site) {
        let number = self.constant((self.target.first_site + self.extras.sites.len()) as i64);
        self.extras.sites.push(site);
        let shared = self.unwind.unwrap_or_else(|| self.unwind_block());
        self.at.ins().jump(shared, &[number.into()]);
    }

    fn unwind_block(&mut self) -> ir::Block {
        let (block, [number]) = self.cold_block();
        let position = self.at.position();
        self.at.goto_bottom(block);
        let len = self.field(Field::TrailLen);
        let bytes = self.shift(len, 3);
        let entry = self.at.ins().isub(self.base, bytes);
        self.at.ins().store(TRUSTED, number, entry, Field::Trail(0).offset());
        let longer = self.add_constant(len, 1);
        self.set_field(Field::TrailLen, longer);
        let zero = self.constant(0);
        self.at.ins().return_(&[zero; 3]);
        self.at.set_position(position);
        *self.unwind.insert(block)
    }
}
