//! The rules by which a comparison folds.

use dashu_int::IBig;

use super::walk::{Claim, Numbering};
use crate::graph::Value;
use crate::ir::{Op, WINDOW, untagged};
use crate::passes::signs::Sign;

impl Numbering<'_> {
    pub(super) fn fold_comparison(&mut self, op: &Op, a: Value, b: Value) -> Option<Value> {
        let (is_less, left, right) =
            (*op == Op::Less, self.number(a).cloned(), self.number(b).cloned());
        let claim = if is_less { Claim::Less(a, b) } else { Claim::Equal(a.min(b), a.max(b)) };
        let least = |sign| IBig::from(sign == Sign::Positive);
        let is_signed = |this: &Self, it| this.sign(it) >= Sign::Natural;
        match (left, right) {
            (Some(left), Some(right)) => {
                self.constant(if is_less { left < right } else { left == right })
            }
            _ if a == b => self.constant(!is_less),
            _ if let Some(holds) = self.claims.get(&claim) => self.constant(holds),
            (Some(_), None) if !is_less => Some(self.emit(Op::Equal, &[b, a])),
            (_, Some(right))
                if is_signed(self, a) && right < least(self.sign(a)) + u8::from(is_less) =>
            {
                self.constant(false)
            }
            (Some(left), _) if is_signed(self, b) && left < least(self.sign(b)) => {
                self.constant(true)
            }
            (_, Some(right)) if right.is_zero() && !is_less => self.fold_zero_test(a),
            (_, Some(right)) if let Some((inner, added)) = self.with_constant(&Op::Add, a) => {
                self.with(op.clone(), inner, right - added)
            }
            (Some(left), _) if let Some((inner, added)) = self.with_constant(&Op::Add, b) => {
                let left = self.constant(left - added)?;
                Some(self.emit(Op::Less, &[left, inner]))
            }
            (left, right) => self.fold_tagged(op, [a, b], [left, right]),
        }
    }

    fn fold_zero_test(&mut self, value: Value) -> Option<Value> {
        match self.maker(value) {
            _ if let Some(holds) = self.truth(value) => self.constant(!holds),
            Some((Op::Tag, _)) => self.constant(false),
            Some((Op::Sub, &[a, b])) => Some(self.emit(Op::Equal, &[a, b])),
            _ => {
                let inner = self.negated(value)?;
                self.maker(inner)?.0.is_comparison().then_some(inner)
            }
        }
    }

    /// Tagging keeps the order of ints, and sets them apart from every other value.
    fn fold_tagged(
        &mut self,
        op: &Op,
        [a, b]: [Value; 2],
        [left, right]: [Option<IBig>; 2],
    ) -> Option<Value> {
        let is_less = *op == Op::Less;
        for wrapper in [Op::Tag, Op::Untag] {
            if let (Some(a), Some(b)) = (self.operand_of(&wrapper, a), self.operand_of(&wrapper, b))
            {
                return Some(self.emit(op.clone(), &[a, b]));
            }
        }
        match (self.operand_of(&Op::Tag, a), right, self.operand_of(&Op::Tag, b), left) {
            (Some(inner), Some(right), ..) => match untagged(&right) {
                Some(right) => self.with(op.clone(), inner, right),
                None if is_less => self.with(Op::Less, inner, 0),
                None => self.constant(false),
            },
            (.., Some(inner), Some(left)) if left == IBig::from(WINDOW - 1) => {
                let is_negative = self.with(Op::Less, inner, 0)?;
                self.with(Op::Equal, is_negative, 0)
            }
            (.., Some(left)) if left == IBig::from(WINDOW - 1) && self.is_pointer(b) => {
                self.constant(false)
            }
            _ if is_less => None,
            (_, Some(_), ..) if self.is_pointer(a) => self.constant(false),
            _ if let (Some(a), Some(b)) = (self.code_of(a), self.code_of(b)) => {
                Some(self.emit(Op::Equal, &[a, b]))
            }
            _ => {
                let is_one_object = |it| {
                    self.maker(it)
                        .is_some_and(|it| it.0.is_allocation() || matches!(it.0, Op::Address(..)))
                };
                (is_one_object(a) && is_one_object(b)).then(|| self.constant(false))?
            }
        }
    }
}
