//! Help for habits that people bring from other assemblers and from the other dialect.

use dashu_int::IBig;

use super::aliases;
use crate::syntax::notation::note;

/// What to write for a word that means something elsewhere. By spelling alone, the nearest
/// mnemonic would often be another instruction.
pub(super) fn foreign_word(word: &str) -> Option<String> {
    let own = match word.to_ascii_lowercase().replace(['_', '.'], "").as_str() {
        "jnz" | "jp" | "jnn" | "jumpnz" => {
            return Some("the only branches on one number are `jz` and `jn`; `jne`, `jgt` and their kin compare two".into());
        }
        "bz" => "jz",
        "jltz" | "js" => "jn",
        "stop" => "halt",
        "writei" => "putn",
        "include" => "#include",
        "define" => "#define",
        other if let Some(help) = aliases::two_meanings(other) => return Some(help),
        other => aliases::in_assembly(other).or_else(|| note::customary(other))?.mnemonic(),
    };
    Some(format!("here that is `{own}`"))
}

/// The message and help if VVhitespace's `putc` cannot print `value` as it is written.
pub(super) fn misprint(value: &IBig, is_character: bool) -> Option<(&'static str, &'static str)> {
    let highest: u8 = if is_character { 127 } else { 255 };
    (*value < IBig::ZERO || *value > highest.into()).then_some((
        "in VVhitespace, `putc` prints one byte",
        "text in double quotes is printed as UTF-8",
    ))
}
