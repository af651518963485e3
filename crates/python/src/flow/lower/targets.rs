//! What is assigned to, or deleted: names, attributes, items, and tuples of them.

use ruff_python_ast::{Expr, Operator, StmtAugAssign};

use super::builder::Lowering;
use crate::flow::op::{Intrinsic, Op};
use crate::graph::Value;

pub(super) fn parts_of(sequence: &Expr) -> Option<&[Expr]> {
    match sequence {
        Expr::Tuple(it) => Some(&it.elts),
        Expr::List(it) => Some(&it.elts),
        _ => None,
    }
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn assignment(&mut self, targets: &'a [Expr], value: &'a Expr) {
        let plain_parts =
            |it: &'a Expr| parts_of(it).filter(|it| !it.iter().any(Expr::is_starred_expr));
        let value = match targets {
            [only]
                if let (Some(targets), Some(parts)) = (plain_parts(only), plain_parts(value))
                    && targets.len() == parts.len() =>
            {
                let values: Vec<_> = parts.iter().map(|it| self.expression(it)).collect();
                return targets
                    .iter()
                    .zip(values)
                    .for_each(|(target, value)| self.assign_target(target, value));
            }
            [only] if parts_of(only).is_some() => self.unpacked_at_once(value),
            _ => self.expression(value),
        };
        targets.iter().for_each(|it| self.assign_target(it, value));
    }

    pub(super) fn assign_target(&mut self, target: &'a Expr, value: Value) {
        self.at(target, |this| match target {
            Expr::Name(it) => this.write(&it.id, value),
            Expr::Attribute(it) => {
                let object = this.expression(&it.value);
                this.emit(
                    Op::SetAttribute(this.spelled(&it.attr), this.origin()),
                    &[object, value],
                );
            }
            Expr::Subscript(it) => {
                let (container, index) = (this.expression(&it.value), this.index(&it.slice));
                this.subscript("set", container, &index, Some(value));
            }
            Expr::Starred(it) => this.assign_target(&it.value, value),
            _ => {
                let targets = parts_of(target).unwrap_or_default();
                let values = this.unpack(
                    value,
                    targets.len(),
                    targets.iter().position(Expr::is_starred_expr),
                );
                targets
                    .iter()
                    .zip(values)
                    .for_each(|(target, value)| this.assign_target(target, value));
            }
        });
    }

    /// So many items, of which the one at `star` is a list of all that the others leave.
    pub(super) fn unpack(
        &mut self,
        iterable: Value,
        len: usize,
        star: Option<usize>,
    ) -> Vec<Value> {
        let count = self.int(len - star.iter().len());
        let Some(star) = star else {
            let source = self.support("_unpacking", &[iterable, count]);
            let item = |at| {
                let at = self.int(at);
                self.support("_unpacked", &[source, at, count])
            };
            let items = (0..len).map(item).collect();
            self.support("_end_unpacking", &[source, count]);
            return items;
        };
        let source = self.support("_unpacking_rest", &[iterable, count]);
        let item = |at: usize| {
            if at == star {
                let (before, after) = (self.int(star), self.int(len - star - 1));
                return self.support("_unpacked_rest", &[source, before, after]);
            }
            let index = self.int(if at < star { at as isize } else { at as isize - len as isize });
            self.subscript("get", source, &[index], None)
        };
        (0..len).map(item).collect()
    }

    pub(super) fn augmented_assignment(&mut self, statement: &'a StmtAugAssign) {
        let update = |this: &mut Self, old| {
            let operand = this.expression(&statement.value);
            this.emit(Op::InPlace(statement.op), &[old, operand])
        };
        match &*statement.target {
            Expr::Name(it)
                if let Some(name) = self
                    .variable(&it.id)
                    .filter(|_| statement.op == Operator::Add && self.is_users()) =>
            {
                let old = self.peek(name);
                // The right side may itself append to the string.
                let size = self.intrinsic(Intrinsic::TextSize, &[old]);
                let mut operands = vec![old, self.expression(&statement.value)];
                operands
                    .extend(self.appending_to(name).into_iter().flat_map(|owned| [size, owned]));
                let new = self.emit(Op::InPlace(Operator::Add), &operands);
                self.assign(name, new);
                self.set_appending(name, Some(new));
            }
            Expr::Attribute(it) => {
                let (object, name) = (self.expression(&it.value), self.spelled(&it.attr));
                let old = self.emit(Op::Attribute(name, self.origin()), &[object]);
                let new = update(self, old);
                self.emit(Op::SetAttribute(name, self.origin()), &[object, new]);
            }
            Expr::Subscript(it) => {
                let (container, index) = (self.expression(&it.value), self.index(&it.slice));
                let old = self.subscript("get", container, &index, None);
                let new = update(self, old);
                self.subscript("set", container, &index, Some(new));
            }
            target => {
                let old = self.expression(target);
                let new = update(self, old);
                self.assign_target(target, new);
            }
        }
    }

    pub(super) fn delete_target(&mut self, target: &'a Expr) {
        self.at(target, |this| match target {
            Expr::Name(it) => this.delete(&it.id),
            Expr::Attribute(it) => {
                let object = this.expression(&it.value);
                this.emit(Op::DeleteAttribute(this.spelled(&it.attr)), &[object]);
            }
            Expr::Subscript(it) => {
                let (container, index) = (this.expression(&it.value), this.index(&it.slice));
                this.subscript("del", container, &index, None);
            }
            _ => parts_of(target).unwrap_or_default().iter().for_each(|it| this.delete_target(it)),
        });
    }
}
