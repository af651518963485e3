//! One instruction at a time. This is the definition of both languages, and raises every fault.

use vv_isa::{Instruction, Opcode, Operand};

use super::State;
use super::arena::STACK_PAD;
use super::hints::Hint;
use super::numbers::Dead;
use super::stop::{Cause, Stop};
use super::word::{self, Word};

impl State<'_> {
    /// Executes the next instruction. A fault leaves the machine as it was.
    pub(crate) fn step(&mut self) -> Result<(), Stop> {
        if self.services.memory.numbers.wants_sweep() {
            self.sweep();
        }
        let mut next = self.execute();
        if matches!(next, Err(Stop::Fault(Cause::MemoryLimit))) {
            // Only live numbers count, so that the fault does not depend on when sweeps happened.
            self.sweep();
            next = self.execute();
        }
        if matches!(next, Ok(_) | Err(Stop::Halt)) {
            self.steps += 1;
        }
        self.pc = next?;
        Ok(())
    }

    /// The word `below` the top of the stack, which is deep enough.
    pub(crate) fn top(&self, below: usize) -> Word {
        self.stack()[self.depth - 1 - below]
    }

    /// Returns the next instruction's number.
    fn execute(&mut self) -> Result<usize, Stop> {
        let instruction = self.program.code()[self.pc];
        let opcode = instruction.opcode;
        self.check(opcode)?;
        self.keep_stack_room()?;
        let mut next = self.pc + 1;
        match opcode {
            Opcode::Push => {
                let word = self.literal(instruction.operand());
                self.replace(0, &[word]);
            }
            Opcode::Dup => self.replace(0, &[self.top(0)]),
            Opcode::Swap => self.replace(2, &[self.top(0), self.top(1)]),
            Opcode::Drop => self.depth -= 1,
            Opcode::Copy => {
                let below =
                    usize::try_from(self.count(instruction)).ok().filter(|&it| it < self.depth);
                self.replace(0, &[self.top(below.ok_or(Cause::StackUnderflow)?)]);
            }
            Opcode::Slide => {
                let removed = self.count(instruction).clamp(0, self.depth as i64 - 1) as usize;
                self.replace(removed + 1, &[self.top(0)]);
            }
            Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod => {
                let result = self.apply(opcode, self.top(1), self.top(0))?;
                self.replace(2, &[result]);
            }
            Opcode::Store => {
                self.store(self.top(1), self.top(0))?;
                self.depth -= 2;
            }
            Opcode::Load => {
                let word = self.load(self.top(0))?;
                self.replace(1, &[word]);
            }
            Opcode::Call => {
                next = target(instruction)?;
                if self.calls.len() >= self.limits.calls || self.calls.try_reserve(1).is_err() {
                    return Err(Cause::CallLimit.into());
                }
                self.calls.push(self.pc as u32 + 1);
            }
            Opcode::Jmp => next = target(instruction)?,
            Opcode::Jz | Opcode::Jn => {
                if self.takes_branch(opcode) {
                    next = target(instruction)?;
                }
                self.depth -= 1;
            }
            Opcode::Ret => next = self.calls.pop().ok_or(Cause::ReturnWithoutCall)? as usize,
            Opcode::Putc | Opcode::Putn => {
                self.put(opcode, self.top(0))?;
                self.depth -= 1;
            }
            Opcode::Getc | Opcode::Getn => {
                self.get(opcode, self.top(0))?;
                self.depth -= 1;
            }
            Opcode::Halt => return Err(Stop::Halt),
            Opcode::Malformed => return Err(Cause::Malformed.into()),
            Opcode::End => return Err(Cause::EndOfProgram.into()),
            Opcode::Mark => unreachable!("the loader leaves marks out"),
        }
        Ok(next)
    }

    /// Whether the next instruction, which is `opcode`, is a `jz` or `jn` that will jump.
    pub(crate) fn takes_branch(&self, opcode: Opcode) -> bool {
        matches!((opcode, self.stack().last()), (Opcode::Jz, Some(0)) | (Opcode::Jn, Some(..0)))
    }

    fn check(&self, opcode: Opcode) -> Result<(), Cause> {
        if self.steps >= self.limits.steps {
            Err(Cause::StepLimit)
        } else if self.depth < opcode.pops() {
            Err(Cause::StackUnderflow)
        } else if self.depth - opcode.pops() + opcode.pushes() > self.limits.stack {
            Err(Cause::StackLimit)
        } else {
            Ok(())
        }
    }

    fn apply(&mut self, operator: Opcode, a: Word, b: Word) -> Result<Word, Cause> {
        word::apply(self.dialect(), operator, a, b).map_or_else(
            || {
                self.services.hints[self.pc].add(Hint::Big);
                let result = self.services.memory.apply(operator, [a, b], Dead::default())?;
                self.services.note_size(self.pc, [a, b, result]);
                Ok(result)
            },
            Ok,
        )
    }

    /// The operand of `copy` or `slide`, saturated.
    pub(crate) fn count(&self, instruction: Instruction) -> i64 {
        match instruction.operand() {
            Operand::Small(count) => count.into(),
            Operand::Constant(index) => {
                let count = &self.program.constants()[index as usize];
                count.try_into().unwrap_or(if *count < 0.into() { i64::MIN } else { i64::MAX })
            }
            _ => unreachable!("the loader gives `copy` and `slide` a number"),
        }
    }

    fn replace(&mut self, count: usize, words: &[Word]) {
        self.depth -= count;
        self.arena.split(0).0[STACK_PAD + self.depth..][..words.len()].copy_from_slice(words);
        self.depth += words.len();
    }
}

fn target(instruction: Instruction) -> Result<usize, Cause> {
    instruction.target().ok_or(Cause::UndefinedLabel)
}
