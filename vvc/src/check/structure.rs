//! Checks on the instructions and labels themselves.

use rustc_hash::FxHashMap;
use vv_isa::{Dialect, OperandKind};

use crate::link::listing::Listing;
use crate::report::findings::{At, Findings, warning};

/// What the machine accepts, but was hardly meant.
pub(super) fn slips(listing: &Listing, findings: &mut Findings) {
    let (letters, dialect) = (&listing.draft.letters, listing.draft.dialect);
    let mut first_marks = FxHashMap::default();
    for mark in &listing.marks {
        if let Some(earlier) = first_marks.insert(&mark.label, mark) {
            let winner = if dialect == Dialect::Vv { "last" } else { "first" };
            let message = format!("this label is marked twice, and the {winner} mark wins");
            let finding = warning(listing.span_of(&mark.decoded), message);
            findings.add(finding.related(listing.span_of(&earlier.decoded), "the earlier mark"));
        }
    }
    if dialect == Dialect::Ws {
        return;
    }
    for decoded in listing.instructions.iter().chain(listing.marks.iter().map(|it| &it.decoded)) {
        let message = match decoded.opcode.operand() {
            OperandKind::Number
                if decoded.digits.len() >= 64
                    && i64::try_from(decoded.number(letters)).is_err() =>
            {
                "this number does not fit in a signed 64-bit word, so it wraps"
            }
            OperandKind::Label
                if decoded.digits.len() > 16 && u16::try_from(decoded.number(letters)).is_err() =>
            {
                "this label is longer than 16 bits, and only the low 16 count"
            }
            _ => continue,
        };
        findings.add(warning(listing.span_of(decoded), message));
    }
}

pub(super) fn open_end(listing: &Listing, reachable: &[bool], findings: &mut Findings) {
    let end = listing.instructions.len();
    if !reachable[end] {
        return;
    }
    let last_mark = listing.marks.last().filter(|it| it.pc == end).map(|it| &it.decoded);
    findings.add(match last_mark.or(listing.instructions.last()) {
        Some(last) => warning(listing.span_of(last), "control can run past the end of the program")
            .help("end it with a halt, which is `NNN` in notation"),
        None => warning(At::Nowhere, "the program has no instructions"),
    });
}
