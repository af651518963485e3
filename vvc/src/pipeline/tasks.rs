//! The work of `vvc` that ends in source, not in a program.

use std::path::{Path, PathBuf};

use vv_isa::{Dialect, Letters, Program};

use super::compile::{Compiled, attempt};
use crate::check::Scrutiny;
use crate::link::places;
use crate::preprocess::markdown::{Document, examples};
use crate::preprocess::preprocess;
use crate::print::generated::generated;
use crate::print::{formatter, preprocessed, print};
use crate::report::findings::{Findings, warning};
use crate::report::render::Diagnostics;
use crate::source::encoding;
use crate::source::form::{Form, Syntax};
use crate::source::input::Input;
use crate::source::options::Options;

/// A compiled program as source that gives the same letters.
pub fn print_compiled(compiled: &Compiled, syntax: Syntax) -> String {
    // For a target, the instructions are no longer those that were generated.
    if compiled.listing.expanded.is_generated && !compiled.has_target && syntax == Syntax::Assembly
    {
        return generated(&compiled.listing.expanded);
    }
    print(compiled.letters(), compiled.dialect(), &places::names(&compiled.listing), syntax)
}

/// The `letters` of the text that `program` was loaded from, as source that gives them again.
pub fn print_text(letters: &Letters, program: &Program, syntax: Syntax) -> String {
    let names = program.source_map().map_or(&[][..], |it| &it.names);
    print(letters, program.dialect(), names, syntax)
}

/// Letters that have no names, as source that gives them again.
pub fn print_letters(letters: &Letters, dialect: Dialect, syntax: Syntax) -> String {
    print(letters, dialect, &[], syntax)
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

/// The file as `--fmt` leaves it. `programs` has the options for each program in it.
pub fn format_programs(input: Input<'_>, programs: &[Options]) -> Result<Vec<u8>, Diagnostics> {
    require_own_syntax(input, "--fmt")?;
    formatter::format(input, programs)
}

fn require_own_syntax(input: Input<'_>, flag: &str) -> Result<(), Diagnostics> {
    let what = match input.form {
        Form::Text(_) => Some("program text".into()),
        Form::Python => Some("Python".into()),
        Form::Letters => Some("spelled-out program text".into()),
        Form::Foreign(_) | Form::Assembly(Dialect::Ws) => attempt(input, Scrutiny::Build)
            .listing
            .expanded
            .assembler
            .map(|it| format!("{it} assembly")),
        _ => None,
    };
    let Some(what) = what else { return Ok(()) };
    let message = format!("{} is {what}, but {flag} needs vvc's own source", input.name.display());
    Err(Diagnostics::error(message, Some("convert it first: vvc FILE -o NAME.wsa")))
}

/// What the stage of Python's compiler that the options ask for has made.
pub fn print_stage(input: Input<'_>) -> Result<(String, Diagnostics), Diagnostics> {
    if input.form != Form::Python {
        let message =
            format!("{} is not Python, which alone has such a stage", input.name.display());
        return Err(Diagnostics::error(
            message,
            Some("`--emit asm` shows any program's instructions"),
        ));
    }
    let mut findings = Findings::default();
    let mut expanded = crate::syntax::python::translate(input, &mut findings);
    let stage = expanded.stage.take().unwrap_or_default();
    Ok((stage, Diagnostics::unless_errors(findings, &expanded)?))
}

/// Runs only the preprocessor.
pub fn preprocess_only(input: Input<'_>) -> Result<Preprocessed, Diagnostics> {
    require_own_syntax(input, "-E")?;
    let mut findings = Findings::default();
    let expanded = preprocess(input, &mut findings);
    let warnings = Diagnostics::unless_errors(findings, &expanded)?;
    let mut text = preprocessed(&expanded);
    text.extend(expanded.libraries.iter().map(|it| format!("#include <{}>\n", it.0)));
    let bytes = encoding::to_bytes(&text).to_vec();
    Ok(Preprocessed { bytes, paths: expanded.paths, warnings })
}

/// The number of the first line on which two versions of a source file differ.
pub fn first_difference(old: &[u8], new: &[u8]) -> usize {
    let same = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    encoding::decode(&old[..same]).matches('\n').count() + 1
}

/// Letters as program text, in the annotated form that golfers post.
pub fn print_annotated(letters: &Letters, dialect: Dialect) -> String {
    crate::print::annotated::annotated(letters, dialect)
}

/// What whoever runs the program text elsewhere has to know. `vvi` sees to it for source.
pub fn requirements(compiled: &Compiled) -> Diagnostics {
    let (expanded, mut findings) = (&compiled.listing.expanded, Findings::default());
    if let Some(at) = expanded.reads_to_end {
        let finding = warning(
            at,
            "this reads to the end of input, so the interpreter must give -1 or 0 there",
        );
        findings.add(finding.help("`vvi --eof=-1` does, as does `vvi` on the Python itself"));
    }
    Diagnostics::new(findings, expanded)
}

/// The options for each program in a file, since Markdown may hold several.
pub fn programs(input: Input<'_>) -> Vec<Options> {
    let is_open = input.form == Form::Markdown && input.options.section.is_none();
    let examples = if is_open { examples(input.bytes) } else { Vec::new() };
    if examples.len() < 2 {
        return vec![input.options.clone()];
    }
    examples
        .into_iter()
        .map(|it| Options { section: Some(it.section), ..input.options.clone() })
        .collect()
}

/// Whether Markdown has any block of notation or assembly.
pub fn has_blocks(markdown: &[u8]) -> bool {
    !Document::parse(&encoding::decode(markdown)).blocks.is_empty()
}
