//! The graph of basic blocks, and the two ways in which an analysis settles on it.

use std::ops::Range;

use vv_isa::Opcode::{self, Mark};

use super::code::{Context, Op};

pub(super) struct Block {
    pub(super) span: Range<usize>,
    /// Its last instruction, which is the only one that may jump or call.
    pub(super) last: Opcode,
    /// Where control runs on to, after the return if it ends in a call.
    pub(super) next: Option<usize>,
    pub(super) target: Option<usize>,
    /// The blocks that have it as their `next` or `target`.
    pub(super) sources: Vec<usize>,
}

impl Block {
    pub(super) fn successors(&self) -> impl Iterator<Item = usize> {
        self.next.into_iter().chain(self.target)
    }

    /// The routine that it calls, and the block to which that returns.
    pub(super) fn call(&self) -> Option<(usize, usize)> {
        self.target.zip(self.next).filter(|_| self.last == Opcode::Call)
    }
}

pub(super) fn split(ops: &[Op], context: &Context) -> Vec<Block> {
    let is_joined =
        |a: &Op, b: &Op| a.opcode.falls_through() && a.target().is_none() && b.opcode != Mark;
    let (mut blocks, mut marked, mut start) = (Vec::new(), vec![0; context.labels], 0);
    for (index, run) in ops.chunk_by(is_joined).enumerate() {
        run[0].mark().into_iter().for_each(|label| marked[label] = index);
        let (span, last) = (start..start + run.len(), run[run.len() - 1].opcode);
        start = span.end;
        let next = last.falls_through().then_some(index + 1);
        blocks.push(Block { span, last, next, target: None, sources: Vec::new() });
    }
    for index in 0..blocks.len() {
        blocks[index].target = ops[blocks[index].span.end - 1].target().map(|it| marked[it]);
        for successor in [blocks[index].next, blocks[index].target].into_iter().flatten() {
            blocks[successor].sources.push(index);
        }
    }
    blocks
}

/// For each block that is reached, the least value that any path from the start brings to it.
/// `pass` gives what a block hands on to its `next` and to its `target`.
pub(super) fn settle_forwards<T: Copy + Ord>(
    blocks: &[Block],
    first: T,
    pass: impl Fn(usize, T) -> [Option<T>; 2],
) -> Vec<Option<T>> {
    let (mut values, mut pending) = (vec![None; blocks.len()], vec![(0, first)]);
    while let Some((index, value)) = pending.pop() {
        if values[index].is_none_or(|known| value < known) {
            values[index] = Some(value);
            let [next, target] = pass(index, value);
            pending.extend(blocks[index].next.zip(next));
            pending.extend(blocks[index].target.zip(target));
        }
    }
    values
}

/// Works out each block's value from those of its successors, until none changes.
pub(super) fn settle_backwards<T: Copy + Default + PartialEq>(
    blocks: &[Block],
    value_of: impl Fn(usize, &[T]) -> T,
) -> Vec<T> {
    let (mut values, mut pending) =
        (vec![T::default(); blocks.len()], Vec::from_iter(0..blocks.len()));
    while let Some(index) = pending.pop() {
        let value = value_of(index, &values);
        if std::mem::replace(&mut values[index], value) != value {
            pending.extend(&blocks[index].sources);
        }
    }
    values
}
