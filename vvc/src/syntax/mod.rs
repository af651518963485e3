//! The parsers, a folder for each way to write a program. `notation` and `assembly` add
//! letters to one `Draft`; `foreign` and `letters` translate into those two.

pub(crate) mod assembly;
pub(crate) mod draft;
pub(crate) mod foreign;
pub(crate) mod letters;
pub(crate) mod notation;
pub(crate) mod python;

use rustc_hash::FxHashSet;

use self::assembly::Symbols;
use self::draft::Draft;
use crate::report::findings::Findings;
use crate::source::expanded::Expanded;
use crate::source::form::Syntax;

/// Gives each run of the text to the parser for its syntax.
pub(crate) fn parse<'a>(expanded: &'a Expanded, findings: &mut Findings) -> (Draft, Symbols<'a>) {
    // In `add fetch`, the second word is a value if there is one of that name, even further down.
    let mut first_findings = Findings::default();
    let first = pass(expanded, None, &mut first_findings);
    match first.1.corrections() {
        Some(declared) => pass(expanded, Some(declared), findings),
        None => {
            findings.extend(first_findings);
            first
        }
    }
}

fn pass<'a>(
    expanded: &'a Expanded,
    declared: Option<FxHashSet<&'a str>>,
    findings: &mut Findings,
) -> (Draft, Symbols<'a>) {
    let text = &expanded.text;
    let (mut draft, mut symbols) = (Draft::new(expanded.dialect()), Symbols::new(text, declared));
    let prologue = expanded.appendix.as_ref().map(|it| (it.prologue.clone(), Syntax::Assembly));
    for (range, syntax) in prologue.into_iter().chain(expanded.runs()) {
        match syntax {
            Syntax::Notation => notation::parse(text, range, &mut draft, findings),
            Syntax::Assembly => assembly::parse(text, range, &mut draft, &mut symbols, findings),
        }
    }
    if let Some(appendix) = &expanded.appendix {
        symbols.enter_library();
        assembly::parse(text, appendix.routines.clone(), &mut draft, &mut symbols, findings);
    }
    symbols.check_uses(&expanded.unknown_names, findings);
    (draft, symbols)
}
