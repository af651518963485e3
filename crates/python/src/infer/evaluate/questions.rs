//! Tests of truth, identity and class, and what each answer says of the subject's type.

use super::nodes::{Flow, Inference};
use crate::flow::{ClassId, Test};
use crate::infer::tree::{Field, Kind, Location, NodeId};
use crate::infer::types::{Atom, Shape, Type};
use crate::symbol::{Symbol, symbol};

/// Tuples of classes nest no deeper in any real program, and may without end in a type.
const DEEPEST_CLASS_TUPLE: usize = 4;

impl Inference<'_, '_> {
    pub(super) fn test(&mut self, test: Test, args: &[NodeId]) -> Flow {
        let subject = args[0];
        match test {
            Test::Truth => self.truth(subject),
            Test::Identity => self.identity(subject, args[1]),
            Test::Kind(kinds) => self.among(subject, |this, atom| this.is_of_kind(atom, kinds)),
            Test::Instance => self.switch(args[1], |this, _, classes| match this.classes_in(&classes.into(), 0) {
                Some(classes) => this.among(subject, |this, atom| classes.iter().any(|&it| this.is_instance(atom, it))),
                None => this.refuse("only a class, or a tuple of classes that is written out, is supported here", ""),
            }),
        }
    }

    pub(super) fn narrow(&mut self, test: Test, holds: bool, args: &[NodeId]) -> Flow {
        let (ty, other) = (
            self.ty(args[0]).clone(),
            args.get(1).map(|&it| self.ty(it).clone()).unwrap_or_default(),
        );
        let narrow = match test {
            Test::Truth => {
                let possible = ty.filter(|it| self.known_truth(it) != Some(!holds));
                possible.map(|it| if it == Atom::BOOL { Atom::Bool(Some(holds)) } else { it })
            }
            Test::Identity if holds => {
                ty.filter(|it| other.atoms().iter().any(|other| other.kind() == it.kind()))
            }
            Test::Identity => ty.filter(|it| other.known() != Some(it)),
            Test::Kind(kinds) => ty.filter(|it| self.is_of_kind(it, kinds) == holds),
            Test::Instance => match self.classes_in(&other, 0) {
                Some(classes) => {
                    ty.filter(|atom| classes.iter().any(|&it| self.is_instance(atom, it)) == holds)
                }
                None => ty,
            },
        };
        self.narrowed(args[0], narrow)
    }

    fn known_truth(&mut self, atom: Atom) -> Option<bool> {
        match atom {
            Atom::None => Some(false),
            Atom::Int(_) | Atom::Bool(_) => atom.integer().map(|it| it != 0),
            Atom::Str(text) => text.map(|it| !it.is("")),
            Atom::Object(Shape::Tuple(len, None), _) => Some(len > 0),
            _ => (!self.has(atom, symbol("__bool__")) && !self.has(atom, symbol("__len__")))
                .then_some(true),
        }
    }

    pub(super) fn truth(&mut self, value: NodeId) -> Flow {
        if self.ty(value).clone().atoms().iter().all(|&it| self.known_truth(it).is_some()) {
            return self.among(value, |this, atom| this.known_truth(atom) == Some(true));
        }
        self.switch(value, |this, value, atom| match (atom, this.known_truth(atom)) {
            (_, Some(known)) => this.boolean(known),
            (Atom::Bool(_), _) => Some(value),
            (Atom::Int(_), _) => this.negation(value).and_then(|it| this.negation(it)),
            _ => this.support("_truth", &[value]),
        })
    }

    fn identity(&mut self, a: NodeId, b: NodeId) -> Flow {
        let (left, right) = (self.ty(a).clone(), self.ty(b).clone());
        let common = left.filter(|it| right.atoms().iter().any(|other| other.kind() == it.kind()));
        for &atom in common.atoms() {
            // Whether two of these are one object is up to the implementation.
            let is_unspecified = match atom {
                Atom::Int(_)
                | Atom::Str(_)
                | Atom::Object(Shape::Tuple(..) | Shape::Row | Shape::Method(_), _) => true,
                Atom::Function(it) => !self.program.definitions[it].is_made_once,
                _ => ["float", "bytes"]
                    .map(|it| self.builtin_class(it))
                    .contains(&self.class_of(atom)),
            };
            if is_unspecified && self.is_in_program() {
                let message = format!(
                    "`is` between two values of type `{}` is not supported",
                    self.type_name(atom)
                );
                return self.refuse(message, "compare them with `==`");
            }
        }
        match (left.known(), right.known()) {
            _ if common.is_empty() => self.boolean(false),
            (Some(a), Some(b)) => self.boolean(a == b),
            _ => self.add(Kind::Identical, Atom::BOOL, &[a, b]),
        }
    }

    fn classes_in(&mut self, ty: &Type, depth: usize) -> Option<Vec<ClassId>> {
        match ty.single()? {
            Atom::Class(class) => Some(vec![class]),
            Atom::Object(Shape::Tuple(len, _), object) if depth < DEEPEST_CLASS_TUPLE => {
                let parts = (0..len).map(|at| {
                    let part = self
                        .facts
                        .read(Location::Field(object, Field::Position(at)), self.frame.instance);
                    self.classes_in(&part, depth + 1)
                });
                parts.collect::<Option<Vec<_>>>().map(|it| it.concat())
            }
            _ => None,
        }
    }

    fn is_of_kind(&mut self, atom: Atom, kinds: Symbol) -> bool {
        let class = self.class_of(atom);
        kinds.text().split(' ').any(|kind| match kind {
            "None" => atom == Atom::None,
            "fixed" => matches!(atom, Atom::Object(Shape::Tuple(..), _)),
            "function" => matches!(
                atom,
                Atom::Function(_) | Atom::Object(Shape::Closure(_) | Shape::Method(_), _)
            ),
            "class" => matches!(atom, Atom::Class(_)),
            "module" => matches!(atom, Atom::Module(_)),
            "users" => self.is_users(class),
            _ => self
                .program
                .lineage(class)
                .any(|it| !self.is_users(it) && self.program.classes[it].name.is(kind)),
        })
    }
}
