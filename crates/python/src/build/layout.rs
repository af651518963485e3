//! Where each field, global and constant is kept.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::flow;
use crate::infer::{Atom, Facts, Field, Location, ObjectId, Shape};
use crate::ir::{
    Cell, FIRST_CODE, Global, GlobalId, Header, Module, Region, SIZE_OFFSET, STRING_KIND, Static,
    StaticId,
};
use crate::symbol::Symbol;

/// The items of every tuple of fixed length, which never change.
pub(super) const TUPLES: Region = Region(0);
pub(super) const STRING_SIZES: Region = Region(1);
pub(super) const STRING_ITEMS: Region = Region(2);
const FIRST_OWN_REGION: u32 = 3;

/// One word of a field or a variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Value,
    /// Whether it has been set.
    Flag,
    /// Of a buffer or a row.
    Size,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Variable {
    Python(flow::Global, Part),
    /// The exception that is on its way to a handler, or 0.
    Exception,
    /// For the debugger: a value, or with `Part::Flag` its description.
    Noted(crate::scopes::ScopeId, Symbol, Part),
}

/// The words of an object with named fields. A field whose value is known has none.
pub(super) struct Record {
    pub(super) offsets: Vec<((Field, Part), i32)>,
    pub(super) words: u32,
}

impl Record {
    pub(super) fn offset(&self, field: Field, part: Part) -> Option<i32> {
        self.offsets.iter().find(|it| it.0 == (field, part)).map(|it| it.1)
    }
}

pub(super) struct Layout<'f> {
    facts: &'f Facts,
    records: FxHashMap<ObjectId, Rc<Record>>,
    regions: FxHashMap<Result<(ObjectId, Field, Part), Variable>, Region>,
    globals: FxHashMap<Variable, GlobalId>,
    statics: FxHashMap<Static, StaticId>,
    codes: FxHashMap<Atom, i64>,
    kinds: FxHashMap<Shape, u32>,
}

impl<'f> Layout<'f> {
    pub(super) fn new(facts: &'f Facts) -> Self {
        let (records, regions, globals, statics, codes, kinds) = Default::default();
        Self { facts, records, regions, globals, statics, codes, kinds }
    }

    pub(super) fn record(&mut self, object: ObjectId) -> Rc<Record> {
        let facts = self.facts;
        let record = self.records.entry(facts.leader(object)).or_insert_with(|| {
            // By name, so that objects of one class mostly agree, and can share their code.
            let mut fields: Vec<_> = facts.fields(object).iter().collect();
            fields.sort_by_cached_key(|it| {
                if let Field::Named(name) = it.0 { Some(name.text()) } else { None }
            });
            let values =
                fields.iter().filter(|it| it.1.ty.needs_word()).map(|it| (*it.0, Part::Value));
            let flags = fields.iter().filter(|it| it.1.has_flag).map(|it| (*it.0, Part::Flag));
            // The word at the pointer itself is the quickest to reach.
            let offsets: Vec<_> =
                values.chain(flags).zip([0, SIZE_OFFSET].into_iter().chain(1..)).collect();
            Rc::new(Record { words: offsets.len().max(2) as u32, offsets })
        });
        record.clone()
    }

    fn region(&mut self, of: Result<(ObjectId, Field, Part), Variable>) -> Region {
        let next = Region(FIRST_OWN_REGION + self.regions.len() as u32);
        *self.regions.entry(of).or_insert(next)
    }

    pub(super) fn cell(&mut self, object: ObjectId, field: Field, part: Part) -> Option<Cell> {
        let offset = match (field, part) {
            (Field::Position(at), _) => {
                return Some(Cell { region: TUPLES, offset: at as i32 + SIZE_OFFSET });
            }
            (Field::Item, Part::Size) => SIZE_OFFSET,
            (Field::Item, _) => 0,
            (Field::Named(_), _) => self.record(object).offset(field, part)?,
        };
        Some(Cell { region: self.region(Ok((self.facts.leader(object), field, part))), offset })
    }

    pub(super) fn global(&mut self, module: &mut Module, variable: Variable) -> GlobalId {
        let region = self.region(Err(variable));
        *self.globals.entry(variable).or_insert_with(|| {
            let starts_at_zero =
                !matches!(variable, Variable::Python(flow::Global(Some(_), _), Part::Value));
            module.globals.push(Global {
                region,
                starts_at_zero,
                is_watched: matches!(variable, Variable::Noted(..)),
            })
        })
    }

    pub(super) fn intern(&mut self, module: &mut Module, data: Static) -> StaticId {
        *self.statics.entry(data).or_insert_with_key(|it| module.statics.push(it.clone()))
    }

    /// The word that stands for a function, a class or a module.
    pub(super) fn code(&mut self, atom: Atom) -> i64 {
        let next = self.next_code();
        *self.codes.entry(atom).or_insert(next)
    }

    pub(super) fn next_code(&self) -> i64 {
        FIRST_CODE + self.codes.len() as i64
    }

    /// The number by which a block says what it is.
    pub(super) fn kind(&mut self, atom: Atom) -> u32 {
        let next = STRING_KIND + 1 + self.kinds.len() as u32;
        if let Atom::Object(shape, _) = atom {
            *self.kinds.entry(shape).or_insert(next)
        } else {
            STRING_KIND
        }
    }

    pub(super) fn header(&mut self, atom: Atom) -> Header {
        let has_pointers = matches!(atom, Atom::Object(_, it) if self.facts.fields(it).values().any(|it| it.ty.has_pointer()));
        Header { kind: self.kind(atom), has_pointers }
    }

    pub(super) fn has_flag(&self, location: Location) -> bool {
        self.facts.cell(location).is_some_and(|it| it.has_flag)
    }
}
