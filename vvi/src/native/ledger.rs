//! What the host needs to know to rebuild the machine's state when native code is left.
//!
//! A way out is two instructions, which name a [`Site`]. Where each word was at that point is
//! written here and not in code, so a guard costs little to compile.

use std::ops::Range;

use super::asm::Register;
use super::units::Depth;
use super::workspace::Slot;
use crate::interp::BlockId;
use crate::state::word::Word;

/// A word, as compiled code has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operand {
    Constant(Word),
    /// A register plus a constant, wrapping. The addition often ends up inside an address or a
    /// comparison.
    Sum(Register, i32),
}

impl From<Register> for Operand {
    fn from(register: Register) -> Self {
        Self::Sum(register, 0)
    }
}

/// What native code has in the scratch register when it leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ticket {
    Site(u32),
    /// It has gone to this instruction, for which there is no code.
    Entry(u32),
    /// The `ret` of this number has returned from the outermost native frame.
    Return(u32),
}

impl Ticket {
    /// The limit on program text keeps an instruction's number within 30 bits.
    pub(crate) fn encode(self) -> i64 {
        match self {
            Self::Site(number) => i64::from(number) << 2,
            Self::Entry(pc) => i64::from(pc) << 2 | 1,
            Self::Return(pc) => i64::from(pc) << 2 | 2,
        }
    }

    pub(crate) fn decode(bits: i64) -> Self {
        let number = (bits >> 2) as u32;
        match bits & 3 {
            0 => Self::Site(number),
            1 => Self::Entry(number),
            _ => Self::Return(number),
        }
    }
}

/// Why native code was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Departure {
    /// The path leads out of the region.
    Edge,
    /// The path leads to code that is not compiled yet, which is no fault of this region.
    Uncompiled,
    /// A shared table has no code for the top word. The steps in its row of these have been counted.
    Case(Slot),
    /// A check of the stack's depth failed.
    Depth,
    /// This address is not in the part of the heap that computed addresses may reach.
    Address(Operand),
    /// A dividend was negative.
    Sign,
    /// A shortcut over so many instructions met a case that it leaves out.
    Awkward(u32),
    /// Any other check failed.
    Guard,
}

/// A point at which native code can be left.
pub(crate) struct Site {
    pub(crate) root: BlockId,
    /// Where the interpreter goes on.
    pub(crate) pc: u32,
    /// Steps that were counted ahead and not taken.
    pub(crate) refund: u32,
    pub(crate) departure: Departure,
    pub(crate) depth: Depth,
    /// The inlined calls that are open, in [`Ledger::calls`].
    pub(crate) calls: Range<u32>,
    /// A bit for each pinned word that is in its own register.
    pub(crate) pins_at_home: u8,
    /// The other words that are not in memory, in [`Ledger::unwritten`].
    pub(crate) unwritten: Range<u32>,
}

/// Where a word belongs.
#[derive(Clone, Copy)]
pub(crate) enum Home {
    Stack(Depth),
    Pin(u8),
}

#[derive(Default)]
pub(crate) struct Ledger {
    pub(crate) sites: Vec<Site>,
    pub(crate) unwritten: Vec<(Home, Operand)>,
    /// Chains of the machine's return addresses, each outermost first.
    pub(crate) calls: Vec<u32>,
    /// Each native return address, in order, with the chain that it stands for.
    pub(crate) returns: Vec<(usize, Range<u32>)>,
}

impl Ledger {
    pub(crate) fn add_calls(&mut self, chain: impl IntoIterator<Item = u32>) -> Range<u32> {
        let start = self.calls.len() as u32;
        self.calls.extend(chain);
        start..self.calls.len() as u32
    }

    pub(crate) fn calls(&self, chain: &Range<u32>) -> &[u32] {
        &self.calls[chain.start as usize..chain.end as usize]
    }

    /// The machine's return addresses that a native one stands for.
    pub(crate) fn calls_at(&self, address: usize) -> &[u32] {
        let index = self.returns.binary_search_by_key(&address, |it| it.0);
        self.calls(&self.returns[index.expect("every native frame is in the ledger")].1)
    }
}
