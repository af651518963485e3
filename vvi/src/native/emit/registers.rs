//! Hands out registers, and brings words into them.
//!
//! An instruction's operands stay on the stack until it is done, so the holdings are always true
//! of the machine as it was before that instruction, and a guard can leave at any point.

use super::Emitter;
use super::fate::Fate;
use super::holdings::{Held, MOST_WORDS, RegisterSet};
use super::known::Known;
use crate::native::asm::{Address, Register, SCRATCH, STACK, Source};
use crate::native::ledger::Operand;
use crate::native::units::{Depth, Words};

impl Emitter<'_> {
    pub(super) fn push(&mut self, operand: impl Into<Operand>) {
        self.write_below(MOST_WORDS - 1);
        self.held.words.push(Held::Unwritten(operand.into()));
        self.held.depth = self.held.depth + Words::ONE;
    }

    /// Puts a result in place of the top `count` words.
    pub(super) fn replace(&mut self, count: usize, result: impl Into<Operand>) {
        self.held.discard(count);
        self.push(result);
    }

    /// The same for a result that has just been computed.
    pub(super) fn define(&mut self, count: usize, result: Register, known: Known) {
        self.held.facts[result.index()] = known;
        self.replace(count, result);
    }

    /// The word `below` the top. Its register is kept until the instruction is done.
    pub(super) fn operand(&mut self, below: usize) -> Operand {
        if let Some(operand) = self.held.word(below) {
            self.locked = self.locked.with(operand);
            return operand;
        }
        let register =
            self.load_word(stack_address(self.held.depth - Words::within_block(below + 1)));
        if below < MOST_WORDS {
            let words = &mut self.held.words;
            (words.len()..=below).for_each(|_| words.insert(0, Held::InMemory));
            let index = words.len() - 1 - below;
            words[index] = Held::Copied(register.into());
        }
        register.into()
    }

    /// The same as a constant, or alone in a register.
    pub(super) fn source(&mut self, below: usize) -> Source {
        match self.operand(below) {
            Operand::Constant(word) => word.into(),
            operand => self.in_register(operand).into(),
        }
    }

    pub(super) fn register(&mut self, below: usize) -> Register {
        let operand = self.operand(below);
        self.in_register(operand)
    }

    /// Works a sum out, for all of its copies at once.
    pub(super) fn in_register(&mut self, operand: Operand) -> Register {
        let known = self.known(operand);
        let to = match operand {
            Operand::Sum(register, 0) => return register,
            Operand::Sum(register, _) => {
                let differs = |it: &mut Operand| {
                    *it != operand && RegisterSet::default().with(*it).has(register)
                };
                if self.held.operands_mut().any(differs) { self.temporary() } else { register }
            }
            Operand::Constant(_) => self.temporary(),
        };
        self.set(to, operand);
        self.held.facts[to.index()] = known;
        if matches!(operand, Operand::Sum(..)) {
            self.held.operands_mut().filter(|it| **it == operand).for_each(|it| *it = to.into());
        }
        to
    }

    /// A register that holds nothing, and is kept until the instruction is done.
    pub(super) fn temporary(&mut self) -> Register {
        loop {
            let busy = self.held.busy(self.locked, 0, None);
            if let Some(&free) = self.convention.values().iter().find(|it| !busy.has(**it)) {
                self.locked = self.locked.with(free);
                return free;
            }
            self.evict();
        }
    }

    /// Frees so many registers that the holdings need not change before paths meet again.
    pub(super) fn reserve(&mut self, count: usize) {
        let locked = self.locked;
        (0..count).for_each(|_| _ = self.temporary());
        self.locked = locked;
    }

    /// The register for a result that replaces the top `taken` words. It may be that of one of
    /// `operands`, and so must be written last. With `is_guarded`, a guard may follow that.
    pub(super) fn destination(
        &mut self,
        taken: usize,
        operands: &[Source],
        fate: Fate,
        is_guarded: bool,
    ) -> Register {
        let address = self.held.word(taken).filter(|_| fate == Fate::Stored);
        let pin = address.and_then(|it| self.pin_at(it));
        let (after, before) = (
            self.held.busy(RegisterSet::default(), taken, pin),
            self.held.busy(self.locked, 0, None),
        );
        let is_operand = |register: Register| operands.contains(&register.into());
        let home = pin.map(|pin| self.convention.homes()[pin]).filter(|&home| {
            is_operand(home) || !before.has(home) || !(is_guarded || self.locked.has(home))
        });
        let registers = operands
            .iter()
            .filter_map(|it| if let Source::Register(it) = it { Some(*it) } else { None });
        let chosen = home.into_iter().chain(registers).find(|it| !after.has(*it));
        let chosen = chosen.unwrap_or_else(|| self.temporary());
        self.locked = self.locked.with(chosen);
        chosen
    }

    /// Loads a word of which nothing is known.
    pub(super) fn load_word(&mut self, address: Address) -> Register {
        let register = self.temporary();
        self.asm.set(register, address);
        self.held.facts[register.index()] = self.unknown();
        register
    }

    /// Writes all but the top `kept` words to memory, and stops holding them.
    pub(super) fn write_below(&mut self, kept: usize) {
        if let Some(count @ 1..) = self.held.words.len().checked_sub(kept) {
            (0..count).for_each(|index| self.release(index));
            self.held.words.drain(..count);
        }
    }

    pub(super) fn set(&mut self, to: Register, operand: Operand) {
        match operand {
            Operand::Constant(word) => self.asm.set(to, word),
            Operand::Sum(register, addend) => self.asm.sum(to, register, addend.into()),
        }
    }

    pub(super) fn known(&self, operand: impl Into<Operand>) -> Known {
        self.held.known(operand.into(), self.convention)
    }

    /// A word from memory or from other code.
    pub(super) fn unknown(&self) -> Known {
        Known::any(self.convention.has_big_numbers)
    }

    /// Gives up what costs least to fetch again.
    fn evict(&mut self) {
        let frees = |operand: Option<Operand>| operand.is_some_and(|it| self.locked.lacks(it));
        if let Some(index) = self.held.cells.iter().position(|it| frees(Some(it.1))) {
            self.held.cells.remove(index);
        } else if let Some(index) = self.held.words.iter().position(|it| frees(it.operand())) {
            self.release(index);
        } else {
            let pin = self.held.pins.iter().rposition(|it| frees(*it));
            let pin = pin.expect("no instruction keeps every register");
            if let Some(operand) = self.held.pins[pin].take() {
                self.store_operand(self.cell_address(self.convention.pins[pin]), operand);
            }
        }
    }

    fn release(&mut self, index: usize) {
        if let Held::Unwritten(operand) =
            std::mem::replace(&mut self.held.words[index], Held::InMemory)
        {
            self.store_operand(stack_address(self.held.depth_of(index)), operand);
        }
    }

    fn store_operand(&mut self, address: Address, operand: Operand) {
        match operand {
            Operand::Constant(word) => self.asm.store(address, word),
            Operand::Sum(register, 0) => self.asm.store(address, register),
            Operand::Sum(..) => {
                self.set(SCRATCH, operand);
                self.asm.store(address, SCRATCH);
            }
        }
    }
}

/// Of the word that would be pushed at `depth`.
pub(super) fn stack_address(depth: Depth) -> Address {
    Address::at(STACK, depth.bytes().into())
}
