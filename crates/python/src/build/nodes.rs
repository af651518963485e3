//! The operations for each node of a typed tree.

use std::rc::Rc;

use super::function::Builder;
use super::layout::Variable;
use crate::graph::{Args, BlockId, Edge, Exit, Value};
use crate::infer::{InstanceId, Kind, Node, NodeId, Primitive, Region, Type};
use crate::ir::{Fault, Op};
use crate::options::Goal;

impl<'a> Builder<'a, '_> {
    pub(super) fn node(&mut self, id: NodeId) {
        let node = &self.tree.nodes[id];
        self.place = node.place;
        self.words[id] = self.value_of(node);
    }

    fn value_of(&mut self, node: &'a Node) -> Option<Value> {
        let Node { kind, ty, args, place } = node;
        let cause = if place.is_users() { *place } else { self.cause };
        let value = match kind {
            Kind::Known | Kind::Parameter => unreachable!("a leaf is in no region"),
            Kind::Narrowed | Kind::Cast | Kind::Checked if !ty.needs_word() => return None,
            // Nothing is ever stored there, so a check should have come first. If not, it must show.
            Kind::Load { .. } | Kind::Item if ty.is_empty() => {
                self.fault(&["SystemError: a value was read that was never set".into()], &[], &[])
            }
            Kind::Number(number) => self.number(number.clone()),
            Kind::Narrowed => self.converted(args[0], ty),
            Kind::Cast => self.word(args[0]),
            Kind::Checked => {
                let operands = [self.word(args[0]), self.word(args[1])];
                self.emit(Op::Assume, &operands)
            }
            Kind::Identical => {
                let words = [args[0], args[1]].map(|it| {
                    let word = self.word(it);
                    self.ty(it).single().map_or(word, |atom| self.tagged(word, atom))
                });
                self.emit(Op::Equal, &words)
            }
            Kind::Among(some) => self.among(args[0], some),
            Kind::Switch(regions) => {
                let atoms = self.ty(args[0]).atoms().iter();
                let targets: Vec<_> = atoms.map(|&it| (it, self.body.new_block())).collect();
                let word = self.word(args[0]);
                self.dispatch(word, &targets, self.block);
                return self.regions(targets.iter().map(|it| it.1).zip(regions), ty);
            }
            Kind::If(regions) => {
                let (test, starts) = (self.word(args[0]), [(); 2].map(|()| self.body.new_block()));
                self.leave(Exit::Branch(test, starts.map(Edge::from)), self.block);
                return self.regions(starts.into_iter().zip(regions.iter()), ty);
            }
            Kind::Primitive(primitive) => self.primitive(*primitive, args),
            Kind::Call(callee) => self.call(*callee, args, cause),
            Kind::WithStack(callee) => {
                let (callee, start) = (self.all.function(*callee, cause), self.word(args[0]));
                self.emit(Op::WithStack(callee), &[start])
            }
            Kind::Fault(texts, are_quoted) => self.fault(texts, are_quoted, args),
            Kind::Unwind => {
                let (global, exception, nowhere) =
                    (self.global(Variable::Exception), self.word(args[0]), self.body.new_block());
                self.emit(Op::StoreGlobal(global), &[exception]);
                self.unwind(nowhere);
                return None;
            }
            Kind::Caught => {
                let (global, none) = (self.global(Variable::Exception), self.number(0));
                let exception = self.emit(Op::LoadGlobal(global), &[]);
                self.emit(Op::StoreGlobal(global), &[none]);
                self.emit(Op::Assume, &[exception])
            }
            Kind::Note(scope, name) => {
                let [value, description] = self.note_globals(*scope, *name);
                let number = args
                    .first()
                    .map_or(0, |&it| self.all.description_number(self.tree.nodes[it].ty.clone()));
                let (word, number) = (args.first().map(|&it| self.word(it)), self.number(number));
                let word = word.unwrap_or(number);
                self.emit(Op::StoreGlobal(description), &[number]);
                self.emit(Op::StoreGlobal(value), &[word])
            }
            Kind::Refusal(message, way_round) => {
                self.all.reports.refuse(cause, message, way_round);
                return None;
            }
            Kind::Warning(message) => {
                self.all.reports.warn(cause, &message.text());
                return None;
            }
            Kind::Fact(fact, name) => {
                self.all.reports.note(cause, *fact, *name);
                return None;
            }
            _ => return self.memory(node),
        };
        Some(value)
    }

    /// Builds each region from its block, and joins their results.
    fn regions(
        &mut self,
        regions: impl Iterator<Item = (BlockId, &'a Region)>,
        ty: &Type,
    ) -> Option<Value> {
        let end = self.body.new_block();
        for (start, region) in regions {
            self.block = start;
            region.nodes.iter().for_each(|&it| self.node(it));
            if let Some(result) = region.result {
                let args =
                    ty.needs_word().then(|| self.converted(result, ty)).into_iter().collect();
                self.leave(Exit::Jump(Edge { to: end, args }), end);
            }
        }
        self.block = end;
        ty.needs_word().then(|| self.body.new_parameter(end))
    }

    fn among(&mut self, subject: NodeId, some: &Type) -> Value {
        let ([no, yes, end], word) = ([(); 3].map(|()| self.body.new_block()), self.word(subject));
        let atoms = self.ty(subject).atoms().iter();
        let targets: Vec<_> =
            atoms.map(|it| (*it, if some.atoms().contains(it) { yes } else { no })).collect();
        self.dispatch(word, &targets, no);
        for (answer, next) in [(0, yes), (1, end)] {
            let args = Args::from_slice(&[self.number(answer)]);
            self.leave(Exit::Jump(Edge { to: end, args }), next);
        }
        self.body.new_parameter(end)
    }

    fn call(&mut self, id: InstanceId, args: &[NodeId], cause: crate::output::Place) -> Value {
        let instance = &self.all.facts.instances[id];
        let typed = args.iter().zip(&instance.signature.parameters).filter(|it| it.1.needs_word());
        let words: Args = typed.map(|(&node, ty)| self.converted(node, ty)).collect();
        let callee = self.all.function(id, cause);
        let known = self.all.program.definitions[instance.signature.definition].known;
        let result = self.emit(known.map_or(Op::Call(callee), |it| Op::Known(it, callee)), &words);
        if !instance.raises.is_empty() {
            self.check_for_exception();
        }
        result
    }

    fn fault(&mut self, texts: &[String], are_quoted: &[bool], values: &[NodeId]) -> Value {
        if self.all.program.options.goal == Goal::Size {
            return self.emit(Op::Fault(fault("")), &[]);
        }
        let mut message = texts[0].clone();
        for ((&value, &is_quoted), text) in values.iter().zip(are_quoted).zip(&texts[1..]) {
            let description = self.all.describe(self.ty(value), values.len());
            message += &format!(
                "\u{2039}{} {description}\u{203a}{text}",
                if is_quoted { "repr" } else { "str" }
            );
        }
        let words: Args = values.iter().map(|&it| self.word(it)).collect();
        self.emit(Op::Fault(fault(&message)), &words)
    }

    fn primitive(&mut self, primitive: Primitive, args: &[NodeId]) -> Value {
        let op = match primitive {
            Primitive::Add => Op::Add,
            Primitive::Sub => Op::Sub,
            Primitive::Mul => Op::Mul,
            Primitive::FloorDiv => Op::Div,
            Primitive::FloorMod => Op::Mod,
            Primitive::Quotient => Op::Quotient,
            Primitive::Remainder => Op::Remainder,
            Primitive::Less => Op::Less,
            Primitive::Equal => Op::Equal,
            Primitive::Natural => Op::Natural,
            Primitive::Index(_) if self.all.program.options.goal == Goal::Size => {
                Op::Index(fault(""))
            }
            Primitive::Index(message) => Op::Index(fault(&message.text())),
            Primitive::Library(name) => Op::Library(name),
            Primitive::Getc => Op::Getc,
            Primitive::Putc => Op::Putc,
            Primitive::Putn => Op::Putn,
            Primitive::PutText(text) => Op::PutText(text),
            Primitive::Halt => Op::Halt,
            Primitive::Peek => Op::Peek,
            Primitive::Poke => Op::Poke,
            Primitive::Address(name) => Op::Boundary(name),
        };
        let words: Args = args.iter().map(|&it| self.integer(it)).collect();
        self.emit(op, &words)
    }

    /// The plain word of what is an int or a bool, whichever it is.
    pub(super) fn integer(&mut self, node: NodeId) -> Value {
        let (word, ty) = (self.word(node), self.ty(node));
        if ty.single().is_some() {
            return word;
        }
        let (end, targets) = (
            self.body.new_block(),
            ty.atoms().iter().map(|&it| (it, self.body.new_block())).collect::<Vec<_>>(),
        );
        self.dispatch(word, &targets, end);
        for (atom, start) in targets {
            self.block = start;
            if !atom.is_integer() {
                self.emit(Op::Fault(fault("TypeError: an integer is needed here")), &[]);
                continue;
            }
            let args = Args::from_slice(&[self.convert(word, ty, &atom.into())]);
            self.leave(Exit::Jump(Edge { to: end, args }), end);
        }
        self.block = end;
        self.body.new_parameter(end)
    }
}

fn fault(message: &str) -> Rc<Fault> {
    Rc::new(Fault { message: message.into(), callers: Vec::new() })
}
