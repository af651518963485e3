//! Writes instructions, and keeps track of the stack's depth and of what is assigned on each path.

use std::rc::Rc;

use dashu_int::IBig;
use vv_isa::Opcode;

use super::Lowering;
use super::floats::NO_FLOATS;
use crate::code::{NONE, Op};
use crate::facts::{Definition, Environment, Name, merge};
use crate::output::Place;
use crate::types::{InstanceId, Type};

pub(super) struct Frame<'a> {
    pub(super) instance: InstanceId,
    pub(super) definition: Rc<Definition<'a>>,
    pub(super) ops: Vec<Op>,
    pub(super) places: Vec<Place>,
    pub(super) place: Place,
    pub(super) users_place: Place,
    /// The words above the parameters.
    pub(super) depth: usize,
    /// `None` where control cannot come.
    pub(super) environment: Option<Environment<'a>>,
    /// For each label, what the jumps to it so far have brought.
    labels: Vec<(Option<Environment<'a>>, usize)>,
    /// The variables of the comprehensions that are open.
    pub(super) renames: Vec<Name<'a>>,
    pub(super) loops: Vec<Loop>,
    /// Where a generator goes on after each `yield`.
    pub(super) resumptions: Vec<Label>,
}

#[derive(Clone, Copy)]
pub(super) struct Label(pub(super) usize);

#[derive(Clone, Copy)]
pub(super) struct Loop {
    pub(super) place: Place,
    pub(super) head: Label,
    /// Where it goes when it runs out, and on `break`.
    pub(super) exhausted: Label,
    pub(super) broken: Label,
}

impl<'a> Frame<'a> {
    pub(super) fn new(instance: InstanceId, definition: Rc<Definition<'a>>) -> Self {
        let (ops, places, labels, renames, loops, resumptions) = Default::default();
        let (place, environment) = (definition.place, Some(Environment::default()));
        Self {
            instance,
            definition,
            ops,
            places,
            place,
            users_place: place,
            depth: 0,
            environment,
            labels,
            renames,
            loops,
            resumptions,
        }
    }
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn is_reachable(&self) -> bool {
        self.frame.environment.is_some()
    }

    pub(super) fn emit(&mut self, op: Op, pops: usize, pushes: usize) {
        let frame = &mut self.frame;
        frame.depth = frame.depth.saturating_sub(pops) + pushes;
        if frame.environment.is_some() {
            frame.ops.push(op);
            frame.places.push(frame.place);
        }
    }

    pub(super) fn plain(&mut self, opcodes: &[Opcode]) {
        opcodes.iter().for_each(|&it| self.emit(Op::Plain(it), it.pops(), it.pushes()));
    }

    pub(super) fn push(&mut self, number: impl Into<IBig>) {
        self.emit(Op::Push(number.into()), 0, 1);
    }

    pub(super) fn with(&mut self, number: impl Into<IBig>, opcodes: &[Opcode]) {
        self.push(number);
        self.plain(opcodes);
    }

    pub(super) fn none(&mut self) -> Type<'a> {
        self.push(NONE);
        Type::None
    }

    pub(super) fn truth_value(&mut self, value: bool) -> Type<'a> {
        self.push(value);
        Type::Bool
    }

    /// A value that has no word of its own.
    pub(super) fn placeholder(&mut self, ty: Type<'a>) -> Type<'a> {
        self.push(0);
        ty
    }

    pub(super) fn offset(&mut self, words: usize) {
        if words > 0 {
            self.with(words, &[Opcode::Add]);
        }
    }

    /// Pushes the word that made the depth `position + 1`.
    pub(super) fn copy(&mut self, position: usize) {
        self.emit(Op::Copy(self.frame.depth.saturating_sub(position + 1)), 0, 1);
    }

    /// Leaves the top word at `position`, in place of all from there up.
    pub(super) fn slide_to(&mut self, position: usize) {
        if let Some(count @ 1..) = self.frame.depth.checked_sub(position + 1) {
            self.emit(Op::Slide(count), count, 0);
        }
    }

    pub(super) fn drop_to(&mut self, depth: usize) {
        while self.frame.depth > depth {
            self.discard();
        }
    }

    /// Drops the top word, or else takes back the instructions that pushed it.
    pub(super) fn discard(&mut self) {
        let undone = match &self.frame.ops[..] {
            _ if !self.is_reachable() => 0,
            [.., Op::Slot(..), Op::Plain(Opcode::Load)] => 2,
            [.., last] if last.is_pure_push() => 1,
            _ => 0,
        };
        match undone {
            0 => self.plain(&[Opcode::Drop]),
            _ => self.rewind(self.frame.ops.len() - undone, self.frame.depth.saturating_sub(1)),
        }
    }

    pub(super) fn rewind(&mut self, len: usize, depth: usize) {
        self.frame.ops.truncate(len);
        self.frame.places.truncate(len);
        self.frame.depth = depth;
    }

    /// The top word, if the last instruction pushed it as a number.
    pub(super) fn constant(&self) -> Option<IBig> {
        if let Some(Op::Push(number)) = self.frame.ops.last().filter(|_| self.is_reachable()) {
            Some(number.clone())
        } else {
            None
        }
    }

    pub(super) fn library(&mut self, name: &str, pops: usize, pushes: usize) {
        self.emit(Op::Library(name.into()), pops, pushes);
    }

    /// A fault. The walk goes on after it, since a later pass may find that it need not happen.
    pub(super) fn fault(&mut self, exception: &str) -> Type<'a> {
        self.emit(Op::Raise(exception.replace(['`', '\n'], "'").into()), 0, 0);
        Type::Unknown
    }

    /// Ends an operation that began at `depth` and gives one word, whether or not it got that far.
    pub(super) fn conclude(&mut self, depth: usize, ty: Type<'a>) -> Type<'a> {
        let ty = match ty {
            Type::Refused(message) if &*message == NO_FLOATS => self.refuse_float(),
            Type::Refused(message) => self.refuse_with(
                &*message,
                "give each variable, list and result values of one type, or `None`",
            ),
            other => other,
        };
        if ty == Type::Unknown {
            self.fault("UnboundLocalError: this value was never set");
            self.frame.depth = depth + 1;
        }
        ty
    }

    pub(super) fn label(&mut self) -> Label {
        self.frame.labels.push((None, 0));
        Label(self.frame.labels.len() - 1)
    }

    pub(super) fn jump(&mut self, opcode: Opcode, label: Label) {
        self.emit(Op::Label(opcode, label.0), opcode.pops(), 0);
        let Frame { labels, environment, depth, .. } = &mut self.frame;
        if environment.is_some() {
            labels[label.0] = (merge(labels[label.0].0.take(), environment.clone()), *depth);
        }
        environment.take_if(|_| opcode == Opcode::Jmp);
    }

    /// After all the jumps to it.
    pub(super) fn mark(&mut self, label: Label) {
        let Frame { labels, environment, depth, ops, places, .. } = &mut self.frame;
        let (arriving @ Some(_), arriving_depth) = labels[label.0].clone() else { return };
        (*environment, *depth) = (merge(environment.take(), arriving), arriving_depth);
        // A label that only a jump just before it uses would hide a constant from what follows.
        let is_its_own = |it: &Op| matches!(it, Op::Label(_, used) if *used == label.0);
        if ops.last() == Some(&Op::Label(Opcode::Jmp, label.0))
            && ops.iter().rev().skip(1).all(|it| !is_its_own(it))
        {
            ops.pop();
            places.pop();
        } else {
            self.emit(Op::Label(Opcode::Mark, label.0), 0, 0);
        }
    }

    /// Marks the head of a loop that is known by the present place.
    pub(super) fn open_loop(&mut self) -> Loop {
        let this = Loop {
            place: self.frame.place,
            head: self.label(),
            exhausted: self.label(),
            broken: self.label(),
        };
        let round = self.facts.loops.get(&(self.frame.instance, this.place)).cloned();
        self.frame.environment =
            self.frame.environment.take().and_then(|it| merge(Some(it), round));
        self.emit(Op::Label(Opcode::Mark, this.head.0), 0, 0);
        this
    }

    pub(super) fn repeat(&mut self, this: Loop) {
        self.emit(Op::Label(Opcode::Jmp, this.head.0), 0, 0);
        let key = (self.frame.instance, this.place);
        let old = self.facts.loops.get(&key).cloned();
        if let Some(new) =
            merge(old.clone(), self.frame.environment.take()).filter(|it| old.as_ref() != Some(it))
        {
            self.facts.loops.insert(key, new);
            self.facts.has_changed = true;
        }
    }
}
