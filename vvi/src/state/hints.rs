//! What the engines have seen at each instruction.

/// Something unusual that has happened at an instruction. Native code leaves out the cases that
/// have not, and is compiled again when one does.
#[derive(Clone, Copy)]
pub(crate) enum Hint {
    /// Arithmetic took or gave a big number.
    Big = 1,
    /// An address was outside the flat heap.
    Far = 2,
    /// A character was not ASCII.
    Wide = 4,
    /// The depth of the stack here was not what native code had assumed ahead of time.
    Depth = 8,
    /// A dividend was negative.
    Negative = 16,
    /// Arithmetic took or gave a number of more than 128 bits.
    Huge = 32,
    /// A shortcut over several instructions, this one among them, met a case that it leaves out.
    Awkward = 64,
}

/// The hints seen at one instruction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, bytemuck::Zeroable)]
pub(crate) struct Hints(u8);

impl Hints {
    #[inline]
    pub(crate) fn add(&mut self, hint: Hint) {
        self.0 |= hint as u8;
    }

    pub(crate) fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    pub(crate) fn has(self, hint: Hint) -> bool {
        self.0 & hint as u8 != 0
    }
}
