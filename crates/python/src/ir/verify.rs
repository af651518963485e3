//! The rules that every stage must leave a function keeping.

use super::module::Module;
use super::op::{FunctionId, Op};
use crate::graph::{BlockId, Exit, Order};

/// The first rule that is broken, if any is.
pub(crate) fn verify(module: &Module, id: FunctionId) -> Result<(), String> {
    let function = &module.functions[id];
    let (body, order) = (&function.body, Order::of(&function.body));
    let require = |holds: bool, block: BlockId, rule: &str| {
        holds.then_some(()).ok_or_else(|| format!("{} {block:?}: {rule}", function.name))
    };
    let mut homes = body.per_value(None);
    for (id, block) in body.blocks.iter() {
        let is_ready = |homes: &crate::table::Table<_, Option<BlockId>>, value| {
            homes[value].is_some_and(|it| order.dominates(it, id))
        };
        block.parameters.iter().for_each(|&it| homes[it] = Some(id));
        for inst in &block.insts {
            require(
                inst.args.iter().all(|&it| is_ready(&homes, it)),
                id,
                "a value is defined before it is used",
            )?;
            require(homes[inst.value].replace(id).is_none(), id, "a value is defined once")?;
            if let Op::Call(callee) | Op::Known(_, callee) = inst.op {
                let parameters = &module.functions[callee].body.blocks[BlockId::ENTRY].parameters;
                require(
                    parameters.len() == inst.args.len(),
                    id,
                    "a call has an argument for each parameter",
                )?;
            }
        }
        require(
            block.exit.uses().all(|it| is_ready(&homes, it)),
            id,
            "a value is defined before an exit uses it",
        )?;
        for edge in block.exit.edges() {
            require(edge.to != BlockId::ENTRY, id, "no edge leads to the entry")?;
            require(
                edge.args.len() == body.blocks[edge.to].parameters.len(),
                id,
                "an edge has a value for each parameter",
            )?;
        }
        if let Exit::Return(value) = block.exit {
            require(
                value.is_some() == function.has_result,
                id,
                "a function returns a value always or never",
            )?;
        }
    }
    Ok(())
}
