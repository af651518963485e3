//! Literals and comprehensions of containers, and subscripts.
//!
//! A tuple, a string and a buffer all lie as their length and then their items.

use ruff_python_ast::{Comprehension, Expr, ExprDict, ExprSubscript};
use vv_isa::Opcode::{Dup, Store};

use super::Lowering;
use super::appending::is_inert;
use super::arguments::Argument;
use crate::types::Type;

/// The one field of a buffer.
pub(super) const ITEM: &str = "item";

impl<'a> Lowering<'a, '_> {
    pub(super) fn tuple(&mut self, items: &'a [Expr]) -> Type<'a> {
        if items.iter().any(Expr::is_starred_expr) {
            let list = self.gather("list", ["append", "extend"], items);
            return self.call_support("tuple", [list]);
        }
        let types: Vec<_> = items.iter().map(|it| self.expression(it)).collect();
        self.pack(&types);
        if types.contains(&Type::Unknown) { Type::Unknown } else { Type::tuple(types) }
    }

    pub(super) fn list(&mut self, items: &'a [Expr]) -> Type<'a> {
        if items.is_empty() || items.iter().any(Expr::is_starred_expr) {
            return self.gather("list", ["append", "extend"], items);
        }
        let buffer = self.object_here(None);
        let target = self.facts.objects.field(buffer, ITEM);
        let item = |it| {
            let ty = self.expression(it);
            self.fit(ty, &target)
        };
        let types: Vec<_> = items.iter().map(item).collect();
        self.pack(&types);
        let sample = types
            .iter()
            .find(|it| !matches!(it, Type::None | Type::Unknown))
            .unwrap_or(&Type::None);
        if types.contains(&Type::Unknown) {
            return Type::Unknown;
        } else if !types.iter().all(|it| self.facts.objects.are_alike(sample, it)) {
            return Type::Record(types.into());
        }
        types.iter().for_each(|it| self.facts.objects.widen_field(buffer, ITEM, it));
        self.call_support("_list_of", [Type::Object(buffer)])
    }

    /// Puts the top words into a new tuple or buffer.
    pub(super) fn pack(&mut self, items: &[Type<'a>]) {
        if items.is_empty() {
            self.text("");
            return;
        }
        self.push(items.len());
        self.library(
            if items.iter().any(Type::may_be_a_pointer) { "_py_buffer" } else { "_py_flat_buffer" },
            1,
            1,
        );
        (1..=items.len()).rev().for_each(|word| self.tuck(word));
    }

    /// Moves the word under the top into the object on top.
    pub(super) fn tuck(&mut self, word: usize) {
        let value = self.frame.depth.saturating_sub(2);
        self.plain(&[Dup]);
        self.offset(word);
        self.copy(value);
        self.plain(&[Store]);
        self.slide_to(value);
    }

    /// Makes a container, and adds items by the first method and starred ones by the second.
    pub(super) fn gather(
        &mut self,
        class: &'a str,
        [one, many]: [&str; 2],
        items: &'a [Expr],
    ) -> Type<'a> {
        let container = self.call_support(class, []);
        for item in items {
            self.plain(&[Dup]);
            let (method, ty) = match item {
                Expr::Starred(it) => (many, self.operand(&it.value)),
                _ => (one, self.expression(item)),
            };
            self.call_method(method, [container.clone(), ty]);
            self.discard();
        }
        container
    }

    pub(super) fn dictionary(&mut self, literal: &'a ExprDict) -> Type<'a> {
        let container = self.call_support("dict", []);
        for item in &literal.items {
            self.plain(&[Dup]);
            let (key, value) =
                (item.key.as_ref().map(|it| self.expression(it)), self.expression(&item.value));
            match key {
                Some(key) => self.call_method("__setitem__", [container.clone(), key, value]),
                None => self.call_method("update", [container.clone(), value]),
            };
            self.discard();
        }
        container
    }

    pub(super) fn comprehension(
        &mut self,
        (class, add): (&'a str, &str),
        clauses: &'a [Comprehension],
        parts: &[&'a Expr],
    ) -> Type<'a> {
        let (position, container) = (self.frame.depth, self.call_support(class, []));
        self.comprehend(clauses, None, &mut |it| {
            let base = it.frame.depth;
            it.copy(position);
            let types: Vec<_> = [container.clone()]
                .into_iter()
                .chain(parts.iter().map(|part| it.expression(part)))
                .collect();
            it.invoke_method(add, it.top(types), base);
            it.discard();
        });
        container
    }

    pub(super) fn subscript(&mut self, subscript: &'a ExprSubscript) -> Type<'a> {
        let (base, operands) = (self.frame.depth, self.subscript_operands(subscript));
        if let Some((index, ty)) = self.fixed_item(&operands) {
            self.discard();
            self.read_word(index + 1);
            return ty;
        }
        self.invoke_method(
            if subscript.slice.is_slice_expr() { "__getslice__" } else { "__getitem__" },
            operands,
            base,
        )
    }

    /// Pushes the container, and then the index or the three parts of the slice.
    pub(super) fn subscript_operands(&mut self, subscript: &'a ExprSubscript) -> Vec<Argument<'a>> {
        let container = self.operand(&subscript.value);
        let mut types = vec![self.other_side(container)];
        if is_inert(&subscript.slice) {
            self.only_peek(&subscript.value);
        }
        match &*subscript.slice {
            Expr::Slice(slice) => {
                for part in [&slice.lower, &slice.upper, &slice.step] {
                    types.push(if let Some(part) = part {
                        self.expression(part)
                    } else {
                        self.none()
                    });
                }
            }
            index => types.push(self.expression(index)),
        }
        self.top(types)
    }

    /// The index and type of an item of a fixed tuple, if the index on top is a constant.
    pub(super) fn fixed_item(&self, operands: &[Argument<'a>]) -> Option<(usize, Type<'a>)> {
        let [container, index] = operands else { return None };
        let items = container.ty.fixed_items().filter(|_| index.ty.is_plain())?;
        let index = isize::try_from(self.constant()?).ok()?;
        let index = if index < 0 { items.len().checked_add_signed(index)? } else { index as usize };
        Some((index, items.get(index)?.clone()))
    }

    /// Pushes an item of the list at `position`.
    pub(super) fn item_at(&mut self, position: usize, list: &Type<'a>, index: i64) -> Type<'a> {
        self.copy(position);
        self.push(index);
        self.call_method("__getitem__", [list.clone(), Type::Int])
    }

    /// Pushes a copy of the list at `position`, without so many items at each end.
    pub(super) fn slice_at(
        &mut self,
        position: usize,
        list: &Type<'a>,
        front: usize,
        back: usize,
    ) -> Type<'a> {
        self.copy(position);
        self.push(front);
        let upper = if back == 0 { self.none() } else { Type::Int };
        (back > 0).then(|| self.push(-(back as i64)));
        let step = self.none();
        self.call_method("__getslice__", [list.clone(), Type::Int, upper, step])
    }

    /// Turns the value on top into a buffer of exactly `count` items, and gives their type.
    pub(super) fn unpack(&mut self, ty: Type<'a>, count: usize) -> Type<'a> {
        self.push(count);
        let buffer = self.call_support("_unpack", [ty, Type::Int]);
        self.item_type(&buffer)
    }

    /// Of anything that lies as a tuple does.
    pub(super) fn item_type(&mut self, ty: &Type<'a>) -> Type<'a> {
        match ty {
            Type::Object(buffer) => self.facts.objects.field(*buffer, ITEM),
            Type::Str => Type::Int,
            other => self.facts.objects.join_all(other.parts()),
        }
    }
}
