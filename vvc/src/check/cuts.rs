//! Lines of notation that stop inside an instruction by mistake: at a blank, or for lack of an N.
//!
//! An instruction may span lines, so a cut counts only with evidence from the comments. It garbles
//! what follows, so the search starts afresh on the next line, as the author would read it.

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::FxHashSet;
use vv_isa::{Decoded, Dialect, Label, Letter, Letters, Opcode, OperandKind, decode};

use super::wrong_notes::{agrees, claim};
use crate::link::listing::Listing;
use crate::report::findings::{Finding, Findings, warning};
use crate::source::limits;
use crate::source::scan::{self, Span};
use crate::syntax::draft::Draft;
use crate::syntax::notation::note;
use crate::syntax::notation::{HOW_TO_JOIN, check_lost_code, spaced_letters};

pub(super) const HOW_TO_COMMENT: &str =
    "if this is a comment, put `|` or `@` before it: S, T, N and V are code";

pub(super) struct Cut {
    /// From the start of the instruction to the end of the line's code.
    pub(super) letters: Range<usize>,
    /// The letters that were probably meant.
    pub(super) meant: String,
    pub(super) finding: Box<Finding>,
}

/// The first few cuts, in order.
pub(super) fn find(listing: &Listing) -> Vec<Cut> {
    let search =
        Search { text: &listing.expanded.text, draft: &listing.draft, labels: OnceCell::new() };
    let mut cuts = Vec::<Cut>::new();
    while !listing.draft.notes.is_empty()
        && cuts.len() < limits::MESSAGES
        && let Some(cut) = search.first_from(cuts.last().map_or(0, |it| it.letters.end))
    {
        cuts.push(cut);
    }
    cuts
}

/// Whole instructions that a blank has made a comment, on the lines that have no cut.
pub(super) fn lost_code(listing: &Listing, cuts: &[Cut], findings: &mut Findings) {
    let Listing { expanded, draft, .. } = listing;
    let cut_notes = cuts.iter().filter_map(|it| draft.note(it.letters.end - 1));
    let cut_notes: Vec<Span> = cut_notes.map(|it| it.comment).collect();
    for note in draft.notes.iter().filter(|it| !cut_notes.contains(&it.comment)) {
        let why = "a blank comes before it";
        check_lost_code(&expanded.text, note.comment, why, draft.dialect, findings);
    }
}

struct Search<'a> {
    text: &'a str,
    draft: &'a Draft,
    labels: OnceCell<FxHashSet<Label>>,
}

impl Search<'_> {
    fn first_from(&self, from: usize) -> Option<Cut> {
        let Draft { dialect, ref pieces, .. } = *self.draft;
        let rest = self.draft.copy(from..self.draft.letters.len());
        let mut line = 0;
        for decoded in decode(&rest, dialect) {
            let (start, open_until) =
                (from + decoded.letters.start, from + open_until(&rest, dialect, &decoded));
            while line < pieces.len() && self.draft.letters_of(line).end <= open_until {
                let head = start..self.draft.letters_of(line).end;
                if !head.is_empty() && pieces[line].is_spelled_out {
                    let cut = self.at_blank(head.clone());
                    let cut = cut.or_else(|| self.at_line_end(head, line, &rest, &decoded));
                    if cut.is_some() {
                        return cut;
                    }
                }
                line += 1;
            }
        }
        None
    }

    fn at_blank(&self, head: Range<usize>) -> Option<Cut> {
        let comment = self.comment_after(head.end)?;
        let rest = scan::skip_blanks(&self.text[comment.range()]);
        let lost = Some(spaced_letters(rest)).filter(|it| !it.is_empty())?;
        let blank = Span { end: comment.end - rest.len() as u32, ..comment };
        let what = match self.text[blank.range()].chars().next()? {
            ' ' => "blank".to_owned(),
            '\t' => "blank, a tab,".to_owned(),
            other => format!("blank, U+{:04X},", u32::from(other)),
        };
        let message = format!("this {what} is inside an instruction, and makes `{lost}` a comment");
        let meant = self.draft.letters.spell(head.clone()) + &lost.replace(scan::is_blank, "");
        let finding = warning(blank, message).help(HOW_TO_JOIN);
        Some(Cut { letters: head, meant: meant.to_ascii_uppercase(), finding })
    }

    /// `whole` is the instruction as it is really read, among the letters `rest`.
    fn at_line_end(
        &self,
        head: Range<usize>,
        line: usize,
        rest: &Letters,
        whole: &Decoded,
    ) -> Option<Cut> {
        let (dialect, own_line) = (self.draft.dialect, self.draft.letters_of(line));
        let next_line = self.draft.pieces.get(line + 1).map(|_| self.draft.letters_of(line + 1))?;
        let comment = self.comment_after(head.end);
        let own_claim = comment.filter(|_| head == own_line).map(|it| claim(self.text, it));
        let next_claim = self.comment_after(next_line.end).map(|it| claim(self.text, it));
        if head.start < own_line.start || own_claim.or(next_claim).is_none() {
            return None;
        }
        let verdict = |letters: &Letters, decoded: &Decoded, claim: Option<Span>| {
            agrees(letters, dialect, decoded, &self.text[claim?.range()])
        };
        let mut ended = self.draft.copy(head.clone());
        ended.push(Letter::N);
        let closed = first_if_whole(&ended, dialect);
        let names = |claim: Option<Span>, decoded: &Decoded| {
            claim.and_then(|it| note::opcode_of(scan::word(&self.text[it.range()])))
                == Some(decoded.opcode)
        };
        let splits_next_line = head.start + whole.letters.len() < next_line.end;
        let lacks_n = closed.as_ref().is_some_and(|closed| {
            // A note such as `PUSH size` does not give the operand, and so needs more evidence.
            verdict(&ended, closed, own_claim).unwrap_or_else(|| {
                names(own_claim, closed)
                    && (splits_next_line || self.has_known_label(&ended, closed))
            })
        });
        let next_first = first_if_whole(&self.draft.copy(next_line), dialect);
        let next_is_noted_alone = next_first.as_ref().is_some_and(|it| names(next_claim, it))
            && verdict(rest, whole, next_claim) != Some(true);

        let finding = match own_claim {
            Some(at)
                if verdict(rest, whole, own_claim) == Some(false)
                    || (lacks_n && next_first.is_some()) =>
            {
                let how = if lacks_n { "lack their last N, and so " } else { "" };
                let message = format!(
                    "this note contradicts its letters, which {how}run on into the next line"
                );
                warning(at, message)
            }
            _ if next_is_noted_alone => warning(
                self.draft.span(head.clone()),
                "this instruction is unfinished, and runs on into the next line",
            ),
            _ => return None,
        };
        let meant = ended.spell(0..ended.len());
        let help = if comment.is_some_and(|it| self.text[it.range()].starts_with(scan::is_word)) {
            Some(HOW_TO_COMMENT.to_owned())
        } else if lacks_n || closed.is_some_and(|it| it.opcode.operand() != OperandKind::None) {
            Some(format!("end it with N: `{meant}`"))
        } else {
            None
        };
        Some(Cut { letters: head, meant, finding: finding.maybe_help(help) })
    }

    /// Whether `decoded`, among `letters`, has a label that the program marks or refers to.
    fn has_known_label(&self, letters: &Letters, decoded: &Decoded) -> bool {
        let Draft { letters: ref all, dialect, .. } = *self.draft;
        let has_label = |it: &Decoded| it.opcode.operand() == OperandKind::Label;
        let labels =
            || decode(all, dialect).filter(has_label).map(|it| it.label(all, dialect)).collect();
        has_label(decoded)
            && self.labels.get_or_init(labels).contains(&decoded.label(letters, dialect))
    }

    /// The comment that comes straight after the letters before `end`.
    fn comment_after(&self, end: usize) -> Option<Span> {
        let last = end.checked_sub(1)?;
        let note = self.draft.note(last)?;
        (self.draft.span(last..end).end == note.code.end).then_some(note.comment)
    }
}

/// The last place at which the letters of `decoded` so far are the sound start of an instruction.
fn open_until(letters: &Letters, dialect: Dialect, decoded: &Decoded) -> usize {
    let Range { start, end } = decoded.letters;
    match decoded.opcode {
        Opcode::Halt => start + 2,
        Opcode::Malformed => {
            let reach = |opcode: Opcode| {
                let code = opcode.letters(dialect).unwrap_or_default();
                let seen = letters.spell(start..letters.len().min(start + code.len()));
                let shared = code.bytes().zip(seen.bytes()).take_while(|(a, b)| a == b).count();
                let is_digit = |&at: &usize| matches!(letters.get(at), Letter::S | Letter::T);
                let operand = if shared == code.len() { start + shared..end } else { 0..0 };
                start + shared + operand.take_while(is_digit).count()
            };
            Opcode::all(dialect).map(reach).max().unwrap_or(start).min(end)
        }
        _ => end - 1,
    }
}

/// The first instruction of `letters`, if they are whole instructions.
pub(super) fn first_if_whole(letters: &Letters, dialect: Dialect) -> Option<Decoded> {
    let is_whole = |it: &Decoded| it.opcode != Opcode::Malformed && it.letters.len() > 2;
    let mut all = decode(letters, dialect);
    all.next().filter(|first| is_whole(first) && all.all(|it| is_whole(&it)))
}
