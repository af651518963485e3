//! Works out the stack's depth throughout a region, relative to a few nodes called anchors.
//!
//! An anchor is where the depth cannot be known: the root, the way back from a call of unproved
//! effect, and where paths of different depths meet. One check on the way in covers every node up to the next
//! anchors, so a loop that keeps its depth has no check, and keeps its words in registers.

use std::ops::Range;

use super::region::{Flow, Node, Region};
use crate::native::units::{Depth, Words};

/// The most stack words that are carried in registers where paths meet.
pub(crate) const WIDEST_WINDOW: usize = 8;

/// What holds on arriving at a node.
#[derive(Clone, Default)]
pub(crate) struct Arrival {
    pub(crate) anchor: usize,
    pub(crate) depth: Depth,
    /// For an anchor, the depths that its check covers.
    pub(crate) checked: Range<Depth>,
    /// If several paths lead here, how many of the top words should arrive in registers.
    pub(crate) window: Option<usize>,
    pub(crate) starts_loop: bool,
}

pub(crate) fn analyse(region: &Region) -> Vec<Arrival> {
    let graph = Graph::of(region);
    let mut arrivals = place_anchors(region, &graph);
    for (index, node) in region.nodes.iter().enumerate() {
        let Arrival { anchor, depth, .. } = arrivals[index];
        if anchor == index || !region.nodes[anchor].is_shallow {
            let (checked, touched) = (&mut arrivals[anchor].checked, depth.touched_by(&node.block));
            *checked = checked.start.min(touched.start)..checked.end.max(touched.end);
        }
    }
    set_windows(region, &graph, &mut arrivals);
    arrivals
}

/// The depth at the start of the nodes that follow `node`, if that is known.
pub(crate) fn depth_after(node: &Node, depth: Depth) -> Option<Depth> {
    let callee = if let Flow::Call { effect, .. } = node.flow { effect? } else { Words::ZERO };
    depth.followed_by(Words::net(&node.block))?.followed_by(callee)
}

fn place_anchors(region: &Region, graph: &Graph) -> Vec<Arrival> {
    let mut is_anchor: Vec<bool> = region.nodes.iter().map(|it| it.is_shallow).collect();
    is_anchor[0] = true;
    loop {
        let mut found: Vec<Option<(usize, Depth)>> = vec![None; is_anchor.len()];
        let mut is_done = vec![false; is_anchor.len()];
        let mut is_settled = true;
        for &index in &graph.order {
            let (anchor, depth) =
                found[index].filter(|_| !is_anchor[index]).unwrap_or((index, Depth::ANCHOR));
            (found[index], is_done[index]) = (Some((anchor, depth)), true);
            let after = depth_after(&region.nodes[index], depth).map(|depth| (anchor, depth));
            for &next in graph.successors(index) {
                let differs = after.is_none_or(|after| *found[next].get_or_insert(after) != after);
                if differs && !std::mem::replace(&mut is_anchor[next], true) && is_done[next] {
                    is_settled = false;
                }
            }
        }
        if is_settled {
            let arrival = |(anchor, depth)| Arrival { anchor, depth, ..Arrival::default() };
            return found.into_iter().flatten().map(arrival).collect();
        }
    }
}

/// A window holds the words that will be used before the depth next becomes unknown.
fn set_windows(region: &Region, graph: &Graph, arrivals: &mut [Arrival]) {
    let is_call = |node: &Node| matches!(node.flow, Flow::Call { .. });
    let own_reach = |node: &Node| {
        // The top word is passed to a call, and back from it, in a register.
        let passed = if matches!(node.flow, Flow::Call { .. } | Flow::Return) {
            1 - node.block.net
        } else {
            0
        };
        i64::from(node.block.need).max(passed.into()).min(WIDEST_WINDOW as i64)
    };
    let mut reach: Vec<i64> = region.nodes.iter().map(own_reach).collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &index in graph.order.iter().rev() {
            let (node, here) = (&region.nodes[index], &arrivals[index]);
            let after = depth_after(node, here.depth)
                .filter(|_| !is_call(node))
                .map(|depth| (here.anchor, depth));
            let keeps_anchor =
                |next: &&usize| Some((arrivals[**next].anchor, arrivals[**next].depth)) == after;
            let onward = graph.successors(index).iter().filter(keeps_anchor);
            let later = onward.map(|&next| reach[next] - i64::from(node.block.net)).max();
            let later = later.unwrap_or(0).min(WIDEST_WINDOW as i64);
            has_changed |= later > reach[index];
            reach[index] = reach[index].max(later);
        }
    }
    let (mut ways_in, mut is_passed) = (vec![0; arrivals.len()], vec![false; arrivals.len()]);
    ways_in[0] = 1;
    for &index in &graph.order {
        is_passed[index] = true;
        for &next in graph.successors(index) {
            // A return may also come through the host.
            ways_in[next] += 1 + usize::from(is_call(&region.nodes[index]));
            arrivals[next].starts_loop |= is_passed[next];
        }
    }
    for (index, arrival) in arrivals.iter_mut().enumerate() {
        arrival.window = (ways_in[index] > 1).then_some(reach[index] as usize);
    }
}

/// The ways between a region's nodes.
struct Graph {
    edges: Vec<usize>,
    /// Where each node's edges start, and then their end.
    starts: Vec<usize>,
    /// Reverse postorder. Every node is reachable from the first.
    order: Vec<usize>,
}

impl Graph {
    fn of(region: &Region) -> Self {
        let count = region.nodes.len();
        let (edges, order) = (Vec::with_capacity(2 * count), Vec::with_capacity(count));
        let mut graph = Self { edges, starts: vec![0], order };
        for node in &region.nodes {
            graph.edges.extend(node.flow.places().filter_map(|it| region.place(it).node));
            graph.starts.push(graph.edges.len());
        }
        let mut is_seen: Vec<bool> = (0..count).map(|index| index == 0).collect();
        let mut path = vec![(0, 0..graph.starts[1])];
        while let Some((index, rest)) = path.last_mut() {
            let mut onward = rest.map(|edge| graph.edges[edge]);
            match onward.find(|&next| !std::mem::replace(&mut is_seen[next], true)) {
                Some(next) => path.push((next, graph.starts[next]..graph.starts[next + 1])),
                None => {
                    graph.order.push(*index);
                    path.pop();
                }
            }
        }
        graph.order.reverse();
        graph
    }

    fn successors(&self, node: usize) -> &[usize] {
        &self.edges[self.starts[node]..self.starts[node + 1]]
    }
}
