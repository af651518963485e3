//! How many words the stack surely holds. Code that cannot underflow may be rewritten freely.

use vv_isa::Opcode::{Copy, Ret, Slide};

use super::blocks::{Block, settle_backwards, settle_forwards};
use super::code::{Context, Op};

/// Depths count no further, so that the analysis of a loop soon ends.
pub(super) const DEEPEST: isize = 64;
/// What a routine gains if it may take any number of words.
const ANY_LOSS: isize = -DEEPEST;

/// The words that an instruction needs, and how many it adds to the stack if it has them. A count
/// that is negative or beyond [`DEEPEST`] is taken to reach further than any known depth.
pub(super) fn reach_and_gain(op: Op, context: &Context) -> (isize, isize) {
    let count = || {
        let count = context.small(op).filter(|it| (0..DEEPEST as i64).contains(it));
        count.map_or(1 << 20, |it| it as isize)
    };
    let (pops, pushes) = (op.opcode.pops() as isize, op.opcode.pushes() as isize);
    match op.opcode {
        Copy => (count() + 1, 1),
        Slide => (count() + 1, -count()),
        _ => (pops, pushes - pops),
    }
}

/// The least depth after an instruction that has not faulted.
pub(super) fn after(op: Op, depth: isize, context: &Context) -> isize {
    (depth + reach_and_gain(op, context).1).max(op.opcode.pushes() as isize)
}

pub(super) struct Depths {
    /// What each block adds to the stack.
    gains: Vec<isize>,
    /// The least that is added from the start of each block to a return, if it leads to one.
    gains_to_return: Vec<Option<isize>>,
    /// The least depth at the start of each block, if it is reached.
    pub(super) least: Vec<Option<isize>>,
}

impl Depths {
    pub(super) fn new(ops: &[Op], blocks: &[Block], context: &Context) -> Self {
        let code = |block: &Block| ops[block.span.clone()].iter().copied();
        let gain = |block| code(block).map(|op| reach_and_gain(op, context).1).sum::<isize>();
        let floor = |block| code(block).fold(0, |depth, op| after(op, depth, context));
        let (gains, floors): (Vec<isize>, Vec<isize>) =
            blocks.iter().map(|block| (gain(block), floor(block))).unzip();
        let gains_to_return = settle_backwards(blocks, |index, known: &[Option<isize>]| {
            let block = &blocks[index];
            let rest = match block.call() {
                Some((routine, back)) => sum(known[routine]?, known[back]?),
                None if block.last == Ret => 0,
                None => block.successors().filter_map(|it| known[it]).min()?,
            };
            Some(sum(gains[index], rest))
        });
        let least = settle_forwards(blocks, 0, |index, depth| {
            let depth = (depth + gains[index]).max(floors[index]).min(DEEPEST);
            let gain = blocks[index].call().map_or(Some(0), |it| gains_to_return[it.0]);
            [gain.map(|it| (depth + it).clamp(0, DEEPEST)), Some(depth)]
        });
        Self { gains, gains_to_return, least }
    }

    /// Whether every path brings just the least depth to each block, and none underflows.
    pub(super) fn are_exact(&self, ops: &[Op], blocks: &[Block], context: &Context) -> bool {
        let is_exact = |(index, block): (usize, &Block)| {
            let Some(depth) = self.least[index] else { return true };
            let end = ops[block.span.clone()].iter().try_fold(depth, |depth, &op| {
                let (reach, gain) = reach_and_gain(op, context);
                (reach <= depth).then_some(depth + gain)
            });
            let leads_to = |successor: usize, gain: isize| {
                let rest = self.gains_to_return[successor].map(|it| self.gains[index] + gain + it);
                self.least[successor] == end.map(|it| it + gain)
                    && (rest.is_none() || rest == self.gains_to_return[index])
            };
            end.is_some()
                && match block.call() {
                    Some((routine, back)) => {
                        self.least[routine] == end
                            && self.gains_to_return[routine].is_none_or(|it| leads_to(back, it))
                    }
                    None => block.successors().all(|it| leads_to(it, 0)),
                }
        };
        let is_counted = |gain: &isize| gain.abs() < DEEPEST;
        self.gains_to_return.iter().flatten().all(is_counted)
            && blocks.iter().enumerate().all(is_exact)
    }
}

fn sum(a: isize, b: isize) -> isize {
    if a.min(b) <= ANY_LOSS { ANY_LOSS } else { (a + b).clamp(ANY_LOSS, DEEPEST) }
}
