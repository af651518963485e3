//! From any form of source to a program.

use std::path::PathBuf;

use vv_isa::{Dialect, Letters, Program};

use super::attempt::Attempt;
use super::detect::{as_foreign, best_reading};
use crate::check::Scrutiny;
use crate::link::listing::Listing;
use crate::link::places::source_map;
use crate::preprocess::preprocess;
use crate::report::render::Diagnostics;
use crate::retarget::retarget;
use crate::source::form::Form;
use crate::source::input::Input;
use crate::syntax::assembly::symbols::Variable;
use crate::syntax::{letters, python};

/// A program that compiled without errors.
#[derive(Debug)]
pub struct Compiled {
    pub(crate) listing: Listing,
    warnings: Diagnostics,
    pub(super) has_target: bool,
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

    /// What a read must give at the end of input, if the program counts on something.
    #[doc(hidden)]
    pub fn end_of_input(&self) -> Option<i32> {
        self.listing.expanded.is_generated.then_some(-1)
    }

    /// The variables that its author declared, which leaves out the library's and the compiler's.
    #[doc(hidden)]
    pub fn variables(&self) -> Vec<Variable> {
        let listing = &self.listing;
        let is_own = |at| !listing.expanded.is_generated && !listing.is_library_text(at);
        listing.declarations.iter().filter(|it| is_own(it.0)).map(|it| it.1.clone()).collect()
    }

    /// The program ready to run, with its source map.
    pub fn into_program(self) -> Program {
        let map = source_map(&self.listing);
        // A target minds how instructions are spelled, which only the text shows.
        let with_text =
            self.has_target.then(|| Program::load("", self.text(), Some(self.dialect())).ok());
        with_text.flatten().unwrap_or(self.listing.program).with_source_map(map)
    }
}

/// Compiles source, with the checks that `scrutiny` asks for.
pub fn compile_with(input: Input<'_>, scrutiny: Scrutiny) -> Result<Compiled, Diagnostics> {
    let Attempt { mut listing, mut findings } = attempt(input, scrutiny);
    let target = input.options.target;
    if let Some(target) = target.filter(|_| findings.errors == 0) {
        listing = retarget(listing, target, input.options.big_numbers, &mut findings);
    }
    let warnings = Diagnostics::unless_errors(findings, &listing.expanded)?;
    Ok(Compiled { listing, warnings, has_target: target.is_some() })
}

pub(crate) fn attempt(input: Input<'_>, scrutiny: Scrutiny) -> Attempt {
    match input.form {
        Form::Foreign(assembler) => as_foreign(input, assembler, "`--from` says so", scrutiny),
        Form::Python => Attempt::new(scrutiny, |findings| python::translate(input, findings)),
        Form::Text(dialect) => {
            Attempt::new(scrutiny, |findings| letters::of_text(input, dialect, findings))
        }
        Form::Letters => Attempt::new(scrutiny, |findings| letters::translate(input, findings)),
        Form::Assembly(Dialect::Ws) | Form::OwnAssembly
            if input.options.dialect != Some(Dialect::Vv) =>
        {
            best_reading(input, scrutiny)
        }
        _ => Attempt::new(scrutiny, |findings| preprocess(input, findings)),
    }
}
