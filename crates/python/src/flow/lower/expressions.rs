//! Expressions, for their values.

use ruff_python_ast::{DictItem, Expr, ExprAttribute, ExprSlice, UnaryOp};

use super::builder::Lowering;
use crate::flow::constant::literal;
use crate::flow::op::{Op, Origin};
use crate::flow::program::Source;
use crate::graph::Value;
use crate::symbol::symbol;

impl<'a> Lowering<'a, '_> {
    pub(super) fn expression(&mut self, expression: &'a Expr) -> Value {
        self.at(expression, |this| match literal(expression) {
            Some(constant) => this.constant(constant),
            None => this.compound(expression),
        })
    }

    pub(super) fn optional(&mut self, expression: Option<&'a Expr>) -> Value {
        match expression {
            Some(it) => self.expression(it),
            None => self.none(),
        }
    }

    /// A value that nothing will keep, so that a string in a variable is not shared by this use.
    pub(super) fn used_at_once(&mut self, expression: &'a Expr) -> Value {
        match expression.as_name_expr().and_then(|it| self.variable(&it.id)) {
            Some(name) => self.at(expression, |this| this.peek(name)),
            None => self.expression(expression),
        }
    }

    /// A value whose items are only read, so that a tuple, which may be a constant, will do for a list.
    pub(super) fn only_read(&mut self, expression: &'a Expr) -> Value {
        match expression {
            Expr::List(it) => self.at(it, |this| this.tuple(&it.elts)),
            _ => self.expression(expression),
        }
    }

    fn compound(&mut self, expression: &'a Expr) -> Value {
        match expression {
            Expr::Name(it) => self.read(&it.id),
            Expr::Named(it) => {
                let value = self.expression(&it.value);
                self.assign_target(&it.target, value);
                value
            }
            Expr::BinOp(it) => self.binary_idiom(it).unwrap_or_else(|| {
                let operands = [self.expression(&it.left), self.expression(&it.right)];
                self.emit(Op::Binary(it.op), &operands)
            }),
            Expr::UnaryOp(it) => {
                let operand = self.expression(&it.operand);
                let (method, failure) = match it.op {
                    UnaryOp::USub => ("__neg__", "_cannot_negate"),
                    UnaryOp::UAdd => ("__pos__", "_cannot_affirm"),
                    UnaryOp::Invert => ("__invert__", "_cannot_invert"),
                    UnaryOp::Not => {
                        let truth = self.truth(operand);
                        return self.negation(truth);
                    }
                };
                self.emit(Op::Special(symbol(method), symbol(failure)), &[operand])
            }
            Expr::BoolOp(it) => self.short_circuit(it),
            Expr::Compare(it) => self.comparison(it),
            Expr::If(it) => self.either(
                |this, yes, no| this.condition(&it.test, yes, no),
                |this, holds| this.expression(if holds { &it.body } else { &it.orelse }),
            ),
            Expr::Call(it) => match self.type_test(expression) {
                Some((_, test, operands, _)) => self.emit(Op::Test(test), &operands),
                None => self.call(it),
            },
            Expr::Attribute(it) => {
                let (object, origin) = self.receiver_of(it);
                self.emit(Op::Attribute(self.spelled(&it.attr), origin), &[object])
            }
            Expr::Subscript(it) => {
                let is_inert = |it: &Expr| it.is_name_expr() || literal(it).is_some();
                let container = if is_inert(&it.slice) {
                    self.used_at_once(&it.value)
                } else {
                    self.expression(&it.value)
                };
                let index = self.index(&it.slice);
                self.subscript("get", container, &index, None)
            }
            Expr::Tuple(it) => self.tuple(&it.elts),
            Expr::List(it) => self.list(&it.elts),
            Expr::Set(it) => {
                let items = self.tuple(&it.elts);
                self.support("set", &[items])
            }
            Expr::Dict(it) => self.dict(&it.items),
            Expr::ListComp(it) => self.comprehension_idiom(expression, it).unwrap_or_else(|| {
                let list = self.list(&[]);
                self.collect(list, expression, &it.generators, "append", &[&it.elt])
            }),
            Expr::SetComp(it) => {
                let set = self.support("set", &[]);
                self.collect(set, expression, &it.generators, "add", &[&it.elt])
            }
            Expr::DictComp(it) if let Some(key) = &it.key => {
                let dict = self.support("dict", &[]);
                self.collect(dict, expression, &it.generators, "__setitem__", &[key, &it.value])
            }
            Expr::Generator(it) => self.generator_expression(expression, it),
            Expr::Lambda(it) => {
                let scope = self.program.scopes.of(expression);
                self.closure(expression, scope, Source::Lambda(it), it.parameters.as_deref(), None)
            }
            Expr::FString(_) => self.formatted(expression),
            Expr::BytesLiteral(it) => match String::from_utf8(it.value.bytes().collect()) {
                Ok(text) if text.is_ascii() => {
                    let text = self.text(&text);
                    self.support("_ascii_bytes", &[text])
                }
                _ => self.refuse("bytes beyond ASCII are not supported", "use a list of ints"),
            },
            Expr::EllipsisLiteral(_) => self.builtin("Ellipsis"),
            Expr::NumberLiteral(_) => {
                self.refuse("complex numbers are not supported", "use a pair of numbers")
            }
            Expr::Yield(_) | Expr::YieldFrom(_) => {
                self.refuse("`yield` is supported only as a statement, since `send` is not", "")
            }
            Expr::Await(_) => self.refuse("`async` is not supported", ""),
            Expr::Slice(_) => self.refuse("a slice among several indexes is not supported", ""),
            _ => self.refuse("this expression is not supported", ""),
        }
    }

    /// What an attribute is taken from, which for `super()` is the method's own first parameter.
    pub(super) fn receiver_of(&mut self, attribute: &'a ExprAttribute) -> (Value, Origin) {
        let call = attribute
            .value
            .as_call_expr()
            .filter(|it| self.builtin_name(&it.func) == Some("super"));
        let Some(call) = call else { return (self.expression(&attribute.value), self.origin()) };
        let scopes = &self.program.scopes;
        let class =
            scopes.all[self.scope].class.filter(|it| scopes.all[self.scope].parent == Some(it.0));
        let id = class.and_then(|it| self.program.classes_of_scopes.get(&it.0).copied());
        let is_own_class =
            |it: &Expr| it.as_name_expr().zip(class).is_some_and(|(it, class)| class.1.is(&it.id));
        match (id, &*call.arguments.args, self.receiver) {
            (Some(id), [], Some(receiver)) => {
                (self.peek((self.scope, receiver)), Origin::Above(id))
            }
            (Some(id), [class, object], _) if is_own_class(class) => {
                (self.expression(object), Origin::Above(id))
            }
            _ => (
                self.refuse(
                    "`super` is supported only as `super().name`, directly in a method",
                    "",
                ),
                Origin::Program,
            ),
        }
    }

    /// One value, or a slice's three.
    pub(super) fn index(&mut self, index: &'a Expr) -> Vec<Value> {
        match index {
            Expr::Slice(ExprSlice { lower, upper, step, .. }) => {
                [lower, upper, step].into_iter().map(|it| self.optional(it.as_deref())).collect()
            }
            _ => vec![self.expression(index)],
        }
    }

    /// `verb` is "get", "set" or "del".
    pub(super) fn subscript(
        &mut self,
        verb: &str,
        container: Value,
        index: &[Value],
        value: Option<Value>,
    ) -> Value {
        let noun = if index.len() == 1 { "item" } else { "slice" };
        let op = Op::Special(
            symbol(&format!("__{verb}{noun}__")),
            symbol(&format!("_cannot_{verb}_{noun}")),
        );
        self.emit(op, &[&[container], index, value.as_slice()].concat())
    }

    pub(super) fn tuple(&mut self, items: &'a [Expr]) -> Value {
        let (mut tuple, mut pending) = (None, Vec::new());
        let chain = |this: &mut Self, tuple: Option<Value>, more| {
            Some(tuple.map_or(more, |it| this.support("_followed_by", &[it, more])))
        };
        for item in items {
            let Expr::Starred(starred) = item else {
                pending.push(self.expression(item));
                continue;
            };
            if !pending.is_empty() {
                let more = self.emit(Op::Tuple, &std::mem::take(&mut pending));
                tuple = chain(self, tuple, more);
            }
            let iterable = self.consumed_at_once(&starred.value);
            let more = self.support("_spread", &[iterable]);
            tuple = chain(self, tuple, more);
        }
        if let Some(tuple) = tuple.filter(|_| pending.is_empty()) {
            return tuple;
        }
        let more = self.emit(Op::Tuple, &pending);
        chain(self, tuple, more).unwrap_or(more)
    }

    pub(super) fn list(&mut self, items: &'a [Expr]) -> Value {
        let plain = items.iter().take_while(|it| !it.is_starred_expr()).count();
        let values: Vec<_> = items[..plain].iter().map(|it| self.expression(it)).collect();
        let buffer = self.emit(Op::Buffer, &values);
        let list = self.support("_list_of", &[buffer]);
        for item in &items[plain..] {
            let (method, value) = match item {
                Expr::Starred(it) => ("extend", self.consumed_at_once(&it.value)),
                _ => ("append", self.expression(item)),
            };
            self.method(list, method, &[value]);
        }
        list
    }

    fn dict(&mut self, items: &'a [DictItem]) -> Value {
        let dict = self.support("dict", &[]);
        for DictItem { key, value } in items {
            let operands: Vec<_> =
                key.iter().chain([value]).map(|it| self.expression(it)).collect();
            self.method(dict, if key.is_some() { "__setitem__" } else { "update" }, &operands);
        }
        dict
    }

    fn collect(
        &mut self,
        container: Value,
        node: &'a Expr,
        clauses: &'a [ruff_python_ast::Comprehension],
        method: &str,
        parts: &[&'a Expr],
    ) -> Value {
        self.comprehension(node, clauses, &mut |this| {
            let operands: Vec<_> = parts.iter().map(|it| this.expression(it)).collect();
            this.method(container, method, &operands);
        });
        container
    }
}
