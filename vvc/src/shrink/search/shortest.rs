//! The shortest instructions that have a given meaning, by best-first (A*) search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;
use vv_isa::Opcode::{Copy, Drop, Dup, Slide, Swap};

use super::meaning::Meaning;
use super::state::{Estimate, State, TALLEST, estimate};
use crate::shrink::code::{Context, Op};

struct Node {
    state: State,
    letters: usize,
    rest: Estimate,
    /// The node before, and the instruction that led here.
    from: Option<(usize, Op)>,
}

pub(super) struct Finder {
    /// For each depth that can be copied from, the instruction that does so.
    copies: Vec<Op>,
    copy_costs: Vec<usize>,
    /// For each count from 1.
    slides: Vec<Op>,
}

impl Finder {
    pub(super) fn new(context: &mut Context) -> Self {
        let counts = 1..if context.rules.has_copy_and_slide { TALLEST } else { 1 };
        let mut all =
            |opcode| Vec::from_iter(counts.clone().map(|it| context.with_number(opcode, it)));
        let (copies, slides) = ([vec![Dup.into()], all(Copy)].concat(), all(Slide));
        let mut copy_costs: Vec<usize> = copies.iter().map(|&it| context.cost(it)).collect();
        copy_costs.resize(TALLEST, context.cost_of(&[Swap.into(), Dup.into()]));
        Self { copies, copy_costs, slides }
    }

    /// Instructions of fewer letters than `bound`. Each state that is tried takes one from `effort`.
    pub(super) fn find(
        &self,
        meaning: &Meaning,
        bound: usize,
        effort: &mut usize,
        context: &Context,
    ) -> Option<Vec<Op>> {
        let node = |state: State, letters: usize, from| {
            let rest = estimate(&state, meaning, &self.copy_costs)?;
            (letters + rest.letters < bound).then_some(Node { state, letters, rest, from })
        };
        let mut nodes = vec![node(State::start(meaning)?, 0, None)?];
        // Among equals, the one that has come furthest is tried first.
        let mut queue = BinaryHeap::from([(Reverse(0), 0, 0)]);
        let (mut tried, mut moves) = (FxHashSet::default(), Vec::new());
        while let Some((_, letters, index)) = queue.pop() {
            if nodes[index].state.is_goal(meaning) {
                let path = std::iter::successors(nodes[index].from, |it| nodes[it.0].from);
                let mut ops: Vec<Op> = path.map(|it| it.1).collect();
                ops.reverse();
                return Some(ops);
            }
            if !tried.insert(nodes[index].state) {
                continue;
            }
            *effort = effort.checked_sub(1)?;
            self.add_moves(&nodes[index], meaning, &mut moves);
            for (op, state) in moves.drain(..).filter(|it| !tried.contains(&it.1)) {
                if let Some(next) = node(state, letters + context.cost(op), Some((index, op))) {
                    queue.push((
                        Reverse(next.letters + next.rest.letters),
                        next.letters,
                        nodes.len(),
                    ));
                    nodes.push(next);
                }
            }
        }
        None
    }

    fn add_moves(&self, node: &Node, meaning: &Meaning, moves: &mut Vec<(Op, State)>) {
        let (state, stack) = (node.state, node.state.stack());
        let mut add = |op: Op, next: Option<State>| moves.extend(next.map(|it| (op, it)));
        if let Some(effect) = meaning.effects.get(state.stage()) {
            add(effect.op, state.take(effect, true));
        }
        for (value, recipes) in meaning.recipes.iter().enumerate() {
            if node.rest.wanted >> value & 1 == 1 {
                for recipe in recipes.iter().filter(|it| it.stages.contains(&state.stage())) {
                    add(recipe.step.op, state.take(&recipe.step, false));
                }
            }
        }
        let mut uncopied = node.rest.wanted;
        for (&copy, &value) in self.copies.iter().zip(stack.iter().rev()) {
            if uncopied >> value & 1 == 1 {
                uncopied ^= 1 << value;
                add(copy, state.replace(0, &[value]));
            }
        }
        if let [.., below, top] = *stack {
            add(Swap.into(), state.replace(2, &[top, below]));
            for (&slide, count) in
                self.slides.iter().zip(2..=stack.len()).filter(|_| node.rest.has_waste)
            {
                add(slide, state.replace(count, &[top]));
            }
        }
        if node.rest.has_waste {
            add(Drop.into(), state.replace(1, &[]));
        }
    }
}
