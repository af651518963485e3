//! The IR has many empty and single-entry blocks, and branches that only guard a fault. This joins
//! the former, and makes each of the latter one operation, so that blocks are few and long.

use crate::graph::{
    Aliases, Args, BlockId, Edge, Exit, remove_dead_code, remove_unreachable, simplify_parameters,
};
use crate::ir::{Block, Body, Op};

/// Returns whether a parameter has gone, or a block has been joined to another that computes
/// something, either of which may give the other passes more to do.
pub(super) fn simplify(body: &mut Body) -> bool {
    let parameters =
        |body: &Body| body.blocks.values().map(|it| it.parameters.len()).sum::<usize>();
    let before = parameters(body);
    remove_unreachable(body);
    while body.blocks.len() > 1 {
        let blocks = body.blocks.len();
        simplify_parameters(body);
        remove_dead_code(body);
        skip_empty(body);
        remove_unreachable(body);
        join(body);
        remove_unreachable(body);
        if body.blocks.len() == blocks {
            simplify_parameters(body);
            break;
        }
    }
    remove_dead_code(body);
    body.compact();
    parameters(body) < before
}

/// Leads each edge past a block that only jumps on.
fn skip_empty(body: &mut Body) {
    let mut is_loop_head = body.per_block(false);
    for (id, block) in body.blocks.iter() {
        block.exit.edges().iter().for_each(|it| is_loop_head[it.to] |= it.to <= id);
    }
    let predecessors = body.predecessors();
    for id in body.blocks.ids().rev() {
        let mut exit = std::mem::take(&mut body.blocks[id].exit);
        for edge in exit.edges_mut().iter_mut().filter(|it| it.to > id) {
            let Block { parameters, insts, exit: Exit::Jump(onward), .. } = &body.blocks[edge.to]
            else {
                continue;
            };
            // A loop keeps one way in, and a block's parameters stay if a later block may use them.
            let is_only_way = predecessors[onward.to].len() == 1
                || (is_loop_head[onward.to] && onward.to > edge.to);
            let may_dominate = is_only_way || (!parameters.is_empty() && is_loop_head[edge.to]);
            if insts.is_empty() && !may_dominate {
                let passed = |value| {
                    parameters.iter().position(|&it| it == value).map_or(value, |at| edge.args[at])
                };
                *edge = Edge {
                    to: onward.to,
                    args: onward.args.iter().map(|&it| passed(it)).collect(),
                };
            }
        }
        body.blocks[id].exit = exit;
    }
}

/// Takes each block that has one predecessor into it, as far as branches can be got rid of.
fn join(body: &mut Body) {
    let (predecessors, mut aliases) = (body.predecessors(), Aliases::default());
    // A branch on a parameter stays one, since threading may yet get rid of it.
    let mut is_merged = body.per_value(false);
    body.blocks.values().skip(1).flat_map(|it| &it.parameters).for_each(|&it| is_merged[it] = true);
    for id in body.blocks.ids() {
        loop {
            let may_check = body.blocks[id].exit.operand().is_some_and(|it| !is_merged[it]);
            straighten(body, id, may_check, |it| predecessors[it].len() == 1);
            let Exit::Jump(edge) = body.blocks[id].exit.clone() else { break };
            if predecessors[edge.to].len() != 1 {
                break;
            }
            let next = std::mem::take(&mut body.blocks[edge.to]);
            next.parameters
                .iter()
                .zip(&edge.args)
                .for_each(|(&parameter, &value)| aliases.insert(parameter, value));
            let block = &mut body.blocks[id];
            block.insts.extend(next.insts);
            (block.exit, block.place) = (next.exit, next.place);
        }
    }
    aliases.apply(body);
}

/// Makes a jump of a branch whose edges agree, or of which one never arrives or only faults.
fn straighten(body: &mut Body, id: BlockId, may_check: bool, is_private: impl Fn(BlockId) -> bool) {
    let Exit::Branch(test, edges) = body.blocks[id].exit.clone() else { return };
    if edges[0] == edges[1] {
        body.blocks[id].exit = Exit::Jump(edges[0].clone());
        return;
    }
    for (failing, passing) in [(0, 1), (1, 0)] {
        let target = &body.blocks[edges[failing].to];
        let mut work = target.insts.iter().filter(|it| !it.op.is_constant());
        let fault = match (&target.exit, work.next(), work.next()) {
            (Exit::Stop, None, _) => None,
            (Exit::Stop, Some(only), None)
                if may_check
                    && matches!(only.op, Op::Fault(_))
                    && (only.args.is_empty()
                        || (target.parameters.is_empty() && is_private(edges[failing].to))) =>
            {
                Some(only.clone())
            }
            _ => continue,
        };
        if let Some(crate::ir::Inst { op: Op::Fault(fault), args, place, .. }) = fault {
            if !args.is_empty() {
                let constants = std::mem::take(&mut body.blocks[edges[failing].to].insts);
                body.blocks[id]
                    .insts
                    .extend(constants.into_iter().filter(|it| it.op.is_constant()));
            }
            let args: Args = [test].into_iter().chain(args).collect();
            body.append(id, Op::Check(passing == 0, fault), &args, place);
        }
        body.blocks[id].exit = Exit::Jump(edges[passing].clone());
        return;
    }
}
