//! A region: the blocks that become one native function, with all that the compiler's thread
//! needs to know about them. It runs from its root until the routine that it is in returns.

use rustc_hash::FxHashMap;
use vv_isa::{Dialect, Opcode};

use super::units::Words;
use crate::interp::{Block, BlockId};
use crate::state::Hints;
use crate::word::Word;

/// How deeply routines are inlined in one another.
pub(super) const DEEPEST_INLINING: usize = 7;

pub(super) struct Region {
    pub(super) root: BlockId,
    /// The first is the root's.
    pub(super) nodes: Vec<Node>,
    pub(super) node_at: FxHashMap<Place, usize>,
    /// For each inlined call, the return addresses that it stands for, outermost first.
    /// The first is the region's own routine, and has none.
    pub(super) frames: Vec<Vec<u32>>,
    /// Whether it is one of many pieces of something large, and so jumps straight to the others.
    pub(super) is_piece: bool,
}

/// A block, as reached through some inlined calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) frame: usize,
    pub(super) block: BlockId,
    pub(super) pc: u32,
    /// Sets apart a copy of the block that is only reached with a constant on top, from this node.
    pub(super) copy_for: Option<usize>,
}

pub(super) struct Node {
    pub(super) place: Place,
    pub(super) block: Block,
    /// Its instructions, without one that ends it.
    pub(super) body: Vec<Instruction>,
    pub(super) flow: Flow,
    /// Whether its depth check has to be exact.
    pub(super) is_shallow: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Instruction {
    pub(super) opcode: Opcode,
    /// The word of a `push`, or the count of a `copy` or `slide`.
    pub(super) operand: Word,
    pub(super) hints: Hints,
}

/// Where a node leads. A place with no node is outside the region.
pub(super) enum Flow {
    /// Also an inlined call or return.
    Jump(Place),
    Branch(Branch),
    Switch {
        cases: Vec<Option<(Place, u32)>>,
        otherwise: Option<Branch>,
    },
    Call {
        callee: BlockId,
        back: Place,
        /// The change in depth that the callee is expected to make.
        net: Option<Words>,
    },
    Return,
    Step,
}

#[derive(Clone, Copy)]
pub(super) struct Branch {
    /// `jz` or `jn`.
    pub(super) opcode: Opcode,
    pub(super) taken: Place,
    pub(super) not_taken: Place,
    pub(super) is_mostly_taken: bool,
}

impl Node {
    /// The change in depth from its start to the start of the next, if that is known.
    pub(super) fn net(&self) -> Option<Words> {
        let callee = if let Flow::Call { net, .. } = self.flow { net? } else { Words::default() };
        Words::net(&self.block).then(callee)
    }
}

impl Flow {
    /// Each place that it leads to, once.
    pub(super) fn places(&self) -> Vec<Place> {
        match self {
            Self::Jump(place) | Self::Call { back: place, .. } => vec![*place],
            Self::Branch(branch) => vec![branch.taken, branch.not_taken],
            Self::Switch { cases, otherwise } => {
                let mut places: Vec<Place> = cases.iter().flatten().map(|case| case.0).collect();
                places.sort_unstable();
                places.dedup();
                places.extend(otherwise.iter().flat_map(|it| [it.taken, it.not_taken]));
                places
            }
            Self::Return | Self::Step => Vec::new(),
        }
    }
}

impl Region {
    /// A measure of the work of compiling it, in instructions.
    pub(super) fn size(&self) -> usize {
        self.nodes.iter().map(|node| node.block.len as usize + 1).sum()
    }

    /// Changes when a region from the same root has learnt something new.
    pub(super) fn fingerprint(&self) -> [usize; 3] {
        let hints =
            |node: &Node| node.body.iter().filter(|it| it.hints != Hints::default()).count();
        let cases = |node: &Node| match &node.flow {
            Flow::Switch { cases, otherwise } => {
                cases.iter().flatten().count() + otherwise.iter().count()
            }
            _ => 0,
        };
        let hints = self.nodes.iter().map(|node| hints(node) + usize::from(node.is_shallow)).sum();
        [self.size(), hints, self.nodes.iter().map(cases).sum()]
    }
}

/// What code is compiled for. All of it stays true for as long as the code may be entered.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub(super) dialect: Dialect,
    /// The stack pointer at each of its ends.
    pub(super) empty_stack: i64,
    pub(super) full_stack: i64,
    pub(super) uses_bytes: bool,
    pub(super) counts_steps: bool,
    /// If not, no word is checked for being a handle, and the code is dropped when one appears.
    pub(super) has_big_numbers: bool,
    /// The flat heap never shrinks, so addresses below this need no check.
    pub(super) flat_len: usize,
    /// The addresses of the output buffer's length and bytes.
    pub(super) output: (usize, usize),
    /// The number of the first site that is not yet taken.
    pub(super) first_site: usize,
}

/// A point at which a native frame can be left.
pub(super) struct Site {
    pub(super) root: BlockId,
    /// The return addresses that the frame stands for, outermost first.
    pub(super) calls: Vec<u32>,
    /// Where the interpreter goes on, if this is the innermost frame.
    pub(super) pc: u32,
    /// Steps that were counted ahead and not taken.
    pub(super) refund: u32,
    pub(super) departure: Departure,
}

/// Why native code was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Departure {
    /// The path leads out of the region.
    Edge,
    /// The path leads to a piece that is not compiled yet, which is no fault of this one.
    Uncompiled,
    /// A check of the stack's depth failed.
    Depth,
    /// Any other check failed.
    Guard,
    /// The region's routine returned to code that is not compiled.
    Return,
}
