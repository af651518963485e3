//! The uses of floats that are really integers.

use dashu_int::IBig;
use ruff_python_ast::{Expr, ExprBinOp, Number, Operator};
use vv_isa::Opcode::Add;

use super::Lowering;
use crate::code::INFINITY;
use crate::types::Type;

pub(super) const NO_FLOATS: &str = "floats are not supported";

impl<'a> Lowering<'a, '_> {
    pub(super) fn refuse_float(&mut self) -> Type<'a> {
        self.refuse_with(NO_FLOATS, "`//` divides integers, and `int`, `floor` or `ceil` of `a / b` or of a square root compiles")
    }

    /// Templates set `EPS = 1e-9` and never read it, so it is refused only where it is read.
    pub(super) fn unused_float(&mut self, value: &'a Expr) -> Option<Type<'a>> {
        let is_math = |it: &Expr| it.as_name_expr().is_some_and(|it| it.id.as_str() == "math");
        let is_named = value
            .as_attribute_expr()
            .is_some_and(|it| is_math(&it.value) && matches!(it.attr.as_str(), "pi" | "e"));
        (is_named || float_constant(value).is_some())
            .then(|| self.placeholder(Type::Refused(NO_FLOATS.into())))
    }

    /// `float("inf")`
    pub(super) fn infinity(&mut self, argument: &'a Expr) -> Option<Type<'a>> {
        let text = argument.as_string_literal_expr()?.value.to_str().trim().to_lowercase();
        matches!(text.strip_prefix(['-', '+']).unwrap_or(&text), "inf" | "infinity").then(|| {
            self.push(if text.starts_with('-') { -INFINITY } else { INFINITY });
            Type::Extended
        })
    }

    /// `int`, `floor` or `ceil` of a quotient, a square root or a literal.
    pub(super) fn rounded(&mut self, function: &str, argument: &'a Expr) -> Option<Type<'a>> {
        let mode = match function {
            "int" | "trunc" => 0,
            "floor" => 1,
            "ceil" => 2,
            _ => return None,
        };
        if let Some(value) = float_constant(argument) {
            self.push(IBig::try_from([f64::trunc, f64::floor, f64::ceil][mode](value)).ok()?);
            return Some(Type::Int);
        }
        match argument {
            Expr::BinOp(ExprBinOp { left, op: Operator::Div, right, .. }) => {
                let types = [self.integer(left), self.integer(right), self.mode(mode)];
                Some(self.call_support("_round_ratio", types))
            }
            Expr::BinOp(ExprBinOp { left, op: Operator::Add, right, .. })
                if right.is_number_literal_expr() && !is_float(right) =>
            {
                let ty = self.root(left, mode)?;
                self.expression(right);
                self.plain(&[Add]);
                Some(ty)
            }
            _ => self.root(argument, mode),
        }
    }

    fn root(&mut self, expression: &'a Expr, mode: usize) -> Option<Type<'a>> {
        let radicand = match expression {
            Expr::BinOp(it) if it.op == Operator::Pow && float_constant(&it.right) == Some(0.5) => {
                &*it.left
            }
            Expr::Call(it)
                if it.arguments.len() == 1 && self.builtin_named(&it.func)? == "sqrt" =>
            {
                it.arguments.args.first()?
            }
            _ => return None,
        };
        let types = [self.integer(radicand), self.mode(mode)];
        Some(self.call_support("_round_root", types))
    }

    fn integer(&mut self, expression: &'a Expr) -> Type<'a> {
        if let Some(whole) = float_constant(expression)
            .filter(|it| it.fract() == 0.0)
            .and_then(|it| IBig::try_from(it).ok())
        {
            self.push(whole);
            return Type::Int;
        }
        let ty = self.operand(expression);
        match self.number_side(ty) {
            ty if ty.is_plain() || ty == Type::Unknown => ty,
            _ => self.refuse_float(),
        }
    }

    fn mode(&mut self, mode: usize) -> Type<'a> {
        self.push(mode);
        Type::Int
    }
}

fn is_float(expression: &Expr) -> bool {
    expression.as_number_literal_expr().is_some_and(|it| it.value.is_float())
}

/// The value of arithmetic on literals that gives a float, as CPython rounds it.
fn float_constant(expression: &Expr) -> Option<f64> {
    /// Also says whether it is a float. An int must be one that a float holds exactly.
    fn value(expression: &Expr, depth: usize) -> Option<(f64, bool)> {
        let (number, is_float) = match expression {
            Expr::NumberLiteral(it) if let Number::Float(number) = it.value => (number, true),
            Expr::NumberLiteral(it) => (it.value.as_int()?.as_u64()? as f64, false),
            Expr::UnaryOp(it) if it.op.is_u_sub() => {
                value(&it.operand, depth.checked_sub(1)?).map(|(it, is_float)| (-it, is_float))?
            }
            Expr::BinOp(it) => {
                let (a, b) =
                    (value(&it.left, depth.checked_sub(1)?)?, value(&it.right, depth - 1)?);
                match it.op {
                    Operator::Add => (a.0 + b.0, a.1 || b.1),
                    Operator::Sub => (a.0 - b.0, a.1 || b.1),
                    Operator::Mult => (a.0 * b.0, a.1 || b.1),
                    Operator::Div => (a.0 / b.0, true),
                    Operator::Pow if !b.1 && b.0 < 0.0 => (a.0.powf(b.0), true),
                    _ => return None,
                }
            }
            _ => return None,
        };
        (number.is_finite() && (is_float || number.abs() < (1u64 << 53) as f64))
            .then_some((number, is_float))
    }
    value(expression, 8).filter(|it| it.1).map(|it| it.0)
}
