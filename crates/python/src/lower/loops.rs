//! `for`, as a statement and in comprehensions.

use ruff_python_ast::{Comprehension, Expr, Stmt};
use ruff_text_size::Ranged;
use vv_isa::Opcode::{Add, Dup, Jmp, Jz, Load, Sub};

use super::Lowering;
use super::emit::Loop;
use super::targets::parts;
use crate::code::ABSENT;
use crate::types::Type;

impl<'a> Lowering<'a, '_> {
    /// Opens a loop over `source`, with the first item on top.
    pub(super) fn iterate_over(&mut self, source: &'a Expr) -> (Loop, Type<'a>) {
        self.at(source, |it| {
            it.count(source).unwrap_or_else(|| {
                let ty = it.operand(source);
                it.iterate(ty)
            })
        })
    }

    /// The same over the value on top.
    pub(super) fn iterate(&mut self, ty: Type<'a>) -> (Loop, Type<'a>) {
        let depth = self.frame.depth.saturating_sub(1);
        let ty = self.other_side(ty);
        let ty = if self.is_varied(&ty) { self.call_support("_mixed_list", [ty]) } else { ty };
        let ty = if self.is_iterated_in_line(&ty) { ty } else { self.call_support("_iter", [ty]) };
        let source = self.keep("(source of a loop)");
        let (this, item) = if let Type::Generator(instance, _) = ty {
            let (this, ended, more) = (self.open_loop(), self.label(), self.label());
            self.recall(source);
            let item = self.call_instance(instance, 1);
            self.plain(&[Dup]);
            self.with(ABSENT, &[Sub]);
            self.jump(Jz, ended);
            self.jump(Jmp, more);
            self.mark(ended);
            self.discard();
            self.jump(Jmp, this.exhausted);
            self.mark(more);
            (this, item)
        } else {
            self.push(0);
            let (index, this, is_list) =
                (self.keep("(index)"), self.open_loop(), matches!(ty, Type::Object(_)));
            self.recall(index);
            self.recall(source);
            if is_list {
                drop(self.attribute(ty.clone(), "size"))
            } else {
                self.plain(&[Load])
            }
            self.less(false, false, this.exhausted);
            self.recall(source);
            let items = if is_list { self.attribute(ty, "items") } else { ty };
            self.recall(index);
            self.with(1, &[Add, Dup]);
            self.update(index);
            self.plain(&[Add, Load]);
            (this, self.item_type(&items))
        };
        (this, self.conclude(depth, item))
    }

    pub(super) fn close_loop(&mut self, this: Loop, otherwise: &'a [Stmt]) {
        self.repeat(this);
        self.mark(this.exhausted);
        self.block(otherwise);
        self.mark(this.broken);
    }

    fn is_iterated_in_line(&mut self, ty: &Type<'a>) -> bool {
        match ty {
            Type::Generator(..)
            | Type::Tuple(_)
            | Type::Record(_)
            | Type::Row(_)
            | Type::Unknown => true,
            Type::Object(_) => self
                .class_of(ty)
                .map(|it| &self.facts.classes[it.0])
                .is_some_and(|it| !it.place.is_users() && it.tree.name.as_str() == "list"),
            _ => false,
        }
    }

    /// A loop over a call of `range` whose step is a literal.
    fn count(&mut self, source: &'a Expr) -> Option<(Loop, Type<'a>)> {
        let call = source.as_call_expr().filter(|it| it.arguments.keywords.is_empty())?;
        let (start, stop, step) = match &call.arguments.args[..] {
            all if all.iter().any(Expr::is_starred_expr) => return None,
            [stop] => (None, stop, 1),
            [start, stop] => (Some(start), stop, 1),
            [start, stop, step] => (Some(start), stop, literal(step).filter(|it| *it != 0)?),
            _ => return None,
        };
        self.builtin_named(&call.func).filter(|it| it == "range")?;
        if let Some(start) = start {
            self.bound_of_range(start)
        } else {
            self.push(0)
        }
        self.bound_of_range(stop);
        let limit = self.constant().inspect(|_| self.discard()).ok_or_else(|| self.keep("(stop)"));
        let (counter, this) = (self.keep("(counter)"), self.open_loop());
        self.recall(counter);
        match limit {
            Ok(number) => self.push(number),
            Err(temporary) => self.recall(temporary),
        }
        self.less(step < 0, false, this.exhausted);
        self.recall(counter);
        self.plain(&[Dup]);
        self.with(step, &[Add]);
        self.update(counter);
        Some((this, Type::Int))
    }

    fn bound_of_range(&mut self, bound: &'a Expr) {
        let ty = self.operand(bound);
        let ty = self.number_side(ty);
        if !ty.is_plain() && ty != Type::Unknown && ty != Type::Extended {
            self.at(bound, |it| {
                it.refuse(format!("`range` takes ints, and this is {}", it.describe(&ty)))
            });
        } else if ty == Type::Extended {
            self.library("_py_finite", 1, 1);
        }
    }

    /// Runs `body` for each round of a comprehension. `first` is the type of its first source, if
    /// that is on the stack already.
    pub(super) fn comprehend(
        &mut self,
        clauses: &'a [Comprehension],
        mut first: Option<Type<'a>>,
        body: &mut dyn FnMut(&mut Self),
    ) {
        let (outer, mut open) = (self.frame.renames.len(), Vec::new());
        for clause in clauses {
            let (this, item) = match first.take() {
                Some(ty) => self.at(&clause.iter, |it| it.iterate(ty)),
                None => self.iterate_over(&clause.iter),
            };
            self.rename(&clause.target, clauses[0].start().to_u32());
            self.assign(&clause.target, item);
            let skip = self.label();
            clause.ifs.iter().for_each(|it| self.branch(it, false, skip));
            open.push((this, skip));
        }
        body(self);
        for (this, skip) in open.into_iter().rev() {
            self.mark(skip);
            self.close_loop(this, &[]);
        }
        self.frame.renames.truncate(outer);
    }

    /// A comprehension's variables hide their namesakes, and do not change them.
    fn rename(&mut self, target: &'a Expr, number: u32) {
        match target {
            Expr::Name(name) => self.frame.renames.push((name.id.as_str(), number)),
            Expr::Starred(it) => self.rename(&it.value, number),
            _ => parts(target).unwrap_or_default().iter().for_each(|it| self.rename(it, number)),
        }
    }
}

fn literal(expression: &Expr) -> Option<i64> {
    match expression {
        Expr::UnaryOp(it) if it.op.is_u_sub() && it.operand.is_number_literal_expr() => {
            literal(&it.operand).map(|it| -it)
        }
        _ => expression.as_number_literal_expr()?.value.as_int()?.as_i64(),
    }
}
