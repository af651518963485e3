//! Common expressions that have a shorter or quicker meaning as a whole than part by part.
//!
//! A name may be bound to anything, so most of these only pass the parts to a function of the
//! run-time support, which takes the short way if they are what they look like.

use dashu_int::IBig;
use ruff_python_ast::{Expr, ExprBinOp, ExprCall, ExprListComp, Operator, UnaryOp};

use super::builder::Lowering;
use super::classes::last_name;
use crate::flow::constant::{Constant, literal};
use crate::graph::Value;

/// The arguments of a call that has so many plain ones, and no others.
fn plain<const N: usize>(call: &ExprCall) -> Option<&[Expr; N]> {
    let is_plain = call.arguments.keywords.is_empty()
        && !call.arguments.args.iter().any(Expr::is_starred_expr);
    (&*call.arguments.args).try_into().ok().filter(|_| is_plain)
}

/// The receiver of `receiver.method()`.
fn receiver_of<'e>(expression: &'e Expr, methods: &[&str]) -> Option<&'e Expr> {
    let call = expression.as_call_expr().filter(|it| it.arguments.is_empty())?;
    call.func.as_attribute_expr().filter(|it| methods.contains(&&*it.attr)).map(|it| &*it.value)
}

/// The `reader` of `reader()` or `reader().strip()`, if it is named like one that reads a line.
fn line_reader(expression: &Expr) -> Option<&Expr> {
    let line = receiver_of(expression, &["strip", "rstrip"]).unwrap_or(expression);
    let reader = &*line.as_call_expr().filter(|it| it.arguments.is_empty())?.func;
    matches!(last_name(reader)?, "input" | "readline").then_some(reader)
}

/// Whether it is `reader()` with nothing after it.
fn is_bare(expression: &Expr) -> bool {
    receiver_of(expression, &["strip", "rstrip"]).is_none()
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn call_idiom(
        &mut self,
        call: &'a ExprCall,
        builtin: Option<&str>,
    ) -> Option<Value> {
        if builtin == Some("print") {
            return self.print(&call.arguments);
        } else if let Some(pieces) = self.format_call(call) {
            return Some(self.concatenate(pieces));
        }
        if let Some([function, words]) = plain(call).filter(|_| builtin == Some("map")) {
            return self
                .builtin_name(function)
                .filter(|&it| it == "int")
                .and_then(|_| self.integers_for_later(words));
        }
        let [argument] = plain(call)?;
        match (builtin, literal(argument)) {
            (Some("len"), _) => {
                let sized = self.used_at_once(argument);
                Some(self.support("len", &[sized]))
            }
            // Only equal values must hash alike, and what `__hash__` returns is not seen.
            (Some("hash"), _)
                if self.program.scopes.all[self.scope].name.ends_with(".__hash__") =>
            {
                let value = self.expression(argument);
                Some(self.support("_hash", &[value]))
            }
            (Some("int"), Some(Constant::Float(it))) => {
                Some(self.int(IBig::try_from(it.trunc()).ok()?))
            }
            (Some("float"), Some(Constant::Str(it))) => {
                let text = it.text().to_ascii_lowercase();
                let is_special =
                    ["inf", "infinity", "nan"].contains(&text.trim_start_matches(['+', '-']));
                Some(self.constant(Constant::Float(text.parse().ok().filter(|_| is_special)?)))
            }
            (Some("int"), _) if line_reader(argument).is_some() => {
                self.with_reader("_integer_line", argument)
            }
            _ if self.is_users()
                && matches!(last_name(&call.func)?, "int" | "floor" | "ceil" | "trunc") =>
            {
                self.rounding(&call.func, argument)
            }
            _ => None,
        }
    }

    /// `int(a / b)` and `int(n ** 0.5)` need no float.
    fn rounding(&mut self, function: &'a Expr, argument: &'a Expr) -> Option<Value> {
        let (support, parts): (_, Vec<&Expr>) = match argument {
            Expr::BinOp(it) if it.op == Operator::Div => {
                ("_rounded_ratio", vec![&it.left, &it.right])
            }
            Expr::BinOp(it)
                if it.op == Operator::Pow && literal(&it.right) == Some(Constant::Float(0.5)) =>
            {
                ("_rounded_half_power", vec![&it.left])
            }
            Expr::Call(it) if last_name(&it.func) == Some("sqrt") => {
                ("_rounded_root", vec![&it.func, &plain::<1>(it)?[0]])
            }
            _ => return None,
        };
        let args: Vec<_> =
            [function].into_iter().chain(parts).map(|it| self.expression(it)).collect();
        Some(self.support(support, &args))
    }

    fn with_reader(&mut self, support: &str, line: &'a Expr) -> Option<Value> {
        let reader = self.expression(line_reader(line)?);
        let is_stripped = self.constant(Constant::Bool(!is_bare(line)));
        Some(self.support(support, &[reader, is_stripped]))
    }

    /// An iterator over the numbers of `reader().split()`, which must be used up at once.
    fn integers_of(&mut self, words: &'a Expr) -> Option<Value> {
        self.with_reader("_integers_on_line", receiver_of(words, &["split"])?)
    }

    /// The same, or those of `reader.read().split()`, which are read now and may be taken at any time.
    fn integers_for_later(&mut self, words: &'a Expr) -> Option<Value> {
        let text = receiver_of(words, &["split"])?;
        let reader = text.as_call_expr().filter(|it| it.arguments.is_empty()).map(|it| &*it.func);
        match reader.filter(|it| last_name(it) == Some("read")) {
            Some(reader) => {
                let reader = self.expression(reader);
                Some(self.support("_all_integers", &[reader]))
            }
            None => self.with_reader("_integers_for_later", text),
        }
    }

    /// An iterable that will be run through before anything else happens.
    pub(super) fn consumed_at_once(&mut self, iterable: &'a Expr) -> Value {
        let call = iterable.as_call_expr().filter(|it| self.builtin_name(&it.func) == Some("map"));
        let words = match (call.and_then(plain), iterable) {
            (Some([function, words]), _) => {
                Some(words).filter(|_| self.builtin_name(function) == Some("int"))
            }
            (None, Expr::Generator(it)) => self.converted_words(&it.elt, &it.generators),
            _ => None,
        };
        let quick = words.and_then(|it| self.at(iterable, |this| this.integers_of(it)));
        quick.unwrap_or_else(|| self.expression(iterable))
    }

    /// The same, where even a list would be dropped straight away.
    pub(super) fn unpacked_at_once(&mut self, iterable: &'a Expr) -> Value {
        let call = iterable
            .as_call_expr()
            .filter(|it| matches!(self.builtin_name(&it.func), Some("list" | "tuple")));
        let is_reading = |it: &Expr| {
            let words = it
                .as_call_expr()
                .and_then(plain::<2>)
                .and_then(|it| receiver_of(&it[1], &["split"]));
            words.and_then(line_reader).is_some()
        };
        let words = iterable
            .as_list_comp_expr()
            .and_then(|it| self.converted_words(&it.elt, &it.generators));
        match call.and_then(plain) {
            Some([inner]) if is_reading(inner) => self.consumed_at_once(inner),
            _ if let Some(numbers) = words.and_then(|it| self.integers_of(it)) => numbers,
            _ => self.consumed_at_once(iterable),
        }
    }

    /// The `words` of `int(x) for x in words`.
    fn converted_words(
        &self,
        item: &Expr,
        clauses: &'a [ruff_python_ast::Comprehension],
    ) -> Option<&'a Expr> {
        let ([clause], call) = (clauses, item.as_call_expr()?) else { return None };
        let [word] = plain(call)?;
        let name = &word.as_name_expr()?.id;
        let is_plain =
            clause.ifs.is_empty() && clause.target.as_name_expr()?.id == *name && name != "int";
        (is_plain && self.builtin_name(&call.func) == Some("int")).then_some(&clause.iter)
    }

    pub(super) fn comprehension_idiom(
        &mut self,
        node: &'a Expr,
        tree: &'a ExprListComp,
    ) -> Option<Value> {
        let words = self.converted_words(&tree.elt, &tree.generators)?;
        let numbers = self.at(node, |this| this.integers_of(words))?;
        Some(self.support("list", &[numbers]))
    }

    pub(super) fn binary_idiom(&mut self, operation: &'a ExprBinOp) -> Option<Value> {
        if let Some(pieces) = self.percent_format(operation) {
            return Some(self.concatenate(pieces));
        } else if operation.op == Operator::Pow
            && literal(&operation.right) == Some(Constant::Float(0.5))
        {
            let base = self.expression(&operation.left);
            return Some(self.support("_raised_to_half", &[base]));
        }
        let name = operation.left.as_name_expr()?;
        let negated = operation.right.as_unary_op_expr().filter(|it| it.op == UnaryOp::USub)?;
        (operation.op == Operator::BitAnd && negated.operand.as_name_expr()?.id == name.id).then(
            || {
                let operand = self.expression(&operation.left);
                self.support("_and_with_negation", &[operand])
            },
        )
    }
}
