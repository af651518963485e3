//! Assignment in all its forms, and `del`.

use ruff_python_ast::{Expr, StmtAssign, StmtAugAssign};
use vv_isa::Opcode::{Dup, Store, Swap};

use super::Lowering;
use super::arguments::Argument;
use crate::code::ABSENT;
use crate::facts::{Reach, UNSET};
use crate::types::Type;

impl<'a> Lowering<'a, '_> {
    pub(super) fn assignment(&mut self, statement: &'a StmtAssign) {
        let depth = self.frame.depth;
        // `a, b = b, a + b` needs no tuple.
        if let ([target], Expr::Tuple(values)) = (&statement.targets[..], &*statement.value)
            && let Some(targets) = parts(target).filter(|it| it.len() == values.elts.len())
            && !targets.iter().chain(&values.elts).any(Expr::is_starred_expr)
        {
            let types: Vec<_> = values.elts.iter().map(|it| self.expression(it)).collect();
            self.assign_each(targets, self.top(types));
            return self.drop_to(depth);
        }
        let ty = match &statement.targets[..] {
            [Expr::Name(_)] if let Some(ty) = self.unused_float(&statement.value) => ty,
            _ => self.expression(&statement.value),
        };
        for (index, target) in statement.targets.iter().enumerate() {
            (index + 1 < statement.targets.len()).then(|| self.plain(&[Dup]));
            self.assign(target, ty.clone());
        }
    }

    /// Takes the top word.
    pub(super) fn assign(&mut self, target: &'a Expr, ty: Type<'a>) {
        let position = self.frame.depth.saturating_sub(1);
        self.at(target, |it| match target {
            Expr::Name(name) => it.assign_name(name.id.as_str(), ty),
            Expr::Attribute(attribute) => {
                let owner = it.operand(&attribute.value);
                it.set_attribute(owner, attribute.attr.as_str(), ty);
            }
            Expr::Subscript(subscript) => {
                let (value, operands) = (it.top([ty]), it.subscript_operands(subscript));
                let fixed = it.fixed_item(&operands);
                it.set_item(operands, fixed, value, position);
            }
            _ if let Some(targets) = parts(target) => it.destructure(targets, ty),
            _ => drop(it.refuse("this cannot be assigned to")),
        });
        self.drop_to(position);
    }

    pub(super) fn assign_name(&mut self, name: &'a str, ty: Type<'a>) {
        match self.resolve(name) {
            Some(variable) => self.store(variable, ty),
            None => drop(self.refuse(format!("no enclosing function has the variable `{name}`"))),
        }
    }

    fn set_item(
        &mut self,
        operands: Vec<Argument<'a>>,
        fixed: Option<(usize, Type<'a>)>,
        value: Vec<Argument<'a>>,
        base: usize,
    ) {
        if let (Type::Record(_), Some((index, old)), [value]) = (&operands[0].ty, fixed, &value[..])
        {
            if self.facts.objects.join(&old, &value.ty) != self.facts.objects.canonical(&old) {
                self.refuse(
                    "changing the type of an item in a list of mixed types is not supported",
                );
            }
            self.copy(operands[0].position);
            self.offset(index + 1);
            self.copy(value.position);
            return self.plain(&[Store]);
        }
        let method = if operands.len() > 2 { "__setslice__" } else { "__setitem__" };
        self.invoke_method(method, [operands, value].concat(), base);
    }

    fn destructure(&mut self, targets: &'a [Expr], ty: Type<'a>) {
        let (position, ty) = (self.frame.depth.saturating_sub(1), self.present(ty));
        let ty = self.other_side(ty);
        let Some(star) = targets.iter().position(Expr::is_starred_expr) else {
            let items = match ty.fixed_items() {
                Some(items) if items.len() == targets.len() => items.to_vec(),
                Some(_) => {
                    vec![self.fault("ValueError: wrong number of values to unpack"); targets.len()]
                }
                None => vec![self.unpack(ty, targets.len()); targets.len()],
            };
            let values = self.spread(&items);
            return self.assign_each(targets, values);
        };
        self.push(targets.len() - 1);
        let list = self.call_support("_unpack_rest", [ty, Type::Int]);
        for (index, target) in targets.iter().enumerate() {
            let ty = match target {
                Expr::Starred(_) => self.slice_at(position, &list, star, targets.len() - star - 1),
                _ if index < star => self.item_at(position, &list, index as i64),
                _ => self.item_at(position, &list, index as i64 - targets.len() as i64),
            };
            self.assign(target.as_starred_expr().map_or(target, |it| &it.value), ty);
        }
    }

    fn assign_each(&mut self, targets: &'a [Expr], values: Vec<Argument<'a>>) {
        for (target, value) in targets.iter().zip(values) {
            let ty = self.copy_of(value);
            self.assign(target, ty);
        }
    }

    pub(super) fn augmented(&mut self, statement: &'a StmtAugAssign) {
        let depth = self.frame.depth;
        let combine = |it: &mut Self, old: Type<'a>| {
            let old = it.conclude(it.frame.depth.saturating_sub(1), old);
            let types = [it.present(old), it.operand(&statement.value)];
            it.operate(statement.op, types, true)
        };
        match &*statement.target {
            Expr::Subscript(subscript) => {
                let operands = self.subscript_operands(subscript);
                let fixed = self.fixed_item(&operands);
                let old = match fixed.clone() {
                    Some((index, ty)) => {
                        self.copy(depth);
                        self.read_word(index + 1);
                        ty
                    }
                    None if operands.len() > 2 => {
                        self.invoke_method("__getslice__", operands.clone(), self.frame.depth)
                    }
                    None => self.invoke_method("__getitem__", operands.clone(), self.frame.depth),
                };
                let new = combine(self, old);
                self.set_item(operands, fixed, self.top([new]), depth);
            }
            Expr::Attribute(attribute) => {
                let owner = self.operand(&attribute.value);
                self.plain(&[Dup]);
                let old = self.attribute(owner.clone(), attribute.attr.as_str());
                let new = combine(self, old);
                self.plain(&[Swap]);
                self.set_attribute(owner, attribute.attr.as_str(), new);
            }
            name => {
                let old = self.expression(name);
                let new = self.append(statement, &old).unwrap_or_else(|| combine(self, old));
                self.assign(name, new);
            }
        }
        self.drop_to(depth);
    }

    pub(super) fn delete(&mut self, target: &'a Expr) {
        let depth = self.frame.depth;
        match target {
            Expr::Subscript(subscript) => {
                let operands = self.subscript_operands(subscript);
                self.invoke_method(
                    if operands.len() > 2 { "__delslice__" } else { "__delitem__" },
                    operands,
                    depth,
                );
            }
            Expr::Name(name) if let Some(variable) = self.resolve(name.id.as_str()) => {
                self.load(variable);
                self.push(ABSENT);
                self.write(variable);
                self.set_reach(variable, Reach::from([UNSET]));
            }
            _ if let Some(targets) = parts(target) => targets.iter().for_each(|it| self.delete(it)),
            _ => drop(self.refuse("deleting an attribute is not supported")),
        }
        self.drop_to(depth);
    }
}

pub(super) fn parts(target: &Expr) -> Option<&[Expr]> {
    match target {
        Expr::Tuple(it) => Some(&it.elts),
        Expr::List(it) => Some(&it.elts),
        _ => None,
    }
}
