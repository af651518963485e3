//! Makes a number from one that is on the stack already, or from smaller ones, where that is shorter.

use std::collections::VecDeque;

use vv_isa::Opcode::*;

use super::code::{Context, Op};

/// A `copy` from further down is seldom shorter than a `push`.
const REACH: usize = 16;

pub(super) fn rewrite(ops: &[Op], context: &mut Context) -> Vec<Op> {
    // The pushes that the top words came from, the top first.
    let mut known: VecDeque<Option<Op>> = VecDeque::new();
    let mut out = Vec::with_capacity(ops.len());
    for &op in ops {
        let source = |depth: usize| known.get(depth).copied().flatten();
        let top = match op.opcode {
            Push => Some(op),
            Dup => source(0),
            Copy => context.small(op).and_then(|it| source(it.try_into().ok()?)),
            _ => None,
        };
        if op.opcode == Push {
            out.extend(shortest(op, &known, context))
        } else {
            out.push(op)
        }
        match op.opcode {
            Push | Dup | Copy => known.push_front(top),
            Swap if known.len() > 1 => known.swap(0, 1),
            Swap | Slide | Mark | Call => known.clear(),
            opcode => {
                known.drain(..opcode.pops().min(known.len()));
                (0..opcode.pushes()).for_each(|_| known.push_front(None));
            }
        }
        known.truncate(REACH);
    }
    out
}

/// What `ops` will cost after this pass.
pub(super) fn cost_with_reuse(ops: &[Op], context: &mut Context) -> usize {
    match ops {
        [only] => context.cost(*only),
        _ => {
            let rewritten = rewrite(ops, context);
            context.cost_of(&rewritten)
        }
    }
}

fn shortest(push: Op, known: &VecDeque<Option<Op>>, context: &mut Context) -> Vec<Op> {
    /// A copy, a small push and an operator.
    const LEAST_SUM: usize = 12;
    let mut ways = vec![vec![push]];
    let reach = if context.rules.has_copy_and_slide { REACH } else { 1 };
    let value = context.small(push).filter(|_| context.cost(push) > LEAST_SUM);
    for (depth, source) in
        known.iter().take(reach).enumerate().filter_map(|(depth, it)| Some((depth, (*it)?)))
    {
        let difference =
            value.zip(context.small(source)).and_then(|(value, source)| value.checked_sub(source));
        let is_near = |it: &i64| Some(it.unsigned_abs()) < value.map(|it| it.unsigned_abs() >> 8);
        let difference = difference.filter(is_near);
        if source == push || difference.is_some() {
            let copy = if depth == 0 { Dup.into() } else { context.with_number(Copy, depth) };
            ways.push([vec![copy], plus(difference.unwrap_or(0), context)].concat());
        }
    }
    ways.extend(value.and_then(|it| from_a_square(it, context)));
    ways.into_iter().min_by_key(|it| context.cost_of(it)).unwrap_or_default()
}

fn from_a_square(value: i64, context: &mut Context) -> Option<Vec<Op>> {
    /// Below this, `dup mul` costs more than the digits that it saves.
    const LEAST: i64 = 1 << 14;
    let root = Some(value).filter(|it| *it >= LEAST)?.isqrt();
    let ways = [root, root + 1].into_iter().filter_map(|root| {
        let (rest, push) = (value - root.checked_mul(root)?, context.push(root));
        Some(
            [
                shortest(push, &VecDeque::new(), context),
                vec![Dup.into(), Mul.into()],
                plus(rest, context),
            ]
            .concat(),
        )
    });
    ways.collect::<Vec<_>>().into_iter().min_by_key(|it| context.cost_of(it))
}

fn plus(addend: i64, context: &mut Context) -> Vec<Op> {
    if addend == 0 { Vec::new() } else { vec![context.push(addend), Add.into()] }
}
