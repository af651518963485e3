//! Puts hot code first, for a target on which an instruction costs more the later it stands.
//!
//! The program is cut into chains: where control cannot fall through, and between code that runs
//! about once and code that runs often. The chains are sorted by their heat for each instruction.

use std::ops::Range;

use vv_isa::Opcode;

use super::code::{Code, Item};
use super::heat::{self, Edges};

/// Code that is no hotter than this is worth a jump to have out of the way.
const COLD: f64 = 1.0;
/// A jump costs as much as several instructions, so a shorter run of cold code stays in its chain.
const SHORTEST_COLD_CHAIN: usize = 8;

pub(super) fn put_hot_code_first(code: &mut Code) {
    let marks = code.items.iter().filter(|it| it.opcode == Opcode::Mark).count();
    // The meaning of a second mark and of malformed letters depends on where they stand.
    if code.marks().len() != marks
        || code.items.iter().any(|it| it.opcode == Opcode::Malformed)
        || marks == 0
    {
        return;
    }
    let blocks = basic_blocks(&code.items);
    let heat = heat::estimate(&edges(code, &blocks));
    let chains = chains(&code.items, &blocks, &heat);
    let mut order: Vec<usize> = (0..chains.len()).collect();
    order.sort_by(|&a, &b| chains[b].1.total_cmp(&chains[a].1));
    // Running off the end has to stay what it is.
    if code.items.last().is_some_and(|it| it.opcode.falls_through()) {
        order.sort_by_key(|&it| it + 1 == chains.len());
    }
    arrange(code, &order.iter().map(|&it| chains[it].0.clone()).collect::<Vec<_>>());
}

fn basic_blocks(items: &[Item]) -> Vec<Range<usize>> {
    let continues = |a: &Item, b: &Item| {
        let branches = matches!(a.opcode, Opcode::Jz | Opcode::Jn) || !a.opcode.falls_through();
        !branches && (b.opcode != Opcode::Mark || a.opcode == Opcode::Mark)
    };
    let mut end = 0;
    let range = |block: &[Item]| {
        end += block.len();
        end - block.len()..end
    };
    items.chunk_by(continues).map(range).collect()
}

fn edges(code: &Code, blocks: &[Range<usize>]) -> Vec<Edges> {
    let marks = code.marks();
    let target =
        |item: &Item| marks.get(item.label()?).map(|&at| blocks.partition_point(|it| it.end <= at));
    let of_block = |(index, block): (usize, &Range<usize>)| {
        let (items, last) = (&code.items[block.clone()], &code.items[block.end - 1]);
        let jump =
            target(last).filter(|_| matches!(last.opcode, Opcode::Jmp | Opcode::Jz | Opcode::Jn));
        let next = (last.opcode.falls_through() && index + 1 < blocks.len()).then_some(index + 1);
        Edges {
            successors: jump.into_iter().chain(next).collect(),
            callees: items
                .iter()
                .filter(|it| it.opcode == Opcode::Call)
                .filter_map(target)
                .collect(),
            returns: last.opcode == Opcode::Ret,
        }
    };
    blocks.iter().enumerate().map(of_block).collect()
}

/// Each chain's items, and their mean heat.
fn chains(items: &[Item], blocks: &[Range<usize>], heat: &[f64]) -> Vec<(Range<usize>, f64)> {
    let falls_into = |block: usize| items[blocks[block].start - 1].opcode.falls_through();
    let indices: Vec<usize> = (0..blocks.len()).collect();
    let (mut chains, mut follows_long_cold) = (Vec::<(Range<usize>, f64)>::new(), false);
    for run in indices.chunk_by(|&a, &b| falls_into(b) && (heat[a] > COLD) == (heat[b] > COLD)) {
        let range = blocks[run[0]].start..blocks[run[run.len() - 1]].end;
        let total: f64 = run.iter().map(|&it| heat[it] * blocks[it].len() as f64).sum();
        let is_long_cold = heat[run[0]] <= COLD && range.len() >= SHORTEST_COLD_CHAIN;
        match chains.last_mut() {
            Some(last) if falls_into(run[0]) && !is_long_cold && !follows_long_cold => {
                (last.0.end, last.1) = (range.end, last.1 + total);
            }
            _ => chains.push((range, total)),
        }
        follows_long_cold = is_long_cold;
    }
    chains.into_iter().map(|(range, total)| (range.clone(), total / range.len() as f64)).collect()
}

/// Writes the `chains` in this order, with a jump wherever control fell from one into another.
fn arrange(code: &mut Code, chains: &[Range<usize>]) {
    let old = std::mem::take(&mut code.items);
    let mut entries: Vec<Option<String>> = vec![None; old.len()];
    let mut fallen_to = 0;
    for chain in chains {
        let first = &old[chain.start];
        let is_fallen_into = old[..chain.start].last().is_none_or(|it| it.opcode.falls_through());
        if is_fallen_into && fallen_to != chain.start {
            let own = first.label().filter(|_| first.opcode == Opcode::Mark).map(str::to_owned);
            entries[chain.start] = own.or_else(|| Some(code.fresh_label()));
        }
        fallen_to = chain.end;
    }
    let to_entry =
        |opcode, at: usize| entries.get(at)?.as_ref().map(|it| old[at].with_label(opcode, it));
    code.items.extend(to_entry(Opcode::Jmp, 0));
    for chain in chains {
        code.items.extend(
            to_entry(Opcode::Mark, chain.start).filter(|_| old[chain.start].opcode != Opcode::Mark),
        );
        code.items.extend_from_slice(&old[chain.clone()]);
        code.items.extend(to_entry(Opcode::Jmp, chain.end));
    }
}
