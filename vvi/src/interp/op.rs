//! The interpreter's own operations, each of which stands for one or more instructions.

use std::ops::RangeInclusive;

use vv_isa::{Instruction, Opcode, Operand};

use super::block::{Block, Ending};
use crate::state::State;
use crate::state::word::Word;

/// A `K` in a name stands for the number of its last `push`, and `J` and `I` for those before.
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
    Load,
    LoadK,
    Store,
    /// Stores the top at the operand.
    StoreK,
    PushJLoadK,
    LoadJAddK,
    LoadJSubK,
    LoadKAdd,
    LoadKSub,
    AddKLoad,
    LoadKStore,
    PushKStore,
    PushJPushKStore,
    ModKStore,
    // Whole statements of programs that keep their registers in the heap.
    PushJLoadKStore,
    PushILoadJAddK,
    PushILoadJAddKLoadStore,
    LoadIAddJLoadKStore,
    AddJModKStore,
    Putc,
    Putn,
    Getc,
    Getn,
    // The rest end a block. An `IfTop` leaves the word that it tests, and an `IfJ` loads it.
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
    IfJEqualK,
    IfJLessK,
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
    pub(super) offset: u16,
    pub(super) earliest: u8,
    pub(super) earlier: i32,
    pub(super) operand: Word,
}

impl Op {
    pub(super) fn new(kind: Kind, offset: usize, operand: Word) -> Self {
        Self { kind, offset: offset as u16, earliest: 0, earlier: 0, operand }
    }
}

/// Appends the operations of `block`. The last one always ends it.
pub(super) fn fuse(block: &Block, state: &mut State<'_>, ops: &mut Vec<Op>) {
    let code = &state.program.code()[block.instructions()];
    let mut offset = 0;
    while offset < code.len() {
        let (kind, len) = longest_match(&code[offset..]);
        let mut op = Op::new(kind, offset, 0);
        for instruction in &code[offset..][..len] {
            let word = match (instruction.opcode, instruction.operand()) {
                (Opcode::Push, operand) => state.literal(operand),
                (_, Operand::Small(count)) => count.into(),
                _ => continue,
            };
            (op.earliest, op.earlier, op.operand) = (op.earlier as u8, op.operand as i32, word);
        }
        ops.push(op);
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
    let is_within = |at: usize, range: RangeInclusive<i32>| matches!(code[at].operand(), Operand::Small(number) if range.contains(&number));
    // Both leave room for Whitespace's doubling.
    let is_j = |at| is_within(at, i32::MIN / 2..=i32::MAX / 2);
    let (has_i, has_j) = (is_within(0, 0..=i32::from(u8::MAX / 2)), is_j(0));
    let opcode = |at: usize| code.get(at).map_or(End, |it| it.opcode);
    let ends_in_move = || (opcode(5), opcode(6)) == (Load, Store);
    match [opcode(0), opcode(1), opcode(2), opcode(3), opcode(4)] {
        [Push, Push, Load, Push, Add] if has_i && is_j(1) && ends_in_move() => {
            (Kind::PushILoadJAddKLoadStore, 7)
        }
        [Push, Load, Push, Add, Push] if has_i && is_j(2) && ends_in_move() => {
            (Kind::LoadIAddJLoadKStore, 7)
        }
        [Push, Push, Load, Push, Add] if has_i && is_j(1) => (Kind::PushILoadJAddK, 5),
        [Push, Add, Push, Mod, Store] if has_j => (Kind::AddJModKStore, 5),
        [Push, Push, Load, Store, _] if has_j => (Kind::PushJLoadKStore, 4),
        [Push, Load, Push, Sub, Jz] if has_j => (Kind::IfJEqualK, 5),
        [Push, Load, Push, Sub, Jn] if has_j => (Kind::IfJLessK, 5),
        [Push, Load, Push, Add, _] if has_j => (Kind::LoadJAddK, 4),
        [Push, Load, Push, Sub, _] if has_j => (Kind::LoadJSubK, 4),
        [Push, Push, Load, ..] if has_j => (Kind::PushJLoadK, 3),
        [Push, Push, Store, ..] if has_j => (Kind::PushJPushKStore, 3),
        [Push, Load, Add, ..] => (Kind::LoadKAdd, 3),
        [Push, Load, Sub, ..] => (Kind::LoadKSub, 3),
        [Push, Load, Store, ..] => (Kind::LoadKStore, 3),
        [Push, Add, Load, ..] => (Kind::AddKLoad, 3),
        [Push, Mod, Store, ..] => (Kind::ModKStore, 3),
        [Push, Store, ..] => (Kind::PushKStore, 2),
        [Dup, Push, Sub, Jz, _] => (Kind::IfTopEqualK, 4),
        [Dup, Push, Sub, Jn, _] => (Kind::IfTopLessK, 4),
        [Push, Sub, Jz, ..] => (Kind::IfEqualK, 3),
        [Push, Sub, Jn, ..] => (Kind::IfLessK, 3),
        [Push, Swap, Store, ..] => (Kind::StoreK, 3),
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
