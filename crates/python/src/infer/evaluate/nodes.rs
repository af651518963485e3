//! The state of inference, and the ways to add a node to the tree that is being made.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::flow::{ClassId, DefinitionId, Program, graph_of};
use crate::graph::Value;
use crate::infer::facts::{Facts, Signature};
use crate::infer::tree::{Body, Kind, Node, NodeId, Primitive, Region};
use crate::infer::types::{Atom, InstanceId, ObjectId, Shape, Type};
use crate::output::Place;
use crate::symbol::{Symbol, symbol};

/// The node that gives a result, if control goes on.
pub(super) type Flow = Option<NodeId>;

/// One analysis of one instance.
pub(super) struct Frame {
    pub(super) instance: InstanceId,
    pub(super) body: Body,
    pub(super) region: Vec<NodeId>,
    /// The operation that is being analysed.
    pub(super) site: Value,
    pub(super) place: Place,
    /// What the handlers around this block catch, and what it has raised for them.
    pub(super) caught: Rc<[Symbol]>,
    pub(super) raised: Type,
    /// How many objects stand between a call and the function that it comes to.
    pub(super) indirections: usize,
}

pub(super) struct Inference<'a, 'p> {
    pub(super) program: &'p mut Program<'a>,
    pub(super) facts: Facts,
    pub(super) frame: Frame,
    /// How many analyses are waiting for this one.
    pub(super) depth: usize,
    pub(super) objects: FxHashMap<(InstanceId, Value, Shape), ObjectId>,
    /// Floats, the empty tuple and each table are the same everywhere.
    pub(super) shared_objects: FxHashMap<(Shape, Option<DefinitionId>), ObjectId>,
    pub(super) builtin_classes: FxHashMap<&'static str, ClassId>,
    pub(super) initialised: FxHashMap<ClassId, Rc<FxHashSet<Symbol>>>,
}

impl Frame {
    pub(super) fn new(instance: InstanceId, body: Body) -> Self {
        let (region, place, caught, raised) = Default::default();
        Self { instance, body, region, site: Value(0), place, caught, raised, indirections: 0 }
    }
}

impl<'a, 'p> Inference<'a, 'p> {
    pub(super) fn new(program: &'p mut Program<'a>) -> Self {
        let (mut facts, definition) = (Facts::default(), DefinitionId::MAIN);
        let parameters = vec![Atom::Function(definition).into()];
        let main =
            facts.instance(Signature { definition, parameters, caught: Rc::default() }, None, true);
        let frame = Frame::new(main, Body::new(graph_of(program, definition)));
        let (objects, shared_objects, builtin_classes, initialised) = Default::default();
        Self {
            program,
            facts,
            frame,
            depth: 0,
            objects,
            shared_objects,
            builtin_classes,
            initialised,
        }
    }
}

impl Inference<'_, '_> {
    pub(super) fn ty(&self, node: NodeId) -> &Type {
        &self.frame.body.nodes[node].ty
    }

    pub(super) fn atom(&self, node: NodeId) -> Option<Atom> {
        self.ty(node).single()
    }

    pub(super) fn constant_text(&self, node: NodeId) -> Option<Symbol> {
        if let Some(Atom::Str(text)) = self.atom(node) { text } else { None }
    }

    pub(super) fn is_in_program(&self) -> bool {
        self.frame.place.is_users()
    }

    /// A node that needs no code, and so is in no region.
    pub(super) fn leaf(&mut self, kind: Kind, ty: Type) -> NodeId {
        self.frame.body.nodes.push(Node {
            kind,
            ty,
            args: Default::default(),
            place: self.frame.place,
        })
    }

    pub(super) fn add(&mut self, kind: Kind, ty: impl Into<Type>, args: &[NodeId]) -> Flow {
        let id = self.leaf(kind, ty.into());
        self.frame.body.nodes[id].args.extend_from_slice(args);
        self.frame.region.push(id);
        (!self.ty(id).is_empty()).then_some(id)
    }

    pub(super) fn known(&mut self, atom: Atom) -> NodeId {
        self.leaf(Kind::Known, atom.into())
    }

    pub(super) fn boolean(&mut self, value: bool) -> Flow {
        Some(self.known(Atom::Bool(Some(value))))
    }

    pub(super) fn number(&mut self, value: usize) -> NodeId {
        self.known(Atom::Int(Some(value as i64)))
    }

    pub(super) fn string(&mut self, text: &str) -> NodeId {
        self.known(Atom::Str(Some(symbol(text))))
    }

    pub(super) fn none(&mut self) -> Flow {
        Some(self.known(Atom::None))
    }

    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        result: Atom,
        args: &[NodeId],
    ) -> Flow {
        self.add(Kind::Primitive(primitive), result, args)
    }

    pub(super) fn refuse(&mut self, message: impl Into<String>, way_round: &str) -> Flow {
        self.add(Kind::Refusal(message.into(), way_round.into()), Type::default(), &[])
    }

    pub(super) fn narrowed(&mut self, node: NodeId, ty: Type) -> Flow {
        if ty == *self.ty(node) { Some(node) } else { self.add(Kind::Narrowed, ty, &[node]) }
    }

    fn region(&mut self, work: impl FnOnce(&mut Self) -> Flow) -> Region {
        let outer = std::mem::take(&mut self.frame.region);
        let result = work(self);
        Region { nodes: std::mem::replace(&mut self.frame.region, outer), result }
    }

    fn result_of(&mut self, regions: &[Region]) -> Type {
        regions.iter().filter_map(|it| it.result).fold(Type::default(), |all, it| {
            let ty = self.ty(it).clone();
            self.facts.join(&all, &ty)
        })
    }

    /// Does something for each kind of value that the subject may be.
    pub(super) fn switch(
        &mut self,
        subject: NodeId,
        mut arm: impl FnMut(&mut Self, NodeId, Atom) -> Flow,
    ) -> Flow {
        if let Some(atom) = self.atom(subject) {
            return arm(self, subject, atom);
        }
        let ty = self.ty(subject).clone();
        let regions = ty.atoms().iter().map(|&atom| {
            self.region(|this| {
                let narrowed = this.narrowed(subject, atom.into())?;
                arm(this, narrowed, atom)
            })
        });
        let regions: Vec<_> = regions.collect();
        let ty = self.result_of(&regions);
        self.add(Kind::Switch(regions), ty, &[subject])
    }

    /// `arm` is told whether the test holds.
    pub(super) fn branch(
        &mut self,
        test: NodeId,
        mut arm: impl FnMut(&mut Self, bool) -> Flow,
    ) -> Flow {
        if let Some(Atom::Bool(Some(holds))) = self.atom(test) {
            return arm(self, holds);
        }
        let regions = [true, false].map(|holds| self.region(|this| arm(this, holds)));
        let ty = self.result_of(&regions);
        self.add(Kind::If(Box::new(regions)), ty, &[test])
    }

    /// Whether the subject is of one of the kinds that `accepts` does.
    pub(super) fn among(
        &mut self,
        subject: NodeId,
        mut accepts: impl FnMut(&mut Self, Atom) -> bool,
    ) -> Flow {
        let all = self.ty(subject).clone();
        match all.filter(|it| accepts(self, it)) {
            some if some.is_empty() => self.boolean(false),
            some if some == all => self.boolean(true),
            some => self.add(Kind::Among(some), Atom::BOOL, &[subject]),
        }
    }
}
