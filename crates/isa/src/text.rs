//! Files as people save them, and text that is safe to show.

use crate::{Dialect, Letter};

/// Decodes UTF-16, known by its byte-order mark or by a zero in nearly every other byte.
pub fn utf16_to_utf8(bytes: &[u8]) -> Option<String> {
    let (units, _) = bytes.as_chunks::<2>();
    let sample = &units[..units.len().min(256)];
    let mostly_ascii_with_zero_at = |side: usize| {
        sample.iter().filter(|unit| unit[side] == 0 && unit[1 - side] != 0).count() * 4
            > sample.len() * 3
    };
    let read: fn([u8; 2]) -> u16 = match units.first()? {
        [0xff, 0xfe] => u16::from_le_bytes,
        [0xfe, 0xff] => u16::from_be_bytes,
        _ if mostly_ascii_with_zero_at(1) => u16::from_le_bytes,
        _ if mostly_ascii_with_zero_at(0) => u16::from_be_bytes,
        _ => return None,
    };
    let characters = char::decode_utf16(units.iter().copied().map(read));
    Some(characters.map(|it| it.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// Replaces each character that could command a terminal or reorder a line with a visible one.
/// Tabs and line feeds stay, and so does the number of characters.
pub fn printable(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let visible = |character: char| match character {
        '\t' | '\n' => character,
        ..' ' => char::from_u32(CONTROL_PICTURES + u32::from(character))
            .unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => character,
    };
    text.chars().map(visible).collect()
}

/// The line and column, from 1, of letter number `index` in program text.
pub(crate) fn position_of_letter(
    text: &[u8],
    index: usize,
    dialect: Dialect,
) -> Option<(usize, usize)> {
    let mut letters =
        text.iter().enumerate().filter(|(_, byte)| Letter::from_byte(**byte, dialect).is_some());
    let before = &text[..letters.nth(index)?.0];
    let line_start = memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
    let column = String::from_utf8_lossy(&before[line_start..]).chars().count();
    Some((memchr::memchr_iter(b'\n', before).count() + 1, column + 1))
}
