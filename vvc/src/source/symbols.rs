//! What a text writes in place of the letters, as `--symbols` gives it.

use std::fmt;
use std::str::FromStr;

use super::encoding::legacy_byte;

/// The symbols for a space, a tab, a line feed and perhaps a vertical tab, in that order. They
/// differ, and none is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Symbols(pub(crate) Vec<String>);

impl FromStr for Symbols {
    type Err = &'static str;

    fn from_str(value: &str) -> Result<Self, Self::Err> {
        let characters = value.chars().filter(|it| !styles_an_emoji(*it));
        let mut symbols: Vec<String> = characters.map(String::from).collect();
        if symbols.len() > 4 {
            symbols = value.split(',').map(parse_symbol).collect::<Result<_, _>>()?;
        }
        if !(3..=4).contains(&symbols.len()) {
            return Err("give the symbols for a space, a tab and a line feed, as in `012` or \
                        `U+200B,U+200C,U+200D`");
        }
        let is_repeated = |at: usize| symbols[..at].contains(&symbols[at]);
        if (0..symbols.len()).any(is_repeated) {
            return Err("each letter needs a symbol of its own");
        }
        Ok(Self(symbols))
    }
}

/// As the flag, ready for a shell.
impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.iter().all(|it| it.chars().count() == 1 && can_be_typed(it)) {
            return write!(f, "--symbols '{}'", self.0.concat());
        }
        let written = |it: &String| match it.parse::<char>() {
            Ok(character) if !character.is_ascii_alphanumeric() => code_point(character),
            _ => it.clone(),
        };
        write!(f, "--symbols {}", self.0.iter().map(written).collect::<Vec<_>>().join(","))
    }
}

fn parse_symbol(written: &str) -> Result<String, &'static str> {
    match written.strip_prefix("U+").or_else(|| written.strip_prefix("u+")) {
        Some(digits) => {
            let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
            character.map(String::from).ok_or("`U+` needs a character's code in hexadecimal")
        }
        None if written.is_empty() => Err("a symbol is empty; write a comma as `U+002C`"),
        None => Ok(written.into()),
    }
}

fn can_be_typed(symbol: &str) -> bool {
    !symbol.contains(|it| it == '\'' || is_invisible(it) || legacy_byte(it).is_some())
}

fn code_point(character: char) -> String {
    format!("U+{:04X}", u32::from(character))
}

/// What a message calls a symbol.
pub(crate) fn name(symbol: &str) -> String {
    let Some(character) = symbol.parse().ok().filter(|it| is_invisible(*it)) else {
        return format!("`{symbol}`");
    };
    let name = match character {
        ' ' => "space",
        '\t' => "tab",
        '\n' => "line feed",
        '\u{a0}' => "no-break space",
        '\u{2002}' => "en space",
        '\u{2003}' => "em space",
        '\u{2009}' => "thin space",
        '\u{200b}' => "zero-width space",
        '\u{200c}' => "zero-width non-joiner",
        '\u{200d}' => "zero-width joiner",
        '\u{3000}' => "ideographic space",
        _ => return code_point(character),
    };
    format!("{} ({name})", code_point(character))
}

/// Whether it shows as a blank, or as nothing at all.
pub(crate) fn is_invisible(character: char) -> bool {
    let is_format = matches!(
        character,
        '\u{ad}' | '\u{34f}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
            | '\u{e0000}'..='\u{e01ef}'
    );
    let is_empty_glyph = matches!(character, '\u{2800}' | '\u{3164}' | '\u{ffa0}');
    character.is_whitespace() || character.is_control() || is_format || is_empty_glyph
}

fn styles_an_emoji(character: char) -> bool {
    matches!(character, '\u{fe0e}' | '\u{fe0f}')
}
