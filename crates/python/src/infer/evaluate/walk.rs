//! The work list, and the walk over one instance's blocks.

use std::rc::Rc;

use smallvec::SmallVec;

use super::attributes::Purpose;
use super::calls::Argument;
use super::nodes::{Flow, Frame, Inference};
use crate::flow::{Member, Op, Role, graph_of};
use crate::graph::{BlockId, Edge, Exit, Inst};
use crate::infer::facts::Signature;
use crate::infer::tree::{Body, Field, Kind, NodeId, TypedBlock};
use crate::infer::types::{Atom, InstanceId, Shape, Type};
use crate::runtime::BUILTINS;
use crate::symbol::{Symbol, symbol};

/// A callee is analysed at once, inside its caller's analysis, down to this depth.
const DEEPEST_ANALYSIS: usize = 64;
/// A program of 10,000 lines has about a tenth of this.
const MOST_INSTANCES: usize = 1_000_000;

/// What one pass over the blocks has found.
struct Pass {
    /// For each block that is reached, where its exceptions go.
    reached: crate::table::Table<BlockId, Option<Option<Edge>>>,
    is_loop_head: crate::table::Table<BlockId, bool>,
    block: BlockId,
    must_repeat: bool,
}

impl Inference<'_, '_> {
    pub(super) fn add_helper(&mut self, name: &'static str, arity: usize) {
        let Some(Member::Function(definition)) = self.program.item(symbol(BUILTINS), symbol(name))
        else {
            panic!("the run-time support lacks `{name}`");
        };
        let parameters =
            [Atom::Function(definition)].into_iter().chain(vec![Atom::INT; arity]).map(Type::from);
        let signature =
            Signature { definition, parameters: parameters.collect(), caught: Rc::default() };
        let id = self.facts.instance(signature, None, false);
        self.facts.helpers.insert(name, id);
    }

    pub(super) fn has_too_many_instances(&self) -> bool {
        self.facts.instances.len() > MOST_INSTANCES
    }

    pub(super) fn settle(&mut self) {
        let mut waiting = Vec::new();
        while let Some(id) = self.facts.stale.pop().filter(|_| !self.has_too_many_instances()) {
            match self.facts.instances[id].is_active {
                true => waiting.push(id),
                false => self.refresh(id),
            }
        }
        self.facts.stale.extend(waiting);
    }

    /// Analyses an instance if what is known of it is out of date, and that can be done now.
    pub(super) fn refresh(&mut self, id: InstanceId) {
        let instance = &mut self.facts.instances[id];
        if !instance.is_stale || instance.is_active || self.depth > DEEPEST_ANALYSIS {
            return;
        }
        (instance.is_stale, instance.is_active) = (false, true);
        let graph = graph_of(self.program, instance.signature.definition);
        let outer = std::mem::replace(&mut self.frame, Frame::new(id, Body::new(graph.clone())));
        self.depth += 1;
        while self.pass() {
            self.frame.body = Body::new(graph.clone());
        }
        self.depth -= 1;
        let instance = &mut self.facts.instances[id];
        (instance.body, instance.is_active) =
            (Some(std::mem::replace(&mut self.frame, outer).body), false);
    }

    /// Returns whether a loop has brought something new back to its head.
    fn pass(&mut self) -> bool {
        let graph = self.frame.body.graph.clone();
        let mut pass = Pass {
            reached: graph.per_block(None),
            is_loop_head: graph.per_block(false),
            block: BlockId::ENTRY,
            must_repeat: false,
        };
        for (id, block) in graph.blocks.iter() {
            block.exit.edges().iter().for_each(|it| pass.is_loop_head[it.to] |= it.to <= id);
        }
        pass.reached[BlockId::ENTRY] = Some(None);
        for (id, block) in graph.blocks.iter() {
            let instance = &self.facts.instances[self.frame.instance];
            // In a generator, only a later block may lead to this one.
            let was_reached = instance.reached_from_below.contains(&id);
            let Some(handler) = pass.reached[id].clone().or(was_reached.then_some(None)) else {
                continue;
            };
            (pass.block, self.frame.caught) = (id, instance.signature.caught.clone());
            for (at, parameter) in block.parameters.iter().enumerate() {
                let instance = &self.facts.instances[self.frame.instance];
                let ty = if id == BlockId::ENTRY {
                    instance.signature.parameters.get(at)
                } else {
                    instance.merged.get(parameter)
                };
                self.frame.body.values[*parameter] =
                    ty.cloned().map(|ty| self.leaf(Kind::Parameter, ty));
            }
            let reaches_exit = block.insts.iter().all(|inst| self.step(inst, id));
            let nodes = std::mem::take(&mut self.frame.region);
            self.pass_on_exceptions(handler.as_ref(), &mut pass);
            self.frame.body.blocks[id] = Some(TypedBlock { nodes, reaches_exit, handler });
            if reaches_exit {
                self.leave(&block.exit, &mut pass);
            }
        }
        pass.must_repeat
    }

    fn pass_on_exceptions(&mut self, handler: Option<&Edge>, pass: &mut Pass) {
        let (raised, id) = (std::mem::take(&mut self.frame.raised), self.frame.instance);
        match handler {
            _ if raised.is_empty() => {}
            None => self.publish(&raised, |it| &mut it.raises),
            Some(edge) => {
                let mut all =
                    self.facts.instances[id].exceptions.remove(&edge.to).unwrap_or_default();
                pass.must_repeat |= self.facts.grow(&mut all, &raised) && edge.to <= pass.block;
                self.facts.instances[id].exceptions.insert(edge.to, all);
                self.follow(edge, None, pass);
            }
        }
    }

    /// Adds to what callers see of this instance.
    fn publish(&mut self, more: &Type, part: fn(&mut crate::infer::facts::Instance) -> &mut Type) {
        let id = self.frame.instance;
        let mut all = part(&mut self.facts.instances[id]).clone();
        if self.facts.grow(&mut all, more) {
            *part(&mut self.facts.instances[id]) = all;
            std::mem::take(&mut self.facts.instances[id].callers)
                .into_iter()
                .for_each(|it| self.facts.make_stale(it));
        }
    }

    fn leave(&mut self, exit: &Exit, pass: &mut Pass) {
        let operand =
            exit.operand().and_then(|it| self.frame.body.values[it]).map(|it| self.ty(it).clone());
        match (exit, operand) {
            (Exit::Jump(edge), _) => self.follow(edge, None, pass),
            (Exit::Guard([body, handler]), _) => self.follow(body, Some(handler.clone()), pass),
            (Exit::Branch(_, edges), Some(test)) => {
                for (edge, holds) in edges.iter().zip([true, false]) {
                    if test.known() != Some(Atom::Bool(Some(!holds))) {
                        self.follow(edge, None, pass);
                    }
                }
            }
            (Exit::Return(_), Some(result)) => self.publish(&result, |it| &mut it.result),
            _ => {}
        }
    }

    fn follow(&mut self, edge: &Edge, handler: Option<Edge>, pass: &mut Pass) {
        let (graph, id, goes_back) =
            (self.frame.body.graph.clone(), self.frame.instance, edge.to <= pass.block);
        if edge.to < pass.block && self.frame.body.blocks[edge.to].is_none() {
            pass.must_repeat |= self.facts.instances[id].reached_from_below.insert(edge.to);
        }
        pass.reached[edge.to] = Some(handler);
        for (&parameter, &value) in graph.blocks[edge.to].parameters.iter().zip(&edge.args) {
            let Some(node) = self.frame.body.values[value] else { continue };
            // A constant at a loop's head would hide its exit for a pass, and so each later loop.
            let ty = if pass.is_loop_head[edge.to] {
                self.ty(node).general()
            } else {
                self.ty(node).clone()
            };
            let mut all = self.facts.instances[id].merged.remove(&parameter).unwrap_or_default();
            pass.must_repeat |= self.facts.grow(&mut all, &ty) && goes_back;
            self.facts.instances[id].merged.insert(parameter, all);
        }
    }

    /// Returns whether control goes on.
    fn step(&mut self, inst: &Inst<Op>, block: BlockId) -> bool {
        (self.frame.site, self.frame.place) = (inst.value, inst.place);
        let operands = inst.args.iter().map(|&it| self.frame.body.values[it]);
        let result = match (&inst.op, operands.clone().collect::<Option<SmallVec<[NodeId; 4]>>>()) {
            (Op::Undefined, _) => return true,
            (Op::Checked(unbound), _) => {
                let operands: SmallVec<[Flow; 2]> = operands.collect();
                operands[0].and_then(|flag| self.checked(flag, *unbound, |_| operands[1]))
            }
            (op, Some(args)) => self.operation(op, &args, block),
            (_, None) => None,
        };
        self.frame.body.values[inst.value] = result;
        result.is_some()
    }

    fn operation(&mut self, op: &Op, args: &[NodeId], block: BlockId) -> Flow {
        let with_roles = |roles: &[Role]| -> Vec<Argument> {
            args[1..].iter().copied().zip(roles.iter().copied()).collect()
        };
        let named = |names: &[Symbol]| names.iter().map(|&it| Field::Named(it)).collect();
        match op {
            Op::Constant(it) => self.constant(it),
            Op::Usable => self.usable(args[0]),
            Op::Import(module) => self.import(*module),
            Op::Load(slot, check) => self.load_variable(*slot, *check, args),
            Op::Store(slot) => self.store(self.location(*slot, args), args),
            Op::Unset(slot) => self.unset(self.location(*slot, args), args),
            Op::IsSet(slot) => self.is_set(self.location(*slot, args), args),
            Op::Note(scope, name) => self.add(Kind::Note(*scope, *name), Atom::None, args),
            Op::Environment(scope) => self.new_object(Shape::Environment(*scope), Vec::new(), &[]),
            Op::Closure(definition, _) if args.is_empty() => {
                Some(self.known(Atom::Function(*definition)))
            }
            Op::Closure(definition, names) => {
                self.new_object(Shape::Closure(*definition), named(names), args)
            }
            Op::Generator(resumption, names) => {
                self.new_object(Shape::Generator(*resumption), named(names), args)
            }
            Op::Class(class) => self.define_class(*class, args.first().copied()),
            Op::Tuple => self.tuple(args, None),
            Op::Buffer => self.new_items(Shape::Buffer, args),
            Op::Attribute(name, origin) => self.attribute(args[0], *name, *origin, Purpose::Get),
            Op::SetAttribute(name, origin) => self.set_attribute(args[0], *name, *origin, args[1]),
            Op::DeleteAttribute(name) => self.delete_attribute(args[0], *name),
            Op::Call(roles) => self.call(args[0], &with_roles(roles)),
            Op::Method(name, origin, roles) => {
                self.attribute(args[0], *name, *origin, Purpose::Call(&with_roles(roles)))
            }
            Op::Special(name, otherwise) => self.special_or(*name, *otherwise, args),
            Op::Intrinsic(intrinsic) => {
                // Code that stops with no node to say why would be taken for unreachable.
                let before = self.frame.region.len();
                let result = self.intrinsic(*intrinsic, args);
                match result.is_none() && self.frame.region.len() == before {
                    true => self.refuse("this use of a built-in is not supported", ""),
                    false => result,
                }
            }
            Op::Binary(operator) => self.binary(*operator, args, false),
            Op::InPlace(operator) => self.binary(*operator, args, true),
            Op::Compare(operator) => self.compare(*operator, args[0], args[1]),
            Op::Test(test) => self.test(*test, args),
            Op::Narrow(test, holds) => self.narrow(*test, *holds, args),
            Op::Guarded(names) => {
                let all = self.frame.caught.iter().chain(names.iter()).copied();
                self.frame.caught =
                    std::collections::BTreeSet::from_iter(all).into_iter().collect();
                self.none()
            }
            Op::Caught => {
                let ty = self.facts.instances[self.frame.instance].exceptions.get(&block).cloned();
                self.add(Kind::Caught, ty.unwrap_or_default(), &[])
            }
            Op::Refuse(message, way_round) => self.refuse(message.to_string(), &way_round.text()),
            Op::Warn(message) => self.add(Kind::Warning(*message), Atom::None, &[]),
            Op::Get(_) | Op::Set(_) | Op::Undefined | Op::Checked(_) => {
                unreachable!("{op:?} is dealt with earlier")
            }
        }
    }
}
