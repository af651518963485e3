//! Where each parameter of a block is kept.

use super::plan::Plan;
use crate::graph::{BlockId, Value};
use crate::ir::FunctionId;
use crate::table::Table;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Home {
    Stack,
    Slot(usize),
    /// It arrives in a slot and is moved to the stack at once, since a recursive call would change the slot.
    Passed(usize),
}

pub(super) struct Slots {
    pub(super) homes: Table<Value, Home>,
    pub(super) count: usize,
}

impl Slots {
    /// Blocks are taken in an order where those that dominate come first, so a slot that is free at
    /// a parameter's block is free for as long as the parameter lives.
    pub(super) fn assign(plan: &Plan, may_reenter: impl Fn(FunctionId) -> bool) -> Self {
        let body = &plan.body;
        let mut this = Self { homes: body.per_value(Home::Stack), count: 0 };
        // The values that an edge gives to each parameter, and the parameters that each value is given to.
        let mut partners = body.per_value(Vec::new());
        for edge in body.blocks.values().flat_map(|it| it.exit.edges()) {
            for (&parameter, &value) in body.blocks[edge.to].parameters.iter().zip(&edge.args) {
                partners[parameter].push(value);
                partners[value].push(parameter);
            }
        }
        let mut spans_call = body.per_value(false);
        for (id, block) in body
            .blocks
            .iter()
            .filter(|it| it.1.insts.iter().filter_map(|it| it.op.callee()).any(&may_reenter))
        {
            plan.live_in[id].iter().chain(&block.parameters).for_each(|&it| spans_call[it] = true);
        }
        for (id, block) in body.blocks.iter().skip(1).filter(|it| !it.1.parameters.is_empty()) {
            let on_stack = this.choose_for_stack(plan, id);
            let mut taken: Vec<_> =
                plan.live_in[id].iter().filter_map(|&it| this.slot(it)).collect();
            let mut waiting: Vec<_> =
                block.parameters.iter().copied().filter(|&it| Some(it) != on_stack).collect();
            let settle =
                |this: &mut Self, taken: &mut Vec<usize>, parameter: Value, slot: usize| {
                    taken.push(slot);
                    this.count = this.count.max(slot + 1);
                    this.homes[parameter] =
                        if spans_call[parameter] { Home::Passed(slot) } else { Home::Slot(slot) };
                };
            // Sharing a partner's slot saves a move.
            waiting.retain(|&parameter| {
                let shared = partners[parameter]
                    .iter()
                    .filter_map(|&it| this.slot(it))
                    .find(|it| !taken.contains(it));
                shared.map(|slot| settle(&mut this, &mut taken, parameter, slot)).is_none()
            });
            taken.sort_unstable();
            let free: Vec<_> =
                (0..).filter(|it| taken.binary_search(it).is_err()).take(waiting.len()).collect();
            waiting
                .into_iter()
                .zip(free)
                .for_each(|(parameter, slot)| settle(&mut this, &mut taken, parameter, slot));
        }
        this
    }

    /// Where a value stays, if that is a slot.
    pub(super) fn slot(&self, value: Value) -> Option<usize> {
        if let Home::Slot(slot) = self.homes[value] { Some(slot) } else { None }
    }

    /// The stack suits a parameter that is new on every edge, and a slot one that often stays as it is.
    fn choose_for_stack(&self, plan: &Plan, id: BlockId) -> Option<Value> {
        let (blocks, sources) = (&plan.body.blocks, &plan.order.predecessors[id]);
        let edges = || {
            sources
                .iter()
                .flat_map(|&from| blocks[from].exit.edges().iter().map(move |it| (from, it)))
        };
        let parameters = blocks[id].parameters.iter().copied().enumerate();
        if sources.iter().all(|&it| it < id) {
            return parameters
                .filter(|&(at, _)| edges().all(|it| self.slot(it.1.args[at]).is_none()))
                .map(|it| it.1)
                .next();
        }
        let is_fresh = |at: usize| {
            edges()
                .filter(|it| it.0 >= id)
                .all(|(from, edge)| blocks[from].insts.iter().any(|it| it.value == edge.args[at]))
        };
        let uses = |value: Value| blocks[id].uses().filter(|&it| it == value).count();
        parameters.rev().max_by_key(|&(at, value)| (is_fresh(at), uses(value))).map(|it| it.1)
    }
}
