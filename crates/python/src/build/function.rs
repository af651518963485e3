//! One function's blocks and edges, and the way out of it for an exception.
//!
//! Whitespace cannot unwind its calls. So an exception that a handler will catch is put in a global,
//! and each function returns until the check after a call finds a handler.

use rustc_hash::FxHashMap;

use super::layout::{Part, Variable};
use super::shared::Building;
use crate::flow;
use crate::graph::{Args, BlockId, Edge, Exit, Value, remove_unreachable};
use crate::infer::{self, InstanceId, NodeId, Type};
use crate::ir::{Body, GlobalId, Note, Op, Word};
use crate::output::Place;
use crate::scopes::ScopeId;
use crate::symbol::Symbol;
use crate::table::Table;

pub(super) struct Builder<'a, 'b> {
    pub(super) all: &'b mut Building<'a>,
    pub(super) tree: &'a infer::Body,
    pub(super) body: Body,
    pub(super) block: BlockId,
    pub(super) place: Place,
    /// The line of the program that led to this function.
    pub(super) cause: Place,
    /// Of the nodes that need a word.
    pub(super) words: Table<NodeId, Option<Value>>,
    pub(super) constants: FxHashMap<Value, Word>,
    result: &'a Type,
    /// The IR's block for each of the flow graph's.
    blocks: Table<BlockId, BlockId>,
    handler: Option<&'a Edge>,
    /// The debugger's words for this function's variables, and what its caller had in them.
    noted: Vec<[(GlobalId, Value); 2]>,
}

impl<'a, 'b> Builder<'a, 'b> {
    pub(super) fn function(all: &'b mut Building<'a>, id: InstanceId, cause: Place) -> Body {
        let instance = &all.facts.instances[id];
        let tree = instance.body.as_ref().expect("inference has settled");
        let mut body = Body::default();
        let blocks = tree
            .graph
            .blocks
            .ids()
            .map(|it| {
                if it == BlockId::ENTRY || tree.blocks[it].is_none() {
                    BlockId::ENTRY
                } else {
                    body.new_block()
                }
            })
            .collect();
        let (words, place) = (
            Table::filled(tree.nodes.len(), None),
            all.program.definitions[instance.signature.definition].place,
        );
        let (constants, handler, noted) = Default::default();
        let mut this = Self {
            all,
            tree,
            body,
            block: BlockId::ENTRY,
            place,
            cause,
            words,
            constants,
            result: &instance.result,
            blocks,
            handler,
            noted,
        };
        this.body.blocks[BlockId::ENTRY].place = place;
        for (id, block) in tree.graph.blocks.iter() {
            let Some(typed) = &tree.blocks[id] else { continue };
            (this.block, this.handler) = (this.blocks[id], typed.handler.as_ref());
            for node in block
                .parameters
                .iter()
                .filter_map(|&it| tree.values[it])
                .filter(|&it| tree.nodes[it].ty.needs_word())
            {
                this.words[node] = Some(this.body.new_parameter(this.block));
            }
            if id == BlockId::ENTRY {
                this.save_notes(instance.signature.definition);
            }
            typed.nodes.iter().for_each(|&it| this.node(it));
            if typed.reaches_exit {
                this.place = block.place;
                this.exit(&block.exit);
            }
        }
        remove_unreachable(&mut this.body);
        this.body
    }
}

impl<'a> Builder<'a, '_> {
    pub(super) fn ty(&self, node: NodeId) -> &'a Type {
        &self.tree.nodes[node].ty
    }

    pub(super) fn emit(&mut self, op: Op, args: &[Value]) -> Value {
        self.body.append(self.block, op, args, self.place)
    }

    pub(super) fn constant(&mut self, word: Word) -> Value {
        let value = self.emit(word.clone().into(), &[]);
        self.constants.insert(value, word);
        value
    }

    pub(super) fn number(&mut self, number: impl Into<dashu_int::IBig>) -> Value {
        self.constant(Word::Number(number.into()))
    }

    /// Ends this block, and goes on in another.
    pub(super) fn leave(&mut self, exit: Exit, next: BlockId) {
        let block = &mut self.body.blocks[std::mem::replace(&mut self.block, next)];
        (block.exit, block.place) = (exit, self.place);
    }

    /// Goes to a block if the test holds, and otherwise goes on.
    pub(super) fn jump_if(&mut self, test: Value, to: BlockId) {
        let next = self.body.new_block();
        self.leave(Exit::Branch(test, [to.into(), next.into()]), next);
    }

    fn exit(&mut self, exit: &Exit) {
        let operand = exit.operand().and_then(|it| self.tree.values[it]);
        let exit = match (exit, operand) {
            (Exit::Jump(edge) | Exit::Guard([edge, _]), _) => Exit::Jump(self.edge(edge)),
            (Exit::Branch(_, edges), Some(test)) => match self.ty(test).known() {
                Some(known) => {
                    Exit::Jump(self.edge(&edges[usize::from(known.integer() == Some(0))]))
                }
                None => Exit::Branch(self.word(test), edges.each_ref().map(|it| self.edge(it))),
            },
            (Exit::Return(_), Some(result)) => {
                let value = self.result.needs_word().then(|| self.converted(result, self.result));
                self.returning(value)
            }
            _ => Exit::Stop,
        };
        self.leave(exit, self.block);
    }

    fn edge(&mut self, edge: &Edge) -> Edge {
        let tree = self.tree;
        let pairs = tree.graph.blocks[edge.to].parameters.iter().zip(&edge.args);
        let typed = pairs
            .filter_map(|(&to, &from)| Some((&tree.nodes[tree.values[to]?].ty, tree.values[from])));
        let args = typed.filter(|it| it.0.needs_word()).map(|(ty, from)| match from {
            Some(node) => self.converted(node, ty),
            None => self.number(0),
        });
        Edge { args: args.collect::<Args>(), to: self.blocks[edge.to] }
    }

    fn returning(&mut self, value: Option<Value>) -> Exit {
        for [(value, old_value), (description, old_description)] in self.noted.clone() {
            self.emit(Op::StoreGlobal(description), &[old_description]);
            // By its place, a watchpoint tells this from an assignment.
            self.body.append(self.block, Op::StoreGlobal(value), &[old_value], Place::in_support());
        }
        Exit::Return(value)
    }

    pub(super) fn global(&mut self, variable: Variable) -> GlobalId {
        self.all.layout.global(&mut self.all.module, variable)
    }

    /// Leaves for the handler, with the exception in its global.
    pub(super) fn unwind(&mut self, next: BlockId) {
        let exit = match self.handler {
            Some(edge) => Exit::Jump(self.edge(edge)),
            None => {
                let nothing = self.result.needs_word().then(|| self.number(0));
                self.returning(nothing)
            }
        };
        self.leave(exit, next);
    }

    pub(super) fn check_for_exception(&mut self) {
        let (global, raised) = (self.global(Variable::Exception), self.body.new_block());
        let exception = self.emit(Op::LoadGlobal(global), &[]);
        self.jump_if(exception, raised);
        let next = std::mem::replace(&mut self.block, raised);
        self.unwind(next);
    }

    pub(super) fn note_globals(&mut self, scope: ScopeId, name: Symbol) -> [GlobalId; 2] {
        let known = self.all.module.globals.len();
        let [value, description] =
            [Part::Value, Part::Flag].map(|it| self.global(Variable::Noted(scope, name, it)));
        if self.all.module.globals.len() > known {
            let function = match scope {
                ScopeId::MODULE => "<module>".into(),
                _ => self.all.program.scopes.all[scope].name.clone(),
            };
            self.all.module.notes.push(Note { function, name, value, description });
        }
        [value, description]
    }

    /// Each call has variables of its own, which start with no value.
    fn save_notes(&mut self, definition: flow::DefinitionId) {
        let (definition, tree) = (&self.all.program.definitions[definition], self.tree);
        let own = definition.scope.filter(|&it| it != ScopeId::MODULE);
        let names = tree.graph.insts().filter_map(|it| match it.op {
            flow::Op::Note(scope, name) if Some(scope) == own => Some((scope, name)),
            _ => None,
        });
        for (scope, name) in std::collections::BTreeSet::from_iter(names) {
            let (globals, zero) = (self.note_globals(scope, name), self.number(0));
            let saved = globals.map(|it| (it, self.emit(Op::LoadGlobal(it), &[])));
            self.noted.push(saved);
            self.emit(Op::StoreGlobal(globals[1]), &[zero]);
        }
    }
}
