//! Removes the blocks, parameters and operations that make no difference.

use super::body::{Block, BlockId, Exit, Graph, Operation, Value};
use crate::table::Id;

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
    if postorder.iter().rev().copied().eq(graph.blocks.ids()) {
        return;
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
    if graph.blocks.values().skip(1).all(|it| it.parameters.is_empty()) {
        return;
    }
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

/// Keeps what has an effect, and what that needs. Each value must be defined before it is used, in
/// the order of the blocks.
pub(crate) fn remove_dead_code<O: Operation>(graph: &mut Graph<O>) {
    let (mut is_live, mut must_repeat) = (graph.per_value(false), true);
    while std::mem::take(&mut must_repeat) {
        for Block { insts, exit, .. } in graph.blocks.values().rev() {
            exit.operand().into_iter().for_each(|it| is_live[it] = true);
            for (parameter, value) in passed(graph, exit) {
                is_live[value] |= is_live[parameter];
            }
            for inst in insts.iter().rev() {
                if is_live[inst.value] || !inst.op.is_removable() {
                    is_live[inst.value] = true;
                    inst.args.iter().for_each(|&it| is_live[it] = true);
                }
            }
        }
        // A loop's head is seen after the edges that go back to it.
        let mut moves = graph.blocks.values().flat_map(|it| passed(graph, &it.exit));
        must_repeat = moves.any(|(parameter, value)| is_live[parameter] && !is_live[value]);
    }
    graph.blocks.values_mut().for_each(|block| block.insts.retain(|it| is_live[it.value]));
    if graph.blocks.values().skip(1).flat_map(|it| &it.parameters).any(|&it| !is_live[it]) {
        retain_parameters(graph, |it| is_live[it]);
    }
}

/// Each parameter that an exit gives a value to, with that value.
fn passed<O>(graph: &Graph<O>, exit: &Exit) -> impl Iterator<Item = (Value, Value)> {
    let edges = exit.edges().iter();
    edges.flat_map(|it| graph.blocks[it.to].parameters.iter().copied().zip(it.args.iter().copied()))
}
