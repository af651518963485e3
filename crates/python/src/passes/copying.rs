//! Copying blocks, which inlining, threading and peeling all do.

use rustc_hash::FxHashMap;

use crate::graph::{BlockId, Value};
use crate::ir::{Block, Body, Op};

/// Adds copies of some blocks, with values of their own. Edges among them lead to the copies,
/// unless they lead to `outside`. Gives each block's copy.
pub(super) fn copy_blocks(
    body: &mut Body,
    blocks: Vec<(BlockId, Block)>,
    outside: Option<BlockId>,
) -> FxHashMap<BlockId, BlockId> {
    let copies: FxHashMap<_, _> = blocks.iter().map(|it| (it.0, body.new_block())).collect();
    let values: FxHashMap<Value, Value> =
        blocks.iter().flat_map(|it| it.1.definitions()).map(|it| (it, body.new_value())).collect();
    for (id, mut block) in blocks {
        let defined =
            block.parameters.iter_mut().chain(block.insts.iter_mut().map(|it| &mut it.value));
        defined.for_each(|it| *it = values[it]);
        block.rewrite(|it| values.get(&it).copied().unwrap_or(it));
        for edge in block.exit.edges_mut().iter_mut().filter(|it| Some(it.to) != outside) {
            edge.to = copies.get(&edge.to).copied().unwrap_or(edge.to);
        }
        body.blocks[copies[&id]] = block;
    }
    copies
}

/// Before groups of blocks are copied: a value that is used outside its group goes through a
/// variable, since it will have two definitions. `promote` undoes that afterwards.
pub(super) fn demote(body: &mut Body, group_of: &crate::table::Table<BlockId, Option<BlockId>>) {
    let mut homes = body.per_value(None);
    for (id, block) in body.blocks.iter().filter(|it| group_of[it.0].is_some()) {
        block.definitions().for_each(|it| homes[it] = Some(id));
    }
    let mut variables = FxHashMap::default();
    for id in body.blocks.ids() {
        let is_foreign = |&it: &Value| {
            homes.get(it).copied().flatten().is_some_and(|home| group_of[home] != group_of[id])
        };
        let mut foreign: Vec<_> = body.blocks[id].uses().filter(is_foreign).collect();
        foreign.sort_unstable();
        foreign.dedup();
        let (place, mut reads) = (body.blocks[id].place, Vec::new());
        for &value in &foreign {
            let variable = *variables.entry(value).or_insert_with(|| {
                let variable = body.new_variable();
                body.append(homes[value].unwrap_or(id), Op::Set(variable), &[value], place);
                variable
            });
            reads.push(body.new_inst(Op::Get(variable), &[], place));
        }
        let block = &mut body.blocks[id];
        block.rewrite(|it| foreign.binary_search(&it).map_or(it, |at| reads[at].value));
        block.insts.splice(0..0, reads);
    }
}
