//! A function is built once for each set of types, and often comes out as the same words. This
//! keeps one of each.

use rustc_hash::FxHashMap;

use crate::graph::{Args, Exit, Value};
use crate::ir::{Cell, FunctionId, Module, Op, Region};
use crate::table::Table;

type Code = Vec<(Args, Vec<(Value, Op, Args)>, Exit)>;

pub(super) fn share_duplicates(module: &mut Module) {
    let mut firsts = FxHashMap::default();
    let mut shared: Table<FunctionId, FunctionId> = module.functions.ids().collect();
    let functions = module.live();
    for &id in &functions {
        let function = &mut module.functions[id];
        function.body.compact();
        let code: Code = (function.body.blocks.values())
            .map(|block| {
                let insts = block
                    .insts
                    .iter()
                    .map(|it| (it.value, essence(&it.op, id, &shared), it.args.clone()));
                (block.parameters.clone(), insts.collect(), block.exit.clone())
            })
            .collect();
        shared[id] = *firsts.entry((function.definition, function.has_result, code)).or_insert(id);
    }
    for id in functions {
        for inst in module.functions[id].body.insts_mut() {
            if let Op::Call(callee) | Op::Known(_, callee) = inst.op {
                inst.op = Op::Call(shared[callee]);
            }
        }
    }
}

/// An operation without what only the passes need.
fn essence(op: &Op, caller: FunctionId, shared: &Table<FunctionId, FunctionId>) -> Op {
    let plain = |cell: Cell| Cell { region: Region(0), ..cell };
    match *op {
        Op::Load { cell, .. } => Op::Load { cell: plain(cell), is_set: false, is_natural: false },
        Op::Store { cell, .. } => Op::Store { cell: plain(cell), is_initial: false },
        // Nothing calls the main program, so it can stand for the caller itself.
        Op::Call(callee) if callee == caller => Op::Call(FunctionId::MAIN),
        Op::Call(callee) | Op::Known(_, callee) => Op::Call(shared[callee]),
        _ => op.clone(),
    }
}
