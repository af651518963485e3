//! Control flow: jumps are threaded, dead code is dropped, and routines are inlined or jumped to.

use vv_isa::Opcode::{self, Call, Drop, End, Halt, Jmp, Jn, Jz, Mark, Ret};

use super::code::{Context, Op};

/// Sends each jump to where it ends up. One that ends at a `ret` or a halt becomes that.
pub(super) fn thread(ops: &mut [Op], context: &Context) {
    // For each label, the last one of its run of marks, and the instruction after that.
    let mut landings = vec![(0, Op::from(End)); context.labels];
    let (mut next, mut last_mark) = (Op::from(End), None);
    for &op in ops.iter().rev() {
        match op.mark() {
            Some(label) => landings[label] = (*last_mark.get_or_insert(label), next),
            None => (next, last_mark) = (op, None),
        }
    }
    let (mut is_seen, mut path) = (vec![false; context.labels], Vec::new());
    for mut label in 0..context.labels {
        while !std::mem::replace(&mut is_seen[label], true) && landings[label].1.opcode == Jmp {
            path.push(label);
            label = landings[label].1.operand as usize;
        }
        let landing = landings[label];
        path.drain(..).for_each(|it| landings[it] = landing);
    }
    for op in ops {
        if let Some((label, next)) = op.target().map(|it| landings[it]) {
            let is_final = op.opcode == Jmp && matches!(next.opcode, Ret | Halt);
            *op = if is_final { next } else { Op::with_label(op.opcode, label) };
        }
    }
}

/// Drops what cannot be reached, jumps to the next instruction, and marks that nothing refers to.
pub(super) fn prune(ops: &mut Vec<Op>, context: &Context) {
    let marks = context.marks(ops);
    let (mut is_reached, mut pending) = (vec![false; ops.len()], vec![0]);
    while let Some(at) = pending.pop() {
        if !std::mem::replace(&mut is_reached[at], true) {
            pending.extend(ops[at].target().map(|it| marks[it]));
            pending.extend(ops[at].opcode.falls_through().then_some(at + 1));
        }
    }
    let mut is_reached = is_reached.into_iter();
    ops.retain(|_| is_reached.next() == Some(true));
    let mut kept: Vec<Op> = Vec::with_capacity(ops.len());
    for run in ops.chunk_by(|_, next| next.opcode == Mark) {
        let leads_to_next =
            run[0].target().is_some_and(|it| run.contains(&Op::with_label(Mark, it)));
        match run[0].opcode {
            Jmp if leads_to_next => {}
            Jz | Jn if leads_to_next => kept.push(Drop.into()),
            _ => kept.push(run[0]),
        }
        kept.extend(&run[1..]);
    }
    let uses = context.uses(&kept);
    ops.clear();
    for op in kept.into_iter().filter(|it| it.mark().is_none_or(|label| uses[label] > 0)) {
        // Control can fall into the same ending, in place of having it twice.
        if let [.., ending, mark] = ops[..]
            && mark.opcode == Mark
            && ending == op
            && !op.opcode.falls_through()
        {
            ops.swap_remove(ops.len() - 2);
        }
        ops.push(op);
    }
}

/// A call just before a `ret` becomes a jump.
pub(super) fn drop_tail_calls(ops: &mut [Op]) {
    let mut next = End;
    for op in ops.iter_mut().rev().filter(|it| it.opcode != Mark) {
        if (op.opcode, next) == (Call, Ret) {
            op.opcode = Jmp;
        }
        next = op.opcode;
    }
}

/// What is connected by jumps and by running on. Any `ret` in it may end any call into it.
#[derive(Clone, Copy, Default)]
struct Body {
    calls: usize,
    returns: usize,
    /// The label after its one call, if it is inlined.
    back: Option<usize>,
}

/// A routine with one call is jumped to, and jumps back. Laying out then moves it into place.
pub(super) fn inline_single_calls(ops: &mut Vec<Op>, context: &mut Context) {
    /// Each further `ret` becomes a jump, which soon costs more than the call did.
    const MOST_RETURNS: usize = 3;
    let marks = context.marks(ops);
    let body_at = bodies(ops, &marks);
    let mut bodies = vec![Body::default(); ops.len()];
    bodies[body_at[0]].calls = 2;
    for (at, op) in ops.iter().enumerate() {
        match op.opcode {
            Call => bodies[body_at[marks[op.operand as usize]]].calls += 1,
            Ret => bodies[body_at[at]].returns += 1,
            _ => {}
        }
    }
    let most_returns = if context.label_digits > 3 { MOST_RETURNS - 1 } else { MOST_RETURNS };
    for body in bodies.iter_mut().filter(|it| it.calls == 1 && it.returns <= most_returns) {
        body.back = Some(context.label());
    }
    let mut inlined = Vec::with_capacity(ops.len());
    for (at, &op) in ops.iter().enumerate() {
        let callee = (op.opcode == Call).then(|| bodies[body_at[marks[op.operand as usize]]]);
        match (callee, bodies[body_at[at]].back) {
            (Some(Body { back: Some(back), .. }), _) => {
                inlined.extend([Op { opcode: Jmp, ..op }, Op::with_label(Mark, back)])
            }
            (Some(Body { returns: 0, .. }), _) => inlined.push(Op { opcode: Jmp, ..op }),
            (None, Some(back)) if op.opcode == Ret => inlined.push(Op::with_label(Jmp, back)),
            _ => inlined.push(op),
        }
    }
    *ops = inlined;
}

/// Copies straight routines into their callers, where that is shorter than calling them.
pub(super) fn inline_short_routines(ops: &mut Vec<Op>, context: &Context) {
    const LONGEST: usize = 6;
    let (marks, uses) = (context.marks(ops), context.uses(ops));
    let body_of = |label: usize| {
        let rest = &ops[marks[label] + 1..];
        let is_straight =
            |opcode: Opcode| opcode.falls_through() && !matches!(opcode, Mark | Call | Jz | Jn);
        let len = rest.iter().take(LONGEST).position(|it| !is_straight(it.opcode))?;
        let (cost, call) =
            (context.cost_of(&rest[..len]), context.cost(Op::with_label(Call, label)));
        let is_alone = marks[label] > 0 && !ops[marks[label] - 1].opcode.falls_through();
        let routine = if is_alone { call + cost + context.cost(Ret.into()) } else { 0 };
        (rest[len].opcode == Ret && cost * uses[label] < call * uses[label] + routine)
            .then(|| &rest[..len])
    };
    let mut inlined = Vec::with_capacity(ops.len());
    for op in ops.iter() {
        let body = op.target().filter(|_| op.opcode == Call).and_then(body_of);
        inlined.extend_from_slice(body.unwrap_or(std::slice::from_ref(op)));
    }
    *ops = inlined;
}

/// For each instruction, one that stands for its whole body.
fn bodies(ops: &[Op], marks: &[usize]) -> Vec<usize> {
    let mut sets = Sets::new(ops.len());
    for (at, op) in ops.iter().enumerate() {
        let jump = op.target().filter(|_| op.opcode != Call).map(|it| marks[it]);
        for next in jump.into_iter().chain(op.opcode.falls_through().then_some(at + 1)) {
            sets.join(at, next);
        }
    }
    (0..ops.len()).map(|at| sets.find(at)).collect()
}

/// Disjoint sets of numbers.
pub(super) struct Sets(Vec<usize>);

impl Sets {
    pub(super) fn new(len: usize) -> Self {
        Self((0..len).collect())
    }

    /// Returns whether they were apart.
    pub(super) fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
        a != b
    }

    fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }
}
