//! The heap of a program that uses only constant addresses, which makes each word a variable.
//!
//! Variables move to the lowest addresses, stores that nothing reads go, and one variable can live
//! at the bottom of the stack. The search then tidies what these changes leave.

use std::cmp::Reverse;

use vv_isa::Opcode::*;

use super::blocks::{self, Block, settle_backwards};
use super::code::{Context, Op};
use super::depth::{self, DEEPEST, Depths};
use super::evaluate::safe_address;

/// A bit for each variable.
type Set = u128;

#[derive(Clone, Copy)]
struct Access {
    variable: usize,
    /// Where its address is pushed.
    push: usize,
}

/// What the code from some point on does with the variables' present values.
#[derive(Clone, Copy, Default, PartialEq)]
struct Future {
    /// Those that it may read before its routine returns.
    read: Set,
    /// Those that may outlast that return.
    kept: Set,
}

pub(super) struct Variables<'a> {
    ops: &'a [Op],
    blocks: Vec<Block>,
    addresses: Vec<u32>,
    /// For each instruction.
    accesses: Vec<Option<Access>>,
    /// For each instruction, whether it is a push whose number may serve as more than an address.
    is_data: Vec<bool>,
    /// From the start of each block.
    futures: Vec<Future>,
}

impl<'a> Variables<'a> {
    /// `None` unless every address is pushed in the block that uses it.
    pub(super) fn find(ops: &'a [Op], context: &Context) -> Option<Self> {
        let (accesses, is_data) = (vec![None; ops.len()], vec![false; ops.len()]);
        let (addresses, futures) = Default::default();
        let mut found = Self { ops, blocks: Vec::new(), addresses, accesses, is_data, futures };
        let blocks = blocks::split(ops, context);
        blocks.iter().try_for_each(|block| found.trace_addresses(block, context))?;
        found.blocks = blocks;
        found.futures = settle_backwards(&found.blocks, |index, futures| {
            let block = &found.blocks[index];
            block.span.clone().rfold(future_after(block, futures), |it, at| found.before(at, it))
        });
        Some(found).filter(|it| !it.addresses.is_empty())
    }

    fn trace_addresses(&mut self, block: &Block, context: &Context) -> Option<()> {
        // For each word that this block has put on the stack, the push that made it.
        let mut stack: Vec<Option<usize>> = Vec::new();
        for at in block.span.clone() {
            let op = self.ops[at];
            let reach = depth::reach_and_gain(op, context).0 as usize;
            let deepest = stack.len().checked_sub(reach).and_then(|it| *stack.get(it)?);
            if matches!(op.opcode, Load | Store | Getc | Getn) {
                let push = deepest?;
                let variable = self.variable_at(safe_address(context.number(self.ops[push]))?)?;
                self.accesses[at] = Some(Access { variable, push });
                let address = stack.len() - reach;
                stack[address] = None;
            }
            match op.opcode {
                Push => stack.push(Some(at)),
                Copy if reach > DEEPEST as usize => return None,
                Dup | Copy => stack.push(deepest),
                Swap => {
                    let pair = [stack.pop().flatten(), stack.pop().flatten()];
                    stack.extend(pair);
                }
                opcode => {
                    let taken = stack.drain(stack.len().saturating_sub(reach)..);
                    taken.flatten().for_each(|push| self.is_data[push] = true);
                    stack.extend((0..opcode.pushes()).map(|_| None));
                }
            }
        }
        stack.into_iter().flatten().for_each(|push| self.is_data[push] = true);
        Some(())
    }

    fn variable_at(&mut self, address: u32) -> Option<usize> {
        let variable = self.addresses.iter().position(|it| *it == address).unwrap_or_else(|| {
            self.addresses.push(address);
            self.addresses.len() - 1
        });
        (variable < Set::BITS as usize).then_some(variable)
    }

    fn before(&self, at: usize, after: Future) -> Future {
        let bit = self.accesses[at].map_or(0, |it| 1 << it.variable);
        match self.ops[at].opcode {
            Load => Future { read: after.read | bit, ..after },
            _ => Future { read: after.read & !bit, kept: after.kept & !bit },
        }
    }

    /// Those that may be read before they are written. `wspace` allows that only below the highest
    /// address written, so while there are any, every store has to stay.
    fn unwritten(&self) -> Set {
        self.futures[0].read
    }

    /// The most used first.
    pub(super) fn by_use(&self) -> Vec<usize> {
        let mut counts = vec![0; self.addresses.len()];
        self.accesses.iter().flatten().for_each(|it| counts[it.variable] += 1);
        let mut order = Vec::from_iter(0..counts.len());
        order.sort_by_key(|&it| Reverse(counts[it]));
        order
    }

    /// Unwritten variables stay in order and below the rest. They keep off word 0, which `--seed`
    /// sets, unless they were there.
    pub(super) fn renumbered(&self, context: &mut Context) -> Option<Vec<Op>> {
        let unwritten_at = |variable: usize| {
            (self.unwritten() >> variable & 1 == 1).then(|| self.addresses[variable])
        };
        let mut order = self.by_use();
        order.sort_by_key(|&it| unwritten_at(it).unwrap_or(u32::MAX));
        let first = usize::from(unwritten_at(order[0]).is_some_and(|it| it > 0));
        let mut ops = self.ops.to_vec();
        for access in self.accesses.iter().flatten() {
            let rank = order.iter().position(|it| *it == access.variable);
            ops[access.push] = context.push(first + rank.filter(|_| !self.is_data[access.push])?);
        }
        Some(ops)
    }

    pub(super) fn without_dead_stores(&self) -> Option<Vec<Op>> {
        let backs = self.blocks.iter().filter_map(Block::call);
        let read_after_returns = backs.fold(0, |set, (_, back)| set | self.futures[back].read);
        let mut ops = Vec::with_capacity(self.ops.len());
        for block in self.blocks.iter().rev() {
            let mut future = future_after(block, &self.futures);
            for at in block.span.clone().rev() {
                let live = future.read | future.kept & read_after_returns;
                match (self.ops[at], self.accesses[at]) {
                    (op, Some(it)) if op.opcode == Store && live >> it.variable & 1 == 0 => {
                        ops.extend([Op::from(Drop); 2]);
                    }
                    (op, _) => ops.push(op),
                }
                future = self.before(at, future);
            }
        }
        ops.reverse();
        (self.unwritten() == 0).then_some(ops)
    }

    /// The stack's depth must be known everywhere, and at most one other word may be on it at a write.
    pub(super) fn with_on_the_stack(
        &self,
        variable: usize,
        context: &mut Context,
    ) -> Option<Vec<Op>> {
        let depths = Depths::new(self.ops, &self.blocks, context);
        let is_possible = context.rules.has_copy_and_slide && self.unwritten() == 0;
        if !is_possible || !depths.are_exact(self.ops, &self.blocks, context) {
            return None;
        }
        let mut ops = vec![context.push(0)];
        for (block, depth) in self.blocks.iter().zip(depths.least) {
            let mut depth = depth?;
            for at in block.span.clone() {
                let op = self.ops[at];
                match (op.opcode, depth) {
                    _ if self.accesses[at].is_none_or(|it| it.variable != variable) => ops.push(op),
                    (Load, _) => ops.extend([Drop.into(), context.with_number(Copy, depth - 1)]),
                    (Store, 2) => ops.push(context.with_number(Slide, 2)),
                    (Getc | Getn, 1) => {
                        ops.extend([context.with_number(Slide, 1), Dup.into(), op, Load.into()]);
                    }
                    // A word is in the way, so the new value goes round it through the heap.
                    (Store, 3) | (Getc | Getn, 2) => {
                        let address = context.push(self.addresses[variable]);
                        let slide = context.with_number(Slide, 1);
                        ops.extend([op, slide, address, Load.into(), Swap.into()]);
                    }
                    _ => return None,
                }
                depth = depth::after(op, depth, context);
            }
        }
        Some(ops)
    }
}

fn future_after(block: &Block, futures: &[Future]) -> Future {
    match block.call().map(|(routine, back)| (futures[routine], futures[back])) {
        Some((routine, back)) => {
            Future { read: routine.read | routine.kept & back.read, kept: routine.kept & back.kept }
        }
        None if block.last == Ret => Future { read: 0, kept: Set::MAX },
        None => block.successors().map(|it| futures[it]).fold(Future::default(), |a, b| Future {
            read: a.read | b.read,
            kept: a.kept | b.kept,
        }),
    }
}
