//! A loop loads each list's size and buffer on every round. What a round cannot change, and what is
//! harmless to work out even if no round needs it, is moved in front of the loop.

use super::effects::{Effects, Writes, region_read};
use crate::graph::{BlockId, Loop, Order, Value};
use crate::ir::{Body, Inst, Module, Op};
use crate::table::Table;

/// The block that defines each value.
pub(super) fn homes(body: &Body) -> Table<Value, BlockId> {
    let mut homes = body.per_value(BlockId::ENTRY);
    body.blocks.iter().for_each(|(id, block)| block.definitions().for_each(|it| homes[it] = id));
    homes
}

pub(super) fn writes_in(body: &Body, cycle: &Loop, module: &Module, effects: &Effects) -> Writes {
    effects.writes_of(
        module,
        cycle.blocks.iter().flat_map(|&it| &body.blocks[it].insts).map(|it| &it.op),
    )
}

pub(super) fn hoist(body: &mut Body, module: &Module, effects: &Effects) -> bool {
    let order = Order::of(body);
    let loops = order.loops();
    if loops.is_empty() {
        return false;
    }
    let (mut homes, is_valid) = (homes(body), valid_pointers(body));
    let mut has_changed = false;
    for cycle in &loops {
        let mut entries =
            order.predecessors[cycle.header].iter().filter(|&&it| !cycle.contains(it));
        let (Some(&before), None) = (entries.next(), entries.next()) else { continue };
        let writes = writes_in(body, cycle, module, effects);
        for &id in &cycle.blocks {
            let moves = |inst: &mut Inst| {
                let is_harmless = match inst.op {
                    Op::Add | Op::Sub | Op::Mul | Op::Tag | Op::LoadGlobal(_) => true,
                    Op::Load { is_set, .. } => {
                        is_set && inst.args.len() == 1 && is_valid[inst.args[0]]
                    }
                    _ => inst.op.is_constant(),
                };
                let moves = is_harmless
                    && inst.args.iter().all(|&it| !cycle.contains(homes[it]))
                    && region_read(module, &inst.op).is_none_or(|it| !writes.contains(it));
                homes[inst.value] = if moves { before } else { id };
                moves
            };
            let moved: Vec<_> = body.blocks[id].insts.extract_if(.., moves).collect();
            has_changed |= !moved.is_empty();
            body.blocks[before].insts.extend(moved);
        }
    }
    has_changed
}

/// The values that are what their type says wherever they can be seen. A variable that is not set
/// yet is not, and nor is a field that is not.
fn valid_pointers(body: &Body) -> Table<Value, bool> {
    let mut is_valid = body.per_value(true);
    for inst in body.insts() {
        is_valid[inst.value] = match &inst.op {
            Op::Load { is_set, .. } => *is_set,
            op => {
                op.is_allocation()
                    || op.callee().is_some()
                    || matches!(op, Op::Address(..) | Op::LoadGlobal(_) | Op::Assume)
            }
        };
    }
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for edge in body.blocks.values().flat_map(|it| it.exit.edges()) {
            for (&parameter, &value) in body.blocks[edge.to].parameters.iter().zip(&edge.args) {
                has_changed |=
                    !is_valid[value] && std::mem::replace(&mut is_valid[parameter], false);
            }
        }
    }
    is_valid
}
