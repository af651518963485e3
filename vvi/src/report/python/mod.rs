//! Python's values and variables, read from the memory of a program that was compiled from it.
//!
//! The compiler says what is where in the names of labels, since debug data keeps those. Nothing in
//! them is trusted: what cannot be read is shown as `?`.

mod description;
mod message;
mod text;
mod value;
mod variables;

pub(super) use self::message::with_values;
pub(crate) use self::value::Value;
pub(crate) use self::variables::{Variable, Variables};
