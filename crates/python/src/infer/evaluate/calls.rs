//! Calls: from what is called to the instance that runs.

use std::rc::Rc;

use super::nodes::{Flow, Inference};
use crate::flow::{Arrival, DefinitionId, Role};
use crate::infer::facts::Signature;
use crate::infer::tree::{Field, Kind, Location, NodeId};
use crate::infer::types::{Atom, InstanceId, Shape, Type};
use crate::runtime::BUILTINS;
use crate::symbol::symbol;

pub(super) type Argument = (NodeId, Role);

/// A bound method's fields.
const PARTS: [&str; 2] = ["__func__", "__self__"];
/// Only an object that is its own `__call__` needs more.
const MOST_INDIRECTIONS: usize = 16;

pub(super) fn positional(nodes: &[NodeId]) -> Vec<Argument> {
    nodes.iter().map(|&it| (it, Role::Positional)).collect()
}

pub(super) fn with_first(first: NodeId, rest: &[Argument]) -> Vec<Argument> {
    [&[(first, Role::Positional)], rest].concat()
}

impl Inference<'_, '_> {
    pub(super) fn support(&mut self, name: &str, args: &[NodeId]) -> Flow {
        let callee = self.item(symbol(BUILTINS), symbol(name))?;
        self.call(callee, &positional(args))
    }

    pub(super) fn call_function(&mut self, definition: DefinitionId, args: &[Argument]) -> Flow {
        let function = self.known(Atom::Function(definition));
        self.call_definition(definition, function, args)
    }

    pub(super) fn call(&mut self, callee: NodeId, args: &[Argument]) -> Flow {
        if self.frame.indirections > MOST_INDIRECTIONS {
            return self.refuse("an object that calls itself without end is not supported", "");
        }
        self.frame.indirections += 1;
        let result = self.switch(callee, |this, callee, atom| match atom {
            Atom::Function(it) | Atom::Object(Shape::Closure(it), _) => {
                this.call_definition(it, callee, args)
            }
            Atom::Object(Shape::Method(_), object) => {
                let [function, receiver] =
                    PARTS.map(|it| Location::Field(object, Field::Named(symbol(it))));
                let (function, receiver) =
                    (this.load(function, &[callee], true)?, this.load(receiver, &[callee], true)?);
                this.call(function, &with_first(receiver, args))
            }
            Atom::Class(class) => this.construct(class, callee, args),
            Atom::Missing(..) => this.usable(callee),
            _ if this.has(atom, symbol("__call__")) => {
                this.special(callee, symbol("__call__"), args)
            }
            _ => {
                let name = this.type_name(atom);
                this.raise(&format!("TypeError: '{name}' object is not callable"), &[])
            }
        });
        self.frame.indirections -= 1;
        result
    }

    pub(super) fn bound(&mut self, function: NodeId, receiver: NodeId) -> Flow {
        let definition = match self.atom(function) {
            Some(Atom::Function(it) | Atom::Object(Shape::Closure(it), _)) => Some(it),
            _ => None,
        };
        self.new_object(
            Shape::Method(definition),
            PARTS.map(|it| Field::Named(symbol(it))).into(),
            &[function, receiver],
        )
    }

    fn call_definition(
        &mut self,
        definition: DefinitionId,
        function: NodeId,
        args: &[Argument],
    ) -> Flow {
        if let Some(at) =
            args.iter().position(|it| it.1 == Role::Spread && self.atom(it.0).is_none())
        {
            return self.switch(args[at].0, |this, tuple, _| {
                let mut args = args.to_vec();
                args[at].0 = tuple;
                this.call_definition(definition, function, &args)
            });
        }
        let mut nodes = self.bind(definition, function, args)?;
        nodes.insert(0, function);
        self.arrive(definition, nodes, 0)
    }

    /// Brings the arguments from `first` on into the forms that their parameters ask for.
    fn arrive(&mut self, definition: DefinitionId, mut nodes: Vec<NodeId>, first: usize) -> Flow {
        let (parameters, owner) = (
            self.program.definitions[definition].parameters.clone(),
            self.program.definitions[definition].owner,
        );
        for (at, parameter) in parameters.iter().enumerate().skip(first) {
            let (node, owner) = (nodes[at + 1], owner.filter(|_| at == 0));
            let atom = self.atom(node);
            if atom.is_none()
                && (owner.is_some() || matches!(parameter.arrival, Arrival::One | Arrival::Static))
            {
                return self.switch(node, |this, node, _| {
                    let mut nodes = nodes.clone();
                    nodes[at + 1] = node;
                    this.arrive(definition, nodes, at)
                });
            } else if let Some((owner, atom)) =
                owner.zip(atom).filter(|&(owner, atom)| !self.is_instance(atom, owner))
            {
                let (name, found) = (self.program.classes[owner].name, self.type_name(atom));
                return self.raise(&format!("TypeError: a method of '{name}' objects doesn't apply to a '{found}' object"), &[]);
            }
            nodes[at + 1] = match (parameter.arrival, atom) {
                (Arrival::Int, Some(Atom::Int(_))) | (Arrival::Str, Some(Atom::Str(_))) => node,
                (Arrival::Float, Some(atom))
                    if self.class_of(atom) == self.builtin_class("float") =>
                {
                    node
                }
                (Arrival::Int, _) => self.support("_integer", &[node])?,
                (Arrival::Str, _) => self.support("_text", &[node])?,
                (Arrival::Float, _) => self.support("_real", &[node])?,
                (Arrival::Bool, _) => self.truth(node)?,
                _ => node,
            };
        }
        self.invoke(definition, &nodes)
    }

    fn invoke(&mut self, definition: DefinitionId, nodes: &[NodeId]) -> Flow {
        let callee = &self.program.definitions[definition];
        let is_users = callee.place.is_users();
        let arrivals =
            [Arrival::AsItIs].into_iter().chain(callee.parameters.iter().map(|it| it.arrival));
        let parameters = nodes.iter().zip(arrivals).map(|(&node, arrival)| {
            self.ty(node).map(|atom| match atom {
                _ if arrival == Arrival::Static => atom,
                Atom::Bool(_) if !is_users => atom,
                _ => atom.general(),
            })
        });
        let signature = Signature {
            definition,
            parameters: parameters.collect(),
            caught: self.frame.caught.clone(),
        };
        let id = self.facts.instance(signature, Some(self.frame.instance), is_users);
        self.refresh(id);
        // Waiting would cost the main program a pass over all its code for each thing that it learns.
        if self.depth == 1 && self.frame.instance == InstanceId::MAIN {
            self.settle();
        }
        let instance = &mut self.facts.instances[id];
        instance.callers.insert(self.frame.instance);
        let (result, raises) = (instance.result.clone(), instance.raises.clone());
        self.propagate(&raises);
        self.add(Kind::Call(id), result, nodes)
    }

    /// An instance of a function of one argument, which is called by no node and raises nothing.
    pub(super) fn detached_instance(
        &mut self,
        definition: DefinitionId,
        argument: Atom,
    ) -> InstanceId {
        let parameters = [Atom::Function(definition), argument].map(Type::from).into();
        self.facts.instance(
            Signature { definition, parameters, caught: Rc::default() },
            None,
            false,
        )
    }
}
