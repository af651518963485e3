//! A branch that goes both ways often, and whose paths soon meet again, becomes conditional moves.
//!
//! Every path is worked out, so the paths may only do arithmetic and move words.

use arrayvec::ArrayVec;
use vv_isa::{Dialect, Opcode};

use super::Emitter;
use super::arithmetic::operand_of;
use super::holdings::RegisterSet;
use super::schedule::Schedule;
use super::sketch::{Effect, MOST_TERMS, Sketch, Term, TermId, Test};
use crate::native::ledger::{Departure, Operand};
use crate::native::plan::{Branch, Flow, Instruction, Node, PlaceId};
use crate::state::Hint;
use crate::state::word::{self, Word};

/// On any one path, and in each of them.
const MOST_NODES: usize = 5;
const MOST_INSTRUCTIONS: usize = 16;
/// More would take longer than the mispredictions that they save.
const MOST_OPERATIONS: usize = 8;
/// Each way must be taken one time in so many.
const RARITY: u64 = 5;

/// The places that every path from some place goes through, in order.
type Passage = ArrayVec<PlaceId, { MOST_NODES + 1 }>;

/// What all the paths of one branch come to.
pub(super) struct Choice {
    schedule: Schedule,
    effect: Effect,
    pins: ArrayVec<(usize, TermId), 6>,
    pub(super) join: PlaceId,
    /// The instructions that it starts with, up to and with the branch.
    len: usize,
}

impl Emitter<'_> {
    /// `rest` is what has not been emitted of the node's body.
    pub(super) fn plan_choice(
        &self,
        index: usize,
        branch: Branch,
        rest: &[Instruction],
    ) -> Option<Choice> {
        let runs = self.region.nodes[index].block.runs;
        let is_common =
            |place| self.node_at(place).is_some_and(|it| it.block.runs * RARITY >= runs);
        if !(self.allows_shortcut(index) && is_common(branch.taken) && is_common(branch.not_taken))
        {
            return None;
        }
        let join = *self.after_branch(index, branch, MOST_NODES).first()?;
        let (mut sketch, mut effect) = (Sketch::new(self), Effect::default());
        sketch.run_all(rest, &mut effect)?;
        let effect = self.fork(&mut sketch, branch, join, effect)?;
        let pins = effect.stores.iter().map(|&(address, word)| Some((sketch.pin(address)?, word)));
        let pins: ArrayVec<_, _> = pins.collect::<Option<_>>()?;
        let results = effect.words.iter().copied().chain(pins.iter().map(|it| it.1));
        let results: ArrayVec<_, MOST_TERMS> = results.collect();
        let schedule = Schedule::new(&sketch, &results);
        let computed_results = schedule.computed().filter(|it| results.contains(&it.0)).count();
        let is_fit = sketch.terms.iter().all(|&it| is_harmless(it, &sketch))
            && schedule.computed().count() <= MOST_OPERATIONS
            && schedule.register_count() + computed_results <= self.convention.values().len();
        is_fit.then_some(Choice { schedule, effect, pins, join, len: rest.len() + 1 })
    }

    /// Brings the machine to where the paths meet.
    pub(super) fn make_choice(&mut self, choice: Choice) {
        let Choice { mut schedule, effect, pins, len, .. } = choice;
        self.load_inputs(&mut schedule);
        for &id in effect.words.iter().chain(pins.iter().map(|it| &it.1)) {
            if schedule.registers[id].is_none() && !matches!(schedule.terms[id], Term::Constant(_))
            {
                schedule.registers[id] = Some(self.temporary());
            }
        }
        self.take_temporaries(&mut schedule);
        let exit = self.exit(Departure::Awkward(len as u32));
        let is_operand = |id: &TermId| {
            schedule.computed().any(|(_, term)| match term {
                Term::Choice(Test { a, b, .. }, ..) => {
                    [a, b].contains(id) && schedule.terms[b] != Term::Constant(0)
                }
                _ => term.parts().contains(id),
            })
        };
        let operands: ArrayVec<_, MOST_TERMS> =
            schedule.inputs().filter(is_operand).map(|it| schedule.register(it)).collect();
        self.require_small_inputs(&operands, exit);
        for (id, _) in schedule.computed() {
            self.work_out(&schedule, id, !self.is_whitespace(), exit);
        }
        let result = |id| -> Operand { operand_of(schedule.source(id)) };
        self.held.discard(effect.taken);
        effect.words.iter().for_each(|&it| self.push(result(it)));
        pins.iter().for_each(|&(pin, word)| self.held.pins[pin] = Some(result(word)));
        self.locked = RegisterSet::default();
    }

    /// Whether code may pass from this branch over other nodes, without their steps being counted
    /// or their depths checked.
    pub(super) fn allows_shortcut(&self, index: usize) -> bool {
        !self.convention.counts_steps
            && !self.region.nodes[index].is_awkward
            && !self.region.nodes[self.arrivals[index].anchor].is_shallow
    }

    /// The node at `place`, if a shortcut from the node `from` may pass over it.
    pub(super) fn passable(&self, from: usize, place: PlaceId) -> Option<&Node> {
        let index = self.region.place(place).node?;
        let node = &self.region.nodes[index];
        let is_plain = |it: &Instruction| !it.hints.has(Hint::Big) && !it.hints.has(Hint::Far);
        let anchor = self.arrivals[index].anchor;
        (anchor == self.arrivals[from].anchor
            && anchor != index
            && self.region.body(node).iter().all(is_plain))
        .then_some(node)
    }

    fn node_at(&self, place: PlaceId) -> Option<&Node> {
        self.region.place(place).node.map(|it| &self.region.nodes[it])
    }

    fn after_branch(&self, from: usize, branch: Branch, nodes: usize) -> Passage {
        let [mut shared, other] =
            [branch.taken, branch.not_taken].map(|it| self.passage(from, it, nodes));
        shared.retain(|it| other.contains(it));
        shared
    }

    fn passage(&self, from: usize, place: PlaceId, nodes: usize) -> Passage {
        let is_short = |it: &&Node| self.region.body(it).len() <= MOST_INSTRUCTIONS;
        let node = self.passable(from, place).filter(is_short);
        let mut passage =
            match node.filter(|it| nodes > 0 && it.place != self.region.nodes[from].place) {
                Some(&Node { flow: Flow::Jump(next), .. }) => self.passage(from, next, nodes - 1),
                Some(&Node { flow: Flow::Branch(branch), .. }) => {
                    self.after_branch(from, branch, nodes - 1)
                }
                _ => Passage::new(),
            };
        passage.insert(0, place);
        passage
    }

    /// Follows both ways of a branch as far as `join`, which every path reaches. A test of a
    /// constant is left to be decided as it is emitted.
    fn fork(
        &self,
        sketch: &mut Sketch<'_>,
        branch: Branch,
        join: PlaceId,
        mut effect: Effect,
    ) -> Option<Effect> {
        let tested = sketch.pop(&mut effect)?;
        let test = test_of(sketch, tested, branch.opcode == Opcode::Jz)?;
        if sketch.constant(tested).is_some() {
            return None;
        }
        let yes = self.follow(sketch, branch.taken, join, effect.clone())?;
        let no = self.follow(sketch, branch.not_taken, join, effect)?;
        either(sketch, test, [yes, no])
    }

    fn follow(
        &self,
        sketch: &mut Sketch<'_>,
        place: PlaceId,
        join: PlaceId,
        mut effect: Effect,
    ) -> Option<Effect> {
        if place == join {
            return Some(effect);
        }
        let node = self.node_at(place)?;
        sketch.run_all(self.region.body(node), &mut effect)?;
        match node.flow {
            Flow::Jump(next) => self.follow(sketch, next, join, effect),
            Flow::Branch(branch) => self.fork(sketch, branch, join, effect),
            _ => None,
        }
    }
}

/// Whether the term can neither fault nor be big, even if it is not needed.
fn is_harmless(term: Term, sketch: &Sketch<'_>) -> bool {
    match term {
        Term::Constant(word) => !word::is_big(sketch.dialect(), word),
        Term::Load(_) => false,
        Term::Apply(Opcode::Div | Opcode::Mod, _, divisor) => sketch.constant(divisor).is_some(),
        _ => true,
    }
}

fn test_of(sketch: &mut Sketch<'_>, tested: TermId, is_jz: bool) -> Option<Test> {
    // In VVhitespace the sign of a difference may wrap.
    let is_exact = is_jz || sketch.dialect() == Dialect::Ws;
    let (a, bound): (_, Word) = match (sketch.terms[tested], sketch.split(tested)) {
        (Term::Apply(Opcode::Sub, a, b), _) if is_exact => return Some(Test { is_jz, a, b }),
        (_, (a, addend)) if is_exact => (a, addend.checked_neg()?),
        _ => (tested, 0),
    };
    Some(Test { is_jz, a, b: sketch.term(Term::Constant(bound))? })
}

/// The effect of the first path if the test holds, and of the second if not.
fn either(sketch: &mut Sketch<'_>, test: Test, mut paths: [Effect; 2]) -> Option<Effect> {
    let taken = paths[0].taken.max(paths[1].taken);
    for path in &mut paths {
        while path.taken < taken {
            let untouched = sketch.peek(path.words.len(), path)?;
            path.words.try_insert(0, untouched).ok()?;
            path.taken += 1;
        }
    }
    let [yes, no] = paths;
    if yes.words.len() != no.words.len() {
        return None;
    }
    let choose = |sketch: &mut Sketch<'_>, yes, no| {
        if yes == no { Some(yes) } else { sketch.term(Term::Choice(test, yes, no)) }
    };
    let mut both = Effect { taken, ..Effect::default() };
    for (&yes, &no) in yes.words.iter().zip(&no.words) {
        both.words.push(choose(sketch, yes, no)?);
    }
    for &(address, _) in yes.stores.iter().chain(&no.stores) {
        let words = [sketch.load(address, &yes)?, sketch.load(address, &no)?];
        let word = choose(sketch, words[0], words[1])?;
        both.store(address, word)?;
    }
    Some(both)
}
