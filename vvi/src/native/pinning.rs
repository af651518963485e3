//! Chooses the heap words that live in registers. A change drops all code, so there are few.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use vv_isa::Opcode;

use super::convention::{MOST_PINS, Pins};
use super::emit::SHORT_ADDRESSES;
use super::plan::Region;
use super::tuning::Tuning;
use crate::state::State;
use crate::state::word::{self, Word};

/// After so many changes, words only ever stop being pinned; after twice as many, none is.
const MOST_CHANGES: u32 = 6;
/// Bounds the time that choosing takes.
const MOST_CANDIDATES: usize = 64;
/// The weight of an instruction in the hottest block of a region.
const FULL_WEIGHT: u64 = 256;

pub(super) struct Pinning {
    tuning: Tuning,
    /// How much each constant address is loaded in the code that has been compiled.
    weights: FxHashMap<Word, u64>,
    /// The same for all instructions.
    total: u64,
    /// The lowest address that has been computed, where that met a pinned word.
    ceiling: Word,
    aliases: usize,
    changes: u32,
}

impl Pinning {
    pub(super) fn new(tuning: Tuning) -> Self {
        Self {
            tuning,
            weights: FxHashMap::default(),
            total: 0,
            ceiling: SHORT_ADDRESSES,
            aliases: 0,
            changes: 0,
        }
    }

    /// The pins for `region` and the code after it, which are `current` unless others are clearly better.
    pub(super) fn choose(&mut self, region: &Region, current: &Pins, state: &State<'_>) -> Pins {
        if self.changes >= MOST_CHANGES {
            return current.clone();
        }
        self.weigh(region, state);
        let best = self.best();
        let weight = |pins: &Pins| pins.iter().filter_map(|it| self.weights.get(it)).sum::<u64>();
        let is_better = 8 * weight(&best) > 9 * weight(current);
        self.changes += u32::from(is_better);
        if is_better { best } else { current.clone() }
    }

    /// Notes a computed address among the pinned ones. Once such exits have cost as much as
    /// compiling `live_size` instructions again, it gives the pins that are clear of them.
    pub(super) fn note_alias(
        &mut self,
        address: Word,
        current: &Pins,
        live_size: usize,
    ) -> Option<Pins> {
        (self.ceiling, self.aliases) = (self.ceiling.min(address), self.aliases + 1);
        if self.aliases * self.tuning.exit_cost < live_size {
            return None;
        }
        (self.aliases, self.changes) = (0, self.changes + 1);
        let ceiling = if self.changes < 2 * MOST_CHANGES { self.ceiling } else { 0 };
        Some(current.iter().copied().filter(|it| *it < ceiling).collect())
    }

    fn weigh(&mut self, region: &Region, state: &State<'_>) {
        // Counts stop once code is compiled, so the newest region is the best sign of what is hot.
        if !region.is_piece {
            self.weights.values_mut().chain([&mut self.total]).for_each(|it| *it /= 2);
        }
        let hottest = region.nodes.iter().map(|it| it.block.runs).max().unwrap_or(0) + 1;
        for node in &region.nodes {
            let weight = (node.block.runs + 1).saturating_mul(FULL_WEIGHT) / hottest;
            self.total += weight * u64::from(node.block.len);
            for [push, load] in region.body(node).array_windows() {
                let is_flat =
                    || word::index(state.dialect(), push.operand) < state.services.memory.flat_len;
                if (push.opcode, load.opcode) == (Opcode::Push, Opcode::Load) && is_flat() {
                    *self.weights.entry(push.operand).or_default() += weight;
                }
            }
        }
        if self.weights.len() > MOST_CANDIDATES {
            self.weights = self.ranked().take(MOST_CANDIDATES / 2).collect();
        }
    }

    fn best(&self) -> Pins {
        let is_common = |weight: u64| weight.saturating_mul(self.tuning.pin_rarity) > self.total;
        self.ranked().take_while(|it| is_common(it.1)).take(MOST_PINS).map(|it| it.0).collect()
    }

    fn ranked(&self) -> impl Iterator<Item = (Word, u64)> + use<> {
        let mut ranked: Vec<_> =
            self.weights.iter().map(|it| (*it.0, *it.1)).filter(|it| it.0 < self.ceiling).collect();
        ranked.sort_unstable_by_key(|it| (Reverse(it.1), it.0));
        ranked.into_iter()
    }
}
