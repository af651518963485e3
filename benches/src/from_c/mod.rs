//! Programs in the shape that compilers from C give. A program in a small C is generated, and then
//! both compiled to assembly and evaluated, which says what it must print.

mod tree;

mod runtime;

mod compile;
mod evaluate;
mod generate;

use std::io::{self, Write};

use crate::output::Output;

/// Gives about 27,000 instructions.
pub(crate) const FEW_FUNCTIONS: usize = 24;
/// Gives about 6.5 MB of program text.
pub(crate) const MANY_FUNCTIONS: usize = 800;

pub(crate) fn assembly<const FUNCTIONS: usize>(rounds: i64) -> String {
    compile::assembly(&generate::program(FUNCTIONS, rounds as u32))
}

pub(crate) fn plain<const FUNCTIONS: usize>(
    rounds: i64,
    _: &[u8],
    output: &mut Output<'_>,
) -> io::Result<()> {
    output.write_all(&evaluate::output(&generate::program(FUNCTIONS, rounds as u32)))
}
