//! Basic blocks: where they start, what they ask of the stack, and where they lead.

/// A `copy` or `slide` that reaches deeper is left to single steps.
pub(super) const DEEPEST_REACH: i32 = 1 << 20;
/// No block needs or moves more words: one is cut when it has taken `DEEPEST_REACH`.
pub(crate) const WIDEST_BLOCK: i32 = 2 * DEEPEST_REACH + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct BlockId(pub(super) u32);

impl BlockId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What follows a block's last instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Ending {
    /// On to `target`, by `jmp` or by running into it.
    Jump,
    /// `jz` or `jn`: on to `target` or `next`.
    Branch,
    /// A branch that starts the switch of this number.
    Switch(u32),
    /// To `target`, and later back to `next`.
    Call,
    Return,
    /// An instruction that only a single step can do. It is not counted in the block.
    Step,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    /// The steps that entering takes; or more than any run has left, so that the one check also
    /// catches pauses and blocks not yet translated.
    pub(super) toll: u64,
    pub(crate) runs: u64,
    pub(super) first_op: u32,
    pub(crate) start: u32,
    pub(crate) len: u32,
    /// The words that it needs on the stack.
    pub(crate) need: u32,
    /// The most that the stack grows inside it.
    pub(crate) growth: u32,
    /// The change in depth from start to end.
    pub(crate) net: i32,
    pub(crate) target: BlockId,
    pub(crate) next: BlockId,
    pub(crate) ending: Ending,
    pub(crate) is_pause: bool,
}

impl Block {
    const UNTRANSLATED: u32 = u32::MAX;

    pub(super) fn untranslated(start: usize) -> Self {
        Self {
            toll: u64::MAX,
            runs: 0,
            first_op: Self::UNTRANSLATED,
            start: start as u32,
            len: 0,
            need: 0,
            growth: 0,
            net: 0,
            target: BlockId(0),
            next: BlockId(0),
            ending: Ending::Step,
            is_pause: false,
        }
    }

    pub(crate) fn is_translated(&self) -> bool {
        self.first_op != Self::UNTRANSLATED
    }

    pub(crate) fn instructions(&self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }

    pub(super) fn update_toll(&mut self) {
        self.toll = if self.is_translated() && !self.is_pause { self.len.into() } else { u64::MAX };
    }

    pub(super) fn extend(&mut self, (pops, pushes): (i32, i32)) {
        self.len += 1;
        self.need = self.need.max((pops - self.net).max(0).cast_unsigned());
        self.net += pushes - pops;
        self.growth = self.growth.max(self.net.max(0).cast_unsigned());
    }
}
