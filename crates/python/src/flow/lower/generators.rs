//! A generator is an object, and a function that resumes it: that function starts with a jump to
//! where it left off, and keeps in the object every variable that it needs again.

use std::rc::Rc;

use ruff_python_ast::{CmpOp, Expr};
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::{Context, Lowering};
use super::functions::FIRST_ITERATOR;
use super::lifetimes::separate_lifetimes;
use crate::flow::constant::Constant;
use crate::flow::ids::DefinitionId;
use crate::flow::op::{Op, Slot};
use crate::flow::program::{Definition, Parameter, Program, Source, environment_field};
use crate::graph::{
    Access, BlockId, Exit, Graph, Operation, Value, Variable, promote, remove_unreachable,
};
use crate::scopes::ScopeId;
use crate::symbol::{Symbol, symbol};

/// Counts the `yield` that it stands at, from 1. It is 0 before the start, and -1 while it runs
/// and when it has ended.
const STATE: &str = "_state";
const ITEM: &str = "_item";

impl<'a> Lowering<'a, '_> {
    /// Lowers the function that resumes the generator, and gives the one that makes it.
    pub(super) fn generator_function(
        program: &mut Program<'a>,
        id: DefinitionId,
        scope: ScopeId,
        names: &[Symbol],
    ) -> Graph<Op> {
        let Definition { name, place, .. } = program.definitions[id];
        let graph = Some(Rc::new(Lowering::new(program, scope, place).resumption(id, names)));
        let resumption = Definition::new(
            name,
            place,
            Source::Resumption,
            vec![Parameter::plain(symbol("self"))],
        );
        let resumption = program.definitions.push(Definition { graph, ..resumption });

        let mut this = Lowering::new(program, scope, place);
        let closure = this.graph.new_parameter(BlockId::ENTRY);
        let mut values: Vec<_> =
            names.iter().map(|_| this.graph.new_parameter(BlockId::ENTRY)).collect();
        let mut fields: Vec<_> = names.iter().map(|&it| parameter_field(it)).collect();
        for field in this.program.scopes.environments_of(scope).into_iter().map(environment_field) {
            fields.push(field);
            values.push(this.emit(Op::Load(Slot::Field(field), None), &[closure]));
        }
        fields.push(symbol(STATE));
        values.push(this.int(0));
        let generator = this.emit(Op::Generator(resumption, fields.into()), &values);
        this.leave(Exit::Return(Some(generator)));
        remove_unreachable(&mut this.graph);
        this.graph
    }

    fn resumption(mut self, id: DefinitionId, names: &[Symbol]) -> Graph<Op> {
        self.graph.new_parameter(BlockId::ENTRY);
        let generator = self.graph.new_parameter(BlockId::ENTRY);
        let [start, body] = [(); 2].map(|()| self.new_block());
        self.generator = Some((generator, vec![[BlockId::ENTRY, start]]));
        self.jump(start);
        self.enter(start);
        self.fall_into(body);

        let mut fields = FxHashMap::default();
        for owner in self.program.scopes.environments_of(self.scope) {
            let variable = self.graph.new_variable();
            self.environments.insert(owner, variable);
            fields.insert(variable, environment_field(owner));
        }
        self.open_scope(self.scope);
        let load = |this: &mut Self, name| {
            this.emit(Op::Load(Slot::Field(parameter_field(name)), None), &[generator])
        };
        match self.program.definitions[id].source {
            Source::Generator(tree) => {
                let iterator = self.graph.new_variable();
                fields.insert(iterator, parameter_field(symbol(FIRST_ITERATOR)));
                self.clauses(&tree.generators, Some(iterator), &mut |this| {
                    let item = this.expression(&tree.elt);
                    this.yield_value(item);
                });
            }
            source => {
                let values: Vec<_> = names.iter().map(|&it| load(&mut self, it)).collect();
                self.bind_parameters(id, &values);
                self.run_body(source);
            }
        }
        self.finish_generator();
        self.clear_flags(start);
        let stops = self.generator.take().map(|it| it.1).unwrap_or_default();
        separate_lifetimes(&mut self.graph, &stops, |it| fields.contains_key(&it));
        self.dispatch(generator, &stops);
        remove_unreachable(&mut self.graph);
        keep_in_fields(&mut self.graph, generator, fields);
        promote(&mut self.graph);
        self.graph
    }

    fn dispatch(&mut self, generator: Value, stops: &[[BlockId; 2]]) {
        self.enter(BlockId::ENTRY);
        let state = self.emit(Op::Load(Slot::Field(symbol(STATE)), None), &[generator]);
        self.set_state(generator, -1);
        for (count, &[_, block]) in stops.iter().enumerate().rev() {
            let (count, next) = (self.int(count), self.new_block());
            let is_there = self.emit(Op::Compare(CmpOp::Eq), &[state, count]);
            self.branch(is_there, block, next);
            self.enter(next);
        }
        self.finish_generator();
    }

    fn set_state(&mut self, generator: Value, state: isize) {
        let state = self.int(state);
        self.emit(Op::Store(Slot::Field(symbol(STATE))), &[generator, state]);
    }

    pub(super) fn finish_generator(&mut self) {
        let has_item = self.constant(Constant::Bool(false));
        self.leave(Exit::Return(Some(has_item)));
    }

    /// `yield` or `yield from`, as a statement.
    pub(super) fn yield_statement(&mut self, expression: &'a Expr) {
        // CPython runs these when it discards the generator, and nothing here knows that moment.
        let needs_closing = |it: &Context<'_>| matches!(it, Context::Handler(_, names) if names.iter().any(|it| it.is("BaseException") || it.is("GeneratorExit")));
        if self.contexts.iter().any(needs_closing) {
            self.refuse(
                "`yield` under `finally`, `with` or an `except` that catches everything is not supported",
                "build a list, and return that",
            );
        }
        match expression {
            Expr::YieldFrom(it) => {
                let iterable = self.expression(&it.value);
                let iterator = self.support("_iterator", &[iterable]);
                let iterator = self.keep(iterator);
                self.each_of(iterator, &[], &mut Self::yield_value);
            }
            _ => {
                let item =
                    self.optional(expression.as_yield_expr().and_then(|it| it.value.as_deref()));
                self.yield_value(item);
            }
        }
    }

    fn yield_value(&mut self, item: Value) {
        let next = self.new_block();
        let Some((generator, stops)) = &self.generator else { return };
        let (generator, state) = (*generator, stops.len() as isize);
        self.emit(Op::Store(Slot::Field(symbol(ITEM))), &[generator, item]);
        self.set_state(generator, state);
        let (has_item, assigned) = (self.constant(Constant::Bool(true)), self.assigned.clone());
        self.generator.iter_mut().for_each(|it| it.1.push([self.block, next]));
        self.leave(Exit::Return(Some(has_item)));
        self.enter(next);
        self.assigned = assigned;
    }
}

fn parameter_field(name: Symbol) -> Symbol {
    symbol(&format!("%({name})"))
}

/// Moves to fields the variables that may be read before the same call has set them.
fn keep_in_fields(
    graph: &mut Graph<Op>,
    generator: Value,
    mut fields: FxHashMap<Variable, Symbol>,
) {
    let predecessors = graph.predecessors();
    let (mut setters, mut pending) = (FxHashSet::default(), Vec::new());
    for (id, block) in graph.blocks.iter() {
        for access in block.insts.iter().filter_map(|it| it.op.access()) {
            match access {
                Access::Get(it) if !setters.contains(&(it, id)) => pending.push((it, id)),
                Access::Get(_) => {}
                Access::Set(it) => drop(setters.insert((it, id))),
            }
        }
    }
    let mut live = FxHashSet::default();
    while let Some((variable, block)) = pending.pop() {
        if block == BlockId::ENTRY {
            fields.entry(variable).or_insert_with(|| symbol(&format!("%{variable:?}")));
        } else if live.insert((variable, block)) {
            let earlier = predecessors[block].iter().map(|&it| (variable, it));
            pending.extend(earlier.filter(|it| !setters.contains(it)));
        }
    }
    for inst in graph.insts_mut() {
        inst.op = match inst.op {
            Op::Get(it) if let Some(&field) = fields.get(&it) => Op::Load(Slot::Field(field), None),
            Op::Set(it) if let Some(&field) = fields.get(&it) => Op::Store(Slot::Field(field)),
            _ => continue,
        };
        inst.args.insert(0, generator);
    }
}
