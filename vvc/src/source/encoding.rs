//! Source files as people save them, turned into UTF-8 with line feeds.
//!
//! No code page is guessed. A byte that is not UTF-8 becomes a stand-in from the last private-use
//! characters, so that a string compiles to the bytes in the file and a rewrite keeps them.

use std::borrow::Cow;

const STAND_INS: u32 = 0x10_ff00;
pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// The text of a source file, with every line end a line feed.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let text = decode_verbatim(bytes);
    let text = text.trim_start_matches(BYTE_ORDER_MARK);
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() }
}

/// Whether [`decode`] takes one or more off the start.
pub(crate) fn has_byte_order_mark(bytes: &[u8]) -> bool {
    decode_verbatim(&bytes[..bytes.len().min(4)]).starts_with(BYTE_ORDER_MARK)
}

/// The text of a source file, with its own line ends and byte-order mark.
fn decode_verbatim(bytes: &[u8]) -> Cow<'_, str> {
    if let Some(text) = vv_isa::utf16_to_utf8(bytes) {
        return text.into();
    }
    if let Ok(text) = str::from_utf8(bytes)
        && !may_hold_stand_ins(text)
    {
        return text.into();
    }
    let stand_in = |byte: &u8| char::from_u32(STAND_INS + u32::from(*byte));
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if legacy_byte(character).is_some() {
                text.extend(character.to_string().as_bytes().iter().filter_map(stand_in));
            } else {
                text.push(character);
            }
        }
        text.extend(chunk.invalid().iter().filter_map(stand_in));
    }
    text.into()
}

/// The byte that `character` stands in for, if it is a stand-in.
pub(crate) fn legacy_byte(character: char) -> Option<u8> {
    u32::from(character).checked_sub(STAND_INS).map(|byte| byte as u8)
}

/// UTF-8, with the stand-ins back as the bytes they were.
pub(crate) fn to_bytes(text: &str) -> Cow<'_, [u8]> {
    if !may_hold_stand_ins(text) {
        return text.as_bytes().into();
    }
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match legacy_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes.into()
}

/// For display only, where Latin-1 is the likeliest reading of a legacy byte.
pub(crate) fn readable(text: &str) -> String {
    if !may_hold_stand_ins(text) {
        return text.to_owned();
    }
    text.chars().map(|it| legacy_byte(it).map_or(it, char::from)).collect()
}

fn may_hold_stand_ins(text: &str) -> bool {
    const LEAD_BYTE: u8 = 0xf4;
    text.as_bytes().contains(&LEAD_BYTE)
}

/// The reverse of [`decode`] for a new `text` with the lines of `original`: it gets the encoding,
/// the byte-order mark and, line by line, the line ends of that file.
pub(crate) fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
    let old = decode_verbatim(original);
    let mut rest = old.trim_start_matches(BYTE_ORDER_MARK);
    let mut new = old[..old.len() - rest.len()].to_owned();
    for line in text.split('\n') {
        rest = rest.trim_start_matches(|it| it != '\r' && it != '\n');
        let end = ["\r\n", "\r", "\n"].into_iter().find(|it| rest.starts_with(it)).unwrap_or("");
        new.extend([line, end]);
        rest = &rest[end.len()..];
    }
    if vv_isa::utf16_to_utf8(original).is_none() {
        return to_bytes(&new).into_owned();
    }
    let is_little_endian =
        old.encode_utf16().next().is_some_and(|it| original.starts_with(&it.to_le_bytes()));
    new.encode_utf16()
        .flat_map(if is_little_endian { u16::to_le_bytes } else { u16::to_be_bytes })
        .collect()
}
