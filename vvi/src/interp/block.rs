//! Basic blocks: where they start, what they ask of the stack, and where they lead.

use vv_isa::{Instruction, Opcode, Operand, Program};

use super::op::{self, Kind, Op};
use super::{Interpreter, Switch, switch};
use crate::state::State;

/// Straight code is cut this often, so that offsets in a block are small.
const LONGEST_BLOCK: usize = 256;
/// A `copy` or `slide` that reaches deeper is left to single steps.
const DEEPEST_REACH: i32 = 1 << 20;
/// No block needs or moves more words: one is cut when it has taken `DEEPEST_REACH`.
pub(crate) const WIDEST_BLOCK: i32 = 2 * DEEPEST_REACH + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct BlockId(pub(super) u32);

impl BlockId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What follows a block's last instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Ending {
    /// On to `target`, by `jmp` or by running into it.
    Jump,
    /// `jz` or `jn`: on to `target` or `next`.
    Branch,
    /// A branch that starts the switch of this number.
    Switch(u32),
    /// To `target`, and later back to `next`.
    Call,
    Return,
    /// An instruction that only a single step can do. It is not counted in the block.
    Step,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    /// The steps that entering takes; or more than any run has left, so that the one check also
    /// catches pauses and blocks not yet translated.
    pub(super) toll: u64,
    pub(crate) runs: u64,
    pub(super) first_op: u32,
    pub(crate) start: u32,
    pub(crate) len: u32,
    /// The words that it needs on the stack.
    pub(crate) need: u32,
    /// The most that the stack grows inside it.
    pub(crate) growth: u32,
    /// The change in depth from start to end.
    pub(crate) net: i32,
    pub(crate) target: BlockId,
    pub(crate) next: BlockId,
    pub(crate) ending: Ending,
    pub(crate) is_pause: bool,
}

impl Block {
    const UNTRANSLATED: u32 = u32::MAX;

    pub(super) fn untranslated(start: usize) -> Self {
        Self {
            toll: u64::MAX,
            runs: 0,
            first_op: Self::UNTRANSLATED,
            start: start as u32,
            len: 0,
            need: 0,
            growth: 0,
            net: 0,
            target: BlockId(0),
            next: BlockId(0),
            ending: Ending::Step,
            is_pause: false,
        }
    }

    pub(crate) fn is_translated(&self) -> bool {
        self.first_op != Self::UNTRANSLATED
    }

    pub(crate) fn instructions(&self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }

    pub(super) fn update_toll(&mut self) {
        self.toll = if self.is_translated() && !self.is_pause { self.len.into() } else { u64::MAX };
    }

    fn extend(&mut self, (pops, pushes): (i32, i32)) {
        self.len += 1;
        self.need = self.need.max((pops - self.net).max(0).cast_unsigned());
        self.net += pushes - pops;
        self.growth = self.growth.max(self.net.max(0).cast_unsigned());
    }
}

pub(super) fn find_starts(program: &Program) -> Vec<bool> {
    let mut starts = vec![false; program.code().len() + 1];
    starts.iter_mut().step_by(LONGEST_BLOCK).for_each(|it| *it = true);
    for (pc, instruction) in program.code().iter().enumerate() {
        if let Some(target) = instruction.target() {
            starts[target] = true;
            starts[pc + 1] = true;
        }
    }
    starts
}

impl Interpreter {
    /// Fills in a block, unless that has been done.
    pub(crate) fn translate(&mut self, id: BlockId, state: &mut State<'_>) {
        let mut block = self.blocks[id.index()];
        if block.is_translated() {
            return;
        }
        self.measure(&mut block, state.program.code());
        block.first_op = self.ops.len() as u32;
        if let Ending::Switch(number) = block.ending {
            self.ops.push(Op::new(Kind::Switch, 0, number.into()));
        }
        op::fuse(&block, state, &mut self.ops);
        block.update_toll();
        self.blocks[id.index()] = block;
    }

    fn measure(&mut self, block: &mut Block, code: &[Instruction]) {
        let start = block.start as usize;
        for (pc, &instruction) in code.iter().enumerate().skip(start) {
            let is_wide = block.net < -DEEPEST_REACH;
            if pc > start && (is_wide || self.starts_block[pc] || switch::starts_at(code, pc)) {
                self.starts_block[pc] = true;
                (block.ending, block.target) = (Ending::Jump, self.block_for(pc));
                return;
            }
            let Some(effect) = stack_effect(instruction) else {
                self.starts_block[pc + 1] = true;
                return;
            };
            block.extend(effect);
            block.ending = match instruction.opcode {
                Opcode::Jmp => Ending::Jump,
                Opcode::Call => Ending::Call,
                Opcode::Ret => Ending::Return,
                Opcode::Jz | Opcode::Jn if switch::starts_at(code, start) => {
                    self.switches.push(Switch::default());
                    Ending::Switch(self.switches.len() as u32 - 1)
                }
                Opcode::Jz | Opcode::Jn => Ending::Branch,
                _ => continue,
            };
            if let Some(target) = instruction.target() {
                (block.target, block.next) = (self.block_for(target), self.block_for(pc + 1));
            }
            return;
        }
    }
}

/// The words that an instruction takes and leaves, unless it has to be left to a single step.
fn stack_effect(instruction: Instruction) -> Option<(i32, i32)> {
    match (instruction.opcode, instruction.operand()) {
        (Opcode::Copy, Operand::Small(below @ 0..DEEPEST_REACH)) => Some((below + 1, below + 2)),
        (Opcode::Slide, Operand::Small(count @ 0..DEEPEST_REACH)) => Some((count + 1, 1)),
        (Opcode::Copy | Opcode::Slide | Opcode::Halt | Opcode::Malformed | Opcode::End, _) => None,
        (_, Operand::Undefined(_)) => None,
        (opcode, _) => Some((opcode.pops() as i32, opcode.pushes() as i32)),
    }
}
