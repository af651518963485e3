//! Code that is there already is used again: an ending is jumped into, and a routine is called.
//!
//! Making a routine of a repeat pays only from the third or fourth time. These pay from the second.

use rustc_hash::FxHashMap;
use vv_isa::Opcode::{Call, Jmp, Mark, Ret};

use super::code::{Context, Op};

/// Where two blocks end alike and go on to the same place, one jumps into the other.
pub(super) fn merge_tails(ops: &[Op], context: &mut Context) -> Vec<Op> {
    let jump = context.cost(Op::with_label(Jmp, 0));
    // Each ending with its place. Falling into a mark costs nothing, so those come first and stay.
    let falls =
        (1..ops.len()).filter(|&at| ops[at].opcode == Mark && ops[at - 1].opcode.falls_through());
    let leaps = (0..ops.len()).filter(|&at| !ops[at].opcode.falls_through());
    let endings =
        falls.map(|at| (at, Op { opcode: Jmp, ..ops[at] })).chain(leaps.map(|at| (at, ops[at])));
    // A tree of the tails that stay: from a place and the instruction before it, to that one's place.
    let mut tree: FxHashMap<(Option<usize>, Op), usize> = FxHashMap::default();
    let (mut labels, mut replacements) = (vec![None; ops.len()], FxHashMap::default());
    for (end, ending) in endings {
        let is_inside = |op: &&Op| op.opcode.falls_through() && op.opcode != Mark;
        let first = end - ops[..end].iter().rev().take_while(is_inside).count();
        let (mut own, mut other) = (end, *tree.entry((None, ending)).or_insert(end));
        while own > first
            && let Some(&earlier) = tree.get(&(Some(other), ops[own - 1]))
        {
            (own, other) = (own - 1, earlier);
        }
        // A block that becomes a mere jump is threaded away, with its mark.
        let is_whole = own == first && first > 1 && !ops[first - 2].opcode.falls_through();
        let is_marked = labels[other].is_some() || other > 0 && ops[other - 1].opcode == Mark;
        let saved = context.cost_of(&ops[own..=end]) + usize::from(is_whole) * 2 * jump;
        if own < end && ops[end].opcode != Mark && saved > jump + usize::from(!is_marked) * jump {
            let label = *labels[other].get_or_insert_with(|| context.label());
            replacements.insert(own, (end, Op::with_label(Jmp, label)));
        } else {
            for at in (first..own).rev() {
                tree.insert((Some(other), ops[at]), at);
                other = at;
            }
        }
    }
    let (mut out, mut at) = (Vec::with_capacity(ops.len()), 0);
    while at < ops.len() {
        out.extend(labels[at].map(|it| Op::with_label(Mark, it)));
        let (last, op) = replacements.get(&at).copied().unwrap_or((at, ops[at]));
        out.push(op);
        at = last + 1;
    }
    out
}

/// Instructions that are all that some short routine does become a call of it.
pub(super) fn call_routines(ops: &[Op], context: &mut Context) -> Vec<Op> {
    const LONGEST: usize = 8;
    let call = context.cost(Op::with_label(Call, 0));
    // The bodies stay as they are, so that no two come to call each other.
    let (mut routines, mut is_body) = (FxHashMap::default(), vec![false; ops.len()]);
    for (at, label) in ops.iter().enumerate().filter_map(|(at, op)| Some((at + 1, op.mark()?))) {
        let is_straight =
            |op: &&Op| op.opcode.falls_through() && (op.label().is_none() || op.opcode == Call);
        let end = at + ops[at..].iter().take(LONGEST).take_while(is_straight).count();
        if ops[end].opcode == Ret && context.cost_of(&ops[at..end]) > call {
            routines.entry(&ops[at..end]).or_insert_with(|| {
                is_body[at..end].fill(true);
                Op::with_label(Call, label)
            });
        }
    }
    let (mut out, mut at) = (Vec::with_capacity(ops.len()), 0);
    while at < ops.len() {
        let mut lens = (1..=LONGEST).rev().filter(|_| !is_body[at]);
        let found = lens.find_map(|len| Some((len, *routines.get(ops.get(at..at + len)?)?)));
        let (len, op) = found.unwrap_or((1, ops[at]));
        out.push(op);
        at += len;
    }
    out
}
