//! IR becomes instructions.
//!
//! A value that is used once is worked out where it is used. Any other stays on the stack where it
//! was made, and is read with `copy`, so recursion needs no frames. Whitespace cannot write below
//! the top of its stack, so of a block's parameters only one is kept there, and the others in words
//! of the heap, called slots.

mod code;
mod emit;
mod memory;
mod plan;
mod program;
mod slots;

pub(crate) use self::program::assemble;
