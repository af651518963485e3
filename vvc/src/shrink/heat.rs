//! Puts the code that is likely to run most at the front, for an interpreter that walks its program
//! as a list. The guess is that each loop around an instruction makes it eight times as hot.

use std::cmp::Reverse;

use vv_isa::ListCosts;
use vv_isa::Opcode::{Call, Jmp, Mark};

use super::blocks::{self, Block, settle_forwards};
use super::code::{Context, Op};
use super::flow;

/// Shorter code stays in the way, since moving it would take a jump and a mark.
const WORTH_A_JUMP: usize = 64;
const DEEPEST_NEST: usize = 4;
const HOTTEST: u32 = 8;

pub(super) fn put_hot_code_first(ops: &mut Vec<Op>, costs: ListCosts, context: &mut Context) {
    let levels = levels(ops, context);
    if levels.iter().all(|it| *it == 0) {
        return;
    }
    // Each instruction with its heat. A long stretch that runs only once is cut loose at both ends.
    let mut code: Vec<(Op, u64)> = Vec::with_capacity(ops.len());
    let leveled: Vec<(Op, u32)> = ops.iter().copied().zip(levels).collect();
    let mut was_long_and_cold = false;
    for stretch in leveled.chunk_by(|a, b| a.0.opcode.falls_through() && (a.1 == 0) == (b.1 == 0)) {
        let is_long_and_cold = stretch[0].1 == 0 && stretch.len() >= WORTH_A_JUMP;
        if (is_long_and_cold || was_long_and_cold)
            && code.last().is_some_and(|it| it.0.opcode.falls_through())
        {
            let label = context.label();
            code.extend([Jmp, Mark].map(|it| (Op::with_label(it, label), 1)));
        }
        code.extend(stretch.iter().map(|&(op, level)| (op, 8u64.pow(level))));
        was_long_and_cold = is_long_and_cold;
    }
    let mut arrivals = vec![0; context.labels];
    code.iter().for_each(|(op, heat)| op.target().into_iter().for_each(|it| arrivals[it] += heat));
    let mut chains: Vec<&[(Op, u64)]> =
        code.split_inclusive(|it| !it.0.opcode.falls_through()).collect();
    let start = context.label();
    let entry = [&[(Op::with_label(Mark, start), 0)], chains[0]].concat();
    let jump = [(Op::with_label(Jmp, start), 0)];
    chains[0] = &entry;
    if entry.len() > WORTH_A_JUMP {
        chains.insert(0, &jump);
    }
    chains[1..].sort_by_cached_key(|chain| {
        let arriving = |op: Op| op.mark().and_then(|it| arrivals.get(it).copied()).unwrap_or(0);
        let heat: u64 = chain
            .iter()
            .map(|&(op, heat)| {
                costs.step_per_position * heat + costs.jump_per_position * arriving(op)
            })
            .sum();
        Reverse(heat / chain.len() as u64)
    });
    *ops = chains.into_iter().flatten().map(|it| it.0).collect();
    flow::thread(ops, context);
    flow::prune(ops, context);
}

/// For each instruction, the most loops that are around it, those around its callers included.
fn levels(ops: &[Op], context: &Context) -> Vec<u32> {
    let blocks = blocks::split(ops, context);
    let nests = nests(&blocks);
    let inherited = settle_forwards(&blocks, Reverse(0), |index, Reverse(level)| {
        let added = if blocks[index].last == Call { nests[index] } else { 0 };
        [level, (level + added).min(HOTTEST)].map(|it| Some(Reverse(it)))
    });
    let level = |index: usize| (inherited[index].map_or(0, |it| it.0) + nests[index]).min(HOTTEST);
    (0..blocks.len()).flat_map(|it| std::iter::repeat_n(level(it), blocks[it].span.len())).collect()
}

/// For each block, the loops that it is in, recursion among them. Each round finds the strongly
/// connected components by Kosaraju's method, and opens them at their heads for the next.
fn nests(blocks: &[Block]) -> Vec<u32> {
    let (mut nests, mut is_head) = (vec![0; blocks.len()], vec![false; blocks.len()]);
    for _ in 0..DEEPEST_NEST {
        let mut is_taken = vec![false; blocks.len()];
        for head in postorder(blocks, &is_head).into_iter().rev() {
            let (mut members, mut pending) = (Vec::new(), vec![head]);
            while let Some(index) = pending.pop() {
                if !std::mem::replace(&mut is_taken[index], true) {
                    members.push(index);
                    pending.extend(blocks[index].sources.iter().filter(|_| !is_head[index]));
                }
            }
            let is_tight = || !is_head[head] && blocks[head].target == Some(head);
            if members.len() > 1 || members.len() == 1 && is_tight() {
                is_head[head] = true;
                members.into_iter().for_each(|it| nests[it] += 1);
            }
        }
    }
    nests
}

/// Follows no edge into a head.
fn postorder(blocks: &[Block], is_head: &[bool]) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; blocks.len()]);
    let mut pending: Vec<(usize, bool)> = (0..blocks.len()).rev().map(|it| (it, false)).collect();
    // A loop is searched from its head, so that its inner loops are entered at theirs.
    pending.sort_by_key(|it| is_head[it.0]);
    while let Some((index, is_finished)) = pending.pop() {
        if is_finished {
            order.push(index);
        } else if !std::mem::replace(&mut is_seen[index], true) {
            pending.push((index, true));
            pending.extend(
                blocks[index].successors().filter(|&it| !is_head[it]).map(|it| (it, false)),
            );
        }
    }
    order
}
