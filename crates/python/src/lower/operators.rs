//! Arithmetic. Ints are done in line, and anything else by its methods.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use ruff_python_ast::{ExprBinOp, ExprUnaryOp, Operator, UnaryOp};
use vv_isa::Opcode::{Add, Mul, Sub, Swap};

use super::Lowering;
use crate::types::Type;

impl<'a> Lowering<'a, '_> {
    pub(super) fn binary(&mut self, operation: &'a ExprBinOp) -> Type<'a> {
        if let Some(ty) = self.percent_format(operation) {
            return ty;
        }
        let (left, known) = (self.operand(&operation.left), self.constant());
        let (len, right) = (self.frame.ops.len(), self.operand(&operation.right));
        let both = known
            .zip(self.constant())
            .filter(|_| self.frame.ops.len() == len + 1 && left == Type::Int && right == Type::Int);
        if let Some(result) = both.and_then(|(a, b)| fold(operation.op, a, b)) {
            self.drop_to(self.frame.depth - 2);
            self.push(result);
            return Type::Int;
        }
        self.operate(operation.op, [left, right], false)
    }

    /// On the top two words.
    pub(super) fn operate(
        &mut self,
        operator: Operator,
        [a, b]: [Type<'a>; 2],
        is_in_place: bool,
    ) -> Type<'a> {
        let base = self.frame.depth.saturating_sub(2);
        let ty = match operator {
            _ if a == Type::Unknown || b == Type::Unknown => Type::Unknown,
            _ if a.sides().or(b.sides()).is_some() => {
                self.operate_on_mixed(operator, [a, b], is_in_place)
            }
            Operator::Div if a.is_numeric() => self.refuse_float(),
            _ if a.is_plain() && b.is_plain() && self.in_line(operator) => Type::Int,
            Operator::Add if a.is_numeric() && b.is_numeric() => {
                self.call_support("_extended_add", [a, b])
            }
            Operator::Sub if a.is_numeric() && b.is_numeric() => {
                self.call_support("_extended_sub", [a, b])
            }
            Operator::Mult if a.is_numeric() && b.is_numeric() => {
                self.call_support("_extended_mul", [a, b])
            }
            _ => self.by_method(operator, [a, b], is_in_place),
        };
        self.conclude(base, ty)
    }

    fn in_line(&mut self, operator: Operator) -> bool {
        let constant = self.constant();
        let small =
            constant.as_ref().and_then(|it| usize::try_from(it).ok()).filter(|it| *it < 1 << 12);
        let mask = constant
            .map(|it| it + 1)
            .filter(|it: &IBig| *it > IBig::ZERO && it.trailing_zeros() == Some(it.bit_len() - 1));
        let (replacement, operator) = match (operator, small, mask) {
            (Operator::LShift, Some(bits), _) => (Some(IBig::ONE << bits), Operator::Mult),
            (Operator::RShift, Some(bits), _) => (Some(IBig::ONE << bits), Operator::FloorDiv),
            // With 0 or 1 on the right, it could be a bool that must stay one.
            (Operator::BitAnd, _, Some(modulus)) if modulus > 2.into() => {
                (Some(modulus), Operator::Mod)
            }
            _ => (None, operator),
        };
        if let Some(number) = replacement {
            self.discard();
            self.push(number);
        }
        match operator {
            Operator::Add => self.plain(&[Add]),
            Operator::Sub => self.plain(&[Sub]),
            Operator::Mult => self.plain(&[Mul]),
            Operator::FloorDiv => self.library("_py_div", 2, 1),
            Operator::Mod => self.library("_py_mod", 2, 1),
            _ => return false,
        }
        true
    }

    fn by_method(
        &mut self,
        operator: Operator,
        [a, b]: [Type<'a>; 2],
        is_in_place: bool,
    ) -> Type<'a> {
        let names =
            is_in_place.then(|| operator.in_place_dunder()).into_iter().chain([operator.dunder()]);
        let is_for_the_other = a.is_numeric() && !b.is_numeric();
        if let Some(method) =
            names.filter(|_| !is_for_the_other).find_map(|it| self.find_method(&a, it))
        {
            return self.apply(method, [a, b]);
        } else if let Some(method) = self.find_method(&b, operator.reflected_dunder()) {
            self.plain(&[Swap]);
            return self.apply(method, [b, a]);
        }
        let name = |ty: &Type<'a>| {
            if *ty == Type::Extended {
                "an int that may be infinite".into()
            } else {
                self.describe(ty)
            }
        };
        self.refuse(format!(
            "`{}` is not supported between {} and {}",
            operator.as_str(),
            name(&a),
            name(&b)
        ))
    }

    pub(super) fn unary(&mut self, operation: &'a ExprUnaryOp) -> Type<'a> {
        let ty = self.operand(&operation.operand);
        let ty = self.number_side(ty);
        let offset = i8::from(operation.op == UnaryOp::Invert);
        match (operation.op, self.constant()) {
            (UnaryOp::UAdd, _) if ty.is_plain() => {}
            (UnaryOp::UAdd, _) if ty == Type::Extended => return ty,
            (UnaryOp::USub, _) if ty == Type::Extended => {
                return self.call_support("_extended_neg", [ty]);
            }
            (UnaryOp::USub, _) if !ty.is_plain() => return self.call_method("__neg__", [ty]),
            _ if ty == Type::Unknown => return ty,
            _ if !ty.is_plain() => {
                return self.refuse(format!(
                    "`{}` is not supported for {}",
                    operation.op.as_str(),
                    self.describe(&ty)
                ));
            }
            (_, Some(number)) => {
                self.discard();
                self.push(-number - offset);
            }
            (_, None) => self.with(-offset, &[Swap, Sub]),
        }
        Type::Int
    }
}

/// Only where the result is small enough to write down.
fn fold(operator: Operator, a: IBig, b: IBig) -> Option<IBig> {
    const MOST_BITS: usize = 512;
    let count = usize::try_from(&b).ok().filter(|it| *it <= MOST_BITS);
    let result = match operator {
        _ if a.bit_len().max(b.bit_len()) > MOST_BITS => return None,
        Operator::Add => a + b,
        Operator::Sub => a - b,
        Operator::Mult => a * b,
        Operator::Pow => a.pow(count?),
        Operator::LShift => a << count?,
        _ => return None,
    };
    (result.bit_len() <= MOST_BITS).then_some(result)
}
