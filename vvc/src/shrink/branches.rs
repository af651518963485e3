//! Conditional jumps: one whose answer is known on some path is bypassed, and a `jn` is turned
//! round where the opposite test is shorter or saves a jump. A `jz` is turned round by a routine.

use vv_isa::Opcode::*;

use super::code::{Context, Op};

/// A number that is pushed only to be tested, as a compiler's true and false are, becomes a jump.
pub(super) fn bypass_known_tests(ops: &mut Vec<Op>, context: &mut Context) {
    let marks = context.marks(ops);
    // For each push, whether it is still needed, and where to go. For each test, a label after it.
    let (mut bypasses, mut labels_after) = (vec![None; ops.len()], vec![None; ops.len()]);
    for (at, pair) in ops.windows(2).enumerate().filter(|it| it.1[0].opcode == Push) {
        let Some(label) = pair[1].label().filter(|_| matches!(pair[1].opcode, Jmp | Mark)) else {
            continue;
        };
        let is_kept = ops[marks[label] + 1].opcode == Dup;
        let test = marks[label] + 1 + usize::from(is_kept);
        let is_taken = match ops[test].opcode {
            Jz => context.number(pair[0]).is_zero(),
            Jn => *context.number(pair[0]) < 0.into(),
            _ => continue,
        };
        let to = ops[test].target().filter(|_| is_taken);
        let to = to.unwrap_or_else(|| *labels_after[test].get_or_insert_with(|| context.label()));
        bypasses[at] = Some((is_kept, to));
    }
    let mut out = Vec::with_capacity(ops.len());
    for (at, &op) in ops.iter().enumerate() {
        out.extend(bypasses[at].is_none_or(|(is_kept, _)| is_kept).then_some(op));
        out.extend(bypasses[at].map(|(_, to)| Op::with_label(Jmp, to)));
        out.extend(labels_after[at].map(|it| Op::with_label(Mark, it)));
    }
    *ops = out;
}

/// Laying out then puts the jump's old target straight after it.
pub(super) fn reverse_tests(ops: &mut Vec<Op>, context: &mut Context) {
    let (marks, uses) = (context.marks(ops), context.uses(ops));
    let jump = context.cost(Op::with_label(Jmp, 0));
    let mut out: Vec<Op> = Vec::with_capacity(ops.len());
    for (at, &op) in ops.iter().enumerate() {
        let Some(label) = op.target().filter(|_| op.opcode == Jn) else {
            out.push(op);
            continue;
        };
        let is_fallen_into = marks[label] == 0 || ops[marks[label] - 1].opcode.falls_through();
        // Turning adds a jump and a mark, which cost about the same. It may save as much on each side.
        let saved = if is_fallen_into { 0 } else { jump + jump * usize::from(uses[label] == 1) }
            + if ops[at + 1].opcode == Jmp { 2 * jump } else { 0 };
        let (len, opposite) = opposite(&out, context);
        let kept = out.len() - len;
        if context.cost_of(&opposite) + 2 * jump < context.cost_of(&out[kept..]) + saved {
            let other = context.label();
            out.truncate(kept);
            out.extend(opposite);
            out.extend(
                [(Jn, other), (Jmp, label), (Mark, other)].map(|it| Op::with_label(it.0, it.1)),
            );
        } else {
            out.push(op);
        }
    }
    *ops = out;
}

/// The machine cannot jump on a number that is not zero, so that takes two jumps and a mark. A call
/// of one routine that exchanges zero with the rest is shorter, if there are enough such places.
pub(super) fn share_tests_for_not_zero(ops: &[Op], context: &mut Context) -> Vec<Op> {
    let (uses, [not, zero]) = (context.uses(ops), [(); 2].map(|()| context.label()));
    let mut out: Vec<Op> = Vec::with_capacity(ops.len());
    for &op in ops {
        match out[..] {
            [.., test, jump]
                if (test.opcode, jump.opcode) == (Jz, Jmp)
                    && op.mark().is_some_and(|it| test.target() == Some(it) && uses[it] == 1) =>
            {
                out.truncate(out.len() - 2);
                out.extend([Op::with_label(Call, not), Op { opcode: Jz, ..jump }]);
            }
            _ => out.push(op),
        }
    }
    out.extend([Op::with_label(Mark, not), Op::with_label(Jz, zero), context.push(0), Ret.into()]);
    out.extend([Op::with_label(Mark, zero), context.push(1), Ret.into()]);
    out
}

/// How many instructions to take from the end of `code`, and what to put there, so that it gives
/// -1 - x in place of x. Just one of the two is negative, even where words wrap.
fn opposite(code: &[Op], context: &mut Context) -> (usize, Vec<Op>) {
    let back = |count: usize| code.len().checked_sub(count).map_or(End.into(), |at| code[at]);
    let [d, c, b, a] = [4, 3, 2, 1].map(back);
    let number =
        |op: Op| context.small(op).filter(|it| op.opcode == Push && it.unsigned_abs() < 1 << 62);
    let addend = match a.opcode {
        Add => number(b),
        Sub => number(b).map(|it| -it),
        _ => None,
    };
    let minuend = number(c).filter(|_| [b.opcode, a.opcode] == [Swap, Sub]);
    let (swap, sub) = (Op::from(Swap), Op::from(Sub));
    match (addend, minuend) {
        (Some(-1), _) if [d, c] == [swap, sub] => (4, vec![sub]),
        (Some(-1), _) if c == sub => (3, vec![swap, sub]),
        (Some(-1), _) => (2, vec![context.push(-1), Mul.into()]),
        (Some(addend), _) => (2, vec![context.push(-1 - addend), swap, sub]),
        (_, Some(minuend)) => (3, vec![context.push(minuend + 1), sub]),
        _ if [b, a] == [swap, sub] => (2, vec![sub, context.push(1), sub]),
        _ => (0, vec![context.push(-1), swap, sub]),
    }
}
