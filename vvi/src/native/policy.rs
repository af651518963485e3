//! Decides what to compile next. Time spent in the interpreter is the only evidence that it uses.

use rustc_hash::{FxHashMap, FxHashSet};

use super::region::{Flow, Region};
use super::{Tuning, planner};
use crate::interp::{BlockId, Ending, Interpreter};
use crate::state::State;

/// How many calls out from the sampled one a loop is looked for.
const OUTERMOST_CALL: usize = 24;
/// The instructions in one order to the compiler, beyond its first region.
const LARGEST_BATCH: usize = 6000;
/// After this many instructions `--engine native` goes on as `auto` does, since compiling all
/// of a large program takes far longer than running it.
const MOST_EAGER: usize = 100_000;
/// Nothing is compiled beyond this, which bounds the memory that code takes.
const MOST_COMPILED: usize = 4_000_000;

pub(super) struct Policy {
    tuning: Tuning,
    records: FxHashMap<BlockId, Record>,
    /// The region that was left last, if that was since the last choice.
    suspect: Option<BlockId>,
    /// The blocks that lead to too much code for a whole region.
    sprawl: FxHashSet<BlockId>,
    instructions: usize,
}

/// What is remembered of the region at one root.
#[derive(Default)]
struct Record {
    fingerprint: [usize; 3],
    /// How often it has been planned again.
    revisions: u32,
    exits: u64,
}

impl Policy {
    pub(super) fn new(tuning: Tuning) -> Self {
        let records = FxHashMap::default();
        Self { tuning, records, suspect: None, sprawl: FxHashSet::default(), instructions: 0 }
    }

    pub(super) fn is_eager(&self) -> bool {
        self.tuning.is_eager
    }

    pub(super) fn note_exit(&mut self, root: BlockId) {
        self.suspect = Some(root);
        self.records.entry(root).and_modify(|it| it.exits += 1);
    }

    pub(super) fn forget_regions(&mut self) {
        self.records.clear();
    }

    /// One region, and those that it needs and are not compiled yet; or nothing.
    pub(super) fn choose(
        &mut self,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> Vec<Region> {
        if self.instructions > MOST_COMPILED {
            return Vec::new();
        }
        let first = self.revise(state, interpreter).or_else(|| {
            let root = self.new_root(state, interpreter)?;
            Some(planner::plan(root, self.tuning, &mut self.sprawl, state, interpreter))
        });
        let (mut batch, mut wanted, mut next) = (Vec::new(), Vec::new(), first);
        let most = self.instructions + LARGEST_BATCH;
        while let Some(region) = next {
            self.record(&region);
            wanted.extend(needed_by(&region, interpreter));
            batch.push(region);
            wanted.retain(|root| !self.records.contains_key(root) && self.instructions < most);
            next = wanted
                .pop()
                .map(|root| planner::plan(root, self.tuning, &mut self.sprawl, state, interpreter));
        }
        batch
    }

    fn record(&mut self, region: &Region) {
        let fingerprint @ [size, _, cases] = region.fingerprint();
        self.records.entry(region.root).or_default().fingerprint = fingerprint;
        self.instructions += size + cases;
        self.tuning.is_eager &= self.instructions < MOST_EAGER;
    }

    /// A new plan for a region that keeps being left, if it has learnt anything. Each revision
    /// takes more exits than the last, so that a region that never settles costs little.
    fn revise(&mut self, state: &mut State<'_>, interpreter: &mut Interpreter) -> Option<Region> {
        let root = self.suspect.take()?;
        let record =
            self.records.get_mut(&root).filter(|it| it.exits >> it.revisions.min(20) > 0)?;
        (record.exits, record.revisions) = (0, record.revisions + 1);
        let region = planner::plan(root, self.tuning, &mut self.sprawl, state, interpreter);
        (region.fingerprint() != record.fingerprint).then_some(region)
    }

    /// The outermost hot place on the way to the present one. Its region will take in the rest.
    fn new_root(&self, state: &State<'_>, interpreter: &mut Interpreter) -> Option<BlockId> {
        let is_new = |id: &BlockId| !self.records.contains_key(id);
        if self.is_eager() {
            return interpreter
                .starts_block(state.pc)
                .then(|| interpreter.block_for(state.pc))
                .filter(is_new);
        }
        let least_runs =
            if self.sprawl.is_empty() { self.tuning.hot_runs } else { self.tuning.hot_piece_runs };
        let calls = &state.calls[state.calls.len().saturating_sub(OUTERMOST_CALL)..];
        let places = calls.iter().map(|&back| back as usize).chain([state.pc]);
        let mut blocks = places.filter_map(|pc| interpreter.known_block(pc)).filter(is_new);
        blocks.find(|id| interpreter.blocks[id.index()].runs >= least_runs)
    }
}

/// The routines that a region calls and the switches that it jumps to.
fn needed_by(region: &Region, interpreter: &Interpreter) -> Vec<BlockId> {
    let is_switch =
        |id: &BlockId| matches!(interpreter.blocks[id.index()].ending, Ending::Switch(_));
    let needs = region.nodes.iter().flat_map(|node| match &node.flow {
        Flow::Call { callee, .. } => vec![*callee],
        Flow::Switch { .. } => Vec::new(),
        flow => flow
            .places()
            .iter()
            .map(|it| it.block)
            .filter(|id| region.is_piece && is_switch(id))
            .collect(),
    });
    needs.collect()
}
