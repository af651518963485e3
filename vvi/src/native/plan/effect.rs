//! Proves what a routine does to the depth of the stack, so that its callers need no check after it.
//!
//! Every path in the program's text counts, whether it has run or not, so a proof never goes stale.

use rustc_hash::FxHashMap;
use vv_isa::{Instruction, Opcode};

use crate::interp::stack_effect;
use crate::native::units::Words;

/// Nothing is proved of a routine with more instructions, or through a longer chain of calls.
const LARGEST_ROUTINE: usize = 2000;
const DEEPEST_CALL: usize = 16;

/// The change in depth from a routine's first instruction to its `ret`, where all paths agree.
#[derive(Default)]
pub(crate) struct Effects(FxHashMap<usize, Option<Words>>);

impl Effects {
    pub(super) fn of(&mut self, entry: usize, code: &[Instruction]) -> Option<Words> {
        self.nested(entry, code, 0)
    }

    fn nested(&mut self, entry: usize, code: &[Instruction], calls: usize) -> Option<Words> {
        if let Some(&known) = self.0.get(&entry) {
            return known;
        }
        if calls == DEEPEST_CALL {
            return None;
        }
        // Routines that call one another find this, and stay unproved.
        self.0.insert(entry, None);
        let effect = self.prove(entry, code, calls);
        self.0.insert(entry, effect);
        effect
    }

    /// What follows a call to itself waits until other paths have shown the effect. If it then
    /// agrees, the effect holds by induction on the depth of the recursion.
    fn prove(&mut self, entry: usize, code: &[Instruction], calls: usize) -> Option<Words> {
        let (mut changes, mut effect) = (FxHashMap::default(), None);
        let (mut pending, mut after_recursion) = (vec![(entry, Words::ZERO)], Vec::new());
        loop {
            let (pc, change) = match pending.pop() {
                Some(next) => next,
                None => match after_recursion.pop() {
                    Some((pc, before)) => (pc, Words::then(before, effect?)?),
                    None => return effect,
                },
            };
            match changes.insert(pc, change) {
                Some(earlier) if earlier == change => continue,
                None if changes.len() <= LARGEST_ROUTINE => {}
                _ => return None,
            }
            let instruction = code[pc];
            if matches!(instruction.opcode, Opcode::Halt | Opcode::Malformed | Opcode::End) {
                continue;
            }
            let (pops, pushes) = stack_effect(instruction)?;
            let change = change
                .then(Words::within_block(pushes as usize))?
                .then(-Words::within_block(pops as usize))?;
            match (instruction.opcode, instruction.target()) {
                (Opcode::Ret, _) if *effect.get_or_insert(change) != change => return None,
                (Opcode::Call, Some(callee)) if callee == entry => {
                    after_recursion.push((pc + 1, change))
                }
                (Opcode::Call, Some(callee)) => {
                    pending.push((pc + 1, change.then(self.nested(callee, code, calls + 1)?)?))
                }
                (opcode, target) => {
                    pending.extend(target.map(|target| (target, change)));
                    pending.extend(opcode.falls_through().then_some((pc + 1, change)));
                }
            }
        }
    }
}
