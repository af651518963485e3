//! Works out the stack's depth throughout a region, relative to a few nodes called anchors.
//!
//! An anchor is where the depth cannot be known: the root, the way back from a call of unknown effect, and where
//! paths of different depths meet. One check on the way in covers every node up to the next
//! anchors, so a loop that keeps its depth has no check, and keeps its words in registers.

use std::ops::Range;

use super::region::{Flow, Region};
use super::units::{Depth, Words};

/// The most stack words that are carried in registers where paths meet.
pub(super) const WIDEST_WINDOW: i64 = 8;

#[derive(Clone, Default)]
pub(super) struct Arrival {
    pub(super) anchor: usize,
    /// The depth on entering, less the anchor's.
    pub(super) offset: Depth,
    /// For an anchor, the offsets that its check covers.
    pub(super) checked: Range<Depth>,
    /// If several paths lead here, how many of the top words arrive in registers.
    pub(super) window: Option<usize>,
}

pub(super) fn analyse(region: &Region) -> Vec<Arrival> {
    let successors = |flow: &Flow| {
        flow.places().iter().filter_map(|it| region.node_at.get(it).copied()).collect()
    };
    let successors: Vec<Vec<usize>> =
        region.nodes.iter().map(|node| successors(&node.flow)).collect();
    let order = reverse_postorder(&successors);
    let mut depths = place_anchors(region, &successors, &order);
    for (index, node) in region.nodes.iter().enumerate() {
        let Arrival { anchor, offset, .. } = depths[index];
        if anchor == index || !region.nodes[anchor].is_shallow {
            let (checked, touched) = (&mut depths[anchor].checked, offset.touched_by(&node.block));
            *checked = checked.start.min(touched.start)..checked.end.max(touched.end);
        }
    }
    set_windows(region, &successors, &order, &mut depths);
    depths
}

fn place_anchors(region: &Region, successors: &[Vec<usize>], order: &[usize]) -> Vec<Arrival> {
    let mut is_anchor: Vec<bool> = (0..order.len()).map(|index| index == 0).collect();
    loop {
        let mut found: Vec<Option<(usize, Depth)>> = vec![None; order.len()];
        let mut is_done = vec![false; order.len()];
        let mut is_settled = true;
        for &index in order {
            let (anchor, offset) =
                found[index].filter(|_| !is_anchor[index]).unwrap_or((index, Depth::ANCHOR));
            (found[index], is_done[index]) = (Some((anchor, offset)), true);
            let after =
                region.nodes[index].net().and_then(|net| Some((anchor, offset.followed_by(net)?)));
            for &next in &successors[index] {
                let differs = after.is_none_or(|after| *found[next].get_or_insert(after) != after);
                if differs && !std::mem::replace(&mut is_anchor[next], true) && is_done[next] {
                    is_settled = false;
                }
            }
        }
        if is_settled {
            return found
                .into_iter()
                .flatten()
                .map(|(anchor, offset)| Arrival { anchor, offset, ..Arrival::default() })
                .collect();
        }
    }
}

/// A window holds the words that will be used before the depth next becomes unknown.
fn set_windows(
    region: &Region,
    successors: &[Vec<usize>],
    order: &[usize],
    depths: &mut [Arrival],
) {
    let mut reach: Vec<i64> =
        region.nodes.iter().map(|it| i64::from(it.block.need).min(WIDEST_WINDOW)).collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &index in order.iter().rev() {
            let (node, here) = (&region.nodes[index], &depths[index]);
            let net = i64::from(node.block.net);
            let keeps_anchor = |next: &&usize| {
                (depths[**next].anchor, depths[**next].offset)
                    == (here.anchor, here.offset + Words::net(&node.block))
            };
            let later =
                successors[index].iter().filter(keeps_anchor).map(|&next| reach[next] - net).max();
            let later = later
                .filter(|_| !matches!(node.flow, Flow::Call { .. }))
                .unwrap_or(0)
                .min(WIDEST_WINDOW);
            has_changed |= later > reach[index];
            reach[index] = reach[index].max(later);
        }
    }
    let mut ways_in = vec![0; depths.len()];
    successors.iter().flatten().chain(&[0]).for_each(|&next| ways_in[next] += 1);
    for (index, depth) in depths.iter_mut().enumerate() {
        depth.window = (ways_in[index] > 1).then_some(reach[index].max(1) as usize);
    }
}

/// Every node is reachable from the first.
fn reverse_postorder(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut is_seen: Vec<bool> = (0..successors.len()).map(|index| index == 0).collect();
    let (mut path, mut order) = (vec![(0, successors[0].iter())], Vec::new());
    while let Some((index, rest)) = path.last_mut() {
        match rest.find(|&&next| !std::mem::replace(&mut is_seen[next], true)) {
            Some(&next) => path.push((next, successors[next].iter())),
            None => {
                order.push(*index);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
