//! Operators that have met big numbers: small words in line, and the rest by a service.

use vv_isa::Opcode;

use super::Emitter;
use super::arithmetic::{Calculation, operand_of};
use super::fate::Fate;
use super::known::Known;
use crate::native::asm::{Condition, Label, SCRATCH, Section, Source};
use crate::native::ledger::{Departure, Operand};
use crate::native::service::Request;
use crate::state::Dead;
use crate::state::word::Word;

impl Emitter<'_> {
    pub(super) fn on_any(&mut self, operator: Opcode, wraps: bool, fate: Fate, dead: Dead) {
        let (slow, done) = (self.asm.code.label(), self.asm.code.label());
        let calculation =
            Calculation { otherwise: Some(slow), ..self.prepare(operator, wraps, fate, true) };
        let Calculation { to, a, b, .. } = calculation;
        self.reserve(2);
        let operands = [self.operand(1), self.operand(0)];
        let mut dead = [0, 1].map(|side| dead[side] && big_constant(operands[side]).is_none());
        dead.rotate_left(calculation.is_swapped.into());
        let request =
            if fate == Fate::Tested { Request::Compare } else { Request::Apply(operator, dead) };
        let serve = |it: &mut Self| {
            it.asm.code.bind(slow);
            it.service(request, a.into(), b, Departure::Guard);
            it.asm.set(to, SCRATCH);
        };
        // What the fast path's checks show does not hold after the slow one.
        let facts = self.held.facts;
        let has_fast_path = match operands.map(big_constant) {
            [None, None] => {
                self.require_small(a.into(), operand_of(b), Some(slow));
                self.calculate(calculation);
                true
            }
            [None, Some(big)] => self.beside_big_constant(calculation, big, fate, slow),
            _ => false,
        };
        self.held.facts = facts;
        if has_fast_path {
            self.asm.code.bind(done);
            self.in_section(Section::Aside, |it| {
                serve(it);
                it.asm.jump(done);
            });
        } else {
            serve(self);
        }
        let known = match (operator, b) {
            _ if fate == Fate::Tested => Known::any(false),
            (Opcode::Mod, Source::Constant(modulus @ 2..)) if modulus & 1 == 0 => {
                Known::within((0, modulus - 2))
            }
            _ => Known::any(true),
        };
        self.define(2, to, known);
    }

    /// A small word lies between 0 and a big one, or beyond 0, which often settles the result.
    /// Returns whether it does.
    pub(super) fn beside_big_constant(
        &mut self,
        calculation: Calculation,
        big: Word,
        fate: Fate,
        slow: Label,
    ) -> bool {
        let Calculation { operator, to, a, .. } = calculation;
        let result: Source = match operator {
            _ if fate == Fate::Tested => (-2 * big.signum()).into(),
            Opcode::Div if big > 0 => 0.into(),
            Opcode::Mod if big > 0 => a.into(),
            _ => return false,
        };
        if self.known(a).may_be_big {
            self.asm.jump_if_odd(a, slow);
        }
        if fate != Fate::Tested && self.known(a).low < 0 {
            self.asm.compare(a, 0);
            self.asm.jump_if(Condition::Less, slow);
        }
        self.asm.set(to, result);
        true
    }
}

fn big_constant(operand: Operand) -> Option<Word> {
    if let Operand::Constant(word) = operand { Some(word).filter(|it| it & 1 != 0) } else { None }
}
