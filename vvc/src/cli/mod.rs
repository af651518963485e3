//! What the command-line tools share. It is not part of the stable interface.

mod files;
mod generate;
mod signals;

pub use files::{FileError, read_input, write_atomically};
pub use generate::Generate;

pub use crate::suggest::nearest;
