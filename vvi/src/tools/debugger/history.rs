//! The past, as snapshots. Given its input a program always does the same, so any earlier step is
//! reached by restoring the snapshot before it and running forwards again. What `set` changed is
//! changed again on the way.

use std::io;

use dashu_int::IBig;

use crate::state::{Cause, Snapshot, State};

/// The most that snapshots take together.
pub(super) const SNAPSHOT_BYTES: usize = 64 << 20;
/// The most input that is kept for replaying. Past it, history starts afresh.
pub(super) const INPUT_BYTES: usize = 16 << 20;
/// Replaying this many steps takes about a millisecond.
const LEAST_INTERVAL: u64 = 1 << 20;
/// Keeps thinning them out quick.
const MOST_SNAPSHOTS: usize = 256;

#[derive(Default)]
pub(super) struct History {
    /// Oldest first.
    snapshots: Vec<Snapshot>,
    next_due: u64,
    /// Oldest first.
    edits: Vec<Edit>,
}

/// A word that the user set. Setting it again at the same step changes nothing.
pub(super) struct Edit {
    pub(super) steps: u64,
    /// The bytes of output before it.
    pub(super) printed: u64,
    pub(super) target: Target,
    pub(super) value: IBig,
}

pub(super) enum Target {
    Stack(usize),
    Heap(IBig),
}

impl Edit {
    pub(super) fn apply(&self, state: &mut State<'_>) -> Result<(), Cause> {
        match &self.target {
            Target::Stack(below) => state.set_stack(*below, &self.value),
            Target::Heap(address) => state.set_heap(address, &self.value),
        }
    }
}

impl History {
    /// Records an edit at the present step. What had come after it will now be different.
    pub(super) fn add(&mut self, edit: Edit, state: &mut State<'_>) -> io::Result<()> {
        self.edits.retain(|it| it.steps <= edit.steps);
        self.forget_from(&edit, state)?;
        self.edits.push(edit);
        Ok(())
    }

    /// For a fresh run. The state is before all of them.
    pub(super) fn forget_edits(&mut self, state: &mut State<'_>) -> io::Result<()> {
        std::mem::take(&mut self.edits)
            .first()
            .map_or(Ok(()), |first| self.forget_from(first, state))
    }

    fn forget_from(&mut self, edit: &Edit, state: &mut State<'_>) -> io::Result<()> {
        self.snapshots.truncate(self.snapshots.partition_point(|it| it.steps < edit.steps).max(1));
        self.next_due = self.next_due.min(edit.steps + LEAST_INTERVAL);
        state.services.output.diverge(edit.printed)
    }

    /// Makes the edits of the present step, and gives the step of the next.
    pub(super) fn redo(&self, state: &mut State<'_>) -> Result<u64, Cause> {
        let later = &self.edits[self.edits.partition_point(|it| it.steps < state.steps)..];
        let (now, later) = later.split_at(later.partition_point(|it| it.steps == state.steps));
        now.iter().try_for_each(|it| it.apply(state))?;
        Ok(later.first().map_or(u64::MAX, |it| it.steps))
    }

    /// Takes a snapshot if one is due. They are spaced so that they cost a small part of the run.
    pub(super) fn record(&mut self, state: &mut State<'_>) {
        if state.services.input.at > INPUT_BYTES {
            state.services.input.forget_consumed();
            *self = Self::default();
        }
        if state.steps < self.next_due {
            return;
        }
        self.next_due = state.steps + LEAST_INTERVAL.max(8 * state.snapshot_cost() as u64);
        let oldest = self.snapshots.first().map_or(0, |it| it.bytes);
        let Some(bytes) =
            Some(state.snapshot_bytes()).filter(|bytes| oldest + bytes <= SNAPSHOT_BYTES)
        else {
            return;
        };
        while self.bytes() + bytes > SNAPSHOT_BYTES || self.snapshots.len() >= MOST_SNAPSHOTS {
            self.thin_out(state.steps);
        }
        self.snapshots.push(state.snapshot(bytes));
    }

    pub(super) fn bytes(&self) -> usize {
        self.snapshots.iter().map(|it| it.bytes).sum()
    }

    /// The earliest step that can be gone back to.
    pub(super) fn start(&self) -> Option<u64> {
        self.snapshots.first().map(|it| it.steps)
    }

    /// The last snapshot at or before `steps`.
    pub(super) fn before(&self, steps: u64) -> Option<&Snapshot> {
        self.snapshots.iter().rfind(|it| it.steps <= steps)
    }

    /// Drops the snapshot that leaves the smallest gap for its age, but never the oldest. So the
    /// recent past stays quick to reach, and all of it stays within reach.
    fn thin_out(&mut self, now: u64) {
        let steps = |index: usize| self.snapshots.get(index).map_or(now, |it| it.steps) as f64;
        let loss =
            |&index: &usize| (steps(index + 1) - steps(index - 1)) / (now as f64 - steps(index));
        let cheapest = (1..self.snapshots.len()).min_by(|a, b| loss(a).total_cmp(&loss(b)));
        self.snapshots.remove(cheapest.expect("the oldest alone leaves room"));
    }
}
