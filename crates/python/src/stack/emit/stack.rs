//! The model of the stack, and bringing values to its top.

use rustc_hash::FxHashMap;

use crate::graph::{BlockId, Value};
use crate::ir::{FunctionId, Module};
use crate::options::Goal;
use crate::output::Place;
use crate::stack::code::{Code, Instruction, Label, Listing};
use crate::stack::memory::{Memory, variable};
use crate::stack::plan::Plan;
use crate::stack::slots::Slots;
use crate::table::Table;

/// What a function needs to know of the rest of the program.
pub(in crate::stack) struct Surroundings<'a> {
    pub(in crate::stack) module: &'a Module,
    pub(in crate::stack) memory: &'a Memory,
    pub(in crate::stack) names: &'a FxHashMap<FunctionId, String>,
    pub(in crate::stack) goal: Goal,
}

/// The words of this call, from the bottom. One with no value is an operand, or is dead.
pub(super) type Stack = Vec<Option<Value>>;

pub(in crate::stack) struct Emitter<'a> {
    pub(super) around: &'a Surroundings<'a>,
    pub(super) listing: &'a mut Listing,
    pub(super) plan: &'a Plan,
    pub(super) slots: &'a Slots,
    first_slot: usize,
    pub(super) block: BlockId,
    pub(super) stack: Stack,
    /// How many more times this block uses each value.
    pub(super) uses_left: Table<Value, u32>,
    pub(super) code: Code,
    /// What rarely runs, and goes after the function.
    pub(super) aside: Code,
    pub(super) place: Place,
    labels: usize,
}

impl<'a> Emitter<'a> {
    pub(in crate::stack) fn new(
        around: &'a Surroundings<'a>,
        listing: &'a mut Listing,
        plan: &'a Plan,
        slots: &'a Slots,
        first_slot: usize,
    ) -> Self {
        let (stack, code, aside, place) = Default::default();
        let (block, uses_left, labels) =
            (BlockId::ENTRY, plan.body.per_value(0), plan.body.blocks.len());
        Self {
            around,
            listing,
            plan,
            slots,
            first_slot,
            block,
            stack,
            uses_left,
            code,
            aside,
            place,
            labels,
        }
    }
}

impl Emitter<'_> {
    /// Writes instructions that take so many operands from the top, and leave so many words.
    pub(super) fn write(&mut self, text: impl Into<String>, taken: usize, left: usize) {
        self.code.push((Instruction::Text(text.into()), self.place));
        self.stack.truncate(self.stack.len() - taken);
        self.stack.extend(std::iter::repeat_n(None, left));
    }

    pub(super) fn number(&mut self, number: impl std::fmt::Display) {
        self.write(format!("push {number}"), 0, 1);
    }

    pub(super) fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    pub(super) fn mark(&mut self, label: Label) {
        self.code.push((Instruction::Mark(label), self.place));
    }

    pub(super) fn jump(&mut self, mnemonic: &'static str, to: Label) {
        self.code.push((Instruction::Jump(mnemonic, to), self.place));
        self.stack.truncate(self.stack.len() - usize::from(mnemonic != "jmp"));
    }

    /// Writes code for a path that is seldom taken. The model of the stack stays as it is.
    pub(super) fn seldom(&mut self, label: Label, work: impl FnOnce(&mut Self)) {
        let (stack, usual) = (self.stack.clone(), std::mem::take(&mut self.code));
        self.mark(label);
        work(self);
        self.aside.append(&mut self.code);
        (self.stack, self.code) = (stack, usual);
    }

    pub(super) fn slot_address(&self, slot: usize) -> i64 {
        variable(self.first_slot + slot)
    }

    pub(super) fn is_dead(&self, value: Value) -> bool {
        self.uses_left[value] == 0 && !self.plan.is_live_out(self.block, value)
    }

    /// Whether a word of the stack is this value, and will be dead after one more use.
    fn is_last_use(&self, word: Option<Value>, value: Value) -> bool {
        word == Some(value)
            && self.uses_left[value] == 1
            && !self.plan.is_live_out(self.block, value)
    }

    /// Whether working out a value starts by using up the top of the stack.
    pub(super) fn starts_with_top(&self, value: Value) -> bool {
        match self.plan.deferred[value].as_ref().map(|it| &it.args[..]) {
            Some(&[a, b]) => self.starts_with_top(a) || self.starts_with_top(b),
            Some(args) => args.first().is_some_and(|&it| self.starts_with_top(it)),
            None => self.stack.last().is_some_and(|&it| self.is_last_use(it, value)),
        }
    }

    /// Uses up the words on top, if they are these values in order.
    fn take(&mut self, values: &[Value]) -> bool {
        let Some(start) = self.stack.len().checked_sub(values.len()) else { return false };
        let fits = self.stack[start..]
            .iter()
            .zip(values)
            .all(|(&word, &value)| self.is_last_use(word, value));
        if fits {
            self.stack[start..].fill(None);
            values.iter().for_each(|&it| self.uses_left[it] = 0);
        }
        fits
    }

    pub(super) fn push(&mut self, value: Value) {
        if let Some(inst) = &self.plan.deferred[value] {
            // A constant has no place of its own, since one serves the whole function.
            let outer = self.place;
            self.place = if inst.op.is_constant() { outer } else { inst.place };
            self.operation(inst);
            self.place = outer;
        } else if !self.take(&[value]) {
            self.uses_left[value] -= 1;
            self.copy(value);
        }
    }

    /// Reads a value that is in a slot or on the stack, and does not count it as a use.
    pub(super) fn copy(&mut self, value: Value) {
        if let Some(inst) = &self.plan.deferred[value] {
            self.operation(inst);
            return;
        } else if let Some(slot) = self.slots.slot(value) {
            return self.write(format!("load {}", self.slot_address(slot)), 0, 1);
        }
        match self
            .stack
            .iter()
            .rev()
            .position(|&it| it == Some(value))
            .expect("a live value is on the stack")
        {
            0 => self.write("dup", 0, 1),
            depth => {
                self.listing.deepest_copy = self.listing.deepest_copy.max(depth);
                self.write(format!("copy {depth}"), 0, 1);
            }
        }
    }

    pub(super) fn push_all(&mut self, values: &[Value]) {
        let in_place = (2..=values.len()).rev().find(|&it| self.take(&values[..it])).unwrap_or(0);
        values[in_place..].iter().for_each(|&it| self.push(it));
    }

    /// Two operands, in whichever order leaves less behind on the stack.
    pub(super) fn push_pair(&mut self, a: Value, b: Value, is_commutative: bool) {
        if self.take(&[a, b]) {
            return;
        } else if !self.take(&[b, a]) {
            if !self.starts_with_top(b) {
                return self.push_all(&[a, b]);
            }
            self.push_all(&[b, a]);
        }
        if !is_commutative {
            self.write("swap", 2, 2);
        }
    }

    /// Leaves so many words at the bottom, and the top one above them if it is kept.
    pub(super) fn cut_to(&mut self, len: usize, keeps_top: bool) {
        let (extra, top) =
            (self.stack.len() - len - usize::from(keeps_top), self.stack.last().copied());
        match (extra, keeps_top) {
            (0, _) => return,
            (_, true) => self.write(format!("slide {extra}"), 0, 0),
            (1, false) => self.write("drop", 0, 0),
            (2, false) => self.write("drop  drop", 0, 0),
            (_, false) => self.write(format!("slide {}  drop", extra - 1), 0, 0),
        }
        self.stack.truncate(len);
        self.stack.extend(top.filter(|_| keeps_top));
    }
}
