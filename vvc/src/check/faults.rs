//! Malformed instructions and undefined labels: errors where control can reach them.
//!
//! A fault that follows from another mistake is not reported. It makes that mistake an error.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Dialect, Label, Opcode, Operand};

use super::cuts::{Cut, HOW_TO_COMMENT, first_if_whole};
use crate::link::labels::missing_include;
use crate::link::listing::Listing;
use crate::report::findings::{Finding, Findings, Level, error};
use crate::source::form::Syntax;
use crate::source::limits;
use crate::source::scan::{self, Span};
use crate::syntax::notation;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause {
    Cut(usize),
    /// The instruction with this number.
    Instruction(usize),
}

pub(super) fn report(
    listing: &Listing,
    cuts: Vec<Cut>,
    reachable: &[bool],
    findings: &mut Findings,
) {
    let had_errors = findings.errors > 0;
    let is_faulty = |&pc: &usize| match listing.program.code()[pc].operand() {
        Operand::Undefined(_) => {
            let label = listing.label_of(&listing.instructions[pc]);
            !(listing.expanded.lacks_a_file
                || had_errors && listing.label_names.contains_key(&label))
        }
        _ => listing.instructions[pc].opcode == Opcode::Malformed,
    };
    let faults: Vec<usize> = (0..listing.instructions.len()).filter(is_faulty).collect();
    let blame = Blame::new(listing, &cuts, &faults);
    let fatal: FxHashSet<Cause> =
        faults.iter().filter(|&&pc| reachable[pc]).map(|&pc| blame.cause_of(pc)).collect();
    let level = |cause| if fatal.contains(&cause) { Level::Error } else { Level::Warning };

    for (index, cut) in cuts.into_iter().enumerate() {
        findings.add(cut.finding.level(level(Cause::Cut(index))));
    }
    for pc in faults.into_iter().filter(|&pc| blame.cause_of(pc) == Cause::Instruction(pc)) {
        let finding = if listing.instructions[pc].opcode == Opcode::Malformed {
            let is_among_first = findings.shown.len() < limits::MESSAGES;
            malformed(listing, pc, is_among_first.then(|| likely_cause(listing, pc)).flatten())
        } else {
            undefined(listing, pc)
        };
        findings.add(finding.level(level(Cause::Instruction(pc))));
    }
}

struct Blame<'a> {
    listing: &'a Listing,
    /// For each cut, the letters that are misread for it.
    garbled: Vec<Range<usize>>,
    /// The labels whose marks are written, but not read as marks.
    hidden: FxHashMap<Label, Cause>,
}

impl<'a> Blame<'a> {
    fn new(listing: &'a Listing, cuts: &[Cut], faults: &[usize]) -> Self {
        let letters = &listing.draft.letters;
        let garbled = cuts.iter().map(|it| it.letters.start..back_in_step(listing, it.letters.end));
        let mut blame = Self { listing, garbled: garbled.collect(), hidden: FxHashMap::default() };
        for (index, cut) in cuts.iter().enumerate() {
            blame.hide_marks(&cut.meant, Cause::Cut(index));
            let swallowed = cut.letters.end..blame.garbled[index].end;
            blame.hide_marks(&letters.spell(swallowed), Cause::Cut(index));
        }
        for &pc in faults.iter().filter(|&&pc| listing.instructions[pc].opcode == Opcode::Malformed)
        {
            let names = letters.spell(listing.instructions[pc].letters.clone());
            blame.hide_marks(&names, blame.cause_of(pc));
        }
        blame
    }

    fn hide_marks(&mut self, names: &str, cause: Cause) {
        for (at, _) in names.match_indices("NSS") {
            let rest = names[at + 3..].trim_start_matches('V');
            let digits = scan::prefix(rest, |it| matches!(it, 'S' | 'T'));
            if rest[digits.len()..].starts_with('N') {
                let label = Label::from_names(digits, self.listing.draft.dialect);
                self.hidden.entry(label).or_insert(cause);
            }
        }
    }

    fn cause_of(&self, pc: usize) -> Cause {
        let (listing, decoded) = (self.listing, &self.listing.instructions[pc]);
        let cut = self.garbled.iter().position(|it| it.contains(&decoded.letters.start));
        let is_jump = decoded.opcode != Opcode::Malformed;
        let hider = || is_jump.then(|| self.hidden.get(&listing.label_of(decoded)).copied())?;
        cut.map(Cause::Cut).or_else(hider).unwrap_or(Cause::Instruction(pc))
    }
}

/// The first letter from `from` on at which an instruction and a line start together.
fn back_in_step(listing: &Listing, from: usize) -> usize {
    let pieces = &listing.draft.pieces;
    let starts_a_piece =
        |at: &usize| pieces.binary_search_by_key(at, |it| it.first_letter as usize).is_ok();
    let starts = listing.items_with_spans().map(|it| it.0.letters.start);
    starts.filter(|&at| at >= from).find(starts_a_piece).unwrap_or(listing.draft.letters.len())
}

fn undefined(listing: &Listing, pc: usize) -> Box<Finding> {
    let label = listing.label_of(&listing.instructions[pc]);
    let name = listing.label_names.get(&label).cloned().unwrap_or_else(|| label.to_string());
    error(listing.span(pc), format!("undefined label `{}`", name.trim_start_matches('_')))
        .maybe_help(label.in_library().map(missing_include))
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

/// A comment that starts with one of the letters, a string left open or a forgotten N is the usual
/// way to garble a program. It may take a few instructions to show.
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
            Some((at, HOW_TO_COMMENT))
        } else if earlier < pc && splits_a_sound_line(listing, earlier) {
            Some((at, "this instruction takes letters from the next line; is its own N missing?"))
        } else {
            None
        }
    })
}

/// Whether instruction `pc` ends inside a later line, which would be whole instructions by itself.
fn splits_a_sound_line(listing: &Listing, pc: usize) -> bool {
    let (draft, own) = (&listing.draft, &listing.instructions[pc].letters);
    let started = draft.pieces.partition_point(|it| (it.first_letter as usize) < own.end);
    // Before a leading V stands a malformed instruction that has no letters.
    let Some(last) = started.checked_sub(1) else { return false };
    let line = draft.letters_of(last);
    own.start < line.start
        && own.end < line.end
        && first_if_whole(&draft.copy(line), draft.dialect).is_some()
}
