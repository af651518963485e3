//! Python in, Whitespace assembly out, each line with its place. It serves `vvc`, and is not a
//! stable interface.
//!
//! Every value is one word, and has a type that is known when compiling. Lists, strings and the
//! other built-ins are Python too, in `runtime/`, and are compiled with the program.

#![forbid(unsafe_code)]

// Each imports only from those above it.
mod runtime;

mod output;

mod sources;

mod scope;

mod types;

mod code;

mod facts;

mod lower;

mod link;

pub use self::output::{Line, Output, Place, Problem};
use self::sources::Sources;
pub use self::sources::runtime_file;

/// Compiles a program. With any error, the output has no lines.
pub fn compile(text: &str) -> Output {
    let trees = match sources::parse(text) {
        Ok(trees) => trees,
        Err(problem) => return Output { errors: vec![problem], ..Output::default() },
    };
    let (program, mut output) = lower::lower(&Sources::new(&trees));
    if output.errors.is_empty() {
        output.lines = link::link(program);
    }
    output
}
