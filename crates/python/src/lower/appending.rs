//! `text += more` in amortised constant time, as CPython has it.
//!
//! The string that `+=` makes belongs to its variable, and grows in place until any other use of
//! the variable shares it.

use ruff_python_ast::{Expr, Operator, StmtAugAssign};
use vv_isa::Opcode::{Dup, Load};

use super::Lowering;
use crate::code::Op;
use crate::facts::Variable;
use crate::types::Type;

const SHARE: &str = "_py_share";

impl<'a> Lowering<'a, '_> {
    /// Adds to the top word, which the statement's target gave, if that is a variable's string.
    pub(super) fn append(
        &mut self,
        statement: &'a StmtAugAssign,
        old: &Type<'a>,
    ) -> Option<Type<'a>> {
        if statement.op != Operator::Add || *old != Type::Str || !self.frame.place.is_users() {
            return None;
        }
        let variable = self.resolve(statement.target.as_name_expr()?.id.as_str())?;
        self.facts.has_changed |= self.facts.growing.insert(variable);
        self.only_peek(&statement.target);
        self.plain(&[Dup, Load]);
        let more = self.operand(&statement.value);
        Some(self.call_support("_appended", [Type::Str, Type::Int, more]))
    }

    /// The top word has just been read from the variable.
    pub(super) fn share_string(&mut self, variable: Variable<'a>, ty: &Type<'a>) {
        let text = ty.sides().map_or(ty.present(), |it| &it[1]);
        if *text == Type::Str && self.facts.growing.contains(&variable) {
            self.library(SHARE, 1, 1);
        }
    }

    /// The top word, which `value` gave, is used at once and not kept.
    pub(super) fn only_peek(&mut self, value: &Expr) {
        let is_shared = self.frame.ops.last() == Some(&Op::Library(SHARE.into()));
        if is_shared && value.is_name_expr() && self.is_reachable() {
            self.rewind(self.frame.ops.len() - 1, self.frame.depth);
        }
    }
}

/// Whether an index is sure to run no `+=` while it is computed.
pub(super) fn is_inert(index: &Expr) -> bool {
    let operand = index.as_unary_op_expr().map_or(index, |it| &it.operand);
    operand.is_name_expr() || operand.is_number_literal_expr()
}
