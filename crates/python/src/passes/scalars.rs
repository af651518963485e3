//! Every tuple, iterator and environment is a block of memory. One whose pointer goes nowhere but
//! to its own loads and stores needs no block: each of its words becomes a variable.

use rustc_hash::FxHashMap;

use crate::graph::{Value, promote};
use crate::ir::{Body, Inst, Op};
use crate::table::Table;

/// The pointer of a load or store whose offset is a constant, and that offset.
fn fixed_access(inst: &Inst) -> Option<(Value, i32)> {
    match (&inst.op, &inst.args[..]) {
        (Op::Load { cell, .. }, &[pointer]) | (Op::Store { cell, .. }, &[pointer, _]) => {
            Some((pointer, cell.offset))
        }
        _ => None,
    }
}

/// Which values are used other than as the pointer of such an access.
pub(super) fn escaping(body: &Body) -> Table<Value, bool> {
    let mut escapes = body.per_value(false);
    for block in body.blocks.values() {
        let uses = block
            .insts
            .iter()
            .flat_map(|it| it.args[usize::from(fixed_access(it).is_some())..].iter().copied());
        uses.chain(block.exit.uses()).for_each(|it| escapes[it] = true);
    }
    escapes
}

/// Which values are blocks that can be done without, if any are.
fn private_blocks(body: &Body) -> Option<Table<Value, bool>> {
    body.insts().find(|it| it.op.is_allocation())?;
    let (escapes, mut is_private) = (escaping(body), body.per_value(false));
    body.insts().for_each(|it| is_private[it.value] = it.op.is_allocation() && !escapes[it.value]);
    is_private.values().any(|&it| it).then_some(is_private)
}

pub(super) fn is_possible(body: &Body) -> bool {
    private_blocks(body).is_some()
}

pub(super) fn replace(body: &mut Body) -> bool {
    let Some(is_private) = private_blocks(body) else { return false };
    let mut words: Vec<_> =
        body.insts().filter_map(fixed_access).filter(|it| is_private[it.0]).collect();
    words.sort_unstable();
    words.dedup();
    let variables: FxHashMap<_, _> = words.iter().map(|&it| (it, body.new_variable())).collect();
    for id in body.blocks.ids() {
        for mut inst in std::mem::take(&mut body.blocks[id].insts) {
            if is_private[inst.value] {
                // A new block has nothing of the one that the last round of a loop made.
                let nothing = body.append(id, Op::number(0), &[], inst.place);
                let own = words[words.partition_point(|it| it.0 < inst.value)..]
                    .iter()
                    .take_while(|it| it.0 == inst.value);
                own.for_each(|it| {
                    _ = body.append(id, Op::Set(variables[it]), &[nothing], inst.place)
                });
                continue;
            } else if let Some(&variable) = fixed_access(&inst).and_then(|it| variables.get(&it)) {
                inst.op = if inst.op.is_read() { Op::Get(variable) } else { Op::Set(variable) };
                inst.args.remove(0);
            }
            body.blocks[id].insts.push(inst);
        }
    }
    promote(body);
    true
}
