//! Follows the depth of the stack forwards, from the program's start and from each routine that
//! declares its effect. Where two paths disagree the depth is unknown, and nothing is reported.

use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::Opcode;

use super::effect::Routine;
use super::flow::{Flow, Net};
use crate::link::listing::Listing;
use crate::report::findings::{Finding, Findings, warning};
use crate::report::phrases::counted;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Depth {
    Unreached,
    /// Words on the stack, counted from the walk's start at instruction `entry`.
    Known {
        entry: u32,
        words: i32,
    },
    Unknown,
}

impl Depth {
    fn after(self, step: Net) -> Self {
        match (self, step) {
            (Self::Unreached, _) | (_, Net::NoReturn) => Self::Unreached,
            (Self::Known { entry, words }, Net::Always(change)) => words
                .checked_add(change)
                .map_or(Self::Unknown, |words| Self::Known { entry, words }),
            _ => Self::Unknown,
        }
    }
}

/// The depth before each instruction. `cross` may change or stop what passes along an edge.
fn walk(
    flow: &Flow<'_>,
    entries: impl Iterator<Item = usize>,
    cross: impl Fn(usize, Depth, usize) -> Depth,
) -> Vec<Depth> {
    let mut depths = vec![Depth::Unreached; flow.code.len()];
    let mut pending: Vec<_> =
        entries.map(|pc| (pc, Depth::Known { entry: pc as u32, words: 0 })).collect();
    while let Some((pc, arriving)) = pending.pop() {
        depths[pc] = match depths[pc] {
            old if old == arriving || old == Depth::Unknown || arriving == Depth::Unreached => {
                continue;
            }
            Depth::Unreached => arriving,
            _ => Depth::Unknown,
        };
        pending.extend(flow.successors(pc).map(|next| (next, cross(pc, depths[pc], next))));
    }
    depths
}

pub(super) fn after_each(flow: &Flow<'_>, routines: &[Routine<'_>]) -> Vec<Option<u32>> {
    let declared = routines.iter().filter_map(|it| Some((it.mark.pc, it.effect.as_ref()?.takes)));
    let bases: FxHashMap<usize, u32> = [(0, 0)].into_iter().chain(declared).collect();
    let depths = walk(flow, bases.keys().copied(), |pc, depth, next| match depth {
        Depth::Known { entry, .. } if entry as usize != next && bases.contains_key(&next) => {
            Depth::Unreached
        }
        _ => depth.after(flow.step(pc)),
    });
    let known = |(pc, depth): (usize, Depth)| match depth.after(flow.step(pc)) {
        Depth::Known { entry, words } => bases[&(entry as usize)].checked_add_signed(words),
        _ => None,
    };
    depths.into_iter().enumerate().map(known).collect()
}

/// Faults that lie on the way from the start, outside any call or in one that cannot avoid them.
pub(super) fn from_the_start(listing: &Listing, flow: &Flow<'_>, findings: &mut Findings) {
    let library_marks = listing.marks.iter().filter(|it| listing.is_in_library(&it.decoded));
    let library: FxHashSet<usize> = library_marks.map(|it| it.pc).collect();
    if library.contains(&0) {
        let finding = warning(listing.span(0), "the program starts inside the library");
        return findings
            .add(finding.help("put each `#include` of routines after the program's halt"));
    }
    let lack = |pc: usize, depth: Depth| match depth {
        Depth::Known { words, .. } if i64::from(words) < i64::from(flow.takes(pc)) => Some(words),
        _ => None,
    };
    let depths = walk(flow, [0].into_iter(), |pc, depth, next| match depth.after(flow.step(pc)) {
        _ if lack(pc, depth).is_some() || library.contains(&next) => Depth::Unreached,
        // Only a slide takes more than it needs, and it leaves the top.
        Depth::Known { words, .. } if words < flow.code[pc].opcode.pushes() as i32 => {
            Depth::Unknown
        }
        after => after,
    });
    if let Some((pc, words)) =
        unavoidable_underflow(flow).filter(|it| depths[it.0] == Depth::Unknown)
    {
        findings.add(underflow(listing, flow, pc, words));
    }
    for (pc, &depth) in depths.iter().enumerate().filter(|it| *it.1 != Depth::Unreached) {
        if let Some(words) = lack(pc, depth) {
            findings.add(underflow(listing, flow, pc, words));
        } else if flow.code[pc].opcode == Opcode::Ret {
            findings.add(
                warning(listing.span(pc), "control can reach this return without a call").help(
                    "a program ends with a halt; a file of routines starts with `#pragma once`",
                ),
            );
        } else if flow.step(pc) != Net::NoReturn
            && flow.successors(pc).any(|it| library.contains(&it))
        {
            findings.add(
                warning(listing.span(pc), "control runs from here into the library without a call")
                    .help("end the program with a halt before its includes"),
            );
        }
    }
}

/// Follows the program for as long as it has no choice, and so sees the first rounds of a loop
/// that changes the depth. Gives the instruction that lacks words, and the depth there.
fn unavoidable_underflow(flow: &Flow<'_>) -> Option<(usize, i32)> {
    const SPARE_STEPS: usize = 1000;
    let (mut pc, mut words) = (0, 0i32);
    for _ in 0..flow.code.len() + SPARE_STEPS {
        if i64::from(words) < i64::from(flow.takes(pc)) {
            return Some((pc, words));
        }
        let (Net::Always(change), mut onward) = (flow.step(pc), flow.successors(pc)) else { break };
        // Only a slide takes more than it needs, and it leaves the top.
        words = words.checked_add(change)?.max(flow.code[pc].opcode.pushes() as i32);
        pc = onward.next().filter(|_| onward.next().is_none())?;
    }
    None
}

fn underflow(listing: &Listing, flow: &Flow<'_>, pc: usize, words: i32) -> Box<Finding> {
    let what = match flow.callee(pc) {
        Some(callee) => listing.name_at(callee),
        None => flow.code[pc].opcode.mnemonic().to_owned(),
    };
    let needs = match flow.takes(pc) {
        // Counts stop at the greatest `u32`.
        4_000_000_001.. => "over 4 billion words".to_owned(),
        words => counted(words, "word"),
    };
    let has = if words == 0 { "is empty".to_owned() } else { format!("has {words}") };
    warning(
        listing.span(pc),
        format!("stack underflow: `{what}` needs {needs}, but the stack {has} here"),
    )
}

/// Routines whose bodies disagree with the effects declared for them.
pub(super) fn declared_effects(
    listing: &Listing,
    flow: &Flow<'_>,
    routines: &[Routine<'_>],
    findings: &mut Findings,
) {
    let paths = path_nets(flow, routines);
    for Routine { mark, effect, at } in routines {
        let Some(effect) = effect else { continue };
        let (takes, leaves) = (i64::from(effect.takes), i64::from(effect.leaves));
        let differs = |net: &i32| takes + i64::from(*net) != leaves;
        let (net, when) = match flow.net[mark.pc] {
            Net::NoReturn => continue,
            Net::Always(net) => (Some(net).filter(differs), ""),
            Net::Varies => {
                (paths.get(&mark.pc).into_iter().flatten().copied().find(differs), " on one path")
            }
        };
        let left = net.map(|it| takes + i64::from(it));
        let needs = i64::from(flow.need[mark.pc]).max(takes - left.unwrap_or(0));
        let problem = match left {
            _ if needs > takes => format!("take {}, but it takes {needs}", counted(takes, "word")),
            Some(left) => format!("leave {}, but{when} it leaves {left}", counted(leaves, "word")),
            None => continue,
        };
        let message = format!("`{}` is declared to {problem}", listing.name_of(mark));
        findings.add(
            warning(listing.span_of(&mark.decoded), message).related(*at, "its declared effect"),
        );
    }
}

/// For routines whose net effect varies, the effects of those paths that do not depend on data.
///
/// The walk covers only instructions whose net effect varies. Where it steps out of them with a
/// known depth, the rest of the way is known too.
fn path_nets(flow: &Flow<'_>, routines: &[Routine<'_>]) -> FxHashMap<usize, Vec<i32>> {
    let entries = routines.iter().map(|it| it.mark.pc).filter(|&pc| flow.net[pc] == Net::Varies);
    let entries: FxHashSet<usize> = entries.collect();
    let mut nets = FxHashMap::<usize, Vec<i32>>::default();
    if entries.is_empty() {
        return nets;
    }
    let depths = walk(flow, entries.iter().copied(), |pc, depth, next| match depth {
        _ if flow.net[next] != Net::Varies => Depth::Unreached,
        Depth::Known { entry, .. } if entry as usize != next && entries.contains(&next) => {
            Depth::Unreached
        }
        _ => depth.after(flow.step(pc)),
    });
    for (pc, depth) in depths.iter().enumerate() {
        for next in flow.successors(pc).filter(|&it| flow.net[it] != Net::Varies) {
            if let Depth::Known { entry, words } = depth.after(flow.step(pc)).after(flow.net[next])
            {
                nets.entry(entry as usize).or_default().push(words);
            }
        }
    }
    nets
}
