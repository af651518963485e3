//! Branches, switches, calls and returns. Each returns the node to emit next, if control runs on.

use vv_isa::Opcode;

use super::known::bounds_of;
use super::{Edge, Emitter};
use crate::native::asm::{Condition, Label, Operation, Register, SCRATCH, Source};
use crate::native::convention::TOP;
use crate::native::ledger::{Departure, Operand, Ticket};
use crate::native::plan::{Arrival, Branch, Instruction, PlaceId, depth_after};
use crate::native::table::Table;
use crate::native::workspace::Field;
use crate::state::Hint;
use crate::state::word::{self, Word};

impl<'e> Emitter<'e> {
    /// The whole of a node that ends in `jz` or `jn`.
    pub(super) fn branch(&mut self, index: usize, branch: Branch) -> Option<usize> {
        let is_jz = branch.opcode == Opcode::Jz;
        let is_difference = match self.before_branch(index, branch) {
            Ok(rest) => !rest.is_empty(),
            Err(place) => return self.go_to(place, Some(index)),
        };
        let (a, b) = match self.tested(is_difference) {
            Ok(operands) => operands,
            Err((a, b)) => {
                let is_taken = if is_jz { a == b } else { a < b };
                return self
                    .go_to(if is_taken { branch.taken } else { branch.not_taken }, Some(index));
            }
        };
        self.asm.compare(a, b);
        let holds = match b {
            _ if is_jz => Condition::Equal,
            // The difference wraps, unless the word is known to be far from the ends.
            Source::Constant(b)
                if !self.is_whitespace()
                    && bounds_of(Word::checked_sub, self.known(a).bounds(), (b, b)).is_none() =>
            {
                Condition::Negative
            }
            _ => Condition::Less,
        };
        let mut ways = [(branch.not_taken, !holds), (branch.taken, holds)];
        if branch.is_mostly_taken {
            ways.reverse();
        }
        let [(likely, if_likely), (other, if_other)] = ways;
        let emitted =
            self.region.place(likely).node.filter(|&it| self.keeps_anchor(Some(index), it));
        if let Some(merge) = emitted.and_then(|it| self.merges[it].clone()) {
            self.conform(&merge.window);
            self.asm.jump_if(if_likely, merge.checked);
            return self.go_to(other, Some(index));
        }
        let facts = self.held.facts[a.index()];
        let learn = |it: &mut Self, outcome: Condition| {
            it.held.facts[a.index()] = match (outcome, b) {
                (Condition::Less, Source::Constant(bound)) => {
                    facts.narrowed((Word::MIN, bound.saturating_sub(1)))
                }
                (Condition::NotLess, Source::Constant(bound)) => facts.narrowed((bound, Word::MAX)),
                _ => facts,
            }
        };
        learn(self, if_other);
        let label = self.defer(other, index);
        self.asm.jump_if(if_other, label);
        learn(self, if_likely);
        self.go_to(likely, Some(index))
    }

    /// Emits the node's body up to what its branch tests, and gives the rest: a `sub`, or nothing.
    /// If a shortcut has gone past the branch, it gives the place that this has reached.
    fn before_branch(
        &mut self,
        index: usize,
        branch: Branch,
    ) -> Result<&'e [Instruction], PlaceId> {
        let (body, is_jz) =
            (self.region.body(&self.region.nodes[index]), branch.opcode == Opcode::Jz);
        let last = &body[body.len().saturating_sub(1)..];
        let rest = match last {
            // A difference that is only tested cannot overflow; but in VVhitespace its sign may wrap.
            [Instruction { opcode: Opcode::Sub, hints, .. }]
                if (is_jz || self.is_whitespace()) && !hints.has(Hint::Big) =>
            {
                self.body(body, 1, false);
                last
            }
            [Instruction { opcode: Opcode::Load, hints, .. }]
                if is_jz && !hints.has(Hint::Far) && self.allows_shortcut(index) =>
            {
                self.body(body, 1, false);
                if let Some(transfer) = self.plan_transfer(index, branch) {
                    self.make_transfer(transfer);
                    return Err(branch.taken);
                }
                self.body(last, 0, true);
                &[]
            }
            _ => {
                self.body(body, 0, true);
                &[]
            }
        };
        let Some(choice) = self.plan_choice(index, branch, rest) else { return Ok(rest) };
        let join = choice.join;
        self.make_choice(choice);
        Err(join)
    }

    /// Takes the two words that a branch compares; or their values, if those are known.
    fn tested(&mut self, is_difference: bool) -> Result<(Register, Source), (Word, Word)> {
        let below = usize::from(is_difference);
        let (a, b) = (
            self.operand(below),
            if is_difference { self.operand(0) } else { Operand::Constant(0) },
        );
        if is_difference {
            self.require_small(a, b, None);
        }
        let operands = match (a, b) {
            (Operand::Constant(a), Operand::Constant(b)) => Err((a, b)),
            (Operand::Sum(a, addend), Operand::Constant(b))
                if let Some(b) = b.checked_sub(addend.into()) =>
            {
                Ok((a, b.into()))
            }
            _ => Ok((self.register(below), if is_difference { self.source(0) } else { 0.into() })),
        };
        self.held.discard(below + 1);
        operands
    }

    /// The whole of a node that starts a switch. A value that it does not know leaves, so that
    /// the interpreter can learn it.
    pub(super) fn switch(
        &mut self,
        index: usize,
        cases: &[Option<(usize, u32)>],
        arms: &[PlaceId],
        otherwise: Option<Branch>,
    ) -> Option<usize> {
        let (table, top) = (self.tables[&index], self.register(0));
        let miss = self.exit(Departure::Guard);
        let beyond = if otherwise.is_some() { self.asm.code.label() } else { miss };
        self.check_row(table, top, beyond, miss);
        self.asm.jump_through(table.targets.address().indexed(top, self.row_shift()));
        let mut labels: Vec<Label> = arms.iter().rev().map(|&arm| self.defer(arm, index)).collect();
        labels.reverse();
        for (value, case) in cases.iter().enumerate() {
            self.links
                .targets
                .push((table.targets.after(value), case.map_or(miss, |it| labels[it.0])));
            self.links.steps.extend(case.map(|it| (table.steps.after(value), it.1)));
        }
        self.beyond_table(index, beyond, otherwise)
    }

    /// The same through a shared table, whose rows lead to other pieces or out of native code.
    pub(super) fn dispatch(&mut self, index: usize, otherwise: Option<Branch>) -> Option<usize> {
        let (table, top) = (self.tables[&index], self.register(0));
        let exit = self.exit(Departure::Guard);
        let beyond = if otherwise.is_some() { self.asm.code.label() } else { exit };
        self.check_row(table, top, beyond, exit);
        let held = self.held.clone();
        self.standardise();
        let ticket = self.site(Departure::Case(table.steps));
        self.asm.set(SCRATCH, ticket.encode());
        self.asm.jump_through(table.targets.address().indexed(TOP, self.row_shift()));
        self.held = held;
        self.beyond_table(index, beyond, otherwise)
    }

    /// Goes to `beyond` if the table has no row for the value, and counts the steps that it skips.
    fn check_row(&mut self, table: Table, value: Register, beyond: Label, out_of_steps: Label) {
        self.asm.compare(value, table.len as Word * self.one());
        self.asm.jump_if(Condition::NotBelow, beyond);
        if let Some(fuel) = self.convention.fuel() {
            self.asm.set(SCRATCH, table.steps.address().indexed(value, self.row_shift()));
            self.asm.compare(fuel, SCRATCH);
            self.asm.jump_if(Condition::Less, out_of_steps);
            self.asm.operate(Operation::Sub, fuel, fuel, SCRATCH);
        }
    }

    fn beyond_table(
        &mut self,
        index: usize,
        beyond: Label,
        otherwise: Option<Branch>,
    ) -> Option<usize> {
        let branch = otherwise?;
        self.asm.code.bind(beyond);
        self.branch(index, branch)
    }

    fn row_shift(&self) -> u8 {
        (size_of::<Word>().ilog2() - word::shift(self.convention.dialect)) as u8
    }

    pub(super) fn call(&mut self, index: usize, callee: PlaceId, back: PlaceId) -> Option<usize> {
        let (callee, place) = (self.region.place(callee), self.region.place(back));
        // This keeps native frames within their stack, and calls within their limit.
        self.asm.compare_native_stack(Field::NativeStackLimit.address());
        self.guard_against(Condition::NotAbove, Departure::Guard);
        self.standardise();
        if callee.block == self.region.root {
            self.asm.call(self.root);
        } else {
            self.asm.set(SCRATCH, Ticket::Entry(callee.pc).encode());
            self.asm.call_through(Field::Entry(callee.block).address());
            self.links.needed.push(callee.block);
        }
        let chain = self.region.frames[place.frame].iter().copied().chain([place.pc]);
        self.links.returns.push((self.asm.code.label_here(), self.ledger.add_calls(chain)));
        self.assume_standard();
        let Arrival { anchor, depth, .. } = self.arrivals[index];
        let after = depth_after(&self.region.nodes[index], depth).filter(|&after| {
            place.node.is_some_and(|it| {
                (self.arrivals[it].anchor, self.arrivals[it].depth) == (anchor, after)
            })
        });
        if let Some(depth) = after {
            self.find_anchor(depth);
        }
        self.go_to(back, after.map(|_| index))
    }

    pub(super) fn return_to_caller(&mut self) {
        self.standardise();
        self.asm.set(SCRATCH, Ticket::Return(self.at.pc).encode());
        if self.convention.recurses_deeply { self.asm.ret_by_jump() } else { self.asm.ret() }
    }

    /// The label of a way from the node `from` to `place`, which will be emitted later.
    fn defer(&mut self, place: PlaceId, from: usize) -> Label {
        let label = self.asm.code.label();
        self.pending.push(Edge { label, place, from, held: self.held.clone() });
        label
    }
}
