//! The top of the stack and a few heap words, held in registers. Stack words reach memory only
//! when they have to. Heap words are always written at once, so leaving costs nothing for them.

use std::ops::Range;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self, InstBuilder};

use super::value::Known;
use super::{Emitter, TRUSTED};
use crate::native::region::{Departure, Target};
use crate::native::units::{Depth, Words};
use crate::word::Word;

/// More would only be spilled, and each has to be written at every exit.
const MOST_HELD_WORDS: usize = 12;
const MOST_HELD_CELLS: usize = 8;

#[derive(Clone)]
pub(super) struct Registers {
    /// The stack pointer at the last anchor.
    pub(super) anchor: ir::Value,
    /// The depth, less the anchor's.
    pub(super) offset: Depth,
    /// The top words, bottom first.
    words: Vec<Held>,
    /// Heap words by their constant address, least recently used first.
    cells: Vec<(Word, Known)>,
}

#[derive(Clone, Copy)]
enum Held {
    InMemory,
    Copied(Known),
    Unwritten(Known),
}

impl Registers {
    pub(super) fn new(stack_pointer: ir::Value, top: Known) -> Self {
        Self::holding(stack_pointer, Depth::ANCHOR, [top])
    }

    /// `words` are the top ones, bottom first, and are not in memory.
    pub(super) fn holding(
        anchor: ir::Value,
        offset: Depth,
        words: impl IntoIterator<Item = Known>,
    ) -> Self {
        Self {
            anchor,
            offset,
            words: words.into_iter().map(Held::Unwritten).collect(),
            cells: Vec::new(),
        }
    }

    pub(super) fn discard(&mut self, count: usize) {
        self.words.truncate(self.words.len().saturating_sub(count));
        self.offset = self.offset + -Words::within_block(count);
    }

    pub(super) fn cell(&mut self, address: Word) -> Option<Known> {
        let known = self.cells.iter().find(|it| it.0 == address)?.1;
        self.set_cell(address, known);
        Some(known)
    }

    pub(super) fn set_cell(&mut self, address: Word, known: Known) {
        self.cells.retain(|it| it.0 != address);
        if self.cells.len() == MOST_HELD_CELLS {
            self.cells.remove(0);
        }
        self.cells.push((address, known));
    }

    /// Forgets the heap words that a write to `address` may change.
    pub(super) fn forget_cells(&mut self, address: Known) {
        self.cells.retain(|it| !(address.low..=address.high).contains(&it.0));
    }

    /// Applies what a check has shown to every copy of the word.
    pub(super) fn learn(&mut self, known: Known) {
        let words = self.words.iter_mut().filter_map(|held| match held {
            Held::Copied(word) | Held::Unwritten(word) => Some(word),
            Held::InMemory => None,
        });
        let copies = words
            .chain(self.cells.iter_mut().map(|it| &mut it.1))
            .filter(|it| it.value == known.value);
        copies.for_each(|copy| *copy = known);
    }
}

impl Emitter<'_> {
    pub(super) fn push(&mut self, known: Known) {
        self.registers.words.push(Held::Unwritten(known));
        self.registers.offset = self.registers.offset + Words::ONE;
    }

    pub(super) fn pop(&mut self) -> Known {
        let top = self.peek(0);
        self.registers.discard(1);
        top
    }

    /// The word `below` the top.
    pub(super) fn peek(&mut self, below: usize) -> Known {
        let held = self.registers.words.iter().rev().nth(below);
        if let Some(Held::Copied(known) | Held::Unwritten(known)) = held {
            return *known;
        }
        let address = self.stack_address(self.registers.offset + -Words::within_block(below + 1));
        let value = self.at.ins().load(I64, TRUSTED, address, 0);
        let (known, words) = (self.unknown(value), &mut self.registers.words);
        if below < MOST_HELD_WORDS {
            words.splice(
                ..0,
                std::iter::repeat_n(Held::InMemory, (below + 1).saturating_sub(words.len())),
            );
            let index = words.len() - 1 - below;
            words[index] = Held::Copied(known);
        }
        known
    }

    /// Writes all but the top `kept` words to memory, and stops holding them.
    pub(super) fn write_below(&mut self, kept: usize) {
        let count = self.registers.words.len().saturating_sub(kept);
        let bottom = self.registers.offset + -Words::within_block(self.registers.words.len());
        let released: Vec<Held> = self.registers.words.drain(..count).collect();
        for (above, held) in (0..).zip(released) {
            if let Held::Unwritten(known) = held {
                let address = self.stack_address(bottom + Words::within_block(above));
                self.at.ins().store(TRUSTED, known.value, address, 0);
            }
        }
    }

    pub(super) fn hold_few_words(&mut self) {
        self.write_below(MOST_HELD_WORDS);
    }

    /// The top `count` words, bottom first, with all the others in memory.
    pub(super) fn window(&mut self, count: usize) -> Vec<ir::Value> {
        self.write_below(count);
        (0..count).rev().map(|below| self.peek(below).value).collect()
    }

    pub(super) fn stack_pointer(&mut self) -> ir::Value {
        self.add_constant(self.registers.anchor, self.registers.offset.bytes().into())
    }

    /// Leaves unless the stack has words from, and room up to, these offsets from the anchor.
    pub(super) fn check_depth(&mut self, offsets: Range<Depth>, departure: Departure) {
        let Target { empty_stack, full_stack, .. } = self.target;
        let lowest = empty_stack - i64::from(offsets.start.bytes());
        let highest = full_stack - i64::from(offsets.end.bytes());
        let anchor = self.registers.anchor;
        let fails = match (offsets.start < Depth::ANCHOR, offsets.end > Depth::ANCHOR) {
            (false, false) => return,
            _ if lowest > highest => self.constant(1),
            (true, false) => self.compare(IntCC::SignedLessThan, anchor, lowest),
            (false, true) => self.compare(IntCC::SignedGreaterThan, anchor, highest),
            (true, true) => {
                let above_lowest = self.add_constant(anchor, -lowest);
                self.compare(IntCC::UnsignedGreaterThan, above_lowest, highest - lowest)
            }
        };
        let exit = self.exit(departure);
        self.divert(fails, exit);
    }

    fn stack_address(&mut self, offset: Depth) -> ir::Value {
        let anchor = self.at.ins().iadd(self.base, self.registers.anchor);
        self.add_constant(anchor, offset.bytes().into())
    }
}
