//! The work of `vvc` that ends in source, not in a program.

use std::path::{Path, PathBuf};

use vv_isa::{Dialect, Letters, Program};

use super::compile::Compiled;
use crate::link::places;
use crate::preprocess::preprocess;
use crate::print::{preprocessed, print};
use crate::report::findings::Findings;
use crate::report::render::Diagnostics;
use crate::source::encoding;
use crate::source::form::Syntax;
use crate::source::input::Input;

/// A compiled program as source that gives the same letters.
pub fn print_compiled(compiled: &Compiled, syntax: Syntax) -> String {
    print(compiled.letters(), compiled.dialect(), &places::names(&compiled.listing), syntax)
}

/// The `letters` of the text that `program` was loaded from, as source that gives them again.
pub fn print_text(letters: &Letters, program: &Program, syntax: Syntax) -> String {
    let names = program.source_map().map_or(&[][..], |it| &it.names);
    print(letters, program.dialect(), names, syntax)
}

/// Program text as notation and as assembly, each with a file name that says which it is.
pub fn disassemble(text: &[u8], dialect: Dialect) -> [(&'static Path, String); 2] {
    let letters = Letters::from_text(text, dialect);
    let print = |syntax| print(&letters, dialect, &[], syntax);
    let assembly = if dialect == Dialect::Vv { "printed.vva" } else { "printed.wsa" };
    [
        (Path::new("printed.pvvs"), print(Syntax::Notation)),
        (Path::new(assembly), print(Syntax::Assembly)),
    ]
}

/// What `-E` gives.
pub struct Preprocessed {
    /// Source with line markers.
    pub bytes: Vec<u8>,
    /// The files that were read.
    pub paths: Vec<PathBuf>,
    /// What is suspect in the directives.
    pub warnings: Diagnostics,
}

/// Runs only the preprocessor.
pub fn preprocess_only(input: Input<'_>) -> Result<Preprocessed, Diagnostics> {
    let mut findings = Findings::default();
    let expanded = preprocess(input, &mut findings);
    let warnings = Diagnostics::unless_errors(findings, &expanded)?;
    let bytes = encoding::to_bytes(&preprocessed(&expanded)).to_vec();
    Ok(Preprocessed { bytes, paths: expanded.paths, warnings })
}

/// The number of the first line on which two versions of a source file differ.
pub fn first_difference(old: &[u8], new: &[u8]) -> usize {
    let same = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    encoding::decode(&old[..same]).matches('\n').count() + 1
}
