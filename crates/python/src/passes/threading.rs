//! An inlined test gives True or False to a block that at once branches on it, and an inlined
//! generator does the same with its state. Each such edge gets its own copy of the block, in which
//! the branch then folds away.

use super::copying::{copy_blocks, demote};
use crate::graph::{BlockId, Exit, Value, promote};
use crate::ir::{Body, Inst, Op};
use crate::options::Goal;
use crate::table::Table;

/// The most operations that a copied block may have.
fn most_copied(goal: Goal) -> usize {
    if goal == Goal::Speed { 8 } else { 1 }
}

pub(super) fn thread(body: &mut Body, goal: Goal) -> bool {
    let threads = find(body, goal);
    if threads.is_empty() {
        return false;
    }
    let mut group_of = body.per_block(None);
    threads.iter().for_each(|it| group_of[it.2] = Some(it.2));
    demote(body, &group_of);
    for (from, edge, to) in threads {
        let block = body.blocks[to].clone();
        body.blocks[from].exit.edges_mut()[edge].to =
            copy_blocks(body, vec![(to, block)], Some(to))[&to];
    }
    promote(body);
    true
}

/// Each edge that decides its target's branch: its block, its place there, and its target.
fn find(body: &Body, goal: Goal) -> Vec<(BlockId, usize, BlockId)> {
    if body.blocks.values().skip(1).all(|it| it.parameters.is_empty()) {
        return Vec::new();
    }
    let mut makers: Table<Value, Option<&Inst>> = body.per_value(None);
    body.insts().for_each(|it| makers[it.value] = Some(it));
    let (predecessors, mut threads) = (body.predecessors(), Vec::new());
    for (id, block) in body.blocks.iter().skip(1).filter(|it| it.1.insts.len() <= most_copied(goal))
    {
        let Exit::Branch(test, _) = block.exit else { continue };
        let is_constant = |it: Value| makers[it].is_some_and(|it| it.op.is_constant());
        let subject = match makers[test] {
            Some(Inst { op: Op::Less | Op::Equal, args, .. }) if is_constant(args[1]) => args[0],
            Some(Inst { op: Op::Less, args, .. }) if is_constant(args[0]) => args[1],
            _ => test,
        };
        let Some(at) = block.parameters.iter().position(|&it| it == subject) else { continue };
        let decides = |value: Value| {
            makers[value].is_some_and(|it| match it.op {
                Op::Const(_)
                | Op::Address(..)
                | Op::New(..)
                | Op::NewSized { .. }
                | Op::Known(crate::flow::Known::Character, _) => true,
                Op::Tag => goal == Goal::Speed,
                _ => it.op.is_comparison() && subject == test,
            })
        };
        let mut sources = predecessors[id].to_vec();
        sources.dedup();
        let edges = sources.iter().flat_map(|&from| {
            body.blocks[from].exit.edges().iter().enumerate().map(move |it| (from, it))
        });
        let deciding = edges.filter(|(_, (_, edge))| edge.to == id && decides(edge.args[at]));
        let deciding: Vec<_> = deciding.map(|(from, (edge, _))| (from, edge, id)).collect();
        // Threading only the way into a loop would unroll it, one round each time.
        let is_loop_head = sources.iter().any(|&it| it >= id);
        if !sources.contains(&id) && (!is_loop_head || deciding.len() == predecessors[id].len()) {
            threads.extend(deciding);
        }
    }
    threads
}
