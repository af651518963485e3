//! What each function may do, with all that it calls.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::ir::{FunctionId, Module, Op, Region};
use crate::table::Table;

/// A function that writes more is taken to write everything, which keeps the work linear.
const MOST_REGIONS: usize = 128;

#[derive(Clone, Default)]
pub(super) struct Writes {
    pub(super) regions: FxHashSet<Region>,
    pub(super) is_everything: bool,
}

impl Writes {
    pub(super) fn contains(&self, region: Region) -> bool {
        self.is_everything || self.regions.contains(&region)
    }
}

pub(super) struct Effects {
    writes: Table<FunctionId, Rc<Writes>>,
    pub(super) may_fault: Table<FunctionId, bool>,
}

impl Effects {
    /// `groups` has callees first.
    pub(super) fn of(module: &Module, groups: &[Vec<FunctionId>]) -> Self {
        let len = module.functions.len();
        let mut all = Self {
            writes: Table::filled(len, Rc::default()),
            may_fault: Table::filled(len, false),
        };
        for group in groups {
            let ops =
                || group.iter().flat_map(|&it| module.functions[it].body.insts()).map(|it| &it.op);
            let writes = Rc::new(all.writes_of(module, ops()));
            let may_fault =
                ops().any(|op| op.may_fault() || op.callee().is_some_and(|it| all.may_fault[it]));
            group
                .iter()
                .for_each(|&it| (all.writes[it], all.may_fault[it]) = (writes.clone(), may_fault));
        }
        all
    }

    pub(super) fn of_call(&self, callee: FunctionId) -> &Writes {
        &self.writes[callee]
    }

    /// Filling in a new object changes nothing that was there before.
    pub(super) fn writes_of<'o>(
        &self,
        module: &Module,
        ops: impl Iterator<Item = &'o Op>,
    ) -> Writes {
        let mut writes = Writes::default();
        for op in ops {
            match *op {
                Op::Store { cell, is_initial: false } => _ = writes.regions.insert(cell.region),
                Op::StoreGlobal(global) => {
                    writes.regions.insert(module.globals[global].region);
                }
                Op::Call(callee) | Op::WithStack(callee) => {
                    writes.regions.extend(&self.writes[callee].regions);
                    writes.is_everything |= self.writes[callee].is_everything;
                }
                _ => continue,
            }
            if writes.is_everything || writes.regions.len() > MOST_REGIONS {
                return Writes { regions: FxHashSet::default(), is_everything: true };
            }
        }
        writes
    }
}

/// The region that an operation reads, if it reads one.
pub(super) fn region_read(module: &Module, op: &Op) -> Option<Region> {
    match *op {
        Op::Load { cell, .. } => Some(cell.region),
        Op::LoadGlobal(global) => Some(module.globals[global].region),
        _ => None,
    }
}

/// Which functions may run more than once for one run of the program's first line.
pub(super) fn repeated_functions(
    module: &Module,
    groups: &[Vec<FunctionId>],
    counts_cold: bool,
) -> Table<FunctionId, bool> {
    let mut is_repeated = Table::filled(module.functions.len(), false);
    for group in groups.iter().rev() {
        let repeats = module.is_recursive(group) || group.iter().any(|&it| is_repeated[it]);
        for &id in group {
            let function = &module.functions[id];
            is_repeated[id] = repeats && (counts_cold || !function.is_cold);
            let in_loops = (function.body.blocks.len() > 1)
                .then(|| crate::graph::Order::of(&function.body).repeated());
            for (block, inst) in function
                .body
                .blocks
                .iter()
                .flat_map(|(id, it)| it.insts.iter().map(move |inst| (id, inst)))
            {
                if let Some(callee) = inst.op.callee() {
                    is_repeated[callee] |=
                        is_repeated[id] || in_loops.as_ref().is_some_and(|it| it[block]);
                }
            }
        }
    }
    is_repeated
}
