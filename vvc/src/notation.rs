//! The `.pvvs` notation: letters and `A"text"`, until any other character starts a comment.

use std::ops::Range;

use vv_isa::{Dialect, Letters, Opcode, decode};

use crate::draft::{Draft, Note};
use crate::findings::{Findings, warning};
use crate::literal;
use crate::scan::{self, Span};

/// Translates `text[range]`, which the preprocessor has been over.
pub(crate) fn parse(text: &str, range: Range<usize>, draft: &mut Draft, findings: &mut Findings) {
    let text = &text[..range.end];
    let mut at = range.start;
    while at < text.len() && !draft.is_overfull() {
        let code = at..parse_code(text, at, draft, findings);
        let comment = scan::line(&text[code.end..]);
        at = code.end + comment.len() + 1;
        if let Some(lost) = lost_code(comment, draft.dialect) {
            let why =
                if code.is_empty() { "this line is indented" } else { "a blank comes before it" };
            let span = Span::from(code.end + lost.start..code.end + lost.end);
            let finding = warning(span, format!("this reads as code, but it is a comment: {why}"));
            findings.add(finding.help("remove the blanks, or start the comment with `|` or `@`"));
        }
        if !code.is_empty() && !comment.is_empty() {
            draft.notes.push(Note { comment: (code.end..at - 1).into(), code: code.into() });
        }
    }
}

/// Returns where the code ends.
fn parse_code(text: &str, mut at: usize, draft: &mut Draft, findings: &mut Findings) -> usize {
    loop {
        let names = scan::letters(&text[at..]);
        if !names.is_empty() {
            findings.recover(draft.spell(names, (at..at + names.len()).into()));
            at += names.len();
        }
        let Some(string) = string_at(&text[at..]) else { return at };
        let span = (at..at + string.len()).into();
        draft.begin(span);
        draft.string(&literal::verbatim(
            &string[2..string.len() - 1],
            span,
            draft.dialect,
            findings,
        ));
        at += string.len();
    }
}

/// The `A"text"` that `text` starts with.
pub(crate) fn string_at(text: &str) -> Option<&str> {
    let inside = scan::opens_notation_string(text).then(|| &text[2..])?;
    Some(&text[..inside.find('"')? + 3])
}

/// The first word of a comment, if only blanks hide it and it reads as whole instructions.
fn lost_code(comment: &str, dialect: Dialect) -> Option<Range<usize>> {
    let rest = scan::skip_blanks(comment);
    let start = comment.len() - rest.len();
    if let Some(string) = string_at(rest) {
        return Some(start..start + string.len());
    }
    let names = scan::letters(rest);
    if names.len() < 3 || names != scan::word(rest) {
        return None;
    }
    let mut letters = Letters::default();
    letters.push_names(names);
    let is_whole = decode(&letters, dialect).all(|it| it.opcode != Opcode::Malformed);
    is_whole.then_some(start..start + names.len())
}
