//! Writes one function's instructions, with a model of what is on the stack.

mod blocks;
mod conditions;
mod operations;
mod stack;

pub(super) use self::operations::BOTTOM;
pub(super) use self::stack::{Emitter, Surroundings};
