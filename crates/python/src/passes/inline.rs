//! Every index, iterator step and operator on a built-in is a call. This writes the callee in its
//! place where it is small, is called from one place, or has an object that would then need no memory.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::copying::copy_blocks;
use super::effects::{Effects, repeated_functions};
use super::scalars::escaping;
use crate::flow::DefinitionId;
use crate::graph::{Args, BlockId, Edge, Exit, Order, Value};
use crate::ir::{Block, Body, Function, FunctionId, Inst, Module, Op};
use crate::options::Goal;
use crate::output::Place;
use crate::table::Table;

/// The largest callee, in operations and blocks, that is inlined for each reason.
struct Limits {
    always: usize,
    in_loop: usize,
    with_object: usize,
    with_object_in_loop: usize,
    only_call: usize,
}

const FOR_SPEED: Limits =
    Limits { always: 10, in_loop: 48, with_object: 60, with_object_in_loop: 240, only_call: 400 };
const FOR_SIZE: Limits =
    Limits { always: 4, in_loop: 4, with_object: 24, with_object_in_loop: 24, only_call: 1000 };

/// What is known of a function that has been through the passes.
struct Summary {
    size: usize,
    /// Which parameters are used only to load and store through.
    is_private: Vec<bool>,
    returns_new: bool,
    /// Whether a fault may come from a call in it, whose traceback would then lack this function.
    has_faulting_call: bool,
}

pub(super) struct Inliner {
    goal: Goal,
    /// A known function stays a call until its arguments have had every chance to become constants.
    takes_known: bool,
    is_repeated: Table<FunctionId, bool>,
    calls: FxHashMap<DefinitionId, usize>,
    summaries: Table<FunctionId, Option<Summary>>,
}

impl Inliner {
    pub(super) fn new(
        module: &Module,
        groups: &[Vec<FunctionId>],
        goal: Goal,
        takes_known: bool,
    ) -> Self {
        let mut calls = FxHashMap::default();
        for inst in groups.iter().flatten().flat_map(|&it| module.functions[it].body.insts()) {
            inst.op
                .callee()
                .into_iter()
                .for_each(|it| *calls.entry(module.functions[it].definition).or_default() += 1);
        }
        for &allocator in module.allocators.values() {
            *calls.entry(module.functions[allocator].definition).or_default() += 1;
        }
        let summaries = module.functions.ids().map(|_| None).collect();
        Self {
            goal,
            takes_known,
            is_repeated: repeated_functions(module, groups, false),
            calls,
            summaries,
        }
    }

    pub(super) fn finish(&mut self, id: FunctionId, body: &Body, effects: &Effects) {
        let callees = || body.insts().filter_map(|it| it.op.callee());
        if callees().any(|it| it == id) {
            return;
        }
        let escapes = escaping(body);
        let returned: Vec<_> = body
            .blocks
            .values()
            .filter_map(|it| if let Exit::Return(value) = it.exit { value } else { None })
            .collect();
        self.summaries[id] = Some(Summary {
            size: body
                .insts()
                .filter(|it| !it.op.is_constant() && !matches!(it.op, Op::Assume | Op::Natural))
                .map(weight)
                .sum::<usize>()
                + body.blocks.len(),
            is_private: body.blocks[BlockId::ENTRY]
                .parameters
                .iter()
                .map(|&it| !escapes[it])
                .collect(),
            returns_new: body
                .insts()
                .any(|it| matches!(it.op, Op::New(..)) && returned == [it.value]),
            has_faulting_call: callees().any(|it| effects.may_fault[it]),
        });
    }

    /// The callee, if this call of it should be inlined.
    fn chosen(
        &self,
        call: &Inst,
        module: &Module,
        is_hot: bool,
        is_new: &Table<Value, bool>,
    ) -> Option<FunctionId> {
        let id = match call.op {
            Op::Call(id) => id,
            Op::Known(..) if self.takes_known && self.goal == Goal::Speed && is_hot => {
                call.op.callee()?
            }
            _ => return None,
        };
        let (callee, summary) = (&module.functions[id], self.summaries[id].as_ref()?);
        let is_kept = match self.goal {
            Goal::Speed => callee.is_cold || (callee.is_named && summary.has_faulting_call),
            Goal::Size => false,
            Goal::Debugging => callee.is_cold || callee.place.is_users(),
        };
        let has_object = summary.returns_new
            || call
                .args
                .iter()
                .zip(&summary.is_private)
                .any(|(&it, &is_private)| is_private && is_new[it]);
        let limits = if self.goal == Goal::Size { FOR_SIZE } else { FOR_SPEED };
        let limit = match (has_object, is_hot) {
            _ if self.calls.get(&callee.definition) == Some(&1)
                && matches!(call.op, Op::Call(_)) =>
            {
                limits.only_call
            }
            (true, true) => limits.with_object_in_loop,
            (true, false) => limits.with_object,
            (false, true) => limits.in_loop,
            (false, false) => limits.always,
        };
        (!is_kept && summary.size <= limit).then_some(id)
    }

    pub(super) fn inline(&self, body: &mut Body, caller: FunctionId, module: &Module) -> bool {
        if body.insts().all(|it| it.op.callee().is_none()) {
            return false;
        }
        let mut is_new = body.per_value(false);
        inline_where(body, self.is_repeated[caller], module, self.goal, |inst, is_hot| {
            let callee = self.chosen(inst, module, is_hot, &is_new);
            let summary = callee.and_then(|it| self.summaries[it].as_ref());
            is_new[inst.value] =
                matches!(inst.op, Op::New(..)) || summary.is_some_and(|it| it.returns_new);
            callee
        })
    }
}

pub(super) fn inline_in_loops(
    body: &mut Body,
    is_repeated: bool,
    callee: FunctionId,
    module: &Module,
) -> bool {
    let is_its_call = |inst: &Inst| inst.op == Op::Call(callee);
    body.insts().any(is_its_call)
        && inline_where(body, is_repeated, module, Goal::Speed, |inst, is_hot| {
            (is_hot && is_its_call(inst)).then_some(callee)
        })
}

/// `choose` sees each operation, and whether it may run often.
fn inline_where(
    body: &mut Body,
    is_repeated: bool,
    module: &Module,
    goal: Goal,
    mut choose: impl FnMut(&Inst, bool) -> Option<FunctionId>,
) -> bool {
    let (in_loop, mut has_changed) = (Order::of(body).repeated(), false);
    for id in in_loop.ids() {
        let Block { insts, exit, place, parameters } = std::mem::take(&mut body.blocks[id]);
        let (is_hot, mut block) = ((in_loop[id] || is_repeated) && exit != Exit::Stop, id);
        body.blocks[id].parameters = parameters;
        for inst in insts {
            match choose(&inst, is_hot) {
                Some(callee) => {
                    (block, has_changed) =
                        (splice(body, block, &inst, &module.functions[callee], goal), true)
                }
                None => body.blocks[block].insts.push(inst),
            }
        }
        (body.blocks[block].exit, body.blocks[block].place) = (exit, place);
    }
    has_changed
}

fn weight(inst: &Inst) -> usize {
    match inst.op {
        Op::PutText(text) => text.text().len().div_ceil(2),
        _ => 1,
    }
}

/// Ends a block with a copy of the callee, and gives the block where the caller goes on.
fn splice(body: &mut Body, block: BlockId, call: &Inst, callee: &Function, goal: Goal) -> BlockId {
    let after = body.new_block();
    body.blocks[after].parameters.extend(callee.has_result.then_some(call.value));
    // The support's code takes the place of the call, so that a fault or a step stands on the user's line.
    let adopt = |place: &mut Place| *place = if place.is_users() { *place } else { call.place };
    let mut blocks: Vec<_> = callee.body.blocks.iter().map(|(id, it)| (id, it.clone())).collect();
    for (_, block) in &mut blocks {
        adopt(&mut block.place);
        for inst in &mut block.insts {
            adopt(&mut inst.place);
            if let Some(fault) = inst
                .op
                .fault_mut()
                .filter(|it| goal == Goal::Speed && (callee.is_named || !it.callers.is_empty()))
            {
                let callers = &mut Rc::make_mut(fault).callers;
                callers.iter_mut().for_each(|it| adopt(&mut it.1));
                callers.extend(callee.is_named.then_some((callee.name, call.place)));
            }
        }
    }
    let copies = copy_blocks(body, blocks, None);
    for &copy in copies.values() {
        if let Exit::Return(value) = body.blocks[copy].exit {
            body.blocks[copy].exit =
                Exit::Jump(Edge { to: after, args: value.into_iter().collect::<Args>() });
        }
    }
    (body.blocks[block].exit, body.blocks[block].place) =
        (Exit::Jump(Edge { to: copies[&BlockId::ENTRY], args: call.args.clone() }), call.place);
    after
}
