//! What can be told about a program without running it.

mod structure;

use crate::findings::Findings;
use crate::listing::Listing;

/// How much to look for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scrutiny {
    /// Nothing: the source may be a fragment.
    None,
    /// What is certainly wrong.
    Build,
}

pub(crate) fn check(listing: &Listing, scrutiny: Scrutiny, findings: &mut Findings) {
    if scrutiny == Scrutiny::None {
        return;
    }
    let reachable = listing.program.reachable();
    structure::faults(listing, &reachable, findings);
    // After an error some instructions are missing, and warnings about the rest would mislead.
    if findings.errors > 0 {
        return;
    }
    structure::slips(listing, findings);
    structure::open_end(listing, &reachable, findings);
}
