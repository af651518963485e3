//! Numbers, characters and strings, as assembly and `#if` write them.

use dashu_int::{IBig, UBig};
use vv_isa::Dialect;

use crate::expression::cursor::Cursor;
use crate::report::findings::{Finding, Findings, Parsed, error, warning};
use crate::source::encoding;
use crate::source::limits;
use crate::source::scan::{self, Span};

pub(crate) const ESCAPES: [(char, u8); 12] = [
    ('n', b'\n'),
    ('t', b'\t'),
    ('r', b'\r'),
    ('0', 0),
    ('a', 7),
    ('b', 8),
    ('v', 11),
    ('f', 12),
    ('e', 27),
    ('\\', b'\\'),
    ('"', b'"'),
    ('\'', b'\''),
];

/// Whose rules a number follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbers {
    Assembly,
    /// A leading zero means octal, and suffixes such as `UL` are allowed.
    C,
}

pub(crate) fn number(cursor: &mut Cursor<'_>, rules: Numbers) -> Parsed<IBig> {
    let word = scan::prefix(cursor.rest(), |it| scan::is_word(it) || it == '.');
    let span = cursor.take(word.len());
    if word.len() > limits::LITERAL_LENGTH {
        let limit = limits::LITERAL_LENGTH;
        return Err(error(
            span,
            format!("this number is longer than the limit of {limit} characters"),
        ));
    }
    let bare = if rules == Numbers::C { word.trim_end_matches(['u', 'U', 'l', 'L']) } else { word };
    let (radix, digits) = match bare.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &bare[2..]),
        [b'0', b'o' | b'O', ..] => (8, &bare[2..]),
        [b'0', b'b' | b'B', ..] => (2, &bare[2..]),
        [b'0', ..] if rules == Numbers::C => (8, bare),
        _ => (10, bare),
    };
    match UBig::from_str_radix(digits, radix) {
        Ok(value) => Ok(value.into()),
        Err(_) => Err(error(span, format!("`{word}` is not a whole number in base {radix}"))),
    }
}

/// The code point of a literal such as `'a'`.
pub(crate) fn character(cursor: &mut Cursor<'_>) -> Parsed<IBig> {
    let (units, span) = quoted(cursor)?;
    match units[..] {
        [Unit::Character(character)] => Ok(u32::from(character).into()),
        [Unit::Byte(byte)] => Ok(byte.into()),
        [Unit::Legacy(_)] => Err(legacy_text(span).level(crate::report::findings::Level::Error)),
        _ => Err(error(span, "single quotes hold exactly one character")
            .help("text goes in double quotes")),
    }
}

/// The values of a literal such as `"text"`: bytes in VVhitespace, code points in Whitespace.
pub(crate) fn string(
    cursor: &mut Cursor<'_>,
    dialect: Dialect,
    findings: &mut Findings,
) -> Parsed<Vec<u32>> {
    let (units, span) = quoted(cursor)?;
    Ok(values(units, span, dialect, findings))
}

/// Like [`string`], for the notation's text, which has no escapes.
pub(crate) fn verbatim(
    text: &str,
    span: Span,
    dialect: Dialect,
    findings: &mut Findings,
) -> Vec<u32> {
    values(text.chars().map(Unit::from), span, dialect, findings)
}

#[derive(Clone, Copy)]
enum Unit {
    Character(char),
    Byte(u8),
    /// A byte of the file that is not UTF-8.
    Legacy(u8),
}

impl From<char> for Unit {
    fn from(character: char) -> Self {
        encoding::legacy_byte(character).map_or(Self::Character(character), Self::Legacy)
    }
}

fn values(
    units: impl IntoIterator<Item = Unit>,
    span: Span,
    dialect: Dialect,
    findings: &mut Findings,
) -> Vec<u32> {
    let mut values = Vec::new();
    let mut is_legacy = false;
    for unit in units {
        is_legacy |= matches!(unit, Unit::Legacy(_));
        match unit {
            Unit::Byte(byte) | Unit::Legacy(byte) => values.push(byte.into()),
            Unit::Character(character) if dialect == Dialect::Ws => values.push(character.into()),
            Unit::Character(character) => {
                values.extend(character.encode_utf8(&mut [0; 4]).bytes().map(u32::from));
            }
        }
    }
    if is_legacy {
        findings.add(legacy_text(span));
    }
    values
}

fn legacy_text(span: Span) -> Box<Finding> {
    warning(span, "this text is not UTF-8, so its bytes may not be the characters you see")
        .help("save the file as UTF-8")
}

fn quoted(cursor: &mut Cursor<'_>) -> Parsed<(Vec<Unit>, Span)> {
    let Some(literal) = scan::quoted(cursor.rest()) else {
        return Err(error(cursor.culprit(), "this quote is not closed on its line"));
    };
    let span = cursor.take(literal.len());
    let mut rest = &literal[1..literal.len() - 1];
    let mut units = Vec::new();
    while let Some(character) = rest.chars().next() {
        let (unit, length) = match character {
            '\\' => escape(rest).ok_or_else(|| bad_escape(rest, span))?,
            _ => (character.into(), character.len_utf8()),
        };
        units.push(unit);
        rest = &rest[length..];
    }
    Ok((units, span))
}

/// The escape that `text` starts with, and its length.
fn escape(text: &str) -> Option<(Unit, usize)> {
    let hex = |text| scan::prefix(text, |it| it.is_ascii_hexdigit());
    if let Some(rest) = text.strip_prefix("\\x") {
        return Some((Unit::Byte(u8::from_str_radix(hex(rest.get(..2)?).get(..2)?, 16).ok()?), 4));
    }
    if let Some(rest) = text.strip_prefix("\\u{") {
        let digits = hex(rest);
        let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
        let is_closed = rest[digits.len()..].starts_with('}');
        return is_closed.then_some((Unit::Character(character), digits.len() + 4));
    }
    // C reads `\033` as one character, so to read it as three would be a silent surprise.
    let octal = scan::prefix(&text[1..text.floor_char_boundary(4)], |it| it.is_digit(8));
    if !octal.is_empty() {
        return Some((Unit::Byte(u8::from_str_radix(octal, 8).ok()?), 1 + octal.len()));
    }
    ESCAPES.iter().find(|it| text[1..].starts_with(it.0)).map(|it| (Unit::Byte(it.1), 2))
}

/// `rest` is what is left of the literal at `span`, without the closing quote.
fn bad_escape(rest: &str, span: Span) -> Box<Finding> {
    let escape = &rest[..rest.ceil_char_boundary(2)];
    let start = span.end as usize - 1 - rest.len();
    error(Span::from(start..start + escape.len()), format!("`{escape}` is not a valid escape"))
        .help(r#"the escapes are \n \t \r \0 \a \b \v \f \e \\ \" \' \x41 \101 and \u{263a}"#)
}
