//! The compiler for VVhitespace and Whitespace: notation, assembly and literate Markdown in,
//! program text or a runnable [`vv_isa::Program`] out.
//!
//! ```
//! use std::path::Path;
//!
//! let options = vvc::Options::default();
//! let compiled = vvc::compile(Path::new("one.wsa"), b"putn 1 halt", &options)?;
//! assert_eq!(compiled.text(), b"   \t\n\t\n \t\n\n\n");
//! assert_eq!(compiled.into_program().locate(2).unwrap(), "one.wsa:1:8");
//!
//! let errors = vvc::compile(Path::new("two.vva"), b"call printf", &options).unwrap_err();
//! assert!(errors.to_string().contains("#include <stdio.pvvs>"));
//! # Ok::<(), vvc::Diagnostics>(())
//! ```

#![forbid(unsafe_code)]

mod assembly;
mod check;
#[doc(hidden)]
pub mod cli;
mod compile;
mod diagnostics;
mod draft;
mod encoding;
mod expression;
mod findings;
mod form;
mod format;
#[doc(hidden)]
pub mod internals;
mod limits;
mod link;
mod listing;
mod literal;
mod markdown;
mod notation;
mod note;
mod options;
mod preprocess;
mod print;
mod scan;
mod source;
mod source_map;
mod suggest;

pub use compile::{Compiled, compile};
pub use diagnostics::Diagnostics;
pub use form::is_source;
pub use markdown::{Example, examples};
pub use options::Options;
