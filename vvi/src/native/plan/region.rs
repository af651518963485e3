//! A region: the blocks that are compiled together. It runs from its root until the routine that
//! it is in returns.

use std::ops::Range;

use vv_isa::Opcode;

use crate::interp::{Block, BlockId};
use crate::native::units::Words;
use crate::state::word::Word;
use crate::state::{Dead, Hints, Limits};

/// How deeply routines may be inlined in one another. Native code keeps room for that many calls,
/// so under a very low limit it inlines none.
pub(crate) fn deepest_inlining(limits: &Limits) -> usize {
    if limits.calls < 64 { 0 } else { 7 }
}

pub(crate) struct Region {
    pub(crate) root: BlockId,
    /// The first is the root's.
    pub(crate) nodes: Vec<Node>,
    pub(crate) places: Vec<Place>,
    /// The bodies of all the nodes.
    pub(crate) instructions: Vec<Instruction>,
    /// For each inlined call, the return addresses that it stands for, outermost first.
    /// The first is the region's own routine, and has none.
    pub(crate) frames: Vec<Vec<u32>>,
    /// Whether it is one of many pieces of something large, and so jumps straight to the others.
    pub(crate) is_piece: bool,
    /// A measure of the work of compiling it, in instructions.
    pub(crate) size: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct PlaceId(pub(super) u32);

/// A block, as reached through some inlined calls.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub(crate) frame: usize,
    pub(crate) block: BlockId,
    pub(crate) pc: u32,
    /// A place with no node is outside the region.
    pub(crate) node: Option<usize>,
    /// Set for a copy of the block that only one node leads to.
    pub(crate) copy: Option<Copy>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Copy {
    /// It is reached with this word on top.
    With(Word),
    /// It has a jump of its own, which the processor then predicts by itself.
    OfSwitch,
}

pub(crate) struct Node {
    pub(crate) place: PlaceId,
    pub(crate) block: Block,
    /// Its instructions, without one that ends it.
    pub(super) body: Range<usize>,
    pub(crate) flow: Flow,
    /// Whether its depth check has to be exact.
    pub(crate) is_shallow: bool,
    /// Whether a shortcut from its branch has failed.
    pub(crate) is_awkward: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Instruction {
    pub(crate) opcode: Opcode,
    /// The word of a `push`, or the count of a `copy` or `slide`.
    pub(crate) operand: Word,
    pub(crate) hints: Hints,
    /// For an operator that has met big numbers.
    pub(crate) dead: Dead,
}

/// Where a node leads.
pub(crate) enum Flow {
    /// Also an inlined call or return.
    Jump(PlaceId),
    Branch(Branch),
    /// A switch whose arms are places of this region.
    Switch {
        /// For each value that has been seen, the number of its arm and the steps that it skips.
        cases: Vec<Option<(usize, u32)>>,
        arms: Vec<PlaceId>,
        otherwise: Option<Branch>,
    },
    /// The switch of this number, through a table that all pieces share.
    Dispatch {
        switch: usize,
        /// The values that the table must have room for.
        len: usize,
        otherwise: Option<Branch>,
    },
    Call {
        callee: PlaceId,
        back: PlaceId,
        /// The change in depth that the callee is proved to make.
        effect: Option<Words>,
    },
    Return,
    Step,
}

#[derive(Clone, Copy)]
pub(crate) struct Branch {
    /// `jz` or `jn`.
    pub(crate) opcode: Opcode,
    pub(crate) taken: PlaceId,
    pub(crate) not_taken: PlaceId,
    pub(crate) is_mostly_taken: bool,
}

impl Flow {
    /// The places that it leads to within its routine, once for each way there.
    pub(crate) fn places(&self) -> impl Iterator<Item = PlaceId> {
        let (arms, branch) = match self {
            Self::Jump(place) | Self::Call { back: place, .. } => {
                (std::slice::from_ref(place), None)
            }
            Self::Branch(branch) => (&[][..], Some(*branch)),
            Self::Switch { arms, otherwise, .. } => (&arms[..], *otherwise),
            Self::Dispatch { otherwise, .. } => (&[][..], *otherwise),
            Self::Return | Self::Step => (&[][..], None),
        };
        arms.iter().copied().chain(branch.into_iter().flat_map(|it| [it.taken, it.not_taken]))
    }
}

impl Region {
    #[inline]
    pub(crate) fn place(&self, id: PlaceId) -> Place {
        self.places[id.0 as usize]
    }

    pub(crate) fn body(&self, node: &Node) -> &[Instruction] {
        &self.instructions[node.body.clone()]
    }

    /// Changes when a region from the same root has learnt something new.
    pub(crate) fn fingerprint(&self) -> [usize; 3] {
        let hints = self.instructions.iter().map(|it| it.hints.count()).sum::<usize>();
        let cases = |node: &Node| match &node.flow {
            Flow::Switch { cases, otherwise, .. } => {
                cases.iter().flatten().count() + otherwise.iter().count()
            }
            Flow::Dispatch { len, otherwise, .. } => len + otherwise.iter().count(),
            _ => 0,
        };
        let marks = |node: &Node| usize::from(node.is_shallow) + usize::from(node.is_awkward);
        let marks = self.nodes.iter().map(marks).sum::<usize>();
        [self.size, hints + marks, self.nodes.iter().map(cases).sum()]
    }
}
