//! The rules by which a call of a known function folds.

use dashu_int::IBig;
use dashu_int::ops::PowerOfTwo;
use ruff_python_ast::Operator;

use super::walk::Numbering;
use crate::flow::{Known, fold_integers};
use crate::graph::Value;
use crate::ir::{CHARACTER_STRIDE, HEADER_OFFSET, Op};

impl Numbering<'_> {
    pub(super) fn fold_known(&mut self, known: Known, args: &[Value]) -> Option<Value> {
        let (first, last) =
            (self.number(args[0]).cloned(), self.number(args[args.len() - 1]).cloned());
        match (known, first, last) {
            (Known::PowerOfTwo, Some(bits), _) => {
                self.constant(fold_integers(Operator::LShift, IBig::ONE, bits)?)
            }
            (Known::LowestBit, Some(it), _) => self.constant(&it & -&it),
            (Known::Power, Some(base), Some(exponent)) => {
                self.constant(fold_integers(Operator::Pow, base, exponent)?)
            }
            (Known::Power, _, Some(exponent)) => {
                let times = usize::try_from(exponent).ok().filter(|it| (1..=4).contains(it))?;
                Some((1..times).fold(args[0], |power, _| self.emit(Op::Mul, &[power, args[0]])))
            }
            (Known::Character, Some(code), _) => {
                let code = u8::try_from(code).ok().filter(u8::is_ascii)?;
                Some(self.emit(
                    Op::Address(
                        self.module.characters?,
                        i64::from(code) * CHARACTER_STRIDE - i64::from(HEADER_OFFSET),
                    ),
                    &[],
                ))
            }
            (Known::And, Some(a), Some(b)) => self.constant(a & b),
            (Known::And, ..) => {
                self.fold_mask(args[0], args[1]).or_else(|| self.fold_mask(args[1], args[0]))
            }
            _ => None,
        }
    }

    /// One bit, the bits below one, or all but one bit, can be taken by dividing.
    fn fold_mask(&mut self, value: Value, mask: Value) -> Option<Value> {
        let is_power = |this: &Self, it| match this.maker(it) {
            Some((Op::Const(it), _)) => {
                dashu_int::UBig::try_from(it.clone()).is_ok_and(|it| it.is_power_of_two())
            }
            other => matches!(other, Some((Op::Known(Known::PowerOfTwo, _), _))),
        };
        let bit = |this: &mut Self, power| {
            let above = this.emit(Op::Div, &[value, power]);
            let bit = this.with(Op::Mod, above, 2)?;
            Some(this.emit(Op::Mul, &[bit, power]))
        };
        if is_power(self, mask) {
            return bit(self, mask);
        }
        let next = self.with(Op::Add, mask, 1)?;
        if is_power(self, next) {
            return Some(self.emit(Op::Mod, &[value, next]));
        }
        let complement = match self.maker(mask)? {
            (Op::Const(it), _) => self.constant(!it)?,
            (Op::Sub, &[ones, it]) if self.number(ones) == Some(&IBig::NEG_ONE) => it,
            _ => return None,
        };
        let cleared = is_power(self, complement).then(|| bit(self, complement))??;
        Some(self.emit(Op::Sub, &[value, cleared]))
    }
}
