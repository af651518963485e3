//! Where a remark that starts with `:` ends.
//!
//! These come from program text in which each blank follows its letter, so a remark can have no
//! blank of its own, and the next letter is joined to it: `S S :Print_it;_S S S T`. Pasting often
//! loses the tabs, or the line ends too, and then only the letters are left to go by.

use std::ops::Range;

use crate::source::scan;

const CAPITALS: [char; 5] = ['S', 'T', 'L', 'N', 'V'];

/// How a text lays out its letters and remarks.
#[derive(Clone, Copy)]
pub(super) struct Remarks {
    /// The letter for a line feed, if a real one follows it every time.
    line_letter: Option<char>,
    /// If not, the tabs were deleted, and several `T` may be joined to one remark.
    has_blank_after_t: bool,
    /// If not, nothing is left to end a remark.
    has_blanks: bool,
}

impl Remarks {
    pub(super) fn of(text: &str) -> Self {
        fn code(text: &str) -> &str {
            scan::prefix(text, |it| it != ':').trim_end()
        }
        let letter = if code(text).contains('N') { 'N' } else { 'L' };
        let has_letter_only_last = |code: &str| {
            let before = code.strip_suffix(letter).unwrap_or(code);
            before.chars().all(|it| matches!(it, 'S' | 'T' | 'V') || scan::is_blank(it))
        };
        Self {
            line_letter: text.lines().map(code).all(has_letter_only_last).then_some(letter),
            has_blank_after_t: text.contains("T\t") || text.contains("T "),
            has_blanks: text.trim_end().contains(char::is_whitespace),
        }
    }

    /// The end of the remark whose `:` is at `start`, or the capitals that leave it in doubt.
    pub(super) fn end(self, text: &str, start: usize) -> Result<usize, Range<usize>> {
        let (before, after) = (&text[..start], &text[start + 1..]);
        let is_separator = !before.ends_with(char::is_whitespace)
            && after.trim_start_matches(char::is_alphanumeric).starts_with(':');
        if is_separator {
            // As in `S:T:X:L`, where a slip must not hide the rest of the line.
            return Ok(start + 1);
        }
        let lost_its_tab =
            self.line_letter.is_some() && !self.has_blank_after_t && before.ends_with('T');
        // Then the blank after the remark is that letter's.
        let follows_letter = before.ends_with(CAPITALS) && !lost_its_tab;
        let mut end = start;
        loop {
            let first = text[end..].chars().next().map_or(0, char::len_utf8);
            let is_in_word = |it| !matches!(it, '\n' | ':') && !scan::is_blank(it);
            let word_end = end + first + scan::prefix(&text[end + first..], is_in_word).len();
            let (word, rest) = (&text[end..word_end], scan::skip_blanks(&text[word_end..]));
            end = text.len() - rest.len();
            let is_last = rest.is_empty() || rest.starts_with('\n');
            let following = letters_ahead(rest);
            if !self.has_blanks
                && let Some(at) = joined_code(word)
            {
                return Err(word_end - word.len() + at.start..word_end - word.len() + at.end);
            }
            let ends_its_line = self.line_letter.is_some_and(|it| word.ends_with(it));
            let ends_in_letter = match rest.chars().next() {
                _ if follows_letter => false,
                None | Some('\n') => ends_its_line,
                Some(':') => {
                    ends_its_line || word.ends_with(['S', 'T']) && self.line_letter.is_some()
                }
                Some(_) => following > 0 && word.ends_with(CAPITALS),
            };
            if ends_in_letter {
                return self.start_of_letters(text, word_end);
            } else if is_last || following > 1 {
                return Ok(word_end);
            }
        }
    }

    /// Where the letters that are joined to a remark, and end at `end`, start.
    fn start_of_letters(self, text: &str, end: usize) -> Result<usize, Range<usize>> {
        let remark = &text[..end - 1];
        let remark = if self.has_blank_after_t { remark } else { remark.trim_end_matches('T') };
        if remark.ends_with(|it: char| it.is_ascii_uppercase()) {
            return Err(remark.len()..end);
        }
        Ok(remark.len())
    }
}

/// How many letters the line goes on with, in words of their own. It counts no further than two.
fn letters_ahead(mut line: &str) -> usize {
    let mut count = 0;
    while count < 2 {
        let letters = scan::prefix(line, |it| CAPITALS.contains(&it));
        let rest = &line[letters.len()..];
        if letters.is_empty() || rest.starts_with(|it: char| it != ':' && !it.is_whitespace()) {
            break;
        }
        count += letters.len();
        line = scan::skip_blanks(rest);
    }
    count
}

/// The first capitals in `word` that are enough for an instruction.
fn joined_code(word: &str) -> Option<Range<usize>> {
    let is_code = |it: &[u8]| it.iter().all(|&it| CAPITALS.contains(&it.into()));
    let start = word.as_bytes().windows(3).position(is_code)?;
    Some(start..start + scan::prefix(&word[start..], |it| CAPITALS.contains(&it)).len())
}
