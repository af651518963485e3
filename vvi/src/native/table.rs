//! The tables that switches jump through, which lie in the workspace.

use rustc_hash::FxHashMap;

use super::workspace::{Field, Slot, TableRoom};
use crate::interp::{BlockId, Interpreter};
use crate::state::word::Word;

/// For each value the address of its code, and then for each the steps that it skips.
#[derive(Clone, Copy)]
pub(crate) struct Table {
    pub(crate) targets: Slot,
    pub(crate) steps: Slot,
    pub(crate) len: usize,
}

pub(crate) struct Tables {
    room: TableRoom,
    /// By the switch's number. They lead to entries, and are kept up to date, so a new case or a
    /// new piece takes no compiling of the pieces that use them.
    shared: FxHashMap<usize, Table>,
    /// The rows of those that lead to each block.
    rows: FxHashMap<BlockId, Vec<Slot>>,
    /// How many of the cases that the interpreter has learnt are in them.
    learnt: usize,
}

impl Tables {
    pub(crate) fn new(room: TableRoom) -> Self {
        Self { room, shared: FxHashMap::default(), rows: FxHashMap::default(), learnt: 0 }
    }

    /// A table in which every value leads to `miss`, if there is room.
    pub(crate) fn fresh(
        &mut self,
        len: usize,
        miss: usize,
        workspace: &mut [Word],
    ) -> Option<Table> {
        let table = Table { targets: self.room.take(len)?, steps: self.room.take(len)?, len };
        for value in 0..len {
            *table.targets.after(value).of(workspace) = miss as Word;
            // Writing to a blank page would make the system supply it.
            let steps = table.steps.after(value).of(workspace);
            if *steps != 0 {
                *steps = 0;
            }
        }
        Some(table)
    }

    /// The shared table of a switch, for at least `len` values.
    pub(crate) fn shared(
        &mut self,
        (switch, len): (usize, usize),
        miss: usize,
        interpreter: &Interpreter,
        workspace: &mut [Word],
    ) -> Option<Table> {
        if let Some(&table) = self.shared.get(&switch).filter(|it| it.len >= len) {
            return Some(table);
        }
        let table = self.fresh(len, miss, workspace)?;
        self.shared.insert(switch, table);
        (0..len).for_each(|value| self.enter_case(switch, value, interpreter, workspace));
        Some(table)
    }

    #[inline]
    pub(crate) fn catch_up(&mut self, interpreter: &Interpreter, workspace: &mut [Word]) {
        while let Some(&(switch, value)) = interpreter.learnt_cases.get(self.learnt) {
            self.enter_case(switch, value, interpreter, workspace);
            self.learnt += 1;
        }
    }

    /// Points the rows that lead to `block` at its new code.
    pub(crate) fn relink(&self, block: BlockId, code: usize, workspace: &mut [Word]) {
        self.rows
            .get(&block)
            .into_iter()
            .flatten()
            .for_each(|row| *row.of(workspace) = code as Word);
    }

    fn enter_case(
        &mut self,
        switch: usize,
        value: usize,
        interpreter: &Interpreter,
        workspace: &mut [Word],
    ) {
        let table = self.shared.get(&switch).filter(|it| value < it.len);
        let case = interpreter.switches[switch].cases.get(value).copied().flatten();
        let Some((table, case)) = table.zip(case) else { return };
        let row = table.targets.after(value);
        *table.steps.after(value).of(workspace) = case.extra_steps.into();
        if interpreter.blocks[case.block.index()].is_pause {
            *row.of(workspace) = *Slot::from(Field::Entry(case.block)).of(workspace);
        }
        self.rows.entry(case.block).or_default().push(row);
    }
}
