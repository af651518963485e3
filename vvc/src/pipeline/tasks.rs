//! The command line's other work, without its files, for the property tests and the fuzzers. It is
//! not part of the stable interface.

use std::path::Path;

use vv_isa::{Dialect, Letters};

use crate::check::Scrutiny;
use crate::compile::compile_as;
use crate::form::{Form, Syntax};
use crate::{Compiled, Diagnostics, Options};

/// Program text as notation and as assembly, each with a file name that says which it is.
pub fn disassemble(text: &[u8], dialect: Dialect) -> [(&'static Path, String); 2] {
    let letters = Letters::from_text(text, dialect);
    let print = |syntax| crate::print::print(&letters, dialect, &[], syntax);
    let assembly = if dialect == Dialect::Vv { "printed.vva" } else { "printed.wsa" };
    [
        (Path::new("printed.pvvs"), print(Syntax::Notation)),
        (Path::new(assembly), print(Syntax::Assembly)),
    ]
}

/// Compiles with every check, as `--check` does.
pub fn check(path: &Path, bytes: &[u8]) -> Result<Compiled, Diagnostics> {
    compile_as(path, Form::of_source(path), bytes, &Options::default(), Scrutiny::Full)
}

/// The file as `--fmt` would leave it.
pub fn format(path: &Path, bytes: &[u8]) -> Result<Vec<u8>, Diagnostics> {
    crate::format::format(path, Form::of_source(path), bytes, &[Options::default()])
}
