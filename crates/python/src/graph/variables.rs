//! Turns variables into values, with a parameter wherever two assignments meet (Cytron and others).

use smallvec::SmallVec;

use super::body::{Access, BlockId, Graph, Operation, Value, Variable};
use super::order::{Order, Visit};
use super::tidy::{Aliases, remove_dead_code, remove_unreachable, simplify_parameters};
use crate::table::Table;

pub(crate) fn promote<O: Operation>(graph: &mut Graph<O>) {
    remove_unreachable(graph);
    let order = Order::of(graph);
    let merges = place_merges(graph, &order);
    let undefined = graph.new_inst(O::undefined(), &[], graph.blocks[BlockId::ENTRY].place);
    let mut current = graph.per_variable(undefined.value);
    graph.blocks[BlockId::ENTRY].insts.insert(0, undefined);

    let (mut aliases, mut undo, mut marks) = (Aliases::default(), Vec::new(), Vec::new());
    for visit in order.walk() {
        let Visit::Enter(id) = visit else {
            let since = undo.drain(marks.pop().unwrap_or(0)..).rev();
            since.for_each(|(variable, value)| current[variable] = value);
            continue;
        };
        marks.push(undo.len());
        let mut set = |current: &mut Table<Variable, Value>, variable: Variable, value: Value| {
            undo.push((variable, std::mem::replace(&mut current[variable], value)));
        };
        for &variable in &merges[id] {
            set(&mut current, variable, graph.new_parameter(id));
        }
        let block = &mut graph.blocks[id];
        block.insts.retain(|inst| {
            match inst.op.access() {
                Some(Access::Get(variable)) => aliases.insert(inst.value, current[variable]),
                Some(Access::Set(variable)) => {
                    set(&mut current, variable, aliases.resolve(inst.args[0]));
                }
                None => return true,
            }
            false
        });
        for edge in block.exit.edges_mut() {
            edge.args.extend(merges[edge.to].iter().map(|&it| current[it]));
        }
    }
    aliases.apply(graph);
    graph.forget_variables();
    remove_dead_code(graph);
    simplify_parameters(graph);
}

/// The variables that need a parameter in each block.
fn place_merges<O: Operation>(graph: &Graph<O>, order: &Order) -> Table<BlockId, Vec<Variable>> {
    let mut frontiers = graph.per_block(SmallVec::<[BlockId; 4]>::new());
    for (join, sources) in order.predecessors.iter().filter(|it| it.1.len() > 1) {
        for &source in sources {
            let mut block = source;
            while block != order.dominator[join] && frontiers[block].last() != Some(&join) {
                frontiers[block].push(join);
                block = order.dominator[block];
            }
        }
    }
    // A variable that is always set before it is read, within a block, needs no parameter.
    let mut setters = graph.per_variable(SmallVec::<[BlockId; 4]>::new());
    let mut crosses = graph.per_variable(false);
    for (id, block) in graph.blocks.iter() {
        for access in block.insts.iter().filter_map(|it| it.op.access()) {
            match access {
                Access::Get(it) => crosses[it] |= setters[it].last() != Some(&id),
                Access::Set(it) if setters[it].last() != Some(&id) => setters[it].push(id),
                Access::Set(_) => {}
            }
        }
    }
    let mut merges = graph.per_block(Vec::new());
    for variable in setters.ids().filter(|&it| crosses[it]) {
        let mut pending = std::mem::take(&mut setters[variable]);
        while let Some(block) = pending.pop() {
            for &join in &frontiers[block] {
                if merges[join].last() != Some(&variable) {
                    merges[join].push(variable);
                    pending.push(join);
                }
            }
        }
    }
    merges
}
