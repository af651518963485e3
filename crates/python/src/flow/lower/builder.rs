//! The graph that is being written, and where in it the next operation goes.

use std::rc::Rc;

use ruff_python_ast::Stmt;
use ruff_text_size::Ranged;
use rustc_hash::FxHashMap;

use crate::flow::constant::Constant;
use crate::flow::op::{Intrinsic, Op, Origin, Role};
use crate::flow::program::Program;
use crate::graph::{BlockId, Exit, Graph, Value, Variable};
use crate::output::Place;
use crate::runtime::BUILTINS;
use crate::scopes::ScopeId;
use crate::symbol::{Symbol, symbol};
use crate::table::Bits;

/// What surrounds the statement that is being lowered.
#[derive(Clone)]
pub(super) enum Context<'a> {
    Loop {
        next: BlockId,
        end: BlockId,
    },
    /// Where an exception goes, and the names of the classes that are caught there.
    Handler(BlockId, Vec<Symbol>),
    /// What any way out must do first.
    Finally(&'a [Stmt]),
    Manager(Variable),
    /// An `except` clause, with its exception and the name that it binds.
    Handling(Variable, Option<&'a str>),
}

/// A variable of this function.
#[derive(Clone, Copy)]
pub(super) struct Local {
    pub(super) value: Variable,
    pub(super) is_set: Variable,
    /// Its place in [`Lowering::assigned`].
    pub(super) bit: usize,
}

pub(super) struct Lowering<'a, 'p> {
    pub(super) program: &'p mut Program<'a>,
    pub(super) graph: Graph<Op>,
    pub(super) place: Place,
    pub(super) scope: ScopeId,
    pub(super) contexts: Vec<Context<'a>>,
    pub(super) locals: FxHashMap<(ScopeId, Symbol), Local>,
    pub(super) environments: FxHashMap<ScopeId, Variable>,
    /// The variables that are set on every path to here. There are none if no path leads here.
    pub(super) assigned: Option<Bits>,
    /// The first parameter, for `super()`.
    pub(super) receiver: Option<Symbol>,
    /// In a generator: the generator itself, and for each `yield`, where it stops and goes on.
    pub(super) generator: Option<(Value, Vec<[BlockId; 2]>)>,
    pub(super) block: BlockId,
    /// The handler that guards this block, and whether a variable has been set since the guard.
    guard: (Option<BlockId>, bool),
    assigned_at: FxHashMap<BlockId, Bits>,
}

impl<'a, 'p> Lowering<'a, 'p> {
    pub(super) fn new(program: &'p mut Program<'a>, scope: ScopeId, place: Place) -> Self {
        let mut graph = Graph::default();
        graph.blocks[BlockId::ENTRY].place = place;
        Self {
            program,
            graph,
            place,
            scope,
            contexts: Vec::new(),
            locals: FxHashMap::default(),
            environments: FxHashMap::default(),
            assigned: Some(Bits::default()),
            receiver: None,
            generator: None,
            block: BlockId::ENTRY,
            guard: (None, false),
            assigned_at: FxHashMap::default(),
        }
    }
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn is_users(&self) -> bool {
        self.place.is_users()
    }

    pub(super) fn origin(&self) -> Origin {
        if self.is_users() { Origin::Program } else { Origin::Support }
    }

    /// Does something with `node` as the place of its operations.
    pub(super) fn at<T>(&mut self, node: &impl Ranged, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.place.range, node.range());
        let result = work(self);
        self.place.range = outer;
        result
    }

    pub(super) fn emit(&mut self, op: Op, args: &[Value]) -> Value {
        if op.may_raise() {
            self.ensure_guard();
        }
        self.guard.1 |= matches!(op, Op::Set(_));
        self.graph.append(self.block, op, args, self.place)
    }

    /// A handler sees the variables as they were at the guard, so each assignment needs a new one.
    fn ensure_guard(&mut self) {
        let handlers = self.contexts.iter().rev().filter_map(|it| match it {
            Context::Handler(block, names) => Some((*block, names)),
            _ => None,
        });
        let wanted = handlers.clone().next().map(|it| it.0);
        if wanted == self.guard.0 && (wanted.is_none() || !self.guard.1) {
            return;
        }
        let names: Rc<[Symbol]> = handlers.flat_map(|it| it.1.iter().copied()).collect();
        let body = self.new_block();
        self.leave(match wanted {
            Some(handler) => Exit::Guard([body.into(), handler.into()]),
            None => Exit::Jump(body.into()),
        });
        self.enter(body);
        if wanted.is_some() {
            self.graph.append(body, Op::Guarded(names), &[], self.place);
            self.guard = (wanted, false);
        }
    }

    pub(super) fn new_block(&mut self) -> BlockId {
        self.graph.new_block()
    }

    /// Ends this block. What is written next is unreachable, until a block is entered.
    pub(super) fn leave(&mut self, exit: Exit) {
        if let Some(assigned) = self.assigned.take() {
            for edge in exit.edges() {
                let there = self.assigned_at.entry(edge.to).or_insert_with(|| assigned.clone());
                there.intersect(&assigned);
            }
        }
        let block = &mut self.graph.blocks[self.block];
        (block.exit, block.place) = (exit, self.place);
        (self.block, self.guard) = (self.new_block(), (None, false));
    }

    /// Goes on in a block whose forward edges have all been written.
    pub(super) fn enter(&mut self, block: BlockId) {
        (self.block, self.guard) = (block, (None, false));
        self.assigned = self.assigned_at.remove(&block);
    }

    pub(super) fn jump(&mut self, to: BlockId) {
        self.leave(Exit::Jump(to.into()));
    }

    pub(super) fn fall_into(&mut self, block: BlockId) {
        self.jump(block);
        self.enter(block);
    }

    pub(super) fn branch(&mut self, test: Value, yes: BlockId, no: BlockId) {
        self.leave(Exit::Branch(test, [yes.into(), no.into()]));
    }

    /// Goes on only where the test holds.
    pub(super) fn require(&mut self, test: Value, otherwise: BlockId) {
        let next = self.new_block();
        self.branch(test, next, otherwise);
        self.enter(next);
    }

    /// The value of whichever of two blocks runs.
    pub(super) fn either(
        &mut self,
        choose: impl FnOnce(&mut Self, BlockId, BlockId),
        mut arm: impl FnMut(&mut Self, bool) -> Value,
    ) -> Value {
        let ([yes, no, end], result) =
            ([(); 3].map(|()| self.new_block()), self.graph.new_variable());
        choose(self, yes, no);
        for (block, holds) in [(yes, true), (no, false)] {
            self.enter(block);
            let value = arm(self, holds);
            self.set(result, value);
            self.jump(end);
        }
        self.enter(end);
        self.get(result)
    }

    pub(super) fn within<T>(
        &mut self,
        context: Context<'a>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.contexts.push(context);
        let result = work(self);
        self.contexts.pop();
        result
    }

    pub(super) fn get(&mut self, variable: Variable) -> Value {
        self.emit(Op::Get(variable), &[])
    }

    pub(super) fn set(&mut self, variable: Variable, value: Value) {
        self.emit(Op::Set(variable), &[value]);
    }

    /// Only a variable keeps its value across a `yield`.
    pub(super) fn keep(&mut self, value: Value) -> Variable {
        let variable = self.graph.new_variable();
        self.set(variable, value);
        variable
    }

    pub(super) fn constant(&mut self, constant: Constant) -> Value {
        self.emit(Op::Constant(constant), &[])
    }

    pub(super) fn none(&mut self) -> Value {
        self.constant(Constant::None)
    }

    pub(super) fn int(&mut self, number: impl Into<dashu_int::IBig>) -> Value {
        self.constant(Constant::Int(number.into()))
    }

    pub(super) fn text(&mut self, text: &str) -> Value {
        self.constant(Constant::Str(symbol(text)))
    }

    pub(super) fn builtin(&mut self, name: &str) -> Value {
        self.constant(Constant::Item(symbol(BUILTINS), symbol(name)))
    }

    pub(super) fn call_plainly(&mut self, callee: Value, args: &[Value]) -> Value {
        self.emit(Op::Call(vec![Role::Positional; args.len()].into()), &[&[callee], args].concat())
    }

    /// Calls a function or class of the run-time support.
    pub(super) fn support(&mut self, name: &str, args: &[Value]) -> Value {
        let callee = self.builtin(name);
        self.call_plainly(callee, args)
    }

    /// Calls a method that may be private to the run-time support.
    pub(super) fn method(&mut self, receiver: Value, name: &str, args: &[Value]) -> Value {
        let form = vec![Role::Positional; args.len()].into();
        self.emit(Op::Method(symbol(name), Origin::Support, form), &[&[receiver], args].concat())
    }

    pub(super) fn intrinsic(&mut self, intrinsic: Intrinsic, args: &[Value]) -> Value {
        self.emit(Op::Intrinsic(intrinsic), args)
    }

    pub(super) fn refuse(&mut self, message: &str, way_round: &str) -> Value {
        self.emit(Op::Refuse(symbol(message), symbol(way_round)), &[])
    }
}
