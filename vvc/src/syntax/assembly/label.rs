//! The ways to write a label in assembly.

use dashu_int::ops::UnsignedAbs;
use vv_isa::Dialect;

use crate::expression::cursor::Cursor;
use crate::expression::literal::{self, Numbers};
use crate::report::findings::{Findings, Parsed, error};
use crate::source::limits::NAME_LENGTH;
use crate::source::scan::{self, Span};

pub(super) enum LabelForm<'a> {
    Named(&'a str),
    /// A name in backquotes, which belongs to no other label and opens no scope.
    Verbatim(&'a str),
    /// Its exact digits, as S and T.
    Spelled(String),
}

/// The name or number that `text` starts with.
pub(crate) fn name(text: &str) -> &str {
    scan::prefix(text, |it| scan::is_word(it) || it == '.')
}

/// The digits of `_0101` or `0b0101`.
fn exact_digits(name: &str) -> Option<&str> {
    let digits = name.strip_prefix('_').or_else(|| name.strip_prefix("0b"))?;
    is_binary(digits).then_some(digits)
}

fn is_binary(text: &str) -> bool {
    text.bytes().all(|it| matches!(it, b'0' | b'1'))
}

/// Whether `text` can be written as a label's whole name.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(|it: char| scan::is_word(it) && !it.is_ascii_digit())
        && name(text) == text
        && exact_digits(text).is_none()
        && text.len() <= NAME_LENGTH
}

/// Whether the `.local` labels after this one belong to it. A macro's own labels have a `$`, and
/// must not part a routine from its local ones.
pub(crate) fn opens_scope(name: &str) -> bool {
    !name.contains(['.', '$'])
}

/// The `name:` that `text` starts with, without its colon.
pub(crate) fn definition(text: &str) -> Option<&str> {
    let label = match text.as_bytes().first()? {
        b'"' => scan::quoted(text)?,
        b'`' => scan::backquoted(text)?,
        _ => name(text),
    };
    (!label.is_empty() && scan::skip_blanks(&text[label.len()..]).starts_with(':')).then_some(label)
}

pub(super) fn parse<'a>(
    cursor: &mut Cursor<'a>,
    dialect: Dialect,
    findings: &mut Findings,
) -> Parsed<(LabelForm<'a>, Span)> {
    let verbatim = scan::backquoted(cursor.rest());
    let (start, name) = (cursor.start(), verbatim.unwrap_or_else(|| name(cursor.rest())));
    let spelled = |digits: &str| LabelForm::Spelled(digits.replace('0', "S").replace('1', "T"));
    // Other assemblers write labels as bare bits, and in Whitespace `01` and `1` must then differ.
    let is_bits = dialect == Dialect::Ws && name.starts_with('0') && is_binary(name);
    let form = if let Some(digits) = exact_digits(name).or(is_bits.then_some(name)) {
        cursor.take(name.len());
        spelled(digits)
    } else if name.starts_with(|it: char| it.is_ascii_digit()) {
        spelled(&format!("{:b}", literal::number(cursor, Numbers::Assembly)?.unsigned_abs()))
    } else if cursor.rest().starts_with('"') {
        let bytes = literal::string(cursor, Dialect::Vv, findings)?;
        spelled(&bytes.iter().map(|it| format!("{it:08b}")).collect::<String>())
    } else if name.is_empty() {
        return Err(cursor.expected("a label"));
    } else if name.len() > NAME_LENGTH {
        let message = format!("this name is longer than the limit of {NAME_LENGTH} bytes");
        return Err(error(cursor.take(name.len()), message));
    } else {
        cursor.take(name.len());
        verbatim.map_or(LabelForm::Named(name), |it| LabelForm::Verbatim(&it[1..it.len() - 1]))
    };
    Ok((form, cursor.since(start)))
}
