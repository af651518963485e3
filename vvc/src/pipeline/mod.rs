//! The stages tied together: what a tool can ask of the compiler.

pub(crate) mod attempt;
pub(crate) mod compile;
mod detect;
pub(crate) mod load;
pub(crate) mod misnamed;
pub(crate) mod tasks;
