//! What is decided about a function before any instruction is written: the order of its blocks,
//! which values are worked out where they are used, and which are live where.

use crate::graph::{BlockId, Edge, Exit, Order, Value, remove_unreachable};
use crate::ir::{Block, Body, Inst, Op};
use crate::table::Table;

pub(super) struct Plan {
    pub(super) body: Body,
    pub(super) order: Order,
    /// The operation of each value that is not made in its own place: constants, and those used once.
    pub(super) deferred: Table<Value, Option<Inst>>,
    /// In order, and without the block's own parameters.
    pub(super) live_in: Table<BlockId, Vec<Value>>,
    pub(super) layout: Vec<BlockId>,
}

impl Plan {
    pub(super) fn new(mut body: Body, keeps_lines: bool) -> Self {
        split_edges(&mut body);
        let order = Order::of(&body);
        sink(&mut body, &order);
        let deferred = defer(&body, keeps_lines);
        let (live_in, layout) = (liveness(&body, &order), layout(&body, &order, keeps_lines));
        Self { body, order, deferred, live_in, layout }
    }

    pub(super) fn is_live_in(&self, block: BlockId, value: Value) -> bool {
        self.live_in[block].binary_search(&value).is_ok()
    }

    pub(super) fn is_live_out(&self, block: BlockId, value: Value) -> bool {
        self.body.blocks[block].exit.edges().iter().any(|it| self.is_live_in(it.to, value))
    }
}

/// Afterwards only a jump has values to pass, or a stack to put in order.
fn split_edges(body: &mut Body) {
    let predecessors = body.predecessors();
    for id in predecessors.ids() {
        let Exit::Branch(test, edges) = body.blocks[id].exit.clone() else { continue };
        let edges = edges.map(|edge| {
            if edge.args.is_empty() && predecessors[edge.to].len() == 1 {
                return edge;
            }
            let between = body.new_block();
            (body.blocks[between].exit, body.blocks[between].place) =
                (Exit::Jump(edge), body.blocks[id].place);
            Edge::from(between)
        });
        body.blocks[id].exit = Exit::Branch(test, edges);
    }
    remove_unreachable(body);
}

/// Moves arithmetic that only one arm of a branch uses into that arm.
fn sink(body: &mut Body, order: &Order) {
    let (counts, mut users) = (body.use_counts(), body.per_value(BlockId::ENTRY));
    body.blocks.iter().for_each(|(id, block)| block.uses().for_each(|it| users[it] = id));
    for id in body.blocks.ids().rev() {
        let mut kept = Vec::new();
        for inst in std::mem::take(&mut body.blocks[id].insts).into_iter().rev() {
            let user = users[inst.value];
            if inst.op.is_pure()
                && !inst.op.is_constant()
                && counts[inst.value] == 1
                && user != id
                && order.predecessors[user][..] == [id]
            {
                inst.args.iter().for_each(|&it| users[it] = user);
                body.blocks[user].insts.insert(0, inst);
            } else {
                kept.push(inst);
            }
        }
        kept.reverse();
        body.blocks[id].insts = kept;
    }
}

fn defer(body: &Body, keeps_lines: bool) -> Table<Value, Option<Inst>> {
    let (counts, mut deferred) = (body.use_counts(), body.per_value(None));
    // For a value's use: its block, how many writes follow it there, and how deep in a tree it is.
    let mut uses = body.per_value(None);
    /// Bounds the recursion that writes a tree.
    const DEEPEST_TREE: usize = 64;
    for (id, block) in body.blocks.iter() {
        let mut writes = 0;
        block.exit.uses().for_each(|it| uses[it] = Some((id, writes, 0)));
        for inst in block.insts.iter().rev() {
            let root = uses[inst.value].filter(|&(home, later, depth)| {
                let can_wait = (inst.op.is_pure() && (!keeps_lines || later == writes))
                    || (inst.op.is_read() && later == writes);
                home == id && counts[inst.value] == 1 && can_wait && depth < DEEPEST_TREE
            });
            if root.is_some() || inst.op.is_constant() {
                deferred[inst.value] = Some(inst.clone());
            }
            writes += usize::from(!inst.op.is_pure() && !inst.op.is_read() && !inst.op.may_fault());
            let here =
                root.map_or((id, writes, 0), |(home, later, depth)| (home, later, depth + 1));
            inst.args.iter().for_each(|&it| uses[it] = Some(here));
            // An index's size is read on two paths.
            if let Op::Index(_) = inst.op {
                uses[inst.args[1]] = None;
            }
        }
    }
    deferred
}

fn liveness(body: &Body, order: &Order) -> Table<BlockId, Vec<Value>> {
    let (mut homes, mut users) = (body.per_value(None), body.per_value(Vec::new()));
    for (id, block) in body.blocks.iter() {
        let variable = block.insts.iter().filter(|it| !it.op.is_constant()).map(|it| it.value);
        variable.chain(block.parameters.iter().copied()).for_each(|it| homes[it] = Some(id));
        block
            .uses()
            .filter(|&it| homes[it].is_some_and(|home| home != id))
            .for_each(|it| users[it].push(id));
    }
    let mut live_in: Table<BlockId, Vec<Value>> = body.per_block(Vec::new());
    for value in users.ids() {
        let mut pending = std::mem::take(&mut users[value]);
        while let Some(block) = pending.pop() {
            if Some(block) != homes[value] && live_in[block].last() != Some(&value) {
                live_in[block].push(value);
                pending.extend(&order.predecessors[block]);
            }
        }
    }
    live_in
}

/// Where a branch goes by jumping, since Whitespace jumps only on zero and on a negative number.
fn taken_edge(block: &Block) -> Option<BlockId> {
    let Exit::Branch(test, [yes, no]) = &block.exit else { return None };
    match block.insts.iter().rfind(|it| it.value == *test).map(|it| &it.op) {
        Some(Op::Equal | Op::Less) => Some(yes.to),
        _ => Some(no.to),
    }
}

/// A single block that a branch jumps to goes at the end, so that the other path needs no jump.
/// A loop's test goes after its body, so that a round takes one jump and not two.
fn layout(body: &Body, order: &Order, keeps_lines: bool) -> Vec<BlockId> {
    let mut positions: Table<BlockId, (BlockId, bool)> =
        body.blocks.ids().map(|it| (it, false)).collect();
    let loops = if keeps_lines { Vec::new() } else { order.loops() };
    for (id, block) in body.blocks.iter().filter(|_| !keeps_lines) {
        let is_header = order.predecessors[id].iter().any(|&it| it >= id);
        let Some(taken) = taken_edge(block).filter(|_| !is_header) else { continue };
        if body.blocks[taken].exit.edges().iter().all(|it| it.to > taken)
            && !matches!(body.blocks[taken].exit, Exit::Branch(..))
        {
            positions[taken] = (BlockId(u32::MAX), false);
        }
    }
    for cycle in &loops {
        let last = cycle.blocks[cycle.blocks.len() - 1];
        let leaves = body.blocks[cycle.header].exit.edges().iter().any(|it| !cycle.contains(it.to));
        if leaves && matches!(&body.blocks[last].exit, Exit::Jump(edge) if edge.to == cycle.header)
        {
            positions[cycle.header] = (last, true);
        }
    }
    let mut layout: Vec<_> = body.blocks.ids().collect();
    layout.sort_by_key(|&it| positions[it]);
    layout
}
