//! Conditions, as jumps. One that is known when compiling leaves the other branch unreachable.

use ruff_python_ast::{BoolOp, CmpOp, Expr, ExprCompare, UnaryOp};
use vv_isa::Opcode::{Dup, Jmp, Jn, Jz, Sub, Swap};

use super::Lowering;
use super::emit::Label;
use crate::types::Type;

impl<'a> Lowering<'a, '_> {
    /// Jumps if the truth of `condition` is `when`.
    pub(super) fn branch(&mut self, condition: &'a Expr, when: bool, target: Label) {
        self.at(condition, |it| {
            it.nested(|it| match condition {
                Expr::UnaryOp(not) if not.op == UnaryOp::Not => {
                    it.branch(&not.operand, !when, target)
                }
                Expr::BoolOp(chain) => {
                    let (stops_on, past) = (chain.op == BoolOp::Or, it.label());
                    let Some((last, others)) = chain.values.split_last() else { return };
                    others.iter().for_each(|value| {
                        it.branch(value, stops_on, if stops_on == when { target } else { past })
                    });
                    it.branch(last, when, target);
                    it.mark(past);
                }
                Expr::Compare(chain) => it.comparisons(chain, when, target),
                _ => {
                    let ty = it.expression(condition);
                    it.test(ty, when, target);
                }
            })
        });
    }

    pub(super) fn condition_value(&mut self, condition: &'a Expr) -> Type<'a> {
        let (holds, done) = (self.label(), self.label());
        self.branch(condition, true, holds);
        self.truth_value(false);
        self.jump(Jmp, done);
        self.mark(holds);
        self.truth_value(true);
        self.mark(done);
        Type::Bool
    }

    /// The same for the value on top, which is taken.
    pub(super) fn test(&mut self, ty: Type<'a>, when: bool, target: Label) {
        let known = match ty {
            Type::None => Some(false),
            _ if ty.is_static() => Some(true),
            _ if ty.is_numeric() || ty == Type::Unknown => self.constant().map(|it| !it.is_zero()),
            _ => self.call_support("_truth", [ty]).eq(&Type::None).then_some(false),
        };
        match known {
            Some(truth) => self.decide(1, truth == when, target),
            None => self.jump_on_zero(!when, target),
        }
    }

    /// Drops `count` words, and jumps or does not.
    fn decide(&mut self, count: usize, jumps: bool, target: Label) {
        self.drop_to(self.frame.depth.saturating_sub(count));
        if jumps {
            self.jump(Jmp, target);
        }
    }

    pub(super) fn jump_on_zero(&mut self, if_zero: bool, target: Label) {
        if if_zero {
            return self.jump(Jz, target);
        }
        let past = self.label();
        self.jump(Jz, past);
        self.jump(Jmp, target);
        self.mark(past);
    }

    fn comparisons(&mut self, chain: &'a ExprCompare, when: bool, target: Label) {
        let is_order = |it: &CmpOp| matches!(it, CmpOp::Lt | CmpOp::LtE | CmpOp::Gt | CmpOp::GtE);
        let (past, mut left) = (self.label(), self.expression(&chain.left));
        for (index, (operator, right)) in chain.ops.iter().zip(&chain.comparators).enumerate() {
            left = if is_order(operator) { self.present(left) } else { left };
            let ty = if is_order(operator) { self.operand(right) } else { self.expression(right) };
            if index + 1 == chain.ops.len() {
                self.compare(*operator, [left, ty], when, target);
                break;
            }
            self.plain(&[Dup]);
            let middle = self.at(right, |it| it.keep("(middle)"));
            self.compare(*operator, [left, ty.clone()], false, if when { past } else { target });
            self.recall(middle);
            left = ty;
        }
        self.mark(past);
    }

    /// Takes the top two words.
    pub(super) fn compare(
        &mut self,
        operator: CmpOp,
        [a, b]: [Type<'a>; 2],
        when: bool,
        target: Label,
    ) {
        let are_plain = a.is_plain() && b.is_plain();
        let (function, is_swapped, when) = match operator {
            CmpOp::Is | CmpOp::IsNot => {
                return self.identity([a, b], when == (operator == CmpOp::Is), target);
            }
            CmpOp::Eq | CmpOp::NotEq if are_plain || a == Type::None || b == Type::None => {
                return self.same_word([a, b], when == (operator == CmpOp::Eq), target);
            }
            CmpOp::Eq => ("_eq", false, when),
            CmpOp::NotEq => ("_eq", false, !when),
            CmpOp::In => ("_contains", true, when),
            CmpOp::NotIn => ("_contains", true, !when),
            CmpOp::Lt | CmpOp::Gt if are_plain => {
                return self.less(operator == CmpOp::Gt, when, target);
            }
            CmpOp::LtE | CmpOp::GtE if are_plain => {
                return self.less(operator == CmpOp::LtE, !when, target);
            }
            CmpOp::Lt | CmpOp::Gt => ("_lt", operator == CmpOp::Gt, when),
            CmpOp::LtE | CmpOp::GtE => ("_le", operator == CmpOp::GtE, when),
        };
        let b = if function == "_contains" { self.present(b) } else { b };
        let b = if function == "_contains" { self.other_side(b) } else { b };
        is_swapped.then(|| self.plain(&[Swap]));
        let result = self.call_support(function, if is_swapped { [b, a] } else { [a, b] });
        self.test(result, when, target);
    }

    /// Jumps if the truth of `a < b` is `when`; or of `b < a`, if they are swapped.
    pub(super) fn less(&mut self, is_swapped: bool, when: bool, target: Label) {
        // `a >= b` is `b - a - 1 < 0`.
        (is_swapped == when).then(|| self.plain(&[Swap]));
        self.plain(&[Sub]);
        (!when).then(|| self.with(1, &[Sub]));
        self.jump(Jn, target);
    }

    fn identity(&mut self, [a, b]: [Type<'a>; 2], when: bool, target: Label) {
        let is_sure =
            |it: &Type<'a>| matches!(it.present(), Type::Bool | Type::Object(_) | Type::Unknown);
        let is_int_beside_bool = |a: &Type<'a>, b: &Type<'a>| *a == Type::Int && *b == Type::Bool;
        if is_int_beside_bool(&a, &b) || is_int_beside_bool(&b, &a) {
            return self.decide(2, !when, target);
        } else if a != Type::None && b != Type::None && !(is_sure(&a) && is_sure(&b)) {
            self.refuse_with("`is` is supported only for `None`, bools and objects", "use `==`");
        }
        self.same_word([a, b], when, target);
    }

    fn same_word(&mut self, [a, b]: [Type<'a>; 2], when: bool, target: Label) {
        let is_never_none =
            |it: &Type<'a>| !matches!(it, Type::None | Type::Optional(_) | Type::Unknown);
        match (&a, &b) {
            (Type::None, Type::None) => self.decide(2, when, target),
            (Type::None, other) | (other, Type::None) if is_never_none(other) => {
                self.decide(2, !when, target)
            }
            _ => {
                match self.constant() {
                    Some(number) if number.is_zero() => self.discard(),
                    _ => self.plain(&[Sub]),
                }
                self.jump_on_zero(when, target);
            }
        }
    }
}
