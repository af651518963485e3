//! The `.pvvs` notation: letters and `A"text"`, until any other character starts a comment.

pub(crate) mod note;

use std::ops::Range;

use vv_isa::{Dialect, Letters, Opcode, decode};

use crate::expression::literal;
use crate::report::findings::{Findings, warning};
use crate::source::scan::{self, Span};
use crate::syntax::draft::{Draft, Note};

pub(crate) const HOW_TO_JOIN: &str = "remove the blanks, or start the comment with `|` or `@`";

/// Translates `text[range]`, which the preprocessor has been over.
pub(crate) fn parse(text: &str, range: Range<usize>, draft: &mut Draft, findings: &mut Findings) {
    let text = &text[..range.end];
    let mut at = range.start;
    while at < text.len() && !draft.is_overfull() {
        let code = at..parse_code(text, at, draft, findings);
        let comment = scan::line(&text[code.end..]);
        at = code.end + comment.len() + 1;
        let comment = Span::from(code.end..at - 1);
        let after_code = &text[comment.range()];
        let after_code = if code.is_empty() { scan::skip_blanks(after_code) } else { after_code };
        if after_code.starts_with(|it| scan::is_word(it) || it == '.') {
            draft.worded_lines.push((code.start..at - 1).into());
        }
        if code.is_empty() {
            check_lost_code(text, comment, "this line is indented", draft.dialect, findings);
        } else if comment.len() > 0 {
            draft.notes.push(Note { comment, code: code.into() });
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

/// Warns if only blanks hide the start of `comment`, and it reads as whole instructions.
pub(crate) fn check_lost_code(
    text: &str,
    comment: Span,
    why: &str,
    dialect: Dialect,
    findings: &mut Findings,
) {
    let rest = scan::skip_blanks(&text[comment.range()]);
    if scan::letters(rest).is_empty() && !scan::opens_notation_string(rest) {
        return;
    }
    let is_code = |names: &&str| {
        names.len() >= 3 && {
            let mut letters = Letters::default();
            letters.push_names(&names.replace(scan::is_blank, ""));
            letters.len() >= 3 && decode(&letters, dialect).all(|it| it.opcode != Opcode::Malformed)
        }
    };
    let spaced = spaced_letters(rest);
    // In lower case, `n n n` is a picture of the stack.
    let all_words = Some(spaced).filter(|it| !it.contains(char::is_lowercase));
    let first_word = || Some(scan::letters(spaced)).filter(is_code);
    if let Some(lost) = string_at(rest).or_else(|| all_words.filter(is_code)).or_else(first_word) {
        let start = comment.end as usize - rest.len();
        let message = format!("this reads as code, but it is a comment: {why}");
        let finding = warning(Span::from(start..start + lost.len()), message);
        findings.add(finding.help(HOW_TO_JOIN));
    }
}

/// The words that `text` starts with and that are only S, T, N and V, and the blanks between them.
pub(crate) fn spaced_letters(text: &str) -> &str {
    let mut end = 0;
    loop {
        let rest = scan::skip_blanks(&text[end..]);
        let names = scan::letters(rest);
        let after = &rest[names.len()..];
        if names.is_empty() || (after.starts_with(scan::is_word) && string_at(after).is_none()) {
            return &text[..end];
        }
        end = text.len() - after.len();
    }
}
