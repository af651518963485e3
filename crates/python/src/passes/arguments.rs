//! A function that was not inlined still takes arguments that it never reads, or that are the same
//! constant in every call. This moves each such constant into the function, and drops the parameter.

use rustc_hash::FxHashMap;

use crate::graph::{BlockId, Inst};
use crate::ir::{FunctionId, Module, Op};

#[derive(Clone, PartialEq)]
enum Passed {
    Constant(Op),
    Varying,
}

/// The functions in `kept` are called by later stages, with all their arguments.
pub(super) fn simplify(module: &mut Module, functions: &[FunctionId], kept: &[FunctionId]) {
    let mut passed: FxHashMap<FunctionId, Vec<Passed>> = FxHashMap::default();
    for body in functions.iter().map(|&it| &module.functions[it].body) {
        let mut known = body.per_value(Passed::Varying);
        for inst in body.insts() {
            match inst.op {
                Op::Call(callee) if !kept.contains(&callee) => {
                    let now = inst.args.iter().map(|&it| known[it].clone());
                    let all = passed.entry(callee).or_insert_with(|| now.clone().collect());
                    all.iter_mut()
                        .zip(now)
                        .filter(|it| *it.0 != it.1)
                        .for_each(|it| *it.0 = Passed::Varying);
                }
                _ if inst.op.is_constant() => known[inst.value] = Passed::Constant(inst.op.clone()),
                _ => {}
            }
        }
    }
    let mut needed: FxHashMap<FunctionId, Vec<bool>> = FxHashMap::default();
    for (id, arguments) in passed {
        let function = &mut module.functions[id];
        let uses = function.body.use_counts();
        let entry = &mut function.body.blocks[BlockId::ENTRY];
        let is_needed = needed.entry(id).or_default();
        for (value, argument) in std::mem::take(&mut entry.parameters).into_iter().zip(arguments) {
            is_needed.push(argument == Passed::Varying && uses[value] > 0);
            match argument {
                Passed::Constant(op) => entry
                    .insts
                    .insert(0, Inst { value, op, args: Default::default(), place: function.place }),
                Passed::Varying => entry.parameters.extend((uses[value] > 0).then_some(value)),
            }
        }
    }
    for &id in functions {
        for inst in module.functions[id].body.insts_mut() {
            if let Op::Call(callee) = inst.op
                && let Some(is_needed) = needed.get(&callee)
            {
                let mut is_needed = is_needed.iter();
                inst.args.retain(|_| is_needed.next() == Some(&true));
            }
        }
    }
}
