//! Where a run of pushed characters ends. The pushes after a string look like more of it, and
//! only the instructions that use them show that they are not.

use vv_isa::{Decoded, Opcode};

/// No instruction takes more operands than this, so later pushes cannot reach into the run.
const MOST_OPERANDS: usize = 2;

/// How many of a run of `len` pushes belong together, given the items `after` it.
pub(super) fn text_len(len: usize, after: &[Decoded]) -> usize {
    let opcodes = after.iter().map(|it| it.opcode);
    let pushes = opcodes.clone().take(MOST_OPERANDS).take_while(|it| *it == Opcode::Push).count();
    let mut uses = opcodes.skip(pushes);
    let taken = match uses.next() {
        Some(Opcode::Putc) => {
            let printed = 1 + uses.take(len + pushes).take_while(|it| *it == Opcode::Putc).count();
            if printed >= len + pushes {
                return len;
            }
            printed
        }
        Some(Opcode::Store) => 2,
        // `store N`
        Some(Opcode::Swap) => usize::from(uses.next() == Some(Opcode::Store)),
        // The other operand may well be the text's first character.
        Some(Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod) => 1,
        Some(Opcode::Load | Opcode::Putn | Opcode::Getc | Opcode::Getn) => 1,
        _ => 0,
    };
    len.saturating_sub(taken.saturating_sub(pushes))
}
