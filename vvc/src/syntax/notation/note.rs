//! The notes beside notation, such as `JSR > 1000 (printf)`: their words, read and written.

use vv_isa::{Decoded, Dialect, Letters, Opcode, OperandKind};

/// Where the `|` of a note stands, counted from 0.
const COLUMN: usize = 24;

/// Numbers with more digits say nothing to a reader, and take long to put in decimal.
const LONGEST_NUMBER: usize = 1024;

/// The customary words, where they are not the mnemonic. The first for an instruction is written.
const WORDS: [(Opcode, &str); 17] = [
    (Opcode::Sub, "SUBTRACT"),
    (Opcode::Mul, "MULTIPLY"),
    (Opcode::Div, "DIVIDE"),
    (Opcode::Mod, "MODULO"),
    (Opcode::Mark, "MARK:"),
    (Opcode::Call, "JSR >"),
    (Opcode::Jmp, "JMP >"),
    (Opcode::Jz, "BRZ >"),
    (Opcode::Jn, "BMI >"),
    (Opcode::Ret, "RTS"),
    (Opcode::Halt, "DIE"),
    (Opcode::Putc, "PUTC"),
    (Opcode::Putc, "PUTCHAR"),
    (Opcode::Putn, "PUTDIGIT"),
    (Opcode::Putn, "PUTDIG"),
    (Opcode::Getc, "GETCHAR"),
    (Opcode::Getn, "GETDIGIT"),
];

/// The instruction that a note's first word names, unless the word is as likely to be prose.
pub(crate) fn opcode_of(word: &str) -> Option<Opcode> {
    const PROSE: [&str; 5] = ["end", "exit", "return", "get", "set"];
    let is_word = |it: &str| it.eq_ignore_ascii_case(word);
    let mnemonic = Opcode::from_name(word).filter(|_| !PROSE.into_iter().any(is_word));
    mnemonic.or_else(|| customary(word))
}

/// The instruction for which `word` is a customary word.
pub(crate) fn customary(word: &str) -> Option<Opcode> {
    let is_word = |it: &str| it.trim_end_matches([':', ' ', '>']).eq_ignore_ascii_case(word);
    WORDS.iter().find(|it| is_word(it.1)).map(|it| it.0)
}

/// The note for one instruction. `name` is asked only if the instruction has a label.
pub(crate) fn describe(
    letters: &Letters,
    dialect: Dialect,
    decoded: &Decoded,
    name: impl FnOnce() -> Option<String>,
) -> String {
    let opcode = decoded.opcode;
    let customary =
        WORDS.iter().find(|it| it.0 == opcode && (opcode, dialect) != (Opcode::Putn, Dialect::Ws));
    let word = customary.map_or_else(|| opcode.mnemonic().to_uppercase(), |it| it.1.to_owned());
    match opcode.operand() {
        OperandKind::None => word,
        _ if decoded.digits.len() > LONGEST_NUMBER => {
            format!("{word} (of {} digits)", decoded.digits.len())
        }
        OperandKind::Number => format!("{word} {}", decoded.number(letters)),
        OperandKind::Label => {
            let mut digits = letters.binary(decoded.digits.clone());
            if dialect == Dialect::Vv && digits.len() == 16 {
                digits.insert(8, ' ');
            }
            let name = name().map(|it| format!(" ({it})")).unwrap_or_default();
            format!("{word} {digits}{name}").trim_end().to_owned()
        }
    }
}

/// Appends `code` and `comment`, with the comment in the column for notes.
pub(crate) fn write_aligned(out: &mut String, code: &str, comment: &str) {
    let width = code.rsplit('\n').next().unwrap_or_default().chars().count();
    out.push_str(code);
    out.extend(std::iter::repeat_n(' ', COLUMN.saturating_sub(width).max(1)));
    out.push_str(comment);
}

/// The name that the comment beside a mark gives it: the first text in parentheses.
pub(crate) fn label_name(comment: &str) -> Option<&str> {
    let name = comment.split_once('(')?.1.split_once(')')?.0.trim();
    (!name.is_empty() && !name.contains("--")).then_some(name)
}
