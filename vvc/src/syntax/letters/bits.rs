//! Recognises two kinds of blank that spell bits. Puzzles hide text so, and it is easily taken for
//! Whitespace, which needs three.

use super::substituted::kinds;
use crate::source::symbols::{self, is_invisible};

/// Two characters' worth. Fewer are as likely to be layout.
const FEWEST_BITS: usize = 14;
/// How many bits are read as text: a whole number of characters, of either width.
const SHOWN_BITS: usize = 7 * 8 * 6;

/// What to say about `text`, if its blanks are bits.
pub(crate) fn note(text: &str) -> Option<String> {
    let blanks = || text.chars().filter(|it| is_invisible(*it) && *it != '\n');
    let pair: [char; 2] = kinds(blanks())?;
    let count = blanks().count();
    if count < FEWEST_BITS {
        return None;
    }
    // A program has tabs, and a web page mixes no-break spaces with spaces. But no program is on
    // one line, and its lines are not all a whole number of characters long.
    let is_one_line = !text.trim_end_matches('\n').contains('\n');
    let may_be_program = !is_one_line && (pair.contains(&'\t') || pair.contains(&'\u{a0}'));
    let fits = |width: &usize| {
        let is_whole = |line: &str| line.matches(pair).count().is_multiple_of(*width);
        count.is_multiple_of(*width) && (!may_be_program || text.lines().all(is_whole))
    };
    let name = |it: char| symbols::name(&it.to_string());
    let as_text = pair.into_iter().find_map(|one| {
        let bits: Vec<bool> = blanks().take(SHOWN_BITS).map(|it| it == one).collect();
        let shown = [8, 7].into_iter().filter(fits).find_map(|it| ascii(&bits, it))?;
        let more = if count > SHOWN_BITS { "..." } else { "" };
        Some(format!("; with {} as 1, they read {shown:?}{more}", name(one)))
    });
    let is_common = |kind: char| text.matches(kind).count() * 8 >= count;
    let is_no_layout = || !pair.iter().all(char::is_ascii) && pair.into_iter().all(is_common);
    (as_text.is_some() || !may_be_program && is_no_layout()).then(|| {
        let ([first, second], as_text) = (pair.map(name), as_text.unwrap_or_default());
        format!(
            "this is not Whitespace: it has just two kinds of blank, {first} and {second}, which \
             probably spell bits{as_text}"
        )
    })
}

/// The text that `bits` spell, if it is all printable and has more variety than layout would.
fn ascii(bits: &[bool], width: usize) -> Option<String> {
    let character = |bits: &[bool]| {
        let code = bits.iter().fold(0, |code, &bit| code << 1 | u8::from(bit));
        matches!(code, b' '..=b'~' | b'\n' | b'\r').then_some(char::from(code))
    };
    let text: String = bits.chunks(width).map(character).collect::<Option<_>>()?;
    let alphanumerics = text.bytes().filter(u8::is_ascii_alphanumeric).count();
    (alphanumerics * 3 >= text.len() * 2 && kinds::<_, 1>(text.chars()).is_none()).then_some(text)
}
