//! Orders the code so that as many jumps as possible lead to the next instruction.

use vv_isa::Opcode::{End, Halt, Jmp};

use super::code::{Context, Op};
use super::flow::Sets;

/// Pruning then drops those jumps.
pub(super) fn lay_out(ops: &mut Vec<Op>, context: &Context) {
    let chains: Vec<&[Op]> = ops.split_inclusive(|it| !it.opcode.falls_through()).collect();
    let mut chain_at = vec![None; context.labels];
    for (index, chain) in chains.iter().enumerate().skip(1) {
        chain.iter().map_while(|it| it.mark()).for_each(|label| chain_at[label] = Some(index));
    }
    let uses = context.uses(ops);
    let mut jumps: Vec<(usize, usize)> = Vec::new();
    for (index, chain) in chains.iter().enumerate() {
        jumps.extend(
            chain.last().filter(|it| it.opcode == Jmp).map(|it| (index, it.operand as usize)),
        );
    }
    // The only jump to a label takes the mark with it.
    jumps.sort_by_key(|it| uses[it.1] > 1);
    let (mut next, mut is_placed) = (vec![None; chains.len()], vec![false; chains.len()]);
    let mut joined = Sets::new(chains.len());
    for (from, label) in jumps {
        if let Some(to) = chain_at[label].filter(|&to| !is_placed[to] && joined.join(from, to)) {
            (next[from], is_placed[to]) = (Some(to), true);
        }
    }
    let sequence = |first| std::iter::successors(Some(first), |&it: &usize| next[it]);
    let mut firsts: Vec<usize> = (0..chains.len()).filter(|&it| !is_placed[it]).collect();
    // What runs off the end needs no jump there if it is last.
    let ending =
        |first| sequence(first).last().and_then(|it| chains[it].last()).map(|it| it.opcode);
    firsts[1..].sort_by_cached_key(|&it| (ending(it) == Some(End), ending(it) == Some(Halt)));
    *ops = firsts.into_iter().flat_map(sequence).flat_map(|it| chains[it]).copied().collect();
}
