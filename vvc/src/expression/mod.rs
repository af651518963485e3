//! Literals and constant expressions, which `#if` and the parsers read alike.

mod arithmetic;
pub(crate) mod cursor;
pub(crate) mod literal;

pub(crate) use self::arithmetic::{Expression, Term};
