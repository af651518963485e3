//! Buffered input. Readers look ahead and consume only once their instruction can no longer
//! fault, so a fault leaves the machine as it was.

use std::io::{self, Read};

use dashu_int::{IBig, UBig};

const READ_BYTES: usize = 32 << 10;

pub(crate) struct Input<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The next byte of `buffer`. While `keeps_all`, setting it back replays the input.
    pub(crate) at: usize,
    pub(crate) keeps_all: bool,
    has_ended: bool,
}

impl<'a> Input<'a> {
    pub(crate) fn new(source: impl Read + 'a) -> Self {
        Self {
            source: Box::new(source),
            buffer: Vec::new(),
            at: 0,
            keeps_all: false,
            has_ended: false,
        }
    }

    /// The bytes that have arrived and are not consumed.
    #[inline]
    pub(crate) fn ahead(&self) -> &[u8] {
        &self.buffer[self.at..]
    }

    pub(crate) fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Waits for more, and takes whatever has arrived.
    pub(crate) fn fill(&mut self) -> io::Result<()> {
        if !self.keeps_all {
            self.forget_consumed();
        }
        let len = self.buffer.len();
        self.buffer.resize(len + READ_BYTES, 0);
        let result = loop {
            match self.source.read(&mut self.buffer[len..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result,
            }
        };
        self.buffer.truncate(len + *result.as_ref().unwrap_or(&0));
        self.has_ended = result? == 0;
        Ok(())
    }

    pub(crate) fn forget_consumed(&mut self) {
        self.buffer.drain(..std::mem::take(&mut self.at));
    }
}

/// The bytes in a UTF-8 character that starts with `first`.
pub(super) fn character_len(first: u8) -> usize {
    (first.leading_ones() as usize).clamp(1, 4)
}

/// The code point that `bytes` start with, and its length.
pub(super) fn first_character(bytes: &[u8]) -> Option<(i64, usize)> {
    let len = character_len(*bytes.first()?);
    let character = std::str::from_utf8(bytes.get(..len)?).ok()?.chars().next()?;
    Some((u32::from(character).into(), len))
}

/// The number on the first line and the line's length, if it is just a short run of digits,
/// perhaps after a minus sign. [`parse_number`] gives the same, more slowly.
pub(super) fn plain_number(bytes: &[u8]) -> Option<(i64, usize)> {
    /// So many always fit in a word.
    const MOST_DIGITS: usize = 18;
    let unsigned = bytes.strip_prefix(b"-");
    let (mut magnitude, mut count) = (0, 0);
    let digits = unsigned.unwrap_or(bytes);
    for digit in digits.iter().take(MOST_DIGITS).take_while(|it| it.is_ascii_digit()) {
        (magnitude, count) = (magnitude * 10 + i64::from(digit - b'0'), count + 1);
    }
    match &digits[count..] {
        [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] if count > 0 => Some((
            if unsigned.is_some() { -magnitude } else { magnitude },
            bytes.len() - rest.len(),
        )),
        _ => None,
    }
}

/// A line as Whitespace's `getn` reads it.
pub(crate) fn parse_number(line: &[u8]) -> Option<IBig> {
    let mut text = std::str::from_utf8(line).ok()?.trim_start_matches('\u{feff}').trim();
    while let Some(inner) = text.strip_prefix('(').and_then(|it| it.strip_suffix(')')) {
        text = inner.trim();
    }
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text).trim_start();
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0o" | "0O", digits)) => (8, digits),
        _ => (10, unsigned),
    };
    if !digits.chars().all(|it| it.is_digit(radix)) {
        return None;
    }
    let magnitude = IBig::from(UBig::from_str_radix(digits, radix).ok()?);
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_people_type_them() {
        let lines =
            ["7", " 042 \r\n", "+3", "- 6", "( (-5) )", "0xfF", "-0o17", "\u{feff}12", "\u{a0}1"];
        assert_eq!(
            lines.map(|it| parse_number(it.as_bytes())),
            [7, 42, 3, -6, -5, 255, -15, 12, 1].map(|it| Some(it.into()))
        );
    }

    #[test]
    fn the_quick_reader_takes_only_whole_plain_lines() {
        assert_eq!(plain_number(b"042\n1"), Some((42, 4)));
        assert_eq!(plain_number(b"-999999999999999999\r\n"), Some((1 - 10i64.pow(18), 21)));
        for line in ["1", "1\r", "\n", "-\n", "--1\n", "1 2\n", "0x1\n", "1000000000000000000\n"] {
            assert_eq!(plain_number(line.as_bytes()), None, "{line:?}");
        }
    }

    #[test]
    fn anything_else_is_not_a_number() {
        for line in [
            "", "\n", "-", "--1", "+-1", "1 2", "1.0", "1,000", "1_000", "0x", "0o8", "(1", "()",
            "1e3", "٣",
        ] {
            assert_eq!(parse_number(line.as_bytes()), None, "{line:?}");
        }
    }
}
