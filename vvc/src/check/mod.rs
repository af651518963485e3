//! What can be told about a program without running it. Every check takes linear time, and says
//! nothing where it cannot be sure.

mod cuts;
mod depth;
mod effect;
mod faults;
mod flow;
mod printing;
mod stray_assembly;
mod structure;
mod unused;
mod values;
mod wrong_notes;

use vv_isa::Opcode;

use self::effect::Routine;
use self::flow::{Flow, Net};
use crate::link::listing::Listing;
use crate::report::findings::Findings;

/// How much to look for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scrutiny {
    /// Nothing: the source may be a fragment.
    None,
    /// What is certainly wrong.
    Build,
    /// Also what is only untidy.
    Full,
}

pub(crate) fn check(listing: &Listing, scrutiny: Scrutiny, findings: &mut Findings) {
    if scrutiny == Scrutiny::None || listing.expanded.is_generated {
        return;
    }
    let flow = Flow::new(&listing.program);
    let reachable = flow.reachable([0], |callee| flow.net[callee] != Net::NoReturn);
    let cuts = cuts::find(listing);
    let is_garbled = !cuts.is_empty();
    cuts::lost_code(listing, &cuts, findings);
    stray_assembly::report(listing, findings);
    faults::report(listing, cuts, &reachable, findings);
    // After an error some instructions are missing, and warnings about the rest would mislead.
    if findings.errors > 0 {
        return;
    }
    wrong_notes::contradictions(listing, findings);
    if is_garbled {
        return;
    }
    structure::slips(listing, findings);

    let routines = effect::declared_routines(listing, &flow);
    depth::declared_effects(listing, &flow, &routines, findings);
    printing::slips(listing, &flow, &routines, &reachable, findings);
    let is_library = listing.expanded.is_guarded || is_only_routines(listing, &routines);
    if !is_library {
        structure::open_end(listing, &reachable, findings);
        depth::from_the_start(listing, &flow, findings);
    }
    if scrutiny == Scrutiny::Full {
        unused::code_and_labels(listing, &flow, is_library, findings);
    }
}

/// The depth of the stack after each instruction, where that is known. In a routine it counts from
/// what the routine is declared to take.
pub(crate) fn depths_after(listing: &Listing) -> Vec<Option<u32>> {
    let flow = Flow::new(&listing.program);
    depth::after_each(&flow, &effect::declared_routines(listing, &flow))
}

/// Whether the user's code starts with a declared routine and never halts, as no program would.
fn is_only_routines(listing: &Listing, routines: &[Routine<'_>]) -> bool {
    let is_own = |decoded| !listing.is_in_library(decoded);
    routines.first().is_some_and(|it| it.mark.pc == 0 && is_own(&it.mark.decoded))
        && !listing.instructions.iter().any(|it| it.opcode == Opcode::Halt && is_own(it))
}
