//! Python's values and variables, read from the memory of a program that was compiled from it.
//!
//! The compiler says what is where in the names of labels, since debug data keeps those. Nothing in
//! them is trusted: what cannot be read is shown as `?`.

mod description;
mod message;
mod text;
mod value;
mod variables;

use vv_isa::Program;

pub(super) use self::message::with_values;
pub(crate) use self::value::Value;
pub(crate) use self::variables::{Variable, Variables};

/// Whether the program's source map says that it was compiled from Python.
pub(crate) fn is_python(program: &Program) -> bool {
    let is_python = |name: &str| name.to_ascii_lowercase().ends_with(".py");
    program.source_map().is_some_and(|map| map.files.iter().any(|it| is_python(&it.name)))
}

/// Without the `'2` that tells a function's second copy from its first.
pub(crate) fn plain_name(label: &str) -> &str {
    let copy = label.rsplit_once('\'').filter(|(_, number)| number.parse::<u32>().is_ok());
    copy.map_or(label, |(name, _)| name)
}
