//! Calls and their arguments.

use ruff_python_ast::{Arguments, Expr, ExprCall};

use super::builder::Lowering;
use crate::flow::op::{Form, Intrinsic, Op, Role};
use crate::graph::Value;
use crate::symbol::symbol;

/// Built-ins that run through their first argument before they do anything else.
const CONSUMERS: [&str; 7] = ["list", "tuple", "set", "sorted", "sum", "min", "max"];

impl<'a> Lowering<'a, '_> {
    pub(super) fn call(&mut self, call: &'a ExprCall) -> Value {
        let builtin = self.builtin_name(&call.func);
        if let Some(intrinsic) = builtin.filter(|_| !self.is_users()).and_then(Intrinsic::named) {
            let args: Vec<_> = call.arguments.args.iter().map(|it| self.expression(it)).collect();
            return self.intrinsic(intrinsic, &args);
        } else if let Some(value) = self.call_idiom(call, builtin) {
            return value;
        }
        let consumes =
            builtin.is_some_and(|it| CONSUMERS.contains(&it)) && call.arguments.len() == 1;
        match &*call.func {
            Expr::Attribute(it) => {
                let (receiver, origin) = self.receiver_of(it);
                let (form, args) = self.arguments(receiver, &call.arguments, false);
                self.emit(Op::Method(self.spelled(&it.attr), origin, form), &args)
            }
            callee => {
                let callee = self.expression(callee);
                let (form, args) = self.arguments(callee, &call.arguments, consumes);
                self.emit(Op::Call(form), &args)
            }
        }
    }

    fn arguments(
        &mut self,
        first: Value,
        arguments: &'a Arguments,
        consumes: bool,
    ) -> (Form, Vec<Value>) {
        let plain = arguments.args.iter().take_while(|it| !it.is_starred_expr()).count();
        let (mut roles, mut values) = (vec![Role::Positional; plain], vec![first]);
        for argument in &arguments.args[..plain] {
            values.push(if consumes {
                self.consumed_at_once(argument)
            } else {
                self.expression(argument)
            });
        }
        if plain < arguments.args.len() {
            roles.push(Role::Spread);
            values.push(self.tuple(&arguments.args[plain..]));
        }
        let mut spread = None;
        for keyword in &arguments.keywords {
            let value = self.expression(&keyword.value);
            match (&keyword.arg, spread) {
                (Some(name), None) => {
                    roles.push(Role::Keyword(symbol(name)));
                    values.push(value);
                }
                (Some(name), Some(earlier)) => {
                    let name = self.text(name);
                    spread = Some(self.support("_with_keyword", &[earlier, name, value]));
                }
                (None, Some(earlier)) => {
                    spread = Some(self.support("_with_keywords", &[earlier, value]))
                }
                (None, None) => spread = Some(self.support("_as_keywords", &[value])),
            }
        }
        roles.extend(spread.map(|_| Role::Keywords));
        values.extend(spread);
        (roles.into(), values)
    }
}
