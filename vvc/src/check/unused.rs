//! Code that cannot run and labels that nothing refers to, in the user's own files.

use rustc_hash::FxHashSet;
use vv_isa::{Label, Opcode, OperandKind};

use super::flow::Flow;
use crate::link::library::SET_UP;
use crate::link::listing::{Listing, Mark};
use crate::report::findings::{Findings, warning};
use crate::report::phrases::counted;
use crate::syntax::assembly::label::opens_scope;

/// With `is_library`, the whole program is routines for others to call.
pub(super) fn code_and_labels(
    listing: &Listing,
    flow: &Flow<'_>,
    is_library: bool,
    findings: &mut Findings,
) {
    let references =
        listing.instructions.iter().filter(|it| it.opcode.operand() == OperandKind::Label);
    let used: FxHashSet<Label> = references.map(|it| listing.label_of(it)).collect();
    let (offered, own): (Vec<&Mark>, Vec<&Mark>) =
        listing.marks.iter().partition(|it| is_offered(listing, it, is_library));

    let mut explained = FxHashSet::default();
    for mark in own.into_iter().filter(|it| it.pc > 0 && !used.contains(&it.label)) {
        let message = format!("the label `{}` is never used", listing.name_of(mark));
        findings.add(warning(listing.span_of(&mark.decoded), message));
        explained.insert(mark.pc);
    }

    let reachable = flow.reachable(offered.iter().map(|it| it.pc).chain([0]), |_| true);
    let mut pc = 0;
    for run in reachable[..listing.instructions.len()].chunk_by(|a, b| a == b) {
        // A last halt after an endless loop is a habit, and some interpreters insist on it.
        let is_safety_net = run.len() == 1 && flow.code[pc].opcode == Opcode::Halt;
        if !run[0] && !is_safety_net && !explained.contains(&pc) {
            let message =
                format!("unreachable code: {} from here on", counted(run.len(), "instruction"));
            findings.add(warning(listing.span(pc), message));
        }
        pc += run.len();
    }
}

/// Whether a label is there for other programs to use: it is the library's, or it is in a file with
/// an include guard and is not a `.local` one.
fn is_offered(listing: &Listing, mark: &Mark, is_library: bool) -> bool {
    let in_guarded_file = || {
        let origin = listing.use_site(listing.span_of(&mark.decoded));
        origin.is_some_and(|it| listing.expanded.sources.file(it.file).is_guarded)
    };
    // The linker calls a library routine's set-up.
    let is_set_up = |name: &str| is_library && name.ends_with(SET_UP.trim_end_matches(':'));
    let is_local = listing.name(mark).is_some_and(|it| !opens_scope(it) && !is_set_up(it));
    // Program text and `cpp -P` keep no file names, but the library's numbers still tell.
    listing.is_in_library(&mark.decoded)
        || mark.label.in_library().is_some()
        || (!is_local && (is_library || in_guarded_file()))
}
