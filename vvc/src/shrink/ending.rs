//! Where running off the end may stand for a halt, the program is made to end that way.

use vv_isa::Opcode::{End, Halt, Jmp, Jn, Jz, Mark};

use super::code::{Context, Op};
use super::flow;

pub(super) fn loosen(ops: &mut Vec<Op>, context: &mut Context) {
    if !context.rules.may_run_off_the_end {
        return;
    }
    let (marks, end) = (context.marks(ops), context.label());
    let stops = |label: usize| matches!(ops[marks[label] + 1].opcode, Halt | End);
    let to_end = |&op: &Op| match op.opcode {
        Jz | Jn if op.target().is_some_and(stops) => Op::with_label(op.opcode, end),
        End => Op::with_label(Jmp, end),
        _ => op,
    };
    *ops = ops.iter().map(to_end).chain([Op::with_label(Mark, end), End.into()]).collect();
    flow::prune(ops, context);
    let last = ops.iter().rposition(|it| !matches!(it.opcode, Mark | End));
    if let Some(last) = last.filter(|&it| ops[it].opcode == Halt) {
        ops.remove(last);
        ops.extend((ops.last() != Some(&End.into())).then_some(Op::from(End)));
    }
}
