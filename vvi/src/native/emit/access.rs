//! `load` and `store`.

use vv_isa::Opcode;

use super::Emitter;
use super::arithmetic::operand_of;
use super::fate::Fate;
use super::known::Known;
use crate::native::asm::{Address, Condition, HEAP, Register, SCRATCH, Section, Source};
use crate::native::ledger::{Departure, Operand};
use crate::native::service::Request;
use crate::native::workspace::Field;
use crate::state::word::{self, Word};

/// Far above what any limit on memory allows, and far below overflow.
const HIGHEST_FLAT_ADDRESS: Word = 1 << 48;
/// A constant address, or the constant part of one, fits in an instruction if it is below this.
pub(crate) const SHORT_ADDRESSES: Word = 1 << 27;

impl Emitter<'_> {
    pub(super) fn load(&mut self, has_been_far: bool, fate: Fate) {
        let address = self.operand(0);
        if let Some(cell) = self.cell_at(address) {
            let word = self.read_cell(cell);
            return self.replace(1, word);
        }
        let to = if has_been_far && !self.is_flat(address) {
            let to = self.temporary();
            self.near_or_far(Opcode::Load, to.into());
            to
        } else {
            let (address, index) = self.computed_address(0);
            let to = self.destination(1, &[index.into()], fate, false);
            self.asm.set(to, address);
            to
        };
        self.define(1, to, self.unknown());
    }

    pub(super) fn store(&mut self, has_been_far: bool) {
        let address = self.operand(1);
        if let Some(pin) = self.pin_at(address) {
            self.held.pins[pin] = Some(self.operand(0));
            return self.held.discard(2);
        }
        let word = self.source(0);
        let address = self.operand(1);
        if has_been_far && self.cell_at(address).is_none() && !self.is_flat(address) {
            self.near_or_far(Opcode::Store, word);
            self.forget_cells_at(1);
        } else {
            let target = self.flat_address(1);
            self.write(1, target, word);
        }
        self.held.discard(2);
    }

    /// The word in memory whose address is `below` the top. It leaves if that is not in the flat heap.
    pub(super) fn flat_address(&mut self, below: usize) -> Address {
        let address = self.operand(below);
        match self.cell_at(address) {
            Some(cell) => self.cell_address(cell),
            None => self.computed_address(below).0,
        }
    }

    /// Writes to what [`Self::flat_address`] gave.
    pub(super) fn write(&mut self, below: usize, target: Address, word: Source) {
        self.asm.store(target, word);
        let address = self.operand(below);
        match self.cell_at(address) {
            Some(cell) => self.held.set_cell(cell, operand_of(word)),
            None => self.forget_cells_at(below),
        }
    }

    pub(super) fn pin_at(&self, address: Operand) -> Option<usize> {
        self.convention.pins.iter().position(|&pin| address == Operand::Constant(pin))
    }

    /// Of a word at a short constant address in the flat heap.
    pub(super) fn cell_address(&self, address: Word) -> Address {
        assert!((0..SHORT_ADDRESSES).contains(&address));
        Address::at(HEAP, (address << self.scale()) as i32)
    }

    /// Leaves unless `register + addend` is an address that may be
    /// computed. Negative addresses and handles fail the one unsigned comparison too.
    pub(super) fn check_address(&mut self, register: Register, addend: i32) {
        let address = Operand::Sum(register, addend);
        if self.is_flat(address) {
            return;
        }
        self.compare_with_heap(register, addend);
        self.guard_against(Condition::NotBelow, Departure::Address(address));
        let bounds =
            [self.convention.floor(), HIGHEST_FLAT_ADDRESS].map(|it| it - Word::from(addend));
        let narrowed = self.known(register).narrowed(bounds.into());
        self.held.facts[register.index()] =
            Known { may_be_big: false, address_offset: Some(addend), ..narrowed };
    }

    /// Comes out as `Below` if the address may be computed.
    pub(super) fn compare_with_heap(&mut self, register: Register, addend: i32) {
        let floor = self.convention.floor();
        if addend == 0 && (floor == 0 || self.known(register).low >= floor) {
            return self.asm.compare(register, Field::HeapBound.address());
        }
        self.asm.sum(SCRATCH, register, Word::from(addend) - floor);
        self.asm.compare(SCRATCH, Field::HeapSpan.address());
    }

    /// The address in memory, and the register that it uses.
    fn computed_address(&mut self, below: usize) -> (Address, Register) {
        let (register, addend) = match self.operand(below) {
            Operand::Sum(register, addend) if Word::from(addend).abs() < SHORT_ADDRESSES => {
                (register, addend)
            }
            operand => (self.in_register(operand), 0),
        };
        self.check_address(register, addend);
        (self.address_from(register, addend), register)
    }

    /// Of the word at `register + addend`, where the addend is short.
    pub(super) fn address_from(&self, register: Register, addend: i32) -> Address {
        Address::at(HEAP, addend << self.scale()).indexed(register, self.scale())
    }

    /// The word at what [`Self::cell_at`] gave, unless it is only in memory.
    pub(super) fn held_cell(&self, address: Word) -> Option<Operand> {
        match self.pin_at(Operand::Constant(address)) {
            Some(pin) => self.held.pins[pin],
            None => self.held.cells.iter().find(|it| it.0 == address).map(|it| it.1),
        }
    }

    pub(super) fn read_cell(&mut self, address: Word) -> Operand {
        let pin = self.pin_at(Operand::Constant(address));
        let held = if let Some(pin) = pin { self.held.pins[pin] } else { self.held.cell(address) };
        if let Some(held) = held {
            return held;
        }
        let word = self.load_word(self.cell_address(address)).into();
        match pin {
            Some(pin) => self.held.pins[pin] = Some(word),
            None => self.held.set_cell(address, word),
        }
        word
    }

    /// Loads into the register `word`, or stores it. The far words have the straight path.
    fn near_or_far(&mut self, opcode: Opcode, word: Source) {
        let below = opcode.pops() - 1;
        let (constant, address) = (self.operand(below), self.register(below));
        let temporaries = [self.temporary(), self.temporary()];
        let access = |it: &mut Self, at: Address| match (opcode, word) {
            (Opcode::Load, Source::Register(to)) => it.asm.set(to, at),
            _ => it.asm.store(at, word),
        };
        let (near, unwritten) = (self.asm.code.label(), self.asm.code.label());
        self.compare_with_heap(address, 0);
        self.asm.jump_if(Condition::Below, near);
        let far = self.far_word(address, constant, temporaries, unwritten);
        access(self, far);
        let done = self.asm.code.label_here();
        self.in_section(Section::Aside, |it| {
            it.asm.code.bind(near);
            access(it, Address::at(HEAP, 0).indexed(address, it.scale()));
            it.asm.jump(done);
            it.asm.code.bind(unwritten);
            let departure = Departure::Address(it.held.word(below).unwrap_or(constant));
            it.service(Request::Perform(opcode), address.into(), word, departure);
            if let (Opcode::Load, Source::Register(to)) = (opcode, word) {
                it.asm.set(to, SCRATCH);
            }
            it.asm.jump(done);
        });
    }

    fn forget_cells_at(&mut self, below: usize) {
        let address = self.operand(below);
        self.held.forget_cells(self.known(address));
    }

    /// The address, if it is a short constant in the flat heap, which never shrinks.
    pub(super) fn cell_at(&self, address: Operand) -> Option<Word> {
        let Operand::Constant(word) = address else { return None };
        self.known(address).is_between(0, self.flat_bound().min(SHORT_ADDRESSES)).then_some(word)
    }

    /// Whether it is known to be an address that may be computed.
    fn is_flat(&self, address: Operand) -> bool {
        let known = self.known(address);
        known.address_offset == Some(0)
            || known.is_between(self.convention.floor(), self.flat_bound())
    }

    fn flat_bound(&self) -> Word {
        self.target.flat_len as Word * self.one()
    }

    /// The shift that turns an address into bytes.
    fn scale(&self) -> u8 {
        (size_of::<Word>().ilog2() - word::shift(self.convention.dialect)) as u8
    }
}
