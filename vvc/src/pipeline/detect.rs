//! Finds which assembler a `.wsa` file was written for. Signs in the text say which to try, and
//! building says which is right. Where two build differently, a warning names the other.

use super::attempt::Attempt;
use crate::check::Scrutiny;
use crate::preprocess::preprocess;
use crate::report::findings::{At, warning};
use crate::source::assembler::Assembler;
use crate::source::encoding;
use crate::source::form::Form;
use crate::source::input::Input;
use crate::source::scan::Span;
use crate::syntax::foreign::signs::{self, Doubt, Sign, Signs, Weight};
use crate::syntax::foreign::translate;

const OWN: &str = "vvc's own assembly";

/// A source as one assembler has it. `why` completes "since".
pub(super) fn as_foreign(
    input: Input<'_>,
    assembler: Assembler,
    why: &str,
    scrutiny: Scrutiny,
) -> Attempt {
    let mut attempt = Attempt::new(scrutiny, |findings| translate(input, assembler, findings));
    let expanded = &mut attempt.listing.expanded;
    expanded.assembler = Some(assembler);
    expanded.reading = Some(format!("this is read as {assembler} assembly, since {why}"));
    attempt
}

pub(super) fn best_reading(input: Input<'_>, scrutiny: Scrutiny) -> Attempt {
    let own = Attempt::new(scrutiny, |findings| preprocess(input, findings));
    let expanded = &own.listing.expanded;
    let text = match expanded.main {
        Some(file) => expanded.sources.file(file).text.clone(),
        None => encoding::decode(input.bytes).into(),
    };
    let judge = Judge { input, scrutiny, text: &text };
    if own.builds() { judge.confirm(own) } else { judge.replace(own) }
}

struct Judge<'a> {
    input: Input<'a>,
    scrutiny: Scrutiny,
    text: &'a str,
}

impl Judge<'_> {
    /// It builds as ours, which stands unless another reading differs and has more to show.
    fn confirm(&self, mut own: Attempt) -> Attempt {
        let mut doubts = signs::doubts(self.text);
        doubts.extend(self.open_end(&own));
        if doubts.is_empty() {
            return own;
        }
        let signs = self.signs();
        let weight = |assembler| signs.strongest(assembler).map(|it| it.weight);
        let is_claimed = self.input.form == Form::OwnAssembly;
        let is_ours = is_claimed || weight(None) >= Some(Weight::OwnWord);
        // Strings and a missing halt are too common to doubt without a sign.
        let needs_sign = [Assembler::Rebelsky, Assembler::Voliva, Assembler::Burghard];
        doubts.retain(|it| {
            !is_ours
                && (weight(Some(it.assembler)).is_some() || !needs_sign.contains(&it.assembler))
        });
        doubts.sort_by_key(|it| std::cmp::Reverse(weight(Some(it.assembler))));
        for Doubt { assembler, at, reading } in doubts {
            let sign = signs.strongest(Some(assembler));
            let mut rival = self.read(assembler, sign);
            if !rival.builds() || rival.agrees_with(&own) {
                continue;
            }
            let what = format!("in {assembler}, {reading}");
            let Some(sign) = sign.filter(|it| it.weight > Weight::Faint) else {
                warn(&mut own, at, &what, Some(assembler));
                return own;
            };
            if sign.weight == Weight::Thin {
                warn(&mut rival, at, &what, None);
            }
            return rival;
        }
        if !is_claimed || weight(Some(Assembler::Respace)) >= Some(Weight::Firm) {
            warn_of_separator(&mut own, &signs);
        }
        own
    }

    /// It does not build as ours. If no other reading does, the likeliest has the errors.
    fn replace(&self, mut own: Attempt) -> Attempt {
        let signs = self.signs();
        let (ranked, own_weight) = (signs.ranked(), signs.strongest(None).map(|it| it.weight));
        let Some(&(likeliest, top)) = ranked.first() else { return own };
        let is_outweighed = |sign: &Sign| own_weight > Some(sign.weight);
        // Any other assembler would build a Respace program, without half of its instructions.
        let is_excluded = |it: Assembler| {
            likeliest == Assembler::Respace && top.weight >= Weight::Firm && it != likeliest
        };
        let candidates = ranked.iter().filter(|it| !is_outweighed(&it.1) && !is_excluded(it.0));
        let (built, failed): (Vec<_>, Vec<_>) = candidates
            .map(|&(assembler, sign)| (assembler, sign, self.read(assembler, Some(sign))))
            .partition(|it| it.2.builds());
        let mut built = built.into_iter();
        if let Some((assembler, sign, mut chosen)) = built.next() {
            let rival = built.find(|it| it.1.weight == sign.weight && !it.2.agrees_with(&chosen));
            if let Some((rival, ..)) = rival {
                warn(
                    &mut chosen,
                    sign.at,
                    &format!("{rival} has this too, and builds another program"),
                    Some(rival),
                );
            } else if sign.weight < top.weight && top.weight >= Weight::Firm {
                warn(
                    &mut chosen,
                    top.at,
                    &format!("this is a sign of {likeliest}"),
                    Some(likeliest),
                );
            } else if assembler != Assembler::Respace {
                warn_of_separator(&mut chosen, &signs);
            }
            return chosen;
        }
        let has_comments = top.weight == Weight::Faint && self.text[top.at.range()].ends_with('-');
        let failed = failed
            .into_iter()
            .filter(|it| it.1.weight == top.weight && (top.weight > Weight::Faint || has_comments));
        if let Some((.., furthest)) = failed.rev().max_by_key(|it| progress(&it.2)) {
            return furthest;
        }
        own.listing.expanded.reading = (top.weight > Weight::Faint).then(|| {
            let (why, flag) = (self.why(Some(top)), likeliest.flag());
            format!("this is read as {OWN}, though {why}; `--from {flag}` reads it as {likeliest}")
        });
        own
    }

    fn signs(&self) -> Signs {
        let mut signs = Signs::of(self.text);
        if self.input.name.extension().is_some_and(|it| it.eq_ignore_ascii_case("asm")) {
            signs.add(&[Assembler::Blacktime], Weight::Thin, Span::default());
        }
        signs
    }

    fn open_end(&self, own: &Attempt) -> impl Iterator<Item = Doubt> + use<> {
        let listing = &own.listing;
        let ends_in_mark =
            listing.marks.last().is_some_and(|it| it.pc == listing.instructions.len());
        let is_open =
            ends_in_mark || listing.instructions.last().is_some_and(|it| it.opcode.falls_through());
        let end = self.text.trim_end().len();
        let doubt = move |assembler| Doubt {
            assembler,
            at: (end..end).into(),
            reading: "a halt is added here",
        };
        [Assembler::Voliva, Assembler::Burghard].into_iter().filter(move |_| is_open).map(doubt)
    }

    fn read(&self, assembler: Assembler, sign: Option<Sign>) -> Attempt {
        let why = format!("{}; `--from` names another assembler", self.why(sign));
        as_foreign(self.input, assembler, &why, self.scrutiny)
    }

    fn why(&self, sign: Option<Sign>) -> String {
        let Some(Sign { at, .. }) = sign.filter(|it| it.at.len() > 0) else {
            return "its name ends in `.asm`".into();
        };
        let line = self.text[..at.start as usize].matches('\n').count() + 1;
        format!("line {line} has `{}`", &self.text[at.range()])
    }
}

/// How far a reading got before its first error. One that was read to its end got furthest.
fn progress(attempt: &Attempt) -> (usize, bool, u32) {
    let expanded = &attempt.listing.expanded;
    let Some(At::Source(origin)) = attempt.findings.shown.first().map(|it| it.at) else {
        return (usize::MAX, true, 0);
    };
    (expanded.paths.len(), Some(origin.file) == expanded.main, origin.span.start)
}

/// `other` is the reading that was not taken, or `None` for ours.
fn warn(taken: &mut Attempt, at: Span, what: &str, other: Option<Assembler>) {
    let name = |it: Option<Assembler>| it.map_or(OWN.into(), |it| format!("{it} assembly"));
    let flag = |it: Option<Assembler>| it.map_or("wsa", Assembler::flag);
    let own = taken.listing.expanded.assembler;
    let message =
        format!("this file can be read in two ways, and is read as {}: {what}", name(own));
    let help = format!(
        "`--from {}` confirms that, and `--from {}` reads it as {}",
        flag(own),
        flag(other),
        name(other)
    );
    taken.findings.add(warning(taken.place(at), message).help(help));
}

fn warn_of_separator(taken: &mut Attempt, signs: &Signs) {
    if let Some(at) = signs.separator {
        let finding =
            warning(taken.place(at), "this `;` starts a comment, though instructions follow it");
        taken.findings.add(
            finding
                .help("put a blank before it; or, if it parts instructions, use `--from respace`"),
        );
    }
}
