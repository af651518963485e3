//! Follows the values that a lazy target would fail to compute, until one of them is needed.

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Decoded, Opcode, Target};

use super::departure::{Departure, Kind};
use crate::state::State;

/// The instruction that a faulty value comes from, or `None` for a sound one.
type Taint = Option<u32>;

pub(super) struct Laziness {
    /// The instructions whose number has no sign, if the target minds.
    unsigned: FxHashSet<usize>,
    /// It lies beside the machine's stack, from the first faulty value on.
    stack: Option<Vec<Taint>>,
    heap: FxHashMap<IBig, u32>,
}

impl Laziness {
    pub(super) fn new(target: Target, items: &[Decoded]) -> Self {
        let minds = !target.row().liberties.number_without_sign;
        let instructions = items.iter().filter(|it| it.opcode != Opcode::Mark).enumerate();
        let unsigned = instructions.filter(|it| minds && it.1.lacks_sign()).map(|it| it.0);
        Self { unsigned: unsigned.collect(), stack: None, heap: FxHashMap::default() }
    }

    /// Fails if the next instruction needs a faulty value.
    pub(super) fn check_use(&self, state: &State<'_>, opcode: Opcode) -> Result<(), Departure> {
        let below = |count: usize| self.stack.as_ref().and_then(|it| it[it.len() - 1 - count]);
        let needed = match opcode {
            Opcode::Jz | Opcode::Jn | Opcode::Putc | Opcode::Putn => below(0),
            Opcode::Getc | Opcode::Getn => below(0),
            Opcode::Store => below(1),
            Opcode::Slide => self.unsigned.get(&state.pc).map(|&it| it as u32),
            _ => None,
        };
        let Some(pc) = needed.map(|it| it as usize) else { return Ok(()) };
        let is_load = state.program.code()[pc].opcode == Opcode::Load;
        Err(Departure { pc, kind: if is_load { Kind::UnwrittenUsed } else { Kind::UnsignedUsed } })
    }

    /// Does to the taints what instruction `pc` has just done to a stack of `old_depth` words.
    pub(super) fn follow(
        &mut self,
        state: &State<'_>,
        pc: usize,
        old_depth: usize,
        address: Option<&IBig>,
        is_unwritten: bool,
    ) {
        let own = (is_unwritten || self.unsigned.contains(&pc)).then_some(pc as u32);
        if own.is_none() && self.stack.is_none() {
            return;
        }
        let stack = self.stack.get_or_insert_with(|| vec![None; old_depth]);
        let instruction = state.program.code()[pc];
        let below = |count: usize| stack[old_depth - 1 - count];
        let top = match (instruction.opcode, address) {
            (Opcode::Push, _) => Some(own),
            (Opcode::Dup | Opcode::Slide, _) => Some(below(0)),
            (Opcode::Copy, _) => Some(own.or(below(state.count(instruction) as usize))),
            (Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod, _) => {
                Some(below(1).or(below(0)))
            }
            (Opcode::Load, Some(address)) => {
                Some(below(0).or(own).or(self.heap.get(address).copied()))
            }
            (opcode, Some(address)) => {
                match below(0).filter(|_| opcode == Opcode::Store) {
                    Some(taint) => self.heap.insert(address.clone(), taint),
                    None => self.heap.remove(address),
                };
                None
            }
            (Opcode::Swap, _) => return stack.swap(old_depth - 1, old_depth - 2),
            _ => None,
        };
        stack.resize(state.depth, None);
        if let Some(top) = top {
            stack[state.depth - 1] = top;
        }
    }
}
