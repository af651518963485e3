//! What is known so far, and which instances must be looked at again because of it. Nothing here
//! ever shrinks, which is why the work ends.

use std::collections::{BTreeMap, BinaryHeap};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Body, Field, Location};
use super::types::{Atom, InstanceId, ObjectId, Shape, Type};
use crate::flow::{DefinitionId, Global};
use crate::graph::{BlockId, Value};
use crate::symbol::Symbol;
use crate::table::{Id, Table};

/// A field or a global.
#[derive(Default)]
pub(crate) struct Cell {
    pub(crate) ty: Type,
    /// Whether anything asks if it has been set.
    pub(crate) has_flag: bool,
    readers: FxHashSet<InstanceId>,
}

struct Object {
    /// Itself, or an earlier one that it has become.
    leader: ObjectId,
    birthplace: InstanceId,
    fields: BTreeMap<Field, Cell>,
    /// Those who have asked which fields it has.
    watchers: FxHashSet<InstanceId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub(crate) definition: DefinitionId,
    /// The function's own type comes first.
    pub(crate) parameters: Vec<Type>,
    /// The names of the classes that the handlers around the call catch, in order.
    pub(crate) caught: Rc<[Symbol]>,
}

pub(crate) struct Instance {
    pub(crate) signature: Signature,
    pub(crate) result: Type,
    /// The exceptions that leave it for a handler.
    pub(crate) raises: Type,
    pub(crate) body: Option<Body>,
    pub(super) creator: Option<InstanceId>,
    pub(super) callers: FxHashSet<InstanceId>,
    /// The types of its blocks' parameters, and of its handlers' exceptions.
    pub(super) merged: FxHashMap<Value, Type>,
    pub(super) exceptions: FxHashMap<BlockId, Type>,
    pub(super) reached_from_below: FxHashSet<BlockId>,
    pub(super) is_stale: bool,
    pub(super) is_active: bool,
}

#[derive(Default)]
pub(crate) struct Facts {
    pub(crate) instances: Table<InstanceId, Instance>,
    /// The functions of the run-time support that later stages call, by name.
    pub(crate) helpers: FxHashMap<&'static str, InstanceId>,
    objects: Table<ObjectId, Object>,
    globals: FxHashMap<Global, Cell>,
    signatures: FxHashMap<Signature, InstanceId>,
    analysed: FxHashSet<DefinitionId>,
    /// The newest goes first, so that a callee settles before its caller is looked at again.
    pub(super) stale: BinaryHeap<InstanceId>,
}

/// How far up a chain of calls recursion is looked for.
const LONGEST_CYCLE: usize = 256;
/// The support may call itself on ever smaller parts of a value, which should stay apart.
const SUPPORT_REPEATS: usize = 3;
/// After so many, even objects that the recursion did not make are merged.
const MOST_REPEATS: usize = 16;

impl InstanceId {
    pub(crate) const MAIN: Self = Self(0);
}

impl Facts {
    pub(crate) fn leader(&self, mut object: ObjectId) -> ObjectId {
        while self.objects[object].leader != object {
            object = self.objects[object].leader;
        }
        object
    }

    pub(crate) fn fields(&self, object: ObjectId) -> &BTreeMap<Field, Cell> {
        &self.objects[self.leader(object)].fields
    }

    pub(crate) fn cell(&self, location: Location) -> Option<&Cell> {
        match location {
            Location::Global(global) => self.globals.get(&global),
            Location::Field(object, field) => self.fields(object).get(&field),
        }
    }

    pub(crate) fn type_at(&self, location: Location) -> Type {
        self.cell(location).map(|it| it.ty.clone()).unwrap_or_default()
    }

    pub(super) fn cell_mut(&mut self, location: Location) -> &mut Cell {
        match location {
            Location::Global(global) => self.globals.entry(global).or_default(),
            Location::Field(object, field) => {
                let leader = self.leader(object);
                self.objects[leader].fields.entry(field).or_default()
            }
        }
    }

    pub(super) fn new_object(&mut self, birthplace: InstanceId) -> ObjectId {
        let (leader, fields, watchers) =
            (ObjectId::new(self.objects.len()), BTreeMap::new(), FxHashSet::default());
        self.objects.push(Object { leader, birthplace, fields, watchers })
    }

    pub(super) fn read(&mut self, location: Location, reader: InstanceId) -> Type {
        let cell = self.cell_mut(location);
        cell.readers.insert(reader);
        cell.ty.clone()
    }

    /// The fields that have been given a value.
    pub(super) fn watch(&mut self, object: ObjectId, watcher: InstanceId) -> Vec<Field> {
        let leader = self.leader(object);
        self.objects[leader].watchers.insert(watcher);
        self.fields(object).iter().filter(|it| !it.1.ty.is_empty()).map(|it| *it.0).collect()
    }

    pub(super) fn write(&mut self, location: Location, ty: &Type) {
        // Merging may write to this very cell, so the type is read again until it holds all.
        loop {
            let old = self.type_at(location);
            let joined = self.join(&old, ty);
            if self.type_at(location) != old {
                continue;
            }
            if joined != self.canonical(&old) {
                let cell = self.cell_mut(location);
                cell.ty = joined;
                let mut readers = Vec::from_iter(cell.readers.iter().copied());
                if let (Location::Field(object, _), true) = (location, old.is_empty()) {
                    readers.extend(&self.objects[self.leader(object)].watchers);
                }
                readers.into_iter().for_each(|it| self.make_stale(it));
            }
            return;
        }
    }

    pub(super) fn make_stale(&mut self, id: InstanceId) {
        if !std::mem::replace(&mut self.instances[id].is_stale, true) {
            self.stale.push(id);
        }
    }

    pub(super) fn canonical(&self, ty: &Type) -> Type {
        ty.map(|atom| match atom {
            Atom::Object(shape, object) => Atom::Object(shape, self.leader(object)),
            other => other,
        })
    }

    pub(super) fn join(&mut self, a: &Type, b: &Type) -> Type {
        let mut all = a.clone();
        for &atom in b.atoms() {
            match all.0.binary_search_by_key(&atom.kind(), |it| it.kind()) {
                Err(at) => all.0.insert(at, atom),
                Ok(at) => match (all.0[at], atom) {
                    (Atom::Object(_, a), Atom::Object(_, b)) => self.merge(a, b),
                    (a, b) if a != b => all.0[at] = atom.general(),
                    _ => {}
                },
            }
        }
        self.canonical(&all)
    }

    /// Joins a type into another, and says whether that grew.
    pub(super) fn grow(&mut self, old: &mut Type, more: &Type) -> bool {
        let joined = self.join(old, more);
        let has_grown = joined != self.canonical(old);
        *old = joined;
        has_grown
    }

    fn merge(&mut self, a: ObjectId, b: ObjectId) {
        let (a, b) = (self.leader(a), self.leader(b));
        let (first, second) = (a.min(b), a.max(b));
        if first == second {
            return;
        }
        self.objects[second].leader = first;
        for watcher in std::mem::take(&mut self.objects[second].watchers) {
            self.make_stale(watcher);
        }
        for (field, old) in std::mem::take(&mut self.objects[second].fields) {
            let location = Location::Field(first, field);
            self.write(location, &old.ty);
            if self.canonical(&self.type_at(location)) != self.canonical(&old.ty) {
                old.readers.iter().for_each(|&it| self.make_stale(it));
            }
            let cell = self.cell_mut(location);
            cell.has_flag |= old.has_flag;
            cell.readers.extend(old.readers);
        }
    }

    pub(super) fn instance(
        &mut self,
        mut signature: Signature,
        creator: Option<InstanceId>,
        is_users: bool,
    ) -> InstanceId {
        signature.parameters.iter_mut().for_each(|it| *it = self.canonical(it));
        if let Some(&known) = self.signatures.get(&signature) {
            return known;
        }
        if !self.analysed.insert(signature.definition) {
            self.close_recursion(&signature, creator, if is_users { 1 } else { SUPPORT_REPEATS });
            signature.parameters.iter_mut().for_each(|it| *it = self.canonical(it));
        }
        *self.signatures.entry(signature.clone()).or_insert_with(|| {
            let (result, raises, callers, merged, exceptions, reached_from_below) =
                Default::default();
            let (body, is_stale, is_active) = (None, true, false);
            let instance = Instance {
                signature,
                result,
                raises,
                body,
                creator,
                callers,
                merged,
                exceptions,
                reached_from_below,
                is_stale,
                is_active,
            };
            let id = self.instances.push(instance);
            self.stale.push(id);
            id
        })
    }

    /// A function that calls itself with an object of its own making, as `walk(path + [x])` does,
    /// would have instances without end. That object is merged with the one that it was given.
    fn close_recursion(
        &mut self,
        signature: &Signature,
        creator: Option<InstanceId>,
        repeats: usize,
    ) {
        let ancestors =
            |from| std::iter::successors(from, |&it: &InstanceId| self.instances[it].creator);
        let atoms = |it: &Signature| {
            it.parameters.iter().flat_map(|it| it.atoms().iter().copied()).collect::<Vec<_>>()
        };
        let new = atoms(signature);
        let alike = ancestors(creator).take(LONGEST_CYCLE).filter(|&it| {
            let earlier = &self.instances[it].signature;
            earlier.definition == signature.definition
                && atoms(earlier).iter().map(|it| it.kind()).eq(new.iter().map(|it| it.kind()))
        });
        let alike: Vec<_> = alike.collect();
        let Some(&nearest) = alike.first().filter(|_| alike.len() >= repeats) else { return };
        let pairs =
            atoms(&self.instances[nearest].signature).into_iter().zip(new).filter_map(|pair| {
                let (Atom::Object(shape, old), Atom::Object(_, new)) = pair else { return None };
                let mut makers =
                    ancestors(Some(self.objects[new].birthplace)).take_while(|&it| it >= nearest);
                let is_its_own = makers.any(|it| it == nearest) || alike.len() >= MOST_REPEATS;
                (is_its_own && shape != Shape::Tuple(0, None)).then_some((old, new))
            });
        pairs.collect::<Vec<_>>().into_iter().for_each(|(old, new)| self.merge(old, new));
    }
}
