//! `div` and `mod` of small words. A trap would kill the process, so none here can cause one.

use vv_isa::Opcode;

use super::Emitter;
use super::arithmetic::Calculation;
use super::known::{ANY, Bounds};
use crate::native::asm::{
    Condition, Division, Label, Operation, Register, SCRATCH, Section, Shift, Source,
};
use crate::state::word::Word;

impl Emitter<'_> {
    /// It takes at most two temporaries.
    pub(super) fn divide(&mut self, calculation: Calculation) -> Bounds {
        let Calculation { operator, to, a, .. } = calculation;
        let (low, high) = self.known(a).bounds();
        let divisor = match calculation.b {
            Source::Constant(divisor) => divisor,
            Source::Register(b) => return self.divide_by_word(calculation, b),
            Source::Memory(_) => unreachable!("operands are loaded first"),
        };
        match (operator, self.is_whitespace()) {
            (Opcode::Mod, _) => {
                self.modulo_constant(to, a, divisor);
                (0, divisor - self.one())
            }
            // Both words are doubled, so their quotient is not.
            (_, true) => {
                if divisor.count_ones() == 1 {
                    self.asm.shift(Shift::Right, to, a, divisor.ilog2().saturating_sub(1));
                    self.asm.operate(Operation::And, to, to, -2);
                } else {
                    self.floor(a, divisor, low < 0);
                    self.asm.operate(Operation::Mul, to, SCRATCH, 2);
                }
                (
                    low.div_euclid(divisor).saturating_mul(2),
                    high.div_euclid(divisor).saturating_mul(2),
                )
            }
            (_, false) => {
                self.truncate(to, a, divisor, low < 0);
                (low / divisor, high / divisor)
            }
        }
    }

    fn modulo_constant(&mut self, to: Register, mut a: Register, divisor: Word) {
        let mut may_be_negative = self.known(a).low < 0;
        if may_be_negative && !self.is_whitespace() {
            self.asm.absolute(to, a);
            (a, may_be_negative) = (to, false);
        }
        if divisor.count_ones() == 1 {
            return self.asm.operate(Operation::And, to, a, divisor - 1);
        }
        self.floor(a, divisor, may_be_negative);
        self.asm.operate(Operation::Mul, SCRATCH, SCRATCH, divisor);
        self.asm.operate(Operation::Sub, to, a, SCRATCH);
    }

    /// Into the scratch register. The divisor is no power of two.
    fn floor(&mut self, a: Register, divisor: Word, may_be_negative: bool) {
        let (factor, shift) = reciprocal(divisor);
        if !may_be_negative {
            self.asm.multiply_high(SCRATCH, a, factor);
            return self.asm.shift(Shift::RightUnsigned, SCRATCH, SCRATCH, shift);
        }
        // The floor of a negative quotient is the complement of the complement's.
        let sign = self.sign_of(a);
        self.asm.operate(Operation::Xor, SCRATCH, a, sign);
        self.floor(SCRATCH, divisor, false);
        self.asm.operate(Operation::Xor, SCRATCH, SCRATCH, sign);
    }

    fn truncate(&mut self, to: Register, a: Register, divisor: Word, may_be_negative: bool) {
        match (divisor.count_ones() == 1, may_be_negative) {
            (true, false) => self.asm.shift(Shift::Right, to, a, divisor.ilog2()),
            (true, true) => {
                self.asm.sum(SCRATCH, a, divisor - 1);
                self.asm.compare(a, 0);
                self.asm.set_if(Condition::NotLess, SCRATCH, a);
                self.asm.shift(Shift::Right, to, SCRATCH, divisor.ilog2());
            }
            (false, false) => {
                self.floor(a, divisor, false);
                self.asm.set(to, SCRATCH);
            }
            (false, true) => {
                let (factor, shift) = reciprocal(divisor);
                // Read as unsigned, a negative word is 2^64 too large.
                let (excess, sign) = (self.temporary(), self.sign_of(a));
                self.asm.operate(Operation::And, excess, sign, factor.cast_signed());
                self.asm.multiply_high(to, a, factor);
                self.asm.operate(Operation::Sub, to, to, excess);
                self.asm.shift(Shift::Right, to, to, shift);
                self.asm.operate(Operation::Sub, to, to, sign);
            }
        }
    }

    /// The result's register is neither operand's.
    fn divide_by_word(&mut self, calculation: Calculation, b: Register) -> Bounds {
        let Calculation { operator, to, a, otherwise, .. } = calculation;
        let (known_a, known_b, spare) = (self.known(a), self.known(b), self.temporary());
        let otherwise = self.or_exit(otherwise);
        self.asm.compare(b, 0);
        self.asm.jump_if(Condition::Equal, otherwise);
        let wide = self.asm.code.label();
        self.asm.operate(Operation::Or, SCRATCH, a, b);
        self.asm.shift(Shift::RightUnsigned, SCRATCH, SCRATCH, 32);
        self.asm.compare(SCRATCH, 0);
        self.asm.jump_if(Condition::NotEqual, wide);
        // Most processors divide 32 bits much faster, and here the dialects agree.
        if operator == Opcode::Mod {
            self.asm.remainder(Division::Narrow, to, a, b);
        } else {
            self.asm.quotient(Division::Narrow, to, a, b);
            self.asm.operate(Operation::Mul, to, to, self.one());
        }
        let done = self.asm.code.label_here();
        self.in_section(Section::Aside, |it| {
            it.asm.code.bind(wide);
            match (it.is_whitespace(), operator) {
                (true, Opcode::Mod) => it.floored_remainder(to, a, b, done),
                (true, _) => it.floored_quotient(to, a, b, otherwise),
                (false, _) => it.divide_magnitudes(operator, [to, a, b], spare),
            }
            it.asm.jump(done);
        });
        match operator {
            Opcode::Mod if known_b.low >= 0 => (0, known_b.high),
            Opcode::Mod if !self.is_whitespace() => (0, Word::MAX),
            Opcode::Div if known_a.low >= 0 && known_b.low >= 0 => (0, known_a.high),
            _ => ANY,
        }
    }

    /// The divisor is even, and so is not the -1 that could trap.
    fn floored_remainder(&mut self, to: Register, a: Register, b: Register, done: Label) {
        self.asm.remainder(Division::Signed, to, a, b);
        self.asm.operate(Operation::Xor, SCRATCH, to, b);
        self.asm.compare(SCRATCH, 0);
        self.asm.jump_if(Condition::NotLess, done);
        self.asm.compare(to, 0);
        self.asm.jump_if(Condition::Equal, done);
        self.asm.operate(Operation::Add, to, to, b);
    }

    fn floored_quotient(&mut self, to: Register, a: Register, b: Register, overflow: Label) {
        let exact = self.asm.code.label();
        self.asm.quotient(Division::Signed, to, a, b);
        self.asm.operate(Operation::Mul, SCRATCH, to, b);
        self.asm.compare(SCRATCH, a);
        self.asm.jump_if(Condition::Equal, exact);
        self.asm.operate(Operation::Xor, SCRATCH, a, b);
        self.asm.shift(Shift::Right, SCRATCH, SCRATCH, 63);
        self.asm.operate(Operation::Add, to, to, SCRATCH);
        self.asm.code.bind(exact);
        self.asm.checked(Operation::Add, to, to, to.into(), overflow);
    }

    fn divide_magnitudes(&mut self, operator: Opcode, [to, a, b]: [Register; 3], spare: Register) {
        self.asm.absolute(to, a);
        self.asm.absolute(spare, b);
        if operator == Opcode::Mod {
            return self.asm.remainder(Division::Unsigned, to, to, spare);
        }
        self.asm.quotient(Division::Unsigned, to, to, spare);
        self.asm.operate(Operation::Xor, spare, a, b);
        self.asm.shift(Shift::Right, spare, spare, 63);
        self.asm.operate(Operation::Xor, to, to, spare);
        self.asm.operate(Operation::Sub, to, to, spare);
    }

    /// -1 or 0, in a temporary.
    fn sign_of(&mut self, a: Register) -> Register {
        let sign = self.temporary();
        self.asm.shift(Shift::Right, sign, a, 63);
        sign
    }
}

/// A factor and a shift: the high half of the product with any number up to 2^63, shifted, is its
/// quotient by `divisor`, which is no power of two. The method is Granlund and Montgomery's.
fn reciprocal(divisor: Word) -> (u64, u32) {
    let shift = divisor.ilog2();
    (((1u128 << (64 + shift)) / u128::from(divisor.cast_unsigned())) as u64 + 1, shift)
}
