//! The stages in order: preprocess, parse, link, check.

use std::path::Path;

use vv_isa::{Dialect, Program, decode};

use crate::assembly::Symbols;
use crate::check::{Scrutiny, check};
use crate::draft::Draft;
use crate::findings::{Findings, Parsed, error};
use crate::form::{Form, Syntax};
use crate::link::link;
use crate::listing::Listing;
use crate::preprocess::{Expanded, preprocess};
use crate::source_map::source_map;
use crate::{Diagnostics, Options, assembly, limits, notation};

/// Compiles the source file whose content is `bytes`.
///
/// The extension of `path` says what it is: assembly, Markdown, or else notation. Included files
/// are read from disk, starting in the folder of `path`.
///
/// # Errors
///
/// Every error that could be found, and the warnings too.
pub fn compile(path: &Path, bytes: &[u8], options: &Options) -> Result<Compiled, Diagnostics> {
    compile_as(path, Form::of_source(path), bytes, options, Scrutiny::Build)
}

/// A program that compiled without errors.
#[derive(Debug)]
pub struct Compiled {
    pub(crate) listing: Listing,
    warnings: Diagnostics,
}

impl Compiled {
    /// The program text: only spaces, tabs, line feeds and vertical tabs.
    pub fn text(&self) -> Vec<u8> {
        self.listing.draft.letters.to_text()
    }

    /// The program text, followed by a comment that holds its source lines and label names.
    pub fn text_with_debug_data(&self) -> Vec<u8> {
        let comment =
            vv_isa::debug_comment(&self.listing.draft.letters, &source_map(&self.listing));
        [self.text(), comment.into_bytes()].concat()
    }

    /// The language that it is in.
    pub fn dialect(&self) -> Dialect {
        self.listing.draft.dialect
    }

    /// What is suspect in it.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The program ready to run, with its source map.
    pub fn into_program(self) -> Program {
        let map = source_map(&self.listing);
        self.listing.program.with_source_map(map)
    }
}

pub(crate) fn compile_as(
    path: &Path,
    form: Form,
    bytes: &[u8],
    options: &Options,
    scrutiny: Scrutiny,
) -> Result<Compiled, Diagnostics> {
    let mut findings = Findings::default();
    let expanded = preprocess(path, form, bytes, options, &mut findings);
    let is_waived = expanded.is_unchecked && scrutiny == Scrutiny::Build;
    let scrutiny = if is_waived { Scrutiny::None } else { scrutiny };

    let (mut draft, symbols) = parse(&expanded, &mut findings);
    let addresses = symbols.addresses();
    let label_names =
        link(&mut draft, symbols, &expanded, scrutiny == Scrutiny::None, &mut findings);
    if findings.recover(check_size(&draft)).is_none() {
        return Err(Diagnostics::new(findings, &expanded));
    }
    let listing = Listing { addresses, ..Listing::new(expanded, draft, label_names) };
    check(&listing, scrutiny, &mut findings);
    Ok(Compiled { warnings: Diagnostics::unless_errors(findings, &listing.expanded)?, listing })
}

/// Translates a file that may be only part of a program, so that undefined names are no error.
pub(crate) fn translate(
    path: &Path,
    form: Form,
    bytes: &[u8],
    options: &Options,
) -> Result<Listing, Diagnostics> {
    let mut findings = Findings::default();
    let expanded = preprocess(path, form, bytes, options, &mut findings);
    let (mut draft, symbols) = parse(&expanded, &mut findings);
    let label_names = link(&mut draft, symbols, &expanded, true, &mut Findings::default());
    findings.recover(check_size(&draft));
    Diagnostics::unless_errors(findings, &expanded)?;
    Ok(Listing::new(expanded, draft, label_names))
}

fn parse<'a>(expanded: &'a Expanded, findings: &mut Findings) -> (Draft, Symbols<'a>) {
    let text = &expanded.text;
    let (mut draft, mut symbols) = (Draft::new(expanded.dialect()), Symbols::new(text));
    for (range, syntax) in expanded.runs() {
        match syntax {
            Syntax::Notation => notation::parse(text, range, &mut draft, findings),
            Syntax::Assembly => assembly::parse(text, range, &mut draft, &mut symbols, findings),
        }
    }
    symbols.check_uses(&expanded.unknown_names, findings);
    (draft, symbols)
}

fn check_size(draft: &Draft) -> Parsed<()> {
    if draft.is_overfull() {
        let message = format!("the program text passes the limit of {} MiB", limits::LETTERS >> 20);
        return Err(error(draft.span(limits::LETTERS..limits::LETTERS + 1), message));
    }
    let could_pass = draft.letters.len() > limits::INSTRUCTIONS;
    match could_pass
        .then(|| decode(&draft.letters, draft.dialect).nth(limits::INSTRUCTIONS))
        .flatten()
    {
        Some(first_too_many) => {
            let message =
                format!("the program passes the limit of {} instructions", limits::INSTRUCTIONS);
            Err(error(draft.span(first_too_many.letters), message))
        }
        None => Ok(()),
    }
}
