//! F-strings, `format` and `%` on a literal, and `print`. All make a list of pieces, which `print`
//! writes one by one, and the others join.

use ruff_python_ast::{
    Arguments, ConversionFlag, Expr, ExprBinOp, ExprCall, FStringPart, InterpolatedStringElement,
    Operator,
};

use super::builder::Lowering;
use crate::flow::op::Op;
use crate::graph::Value;

#[derive(Clone)]
pub(super) enum Piece {
    Text(String),
    /// A str, or an int, which is printed without becoming one.
    Value(Value),
}

/// A field of a `%` template.
struct Percent<'t> {
    flags: &'t str,
    width: usize,
    precision: isize,
    kind: char,
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn formatted(&mut self, expression: &'a Expr) -> Value {
        let pieces = self.pieces(expression).unwrap_or_default();
        self.concatenate(pieces)
    }

    fn pieces(&mut self, expression: &'a Expr) -> Option<Vec<Piece>> {
        self.at(expression, |this| match expression {
            Expr::StringLiteral(it) => Some(vec![Piece::Text(it.value.to_str().into())]),
            Expr::Call(it) => this.format_call(it),
            Expr::BinOp(it) => this.percent_format(it),
            Expr::FString(it) => {
                let each = it.value.iter().flat_map(|part| match part {
                    FStringPart::Literal(it) => vec![Piece::Text(it.value.to_string())],
                    FStringPart::FString(it) => this.elements(&it.elements),
                });
                Some(each.collect())
            }
            _ => None,
        })
    }

    pub(super) fn concatenate(&mut self, pieces: Vec<Piece>) -> Value {
        let pieces =
            pieces.into_iter().filter(|it| !matches!(it, Piece::Text(text) if text.is_empty()));
        let text = |piece| match piece {
            Piece::Text(text) => self.text(&text),
            Piece::Value(value) => self.support("_shown", &[value]),
        };
        match &pieces.map(text).collect::<Vec<_>>()[..] {
            [] => self.text(""),
            [only] => *only,
            pair @ [_, _] => self.emit(Op::Binary(Operator::Add), pair),
            texts => {
                let texts = self.emit(Op::Buffer, texts);
                self.support("_concatenate", &[texts])
            }
        }
    }

    fn elements(&mut self, elements: &'a [InterpolatedStringElement]) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for element in elements {
            let field = match element {
                InterpolatedStringElement::Interpolation(field) => field,
                InterpolatedStringElement::Literal(it) => {
                    pieces.push(Piece::Text(it.value.to_string()));
                    continue;
                }
            };
            pieces.extend(field.debug_text.as_ref().map(|it| Piece::Text(it.as_str().into())));
            let conversion = match field.conversion {
                ConversionFlag::None
                    if field.debug_text.is_some() && field.format_spec.is_none() =>
                {
                    Some('r')
                }
                other => other.to_char(),
            };
            let value = self.expression(&field.expression);
            let value = self.converted(value, conversion);
            let spec = field.format_spec.as_ref().map(|it| self.elements(&it.elements));
            pieces.push(self.field(value, spec.unwrap_or_default()));
        }
        pieces
    }

    fn converted(&mut self, value: Value, conversion: Option<char>) -> Value {
        match conversion {
            Some('r') => self.support("repr", &[value]),
            Some('a') => self.support("ascii", &[value]),
            Some(_) => self.support("_shown", &[value]),
            None => value,
        }
    }

    /// Each way of formatting brings in only what its specification needs.
    fn field(&mut self, value: Value, spec: Vec<Piece>) -> Piece {
        let whole = match &spec[..] {
            [] => "",
            [Piece::Text(text)] => text,
            _ => "?",
        };
        let digits =
            whole.strip_prefix('.').and_then(|it| it.strip_suffix('f')?.parse::<u16>().ok());
        let is_plain = matches!(spec.last(), Some(Piece::Text(it)) if !it.ends_with(['e', 'E', 'f', 'F', 'g', 'G', '%']));
        Piece::Value(if whole.is_empty() {
            self.support("_printable", &[value])
        } else if let Some(digits) = digits {
            let digits = self.int(digits);
            self.support("_fixed", &[value, digits])
        } else {
            let spec = self.concatenate(spec);
            self.support(if is_plain { "_format_plain" } else { "format" }, &[value, spec])
        })
    }

    /// `"...".format(...)`, where each field plainly names one of the arguments.
    pub(super) fn format_call(&mut self, call: &'a ExprCall) -> Option<Vec<Piece>> {
        let method = call.func.as_attribute_expr().filter(|it| &it.attr == "format")?;
        let mut rest = method.value.as_string_literal_expr()?.value.to_str();
        let Arguments { args, keywords, .. } = &call.arguments;
        if args.iter().any(Expr::is_starred_expr) || keywords.iter().any(|it| it.arg.is_none()) {
            return None;
        }
        let (mut parts, mut automatic, mut is_numbered) = (Vec::new(), 0, false);
        while let Some(at) = rest.find(['{', '}']) {
            let (brace, after) = rest[at..].split_at(1);
            if let Some(after) = after.strip_prefix(brace) {
                parts.push((&rest[..=at], None));
                rest = after;
                continue;
            }
            let (field, after) =
                after.split_once('}').filter(|it| brace == "{" && !it.0.contains('{'))?;
            let (name, spec) = field.split_once(':').unwrap_or((field, ""));
            let (name, conversion) = match name.split_once('!') {
                Some((name, it @ ("r" | "s" | "a"))) => (name, it.chars().next()),
                _ => (name, None),
            };
            let mut path = name.split('.');
            let name = path.next()?;
            let is_attribute = |it: &str| !it.is_empty() && !it.contains('[');
            let attributes = Some(path.collect::<Vec<_>>())
                .filter(|all| all.iter().copied().all(is_attribute))?;
            let index = if name.is_empty() {
                automatic += 1;
                Some(automatic - 1).filter(|&it| it < args.len())?
            } else if name.bytes().all(|it| it.is_ascii_digit()) {
                is_numbered = true;
                name.parse().ok().filter(|&it| it < args.len())?
            } else {
                args.len() + keywords.iter().position(|it| it.arg.as_deref() == Some(name))?
            };
            parts.push((&rest[..at], Some((index, attributes, conversion, spec))));
            rest = after;
        }
        if is_numbered && automatic > 0 {
            return None;
        }
        let values: Vec<_> = args
            .iter()
            .chain(keywords.iter().map(|it| &it.value))
            .map(|it| self.expression(it))
            .collect();
        let mut pieces = Vec::new();
        for (text, field) in parts.into_iter().chain([(rest, None)]) {
            pieces.push(Piece::Text(text.into()));
            if let Some((index, attributes, conversion, spec)) = field {
                let value = attributes.into_iter().fold(values[index], |object, name| {
                    let name = self.text(name);
                    self.support("getattr", &[object, name])
                });
                let value = self.converted(value, conversion);
                pieces.push(self.field(value, vec![Piece::Text(spec.into())]));
            }
        }
        Some(pieces)
    }

    /// `"..." % values`, where no field has a name or a `*`.
    pub(super) fn percent_format(&mut self, operation: &'a ExprBinOp) -> Option<Vec<Piece>> {
        let template =
            operation.left.as_string_literal_expr().filter(|_| operation.op == Operator::Mod)?;
        let parts = percent_parts(template.value.to_str())?;
        let count = parts.iter().filter(|it| it.1.is_some()).count();
        let (values, wanted) = (self.expression(&operation.right), self.int(count));
        let values = self.support("_percent_values", &[values, wanted]);
        let (mut pieces, mut next) = (Vec::new(), 0);
        for (text, field) in parts {
            pieces.push(Piece::Text(text.into()));
            let Some(Percent { flags, width, precision, kind }) = field else { continue };
            let index = self.int(next);
            let value = self.subscript("get", values, &[index], None);
            next += 1;
            pieces.push(Piece::Value(match (flags, width, precision, kind) {
                ("", 0, -1, 's') => self.support("_str_or_int", &[value]),
                ("", 0, -1, 'd' | 'i') => self.support("_percent_integer", &[value]),
                _ => {
                    let args = [
                        value,
                        self.text(flags),
                        self.int(width),
                        self.int(precision),
                        self.text(&kind.to_string()),
                    ];
                    self.support("_percent_field", &args)
                }
            }));
        }
        Some(pieces)
    }

    pub(super) fn print(&mut self, arguments: &'a Arguments) -> Option<Value> {
        let is_known = |it: &ruff_python_ast::Keyword| {
            matches!(it.arg.as_deref(), Some("sep" | "end" | "flush"))
        };
        let is_spread = arguments.args.iter().any(Expr::is_starred_expr);
        if !arguments.keywords.iter().all(is_known) {
            return None;
        } else if let ([only @ Expr::If(_)], []) = (&*arguments.args, &*arguments.keywords) {
            return Some(self.print_arms(only));
        }
        let (mut groups, mut spread) = (Vec::new(), None);
        match &*arguments.args {
            [Expr::Starred(only)] => spread = Some(self.consumed_at_once(&only.value)),
            all if is_spread => spread = Some(self.tuple(all)),
            all => groups.extend(all.iter().map(|it| self.printed(it))),
        }
        let (mut separator, mut end) = (Piece::Text(" ".into()), Piece::Text("\n".into()));
        for keyword in &arguments.keywords {
            let (option, usual) = match keyword.arg.as_deref() {
                Some("sep") => (&mut separator, " "),
                Some("end") => (&mut end, "\n"),
                _ => {
                    self.expression(&keyword.value);
                    continue;
                }
            };
            *option = match &keyword.value {
                Expr::StringLiteral(it) => Piece::Text(it.value.to_str().into()),
                other => {
                    let args = [self.expression(other), self.text(usual)];
                    Piece::Value(self.support("_print_option", &args))
                }
            };
        }
        if let Some(items) = spread {
            let separator = self.concatenate(vec![separator.clone()]);
            self.support("_write_all", &[items, separator]);
        }
        self.write_pieces(groups.join(&separator).into_iter().chain([end]));
        Some(self.none())
    }

    /// A literal in an arm is printed from there, and never becomes a string.
    fn print_arms(&mut self, expression: &'a Expr) -> Value {
        if let Expr::If(it) = expression {
            return self.either(
                |this, yes, no| this.condition(&it.test, yes, no),
                |this, holds| this.print_arms(if holds { &it.body } else { &it.orelse }),
            );
        }
        let pieces = self.printed(expression);
        self.write_pieces(pieces.into_iter().chain([Piece::Text("\n".into())]));
        self.none()
    }

    fn printed(&mut self, argument: &'a Expr) -> Vec<Piece> {
        self.pieces(argument).unwrap_or_else(|| vec![Piece::Value(self.expression(argument))])
    }

    fn write_pieces(&mut self, pieces: impl Iterator<Item = Piece>) {
        for piece in pieces {
            let value = match piece {
                Piece::Text(text) if text.is_empty() => continue,
                Piece::Text(text) => self.text(&text),
                Piece::Value(value) => value,
            };
            self.support("_write", &[value]);
        }
    }
}

/// Each field, with the text before it.
fn percent_parts(mut rest: &str) -> Option<Vec<(&str, Option<Percent<'_>>)>> {
    let mut parts = Vec::new();
    while let Some((before, after)) = rest.split_once('%') {
        if let Some(after) = after.strip_prefix('%') {
            parts.push((&rest[..=before.len()], None));
            rest = after;
            continue;
        }
        let (flags, after) = after.split_at(after.find(|it| !"-+ #0".contains(it))?);
        let (numbers, after) =
            after.split_at(after.find(|it: char| it != '.' && !it.is_ascii_digit())?);
        let number = |it: &str| if it.is_empty() { Some(0) } else { it.parse::<u16>().ok() };
        let (width, precision) = match numbers.split_once('.') {
            Some((width, precision)) => (number(width)?, number(precision)? as isize),
            None => (number(numbers)?, -1),
        };
        let kind = after.chars().next().filter(|&it| "sdirxXoeEfFgGc".contains(it))?;
        parts.push((before, Some(Percent { flags, width: width.into(), precision, kind })));
        rest = &after[1..];
    }
    parts.push((rest, None));
    Some(parts)
}
