//! Finds out whether the dialect matters to a text with no marks, by trying it in both.
//! Such a program has no loops, so a trial is short.

use vv_isa::{Dialect, Letters, Opcode, Operand, Program};
use vvi::{Engine, Machine, Options};

/// How much of the text is tried.
const MAX_TEXT_BYTES: usize = 64 << 10;

/// Whether `program`, which ran as VVhitespace on `input`, would print other things as Whitespace
/// or get further.
pub(super) fn matters(program: &Program, input: &[u8]) -> bool {
    let Some(text) = program.text() else { return false };
    let code = program.code().iter().take(MAX_TEXT_BYTES);
    let mut executed = code.take_while(|it| it.opcode != Opcode::Halt);
    let only_prints_ascii = executed.clone().all(|it| match it.opcode {
        Opcode::Push => matches!(it.operand(), Operand::Small(0..128)),
        opcode => matches!(opcode, Opcode::Putc | Opcode::Dup | Opcode::Swap | Opcode::Drop),
    });
    if only_prints_ascii {
        return false;
    }
    let text = &text[..text.len().min(MAX_TEXT_BYTES)];
    let trials = Trial::run(text, Dialect::Vv, input).zip(Trial::run(text, Dialect::Ws, input));
    let Some((vv, ws)) = trials else { return false };
    let reads = executed.any(|it| matches!(it.opcode, Opcode::Getc | Opcode::Getn));
    if reads && !ws.has_halted && !only_lacks_a_halt(text, input) {
        // Input that Whitespace faults on was hardly meant for Whitespace.
        return false;
    }
    let gets_further = ws.has_halted && !vv.has_halted;
    gets_further || !vv.output.starts_with(&ws.output) && !vv.spells_utf8_of(&ws)
}

fn only_lacks_a_halt(text: &[u8], input: &[u8]) -> bool {
    Trial::run(&[text, b"\n\n\n"].concat(), Dialect::Ws, input).is_some_and(|it| it.has_halted)
}

struct Trial {
    output: Vec<u8>,
    has_halted: bool,
}

impl Trial {
    fn run(text: &[u8], dialect: Dialect, input: &[u8]) -> Option<Self> {
        let program = Program::from_letters(&Letters::from_text(text, dialect), dialect);
        let mut options = Options::default();
        options.engine = Engine::Interp;
        options.max_steps = Some(MAX_TEXT_BYTES as u64);
        options.max_stack = MAX_TEXT_BYTES as u64;
        // Whitespace gets little, since squaring makes huge numbers in a few steps.
        if dialect == Dialect::Ws {
            options.max_memory = 1 << 20;
        }
        let mut output = Vec::new();
        let outcome = Machine::new(&program, &options, input, &mut output).ok()?.run();
        Some(Self { output, has_halted: outcome.is_ok() })
    }

    /// Whether it printed UTF-8 byte by byte, and `other` only took each byte for a character.
    fn spells_utf8_of(&self, other: &Self) -> bool {
        let garbled: String = self.output.iter().copied().map(char::from).collect();
        str::from_utf8(&self.output).is_ok() && garbled.as_bytes().starts_with(&other.output)
    }
}
