//! Loops that count a heap word down to 0, and each time add constants to words near it.
//!
//! That is how Brainfuck clears, moves and multiplies. All the rounds are done at once, with no
//! branch on their number.

use arrayvec::ArrayVec;
use vv_isa::Opcode;

use super::Emitter;
use super::access::SHORT_ADDRESSES;
use super::holdings::RegisterSet;
use super::schedule::Schedule;
use super::sketch::{Effect, Sketch, Term, TermId};
use crate::native::asm::{Condition, Operation, SCRATCH};
use crate::native::ledger::Departure;
use crate::native::plan::{Branch, Flow};
use crate::state::word::{self, Word};

const MOST_NODES: usize = 4;
const MOST_TARGETS: usize = 5;
/// Counts and steps are below this, so that their products cannot overflow.
const BOUND: Word = 1 << 30;
/// A loop is left as it is unless it goes round once in so many tests.
const RARITY: u64 = 4;

pub(super) struct Transfer {
    /// Of the pointer alone.
    schedule: Schedule,
    pointer: TermId,
    counter: Change,
    targets: ArrayVec<Change, MOST_TARGETS>,
}

/// What one round does to a word.
#[derive(Clone, Copy)]
struct Change {
    /// From the pointer to its address.
    offset: i32,
    step: Word,
    /// A power of two.
    modulus: Option<Word>,
}

impl Emitter<'_> {
    /// For a node that is about to load the word on which its `jz` leaves the loop.
    pub(super) fn plan_transfer(&self, index: usize, branch: Branch) -> Option<Transfer> {
        let (mut sketch, mut effect) = (Sketch::new(self), Effect::default());
        let address = sketch.pop(&mut effect)?;
        let tested = self.go_round(&mut sketch, &mut effect, index, branch)?;
        let (pointer, _) = sketch.split(address);
        let untouched = Effect::default();
        let mut restored = effect.words.iter().rev().zip(1..);
        let keeps_stack = effect.words.len() + 1 == effect.taken
            && restored.all(|(&word, below)| sketch.peek(below, &untouched) == Some(word));
        if !keeps_stack
            || !matches!(sketch.terms[pointer], Term::Input(_))
            || sketch.load(address, &effect) != Some(tested)
        {
            return None;
        }
        let (mut counter, mut targets) = (None, ArrayVec::new());
        for &(to, word) in &effect.stores {
            if sketch.pin(to).is_some() && sketch.load(to, &untouched) == Some(word) {
                continue;
            }
            let change = change(&sketch, pointer, to, word)?;
            if to == address { counter = Some(change) } else { targets.try_push(change).ok()? }
        }
        let is_accounted_for = |term: &Term| match *term {
            Term::Constant(word) => !word::is_big(sketch.dialect(), word),
            Term::Load(from) => effect.stores.iter().any(|it| it.0 == from),
            Term::Apply(Opcode::Div | Opcode::Mod, _, by) => sketch.constant(by).is_some(),
            _ => true,
        };
        let counts_down = |it: &Change| {
            it.modulus.map_or(it.step + self.one(), |modulus| (it.step + self.one()) % modulus) == 0
        };
        let counter = counter.filter(counts_down)?;
        // A store through the pointer might change a cell, unless that is pinned.
        (sketch.terms.iter().all(is_accounted_for) && !sketch.has_read_unpinned_cell).then(|| {
            Transfer { schedule: Schedule::new(&sketch, &[pointer]), pointer, counter, targets }
        })
    }

    /// Runs the whole loop, and takes the counter's address.
    pub(super) fn make_transfer(&mut self, transfer: Transfer) {
        let Transfer { mut schedule, pointer, counter, targets } = transfer;
        self.load_inputs(&mut schedule);
        let pointer = schedule.register(pointer);
        let (count, counter_address) =
            (self.temporary(), self.address_from(pointer, counter.offset));
        let totals: ArrayVec<_, MOST_TARGETS> = targets.iter().map(|_| self.temporary()).collect();
        self.check_address(pointer, counter.offset);
        let exit = self.exit(Departure::Awkward(2));
        let offsets = || targets.iter().map(|it| it.offset);
        let lowest = offsets().min().filter(|it| *it < counter.offset);
        for offset in lowest.into_iter().chain(offsets().max().filter(|it| *it > counter.offset)) {
            self.compare_with_heap(pointer, offset);
            self.asm.jump_if(Condition::NotBelow, exit);
        }
        // Handles and negative words fail the unsigned comparisons too.
        self.asm.set(count, counter_address);
        self.asm.compare(count, counter.modulus.unwrap_or(BOUND));
        self.asm.jump_if(Condition::NotBelow, exit);
        for (target, &total) in targets.iter().zip(&totals) {
            self.asm.set(total, self.address_from(pointer, target.offset));
            if let Some(modulus) = target.modulus {
                self.asm.compare(total, modulus);
                self.asm.jump_if(Condition::NotBelow, exit);
            } else if self.convention.has_big_numbers {
                self.asm.jump_if_odd(total, exit);
            }
            let (operation, amount) = match target.step / self.one() {
                1 => (Operation::Add, count),
                -1 => (Operation::Sub, count),
                factor => {
                    self.asm.operate(Operation::Mul, SCRATCH, count, factor);
                    (Operation::Add, SCRATCH)
                }
            };
            match target.modulus {
                None if self.is_whitespace() => {
                    self.asm.checked(operation, total, total, amount.into(), exit)
                }
                _ => self.asm.operate(operation, total, total, amount),
            }
            if let Some(modulus) = target.modulus {
                self.asm.operate(Operation::And, total, total, modulus - 1);
            }
        }
        for (target, &total) in targets.iter().zip(&totals) {
            self.asm.store(self.address_from(pointer, target.offset), total);
        }
        self.asm.store(counter_address, 0);
        self.held.cells.clear();
        self.held.discard(1);
        self.locked = RegisterSet::default();
    }

    /// Follows the loop from one test to the next, and gives the word that is tested there.
    fn go_round(
        &self,
        sketch: &mut Sketch<'_>,
        effect: &mut Effect,
        index: usize,
        branch: Branch,
    ) -> Option<TermId> {
        let (head, mut place) = (&self.region.nodes[index], branch.not_taken);
        self.passable(index, place).filter(|it| it.block.runs * RARITY >= head.block.runs)?;
        for _ in 0..MOST_NODES {
            let node = if place == head.place { head } else { self.passable(index, place)? };
            sketch.run_all(self.region.body(node), effect)?;
            match node.flow {
                Flow::Jump(next) => place = next,
                Flow::Branch(Branch { opcode: Opcode::Jz, taken, not_taken, .. })
                    if (taken, not_taken) == (branch.taken, branch.not_taken) =>
                {
                    return sketch.pop(effect);
                }
                _ => return None,
            }
        }
        None
    }
}

/// `None` unless `word` is the old word at `address`, plus a constant.
fn change(sketch: &Sketch<'_>, pointer: TermId, address: TermId, word: TermId) -> Option<Change> {
    let (sum, modulus) = match sketch.terms[word] {
        Term::Apply(Opcode::Mod, sum, modulus) => (sum, Some(sketch.constant(modulus)?)),
        _ => (word, None),
    };
    let ((base, offset), (old, step)) = (sketch.split(address), sketch.split(sum));
    // In VVhitespace the remainder of a negative word is that of its magnitude.
    let wraps_round = |modulus: Word| {
        modulus.count_ones() == 1
            && modulus < BOUND
            && (step >= 0 || word::shift(sketch.dialect()) > 0)
    };
    let is_fit = base == pointer
        && sketch.terms[old] == Term::Load(address)
        && (1 - SHORT_ADDRESSES..SHORT_ADDRESSES).contains(&offset)
        && (-BOUND..BOUND).contains(&step)
        && modulus.is_none_or(wraps_round);
    is_fit.then_some(Change { offset: offset as i32, step, modulus })
}
