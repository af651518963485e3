//! The parsers, a folder for each way to write a program. Each adds letters to one `Draft`.

pub(crate) mod assembly;
pub(crate) mod draft;
pub(crate) mod notation;

use self::assembly::Symbols;
use self::draft::Draft;
use crate::report::findings::Findings;
use crate::source::expanded::Expanded;
use crate::source::form::Syntax;

/// Gives each run of the text to the parser for its syntax.
pub(crate) fn parse<'a>(expanded: &'a Expanded, findings: &mut Findings) -> (Draft, Symbols<'a>) {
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
