//! A whole program: its functions, variables and constant data.

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::op::{Body, FunctionId, GlobalId, Op, Region, StaticId};
use crate::flow::DefinitionId;
use crate::output::Place;
use crate::symbol::Symbol;
use crate::table::Table;

pub(crate) struct Function {
    pub(crate) name: Symbol,
    pub(crate) place: Place,
    /// Functions of one definition often come out alike.
    pub(crate) definition: DefinitionId,
    pub(crate) body: Body,
    pub(crate) has_result: bool,
    pub(crate) is_cold: bool,
    /// Whether a traceback should name it.
    pub(crate) is_named: bool,
}

pub(crate) struct Global {
    pub(crate) region: Region,
    /// Whether it is read before it is written.
    pub(crate) starts_at_zero: bool,
    /// Whether the debugger reads it.
    pub(crate) is_watched: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Word {
    Number(IBig),
    Address(StaticId, i64),
}

impl From<Word> for Op {
    fn from(word: Word) -> Self {
        match word {
            Word::Number(it) => Self::Const(it),
            Word::Address(id, offset) => Self::Address(id, offset),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Static {
    /// An object that never changes, with its contents from one word below its pointer.
    Object { kind: u32, words: Vec<Word> },
    /// So many ints, which a function fills in when the program starts.
    Table(usize, FunctionId),
}

/// A variable that the debugger can show: one word has its value, and one the number of its
/// description, which is 0 while it has none.
pub(crate) struct Note {
    pub(crate) function: String,
    pub(crate) name: Symbol,
    pub(crate) value: GlobalId,
    pub(crate) description: GlobalId,
}

#[derive(Default)]
pub(crate) struct Module {
    pub(crate) functions: Table<FunctionId, Function>,
    pub(crate) globals: Table<GlobalId, Global>,
    pub(crate) statics: Table<StaticId, Static>,
    /// The allocators of the run-time support, by name.
    pub(crate) allocators: FxHashMap<&'static str, FunctionId>,
    /// The table of one-character strings.
    pub(crate) characters: Option<StaticId>,
    /// No pointer may be lower, since these words stand for other values.
    pub(crate) lowest_pointer: i64,
    pub(crate) notes: Vec<Note>,
    /// Whether a description tells blocks apart by their kinds.
    pub(crate) shows_kinds: bool,
    /// Numbered from 1.
    pub(crate) descriptions: Vec<String>,
}

impl FunctionId {
    pub(crate) const MAIN: Self = Self(0);
}

impl Module {
    /// The functions that one calls, or that fill the tables it reads.
    pub(crate) fn callees(&self, id: FunctionId) -> Vec<FunctionId> {
        let mut found = Vec::new();
        for inst in self.functions[id].body.insts() {
            found.extend(inst.op.callee());
            if let Op::Address(data, _) = inst.op {
                self.add_fillers(data, &mut found);
            }
        }
        found
    }

    fn add_fillers(&self, data: StaticId, found: &mut Vec<FunctionId>) {
        match &self.statics[data] {
            Static::Table(_, fill) => found.push(*fill),
            Static::Object { words, .. } => {
                for word in words {
                    if let Word::Address(inner, _) = word {
                        self.add_fillers(*inner, found);
                    }
                }
            }
        }
    }

    /// What the roots can reach, in groups that call each other, with callees first (Tarjan).
    pub(crate) fn groups_from(
        &self,
        roots: impl IntoIterator<Item = FunctionId>,
    ) -> Vec<Vec<FunctionId>> {
        const DONE: usize = usize::MAX;
        let mut lows = Table::<FunctionId, Option<usize>>::filled(self.functions.len(), None);
        let (mut groups, mut finished, mut count) =
            (Vec::new(), Vec::<(usize, FunctionId)>::new(), 0);
        for root in roots {
            let mut path: Vec<(FunctionId, usize, Vec<FunctionId>)> = Vec::new();
            let mut next = Some(root);
            loop {
                if let Some(id) = next.take().filter(|&it| lows[it].is_none()) {
                    count += 1;
                    lows[id] = Some(count);
                    path.push((id, count, self.callees(id)));
                }
                let Some((id, number, callees)) = path.last_mut() else { break };
                match callees.last().copied() {
                    Some(callee) if lows[callee].is_none() => next = Some(callee),
                    Some(callee) => {
                        lows[*id] = lows[*id].min(lows[callee]);
                        callees.pop();
                    }
                    None => {
                        finished.push((*number, *id));
                        if lows[*id] == Some(*number) {
                            let start = finished
                                .iter()
                                .rposition(|it| it.0 < *number)
                                .map_or(0, |it| it + 1);
                            let group: Vec<_> = finished.drain(start..).map(|it| it.1).collect();
                            group.iter().for_each(|&it| lows[it] = Some(DONE));
                            groups.push(group);
                        }
                        path.pop();
                    }
                }
            }
        }
        groups
    }

    /// The functions that the program can reach, with callees first.
    pub(crate) fn live(&self) -> Vec<FunctionId> {
        self.groups_from([FunctionId::MAIN]).concat()
    }

    pub(crate) fn is_recursive(&self, group: &[FunctionId]) -> bool {
        group.len() > 1
            || self.functions[group[0]].body.insts().any(|it| it.op.callee() == Some(group[0]))
    }

    /// Whether anything asks a block for its kind, so that blocks must say it.
    pub(crate) fn reads_kinds(&self) -> bool {
        let mut insts = self.live().into_iter().flat_map(|it| self.functions[it].body.insts());
        self.shows_kinds || insts.any(|it| it.op == Op::KindOf)
    }
}
