//! Checks on the instructions and labels themselves.

use rustc_hash::FxHashMap;
use vv_isa::{Dialect, Opcode, Operand, OperandKind};

use crate::findings::{At, Finding, Findings, Level, error, warning};
use crate::form::Syntax;
use crate::link::missing_include;
use crate::listing::Listing;
use crate::scan::{self, Span};
use crate::{limits, notation};

/// Malformed instructions and undefined labels: errors where control can reach them.
pub(super) fn faults(listing: &Listing, reachable: &[bool], findings: &mut Findings) {
    let had_errors = findings.errors > 0;
    for (pc, decoded) in listing.instructions.iter().enumerate() {
        let finding = match listing.program.code()[pc].operand() {
            _ if decoded.opcode == Opcode::Malformed => {
                let is_among_first = findings.shown.len() < limits::MESSAGES;
                malformed(listing, pc, is_among_first.then(|| likely_cause(listing, pc)).flatten())
            }
            Operand::Undefined(_) => {
                let label = listing.label_of(decoded);
                let name = listing.label_names.get(&label);
                if listing.expanded.lacks_a_file || (had_errors && name.is_some()) {
                    continue;
                }
                let name = name.cloned().unwrap_or_else(|| label.to_string());
                error(
                    listing.span(pc),
                    format!("undefined label `{}`", name.trim_start_matches('_')),
                )
                .maybe_help(label.in_library().map(missing_include))
            }
            _ => continue,
        };
        findings.add(finding.level(if reachable[pc] { Level::Error } else { Level::Warning }));
    }
}

fn malformed(listing: &Listing, pc: usize, cause: Option<(Span, &str)>) -> Box<Finding> {
    const LONGEST_CODE: usize = 4;
    let decoded = &listing.instructions[pc];
    let (letters, dialect) = (&listing.draft.letters, listing.draft.dialect);
    let start = decoded.letters.start;
    let seen = letters.spell(start..letters.len().min(start + LONGEST_CODE));
    let codes =
        |dialect| Opcode::all(dialect).filter_map(move |it| Some((it, it.letters(dialect)?)));
    let begun = |dialect| codes(dialect).find(|it| seen.starts_with(it.1));
    let bad_prefix = (1..=seen.len())
        .map(|it| &seen[..it])
        .find(|prefix| !codes(dialect).any(|it| it.1.starts_with(prefix)));
    let (why, help) = match (begun(dialect), bad_prefix) {
        (Some((Opcode::Push, _)), _) if seen.starts_with("SSN") => {
            ("this number has no sign".to_owned(), Some("zero is pushed by `SSSN`".to_owned()))
        }
        (Some((opcode, _)), _) => {
            (format!("the operand of this `{}` does not end with N", opcode.mnemonic()), None)
        }
        (None, Some(prefix)) => {
            let help = begun(Dialect::Ws).map(|(opcode, code)| match opcode {
                Opcode::Mark => {
                    "a mark is `NSSV`; for Whitespace, write `#pragma dialect ws`".to_owned()
                }
                _ => format!(
                    "`{code}` is Whitespace's `{}`; see `#pragma dialect ws`",
                    opcode.mnemonic()
                ),
            });
            (format!("none starts with `{prefix}`"), help)
        }
        (None, None) => (format!("the program ends after `{seen}`"), None),
    };
    let at = listing.span_of(decoded);
    let finding = error(at, format!("malformed instruction: {why}"));
    match cause {
        Some((cause, hint)) if cause == at => finding.help(hint),
        Some((cause, hint)) => finding.related(cause, "the cause may be here").help(hint),
        None => finding.maybe_help(help),
    }
}

/// A comment that starts with one of the letters, or a string left open, is the usual way to
/// garble a program. It may take a few instructions to show.
fn likely_cause(listing: &Listing, pc: usize) -> Option<(Span, &'static str)> {
    const LOOKBACK: usize = 12;
    /// Keeps the check linear on one long line of letters.
    const LONGEST_WORD: usize = 80;
    (pc.saturating_sub(LOOKBACK)..=pc).find_map(|earlier| {
        let at = listing.span(earlier);
        let rest = &listing.expanded.text[at.start as usize..];
        let near = &rest[..rest.floor_char_boundary(LONGEST_WORD)];
        let (letters, word) = (scan::letters(near).len(), scan::word(near).len());
        if listing.expanded.syntax_at(at) == Syntax::Assembly {
            None
        } else if notation::string_at(rest).is_some_and(|it| it.contains('\n')) {
            Some((at, "this text runs on to the next `\"`, on a later line; is its own missing?"))
        } else if word > letters && !scan::opens_notation_string(&rest[letters..]) {
            Some((at, "if this is a comment, put `|` or `@` before it: S, T, N and V are code"))
        } else {
            None
        }
    })
}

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
