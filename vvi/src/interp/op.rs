//! The interpreter's own operations, each of which stands for one or more instructions.

use vv_isa::{Dialect, Instruction, Opcode, Operand};

use super::{Block, Ending};
use crate::state::State;
use crate::word::{self, Word};

/// A `K` in a name stands for the operand, which a `push` supplied.
#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    Push,
    Dup,
    Swap,
    Drop,
    Copy,
    Slide,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    AddK,
    SubK,
    MulK,
    DivK,
    ModK,
    /// Whitespace's `mod` by a power of two.
    ModPowerK,
    Load,
    LoadK,
    Store,
    /// Stores the top at the operand.
    StoreK,
    Putc,
    Putn,
    Getc,
    Getn,
    // The rest end a block. An `IfTop` leaves the word that it tests.
    Jump,
    Call,
    Return,
    IfZero,
    IfNegative,
    IfTopZero,
    IfTopNegative,
    IfEqual,
    IfLess,
    IfEqualK,
    IfLessK,
    IfTopEqualK,
    IfTopLessK,
    /// Ends the block if its table has the top word, and otherwise goes on to the test.
    Switch,
    Step,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Op {
    pub(super) kind: Kind,
    /// How many of the block's instructions come before it.
    pub(super) offset: u32,
    pub(super) operand: Word,
}

impl Op {
    pub(super) fn new(kind: Kind, offset: usize, operand: Word) -> Self {
        Self { kind, offset: offset as u32, operand }
    }
}

/// Appends the operations of `block`. The last one always ends it.
pub(super) fn fuse(block: &Block, state: &mut State<'_>, ops: &mut Vec<Op>) {
    let code = &state.program.code()[block.instructions()];
    let mut offset = 0;
    while offset < code.len() {
        let (kind, len) = longest_match(&code[offset..]);
        let push = code[offset..][..len].iter().find(|it| it.opcode == Opcode::Push);
        let operand = match (push, code[offset].operand()) {
            (Some(push), _) => state.literal(push.operand()),
            (None, Operand::Small(count)) => count.into(),
            (None, _) => 0,
        };
        let is_power = state.dialect() == Dialect::Ws
            && word::decode(Dialect::Ws, operand).is_some_and(|it| it > 0 && it.count_ones() == 1);
        let kind = if matches!(kind, Kind::ModK) && is_power { Kind::ModPowerK } else { kind };
        ops.push(Op::new(kind, offset, operand));
        offset += len;
    }
    match block.ending {
        Ending::Step => ops.push(Op::new(Kind::Step, offset, 0)),
        Ending::Jump if code.last().is_none_or(|it| it.opcode != Opcode::Jmp) => {
            ops.push(Op::new(Kind::Jump, offset, 0))
        }
        _ => {}
    }
}

/// The operation that covers the most of `code` from its start, and how much that is.
fn longest_match(code: &[Instruction]) -> (Kind, usize) {
    use Opcode::*;
    match std::array::from_fn(|at| code.get(at).map_or(End, |it| it.opcode)) {
        [Dup, Push, Sub, Jz] => (Kind::IfTopEqualK, 4),
        [Dup, Push, Sub, Jn] => (Kind::IfTopLessK, 4),
        [Push, Sub, Jz, _] => (Kind::IfEqualK, 3),
        [Push, Sub, Jn, _] => (Kind::IfLessK, 3),
        [Push, Swap, Store, _] => (Kind::StoreK, 3),
        [Dup, Jz, ..] => (Kind::IfTopZero, 2),
        [Dup, Jn, ..] => (Kind::IfTopNegative, 2),
        [Sub, Jz, ..] => (Kind::IfEqual, 2),
        [Sub, Jn, ..] => (Kind::IfLess, 2),
        [Push, Add, ..] => (Kind::AddK, 2),
        [Push, Sub, ..] => (Kind::SubK, 2),
        [Push, Mul, ..] => (Kind::MulK, 2),
        [Push, Div, ..] => (Kind::DivK, 2),
        [Push, Mod, ..] => (Kind::ModK, 2),
        [Push, Load, ..] => (Kind::LoadK, 2),
        [single, ..] => (alone(single), 1),
    }
}

fn alone(opcode: Opcode) -> Kind {
    match opcode {
        Opcode::Push => Kind::Push,
        Opcode::Dup => Kind::Dup,
        Opcode::Swap => Kind::Swap,
        Opcode::Drop => Kind::Drop,
        Opcode::Copy => Kind::Copy,
        Opcode::Slide => Kind::Slide,
        Opcode::Add => Kind::Add,
        Opcode::Sub => Kind::Sub,
        Opcode::Mul => Kind::Mul,
        Opcode::Div => Kind::Div,
        Opcode::Mod => Kind::Mod,
        Opcode::Store => Kind::Store,
        Opcode::Load => Kind::Load,
        Opcode::Call => Kind::Call,
        Opcode::Jmp => Kind::Jump,
        Opcode::Jz => Kind::IfZero,
        Opcode::Jn => Kind::IfNegative,
        Opcode::Ret => Kind::Return,
        Opcode::Putc => Kind::Putc,
        Opcode::Putn => Kind::Putn,
        Opcode::Getc => Kind::Getc,
        Opcode::Getn => Kind::Getn,
        Opcode::Mark | Opcode::Halt | Opcode::Malformed | Opcode::End => Kind::Step,
    }
}
