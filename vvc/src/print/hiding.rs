//! Hides a program as the white space between the words of a cover.
//!
//! Every gap needs a letter, so a long cover gets padding after the program: a signature, and then
//! pushes of 0, which are nearly all spaces. Disassembly knows it by the signature, and drops it.

use vv_isa::{Decoded, Dialect, Letter, Letters, Opcode, decode};

const SIGNATURE: &str = "SSTSN";
/// The words on a line of padding.
const LINE: usize = 11;

/// `None` if padding would complete a last instruction that is cut short.
pub fn hide(letters: &Letters, dialect: Dialect, cover: &[u8]) -> Option<Vec<u8>> {
    let decoded = vv_isa::utf16_to_utf8(cover);
    let cover = decoded.as_ref().map_or(cover, |it| it.as_bytes());
    let cover = cover.strip_prefix("\u{feff}".as_bytes()).unwrap_or(cover);
    let is_space = |it: &u8| it.is_ascii_whitespace() || *it == b'\x0b';
    let words: Vec<&[u8]> = cover.split(is_space).filter(|it| !it.is_empty()).collect();
    let (gaps, mut padded) = (words.len().saturating_sub(1), letters.clone());
    // An editor's last line feed is no instruction, and would swallow the padding.
    let spare = decode(letters, dialect).last().filter(|it| it.opcode == Opcode::Malformed);
    if let Some(spare) = spare.filter(|it| {
        letters.len() < gaps && it.letters.clone().all(|at| letters.get(at) == Letter::N)
    }) {
        let mut trimmed = Letters::default();
        trimmed.extend(letters, 0..spare.letters.start);
        return hide(&trimmed, dialect, cover);
    }
    if padded.len() < gaps {
        padded.push_names(SIGNATURE);
        while padded.len() < gaps {
            padded.push_names(&"S".repeat((gaps - padded.len()).clamp(3, LINE - 1)));
            padded.push(Letter::N);
        }
        let is_cut = |it: Decoded| {
            it.letters.start < letters.len()
                && it.letters.end > letters.len()
                && it.opcode != Opcode::Malformed
        };
        if decode(&padded, dialect).any(is_cut) {
            return None;
        }
    }
    let blanks = padded.to_text();
    let (mut out, mut written) = (Vec::with_capacity(cover.len() + blanks.len()), 0);
    for (index, word) in words.iter().enumerate() {
        let share = (index as u64 + 1) * blanks.len() as u64 / gaps.max(1) as u64;
        let end =
            if padded.len() > letters.len() { index + 1 } else { share as usize }.min(blanks.len());
        out.extend_from_slice(word);
        out.extend_from_slice(&blanks[written..end]);
        written = end;
    }
    out.extend_from_slice(&blanks[written..]);
    Some(out)
}

/// The letters of program text, without the padding that [`hide`] gave it.
pub fn reveal(text: &[u8], dialect: Dialect) -> Letters {
    let letters = Letters::from_text(text, dialect);
    // Padding has a word in nearly every gap.
    if text.len() < 2 * letters.len().saturating_sub(LINE) || text.len() == letters.len() {
        return letters;
    }
    let mut start = None;
    for item in decode(&letters, dialect) {
        match (item.opcode == Opcode::Push).then(|| letters.spell(item.letters.clone())).as_deref()
        {
            Some(SIGNATURE) => start = Some(item.letters.start),
            Some(names) if !names.contains('T') => {}
            _ => start = None,
        }
    }
    let mut program = Letters::default();
    program.extend(&letters, 0..start.unwrap_or(letters.len()));
    program
}
