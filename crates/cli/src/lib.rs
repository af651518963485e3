//! What the command-line tools share. It is not part of the stable interface.

mod arguments;
mod attributes;
mod driver;
mod files;
mod generate;
mod input_form;
mod mistaken;
mod paths;
mod replace;
mod signals;
mod streams;
mod synopsis;
mod usage;

pub use arguments::Arguments;
pub use driver::run;
pub use files::{FileError, check_report_path, read_input, write_atomically};
pub use generate::Generate;
pub use input_form::InputForm;
pub(crate) use streams::tell_styled;
pub use streams::{stderr, stdin, stdout, tell};
pub use usage::{parse_arguments, print_usage};

pub use vv_isa::nearest;
