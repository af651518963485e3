//! Decides what to compile, from counts alone, so that a run compiles the same code every time.
//!
//! Any block that keeps being interpreted becomes the root of a region, and a region that keeps
//! being left is planned again. Both wait until the time lost would have paid for the compiling.

use rustc_hash::{FxHashMap, FxHashSet};

use super::plan::{Effects, Planner, Region, Scope, Setting};
use super::tuning::Tuning;
use crate::interp::{BlockId, Interpreter};
use crate::state::State;

/// After this many instructions `--engine native` goes on as `auto` does, since most of a large
/// program runs too seldom to repay compiling.
const MOST_EAGER: usize = 100_000;
/// Whole regions overlap. Once they come to so many times the code that has run, pieces take over.
const MOST_OVERLAP: usize = 12;

pub(super) struct Policy {
    setting: Setting,
    records: FxHashMap<BlockId, Record>,
    /// The root of the region that each entry belongs to.
    owners: FxHashMap<BlockId, BlockId>,
    /// The whole region that was last left by a path that it lacks.
    suspect: Option<BlockId>,
    /// The blocks that lead to too much code for a whole region.
    sprawl: FxHashSet<BlockId>,
    /// The instructions compiled since code was last dropped, and ever.
    pub(super) live_size: usize,
    pub(super) total_size: usize,
    pub(super) regions: usize,
}

/// What is remembered of the region at one root.
#[derive(Default)]
struct Record {
    fingerprint: [usize; 3],
    is_piece: bool,
    /// The cost of the exits and of the interpreting since it was last planned, in instructions compiled.
    lost: usize,
    /// How often in a row it has been planned again for nothing.
    fruitless: u32,
}

impl Policy {
    pub(super) fn new(tuning: Tuning, counts_steps: bool) -> Self {
        Self {
            setting: Setting { tuning, counts_steps, effects: Effects::default() },
            records: FxHashMap::default(),
            owners: FxHashMap::default(),
            suspect: None,
            sprawl: FxHashSet::default(),
            live_size: 0,
            total_size: 0,
            regions: 0,
        }
    }

    pub(super) fn is_eager(&self) -> bool {
        self.setting.tuning.is_eager
    }

    pub(super) fn is_root(&self, block: BlockId) -> bool {
        self.records.contains_key(&block)
    }

    /// Notes that the region at `root` was left. Returns whether it is due to be planned again.
    pub(super) fn note_exit(&mut self, root: BlockId, is_by_edge: bool) -> bool {
        if is_by_edge && self.records.get(&root).is_some_and(|it| !it.is_piece) {
            self.suspect = Some(root);
        }
        self.is_due(root, self.setting.tuning.exit_cost)
    }

    /// The roots to plan for a block that has become hot, until one gives new code.
    pub(super) fn roots_for(&mut self, hot: BlockId) -> impl Iterator<Item = BlockId> + use<> {
        let is_due =
            self.is_due(hot, self.setting.tuning.hot_runs as usize * self.setting.tuning.exit_cost);
        self.suspect.take().into_iter().chain(is_due.then_some(hot))
    }

    /// The region at `root`, unless the one in use is as good.
    pub(super) fn plan(
        &mut self,
        root: BlockId,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> Option<Region> {
        let region = self.plan_whole(root, state, interpreter).or_else(|| {
            let is_taken = |block| self.owners.get(&block).is_some_and(|it| *it != root);
            Planner::plan(root, Scope::Piece(&is_taken), &mut self.setting, state, interpreter).ok()
        })?;
        let Some(record) = self.records.get_mut(&root) else { return Some(region) };
        let has_learnt = region.fingerprint() != record.fingerprint;
        (record.lost, record.fruitless) = (0, if has_learnt { 0 } else { record.fruitless + 1 });
        has_learnt.then_some(region)
    }

    /// Notes a region, even one that could not be compiled, so that it is not tried again at once.
    pub(super) fn record(&mut self, region: &Region, entries: impl Iterator<Item = BlockId>) {
        let record = Record {
            fingerprint: region.fingerprint(),
            is_piece: region.is_piece,
            ..Record::default()
        };
        self.records.insert(region.root, record);
        self.owners.extend(entries.map(|entry| (entry, region.root)));
        self.live_size += region.size;
        self.total_size += region.size;
        self.regions += 1;
        self.setting.tuning.is_eager &= self.total_size < MOST_EAGER;
    }

    pub(super) fn forget_regions(&mut self) {
        self.records.clear();
        self.owners.clear();
        (self.suspect, self.live_size) = (None, 0);
    }

    fn plan_whole(
        &mut self,
        root: BlockId,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> Option<Region> {
        let most = MOST_OVERLAP * (interpreter.translated_size + self.setting.tuning.largest_whole);
        if self.live_size > most || self.sprawl.contains(&root) {
            return None;
        }
        let is_sprawl = |block| self.sprawl.contains(&block);
        let part = match Planner::plan(
            root,
            Scope::Whole(&is_sprawl),
            &mut self.setting,
            state,
            interpreter,
        ) {
            Ok(region) => return Some(region),
            Err(part) => part,
        };
        let own = part.places.iter().filter(|it| it.frame == 0 && it.node.is_some());
        self.sprawl.extend(own.map(|it| it.block).chain([root]));
        None
    }

    /// Each plan that brings nothing doubles the wait, so a region that never settles costs little.
    fn is_due(&mut self, root: BlockId, cost: usize) -> bool {
        /// What compiling costs beyond the instructions.
        const OVERHEAD: usize = 32;
        self.records.get_mut(&root).is_none_or(|record| {
            record.lost += cost;
            record.lost >> record.fruitless.min(16) >= record.fingerprint[0] + OVERHEAD
        })
    }
}
