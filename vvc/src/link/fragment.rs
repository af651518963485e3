//! Source to letters without the checks, for the formatter and for guessing a file's form.

use super::labels::link;
use super::listing::Listing;
use super::size::check_size;
use crate::preprocess::preprocess;
use crate::report::findings::Findings;
use crate::report::render::Diagnostics;
use crate::source::input::Input;
use crate::syntax::parse;

/// Translates a file that may be only part of a program, so that undefined names are no error.
pub(crate) fn translate(input: Input<'_>) -> Result<Listing, Diagnostics> {
    let mut findings = Findings::default();
    let expanded = preprocess(input, &mut findings);
    let (mut draft, symbols) = parse(&expanded, &mut findings);
    let label_names = link(&mut draft, symbols, &expanded, true, &mut Findings::default());
    findings.recover(check_size(&draft));
    Diagnostics::unless_errors(findings, &expanded)?;
    Ok(Listing::new(expanded, draft, label_names))
}
