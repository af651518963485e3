//! Constants, and arithmetic on literals.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use ruff_python_ast::{Expr, Number, Operator, UnaryOp};

use crate::symbol::{Symbol, symbol};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Constant {
    None,
    Bool(bool),
    Int(IBig),
    Float(f64),
    Str(Symbol),
    /// A module of the run-time support, and a name in it.
    Item(Symbol, Symbol),
    Module(Symbol),
}

/// A larger result is shorter as the expression that makes it.
const MOST_FOLDED_BITS: usize = 256;
/// Keeps the look at each level of a long sum from going all the way down.
const DEEPEST_FOLD: usize = 8;

/// The value of a literal, or of arithmetic on literals that cannot raise.
pub(super) fn literal(expression: &Expr) -> Option<Constant> {
    fold(expression, DEEPEST_FOLD)
}

fn fold(expression: &Expr, depth: usize) -> Option<Constant> {
    let part = |it| fold(it, depth.checked_sub(1)?);
    Some(match expression {
        Expr::NoneLiteral(_) => Constant::None,
        Expr::BooleanLiteral(it) => Constant::Bool(it.value),
        Expr::StringLiteral(it) => Constant::Str(symbol(it.value.to_str())),
        Expr::NumberLiteral(it) => match &it.value {
            Number::Int(it) => Constant::Int(integer(&it.to_string())?),
            Number::Float(it) => Constant::Float(*it),
            Number::Complex { .. } => return None,
        },
        Expr::UnaryOp(it) => match (it.op, part(&it.operand)?) {
            (UnaryOp::USub, Constant::Int(n)) => Constant::Int(-n),
            (UnaryOp::USub, Constant::Float(x)) => Constant::Float(-x),
            _ => return None,
        },
        Expr::BinOp(it) => match (part(&it.left)?, part(&it.right)?) {
            (Constant::Int(a), Constant::Int(b)) if it.op != Operator::Div => {
                Constant::Int(fold_integers(it.op, a, b)?)
            }
            (a, b) => Constant::Float(fold_floats(it.op, exact_float(&a)?, exact_float(&b)?)?),
        },
        _ => return None,
    })
}

fn integer(text: &str) -> Option<IBig> {
    Some(IBig::from_str_with_radix_prefix(&text.replace('_', "").to_ascii_lowercase()).ok()?.0)
}

pub(crate) fn fold_integers(operator: Operator, a: IBig, b: IBig) -> Option<IBig> {
    let count = usize::try_from(&b).ok().filter(|&it| it <= MOST_FOLDED_BITS);
    let bits = |it: &IBig| it.unsigned_abs().bit_len();
    let floor_mod = || (b != IBig::ZERO).then(|| (&a % &b + &b) % &b);
    let result = match operator {
        _ if bits(&a).max(bits(&b)) > MOST_FOLDED_BITS => return None,
        Operator::Add => a + b,
        Operator::Sub => a - b,
        Operator::Mult => a * b,
        Operator::Mod => floor_mod()?,
        Operator::FloorDiv => (&a - floor_mod()?) / b,
        Operator::Pow => a.pow(count?),
        Operator::LShift => a << count?,
        Operator::RShift => a >> count?,
        Operator::BitAnd => a & b,
        Operator::BitOr => a | b,
        Operator::BitXor => a ^ b,
        Operator::Div | Operator::MatMult => return None,
    };
    (bits(&result) <= MOST_FOLDED_BITS).then_some(result)
}

fn exact_float(constant: &Constant) -> Option<f64> {
    match constant {
        Constant::Float(it) => Some(*it),
        Constant::Int(it) => {
            i64::try_from(it).ok().filter(|it| it.unsigned_abs() <= 1 << 53).map(|it| it as f64)
        }
        _ => None,
    }
}

/// Only the operators that every processor rounds alike.
fn fold_floats(operator: Operator, a: f64, b: f64) -> Option<f64> {
    match operator {
        Operator::Add => Some(a + b),
        Operator::Sub => Some(a - b),
        Operator::Mult => Some(a * b),
        Operator::Div if b != 0.0 => Some(a / b),
        _ => None,
    }
}
