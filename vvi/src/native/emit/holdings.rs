//! Where the top of the stack and a few heap words are, at one point in the code.
//!
//! Stack words and pinned heap words reach memory only when they have to. Other heap words are
//! written at once, and are only remembered here.

use arrayvec::ArrayVec;

use super::known::Known;
use crate::native::asm::Register;
use crate::native::convention::{Convention, MOST_PINS};
use crate::native::ledger::Operand;
use crate::native::units::{Depth, Words};
use crate::state::word::{self, Word};

/// More would not fit in registers, and each has to be noted at every exit.
pub(super) const MOST_WORDS: usize = 14;
const MOST_CELLS: usize = 8;

#[derive(Clone)]
pub(super) struct Holdings {
    pub(super) depth: Depth,
    /// The top words, bottom first.
    pub(super) words: ArrayVec<Held, MOST_WORDS>,
    /// `None` is a pinned word that has had to give up its register, and is in memory.
    pub(super) pins: ArrayVec<Option<Operand>, MOST_PINS>,
    /// Heap words by their constant address, least recently used first.
    pub(super) cells: ArrayVec<(Word, Operand), MOST_CELLS>,
    pub(super) facts: [Known; Register::COUNT],
}

#[derive(Clone, Copy)]
pub(super) enum Held {
    InMemory,
    Copied(Operand),
    Unwritten(Operand),
}

impl Held {
    pub(super) fn operand(self) -> Option<Operand> {
        match self {
            Self::Copied(operand) | Self::Unwritten(operand) => Some(operand),
            Self::InMemory => None,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct RegisterSet(u32);

impl RegisterSet {
    #[inline]
    pub(super) fn with(self, operand: impl Into<Operand>) -> Self {
        match operand.into() {
            Operand::Sum(register, _) => Self(self.0 | 1 << register.index()),
            Operand::Constant(_) => self,
        }
    }

    #[inline]
    pub(super) fn has(self, register: Register) -> bool {
        self.0 >> register.index() & 1 != 0
    }

    /// Whether `operand` is in a register that is not one of these.
    pub(super) fn lacks(self, operand: Operand) -> bool {
        matches!(operand, Operand::Sum(register, _) if !self.has(register))
    }
}

impl Holdings {
    /// With the top words in `window`, bottom first, and nothing known of any word.
    pub(super) fn arriving(depth: Depth, window: &[Register], convention: &Convention) -> Self {
        Self {
            depth,
            words: window.iter().map(|&it| Held::Unwritten(it.into())).collect(),
            pins: convention.homes().iter().map(|&it| Some(it.into())).collect(),
            cells: ArrayVec::new(),
            facts: [Known::any(convention.has_big_numbers); Register::COUNT],
        }
    }

    /// The word `below` the top, unless it is only in memory.
    pub(super) fn word(&self, below: usize) -> Option<Operand> {
        self.words.iter().rev().nth(below)?.operand()
    }

    /// The depth at which `words[index]` belongs.
    pub(super) fn depth_of(&self, index: usize) -> Depth {
        self.depth - Words::within_block(self.words.len() - index)
    }

    pub(super) fn discard(&mut self, count: usize) {
        self.words.truncate(self.words.len().saturating_sub(count));
        self.depth = self.depth - Words::within_block(count);
    }

    pub(super) fn known(&self, operand: Operand, convention: &Convention) -> Known {
        match operand {
            Operand::Constant(word) if word::is_big(convention.dialect, word) => Known::any(true),
            Operand::Constant(word) => Known::within((word, word)),
            Operand::Sum(register, addend) => self.facts[register.index()].plus(addend),
        }
    }

    /// The registers in use, with those in `set`, but for the top `taken` words and the pinned
    /// word numbered `replaced`.
    #[inline]
    pub(super) fn busy(
        &self,
        mut set: RegisterSet,
        taken: usize,
        replaced: Option<usize>,
    ) -> RegisterSet {
        for held in &self.words[..self.words.len().saturating_sub(taken)] {
            set = held.operand().map_or(set, |it| set.with(it));
        }
        for (pin, operand) in self.pins.iter().enumerate() {
            set = operand.filter(|_| Some(pin) != replaced).map_or(set, |it| set.with(it));
        }
        self.cells.iter().fold(set, |set, cell| set.with(cell.1))
    }

    pub(super) fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        let words = self.words.iter_mut().filter_map(|held| match held {
            Held::Copied(operand) | Held::Unwritten(operand) => Some(operand),
            Held::InMemory => None,
        });
        words.chain(self.pins.iter_mut().flatten()).chain(self.cells.iter_mut().map(|it| &mut it.1))
    }

    pub(super) fn cell(&mut self, address: Word) -> Option<Operand> {
        let operand = self.cells.iter().find(|it| it.0 == address)?.1;
        self.set_cell(address, operand);
        Some(operand)
    }

    pub(super) fn set_cell(&mut self, address: Word, operand: Operand) {
        self.cells.retain(|it| it.0 != address);
        if self.cells.is_full() {
            self.cells.remove(0);
        }
        self.cells.push((address, operand));
    }

    /// Forgets the heap words that a write to `address` may change.
    pub(super) fn forget_cells(&mut self, address: Known) {
        self.cells.retain(|it| !(address.low..=address.high).contains(&it.0));
    }
}
