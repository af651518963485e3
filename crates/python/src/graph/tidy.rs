//! Removes the blocks, parameters and operations that make no difference.

use super::body::{Args, Block, BlockId, Graph, Operation, Value};
use crate::table::{Id, Table};

/// Values that are to be replaced by others.
#[derive(Default)]
pub(crate) struct Aliases(Vec<Option<Value>>);

impl Aliases {
    pub(crate) fn insert(&mut self, old: Value, new: Value) {
        self.0.resize(self.0.len().max(old.index() + 1), None);
        self.0[old.index()] = Some(new);
    }

    pub(crate) fn resolve(&self, mut value: Value) -> Value {
        while let Some(&Some(next)) = self.0.get(value.index()) {
            value = next;
        }
        value
    }

    pub(crate) fn apply<O>(&self, graph: &mut Graph<O>) {
        if !self.0.is_empty() {
            graph.blocks.values_mut().for_each(|block| block.rewrite(|it| self.resolve(it)));
        }
    }
}

/// Also numbers the blocks in reverse postorder, with a branch's first edge first.
pub(crate) fn remove_unreachable<O>(graph: &mut Graph<O>) {
    if graph.blocks.len() == 1 {
        return;
    }
    let (mut is_seen, mut postorder) = (graph.per_block(false), Vec::new());
    let mut path = vec![(BlockId::ENTRY, 0)];
    while let Some((block, taken)) = path.last_mut() {
        match graph.blocks[*block].exit.edges().iter().rev().nth(*taken) {
            Some(edge) => {
                *taken += 1;
                if !std::mem::replace(&mut is_seen[edge.to], true) {
                    path.push((edge.to, 0));
                }
            }
            None => postorder.extend(path.pop().map(|it| it.0)),
        }
    }
    let mut numbers = graph.per_block(BlockId::ENTRY);
    postorder.iter().rev().enumerate().for_each(|(at, &old)| numbers[old] = BlockId::new(at));
    let moved = postorder.iter().rev().map(|&old| {
        let mut block = std::mem::take(&mut graph.blocks[old]);
        block.exit.edges_mut().iter_mut().for_each(|edge| edge.to = numbers[edge.to]);
        block
    });
    graph.blocks = moved.collect();
}

/// Replaces each parameter that only one value reaches by that value.
pub(crate) fn simplify_parameters<O>(graph: &mut Graph<O>) {
    let mut aliases = Aliases::default();
    let predecessors = graph.predecessors();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, block) in graph.blocks.iter().skip(1) {
            for (at, &parameter) in block.parameters.iter().enumerate() {
                let edges = predecessors[id].iter().flat_map(|&it| graph.blocks[it].exit.edges());
                let sources = edges.filter(|it| it.to == id).map(|it| aliases.resolve(it.args[at]));
                let mut others = sources.filter(|&it| it != parameter);
                let only = others.next().filter(|&first| others.all(|it| it == first));
                drop(others);
                if let Some(only) = only.filter(|_| aliases.resolve(parameter) == parameter) {
                    aliases.insert(parameter, only);
                    has_changed = true;
                }
            }
        }
    }
    if !aliases.0.is_empty() {
        retain_parameters(graph, |it| aliases.resolve(it) == it);
        aliases.apply(graph);
    }
}

fn retain_parameters<O>(graph: &mut Graph<O>, is_kept: impl Fn(Value) -> bool) {
    for id in graph.blocks.ids() {
        let mut exit = std::mem::take(&mut graph.blocks[id].exit);
        for edge in exit.edges_mut() {
            let mut parameters = graph.blocks[edge.to].parameters.iter();
            edge.args.retain(|_| parameters.next().is_some_and(|&it| is_kept(it)));
        }
        graph.blocks[id].exit = exit;
    }
    graph.blocks.values_mut().skip(1).for_each(|it| it.parameters.retain(|it| is_kept(*it)));
}

/// Keeps what has an effect, and what that needs.
pub(crate) fn remove_dead_code<O: Operation>(graph: &mut Graph<O>) {
    let mut sources: Table<Value, Args> = graph.per_value(Args::new());
    let mut pending = Vec::new();
    for Block { insts, exit, .. } in graph.blocks.values() {
        for inst in insts {
            sources[inst.value].clone_from(&inst.args);
            pending.extend((!inst.op.is_removable()).then_some(inst.value));
        }
        pending.extend(exit.operand());
        for edge in exit.edges() {
            let parameters = &graph.blocks[edge.to].parameters;
            parameters.iter().zip(&edge.args).for_each(|(&to, &from)| sources[to].push(from));
        }
    }
    let mut is_live = graph.per_value(false);
    while let Some(value) = pending.pop() {
        if !std::mem::replace(&mut is_live[value], true) {
            pending.extend_from_slice(&sources[value]);
        }
    }
    graph.blocks.values_mut().for_each(|block| block.insts.retain(|it| is_live[it.value]));
    retain_parameters(graph, |it| is_live[it]);
}
