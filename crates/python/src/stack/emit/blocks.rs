//! Blocks, and the edges between them.
//!
//! Where paths meet, the stack is that of the dominator, cut down to its last live value, and then
//! the block's own parameter. No path can have disturbed that part, since its top is live on all.

use super::stack::{Emitter, Stack};
use crate::graph::{BlockId, Edge, Exit};
use crate::ir::Op;
use crate::options::Goal;
use crate::stack::code::{Code, Label};
use crate::stack::slots::Home;
use crate::table::{Id, Table};

impl Emitter<'_> {
    pub(in crate::stack) fn function(mut self, is_main: bool) -> Code {
        let (plan, blocks) = (self.plan, &self.plan.body.blocks);
        let mut following = plan.body.per_block(None);
        plan.layout.windows(2).for_each(|pair| following[pair[0]] = Some(pair[1]));
        let (mut ends, mut codes) =
            (plan.body.per_block(Stack::new()), plan.body.per_block(Code::new()));
        for (id, block) in blocks.iter() {
            (self.block, self.place) = (
                id,
                block
                    .insts
                    .iter()
                    .find(|it| !it.op.is_constant())
                    .map_or(block.place, |it| it.place),
            );
            self.stack =
                if id == BlockId::ENTRY { Stack::new() } else { self.base(id, &ends).to_vec() };
            self.mark(Label(id.index()));
            self.receive_parameters();
            block.uses().for_each(|it| self.uses_left[it] = 0);
            block.uses().for_each(|it| self.uses_left[it] += 1);
            for inst in block.insts.iter().filter(|it| plan.deferred[it.value].is_none()) {
                self.place = inst.place;
                self.statement(inst);
            }
            self.place = block.place;
            match &block.exit {
                Exit::Jump(edge) => {
                    ends[id].clone_from(&self.stack);
                    self.follow(edge, self.base(edge.to, &ends).len());
                }
                Exit::Branch(test, [yes, no]) => {
                    self.branch(
                        *test,
                        [yes.to, no.to].map(|it| Label(it.index())),
                        following[id] == Some(yes.to),
                    );
                    ends[id] = std::mem::take(&mut self.stack);
                }
                Exit::Return(_) if is_main => self.write("halt", 0, 0),
                Exit::Return(value) => {
                    value.iter().for_each(|&it| self.push(it));
                    self.cut_to(0, value.is_some());
                    self.write("ret", 0, 0);
                }
                _ if block
                    .insts
                    .last()
                    .is_some_and(|it| matches!(it.op, Op::Fault(_) | Op::Halt)) => {}
                // The call before this never returns, but must have somewhere to return to.
                _ => self.write("halt", 0, 0),
            }
            // What a block does not use is dead there, unless a later one needs it.
            block.uses().for_each(|it| self.uses_left[it] = 0);
            codes[id] = std::mem::take(&mut self.code);
        }
        plan.layout
            .iter()
            .flat_map(|&it| std::mem::take(&mut codes[it]))
            .chain(self.aside)
            .collect()
    }

    /// The stack that a block starts with, beneath its parameter.
    fn base<'e>(
        &self,
        id: BlockId,
        ends: &'e Table<BlockId, Stack>,
    ) -> &'e [Option<crate::graph::Value>] {
        let above = &ends[self.plan.order.dominator[id]];
        let from_branch = matches!(self.plan.order.predecessors[id][..], [only] if matches!(self.plan.body.blocks[only].exit, Exit::Branch(..)));
        let last_live =
            above.iter().rposition(|it| it.is_some_and(|it| self.plan.is_live_in(id, it)));
        if from_branch { above } else { &above[..last_live.map_or(0, |it| it + 1)] }
    }

    fn receive_parameters(&mut self) {
        let parameters = &self.plan.body.blocks[self.block].parameters;
        self.stack.extend(
            parameters
                .iter()
                .filter(|&&it| self.slots.homes[it] == Home::Stack)
                .map(|&it| Some(it)),
        );
        for &parameter in parameters {
            if let Home::Passed(slot) = self.slots.homes[parameter] {
                self.write(format!("load {}", self.slot_address(slot)), 0, 0);
                self.stack.push(Some(parameter));
            }
        }
    }

    fn statement(&mut self, inst: &crate::ir::Inst) {
        if !self.operation(inst) {
            return;
        }
        self.stack.pop();
        self.stack.push(Some(inst.value));
        // Dead words cost nothing until an edge, but under a live one they would pile up.
        let below = self
            .stack
            .iter()
            .rev()
            .skip(1)
            .take_while(|it| it.is_none_or(|it| self.is_dead(it)))
            .count();
        if below >= if self.around.goal == Goal::Size { 2 } else { 4 } {
            self.cut_to(self.stack.len() - 1 - below, true);
        }
    }

    fn follow(&mut self, edge: &Edge, base: usize) {
        let moves = || {
            self.plan.body.blocks[edge.to].parameters.iter().copied().zip(edge.args.iter().copied())
        };
        let on_stack = moves().find(|it| self.slots.homes[it.0] == Home::Stack).map(|it| it.1);
        let to_slots = moves().filter_map(|(parameter, value)| match self.slots.homes[parameter] {
            Home::Slot(slot) | Home::Passed(slot) if self.slots.slot(value) != Some(slot) => {
                Some((slot, value))
            }
            _ => None,
        });
        let to_slots: Vec<_> = to_slots.collect();
        // A value that is in its place already needs only what is above it dropped.
        let is_in_place = on_stack.is_some() && self.stack.get(base) == Some(&on_stack);
        on_stack.filter(|_| !is_in_place).into_iter().for_each(|it| self.push(it));
        // All are read before any is written, since one may read another's slot.
        for &(slot, value) in &to_slots {
            self.number(self.slot_address(slot));
            self.push(value);
        }
        to_slots.iter().for_each(|_| self.write("store", 2, 0));
        self.cut_to(base + usize::from(is_in_place), on_stack.is_some() && !is_in_place);
        self.jump("jmp", Label(edge.to.index()));
    }
}
