//! Numbers and text, as the other assemblers write them.

use dashu_int::{IBig, UBig};

use super::lexer::Kind;
use super::rules::{Numbers, Quotes, Rules};
use super::tokens::Token;
use crate::report::findings::{Parsed, error};
use crate::source::{encoding, limits, scan};

/// Whether it is meant as a number or a character, though it may be a faulty one.
pub(super) fn is_number(token: &Token, rules: &Rules) -> bool {
    match token.kind {
        Kind::Quoted => {
            text(token, rules).is_ok_and(|it| it.len() == 1) && token.text.starts_with('\'')
        }
        Kind::Word => token
            .text
            .trim_start_matches(['(', '-', '+'])
            .starts_with(|it: char| it.is_ascii_digit()),
        Kind::Symbol | Kind::LineEnd => false,
    }
}

pub(super) fn number(token: &Token, rules: &Rules) -> Parsed<IBig> {
    if token.kind == Kind::Quoted {
        return match text(token, rules)?[..] {
            [character] => Ok(character.into()),
            _ => Err(token.unexpected("a number or one character")),
        };
    }
    if token.text.len() > limits::LITERAL_LENGTH {
        let limit = limits::LITERAL_LENGTH;
        return Err(error(
            token.origin,
            format!("this number is longer than the limit of {limit} characters"),
        ));
    }
    let value = match rules.numbers {
        Numbers::CodeOrByte => return code_or_byte(token),
        Numbers::Decimal => {
            signed(&token.text, |it| (10, it)).filter(|_| !token.text.contains('_'))
        }
        Numbers::Prefixed => {
            let inside = token.text.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
            signed(inside.unwrap_or(&token.text), radix)
        }
    };
    value.ok_or_else(|| token.unexpected("a number"))
}

/// The code points between a token's quotes.
pub(super) fn text(token: &Token, rules: &Rules) -> Parsed<Vec<u32>> {
    let mut rest = &token.text[1..token.text.len() - 1];
    let mut values = Vec::new();
    while let Some(character) = rest.chars().next() {
        let (value, len) = match character {
            '\\' => escape(&rest[1..], rules.quotes)
                .map(|(value, len)| (value, len + 1))
                .ok_or_else(|| {
                    let escape = &rest[..rest.ceil_char_boundary(2)];
                    error(token.origin, format!("`{escape}` is not a valid escape"))
                })?,
            _ => (code_point(character, token)?, character.len_utf8()),
        };
        values.push(value);
        rest = &rest[len..];
    }
    Ok(values)
}

/// Of a character that was written in `token`.
pub(super) fn code_point(character: char, token: &Token) -> Parsed<u32> {
    match encoding::legacy_byte(character) {
        None => Ok(character.into()),
        Some(_) => {
            Err(error(token.origin, "this text is not UTF-8").help("save the file as UTF-8"))
        }
    }
}

/// The value and length of what follows a backslash.
fn escape(text: &str, quotes: Quotes) -> Option<(u32, usize)> {
    let (first, digits) = (text.chars().next()?, scan::prefix(text, |it| it.is_ascii_digit()));
    let value = match first {
        'n' => '\n',
        't' => '\t',
        '0'..='9' if quotes == Quotes::Strings => {
            return Some((digits.parse().ok()?, digits.len()));
        }
        _ if quotes == Quotes::Strings => first,
        'r' => '\r',
        'b' => '\x08',
        'f' => '\x0c',
        'v' => '\x0b',
        '0' if digits.len() == 1 => '\0',
        '\\' | '\'' | '"' => first,
        _ => return None,
    };
    Some((value.into(), first.len_utf8()))
}

fn code_or_byte(token: &Token) -> Parsed<IBig> {
    let unsigned = token.text.strip_prefix(['-', '+']).unwrap_or(&token.text);
    if unsigned.len() == token.text.len() && !unsigned.starts_with(|it: char| it.is_ascii_digit()) {
        return Ok(encoding::to_bytes(&token.text)[0].into());
    }
    let value = signed(&token.text, |digits| match radix(digits) {
        (16, digits) => (16, digits),
        _ if digits.starts_with('0') => (8, digits),
        _ => (10, digits),
    });
    value.filter(|it| i32::try_from(it).is_ok()).ok_or_else(|| {
        token
            .unexpected("a 32-bit number")
            .help("a leading 0 means octal; `+` is 43, and `-` is 45")
    })
}

fn signed(text: &str, split: fn(&str) -> (u32, &str)) -> Option<IBig> {
    let (radix, digits) = split(text.strip_prefix(['-', '+']).unwrap_or(text));
    let starts_well =
        digits.starts_with(|it: char| it.is_digit(radix) || (it == '_' && radix != 10));
    let magnitude = IBig::from(UBig::from_str_radix(digits, radix).ok().filter(|_| starts_well)?);
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}

fn radix(digits: &str) -> (u32, &str) {
    match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &digits[2..]),
        [b'0', b'o' | b'O', ..] => (8, &digits[2..]),
        [b'0', b'b' | b'B', ..] => (2, &digits[2..]),
        _ => (10, digits),
    }
}
