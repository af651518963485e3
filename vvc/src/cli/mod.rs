//! What the command-line tools share. It is not part of the stable interface.

mod arguments;
mod driver;
mod files;
mod generate;
mod input_form;
mod signals;
mod streams;

pub use arguments::Arguments;
pub use driver::run;
pub use files::{FileError, check_report_path, read_input, write_atomically};
pub use generate::Generate;
pub use input_form::InputForm;
pub(crate) use streams::tell_styled;
pub use streams::{stderr, stdin, stdout, tell};

pub use crate::suggest::nearest;
