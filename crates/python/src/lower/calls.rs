//! Call expressions: of functions, methods, classes and the run-time support.

use ruff_python_ast::{Arguments, Expr, ExprCall};

use super::Lowering;
use super::arguments::{Argument, Role};
use crate::types::{Callee, Type};

impl<'a> Lowering<'a, '_> {
    pub(super) fn call(&mut self, call: &'a ExprCall) -> Type<'a> {
        if let Some(ty) = self.special_call(call) {
            return ty;
        }
        let (base, callee) = (self.frame.depth, self.operand(&call.func));
        if callee.is_static() {
            self.discard();
        }
        let arguments = self.arguments(&call.arguments, &callee);
        self.call_value(callee, arguments, base)
    }

    fn special_call(&mut self, call: &'a ExprCall) -> Option<Type<'a>> {
        if let Some(ty) = self.intrinsic(call).or_else(|| self.format_call(call)) {
            return Some(ty);
        }
        let only = Some(&call.arguments).filter(|it| it.len() == 1).and_then(|it| it.args.first());
        match &*self.builtin_named(&call.func)? {
            "print" if call.arguments.find_keyword("file").is_some() => None,
            "print" => Some(self.print(&call.arguments)),
            "itemgetter" => {
                // As a constant, the index can pick from a tuple of mixed types.
                let index = only?.as_number_literal_expr()?.value.as_int()?.as_usize()?;
                Some(self.support(
                    ["_first_item", "_second_item", "_third_item", "_fourth_item"].get(index)?,
                ))
            }
            "len" if let Some(name @ Expr::Name(_)) = only => {
                let ty = self.operand(name);
                self.only_peek(name);
                Some(self.call_support("len", [ty]))
            }
            "range" => {
                let bounds = self.operand(&only?.as_starred_expr()?.value);
                Some(self.call_support("_range_of", [bounds]))
            }
            "float" => self.infinity(only?),
            "str" => Some(self.as_text(only.filter(|it| !it.is_starred_expr())?)),
            name => self.rounded(name, only?),
        }
    }

    /// A callee that has a word of its own is at `base`.
    pub(super) fn call_value(
        &mut self,
        callee: Type<'a>,
        mut arguments: Vec<Argument<'a>>,
        base: usize,
    ) -> Type<'a> {
        let (callee, receiver) = match callee {
            Type::Unknown => return self.conclude(base, callee),
            Type::Class(class) => return self.construct(class, arguments, base),
            Type::Function(callee) => (callee, None),
            Type::Method(callee, receiver) => (callee, Some((*receiver).clone())),
            object if let Some(callee) = self.find_method(&object, "__call__") => {
                (callee, Some(object))
            }
            other => {
                self.refuse(format!("{} cannot be called", self.describe(&other)));
                return self.conclude(base, Type::Unknown);
            }
        };
        arguments.splice(
            ..0,
            receiver.map(|ty| Argument { role: Role::Positional, ty, position: base }),
        );
        self.invoke(callee, arguments, base)
    }

    /// Calls a function or class of the run-time support with the top words.
    pub(super) fn call_support<const N: usize>(
        &mut self,
        name: &'a str,
        types: [Type<'a>; N],
    ) -> Type<'a> {
        let (arguments, depth) = (self.top(types), self.frame.depth);
        let callee = self.support(name);
        self.drop_to(depth);
        self.call_value(callee, arguments, depth.saturating_sub(N))
    }

    /// Calls a method of the first of the top words.
    pub(super) fn call_method<const N: usize>(
        &mut self,
        name: &str,
        types: [Type<'a>; N],
    ) -> Type<'a> {
        self.invoke_method(name, self.top(types), self.frame.depth.saturating_sub(N))
    }

    pub(super) fn invoke_method(
        &mut self,
        name: &str,
        arguments: Vec<Argument<'a>>,
        base: usize,
    ) -> Type<'a> {
        let receiver = arguments[0].ty.clone();
        if let Some(callee) = self.find_method(&receiver, name) {
            return self.invoke(callee, arguments, base);
        } else if receiver != Type::Unknown {
            let what = match name.trim_matches('_') {
                "getitem" | "getslice" => "indexing".into(),
                "setitem" | "setslice" => "assigning to an item".into(),
                "delitem" | "delslice" => "deleting an item".into(),
                other => format!("`{other}`"),
            };
            self.refuse(format!("{what} is not supported for {}", self.describe(&receiver)));
        }
        self.conclude(base, Type::Unknown)
    }

    fn arguments(&mut self, written: &'a Arguments, callee: &Type<'a>) -> Vec<Argument<'a>> {
        let mut arguments = Vec::new();
        for (index, value) in written.args.iter().enumerate() {
            let Expr::Starred(starred) = value else {
                let ty = self.expression(value);
                arguments.extend(self.top([ty]));
                continue;
            };
            let (ty, later) = (self.operand(&starred.value), written.args.len() - index - 1);
            if let Some(items) = ty.fixed_items() {
                arguments.extend(self.at(value, |it| it.spread(items)));
                continue;
            }
            let (wanted, takes_rest) = self.positional_parameters(callee);
            let missing = wanted.saturating_sub(
                arguments.len() + later + written.keywords.len() * usize::from(!takes_rest),
            );
            self.at(value, |it| {
                if !takes_rest {
                    let item = it.unpack(ty, missing);
                    arguments.extend(it.spread(&vec![item; missing]));
                } else if later == 0 && arguments.len() == wanted {
                    let row = it.call_support("tuple", [ty]);
                    arguments.extend(
                        it.top([row]).into_iter().map(|it| Argument { role: Role::Rest, ..it }),
                    );
                } else {
                    let is_possible = later == 0 && arguments.len() < wanted;
                    arguments.extend(it.spread_into_rest(ty, missing, is_possible));
                }
            });
        }
        for keyword in &written.keywords {
            let ty = self.expression(&keyword.value);
            let ty = if keyword.arg.is_some() {
                ty
            } else {
                self.refuse("`**` in a call is not supported")
            };
            let role = Role::Keyword(keyword.arg.as_ref().map_or("", |it| it.as_str()));
            arguments.extend(self.top([ty]).into_iter().map(|it| Argument { role, ..it }));
        }
        arguments
    }

    /// The first `count` items of the top word as arguments, and the others as the rest.
    fn spread_into_rest(
        &mut self,
        ty: Type<'a>,
        count: usize,
        is_possible: bool,
    ) -> Vec<Argument<'a>> {
        if !is_possible {
            self.refuse_with(
                "`*` beside other arguments is not supported here",
                "put them all in one list",
            );
            return self.top([Type::Unknown]);
        }
        self.push(count);
        let (position, list) = (
            self.frame.depth.saturating_sub(2),
            self.call_support("_unpack_rest", [ty, Type::Int]),
        );
        let mut arguments = Vec::new();
        for index in 0..count {
            let item = self.item_at(position, &list, index as i64);
            arguments.extend(self.top([item]));
        }
        let rest = self.slice_at(position, &list, count, 0);
        let rest = self.call_support("tuple", [rest]);
        arguments
            .extend(self.top([rest]).into_iter().map(|it| Argument { role: Role::Rest, ..it }));
        arguments
    }

    /// Pushes each item of the tuple or buffer on top.
    pub(super) fn spread(&mut self, items: &[Type<'a>]) -> Vec<Argument<'a>> {
        let position = self.frame.depth.saturating_sub(1);
        for index in 0..items.len() {
            self.copy(position);
            self.read_word(index + 1);
        }
        self.top(items.iter().cloned())
    }

    /// How many a call must give, and whether it may give more.
    fn positional_parameters(&mut self, callee: &Type<'a>) -> (usize, bool) {
        let (callee, has_receiver): (Option<Callee>, bool) = match *callee {
            Type::Function(callee) => (Some(callee), false),
            Type::Method(callee, _) => (Some(callee), true),
            Type::Class(class) if let Some(new) = self.method_of(class, "__new__") => {
                (Some(new), false)
            }
            Type::Class(class) => (self.method_of(class, "__init__"), true),
            _ => (self.find_method(callee, "__call__"), true),
        };
        let parameters = callee.and_then(|it| self.facts.definitions[it.definition].parameters);
        let Some(parameters) = parameters else { return (0, false) };
        let positional = || parameters.posonlyargs.iter().chain(&parameters.args);
        let is_open = positional().any(|it| it.default.is_some());
        if is_open && parameters.vararg.is_none() {
            self.refuse_with(
                "`*` in a call of a function with defaults is not supported",
                "name each argument",
            );
        }
        (positional().count().saturating_sub(has_receiver.into()), parameters.vararg.is_some())
    }
}
