//! Until now a new block is one operation. This makes it a call of an allocator: of the garbage
//! collector's, or, where the program cannot make blocks without end, of one that never frees.

use super::effects::repeated_functions;
use crate::graph::{Args, Order};
use crate::ir::{FunctionId, KIND_UNIT, Module, Op, POINTERS_BIT};

/// A block of up to so many words has its size as its class, as in `runtime/heap.py`.
const LARGEST_EXACT_CLASS: u32 = 16;

pub(super) fn choose_allocator(module: &mut Module) {
    let groups = module.groups_from([FunctionId::MAIN]);
    let is_repeated = repeated_functions(module, &groups, true);
    let needs_collector = groups.iter().flatten().any(|&id| {
        let body = &module.functions[id].body;
        let in_loop = Order::of(body).repeated();
        let mut repeated = body
            .blocks
            .iter()
            .filter(|it| is_repeated[id] || in_loop[it.0])
            .flat_map(|it| &it.1.insts);
        repeated.any(|it| matches!(it.op, Op::New(..) | Op::NewSized { is_amortised: false, .. }))
    });
    let reads_kinds = module.reads_kinds();
    for id in groups.concat() {
        let body = &mut module.functions[id].body;
        for block in body.blocks.ids() {
            for mut inst in std::mem::take(&mut body.blocks[block].insts) {
                let (header, words) = match inst.op {
                    Op::New(header, words) => (header, Some(words)),
                    Op::NewSized { header, .. } => (header, None),
                    _ => {
                        body.blocks[block].insts.push(inst);
                        continue;
                    }
                };
                let info = i64::from(header.kind * u32::from(reads_kinds)) * KIND_UNIT
                    + i64::from(header.has_pointers) * POINTERS_BIT;
                let (name, numbers) = match (words.map(i64::from), needs_collector) {
                    (Some(words), true) if words <= LARGEST_EXACT_CLASS.into() => {
                        ("_allocate", [Some(info + words), None])
                    }
                    (words, true) => ("_allocate_sized", [Some(info), words]),
                    (words, false) if reads_kinds => ("_bump_with_kind", [Some(info), words]),
                    (words, false) => ("_bump", [None, words]),
                };
                let numbers = numbers
                    .into_iter()
                    .flatten()
                    .map(|it| body.append(block, Op::number(it), &[], inst.place));
                (inst.op, inst.args) =
                    (Op::Call(module.allocators[name]), numbers.chain(inst.args).collect::<Args>());
                body.blocks[block].insts.push(inst);
            }
        }
    }
}
