//! Other assemblers' spellings that have one meaning wherever they occur. They are not reserved,
//! so a constant or a variable may have one as its name.

use vv_isa::{Dialect, Opcode};

const ALIASES: [(Opcode, &[&str]); 12] = [
    (Opcode::Dup, &["dupe", "dupl", "doub"]),
    (Opcode::Copy, &["pick"]),
    (Opcode::Swap, &["exch", "xchg"]),
    (Opcode::Load, &["fetch", "retrive", "retreive"]),
    (Opcode::Jz, &["jumpz", "jzero", "jpz"]),
    (Opcode::Jn, &["jumpn", "jneg", "jpn"]),
    (Opcode::Ret, &["rts"]),
    (Opcode::Halt, &["quit", "hlt"]),
    (Opcode::Putc, &["ochr", "outchar", "putchar", "prtc", "print_char"]),
    (Opcode::Putn, &["onum", "outnum", "outi", "printn", "puti", "putint", "print_number"]),
    (Opcode::Getc, &["readchar", "getchar", "read_char"]),
    (Opcode::Getn, &["readnum", "geti", "getint", "inn", "read_number"]),
];

pub(crate) fn opcode(word: &str) -> Option<Opcode> {
    let row = ALIASES.iter().find(|it| it.1.iter().any(|alias| alias.eq_ignore_ascii_case(word)));
    row.map(|it| it.0)
}

/// These and the reserved ones.
pub(crate) fn all_spellings() -> impl Iterator<Item = (&'static str, Opcode)> {
    let rows = Opcode::all(Dialect::Ws).map(|it| (it, it.names())).chain(ALIASES);
    rows.flat_map(|(opcode, names)| names.iter().map(move |name| (*name, opcode)))
}
