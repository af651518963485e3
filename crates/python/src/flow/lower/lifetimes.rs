//! Separates the unrelated uses of one variable. A generator's field has one type for good, so a
//! name that is used again for something else must not share the field.

use rustc_hash::FxHashMap;

use crate::flow::op::Op;
use crate::graph::{BlockId, Graph, Variable};

/// Renames the variables that are not `kept_whole`, so that two assignments share one only if a
/// read can see both. Control also passes along `more_edges`.
pub(super) fn separate_lifetimes(
    graph: &mut Graph<Op>,
    more_edges: &[[BlockId; 2]],
    kept_whole: impl Fn(Variable) -> bool,
) {
    let mut predecessors = graph.predecessors();
    more_edges.iter().for_each(|&[from, to]| predecessors[to].push(from));

    // Each assignment gets a variable, and so does each value that comes into a block.
    let (mut outgoing, mut incoming) = (FxHashMap::default(), FxHashMap::default());
    let mut pending = Vec::new();
    let mut coming_in = |graph: &mut Graph<Op>, pending: &mut Vec<_>, key| {
        *incoming.entry(key).or_insert_with(|| {
            let new = graph.new_variable();
            pending.push((key, new));
            new
        })
    };
    for block in graph.blocks.ids() {
        for at in 0..graph.blocks[block].insts.len() {
            graph.blocks[block].insts[at].op = match graph.blocks[block].insts[at].op {
                Op::Set(old) if !kept_whole(old) => {
                    let new = graph.new_variable();
                    outgoing.insert((old, block), new);
                    Op::Set(new)
                }
                Op::Get(old) if !kept_whole(old) => Op::Get(match outgoing.get(&(old, block)) {
                    Some(&new) => new,
                    None => coming_in(graph, &mut pending, (old, block)),
                }),
                _ => continue,
            };
        }
    }

    let mut groups = Groups::default();
    while let Some(((old, block), new)) = pending.pop() {
        for &earlier in &predecessors[block] {
            let source = outgoing.get(&(old, earlier)).copied();
            groups.join(
                new,
                source.unwrap_or_else(|| coming_in(graph, &mut pending, (old, earlier))),
            );
        }
    }
    for inst in graph.insts_mut() {
        if let Op::Get(variable) | Op::Set(variable) = &mut inst.op {
            *variable = groups.leader(*variable);
        }
    }
}

/// Each variable but a group's leader points to another of its group.
#[derive(Default)]
struct Groups(FxHashMap<Variable, Variable>);

impl Groups {
    fn leader(&mut self, mut variable: Variable) -> Variable {
        while let Some(&next) = self.0.get(&variable) {
            // Halves the path for next time.
            let further = self.0.get(&next).copied().unwrap_or(next);
            self.0.insert(variable, further);
            variable = further;
        }
        variable
    }

    fn join(&mut self, one: Variable, other: Variable) {
        let (one, other) = (self.leader(one), self.leader(other));
        if one != other {
            self.0.insert(one.max(other), one.min(other));
        }
    }
}
