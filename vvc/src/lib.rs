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

// In the order that data passes them. Each imports only from those above it.
mod source;

mod report;

mod expression;

mod preprocess;

mod syntax;

mod link;

mod check;

mod retarget;

mod shrink;

mod print;

mod pipeline;

mod analysis;

mod host;

pub use host::compile;
pub use pipeline::compile::Compiled;
pub use preprocess::markdown::{Example, examples};
pub use report::render::Diagnostics;
pub use source::form::is_source;
pub use source::options::Options;

/// What the commands, the tests and the fuzzers need besides. It is not part of the stable interface.
#[doc(hidden)]
pub mod internals {
    pub use crate::analysis::completions::Completion;
    pub use crate::analysis::names::{Occurrence, Symbol};
    pub use crate::analysis::problems::{Fix, Problem};
    pub use crate::analysis::{Analysis, Location, Measure, Position};
    pub use crate::check::Scrutiny;
    pub use crate::host::{Disk, check, format};
    pub use crate::pipeline::compile::compile_with;
    pub use crate::pipeline::load::{Loaded, form_of, load};
    pub use crate::pipeline::misnamed::as_notation::confirm_notation;
    pub use crate::pipeline::tasks::{
        Preprocessed, disassemble, first_difference, format_programs, has_blocks, preprocess_only,
        print_annotated, print_compiled, print_letters, print_stage, print_text, programs,
        requirements,
    };
    pub use crate::print::hiding::{hide, reveal};
    pub use crate::shrink::shrink;
    pub use crate::source::assembler::Assembler;
    pub use crate::source::files::Files;
    pub use crate::source::form::{Form, Syntax};
    pub use crate::source::input::Input;
    pub use crate::source::options::Purpose;
    pub use crate::syntax::assembly::symbols::Variable;
}
