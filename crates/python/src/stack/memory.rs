//! The addresses of everything but the blocks that are allocated while running.
//!
//! From address 0: a scratch word, the slots, the globals, the constant objects, the tables and then
//! the heap. What is used most is lowest, where addresses are shortest and `wspace` is quickest.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::graph::Order;
use crate::ir::{FunctionId, GlobalId, KIND_UNIT, Module, Op, Static, StaticId, Word};
use crate::symbol::Symbol;

pub(super) const SCRATCH: i64 = 0;
/// The Whitespace library's routines use these two words.
const LIBRARY_SCRATCH: std::ops::Range<i64> = 8..10;

pub(super) struct Memory {
    globals: FxHashMap<GlobalId, i64>,
    statics: FxHashMap<StaticId, i64>,
    /// The slots and globals end here. They are all that the collector starts from, beside the stack.
    pub(super) variables_end: i64,
    /// The words of the constant objects, and where they start.
    pub(super) data: (Vec<Word>, i64),
    /// Each table's address, its size and the function that fills it, with those that it reads before it.
    pub(super) tables: Vec<(i64, usize, FunctionId)>,
    heap: i64,
}

/// The address of the slot or global of this number.
pub(super) fn variable(number: usize) -> i64 {
    let address = SCRATCH + 1 + number as i64;
    if address < LIBRARY_SCRATCH.start {
        address
    } else {
        address + LIBRARY_SCRATCH.end - LIBRARY_SCRATCH.start
    }
}

/// The globals that are used outside the main program's straight code, the most costly first.
fn busiest_globals(module: &Module, functions: &[FunctionId]) -> Vec<GlobalId> {
    /// A store walks the heap about so many times more slowly than a load.
    const STORE: usize = 10;
    /// How often a loop is taken to go round.
    const ROUNDS: usize = 8;
    let mut costs = FxHashMap::<GlobalId, usize>::default();
    for &id in functions {
        let body = &module.functions[id].body;
        let is_repeated = Order::of(body).repeated();
        for (at, block) in body.blocks.iter() {
            let runs = if is_repeated[at] { ROUNDS } else { usize::from(id != FunctionId::MAIN) };
            for inst in block.insts.iter().filter(|_| runs > 0) {
                match inst.op {
                    Op::LoadGlobal(it) => *costs.entry(it).or_default() += runs,
                    Op::StoreGlobal(it) => *costs.entry(it).or_default() += runs * STORE,
                    _ => {}
                }
            }
        }
    }
    let mut globals: Vec<GlobalId> = costs.keys().copied().collect();
    globals.sort_by_key(|it| (Reverse(costs[it]), *it));
    globals
}

impl Memory {
    /// `functions` has callees first.
    pub(super) fn new(
        module: &Module,
        functions: &[FunctionId],
        slots: usize,
        is_slow: bool,
    ) -> Self {
        let busiest = if is_slow { busiest_globals(module, functions) } else { Vec::new() };
        let mut globals: FxHashMap<_, _> =
            busiest.into_iter().zip((slots..).map(variable)).collect();
        let mut pending = Vec::new();
        let noted = module
            .notes
            .iter()
            .flat_map(|it| [it.value, it.description].map(Op::LoadGlobal))
            .collect::<Vec<_>>();
        for op in functions
            .iter()
            .flat_map(|&it| module.functions[it].body.insts())
            .map(|it| &it.op)
            .chain(&noted)
        {
            match *op {
                Op::LoadGlobal(it) | Op::StoreGlobal(it) => {
                    let next = variable(slots + globals.len());
                    globals.entry(it).or_insert(next);
                }
                Op::Address(data, _) => pending.push(data),
                _ => {}
            }
        }
        let variables_end = variable(slots + globals.len());
        // An object's pointer is above its first word, and above the words that stand for other values.
        let start = variables_end.max(LIBRARY_SCRATCH.end).max(module.lowest_pointer);
        let (mut statics, mut words, mut tables, has_kinds) =
            (FxHashMap::default(), Vec::new(), Vec::new(), module.reads_kinds());
        while let Some(id) = pending.pop() {
            match &module.statics[id] {
                _ if statics.contains_key(&id) => {}
                Static::Table(size, fill) => {
                    tables.push((id, *size, *fill));
                    statics.insert(id, 0);
                }
                Static::Object { kind, words: contents } => {
                    words.extend(
                        has_kinds.then(|| Word::Number((i64::from(*kind) * KIND_UNIT).into())),
                    );
                    statics.insert(id, start + words.len() as i64 + 1);
                    words.extend(
                        contents
                            .iter()
                            .cloned()
                            .chain(contents.is_empty().then(|| Word::Number(0.into()))),
                    );
                    pending.extend(contents.iter().filter_map(|it| {
                        if let Word::Address(inner, _) = it { Some(*inner) } else { None }
                    }));
                }
            }
        }
        tables.sort_by_key(|it| functions.iter().position(|&id| id == it.2));
        let mut heap = start + words.len() as i64;
        let place = |(id, size, fill): (StaticId, usize, FunctionId)| {
            let address = heap + 1;
            statics.insert(id, address);
            heap = address + size as i64;
            (address, size, fill)
        };
        let tables = tables.into_iter().map(place).collect();
        Self { globals, statics, variables_end, data: (words, start), tables, heap }
    }

    pub(super) fn global(&self, global: GlobalId) -> i64 {
        self.globals[&global]
    }

    pub(super) fn globals(&self) -> impl Iterator<Item = (GlobalId, i64)> {
        self.globals.iter().map(|it| (*it.0, *it.1))
    }

    pub(super) fn address(&self, data: StaticId, offset: i64) -> i64 {
        self.statics[&data] + offset
    }

    pub(super) fn boundary(&self, name: Symbol) -> i64 {
        if name.is("heap") { self.heap } else { self.variables_end }
    }
}
