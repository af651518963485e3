//! The order of a graph's blocks, which of them dominate which, and its loops.
//!
//! Everything here expects a graph as [`remove_unreachable`](super::remove_unreachable) leaves it:
//! with its blocks numbered in reverse postorder, so that only a loop has an edge that goes back.

use smallvec::SmallVec;

use super::body::{BlockId, Graph};
use crate::table::Table;

pub(crate) struct Order {
    pub(crate) predecessors: Table<BlockId, SmallVec<[BlockId; 4]>>,
    /// The nearest other block that every path to each passes. The entry's is itself.
    pub(crate) dominator: Table<BlockId, BlockId>,
    /// When a walk of the tree of dominators enters and leaves each block.
    spans: Table<BlockId, (usize, usize)>,
    walk: Vec<Visit>,
}

#[derive(Clone, Copy)]
pub(crate) enum Visit {
    Enter(BlockId),
    Leave(BlockId),
}

pub(crate) struct Loop {
    pub(crate) header: BlockId,
    /// In order, from the header, and with those of inner loops.
    pub(crate) blocks: Vec<BlockId>,
}

impl Loop {
    pub(crate) fn contains(&self, block: BlockId) -> bool {
        self.blocks.binary_search(&block).is_ok()
    }
}

impl Order {
    /// By the iteration of Cooper, Harvey and Kennedy.
    pub(crate) fn of<O>(graph: &Graph<O>) -> Self {
        let predecessors = graph.predecessors();
        let mut found = graph.per_block(None);
        found[BlockId::ENTRY] = Some(BlockId::ENTRY);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for block in graph.blocks.ids().skip(1) {
                let known = predecessors[block].iter().rev().filter(|&&it| found[it].is_some());
                let common = known.copied().reduce(|mut a, mut b| {
                    while a != b {
                        let later = if a > b { &mut a } else { &mut b };
                        *later = found[*later].unwrap_or(BlockId::ENTRY);
                    }
                    a
                });
                has_changed |= std::mem::replace(&mut found[block], common) != common;
            }
        }
        let dominator: Table<_, _> =
            found.values().map(|it| it.unwrap_or(BlockId::ENTRY)).collect();

        let mut children = graph.per_block(SmallVec::<[BlockId; 4]>::new());
        dominator.iter().skip(1).for_each(|(block, &parent)| children[parent].push(block));
        let (mut spans, mut walk) = (graph.per_block((0, 0)), Vec::new());
        let mut pending = vec![Visit::Enter(BlockId::ENTRY)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(block) => {
                    spans[block].0 = walk.len();
                    pending.push(Visit::Leave(block));
                    pending.extend(children[block].iter().rev().map(|&it| Visit::Enter(it)));
                }
                Visit::Leave(block) => spans[block].1 = walk.len(),
            }
            walk.push(visit);
        }
        Self { predecessors, dominator, spans, walk }
    }

    pub(crate) fn dominates(&self, a: BlockId, b: BlockId) -> bool {
        self.spans[a].0 <= self.spans[b].0 && self.spans[b].1 <= self.spans[a].1
    }

    /// The tree of dominators, depth first.
    pub(crate) fn walk(&self) -> impl Iterator<Item = Visit> {
        self.walk.iter().copied()
    }

    /// Inner loops come before the loops that hold them. A cycle with two ways in is no loop.
    pub(crate) fn loops(&self) -> Vec<Loop> {
        let mut seen_for = Table::<BlockId, _>::filled(self.dominator.len(), None);
        let mut loops = Vec::new();
        for header in self.dominator.ids().rev() {
            let latches =
                self.predecessors[header].iter().filter(|&&it| self.dominates(header, it));
            let mut pending: Vec<BlockId> = latches.copied().collect();
            if pending.is_empty() {
                continue;
            }
            seen_for[header] = Some(header);
            let mut blocks = vec![header];
            while let Some(block) = pending.pop() {
                if seen_for[block].replace(header) != Some(header) {
                    blocks.push(block);
                    pending.extend(&self.predecessors[block]);
                }
            }
            blocks.sort_unstable();
            loops.push(Loop { header, blocks });
        }
        loops
    }

    /// Which blocks may run more than once in a call.
    pub(crate) fn repeated(&self) -> Table<BlockId, bool> {
        let mut repeated = Table::filled(self.dominator.len(), false);
        self.loops().iter().flat_map(|it| &it.blocks).for_each(|&it| repeated[it] = true);
        for (to, sources) in self.predecessors.iter() {
            for &from in sources.iter().filter(|&&it| it >= to && !self.dominates(to, it)) {
                (to.0..=from.0).for_each(|it| repeated[BlockId(it)] = true);
            }
        }
        repeated
    }
}
