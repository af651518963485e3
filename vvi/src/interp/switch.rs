//! Neither language has an indirect jump, so programs dispatch through a chain or a tree of tests
//! on the top word. Where such tests lead depends on that word alone, so it is looked up once and
//! remembered in a table.

use rustc_hash::FxHashSet;
use vv_isa::{Instruction, Opcode, Operand, Program};

use super::{BlockId, Interpreter};

/// Fewer tests in a row than this are as quick as a table.
const LEAST_TESTS: usize = 4;
/// Ends the walk through tests that form a loop.
const MOST_STEPS: u32 = 1 << 14;

/// The table entries that all switches together may have.
pub(crate) fn most_cases(program: &Program) -> usize {
    (1 << 16) + program.code().len() / 4
}

pub(crate) struct Switch {
    /// Its first instruction.
    start: usize,
    tested_values: Option<usize>,
    /// By the value of the top word; `None` until that value has been seen.
    pub(crate) cases: Vec<Option<Case>>,
    /// Whether a value has come that the table cannot hold.
    pub(crate) has_overflowed: bool,
}

impl Switch {
    pub(super) fn at(start: usize) -> Self {
        Self { start, tested_values: None, cases: Vec::new(), has_overflowed: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Case {
    pub(crate) block: BlockId,
    /// The instructions skipped beyond the first test.
    pub(crate) extra_steps: u32,
}

/// `dup`, perhaps `push` and `sub`, and then `jz` or `jn`.
struct Test {
    opcode: Opcode,
    against: i64,
    len: u32,
    target: usize,
}

fn test_at(code: &[Instruction], pc: usize) -> Option<Test> {
    let (against, jump, len) = match code.get(pc..)? {
        [dup, ..] if dup.opcode != Opcode::Dup => return None,
        [_, push, sub, jump, ..] if (push.opcode, sub.opcode) == (Opcode::Push, Opcode::Sub) => {
            (push.operand(), jump, 4)
        }
        [_, jump, ..] => (Operand::Small(0), jump, 2),
        _ => return None,
    };
    let (Operand::Small(against), Opcode::Jz | Opcode::Jn) = (against, jump.opcode) else {
        return None;
    };
    Some(Test { opcode: jump.opcode, against: against.into(), len, target: jump.target()? })
}

/// Whether a switch starts at `pc`. Its first test is a long one, so that its block's check of
/// the stack covers every later test.
pub(super) fn starts_at(code: &[Instruction], pc: usize) -> bool {
    fn has_tests(code: &[Instruction], pc: usize, count: usize) -> bool {
        let follows = |it: Test| {
            [pc + it.len as usize, it.target].iter().any(|&pc| has_tests(code, pc, count - 1))
        };
        count == 0 || test_at(code, pc).is_some_and(follows)
    }
    test_at(code, pc).is_some_and(|it| it.len == 4) && has_tests(code, pc, LEAST_TESTS)
}

impl Interpreter {
    /// Follows `value` through the tests from `start`, and enters the result in the table.
    #[cold]
    pub(super) fn learn_case(
        &mut self,
        number: usize,
        start: usize,
        value: usize,
        code: &[Instruction],
    ) {
        let added = value.saturating_add(1).saturating_sub(self.switches[number].cases.len());
        let Some(budget) = self.switch_budget.checked_sub(added) else {
            return self.switches[number].has_overflowed = true;
        };
        self.switch_budget = budget;
        let (mut pc, mut steps) = (start, 0);
        while let Some(test) = test_at(code, pc)
            .filter(|it| steps == 0 || self.may_skip(pc, it.len) && steps < MOST_STEPS)
        {
            let difference = value as i64 - test.against;
            let is_taken = if test.opcode == Opcode::Jz { difference == 0 } else { difference < 0 };
            pc = if is_taken { test.target } else { pc + test.len as usize };
            steps += test.len;
        }
        let case = Case { block: self.block_for(pc), extra_steps: steps - 4 };
        let cases = &mut self.switches[number].cases;
        cases.resize(cases.len() + added, None);
        cases[value] = Some(case);
        self.learnt_cases.push((number, value));
    }

    /// How many values from 0 the switch tells apart, or as many as are worth a table.
    pub(crate) fn tested_values(&mut self, number: usize, code: &[Instruction]) -> usize {
        const ROWS_A_TEST: usize = 4;
        let switch = &mut self.switches[number];
        *switch.tested_values.get_or_insert_with(|| {
            let (mut pending, mut seen, mut highest) =
                (vec![switch.start], FxHashSet::default(), 0);
            while let Some(pc) = pending.pop() {
                if let Some(test) = test_at(code, pc).filter(|_| seen.insert(pc)) {
                    highest = highest.max(test.against);
                    pending.extend([test.target, pc + test.len as usize]);
                }
            }
            (highest as usize + 1).min(ROWS_A_TEST * seen.len())
        })
    }

    fn may_skip(&self, pc: usize, len: u32) -> bool {
        (pc..pc + len as usize)
            .filter_map(|pc| self.known_block(pc))
            .all(|id| !self.blocks[id.index()].is_pause)
    }
}
