//! Help for habits that people bring from other assemblers and from the other dialect.

use dashu_int::IBig;

use crate::syntax::notation::note;

/// What to write for a word that means something elsewhere. By spelling alone, the nearest
/// mnemonic would often be another instruction.
pub(super) fn foreign_word(word: &str) -> Option<String> {
    let own = match word.to_ascii_lowercase().replace(['_', '.'], "").as_str() {
        "jnz" | "jp" | "jnn" | "jumpnz" => {
            return Some("the only branches on one number are `jz` and `jn`; `jne`, `jgt` and their kin compare two".into());
        }
        "jmpz" | "jumpzero" | "jez" | "bz" => "jz",
        "jmpn" | "jumpneg" | "jlz" | "jltz" | "js" => "jn",
        "stop" => "halt",
        "gosub" => "call",
        "printchar" | "writec" => "putc",
        "printnum" | "putnum" | "writei" => "putn",
        "inchar" => "getc",
        "getnum" | "innum" => "getn",
        "include" => "#include",
        "define" => "#define",
        other => note::customary(other)?.mnemonic(),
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
