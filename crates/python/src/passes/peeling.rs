//! In `table[i][j]`, an inner loop over `j` checks and loads `table[i]` on every round. That cannot
//! be hoisted, since it may fault. So the first round is written out in front of the loop, and
//! numbering then finds that the later rounds know the answer.

use super::copying::{copy_blocks, demote};
use super::effects::{Effects, region_read};
use super::hoisting::{homes, writes_in};
use crate::graph::{Loop, Order, promote};
use crate::ir::{Body, Module, Op};

/// A longer loop gains little by it, and costs much code.
const MOST_OPERATIONS: usize = 160;

pub(super) fn peel(body: &mut Body, module: &Module, effects: &Effects) -> bool {
    let order = Order::of(body);
    let loops = order.loops();
    let mut is_header = body.per_block(false);
    loops.iter().for_each(|it| is_header[it.header] = true);
    let homes = homes(body);
    let repeats_itself = |cycle: &Loop| {
        let writes = writes_in(body, cycle, module, effects);
        let latches = || order.predecessors[cycle.header].iter().filter(|&&it| cycle.contains(it));
        let each_round =
            cycle.blocks.iter().filter(|&&it| latches().all(|&latch| order.dominates(it, latch)));
        each_round.flat_map(|&it| &body.blocks[it].insts).any(|inst| {
            let is_costly = matches!(
                inst.op,
                Op::Index(_)
                    | Op::Div
                    | Op::Mod
                    | Op::Quotient
                    | Op::Remainder
                    | Op::Known(..)
                    | Op::Assume
                    | Op::Untag
            ) || region_read(module, &inst.op)
                .is_some_and(|it| !writes.contains(it));
            is_costly && inst.args.iter().all(|&it| !cycle.contains(homes[it]))
        })
    };
    let chosen = loops.iter().filter(|cycle| {
        let size: usize = cycle.blocks.iter().map(|&it| body.blocks[it].insts.len()).sum();
        size <= MOST_OPERATIONS
            && cycle.blocks[1..].iter().all(|&it| !is_header[it])
            && repeats_itself(cycle)
    });
    let chosen: Vec<_> = chosen.collect();
    if chosen.is_empty() {
        return false;
    }
    let mut group_of = body.per_block(None);
    chosen
        .iter()
        .for_each(|cycle| cycle.blocks.iter().for_each(|&it| group_of[it] = Some(cycle.header)));
    demote(body, &group_of);
    // Later loops come first, so an earlier one that leads straight into another is copied as it ends up.
    for cycle in chosen {
        let blocks = cycle.blocks.iter().map(|&it| (it, body.blocks[it].clone())).collect();
        let first_round = copy_blocks(body, blocks, Some(cycle.header))[&cycle.header];
        for &entry in order.predecessors[cycle.header].iter().filter(|&&it| !cycle.contains(it)) {
            body.blocks[entry]
                .exit
                .edges_mut()
                .iter_mut()
                .filter(|it| it.to == cycle.header)
                .for_each(|it| it.to = first_round);
        }
    }
    promote(body);
    true
}
