//! Cuts a program into blocks, as they are reached.

use vv_isa::{Instruction, Opcode, Operand, Program};

use super::Interpreter;
use super::block::{Block, BlockId, DEEPEST_REACH, Ending};
use super::op::{self, Kind, Op};
use super::switch::{self, Switch};
use crate::state::State;

/// Straight code is cut this often, so that offsets in a block are small.
const LONGEST_BLOCK: usize = 256;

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
        self.translated_size += block.len as usize;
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
                    self.switches.push(Switch::at(start));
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
#[inline(always)]
pub(crate) fn stack_effect(instruction: Instruction) -> Option<(i32, i32)> {
    match (instruction.opcode, instruction.operand()) {
        (Opcode::Copy, Operand::Small(below @ 0..DEEPEST_REACH)) => Some((below + 1, below + 2)),
        (Opcode::Slide, Operand::Small(count @ 0..DEEPEST_REACH)) => Some((count + 1, 1)),
        (Opcode::Copy | Opcode::Slide | Opcode::Halt | Opcode::Malformed | Opcode::End, _) => None,
        (_, Operand::Undefined(_)) => None,
        (opcode, _) => Some((opcode.pops() as i32, opcode.pushes() as i32)),
    }
}
