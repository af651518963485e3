//! Values that may be a number or something else, as in `[0] * n` that is later filled with strings.
//!
//! Such a value is always a pointer: a number is put in a box where it is stored, returned or chosen.

use ruff_python_ast::Operator;
use vv_isa::Opcode::Swap;

use super::Lowering;
use crate::types::Type;

impl<'a> Lowering<'a, '_> {
    /// Boxes the value on top, if it is a number that goes where `target` is kept.
    pub(super) fn fit(&mut self, ty: Type<'a>, target: &Type<'a>) -> Type<'a> {
        if !ty.present().is_numeric() || target.sides().is_none() {
            return ty;
        }
        self.library("_py_box", 1, 1);
        self.facts.objects.mix(&ty, target.present())
    }

    /// The value on top, where only a number will do.
    pub(super) fn number_side(&mut self, ty: Type<'a>) -> Type<'a> {
        let Type::Mixed(sides) = ty else { return ty };
        self.library("_py_unbox", 1, 1);
        sides[0].clone()
    }

    /// The value on top, where a number will not do.
    pub(super) fn other_side(&mut self, ty: Type<'a>) -> Type<'a> {
        let Type::Mixed(sides) = ty else { return ty };
        self.library("_py_not_a_box", 1, 1);
        sides[1].clone()
    }

    /// Whether it is a fixed tuple with both numbers and other things in it.
    pub(super) fn is_varied(&self, ty: &Type<'a>) -> bool {
        let items = ty.fixed_items().map_or(&[][..], |it| it);
        items.iter().any(|it| it.present().is_numeric()) && items.iter().any(Type::may_be_a_pointer)
    }

    /// An operator on the top two words, of which one at least is mixed.
    pub(super) fn operate_on_mixed(
        &mut self,
        operator: Operator,
        [a, b]: [Type<'a>; 2],
        is_in_place: bool,
    ) -> Type<'a> {
        let may_be_a_number = |it: &Type<'a>| it.is_numeric() || it.sides().is_some();
        let is_open = may_be_a_number(&a) && may_be_a_number(&b);
        let side = match operator {
            Operator::Add if a.sides().is_some() && b.sides().is_some() => {
                return self.either_way("_mixed_add", [a, b], is_in_place);
            }
            Operator::Mult if is_open => return self.either_way("_mixed_mul", [a, b], is_in_place),
            Operator::Add if !is_open => Self::other_side,
            _ => Self::number_side,
        };
        let b = side(self, b);
        self.plain(&[Swap]);
        let a = side(self, a);
        self.plain(&[Swap]);
        self.operate(operator, [a, b], is_in_place)
    }

    fn either_way(&mut self, name: &'a str, [a, b]: [Type<'a>; 2], is_in_place: bool) -> Type<'a> {
        self.push(is_in_place);
        self.call_support(name, [a, b, Type::Bool])
    }
}
