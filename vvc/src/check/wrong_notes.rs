//! Notes that contradict the letters beside them, such as `SSSTSN | PUSH 3`.
//!
//! A note is believed only if it is plainly a mnemonic and its operand. Anything else is prose.

use dashu_int::{IBig, UBig};
use vv_isa::{Decoded, Dialect, Letters, Opcode, OperandKind};

use crate::expression::cursor::Cursor;
use crate::expression::literal::{self, Numbers};
use crate::link::listing::Listing;
use crate::report::findings::{Findings, warning};
use crate::source::scan::{self, Span};
use crate::syntax::notation::note::{self, opcode_of};

pub(super) fn contradictions(listing: &Listing, findings: &mut Findings) {
    let text = &listing.expanded.text;
    let (letters, dialect) = (&listing.draft.letters, listing.draft.dialect);
    let mut notes = listing.draft.notes.iter().peekable();
    for (decoded, span) in listing.items_with_spans() {
        while notes.next_if(|it| it.code.end <= span.start).is_some() {}
        let Some(note) = notes.peek() else { return };
        // A string, or a line of several instructions, has a note about more than this one.
        if note.code != span || span.len() as usize != decoded.letters.len() {
            continue;
        }
        let at = claim(text, note.comment);
        if decoded.opcode != Opcode::Malformed
            && agrees(letters, dialect, decoded, &text[at.range()]) == Some(false)
        {
            let name = || listing.label_of(decoded).in_library().map(|it| it.name.to_owned());
            let truth = note::describe(letters, dialect, decoded, name);
            findings.add(warning(
                at,
                format!("this note contradicts its letters, which say `{truth}`"),
            ));
        }
    }
}

/// A comment without what opens it.
pub(super) fn claim(text: &str, comment: Span) -> Span {
    let claim =
        text[comment.range()].trim_start_matches(|it| scan::is_blank(it) || "|@;#".contains(it));
    let start = comment.end as usize - claim.len();
    (start..start + claim.trim_end().len()).into()
}

/// `None` if the note makes no plain claim.
pub(super) fn agrees(
    letters: &Letters,
    dialect: Dialect,
    decoded: &Decoded,
    note: &str,
) -> Option<bool> {
    let word = scan::word(note);
    let claimed = opcode_of(word)?;
    let rest = note[word.len()..].trim_start();
    let operand = rest.trim_start_matches([':', '>']).trim_start();
    let same_operand = match claimed.operand() {
        OperandKind::None => is_remark(rest).then_some(true),
        OperandKind::Number => same_number(letters, dialect, decoded, operand),
        OperandKind::Label => {
            same_label(letters, dialect, decoded, operand).or(rest.starts_with('>').then_some(true))
        }
    };
    Some(same_operand? && claimed == decoded.opcode)
}

/// Whether `rest` adds nothing to the claim before it.
fn is_remark(rest: &str) -> bool {
    let rest = rest.trim_start();
    rest.is_empty() || ["(", "--", ";", "//", "|"].iter().any(|it| rest.starts_with(it))
}

fn same_number(
    letters: &Letters,
    dialect: Dialect,
    decoded: &Decoded,
    operand: &str,
) -> Option<bool> {
    let mut cursor = Cursor::new(operand, 0);
    cursor.eat("ASCII");
    let is_negative = !cursor.eat("+") && cursor.eat("-");
    let digits = scan::word(cursor.rest());
    let magnitude = match cursor.rest().chars().next()? {
        '\'' => literal::character(&mut cursor).ok()?,
        '0'..='9' if !operand.starts_with("ASCII") || digits.len() > 1 => {
            literal::number(&mut cursor, Numbers::Assembly).ok()?
        }
        _ => return None,
    };
    let names_a_code = ["(ASCII)", "(hex)"].iter().any(|it| cursor.rest().starts_with(it));
    if !is_remark(cursor.rest()) || names_a_code {
        return None;
    }
    let error = decoded.number(letters) - if is_negative { -magnitude } else { magnitude };
    let wraps = || dialect == Dialect::Vv && error.trailing_zeros() >= Some(64);
    // `PUSH 10` beside a 2 is the classic slip, but nobody means a thousand by 1000 beside an 8.
    let is_binary = || {
        digits.len() >= 4
            && UBig::from_str_radix(digits, 2) == Ok(letters.digits(decoded.digits.clone()))
    };
    Some(error == IBig::ZERO || wraps() || is_binary())
}

fn same_label(
    letters: &Letters,
    dialect: Dialect,
    decoded: &Decoded,
    operand: &str,
) -> Option<bool> {
    let written = scan::prefix(operand, |it| it.is_ascii_digit() || it == ' ');
    let rest = &operand[written.len()..];
    if written.is_empty()
        || written.len() > crate::source::limits::LITERAL_LENGTH
        || !is_remark(rest)
    {
        return None;
    }
    let value = letters.digits(decoded.digits.clone());
    let digits = written.replace(' ', "");
    let same_digits = [2, 10]
        .into_iter()
        .any(|radix| UBig::from_str_radix(&digits, radix).as_ref() == Ok(&value));

    let routine = || decoded.label(letters, dialect).in_library().filter(|it| it.is_routine());
    let names_another = rest.starts_with('(')
        && note::label_name(rest).is_some_and(|name| {
            decoded.opcode != Opcode::Mark
                && value < UBig::from(128u8)
                && routine().is_some_and(|it| it.name != name)
                && vv_stdlib::labels().iter().any(|it| it.name == name)
        });
    Some(same_digits && !names_another)
}
