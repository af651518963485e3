//! Looks ahead to what becomes of a result, which may spare it a check or a move.

use vv_isa::Opcode;

use crate::native::plan::Instruction;
use crate::state::Hint;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fate {
    /// It meets only constants until it is taken modulo a power of two, so in Whitespace too it
    /// may wrap. Nothing on the way can leave native code.
    Reduced,
    /// It will probably be an address in the flat heap.
    Address,
    /// The next instruction stores it.
    Stored,
    /// Only its sign is used, by the branch that ends the block.
    Tested,
    Unknown,
}

/// `rest` is what follows in the same block.
pub(super) fn of_load(rest: &[Instruction]) -> Fate {
    if rest.first().is_some_and(|it| it.opcode == Opcode::Store) {
        Fate::Stored
    } else {
        Fate::Unknown
    }
}

pub(super) fn of_result(rest: &[Instruction]) -> Fate {
    if of_load(rest) == Fate::Stored {
        Fate::Stored
    } else if is_reduced(rest) {
        Fate::Reduced
    } else if is_address(rest) {
        Fate::Address
    } else {
        Fate::Unknown
    }
}

fn is_reduced(rest: &[Instruction]) -> bool {
    for [push, operator] in rest.as_chunks().0 {
        let is_small = push.opcode == Opcode::Push && push.operand & 1 == 0;
        match operator.opcode {
            Opcode::Add | Opcode::Sub | Opcode::Mul if is_small => {}
            Opcode::Mod => return is_small && push.operand > 0 && push.operand.count_ones() == 1,
            _ => break,
        }
    }
    false
}

fn is_address(rest: &[Instruction]) -> bool {
    const FURTHEST: usize = 12;
    let mut above = 0;
    for next in rest.iter().take(FURTHEST) {
        above = match (next.opcode, above) {
            (Opcode::Load, 0) | (Opcode::Store, 1) => return !next.hints.has(Hint::Far),
            (Opcode::Dup, 0) => 0,
            (Opcode::Swap, 0 | 1) => 1 - above,
            (Opcode::Copy, _) => above + 1,
            (opcode, _) if opcode != Opcode::Slide && opcode.pops() <= above => {
                above - opcode.pops() + opcode.pushes()
            }
            _ => break,
        }
    }
    false
}
