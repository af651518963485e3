//! What a target's heap knows of the words that have been written.

use dashu_int::IBig;
use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Differences, Program, Target, UnwrittenWords};

use super::departure::{Departure, Kind, place};
use crate::state::State;

pub(super) struct Heap {
    unwritten_words: UnwrittenWords,
    highest: IBig,
    /// The address in each line of the cache, if the target has one.
    cache: Vec<Option<i64>>,
    /// The written words that have no line, or once lost it, each with its value at that time.
    evicted: FxHashMap<IBig, IBig>,
    /// The words that have gone back to their evicted values, or are lost.
    stale: FxHashSet<IBig>,
    first_big: Option<usize>,
    /// How often each `load` has missed the cache.
    misses: FxHashMap<usize, u64>,
}

impl Heap {
    pub(super) fn new(differences: &Differences) -> Self {
        Self {
            unwritten_words: differences.unwritten_words,
            highest: IBig::NEG_ONE,
            cache: vec![None; differences.heap_cache_words],
            evicted: FxHashMap::default(),
            stale: FxHashSet::default(),
            first_big: None,
            misses: FxHashMap::default(),
        }
    }

    /// Whether the load at `pc` gives a value that fails when it is used.
    pub(super) fn load(&mut self, pc: usize, address: &IBig) -> Result<bool, Departure> {
        if self.unwritten_words == UnwrittenWords::ZeroBelowHighest {
            return Ok(*address > self.highest);
        }
        if let Some(first_big) = self.first_big.filter(|_| self.stale.contains(address)) {
            return Err(Departure { pc, kind: Kind::Stale(address.clone(), first_big) });
        }
        if self.line(address).is_some_and(|(line, small)| *line == Some(small)) {
            return Ok(false);
        }
        if !self.evicted.contains_key(address) {
            return Err(Departure { pc, kind: Kind::Unwritten(address.clone()) });
        }
        if self.first_big.is_none() {
            *self.misses.entry(pc).or_default() += 1;
        }
        Ok(false)
    }

    pub(super) fn store(&mut self, state: &State<'_>, address: IBig) {
        if self.unwritten_words == UnwrittenWords::ZeroBelowHighest {
            self.highest = address.max(std::mem::take(&mut self.highest));
            return;
        }
        self.stale.remove(&address);
        let evicted = match self.line(&address) {
            Some((line, small)) => line.replace(small).filter(|it| *it != small).map(IBig::from),
            None => Some(address),
        };
        if let Some(evicted) = evicted {
            let value = state.peek(&evicted);
            self.evicted.insert(evicted, value);
        }
    }

    /// The target now copies its cache into a new heap, and then the evicted words over that.
    pub(super) fn leave_native_code(&mut self, state: &State<'_>, pc: usize) {
        // While address 1 is in the cache, the words evicted from its line are not copied at all.
        let (lines, skips_line_one) = (self.cache.len(), self.cache.get(1) == Some(&Some(1)));
        let changed = self.evicted.iter().filter(|&(address, old)| {
            let is_skipped =
                skips_line_one && ((address - IBig::ONE) % IBig::from(lines)).is_zero();
            if is_skipped { *address != IBig::ONE } else { state.peek(address) != *old }
        });
        self.stale = changed.map(|it| it.0.clone()).collect();
        self.first_big = Some(pc);
    }

    /// Names the load that misses the cache most, if misses are a notable part of the `steps`.
    pub(super) fn remark(&self, program: &Program, target: Target, steps: u64) -> Option<String> {
        const NOTABLE_SHARE: u64 = 100;
        let total: u64 = self.misses.values().sum();
        let (&pc, most) = self.misses.iter().max_by_key(|it| (it.1, it.0))?;
        (total > steps / NOTABLE_SHARE).then(|| {
            format!(
                "{total} loads miss {target}'s cache of {} words, and each costs a hash look-up; \
                 {most} of them are\n{}",
                self.cache.len(),
                place(program, pc)
            )
        })
    }

    /// The line that `address` belongs in, and the address as a line holds it.
    fn line(&mut self, address: &IBig) -> Option<(&mut Option<i64>, i64)> {
        let small = i64::try_from(address).ok()?;
        let index = small.checked_rem_euclid(self.cache.len() as i64)?;
        Some((&mut self.cache[index as usize], small))
    }
}
