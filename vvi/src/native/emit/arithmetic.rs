//! The five operators, with only the checks that their operands need.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use vv_isa::Opcode;

use super::Emitter;
use super::value::{Known, range_of};
use crate::native::region::Departure;
use crate::word::{self, Word};

const ANY: (Word, Word) = (Word::MIN, Word::MAX);

/// Where to go when the operands are not simple: a block of the caller's, or else the exit.
pub(super) type Otherwise = Option<ir::Block>;

impl Emitter<'_> {
    pub(super) fn arithmetic(
        &mut self,
        pc: u32,
        operator: Opcode,
        a: Known,
        b: Known,
        has_been_big: bool,
    ) -> Known {
        let constants = a.constant().zip(b.constant());
        if let Some(result) =
            constants.and_then(|(a, b)| word::apply(self.target.dialect, operator, a, b))
        {
            return self.literal(result);
        }
        if !(has_been_big && self.target.has_big_numbers) {
            return self.on_small(operator, a, b, None);
        }
        let (slow, []) = self.block();
        // What the fast path's checks show does not hold after the slow one.
        let registers = self.registers.clone();
        let small = self.on_small(operator, a, b, Some(slow));
        self.registers = registers;
        let (done, [result]) = self.block();
        self.at.ins().jump(done, &[small.value.into()]);
        self.at.goto_bottom(slow);
        let big = self.service(pc, operator, a.value, b.value);
        self.at.ins().jump(done, &[big.into()]);
        self.at.goto_bottom(done);
        Known::any(result, true)
    }

    /// `a + b` as an address, if one of them is a short constant. It needs no check of its own,
    /// since a sum that wrapped, or a handle plus so little, is far outside the flat heap.
    pub(super) fn element(&mut self, a: Known, b: Known) -> Option<Known> {
        let is_short = |it: Known| it.constant().is_some_and(|it| i32::try_from(it).is_ok());
        let range = range_of(Word::checked_add, (a.low, a.high), (b.low, b.high));
        (range.is_none() && (is_short(a) || is_short(b)))
            .then(|| Known::any(self.at.ins().iadd(a.value, b.value), false))
    }

    pub(super) fn require_small(
        &mut self,
        a: Known,
        b: Known,
        otherwise: Otherwise,
    ) -> (Known, Known) {
        let suspects = match (a.may_be_big, b.may_be_big) {
            (false, false) => return (a, b),
            (true, false) => a.value,
            (false, true) => b.value,
            (true, true) => self.at.ins().bor(a.value, b.value),
        };
        let is_big = self.mask(suspects, 1);
        self.give_up_if(is_big, otherwise);
        let [a, b] = [a, b].map(|it| Known { may_be_big: false, ..it });
        self.registers.learn(a);
        self.registers.learn(b);
        (a, b)
    }

    pub(super) fn give_up_if(&mut self, condition: ir::Value, otherwise: Otherwise) {
        let block = otherwise.unwrap_or_else(|| self.exit(Departure::Guard));
        self.divert(condition, block);
    }

    fn on_small(&mut self, operator: Opcode, a: Known, b: Known, otherwise: Otherwise) -> Known {
        let (a, b) = self.require_small(a, b, otherwise);
        let is_commutative = matches!(operator, Opcode::Add | Opcode::Mul);
        let (a, b) = if is_commutative && a.constant().is_some() { (b, a) } else { (a, b) };
        match (operator, b.constant()) {
            (Opcode::Add | Opcode::Sub, _) => self.add_or_subtract(operator, a, b, otherwise),
            (Opcode::Mul, _) => self.multiply(a, b, otherwise),
            (_, Some(divisor @ 1..)) if self.is_whitespace() => {
                self.floor_by_constant(operator, a, divisor)
            }
            (_, Some(divisor @ 1..)) => self.truncate_by_constant(operator, a, divisor),
            _ => self.divide(operator, a, b, otherwise),
        }
    }

    fn add_or_subtract(
        &mut self,
        operator: Opcode,
        a: Known,
        b: Known,
        otherwise: Otherwise,
    ) -> Known {
        let is_add = operator == Opcode::Add;
        let range = range_of(
            if is_add { Word::checked_add } else { Word::checked_sub },
            (a.low, a.high),
            (b.low, b.high),
        );
        let can_overflow = range.is_none() && self.is_whitespace();
        let result = match b.constant() {
            None if can_overflow => {
                let ins = self.at.ins();
                let (result, overflows) = if is_add {
                    ins.sadd_overflow(a.value, b.value)
                } else {
                    ins.ssub_overflow(a.value, b.value)
                };
                self.give_up_if(overflows, otherwise);
                result
            }
            _ if is_add => self.at.ins().iadd(a.value, b.value),
            _ => self.at.ins().isub(a.value, b.value),
        };
        if let Some(constant) = b.constant().filter(|_| can_overflow) {
            // Cheaper than reading the overflow flag, which Cranelift first copies to a register.
            let wrapped = if is_add == (constant > 0) {
                IntCC::SignedLessThan
            } else {
                IntCC::SignedGreaterThan
            };
            let overflows = self.at.ins().icmp(wrapped, result, a.value);
            self.give_up_if(overflows, otherwise);
        }
        let saturating =
            |a: Word, b: Word| if is_add { a.saturating_add(b) } else { a.saturating_sub(b) };
        let (to_low, to_high) = if is_add { (b.low, b.high) } else { (b.high, b.low) };
        let checked = if can_overflow {
            (saturating(a.low, to_low), saturating(a.high, to_high))
        } else {
            ANY
        };
        Known::within(result, range.unwrap_or(checked))
    }

    fn multiply(&mut self, a: Known, b: Known, otherwise: Otherwise) -> Known {
        let shift = word::shift(self.target.dialect);
        let factor = self.shift(b.value, -i64::from(shift));
        let range = range_of(Word::checked_mul, (a.low, a.high), (b.low >> shift, b.high >> shift));
        if range.is_some() || !self.is_whitespace() {
            return Known::within(self.at.ins().imul(a.value, factor), range.unwrap_or(ANY));
        }
        let (product, overflows) = self.at.ins().smul_overflow(a.value, factor);
        self.give_up_if(overflows, otherwise);
        Known::within(product, if a.low >= 0 && b.low >= 0 { (0, Word::MAX) } else { ANY })
    }

    /// Whitespace, by a positive word. Both words are doubled, so their quotient is not.
    fn floor_by_constant(&mut self, operator: Opcode, a: Known, divisor: Word) -> Known {
        let is_power = divisor.count_ones() == 1;
        if operator == Opcode::Mod && is_power {
            return Known::within(self.mask(a.value, divisor - 1), (0, divisor - 2));
        }
        let by = self.constant(divisor);
        let quotient = if is_power {
            self.shift(a.value, -i64::from(divisor.ilog2()))
        } else if a.low >= 0 {
            self.at.ins().udiv(a.value, by)
        } else {
            // The floor of a negative quotient is the complement of the complement's.
            let sign = self.shift(a.value, -63);
            let positive = self.at.ins().bxor(a.value, sign);
            let quotient = self.at.ins().udiv(positive, by);
            self.at.ins().bxor(quotient, sign)
        };
        if operator == Opcode::Div {
            return Known::within(
                self.shift(quotient, 1),
                (a.low.div_euclid(divisor) * 2, a.high.div_euclid(divisor) * 2),
            );
        }
        let multiple = self.at.ins().imul(quotient, by);
        Known::within(self.at.ins().isub(a.value, multiple), (0, divisor - 2))
    }

    /// VVhitespace, by a positive word.
    fn truncate_by_constant(&mut self, operator: Opcode, a: Known, divisor: Word) -> Known {
        let by = self.constant(divisor);
        if operator == Opcode::Mod {
            let magnitude = if a.low >= 0 { a.value } else { self.at.ins().iabs(a.value) };
            return Known::within(self.at.ins().urem(magnitude, by), (0, divisor - 1));
        }
        let quotient = if a.low >= 0 {
            self.at.ins().udiv(a.value, by)
        } else {
            self.at.ins().sdiv(a.value, by)
        };
        Known::within(quotient, (a.low / divisor, a.high / divisor))
    }

    /// By any word. A trap would kill the process, so no division here can cause one.
    fn divide(&mut self, operator: Opcode, a: Known, b: Known, otherwise: Otherwise) -> Known {
        let is_zero = self.compare(IntCC::Equal, b.value, 0);
        self.give_up_if(is_zero, otherwise);
        let both = self.at.ins().bor(a.value, b.value);
        let is_wide = self.shift(both, -32);
        let ((wide, []), (done, [result])) = (self.block(), self.block());
        self.divert(is_wide, wide);

        // Most processors divide 32 bits much faster, and here the dialects agree.
        let (x, y) = (self.at.ins().ireduce(I32, a.value), self.at.ins().ireduce(I32, b.value));
        let narrow = if operator == Opcode::Div {
            self.at.ins().udiv(x, y)
        } else {
            self.at.ins().urem(x, y)
        };
        let narrow = self.at.ins().uextend(I64, narrow);
        let shift = if operator == Opcode::Div { word::shift(self.target.dialect) } else { 0 };
        let narrow = self.shift(narrow, shift.into());
        self.at.ins().jump(done, &[narrow.into()]);

        self.at.goto_bottom(wide);
        let wide = if self.is_whitespace() {
            self.floor(operator, a.value, b.value, otherwise)
        } else {
            self.truncate(operator, a.value, b.value)
        };
        self.at.ins().jump(done, &[wide.into()]);
        self.at.goto_bottom(done);
        let is_positive = operator == Opcode::Mod && !self.is_whitespace();
        Known::within(result, if is_positive { (0, Word::MAX) } else { ANY })
    }

    /// The divisor is even, and so is not the -1 that could trap.
    fn floor(
        &mut self,
        operator: Opcode,
        a: ir::Value,
        b: ir::Value,
        otherwise: Otherwise,
    ) -> ir::Value {
        let quotient = self.at.ins().sdiv(a, b);
        let multiple = self.at.ins().imul(quotient, b);
        let remainder = self.at.ins().isub(a, multiple);
        let signs = self.at.ins().bxor(remainder, b);
        let differ = self.shift(signs, -63);
        let rounds_down = self.at.ins().select(remainder, differ, remainder);
        if operator == Opcode::Mod {
            let correction = self.at.ins().band(rounds_down, b);
            return self.at.ins().iadd(remainder, correction);
        }
        let floored = self.at.ins().iadd(quotient, rounds_down);
        let (doubled, overflows) = self.at.ins().sadd_overflow(floored, floored);
        self.give_up_if(overflows, otherwise);
        doubled
    }

    fn truncate(&mut self, operator: Opcode, a: ir::Value, b: ir::Value) -> ir::Value {
        let (x, y) = (self.at.ins().iabs(a), self.at.ins().iabs(b));
        if operator == Opcode::Mod {
            return self.at.ins().urem(x, y);
        }
        let magnitude = self.at.ins().udiv(x, y);
        let signs = self.at.ins().bxor(a, b);
        let sign = self.shift(signs, -63);
        let flipped = self.at.ins().bxor(magnitude, sign);
        self.at.ins().isub(flipped, sign)
    }
}
