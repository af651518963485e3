//! Branches, checks and faults. Whitespace can jump only on zero and on a negative number.

use dashu_int::IBig;

use super::stack::Emitter;
use crate::graph::Value;
use crate::ir::{Fault, Inst, Op};
use crate::options::Goal;
use crate::stack::code::{Instruction, Label};

impl Emitter<'_> {
    pub(super) fn constant(&self, value: Value) -> Option<&IBig> {
        if let Op::Const(number) = &self.plan.deferred[value].as_ref()?.op {
            Some(number)
        } else {
            None
        }
    }

    /// Leaves a word to jump on. Gives the jump, and the truth of the test that it is taken for,
    /// which is `wanted` where that costs nothing.
    fn prepare(&mut self, test: Value, wanted: bool) -> (&'static str, bool) {
        match self.plan.deferred[test].as_ref().filter(|it| it.op.is_comparison()) {
            Some(comparison) => self.compare(comparison, wanted),
            None => {
                self.push(test);
                ("jz", false)
            }
        }
    }

    pub(super) fn compare(&mut self, comparison: &Inst, wanted: bool) -> (&'static str, bool) {
        let (a, b) = (comparison.args[0], comparison.args[1]);
        let is_less = comparison.op == Op::Less;
        match (self.constant(a).cloned(), self.constant(b).cloned()) {
            (_, Some(right)) if right.is_zero() => self.push(a),
            // `a < b` is false exactly if `b < a + 1`.
            (Some(left), None) if is_less && (!wanted || left == IBig::NEG_ONE) => {
                self.push(b);
                self.add(-left - 1);
                return ("jn", false);
            }
            (None, Some(right)) if is_less && !wanted && !self.starts_with_top(a) => {
                self.number(right - 1);
                self.push(a);
                self.write("sub", 2, 1);
                return ("jn", false);
            }
            _ => {
                self.push_pair(a, b, !is_less);
                self.write("sub", 2, 1);
            }
        }
        (if is_less { "jn" } else { "jz" }, true)
    }

    pub(super) fn branch(&mut self, test: Value, [yes, no]: [Label; 2], is_yes_next: bool) {
        let (mnemonic, holds) = self.prepare(test, !is_yes_next);
        self.jump(mnemonic, if holds { yes } else { no });
        self.jump("jmp", if holds { no } else { yes });
    }

    pub(super) fn check(&mut self, wanted: bool, fault: &Fault, args: &[Value]) {
        let (mnemonic, holds) = self.prepare(args[0], !wanted);
        if holds == wanted {
            let (passed, stack) = (self.new_label(), self.stack[..self.stack.len() - 1].to_vec());
            self.jump(mnemonic, passed);
            self.fault(fault, &args[1..]);
            self.stack = stack;
            self.mark(passed);
        } else if self.around.goal == Goal::Size {
            let name = self.fault_routine(fault);
            self.write(format!("{mnemonic} {name}"), 1, 0);
        } else {
            let failed = self.new_label();
            self.jump(mnemonic, failed);
            self.seldom(failed, |this| this.fault(fault, &args[1..]));
        }
    }

    /// A negative index is the rare case.
    pub(super) fn index(&mut self, fault: &Fault, index: Value, size: Value) {
        if self.around.goal == Goal::Size {
            self.listing.has_index_routine = true;
            self.fault_routine(fault);
            self.push_pair(index, size, false);
            return self.write("call `index of a sequence`", 2, 1);
        }
        let [negative, failed, passed] = [(); 3].map(|()| self.new_label());
        self.push(index);
        self.write("dup", 0, 1);
        self.jump("jn", negative);
        self.seldom(negative, |this| {
            this.copy(size);
            this.write("add  dup", 2, 2);
            this.jump("jn", failed);
            this.jump("jmp", passed);
        });
        self.write("dup", 0, 1);
        self.push(size);
        self.write("sub", 2, 1);
        self.jump("jn", passed);
        self.mark(failed);
        self.fault(fault, &[]);
        self.mark(passed);
    }

    fn fault_routine(&mut self, fault: &Fault) -> String {
        // A name in assembly may have only 1024 bytes.
        const LONGEST_MESSAGE: usize = 960;
        let mut message = fault.message.replace('`', "'").replace(char::is_control, " ");
        if message.len() > LONGEST_MESSAGE {
            message.replace_range(message.floor_char_boundary(LONGEST_MESSAGE).., "...");
        }
        let name = format!("`call {message}`");
        self.listing.faults.insert(message);
        name
    }

    /// The calls that inlining took away are made here, so that the traceback has them.
    pub(super) fn fault(&mut self, fault: &Fault, shown: &[Value]) {
        let (name, place) = (self.fault_routine(fault), self.place);
        self.push_all(shown);
        for (function, call) in fault.callers.iter().rev() {
            let entry = self.listing.unique(&function.text());
            self.code.extend([
                (Instruction::Text(format!("call {entry}")), *call),
                (Instruction::Entry(entry), place),
            ]);
        }
        self.write(
            format!("{} {name}", if self.around.goal == Goal::Size { "jmp" } else { "call" }),
            shown.len(),
            0,
        );
    }
}
