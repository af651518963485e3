//! Expressions. Each leaves one word, and gives its type.

use dashu_int::IBig;
use ruff_python_ast::{BoolOp, Expr, ExprBoolOp, Number};
use vv_isa::Opcode::{Dup, Jmp};

use super::Lowering;
use crate::code::Op;
use crate::scope::DEEPEST_NESTING;
use crate::types::Type;

/// What is done with the value on top, in each arm of a conditional.
pub(super) type Finish<'f, 'a, 's> = &'f mut dyn FnMut(&mut Lowering<'a, 's>, Type<'a>) -> Type<'a>;

impl<'a, 's> Lowering<'a, 's> {
    pub(super) fn expression(&mut self, expression: &'a Expr) -> Type<'a> {
        let depth = self.frame.depth;
        self.at(expression, |it| {
            let ty = it.nested(|it| it.value(expression)).unwrap_or_default();
            it.conclude(depth, ty)
        })
    }

    /// Does `work` if control can come here, and it is not too deep for the compiler's own stack.
    pub(super) fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.nesting >= DEEPEST_NESTING {
            self.refuse(format!(
                "expressions and calls nest deeper than the limit of {DEEPEST_NESTING}"
            ));
            return None;
        }
        self.nesting += 1;
        let result = self.is_reachable().then(|| work(self));
        self.nesting -= 1;
        result
    }

    /// An expression that must not be `None`.
    pub(super) fn operand(&mut self, expression: &'a Expr) -> Type<'a> {
        let ty = self.expression(expression);
        self.at(expression, |it| it.present(ty))
    }

    pub(super) fn present(&mut self, ty: Type<'a>) -> Type<'a> {
        match ty {
            Type::None => self.fault("TypeError: this value is None"),
            Type::Optional(inner) => {
                self.library("_py_present", 1, 1);
                (*inner).clone()
            }
            other => other,
        }
    }

    /// An expression whose value is not used, so that its arms need no common type.
    pub(super) fn effect(&mut self, expression: &'a Expr) {
        let depth = self.frame.depth;
        match expression {
            Expr::StringLiteral(_) | Expr::EllipsisLiteral(_) => {}
            Expr::Tuple(it) if !it.elts.iter().any(Expr::is_starred_expr) => {
                it.elts.iter().for_each(|it| self.effect(it))
            }
            Expr::ListComp(it) => {
                self.comprehend(&it.generators, None, &mut |this| this.effect(&it.elt))
            }
            Expr::Yield(it) if let Some(value) = &it.value => self.give(value),
            Expr::YieldFrom(it) => {
                let source = self.operand(&it.value);
                let (this, item) = self.iterate(source);
                self.give_top(item);
                self.close_loop(this, &[]);
            }
            _ => drop(self.arms(expression, &mut |it, _| {
                it.discard();
                it.none()
            })),
        }
        self.drop_to(depth);
    }

    pub(super) fn text(&mut self, text: &str) -> Type<'a> {
        self.emit(Op::Text(text.into()), 0, 1);
        Type::Str
    }

    fn value(&mut self, expression: &'a Expr) -> Type<'a> {
        match expression {
            Expr::Name(it) => self.name(it.id.as_str()),
            Expr::NumberLiteral(it) => self.number(&it.value),
            Expr::BooleanLiteral(it) => self.truth_value(it.value),
            Expr::NoneLiteral(_) => self.none(),
            Expr::StringLiteral(it) => self.text(it.value.to_str()),
            Expr::FString(it) => self.f_string(it),
            Expr::BinOp(it) => self.binary(it),
            Expr::UnaryOp(it) if !it.op.is_not() => self.unary(it),
            Expr::UnaryOp(_) | Expr::Compare(_) => self.condition_value(expression),
            Expr::If(_) | Expr::BoolOp(_) => self.arms(expression, &mut |_, ty| ty),
            Expr::Call(it) => self.call(it),
            Expr::Attribute(it) => {
                let owner = self.operand(&it.value);
                self.attribute(owner, it.attr.as_str())
            }
            Expr::Subscript(it) => self.subscript(it),
            Expr::Named(it) => {
                let ty = self.expression(&it.value);
                self.plain(&[Dup]);
                self.assign(&it.target, ty.clone());
                ty
            }
            Expr::Lambda(it) => self.lambda(it),
            Expr::Generator(it) => self.generator_expression(it),
            Expr::Tuple(it) => self.tuple(&it.elts),
            Expr::List(it) => self.list(&it.elts),
            Expr::Set(it) => self.gather("set", ["add", "update"], &it.elts),
            Expr::Dict(it) => self.dictionary(it),
            Expr::ListComp(it) => {
                self.comprehension(("list", "append"), &it.generators, &[&it.elt])
            }
            Expr::SetComp(it) => self.comprehension(("set", "add"), &it.generators, &[&it.elt]),
            Expr::DictComp(it) if let Some(key) = &it.key => {
                self.comprehension(("dict", "__setitem__"), &it.generators, &[key, &it.value])
            }
            Expr::BytesLiteral(_) => self.refuse_with("bytes are not supported", "use `str`"),
            Expr::Yield(_) | Expr::YieldFrom(_) => {
                self.refuse("`yield` is supported only as a statement, with a value")
            }
            Expr::Await(_) => self.refuse("`await` is not supported"),
            Expr::Slice(_) => self.refuse("a slice inside a tuple is not supported"),
            _ => self.refuse("this kind of expression is not supported"),
        }
    }

    fn number(&mut self, number: &Number) -> Type<'a> {
        let Number::Int(number) = number else { return self.refuse_float() };
        match IBig::from_str_with_radix_prefix(&number.to_string().to_lowercase()) {
            Ok((number, _)) => self.push(number),
            Err(_) => return self.refuse("this number cannot be read"),
        }
        Type::Int
    }

    /// Lowers an expression, with `finish` applied inside each arm of its `if`, `and` and `or`.
    pub(super) fn arms(&mut self, expression: &'a Expr, finish: Finish<'_, 'a, 's>) -> Type<'a> {
        let (done, mut result) = (self.label(), Type::Unknown);
        let key = (self.frame.instance, self.place_of(expression));
        let target = self.facts.choices.get(&key).cloned().unwrap_or_default();
        let mut arm = |it: &mut Self, ty: Type<'a>| {
            if it.is_reachable() {
                let ty = finish(it, ty);
                result = it.facts.objects.mix(&result, &ty);
                it.fit(ty, &target);
                it.jump(Jmp, done);
            }
        };
        self.each_arm(expression, &mut arm);
        self.mark(done);
        self.facts.has_changed |= match result.sides() {
            Some(_) => self.facts.choices.insert(key, result.clone()).is_none(),
            None => self.facts.choices.remove(&key).is_some(),
        };
        result
    }

    fn each_arm(&mut self, expression: &'a Expr, arm: &mut dyn FnMut(&mut Self, Type<'a>)) {
        self.nested(|it| match expression {
            Expr::If(choice) => {
                let otherwise = it.label();
                it.branch(&choice.test, false, otherwise);
                it.each_arm(&choice.body, arm);
                it.mark(otherwise);
                it.each_arm(&choice.orelse, arm);
            }
            Expr::BoolOp(chain) => it.chain_arms(chain, arm),
            _ => {
                it.nesting -= 1;
                let ty = it.expression(expression);
                arm(it, ty);
                it.nesting += 1;
            }
        });
    }

    fn chain_arms(&mut self, chain: &'a ExprBoolOp, arm: &mut dyn FnMut(&mut Self, Type<'a>)) {
        let Some((last, others)) = chain.values.split_last() else { return };
        let stops_on = chain.op == BoolOp::Or;
        for mut value in others {
            let (onward, next) = (self.label(), self.label());
            // In `a and b or c`, a false `a` is never the result.
            if let (true, Expr::BoolOp(inner @ ExprBoolOp { op: BoolOp::And, .. })) =
                (stops_on, value)
                && let Some((last, tests)) = inner.values.split_last()
            {
                tests.iter().for_each(|it| self.branch(it, false, next));
                value = last;
            }
            let ty = self.expression(value);
            match self.constant() {
                Some(number) => self.push(number),
                None => self.plain(&[Dup]),
            }
            self.test(ty.clone(), !stops_on, onward);
            arm(self, if stops_on { ty.present().clone() } else { ty });
            self.mark(onward);
            self.discard();
            self.mark(next);
        }
        self.each_arm(last, arm);
    }
}
