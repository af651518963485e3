//! Runs each instance's graph on types in place of values.
//!
//! A method that gives `None` has found that control does not go on: the code raises, or is refused,
//! or waits for a type that nothing has given yet.

mod arguments;
mod attributes;
mod calls;
mod classes;
mod intrinsics;
mod memory;
mod nodes;
mod operators;
mod questions;
mod raising;
mod walk;

use self::nodes::Inference;
use super::facts::Facts;
use crate::flow::Program;
use crate::output::{Place, Problem};

/// What later stages call on their own, with how many ints each takes: the allocators, and what
/// gives the table of one-character strings.
const HELPERS: [(&str, usize); 5] = [
    ("_allocate", 1),
    ("_allocate_sized", 2),
    ("_bump", 1),
    ("_bump_with_kind", 2),
    ("_all_characters", 0),
];

pub(crate) fn infer(program: &mut Program<'_>) -> Result<Facts, Problem> {
    let mut inference = Inference::new(program);
    for (name, arity) in HELPERS {
        inference.add_helper(name, arity);
    }
    inference.settle();
    if inference.has_too_many_instances() {
        let help = "does a function call itself with a value that nests more deeply each time?";
        return Err(Problem::new(
            Place::default(),
            "the types of this program do not settle",
            help,
        ));
    }
    Ok(inference.facts)
}
