//! A program as the passes see it: instructions and marks, with what each costs in letters.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use rustc_hash::FxHashMap;
use vv_isa::{Dialect, Letters, Opcode, Operand, OperandKind, Program};

use super::rules::Rules;

/// `End` is a fault: it stands for running off the end, and for whatever else cannot be executed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Op {
    pub(super) opcode: Opcode,
    /// A label, or an index among the numbers.
    pub(super) operand: u32,
}

impl From<Opcode> for Op {
    fn from(opcode: Opcode) -> Self {
        Self { opcode, operand: 0 }
    }
}

impl Op {
    pub(super) fn with_label(opcode: Opcode, label: usize) -> Self {
        Self { opcode, operand: label as u32 }
    }

    /// The label that it marks or refers to.
    pub(super) fn label(self) -> Option<usize> {
        (self.opcode.operand() == OperandKind::Label).then_some(self.operand as usize)
    }

    /// The label that it refers to.
    pub(super) fn target(self) -> Option<usize> {
        self.label().filter(|_| self.opcode != Opcode::Mark)
    }

    pub(super) fn mark(self) -> Option<usize> {
        self.label().filter(|_| self.opcode == Opcode::Mark)
    }
}

/// What the instructions of one program refer to.
pub(super) struct Context {
    pub(super) dialect: Dialect,
    pub(super) rules: Rules,
    /// Labels are numbered below this.
    pub(super) labels: usize,
    /// About how many digits a new label will have.
    pub(super) label_digits: usize,
    numbers: Vec<(IBig, usize)>,
    indices: FxHashMap<IBig, u32>,
}

impl Context {
    pub(super) fn new(dialect: Dialect, rules: Rules) -> Self {
        let (numbers, indices) = Default::default();
        Self { dialect, rules, labels: 0, label_digits: 1, numbers, indices }
    }

    pub(super) fn lift(&mut self, program: &Program) -> Vec<Op> {
        let code = program.code();
        let mut labels = vec![None; code.len()];
        for target in code.iter().filter_map(|it| it.target()).chain([code.len() - 1]) {
            labels[target].get_or_insert_with(|| self.label());
        }
        let label_at = |pc: usize| labels[pc].unwrap_or_default();
        let mut ops = Vec::with_capacity(code.len() + self.labels);
        for (instruction, label) in code.iter().zip(&labels) {
            ops.extend(label.map(|it| Op::with_label(Opcode::Mark, it)));
            ops.push(match (instruction.opcode, instruction.operand()) {
                (Opcode::Malformed, _) => Opcode::End.into(),
                (opcode, Operand::None) => opcode.into(),
                (opcode, Operand::Small(number)) => self.with_number(opcode, number),
                (opcode, Operand::Constant(index)) => {
                    self.with_number(opcode, program.constants()[index as usize].clone())
                }
                (opcode, Operand::Target(pc)) => Op::with_label(opcode, label_at(pc as usize)),
                (opcode, Operand::Undefined(_)) => Op::with_label(opcode, label_at(code.len() - 1)),
            });
        }
        ops
    }

    pub(super) fn label(&mut self) -> usize {
        self.labels += 1;
        self.labels - 1
    }

    pub(super) fn push(&mut self, number: impl Into<IBig>) -> Op {
        self.with_number(Opcode::Push, number)
    }

    pub(super) fn with_number(&mut self, opcode: Opcode, number: impl Into<IBig>) -> Op {
        let operand = *self.indices.entry(number.into()).or_insert_with_key(|number| {
            self.numbers.push((number.clone(), number.unsigned_abs().bit_len()));
            self.numbers.len() as u32 - 1
        });
        Op { opcode, operand }
    }

    pub(super) fn number(&self, op: Op) -> &IBig {
        &self.numbers[op.operand as usize].0
    }

    /// The number of a `push`, `copy` or `slide`, if it is a small one.
    pub(super) fn small(&self, op: Op) -> Option<i64> {
        (op.opcode.operand() == OperandKind::Number).then(|| self.number(op).try_into().ok())?
    }

    /// In letters, with a guess for the digits of a label.
    pub(super) fn cost(&self, op: Op) -> usize {
        let letters = |opcode: Opcode| opcode.letters(self.dialect).map_or(0, str::len);
        match op.opcode.operand() {
            OperandKind::None if op.opcode == Opcode::End => letters(Opcode::Jmp) + 2,
            OperandKind::None => letters(op.opcode),
            OperandKind::Number if self.is_bare_zero(op) => letters(op.opcode) + 1,
            OperandKind::Number => letters(op.opcode) + 2 + self.digits(op),
            OperandKind::Label => letters(op.opcode) + 1 + self.label_digits,
        }
    }

    pub(super) fn cost_of(&self, ops: &[Op]) -> usize {
        ops.iter().map(|&it| self.cost(it)).sum()
    }

    /// How often each label is referred to.
    pub(super) fn uses(&self, ops: &[Op]) -> Vec<usize> {
        let mut uses = vec![0; self.labels];
        ops.iter().filter_map(|it| it.target()).for_each(|label| uses[label] += 1);
        uses
    }

    /// Where each label is marked.
    pub(super) fn marks(&self, ops: &[Op]) -> Vec<usize> {
        let mut marks = vec![usize::MAX; self.labels];
        for (at, op) in ops.iter().enumerate() {
            op.mark().into_iter().for_each(|label| marks[label] = at);
        }
        marks
    }

    /// The digits of the label that is `rank` places from the shortest. In VVhitespace a leading
    /// zero makes no other label.
    pub(super) fn spelling(&self, rank: usize) -> (usize, usize) {
        let least = usize::from(!self.rules.has_empty_label);
        let number = rank + least;
        match self.dialect {
            Dialect::Ws => (number + 1, (number + 1).ilog2() as usize),
            Dialect::Vv => (rank, rank.checked_ilog2().map_or(least, |it| it as usize + 1)),
        }
    }

    /// The shortest labels go to the most used. `None` if VVhitespace has too few.
    pub(super) fn encode(&self, ops: &[Op]) -> Option<Letters> {
        let end = self.labels;
        let mut body = ops.strip_suffix(&[Opcode::End.into()]).unwrap_or(ops);
        while let [rest @ .., Op { opcode: Opcode::Mark, .. }] = body
            && self.rules.may_omit_marks
        {
            body = rest;
        }
        let to_end =
            |op: &Op| if op.opcode == Opcode::End { Op::with_label(Opcode::Jmp, end) } else { *op };
        let last = body.contains(&Opcode::End.into()).then(|| Op::with_label(Opcode::Mark, end));
        let all = || body.iter().map(to_end).chain(last);
        let mut counts = vec![0usize; end + 1];
        all().filter_map(Op::label).for_each(|label| counts[label] += 1);
        let mut order: Vec<usize> = (0..=end).filter(|&it| counts[it] > 0).collect();
        order.sort_by_key(|&it| std::cmp::Reverse(counts[it]));
        if self.dialect == Dialect::Vv && order.len() > 1 << 16 {
            return None;
        }
        let mut ranks = counts;
        order.iter().enumerate().for_each(|(rank, &label)| ranks[label] = rank);
        let mut letters = Letters::default();
        for op in all() {
            letters.push_names(op.opcode.letters(self.dialect).unwrap_or_default());
            match op.opcode.operand() {
                OperandKind::None => {}
                OperandKind::Number if self.is_bare_zero(op) => letters.push_names("N"),
                OperandKind::Number => letters.push_number(self.number(op), self.digits(op)),
                OperandKind::Label => {
                    let (bits, width) = self.spelling(ranks[op.operand as usize]);
                    letters.push_digits(&bits.into(), width);
                }
            }
        }
        Some(letters)
    }

    fn is_bare_zero(&self, op: Op) -> bool {
        self.rules.has_zero_without_sign && self.number(op).is_zero()
    }

    fn digits(&self, op: Op) -> usize {
        self.numbers[op.operand as usize].1.max((!self.rules.has_zero_without_digits).into())
    }
}
