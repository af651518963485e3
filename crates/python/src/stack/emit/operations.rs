//! The instructions for each operation.

use dashu_int::IBig;

use super::stack::Emitter;
use crate::graph::Value;
use crate::ir::{HEADER_OFFSET, Inst, KIND_UNIT, Op, WINDOW};
use crate::options::Goal;
use crate::stack::memory::SCRATCH;

/// Lies at the bottom of the stack, so that the collector can find it. It has no pattern, so only a
/// program that is written to find it does.
pub(in crate::stack) const BOTTOM: i64 = -2_305_843_009_213_687_171;

impl Emitter<'_> {
    /// Returns whether it leaves a word.
    pub(super) fn operation(&mut self, inst: &Inst) -> bool {
        let (args, memory) = (&inst.args[..], self.around.memory);
        match &inst.op {
            Op::Const(number) => self.number(number),
            Op::Address(data, offset) => self.number(memory.address(*data, *offset)),
            Op::Boundary(name) => self.number(memory.boundary(*name)),
            Op::Add if let Some(number) = self.constant(args[1]).cloned() => {
                self.push(args[0]);
                self.add(number);
            }
            Op::Add => self.binary("add", inst),
            Op::Sub => self.binary("sub", inst),
            Op::Mul => self.binary("mul", inst),
            Op::Quotient => self.binary("div", inst),
            Op::Remainder => self.binary("mod", inst),
            Op::Div => self.floored("div", args),
            Op::Mod => self.floored("mod", args),
            Op::Less | Op::Equal => self.truth_value(inst),
            Op::Tag | Op::Untag => {
                let negative = self.new_label();
                self.simply(args, "dup", 2);
                self.jump("jn", negative);
                self.add(if inst.op == Op::Tag { WINDOW } else { -WINDOW }.into());
                self.mark(negative);
            }
            Op::KindOf => {
                self.simply(args, format!("sub {}  load  div {KIND_UNIT}", -HEADER_OFFSET), 1)
            }
            Op::Load { cell, .. } => {
                self.address(args, cell.offset);
                self.write("load", 1, 1);
            }
            Op::LoadGlobal(global) => self.write(format!("load {}", memory.global(*global)), 0, 1),
            Op::Peek => self.simply(args, "load", 1),
            Op::Getc => self.write(format!("getc {SCRATCH}  load {SCRATCH}"), 0, 1),
            Op::Library(name) => self.simply(args, format!("call {name}"), 1),
            Op::Index(fault) => self.index(fault, args[0], args[1]),
            Op::Call(callee) => {
                let has_result = self.around.module.functions[*callee].has_result;
                self.simply(args, format!("call {}", self.around.names[callee]), has_result.into());
                return has_result;
            }
            op => {
                self.effect(op, args);
                return false;
            }
        }
        true
    }

    fn effect(&mut self, op: &Op, args: &[Value]) {
        match op {
            Op::Store { cell, .. } => self.store(args[args.len() - 1], |this| {
                this.address(&args[..args.len() - 1], cell.offset)
            }),
            Op::StoreGlobal(global) => {
                self.store(args[0], |this| this.number(this.around.memory.global(*global)))
            }
            Op::Poke => self.store(args[1], |this| this.push(args[0])),
            Op::Putc => self.simply(args, "putc", 0),
            Op::Putn => self.simply(args, "putn", 0),
            Op::PutText(text) => text
                .text()
                .chars()
                .for_each(|it| self.write(format!("putc {}", u32::from(it)), 0, 0)),
            Op::Halt => self.write("halt", 0, 0),
            Op::Check(wanted, fault) => self.check(*wanted, fault, args),
            Op::Fault(fault) => self.fault(fault, args),
            Op::WithStack(callee) => self.with_stack(&self.around.names[callee], args),
            _ => unreachable!("the passes leave no {op:?}"),
        }
    }

    fn simply(&mut self, args: &[Value], text: impl Into<String>, left: usize) {
        self.push_all(args);
        self.write(text, args.len(), left);
    }

    fn binary(&mut self, mnemonic: &str, inst: &Inst) {
        self.push_pair(inst.args[0], inst.args[1], inst.op.is_commutative());
        self.write(mnemonic, 2, 1);
    }

    pub(super) fn add(&mut self, number: IBig) {
        match number.cmp(&IBig::ZERO) {
            std::cmp::Ordering::Less => self.write(format!("sub {}", -number), 1, 1),
            std::cmp::Ordering::Equal => {}
            std::cmp::Ordering::Greater => self.write(format!("add {number}"), 1, 1),
        }
    }

    fn address(&mut self, parts: &[Value], offset: i32) {
        let deferred = &self.plan.deferred;
        let fixed = match deferred[parts[0]] {
            Some(Inst { op: Op::Address(data, base), .. }) => {
                Some(self.around.memory.address(data, base))
            }
            _ => None,
        };
        let mut offset = IBig::from(fixed.unwrap_or(0) + i64::from(offset));
        let Some(mut index) = parts.get(1).copied().or(fixed.is_none().then_some(parts[0])) else {
            return self.number(offset);
        };
        if let Some(Inst { op: Op::Add, args, .. }) = &deferred[index]
            && let Some(added) = self.constant(args[1])
        {
            (index, offset) = (args[0], offset + added);
        }
        if parts.len() == 2 && fixed.is_none() {
            self.push_pair(parts[0], index, true);
            self.write("add", 2, 1);
        } else {
            self.push(index);
        }
        self.add(offset);
    }

    fn store(&mut self, value: Value, address: impl FnOnce(&mut Self)) {
        if self.starts_with_top(value)
            && (self.plan.deferred[value].is_none() || self.around.goal == Goal::Size)
        {
            self.push(value);
            address(self);
            return self.write("swap  store", 2, 0);
        }
        address(self);
        self.push(value);
        self.write("store", 2, 0);
    }

    /// Interpreters differ on dividing a negative number, so that is left to the library.
    fn floored(&mut self, mnemonic: &str, args: &[Value]) {
        let routine = format!("call floor_{mnemonic}");
        if self.around.goal == Goal::Size {
            return self.simply(args, routine, 1);
        }
        let [negative, done] = [(); 2].map(|()| self.new_label());
        let divisor =
            self.constant(args[1]).filter(|it| **it > IBig::ZERO).map(|it| format!("push {it}  "));
        if divisor.is_some() {
            self.push(args[0]);
        } else {
            self.push_pair(args[0], args[1], false);
            self.write("copy 1", 0, 1);
            self.jump("jn", negative);
        }
        let (taken, divisor) = (2 - divisor.iter().len(), divisor.unwrap_or_default());
        self.write("dup", 0, 1);
        self.jump("jn", negative);
        self.seldom(negative, |this| {
            this.write(format!("{divisor}{routine}"), taken, 1);
            this.jump("jmp", done);
        });
        self.write(format!("{divisor}{mnemonic}"), taken, 1);
        self.mark(done);
    }

    fn truth_value(&mut self, comparison: &Inst) {
        let ([taken, done], (mnemonic, holds)) =
            ([(); 2].map(|()| self.new_label()), self.compare(comparison, true));
        self.jump(mnemonic, taken);
        self.write(format!("push {}", u8::from(!holds)), 0, 0);
        self.jump("jmp", done);
        self.mark(taken);
        self.number(u8::from(holds));
        self.mark(done);
    }

    /// The stack can be read only from its top, so it is moved to the heap and back. A word is
    /// compared with the bottom only if it is negative, so that the difference fits 64 bits.
    fn with_stack(&mut self, callee: &str, start: &[Value]) {
        let [moving, next, negative, moved, restoring, done] = [(); 6].map(|()| self.new_label());
        self.simply(start, format!("dup  store {SCRATCH}"), 1);
        self.jump("jmp", next);
        self.mark(negative);
        self.write(format!("copy 1  add {}", -BOTTOM), 0, 1);
        self.jump("jz", moved);
        self.mark(moving);
        self.write("dup  copy 2  store  add 1  slide 1", 1, 1);
        self.mark(next);
        self.write("copy 1", 0, 1);
        self.jump("jn", negative);
        self.jump("jmp", moving);
        self.mark(moved);
        self.write(format!("dup  call {callee}"), 1, 1);
        self.mark(restoring);
        self.write(format!("dup  load {SCRATCH}  sub"), 0, 1);
        self.jump("jz", done);
        self.write("sub 1  dup  load  swap", 1, 1);
        self.jump("jmp", restoring);
        self.mark(done);
        self.write("drop", 1, 0);
    }
}
