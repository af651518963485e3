//! The five operators, with only the checks that their operands need.

use vv_isa::Opcode;

use super::Emitter;
use super::exit::Otherwise;
use super::fate::Fate;
use super::known::{ANY, Bounds, Known, bounds_of};
use crate::native::asm::{Condition, Operation, Register, SCRATCH, Shift, Source};
use crate::native::ledger::{Departure, Operand};
use crate::native::plan::Instruction;
use crate::state::Hint;
use crate::state::word::{self, Word};

/// One operator, with its operands and its result's register in place.
#[derive(Clone, Copy)]
pub(super) struct Calculation {
    pub(super) operator: Opcode,
    pub(super) to: Register,
    pub(super) a: Register,
    pub(super) b: Source,
    /// Whether `a` is the top word, so that `b` can be a constant.
    pub(super) is_swapped: bool,
    /// Whether a sum or a product may wrap.
    pub(super) wraps: bool,
    pub(super) otherwise: Otherwise,
}

impl Emitter<'_> {
    /// Whether the instruction is an operator that has met big numbers, and may again.
    pub(super) fn is_on_big(&self, instruction: &Instruction, fate: Fate) -> bool {
        if !instruction.hints.has(Hint::Big) || !self.convention.has_big_numbers {
            return false;
        }
        let [a, b] =
            [1, 0].map(|it| self.held.word(it).map_or(self.unknown(), |it| self.known(it)));
        a.may_be_big
            || b.may_be_big
            || self.can_overflow(instruction.opcode, a, b, fate == Fate::Reduced)
    }

    pub(super) fn arithmetic(&mut self, instruction: &Instruction, fate: Fate) {
        let &Instruction { opcode: operator, hints, dead, .. } = instruction;
        let (b, a) = (self.operand(0), self.operand(1));
        if let (Operand::Constant(a), Operand::Constant(b)) = (a, b)
            && let Some(result) = word::apply(self.convention.dialect, operator, a, b)
        {
            return self.replace(2, Operand::Constant(result));
        }
        let wraps = !self.is_whitespace() || fate == Fate::Reduced;
        let (known_a, known_b) = (self.known(a), self.known(b));
        let can_overflow = self.can_overflow(operator, known_a, known_b, wraps);
        if self.is_on_big(instruction, fate) {
            return self.on_any(operator, wraps, fate, dead);
        }
        if let Some(sum) = self.deferred_sum(operator, a, b, can_overflow, fate) {
            return self.replace(2, sum);
        }
        self.require_small(a, b, None);
        if let (Opcode::Div | Opcode::Mod, Operand::Constant(divisor @ 1..)) = (operator, b)
            && (divisor.count_ones() > 1 || !self.is_whitespace())
            && !hints.has(Hint::Negative)
        {
            self.require_not_negative(1);
        }
        let a = self.operand(1);
        if let (Opcode::Mod, Operand::Sum(register, addend), Operand::Constant(modulus @ 1..)) =
            (operator, a, b)
            && modulus.count_ones() == 1
            && (self.is_whitespace() || self.known(a).low >= 0)
            && !known_b.may_be_big
        {
            return self.low_bits(register, addend, modulus, fate);
        }
        let calculation = self.prepare(operator, wraps, fate, can_overflow);
        let bounds = self.calculate(calculation);
        self.define(2, calculation.to, Known::within(bounds));
    }

    /// Goes to `otherwise` if either word is a handle.
    pub(super) fn require_small(&mut self, a: Operand, b: Operand, otherwise: Otherwise) {
        let suspect = |it: Operand| self.known(it).may_be_big.then_some(it);
        let tested = match (suspect(a), suspect(b).filter(|_| a != b)) {
            (None, None) => return,
            (Some(Operand::Sum(a, _)), Some(Operand::Sum(b, _))) => {
                self.asm.operate(Operation::Or, SCRATCH, a, b);
                SCRATCH
            }
            (Some(Operand::Sum(only, _)), None) | (None, Some(Operand::Sum(only, _))) => only,
            _ => {
                let never_small = self.or_exit(otherwise);
                return self.asm.jump(never_small);
            }
        };
        let otherwise = self.or_exit(otherwise);
        self.asm.jump_if_odd(tested, otherwise);
        for operand in [a, b] {
            if let Operand::Sum(register, _) = operand {
                self.held.facts[register.index()].may_be_big = false;
            }
        }
    }

    /// Dividing by a constant is quicker where the sign is known, and it seldom changes.
    fn require_not_negative(&mut self, below: usize) {
        let word = self.operand(below);
        if self.known(word).low < 0 {
            let register = self.register(below);
            self.asm.compare(register, 0);
            self.guard_against(Condition::Less, Departure::Sign);
            self.held.facts[register.index()] = self.known(register).narrowed((0, Word::MAX));
        }
    }

    /// Adding a short constant is put off, if it cannot overflow.
    fn deferred_sum(
        &mut self,
        operator: Opcode,
        a: Operand,
        b: Operand,
        can_overflow: bool,
        fate: Fate,
    ) -> Option<Operand> {
        let (register, earlier, constant) = match (operator, a, b) {
            (Opcode::Add, Operand::Sum(register, earlier), Operand::Constant(word))
            | (Opcode::Add, Operand::Constant(word), Operand::Sum(register, earlier)) => {
                (register, earlier, word)
            }
            (Opcode::Sub, Operand::Sum(register, earlier), Operand::Constant(word)) => {
                (register, earlier, word.checked_neg()?)
            }
            _ => return None,
        };
        let is_small = !word::is_big(self.convention.dialect, constant);
        let addend = earlier.checked_add(constant.try_into().ok().filter(|_| is_small)?)?;
        if !can_overflow {
            self.require_small(a, b, None);
        } else if fate == Fate::Address {
            // A sum that wrapped, or a handle plus so little, is far outside the flat heap.
            self.check_address(register, addend);
        } else {
            return None;
        }
        Some(Operand::Sum(register, addend))
    }

    /// A sum modulo a power of two.
    fn low_bits(&mut self, register: Register, addend: i32, modulus: Word, fate: Fate) {
        let a = Operand::Sum(register, addend);
        if self.known(a).is_between(0, modulus) {
            return self.replace(2, a);
        }
        let to = self.destination(2, &[register.into()], fate, false);
        let unused_bits = modulus.leading_zeros() + 1;
        match Word::from(addend).unbounded_shl(unused_bits).unbounded_shr(unused_bits) {
            0 => self.asm.operate(Operation::And, to, register, modulus - 1),
            addend => {
                self.asm.sum(to, register, addend);
                self.asm.operate(Operation::And, to, to, modulus - 1);
            }
        }
        self.define(2, to, Known::within((0, modulus - self.one())));
    }

    fn can_overflow(&self, operator: Opcode, a: Known, b: Known, wraps: bool) -> bool {
        match operator {
            Opcode::Div => self.is_whitespace() && b.low < 0,
            Opcode::Mod => false,
            _ => !wraps && self.exact_bounds(operator, a, b).is_none(),
        }
    }

    /// Of a sum, a difference or a product, unless it can overflow.
    fn exact_bounds(&self, operator: Opcode, a: Known, b: Known) -> Option<Bounds> {
        let shift = word::shift(self.convention.dialect);
        match operator {
            Opcode::Add => bounds_of(Word::checked_add, a.bounds(), b.bounds()),
            Opcode::Sub => bounds_of(Word::checked_sub, a.bounds(), b.bounds()),
            _ => bounds_of(Word::checked_mul, a.bounds(), (b.low >> shift, b.high >> shift)),
        }
    }

    pub(super) fn prepare(
        &mut self,
        operator: Opcode,
        wraps: bool,
        fate: Fate,
        is_guarded: bool,
    ) -> Calculation {
        let is_commutative = matches!(operator, Opcode::Add | Opcode::Mul);
        let is_swapped = is_commutative && matches!(self.operand(1), Operand::Constant(_));
        let first = usize::from(!is_swapped);
        let a = self.register(first);
        let is_division = matches!(operator, Opcode::Div | Opcode::Mod);
        let (b, to) = match self.source(1 - first) {
            b @ Source::Constant(1..) => (b, self.destination(2, &[a.into()], fate, is_guarded)),
            _ if is_division => (self.register(0).into(), self.temporary()),
            b => (b, self.destination(2, &[a.into(), b], fate, is_guarded)),
        };
        Calculation { operator, to, a, b, is_swapped, wraps, otherwise: None }
    }

    /// Both operands are small.
    pub(super) fn calculate(&mut self, calculation: Calculation) -> Bounds {
        let Calculation { operator, to, a, b, wraps, otherwise, .. } = calculation;
        let (known_a, known_b) = (self.known(a), self.known(operand_of(b)));
        let shift = word::shift(self.convention.dialect);
        let (operation, b) = match (operator, b) {
            (Opcode::Add, _) => (Operation::Add, b),
            (Opcode::Sub, _) => (Operation::Sub, b),
            (Opcode::Mul, Source::Constant(word)) => (Operation::Mul, (word >> shift).into()),
            (Opcode::Mul, Source::Register(word)) if shift > 0 => {
                self.asm.shift(Shift::Right, SCRATCH, word, shift);
                (Operation::Mul, SCRATCH.into())
            }
            (Opcode::Mul, _) => (Operation::Mul, b),
            _ => return self.divide(calculation),
        };
        let exact = self.exact_bounds(operator, known_a, known_b);
        if exact.is_some() || wraps {
            self.asm.operate(operation, to, a, b);
            return exact.unwrap_or(ANY);
        }
        let overflow = self.or_exit(otherwise);
        if b == SCRATCH.into() {
            self.asm.checked(operation, SCRATCH, SCRATCH, a.into(), overflow);
            self.asm.set(to, SCRATCH);
        } else {
            self.asm.checked(operation, to, a, b, overflow);
        }
        let (a, b) = (known_a, known_b);
        match operator {
            Opcode::Add => (a.low.saturating_add(b.low), a.high.saturating_add(b.high)),
            Opcode::Sub => (a.low.saturating_sub(b.high), a.high.saturating_sub(b.low)),
            _ if a.low >= 0 && b.low >= 0 => (0, Word::MAX),
            _ => ANY,
        }
    }
}

pub(super) fn operand_of(source: Source) -> Operand {
    match source {
        Source::Register(register) => register.into(),
        Source::Constant(word) => Operand::Constant(word),
        Source::Memory(_) => unreachable!("operands are loaded first"),
    }
}
