//! F-strings, and `format` and `%` on a literal, whose fields are found when compiling.

use ruff_python_ast::{
    ConversionFlag, Expr, ExprBinOp, ExprCall, ExprFString, FStringPart, InterpolatedStringElement,
    Operator,
};

use super::Lowering;
use super::arguments::{Argument, Role};
use crate::types::Type;

impl<'a> Lowering<'a, '_> {
    pub(super) fn f_string(&mut self, string: &'a ExprFString) -> Type<'a> {
        let depth = self.frame.depth;
        for part in string.value.iter() {
            match part {
                FStringPart::Literal(it) => drop(self.text(&it.value)),
                FStringPart::FString(it) => self.elements(&it.elements),
            }
        }
        self.concatenate(depth)
    }

    fn elements(&mut self, elements: &'a [InterpolatedStringElement]) {
        for element in elements {
            let field = match element {
                InterpolatedStringElement::Interpolation(field) => field,
                InterpolatedStringElement::Literal(it) => {
                    self.text(&it.value);
                    continue;
                }
            };
            if let Some(debug) = &field.debug_text {
                self.text(debug.as_str());
            }
            let is_repr = field.conversion == ConversionFlag::Repr
                || (field.conversion == ConversionFlag::None
                    && field.debug_text.is_some()
                    && field.format_spec.is_none());
            let ty = if field.conversion == ConversionFlag::Ascii {
                self.refuse("`!a` is not supported");
                self.text("")
            } else if is_repr {
                let ty = self.expression(&field.expression);
                self.call_support("repr", [ty])
            } else if field.format_spec.is_none() || field.conversion == ConversionFlag::Str {
                self.as_text(&field.expression)
            } else {
                self.expression(&field.expression)
            };
            if let Some(spec) = &field.format_spec {
                spec.elements
                    .last()
                    .and_then(|it| it.as_literal())
                    .into_iter()
                    .for_each(|it| self.check_spec(&it.value));
                let depth = self.frame.depth;
                self.elements(&spec.elements);
                let spec = self.concatenate(depth);
                self.call_support("format", [ty, spec]);
            }
        }
    }

    /// `"...".format(...)`
    pub(super) fn format_call(&mut self, call: &'a ExprCall) -> Option<Type<'a>> {
        let method = call.func.as_attribute_expr().filter(|it| it.attr.as_str() == "format")?;
        let mut rest = method.value.as_string_literal_expr()?.value.to_str();
        let (base, mut arguments) = (self.frame.depth, Vec::new());
        // A starred last argument of unknown length, as a list.
        let mut many = None;
        for (count, value) in (1..).zip(&call.arguments.args) {
            if let Expr::Starred(starred) = value {
                let ty = self.operand(&starred.value);
                if ty.fixed_items().is_none() && count == call.arguments.len() {
                    let list = self.call_support("list", [ty]);
                    many = self.top([list]).pop();
                    continue;
                }
                let Some(items) = ty.fixed_items().cloned() else {
                    return Some(self.refuse_with(
                        "in `format`, `*` of a list is supported only as the last argument",
                        "name each item",
                    ));
                };
                arguments.extend(self.spread(&items));
            } else {
                let ty = if rest.contains(':') {
                    self.expression(value)
                } else {
                    self.piece_of(value, rest)
                };
                arguments.extend(self.top([ty]));
            }
        }
        for keyword in &call.arguments.keywords {
            let (role, ty) = (
                Role::Keyword(keyword.arg.as_ref().map_or("", |it| it.as_str())),
                self.expression(&keyword.value),
            );
            arguments.extend(self.top([ty]).into_iter().map(|it| Argument { role, ..it }));
        }
        let (depth, mut next) = (self.frame.depth, 0usize..);
        while let Some(at) = rest.find(['{', '}']) {
            let (brace, after) = rest[at..].split_at(1);
            if let Some(after) = after.strip_prefix(brace) {
                self.text(&rest[..=at]);
                rest = after;
                continue;
            }
            self.text(&rest[..at]);
            let field = after.split_once('}').filter(|it| brace == "{" && !it.0.contains('{'));
            let (field, after) = field.unwrap_or(("?", ""));
            let (name, spec) = field.split_once(':').unwrap_or((field, ""));
            let (name, is_repr) = name
                .strip_suffix("!r")
                .map_or((name.trim_end_matches("!s"), false), |it| (it, true));
            let index = if name.is_empty() { next.next() } else { name.parse().ok() };
            let argument = match index {
                Some(index) => arguments.get(index).filter(|it| it.role == Role::Positional),
                None => arguments.iter().find(|it| it.role == Role::Keyword(name)),
            };
            let ty = match (argument, index.zip(many.as_ref())) {
                (Some(argument), _) => self.copy_of(argument.clone()),
                (None, Some((index, list))) => {
                    self.item_at(list.position, &list.ty, (index - arguments.len()) as i64)
                }
                (None, None) => {
                    let message = "this field of `format` is not supported";
                    return Some(self.refuse_with(message, "use an f-string"));
                }
            };
            self.field(ty, is_repr.then_some("repr"), spec);
            rest = after;
        }
        self.text(rest);
        let ty = self.concatenate(depth);
        self.slide_to(base);
        Some(ty)
    }

    /// An argument of a template with no specs, where the arms of a conditional may differ in type.
    fn piece_of(&mut self, value: &'a Expr, template: &str) -> Type<'a> {
        if value.is_if_expr() && !template.contains("!r") {
            self.as_text(value)
        } else {
            self.expression(value)
        }
    }

    /// `"..." % values`
    pub(super) fn percent_format(&mut self, operation: &'a ExprBinOp) -> Option<Type<'a>> {
        let mut rest = operation
            .left
            .as_string_literal_expr()
            .filter(|_| operation.op == Operator::Mod)?
            .value
            .to_str();
        let (base, ty) = (self.frame.depth, self.expression(&operation.right));
        let mut values = match ty {
            Type::Tuple(items) => self.spread(&items),
            Type::Row(_) => {
                return Some(self.refuse_with(
                    "`%` with a tuple of unknown length is not supported",
                    "name each item",
                ));
            }
            Type::Unknown => return Some(ty),
            other => self.top([other]),
        }
        .into_iter();
        let depth = self.frame.depth;
        while let Some((before, after)) = rest.split_once('%') {
            self.text(before);
            let (flags, after) = after.split_at(
                after.find(|it: char| !"-+ 0123456789".contains(it)).unwrap_or(after.len()),
            );
            let kind;
            (kind, rest) = after.split_at(after.ceil_char_boundary(1));
            if kind == "%" {
                self.text(kind);
                continue;
            }
            let Some(value) = values.next() else {
                return Some(self.fault("TypeError: not enough arguments for format string"));
            };
            let width = flags.trim_start_matches(['-', '+', ' ', '0']);
            let has = |flag| flags[..flags.len() - width.len()].contains(flag);
            let (align, sign) = (
                if has('-') { "<" } else { "" },
                if has('+') {
                    "+"
                } else if has(' ') {
                    " "
                } else {
                    ""
                },
            );
            let zero = if has('0') && !has('-') { "0" } else { "" };
            let (conversion, spec) = match kind {
                "s" | "r" if width.is_empty() => {
                    (Some(if kind == "s" { "str" } else { "repr" }), String::new())
                }
                "s" | "r" => (
                    Some(if kind == "s" { "str" } else { "repr" }),
                    format!("{}{width}", if has('-') { "<" } else { ">" }),
                ),
                "d" | "i" if flags.is_empty() && value.ty == Type::Int => (None, String::new()),
                "d" | "i" | "x" | "X" | "o" => {
                    (None, format!("{align}{sign}{zero}{width}{}", kind.replace('i', "d")))
                }
                "." | "f" | "e" | "g" => return Some(self.refuse_float()),
                _ => return Some(self.refuse(format!("the format `%{kind}` is not supported"))),
            };
            let ty = self.copy_of(value);
            self.field(ty, conversion, &spec);
        }
        if values.next().is_some() {
            return Some(
                self.fault("TypeError: not all arguments converted during string formatting"),
            );
        }
        self.text(rest);
        let ty = self.concatenate(depth);
        self.slide_to(base);
        Some(ty)
    }

    /// Formats the value on top.
    fn field(&mut self, ty: Type<'a>, conversion: Option<&'static str>, spec: &str) {
        let ty = match conversion.or(spec.is_empty().then_some("str")) {
            Some(function) => self.call_support(function, [ty]),
            None => ty,
        };
        if !spec.is_empty() {
            self.check_spec(spec);
            let spec = self.text(spec);
            self.call_support("format", [ty, spec]);
        }
    }

    fn check_spec(&mut self, spec: &str) {
        let after_fill = spec.rsplit(['<', '>', '^', '=']).next().unwrap_or(spec);
        if after_fill.contains(['.', 'f', 'F', 'e', 'E', 'g', 'G', '%']) {
            self.refuse_float();
        }
    }

    /// Joins the strings above `depth`.
    fn concatenate(&mut self, depth: usize) -> Type<'a> {
        let parts = vec![Type::Str; self.frame.depth.saturating_sub(depth)];
        match parts.len() {
            0 => self.text(""),
            1 => Type::Str,
            _ => {
                self.pack(&parts);
                self.call_support("_concatenate", [Type::Row(Type::Str.into())])
            }
        }
    }
}
