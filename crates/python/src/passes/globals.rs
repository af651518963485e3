//! A function checks that a global is set each time it reads it. Where every call of the function
//! comes after the assignment, the check is needless. Globals that nothing reads are then not written.

use crate::graph::{BlockId, Order, Visit, remove_dead_code};
use crate::ir::{FunctionId, GlobalId, Module, Op};
use crate::table::{Bits, Table};

pub(super) fn simplify(module: &mut Module, groups: &[Vec<FunctionId>]) {
    let functions = groups.concat();
    let constants = constant_globals(module, &functions);
    if constants.values().any(Option::is_some) {
        let mut at_entry: Table<FunctionId, Option<Bits>> =
            Table::filled(module.functions.len(), None);
        for group in groups.iter().rev() {
            // What holds at each call into a group goes on holding within it.
            let known = group.iter().filter_map(|&it| at_entry[it].take()).reduce(|mut a, b| {
                a.intersect(&b);
                a
            });
            let known = known.unwrap_or_default();
            group.iter().for_each(|&id| {
                replace_loads(module, id, known.clone(), &constants, &mut at_entry)
            });
        }
    }
    remove_unread(module, &functions);
}

/// For each global that is read, and only ever given one constant: a number for it, and that constant.
fn constant_globals(
    module: &Module,
    functions: &[FunctionId],
) -> Table<GlobalId, Option<(usize, Op)>> {
    let mut stored: Table<GlobalId, Option<Option<&Op>>> =
        Table::filled(module.globals.len(), None);
    for body in functions.iter().map(|&it| &module.functions[it].body) {
        let mut constants = body.per_value(None);
        for inst in body.insts() {
            constants[inst.value] = Some(&inst.op).filter(|it| it.is_constant());
            if let Op::StoreGlobal(global) = inst.op {
                let value = constants[inst.args[0]];
                stored[global] =
                    Some(value.filter(|_| stored[global].is_none_or(|it| it == value)));
            }
        }
    }
    let (is_read, mut numbers) = (read_globals(module, functions), 0..);
    stored
        .iter()
        .map(|(id, it)| {
            it.flatten().filter(|_| is_read[id]).and_then(|op| Some((numbers.next()?, op.clone())))
        })
        .collect()
}

fn replace_loads(
    module: &mut Module,
    id: FunctionId,
    mut written: Bits,
    constants: &Table<GlobalId, Option<(usize, Op)>>,
    at_entry: &mut Table<FunctionId, Option<Bits>>,
) {
    let body = &mut module.functions[id].body;
    let mut added: Table<BlockId, Vec<usize>> = body.per_block(Vec::new());
    for visit in Order::of(body).walk() {
        let block = match visit {
            Visit::Enter(block) => block,
            Visit::Leave(block) => {
                added[block].iter().for_each(|&it| written.remove(it));
                continue;
            }
        };
        for inst in &mut body.blocks[block].insts {
            match inst.op {
                Op::StoreGlobal(it)
                    if let Some((bit, _)) = constants[it]
                        && !written.contains(bit) =>
                {
                    written.insert(bit);
                    added[block].push(bit);
                }
                Op::LoadGlobal(it)
                    if let Some((bit, op)) = &constants[it]
                        && written.contains(*bit) =>
                {
                    inst.op = op.clone()
                }
                _ if let Some(callee) = inst.op.callee() => drop(
                    at_entry[callee].get_or_insert_with(|| written.clone()).intersect(&written),
                ),
                _ => {}
            }
        }
    }
}

fn read_globals(module: &Module, functions: &[FunctionId]) -> Table<GlobalId, bool> {
    let mut is_read: Table<GlobalId, bool> =
        module.globals.values().map(|it| it.is_watched).collect();
    for inst in functions.iter().flat_map(|&it| module.functions[it].body.insts()) {
        if let Op::LoadGlobal(global) = inst.op {
            is_read[global] = true;
        }
    }
    is_read
}

pub(super) fn remove_unread(module: &mut Module, functions: &[FunctionId]) {
    let is_read = read_globals(module, functions);
    let is_useless =
        |it: &crate::ir::Inst| matches!(it.op, Op::StoreGlobal(global) if !is_read[global]);
    for &id in functions {
        let body = &mut module.functions[id].body;
        if body.insts().any(is_useless) {
            body.blocks.values_mut().for_each(|block| block.insts.retain(|it| !is_useless(it)));
            remove_dead_code(body);
        }
    }
}
