//! Short runs of instructions that have a shorter equal.
//!
//! A run that does nothing still faults on a shallow stack. So it goes only where the stack is known
//! to be deep enough, or where the next instruction would fault in its place.

use vv_isa::Opcode::{self, *};

use super::code::{Context, Op};

pub(super) fn rewrite(ops: &mut Vec<Op>, context: &mut Context) {
    // Each instruction so far, with the words that the stack surely has before it.
    let (mut done, mut depths) = (Vec::with_capacity(ops.len()), Vec::new());
    let mut pending: Vec<Op> = ops.iter().rev().copied().collect();
    let mut depth = 0;
    while let Some(op) = pending.pop() {
        done.push(op);
        depths.push(depth);
        let next =
            pending.last().filter(|_| op.opcode.falls_through()).map_or(0, |it| it.opcode.pops());
        let is_safe = |len: usize, words: usize| depths[depths.len() - len].max(next) >= words;
        if let Some((len, replacement)) = shorter(&done, is_safe, context) {
            depth = depths[done.len() - len];
            done.truncate(done.len() - len);
            depths.truncate(done.len());
            pending.extend(replacement.into_iter().rev());
        } else {
            depth = depth_after(op, depth, context);
        }
    }
    *ops = done;
}

/// How many instructions to take from the end of `done`, and what to put there. `is_safe` says
/// whether so many may go though they need so many words.
fn shorter(
    done: &[Op],
    is_safe: impl Fn(usize, usize) -> bool,
    context: &mut Context,
) -> Option<(usize, Vec<Op>)> {
    let back = |count: usize| done.len().checked_sub(count).map_or(End.into(), |at| done[at]);
    let [e, d, c, b, a] = [5, 4, 3, 2, 1].map(back);
    let (first, second) = (context.small(b), context.small(a));
    let is_idle_slide = |count: i64| count == 0 || count < 0 && context.rules.has_harmless_slides;
    let plain = |opcodes: &[Opcode]| opcodes.iter().map(|&it| Op::from(it)).collect::<Vec<_>>();
    Some(match (c.opcode, b.opcode, a.opcode) {
        (_, _, Copy) if second == Some(0) => (1, plain(&[Dup])),
        (_, _, Slide) if second.is_some_and(is_idle_slide) && is_safe(1, 1) => (1, Vec::new()),
        (_, Push, Drop) => (2, Vec::new()),
        (_, Push, Halt) => (2, vec![a]),
        (_, Dup | Drop, Halt) if is_safe(2, 1) => (2, vec![a]),
        (_, Dup, Drop) if is_safe(2, 1) => (2, Vec::new()),
        (_, Swap, Swap) if is_safe(2, 2) => (2, Vec::new()),
        (_, Dup, Swap) => (2, vec![b]),
        (_, Swap, Add | Mul) => (2, vec![a]),
        (_, Push, Add | Sub) if first == Some(0) && is_safe(2, 1) => (2, Vec::new()),
        (_, Push, Mul | Div) if first == Some(1) && is_safe(2, 1) => (2, Vec::new()),
        (_, Push, Mul) if first == Some(2) => (2, plain(&[Dup, Add])),
        (_, Push, Jz | Jn) => {
            let is_taken =
                if a.opcode == Jz { first == Some(0) } else { *context.number(b) < 0.into() };
            (2, Vec::from_iter(is_taken.then_some(Op { opcode: Jmp, ..a })))
        }
        (Swap, Sub, Jz) => (3, vec![b, a]),
        (Push, Swap, Sub) if context.small(c) == Some(0) => (3, vec![context.push(-1), Mul.into()]),
        (Add | Sub, Push, Add | Sub) if d.opcode == Push => {
            let signed = |push, operator: Op| {
                context.small(push)?.checked_mul(if operator.opcode == Add { 1 } else { -1 })
            };
            let sum = signed(d, c)?.checked_add(signed(b, a)?).filter(|it| *it != i64::MIN)?;
            (4, vec![context.push(sum), Add.into()])
        }
        (Store, Push, Load) if e == b && d.opcode == Swap => (5, vec![Dup.into(), e, d, c]),
        (Load, Push, Load) if d == b => (2, plain(&[Dup])),
        _ => return None,
    })
}

fn depth_after(op: Op, depth: usize, context: &Context) -> usize {
    match op.opcode {
        Mark | Call => 0,
        Slide => {
            let count = context.small(op).map_or(usize::MAX, |it| it.max(0) as usize);
            depth.saturating_sub(count).max(1)
        }
        opcode => depth.saturating_sub(opcode.pops()) + opcode.pushes(),
    }
}
