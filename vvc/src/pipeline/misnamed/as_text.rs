//! Recognises source that was given as program text. It goes by how lines start and does not
//! compile them, so that source with an error or a missing include is recognised too.

use vv_isa::{Dialect, Letter, Letters, Opcode, decode};

use crate::source::encoding;
use crate::syntax::letters::bits;
use crate::syntax::letters::spelled::Spelled;
use crate::syntax::letters::substituted::Guess;

/// How much of the text is looked at.
const MAX_BYTES: usize = 64 << 10;

/// The kind of source that `text` looks like, and how to run that.
pub(crate) fn advice(text: &[u8]) -> Option<&'static str> {
    let text = String::from_utf8_lossy(&text[..text.len().min(MAX_BYTES)]);
    let lines: Vec<&str> = text.trim_start_matches('\u{feff}').lines().collect();
    let count = |test: fn(&str) -> bool| lines.iter().filter(|it| test(it)).count();
    // Program text may have mnemonics as its comments, but then its letters trail after them.
    if count(|it| it.ends_with('\t') || it.ends_with("  ")) * 6 > lines.len() {
        return None;
    }
    let worded = count(|it| it.trim_start().starts_with(char::is_alphabetic));
    let (notation, assembly) = (count(is_notation), count(is_assembly));
    let has_operands = count(has_operand) > count(has_joined_operand);
    if count(opens_code_block) > 0 {
        Some("Markdown: `--from md` compiles it")
    } else if notation > assembly && notation * 3 >= worded {
        Some("notation: `--from pvvs` compiles it")
    } else if assembly * 3 >= worded && has_operands {
        Some("assembly: `--from vva` compiles it, or `--from wsa` for Whitespace")
    } else {
        None
    }
}

/// What to say if something other than the blanks of `text` holds a program, or a message.
pub(crate) fn written_out(text: &[u8], dialect: Dialect) -> Option<String> {
    let shown = encoding::decode(text);
    let spelled = Spelled::read(&shown).ok();
    let is_spelled = spelled.as_ref().is_some_and(Spelled::is_complete);
    let guess = if is_spelled { None } else { Guess::unprompted(&shown) };
    let in_symbols =
        |guess: &Guess| format!("it is written in {}: `--from letters` reads those", guess.names());
    let looks = if let Some(guess) = guess.as_ref().filter(|it| !it.sound.is_empty()) {
        in_symbols(guess)
    } else if spelled.is_some_and(|it| differs_from_blanks(&it, text, dialect)) {
        // Notation spells its letters too.
        match advice(text) {
            Some(advice) => format!("looks like {advice}; `--from letters` reads a posted program"),
            None => "its letters look spelled out: `--from letters` reads those".into(),
        }
    } else if let Some(note) = bits::note(&shown) {
        return Some(note);
    } else {
        in_symbols(&guess.filter(|it| !it.has("\n") && !shown.contains([' ', '\t']))?)
    };
    Some(format!("it is read as program text, but {looks}"))
}

/// Whether the names spell instructions, and other ones than the blanks of `text` are.
fn differs_from_blanks(spelled: &Spelled, text: &[u8], dialect: Dialect) -> bool {
    let blanks = Letters::from_text(text, dialect).to_string();
    let dialect = if spelled.has(Letter::V) { Dialect::Vv } else { Dialect::Ws };
    decode(&spelled.letters, dialect).next().is_some_and(|it| it.opcode != Opcode::Malformed)
        && blanks.trim_end_matches('N') != spelled.letters.to_string().trim_end_matches('N')
}

fn opens_code_block(line: &str) -> bool {
    let line = line.trim_start();
    let tag = line.trim_start_matches(['`', '~']);
    let is_ours = |tag: &str| ["pvvs", "vva", "wsa"].iter().any(|it| tag.eq_ignore_ascii_case(it));
    line.len() - tag.len() >= 3 && tag.split_whitespace().next().is_some_and(is_ours)
}

fn is_notation(line: &str) -> bool {
    let rest = line.trim_start_matches(|it| "STNVstnv".contains(it));
    let is_whole_word = !rest.starts_with(char::is_alphanumeric);
    line.len() - rest.len() >= 3 && is_whole_word || rest.starts_with("A\"")
}

fn is_assembly(line: &str) -> bool {
    let is_statement_of_c = line.trim_end().ends_with([';', '{']);
    statement(line).next().and_then(Opcode::from_name).is_some() && !is_statement_of_c
}

/// As in `push 1`.
fn has_operand(line: &str) -> bool {
    is_assembly(line) && statement(line).nth(1).is_some_and(|it| !starts_with_mnemonic(it))
}

/// As in `push_1`, which is how comments in program text avoid a space.
fn has_joined_operand(line: &str) -> bool {
    !is_assembly(line) && statement(line).next().is_some_and(starts_with_mnemonic)
}

/// The words of a line, after its labels.
fn statement(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().skip_while(|it| it.ends_with(':'))
}

fn starts_with_mnemonic(word: &str) -> bool {
    word.split(|it: char| !it.is_alphabetic()).next().and_then(Opcode::from_name).is_some()
}
