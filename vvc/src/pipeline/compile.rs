//! The stages in order: preprocess, parse, link, check.

use std::path::PathBuf;

use vv_isa::{Dialect, Letters, Program};

use crate::check::{Scrutiny, check};
use crate::link::labels::link;
use crate::link::listing::Listing;
use crate::link::places::source_map;
use crate::link::size::check_size;
use crate::preprocess::preprocess;
use crate::report::findings::Findings;
use crate::report::render::Diagnostics;
use crate::source::input::Input;
use crate::syntax::parse;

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

    /// Its letters.
    #[doc(hidden)]
    pub fn letters(&self) -> &Letters {
        &self.listing.draft.letters
    }

    /// The files that it was made from, outside the library.
    #[doc(hidden)]
    pub fn paths(&self) -> &[PathBuf] {
        &self.listing.expanded.paths
    }

    /// The program ready to run, with its source map.
    pub fn into_program(self) -> Program {
        let map = source_map(&self.listing);
        self.listing.program.with_source_map(map)
    }
}

/// Compiles source, with the checks that `scrutiny` asks for.
pub fn compile_with(input: Input<'_>, scrutiny: Scrutiny) -> Result<Compiled, Diagnostics> {
    let mut findings = Findings::default();
    let expanded = preprocess(input, &mut findings);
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
