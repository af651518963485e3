//! Makes a routine of each run of instructions that is repeated often enough.
//!
//! Sorting all the places by what follows them brings the repeats together. They are taken by
//! their gain, the greatest first, which is worked out again for what the earlier ones have left.

use std::collections::BinaryHeap;
use std::ops::Range;

use vv_isa::Opcode::{Call, Jmp, Jn, Jz, Mark, Ret};

use super::code::{Context, Op};

/// Keeps the time linear. Longer repeats are found in later rounds, as repeats of calls.
const LONGEST: usize = 48;

struct Search<'a> {
    ops: &'a [Op],
    /// The letters before each instruction.
    offsets: Vec<usize>,
    /// Every place, in the order of what follows it.
    places: Vec<u32>,
    is_taken: Vec<bool>,
    /// How often each label is used, in falling order, and how many have been added.
    popularity: Vec<usize>,
    added: usize,
}

/// Leaves repeats of fewer than `shortest` instructions alone.
pub(super) fn outline(ops: &[Op], shortest: usize, context: &mut Context) -> Vec<Op> {
    let (mut search, shared) = Search::new(ops, context);
    let mut queue = BinaryHeap::new();
    for (group, len) in groups(&shared) {
        let len = search.usable_len(group.start, len);
        if len < shortest {
            continue;
        }
        let gain = search.gain(search.places[group.start] as usize, len, group.len(), context);
        queue.extend(gain.map(|gain| (gain, len, group.start, group.end)));
    }
    let (mut replacements, mut routines) = (vec![None; ops.len()], Vec::new());
    while let Some((_, len, start, end)) = queue.pop() {
        let places = search.free_places(start..end, len);
        let Some(gain) = places.first().and_then(|&at| search.gain(at, len, places.len(), context))
        else {
            continue;
        };
        // Taking one that is nearly the best bounds how often each is tried.
        if queue.peek().is_some_and(|best| gain + gain / 4 < best.0) {
            queue.push((gain, len, start, end));
            continue;
        }
        let (label, body) = (context.label(), &ops[places[0]..][..len]);
        let returns = body[len - 1].opcode.falls_through();
        routines.extend([&[Op::with_label(Mark, label)], body].concat());
        routines.extend(returns.then_some(Op::from(Ret)));
        search.added += 1;
        for at in places {
            search.is_taken[at..at + len].fill(true);
            replacements[at] = Some(Op::with_label(if returns { Call } else { Jmp }, label));
        }
    }
    let kept = (0..ops.len())
        .filter_map(|at| if search.is_taken[at] { replacements[at] } else { Some(ops[at]) });
    kept.chain(routines).collect()
}

impl<'a> Search<'a> {
    /// Also gives how many instructions each place has in common with the one before.
    fn new(ops: &'a [Op], context: &Context) -> (Self, Vec<usize>) {
        let keys: Vec<u64> =
            ops.iter().map(|it| u64::from(it.operand) << 8 | it.opcode as u64).collect();
        let mut lens = vec![0u8; ops.len() + 1];
        for (at, op) in ops.iter().enumerate().rev().filter(|it| it.1.opcode != Mark) {
            lens[at] =
                if op.opcode.falls_through() { (lens[at + 1] + 1).min(LONGEST as u8) } else { 1 };
        }
        let run = |at: &u32| &keys[*at as usize..][..lens[*at as usize].into()];
        let mut places: Vec<u32> = (0..ops.len() as u32).collect();
        places.sort_unstable_by_key(run);
        let common =
            |[a, b]: &[u32; 2]| run(a).iter().zip(run(b)).take_while(|(a, b)| a == b).count();
        let shared = [0].into_iter().chain(places.array_windows().map(common)).chain([0]).collect();
        let mut offsets = vec![0];
        ops.iter().enumerate().for_each(|(at, &op)| offsets.push(offsets[at] + context.cost(op)));
        let mut popularity = context.uses(ops);
        popularity.sort_unstable_by(|a, b| b.cmp(a));
        (
            Self { ops, offsets, places, is_taken: vec![false; ops.len()], popularity, added: 0 },
            shared,
        )
    }

    /// A branch out of a routine would leave its call open. A run that does not return is jumped to,
    /// so it may hold one.
    fn usable_len(&self, index: usize, len: usize) -> usize {
        let run = &self.ops[self.places[index] as usize..][..len];
        let branch = run.iter().position(|it| matches!(it.opcode, Jz | Jn));
        branch.filter(|_| run[len - 1].opcode.falls_through()).unwrap_or(len)
    }

    fn gain(&self, at: usize, len: usize, count: usize, context: &Context) -> Option<usize> {
        let rank = self.popularity.partition_point(|it| *it >= count) + self.added;
        let reference =
            context.cost(Op::with_label(Call, 0)) - context.label_digits + context.spelling(rank).1;
        let body = self.offsets[at + len] - self.offsets[at];
        // Without a return, one of the places falls into it.
        let frame = if self.ops[at + len - 1].opcode.falls_through() {
            reference + context.cost(Ret.into())
        } else {
            0
        };
        (count * body).checked_sub(count * reference + body + frame + 2)
    }

    /// In order, and clear of one another.
    fn free_places(&self, group: Range<usize>, len: usize) -> Vec<usize> {
        let places = self.places[group].iter().map(|&it| it as usize);
        let mut places: Vec<usize> =
            places.filter(|&at| !self.is_taken[at..at + len].contains(&true)).collect();
        places.sort_unstable();
        places.dedup_by(|later, earlier| *later < *earlier + len);
        places
    }
}

/// Each longest stretch of places that have some number of instructions in common, with that number.
fn groups(shared: &[usize]) -> Vec<(Range<usize>, usize)> {
    let (mut groups, mut open) = (Vec::new(), Vec::<(usize, usize)>::new());
    for (index, &len) in shared.iter().enumerate().skip(1) {
        let mut start = index - 1;
        while let Some((first, longer)) = open.pop_if(|it| it.1 > len) {
            groups.push((first..index, longer));
            start = first;
        }
        if len > open.last().map_or(0, |it| it.1) {
            open.push((start, len));
        }
    }
    groups
}
