//! The operations that the run-time support is built from, and `isinstance`.

use ruff_python_ast::{Expr, ExprCall};
use vv_isa::Opcode::{self, Add, Load, Store};

use super::Lowering;
use super::collections::ITEM;
use crate::types::Type;

impl<'a> Lowering<'a, '_> {
    pub(super) fn intrinsic(&mut self, call: &'a ExprCall) -> Option<Type<'a>> {
        let (name, arguments) = (call.func.as_name_expr()?.id.as_str(), &call.arguments.args[..]);
        let literal =
            |index: usize| Some(arguments.get(index)?.as_string_literal_expr()?.value.to_str());
        Some(match (name, arguments) {
            ("isinstance", [value, class]) if self.resolve(name).is_none() => {
                self.is_instance(value, class)
            }
            _ if self.frame.place.is_users() => return None,
            ("_is", [value, _]) => {
                self.ask(value, |it, ty| it.is_kind(ty, literal(1).unwrap_or_default()))
            }
            ("_has", [value, _]) => self
                .ask(value, |it, ty| it.find_method(ty, literal(1).unwrap_or_default()).is_some()),
            ("_has_arity", [value, count]) => {
                let count = count.as_number_literal_expr()?.value.as_int()?.as_usize();
                self.ask(value, |_, ty| ty.present().fixed_items().map(|it| it.len()) == count)
            }
            ("_call" | "_do", [_, operands @ ..]) => {
                self.routine(literal(0)?, operands, name == "_call")
            }
            ("_raise", [_]) => {
                self.raise(literal(0)?);
                Type::Unknown
            }
            ("_refuse", _) => {
                self.refuse_with(literal(0)?, literal(1).unwrap_or_default());
                self.frame.environment = None;
                Type::Unknown
            }
            ("_warn", [_]) => {
                self.warn(literal(0)?);
                self.none()
            }
            ("_reads_to_end", []) => {
                let place = self.users_frame().users_place;
                self.output.reads_to_end.get_or_insert(place);
                self.none()
            }
            ("_get", [buffer, index]) => {
                let buffer = self.item_address(buffer, index);
                self.plain(&[Load]);
                self.item_type(&buffer)
            }
            ("_set", [buffer, index, value]) => {
                let (buffer, value) = (self.item_address(buffer, index), self.expression(value));
                if let Type::Object(buffer) = buffer {
                    self.facts.objects.widen_field(buffer, ITEM, &value);
                    self.fit(value, &self.facts.objects.field(buffer, ITEM));
                }
                self.plain(&[Store]);
                self.none()
            }
            ("_shorten", [buffer, len]) => {
                self.operand(buffer);
                self.operand(len);
                self.plain(&[Store]);
                self.none()
            }
            (
                "_buffer" | "_size" | "_as_str" | "_as_tuple" | "_word" | "_extended" | "_present"
                | "_head" | "_tail" | "_holds_number" | "_number_side" | "_other_side",
                [value],
            ) => {
                let ty = self.operand(value);
                if ty == Type::Unknown { ty } else { self.convert(name, ty) }
            }
            _ => return None,
        })
    }

    fn convert(&mut self, name: &str, ty: Type<'a>) -> Type<'a> {
        match name {
            "_buffer" => {
                self.number_side(ty);
                let buffer = self.object_here(None);
                let is_flat = !self.facts.objects.field(buffer, ITEM).may_be_a_pointer();
                self.library(if is_flat { "_py_flat_buffer" } else { "_py_buffer" }, 1, 1);
                Type::Object(buffer)
            }
            "_holds_number" => {
                self.library("_py_is_a_box", 1, 1);
                Type::Bool
            }
            "_number_side" => self.number_side(ty),
            "_other_side" => self.other_side(ty),
            "_size" => {
                self.other_side(ty);
                self.plain(&[Load]);
                Type::Int
            }
            "_as_str" => Type::Str,
            "_as_tuple" => Type::Row(self.item_type(&ty).into()),
            "_word" => Type::Int,
            "_extended" => Type::Extended,
            "_head" => {
                self.read_word(1);
                ty.parts().first().cloned().unwrap_or_default()
            }
            "_tail" => {
                self.offset(1);
                Type::Tuple(ty.parts().get(1..).unwrap_or_default().into())
            }
            _ => ty,
        }
    }

    fn item_address(&mut self, buffer: &'a Expr, index: &'a Expr) -> Type<'a> {
        let (buffer, index) = (self.operand(buffer), self.operand(index));
        let index = self.number_side(index);
        if index == Type::Extended {
            self.library("_py_finite", 1, 1);
        } else if !index.is_plain() && index != Type::Unknown {
            self.refuse(format!("an index must be an int, and this is {}", self.describe(&index)));
        }
        self.plain(&[Add]);
        self.offset(1);
        buffer.sides().map_or(buffer.clone(), |it| it[1].clone())
    }

    /// Calls a routine of the Whitespace library, or runs an instruction.
    fn routine(&mut self, name: &str, operands: &'a [Expr], has_result: bool) -> Type<'a> {
        for operand in operands {
            let ty = self.operand(operand);
            self.number_side(ty);
        }
        match Opcode::from_name(name) {
            Some(opcode) => self.plain(&[opcode]),
            None => self.library(name, operands.len(), has_result.into()),
        }
        self.frame.environment.take_if(|_| name == "halt");
        if has_result { Type::Int } else { self.none() }
    }

    /// A question about a value's type. If there is no value, neither answer is lowered.
    fn ask(
        &mut self,
        value: &'a Expr,
        answer: impl FnOnce(&mut Self, &Type<'a>) -> bool,
    ) -> Type<'a> {
        let ty = self.expression(value);
        if ty == Type::Unknown {
            self.frame.environment = None;
            return ty;
        }
        self.discard();
        let holds = answer(self, &ty);
        self.truth_value(holds)
    }

    fn is_kind(&mut self, ty: &Type<'a>, kind: &str) -> bool {
        match (kind, ty.present()) {
            ("optional", _) => matches!(ty, Type::Optional(_)),
            ("int", ty) => ty.is_numeric(),
            ("bool", Type::Bool)
            | ("number", Type::Number)
            | ("mixed", Type::Mixed(_))
            | ("extended", Type::Extended)
            | ("None", Type::None) => true,
            ("varied", ty) => self.is_varied(ty),
            ("fixed", ty) => ty.fixed_items().is_some(),
            ("record", Type::Record(_)) | ("generator", Type::Generator(..)) => true,
            ("function", Type::Function(_) | Type::Method(..) | Type::Class(_)) => true,
            (_, ty) => {
                let class = self.class_of(ty);
                self.lineage(class)
                    .any(|(_, it)| !it.place.is_users() && it.tree.name.as_str() == kind)
            }
        }
    }

    fn is_instance(&mut self, value: &'a Expr, class: &'a Expr) -> Type<'a> {
        let (depth, name, class) =
            (self.frame.depth, self.builtin_named(class), self.expression(class));
        self.drop_to(depth);
        self.ask(value, |it, ty| match (name.as_deref(), class, ty) {
            (_, _, Type::Optional(_) | Type::Mixed(_) | Type::Number | Type::Extended)
            | (_, Type::Tuple(_), _) => {
                it.refuse("`isinstance` is supported only for one class, and a value of one type");
                false
            }
            (Some(name), _, Type::Record(_)) => name == "list",
            (Some(name), ..) => it.is_kind(ty, name),
            (None, class, _) => it.class_of(ty).map(Type::Class) == Some(class),
        })
    }
}
