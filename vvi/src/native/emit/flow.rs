//! Jumps, branches, switches, calls and returns.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, BlockArg, InstBuilder, JumpTableData};
use rustc_hash::FxHashMap;
use vv_isa::Opcode;

use super::stack::Registers;
use super::value::Known;
use super::{Emitter, TRUSTED, results};
use crate::interp::BlockId;
use crate::native::region::{Branch, Departure, Place, Site};
use crate::native::units::{Depth, Words};
use crate::native::workspace::Field;
use crate::state::Hint;
use crate::word;

/// What a switch does for one value. Cranelift's own table is kept to the distinct places, since
/// it compiles slowly when it is long.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
pub(in crate::native) struct TableRow {
    /// An index into Cranelift's table, whose first arm leaves.
    arm: u32,
    extra_steps: u32,
    /// The offset of the entry of the block that it leads to.
    entry: i32,
}

impl Emitter<'_> {
    /// Ends the current block with the way to `place`. `from` is the node that is being left,
    /// unless the depth has become unknown since.
    pub(super) fn go_to(&mut self, place: Place, from: Option<usize>) {
        let Some(&index) = self.region.node_at.get(&place) else { return self.go_outside(place) };
        let depth = self.depths[index].clone();
        if from.map(|from| (self.depths[from].anchor, self.registers.offset))
            != Some((depth.anchor, depth.offset))
        {
            assert_eq!(depth.anchor, index, "the depth changes unforeseen only at an anchor");
            (self.registers.anchor, self.registers.offset) = (self.stack_pointer(), Depth::ANCHOR);
            self.set_checkpoint(place.frame, place.pc, 0);
            self.check_depth(depth.checked, Departure::Depth);
        }
        let Some(width) = depth.window else {
            let block = self.at.current_block().expect("the cursor is in a block");
            return self.pending.push((index, block, self.registers.clone()));
        };
        let words = self.window(width);
        let arguments: Vec<BlockArg> =
            [self.registers.anchor].into_iter().chain(words).map(Into::into).collect();
        let merge = self.merges[index].unwrap_or_else(|| {
            let (block, [anchor]) = self.block();
            let words: Vec<ir::Value> =
                (0..width).map(|_| self.at.func.dfg.append_block_param(block, I64)).collect();
            let registers = Registers::holding(
                anchor,
                depth.offset,
                words.into_iter().map(|it| self.unknown(it)),
            );
            self.pending.push((index, block, registers));
            *self.merges[index].insert(block)
        });
        self.at.ins().jump(merge, &arguments);
    }

    fn go_outside(&mut self, place: Place) {
        self.set_checkpoint(place.frame, place.pc, 0);
        if !self.region.is_piece || place.frame != 0 {
            return self.leave(Departure::Edge);
        }
        let code = self.field(Field::Entry(place.block));
        let (is_missing, exit) =
            (self.compare(IntCC::Equal, code, 0), self.exit(Departure::Uncompiled));
        self.divert(is_missing, exit);
        self.tail_call(code);
    }

    fn tail_call(&mut self, code: ir::Value) {
        let arguments = self.arguments();
        self.at.ins().return_call_indirect(self.region_signature, code, &arguments);
    }

    fn arguments(&mut self) -> [ir::Value; 3] {
        [self.base, self.stack_pointer(), self.window(1)[0]]
    }

    /// The whole of a node that ends in `jz` or `jn`.
    pub(super) fn branch(&mut self, index: usize, branch: Branch) {
        let is_jz = branch.opcode == Opcode::Jz;
        let body = &self.region.nodes[index].body[..];
        // A difference that is only tested cannot overflow; but in VVhitespace its sign may wrap.
        let (a, b) = match body {
            [rest @ .., sub]
                if sub.opcode == Opcode::Sub
                    && !sub.hints.has(Hint::Big)
                    && (is_jz || self.is_whitespace()) =>
            {
                self.body(index, rest);
                let (b, a) = (self.pop(), self.pop());
                self.require_small(a, b, None)
            }
            _ => {
                self.body(index, body);
                (self.pop(), self.literal(0))
            }
        };
        if let Some((a, b)) = a.constant().zip(b.constant()) {
            let is_taken = if is_jz { a == b } else { a < b };
            return self.go_to(if is_taken { branch.taken } else { branch.not_taken }, Some(index));
        }
        let condition = if is_jz { IntCC::Equal } else { IntCC::SignedLessThan };
        let ((taken, []), (not_taken, [])) = (self.block(), self.block());
        // Cranelift lays out a branch's second block next.
        if branch.is_mostly_taken {
            let holds = self.at.ins().icmp(
                ir::condcodes::CondCode::complement(condition),
                a.value,
                b.value,
            );
            self.at.ins().brif(holds, not_taken, &[], taken, &[]);
        } else {
            let holds = self.at.ins().icmp(condition, a.value, b.value);
            self.at.ins().brif(holds, taken, &[], not_taken, &[]);
        }
        let registers = self.registers.clone();
        for (block, place) in [(taken, branch.taken), (not_taken, branch.not_taken)] {
            self.at.goto_bottom(block);
            self.registers = registers.clone();
            if let (false, Some(bound), false) = (is_jz, b.constant(), a.may_be_big) {
                let (low, high) = if block == taken {
                    (a.low, a.high.min(bound.saturating_sub(1)))
                } else {
                    (a.low.max(bound), a.high)
                };
                self.registers.learn(if low < high {
                    Known::within(a.value, (low, high))
                } else {
                    a
                });
            }
            if !self.region.node_at.contains_key(&place) && !self.region.is_piece {
                self.at.func.layout.set_cold(block);
            }
            self.go_to(place, Some(index));
        }
    }

    /// The whole of a node that starts a switch. A value that it does not know leaves, so that
    /// the interpreter can learn it.
    pub(super) fn switch(
        &mut self,
        index: usize,
        cases: &[Option<(Place, u32)>],
        otherwise: Option<Branch>,
    ) {
        let (rows, places) = self.table(cases);
        let (top, shift) = (self.peek(0).value, word::shift(self.target.dialect));
        let miss = self.exit(Departure::Guard);
        let beyond = if otherwise.is_some() { self.block::<0>().0 } else { miss };
        let is_beyond =
            self.compare(IntCC::UnsignedGreaterThanOrEqual, top, (rows.len() as i64) << shift);
        self.divert(is_beyond, beyond);
        let offset = self.shift(top, i64::from(size_of::<TableRow>().ilog2() - shift));
        let row = self.add_constant(offset, rows.as_ptr().expose_provenance() as i64);
        self.extras.tables.push(rows);

        let arms: Vec<ir::Block> = places.iter().map(|_| self.block::<0>().0).collect();
        let arm = self.at.ins().load(I32, TRUSTED, row, std::mem::offset_of!(TableRow, arm) as i32);
        let calls: Vec<ir::BlockCall> =
            [miss].iter().chain(&arms).map(|&it| self.at.func.dfg.block_call(it, &[])).collect();
        let jump_table = self.at.func.create_jump_table(JumpTableData::new(calls[0], &calls));
        self.at.ins().br_table(arm, jump_table);

        let before = (self.registers.clone(), self.checkpoint.clone());
        for (block, place) in arms.into_iter().zip(places) {
            self.at.goto_bottom(block);
            self.switch_arm(index, row, place);
            (self.registers, self.checkpoint) = before.clone();
        }
        if let Some(branch) = otherwise {
            self.at.goto_bottom(beyond);
            self.branch(index, branch);
        }
    }

    /// The rows for `cases`, and the place of each arm but the first. `None` is other pieces.
    fn table(&self, cases: &[Option<(Place, u32)>]) -> (Box<[TableRow]>, Vec<Option<Place>>) {
        let (mut arms, mut places) = (FxHashMap::default(), Vec::new());
        let mut row = |(place, extra_steps): (Place, u32)| {
            let is_elsewhere = self.region.is_piece
                && place.frame == 0
                && !self.region.node_at.contains_key(&place);
            let arm = *arms.entry((!is_elsewhere).then_some(place)).or_insert_with_key(|&place| {
                places.push(place);
                places.len() as u32
            });
            TableRow { arm, extra_steps, entry: Field::Entry(place.block).offset() }
        };
        (cases.iter().map(|case| case.map(&mut row).unwrap_or_default()).collect(), places)
    }

    fn switch_arm(&mut self, index: usize, row: ir::Value, place: Option<Place>) {
        let Some(place) = place else {
            let offset =
                self.at.ins().sload32(TRUSTED, row, std::mem::offset_of!(TableRow, entry) as i32);
            let entry = self.at.ins().iadd(self.base, offset);
            let code = self.at.ins().load(I64, TRUSTED, entry, 0);
            let is_missing = self.compare(IntCC::Equal, code, 0);
            let exit = self.exit(Departure::Uncompiled);
            self.divert(is_missing, exit);
            self.charge_case(row);
            return self.tail_call(code);
        };
        self.charge_case(row);
        self.go_to(place, Some(index));
    }

    fn charge_case(&mut self, row: ir::Value) {
        if self.target.counts_steps {
            let steps = self.at.ins().uload32(
                TRUSTED,
                row,
                std::mem::offset_of!(TableRow, extra_steps) as i32,
            );
            self.charge(steps);
        }
    }

    pub(super) fn call(&mut self, index: usize, callee: BlockId, back: Place, net: Option<Words>) {
        let call = if callee == self.region.root {
            let arguments = self.arguments();
            self.at.ins().call(self.own, &arguments)
        } else {
            self.set_checkpoint(back.frame, back.pc - 1, 1);
            let code = self.field(Field::Entry(callee));
            let is_missing = self.compare(IntCC::Equal, code, 0);
            self.guard_against(is_missing);
            let arguments = self.arguments();
            self.at.ins().call_indirect(self.region_signature, code, &arguments)
        };
        let [ending, stack_pointer, top] = results(self.at.func, call);
        let net = net.and_then(|net| self.registers.offset.followed_by(net));
        let (anchor, offset) = (self.registers.anchor, net.unwrap_or(Depth::ANCHOR));
        let top = self.unknown(top);
        let (surprise, []) = self.cold_block();
        // No stack pointer is 0, so one comparison also shows that the callee did not leave.
        let expected = self.add_constant(anchor, offset.bytes().into());
        let is_surprise = match net {
            Some(_) => self.at.ins().icmp(IntCC::NotEqual, stack_pointer, expected),
            None => self.compare(IntCC::Equal, ending, 0),
        };
        self.divert(is_surprise, surprise);
        self.registers = if net.is_some() {
            Registers::holding(anchor, offset, [top])
        } else {
            Registers::new(stack_pointer, top)
        };
        self.go_to(back, net.map(|_| index));

        self.at.goto_bottom(surprise);
        if net.is_some() {
            self.registers = Registers::new(stack_pointer, top);
            self.set_checkpoint(back.frame, back.pc, 0);
            let exit = self.exit(Departure::Depth);
            self.divert(ending, exit);
        }
        let calls = [&self.region.frames[back.frame][..], &[back.pc]].concat();
        self.unwind(Site {
            root: self.region.root,
            calls,
            pc: back.pc,
            refund: 0,
            departure: Departure::Guard,
        });
    }

    pub(super) fn return_from(&mut self, pc: u32) {
        let [_, stack_pointer, top] = self.arguments();
        let ending = self.constant(i64::from(pc) + 1);
        self.at.ins().return_(&[ending, stack_pointer, top]);
    }
}
