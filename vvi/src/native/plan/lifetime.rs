//! Finds the operands that die in their operator: results of the same block, never copied.

use vv_isa::Opcode;

use super::region::Instruction;
use crate::state::Hint;

pub(super) fn mark_dead_operands(body: &mut [Instruction]) {
    if !body.iter().any(|it| it.hints.has(Hint::Big)) {
        return;
    }
    // A bit for each of the top words, from the lowest bit down the stack: whether it is such a result.
    let mut is_unique = 0u64;
    for instruction in body {
        let count = u32::try_from(instruction.operand).unwrap_or(u32::MAX);
        is_unique = match instruction.opcode {
            Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod => {
                instruction.dead = [is_unique & 2 != 0, is_unique & 1 != 0];
                is_unique >> 1 | 1
            }
            Opcode::Dup | Opcode::Copy => (is_unique & !1u64.unbounded_shl(count)) << 1,
            Opcode::Swap => is_unique & !3 | (is_unique & 1) << 1 | is_unique >> 1 & 1,
            Opcode::Slide => is_unique.unbounded_shr(count) & !1 | is_unique & 1,
            opcode => is_unique >> opcode.pops() << opcode.pushes(),
        };
    }
}
