//! Prints program text as golfers post it: each blank after its name, and a remark without blanks.

use vv_isa::{Dialect, Letter, Letters, Opcode, OperandKind, decode};

pub(crate) fn annotated(letters: &Letters, dialect: Dialect) -> String {
    let mut out = String::new();
    for item in decode(letters, dialect) {
        out.push('[');
        out.extend(item.letters.clone().map(|at| match letters.get(at) {
            Letter::S => "S ",
            Letter::T => "T\t",
            Letter::N => "N\n",
            Letter::V => "V\x0b",
        }));
        let name =
            if item.opcode == Opcode::Malformed { "malformed" } else { item.opcode.mnemonic() };
        out.extend(["_", &name[..1].to_uppercase(), &name[1..]]);
        match item.opcode.operand() {
            OperandKind::None => {}
            OperandKind::Number => out += &format!("_{}", item.number(letters)),
            OperandKind::Label => out += &item.label(letters, dialect).to_string(),
        }
        out.push(']');
    }
    out
}
