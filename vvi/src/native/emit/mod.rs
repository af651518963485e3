//! Turns a region into Cranelift's instructions, by running it with names in place of values.
//!
//! A region's function takes heap word 0, the stack pointer and the top word. The stack pointer
//! is the offset in bytes from heap word 0 to the first free word. The function returns an
//! ending (see `entry`), the stack pointer and the top word, or three zeros if it is leaving
//! native code. Real calls are native calls, and
//! their return addresses reach the machine's own stack only if native code is left.

mod access;
mod arithmetic;
mod exit;
mod far;
mod flow;
mod stack;
mod value;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    self, AbiParam, FuncRef, Function, InstBuilder, MemFlagsData, SigRef, Signature,
};
use cranelift_codegen::isa::CallConv;
use vv_isa::{Dialect, Opcode};

use self::exit::Checkpoint;
use self::stack::Registers;
use self::value::Known;
use super::depth::{self, Arrival};
use super::region::{Departure, Flow, Instruction, Region, Site, Target};
use super::workspace::Field;
use crate::state::Hint;

/// What compiled code refers to, besides the machine.
#[derive(Default)]
pub(super) struct Extras {
    pub(super) sites: Vec<Site>,
    pub(super) tables: Vec<Box<[flow::TableRow]>>,
}

const TRUSTED: MemFlagsData = MemFlagsData::trusted();

pub(super) fn region_signature() -> Signature {
    signature(CallConv::Tail, 3, 3)
}

pub(super) fn trampoline_signature(host: CallConv) -> Signature {
    signature(host, 4, 1)
}

fn signature(call_conv: CallConv, params: usize, returns: usize) -> Signature {
    Signature {
        params: vec![AbiParam::new(I64); params],
        returns: vec![AbiParam::new(I64); returns],
        call_conv,
    }
}

/// Appends a block with `N` parameters.
fn new_block<const N: usize>(function: &mut Function) -> (ir::Block, [ir::Value; N]) {
    let block = function.dfg.make_block();
    function.layout.append_block(block);
    (block, std::array::from_fn(|_| function.dfg.append_block_param(block, I64)))
}

fn results<const N: usize>(function: &Function, call: ir::Inst) -> [ir::Value; N] {
    std::array::from_fn(|index| function.dfg.inst_results(call)[index])
}

/// The function through which Rust calls a region.
pub(super) fn trampoline(function: &mut Function) {
    let callee = function.import_signature(region_signature());
    let (entry, [base, code, stack_pointer, frame_bytes]) = new_block(function);
    let ((returned, []), (done, [])) = (new_block(function), new_block(function));
    let mut at = FuncCursor::new(function).at_bottom(entry);
    let native_stack = at.ins().get_stack_pointer(I64);
    let limit = at.ins().isub(native_stack, frame_bytes);
    at.ins().store(TRUSTED, limit, base, Field::NativeStackLimit.offset());
    let free = at.ins().iadd(base, stack_pointer);
    let top = at.ins().load(I64, TRUSTED, free, -8);
    let call = at.ins().call_indirect(callee, code, &[base, stack_pointer, top]);
    let [ending, stack_pointer, top] = results(at.func, call);
    at.ins().brif(ending, returned, &[], done, &[]);
    at.goto_bottom(returned);
    at.ins().store(TRUSTED, stack_pointer, base, Field::StackPointer.offset());
    let free = at.ins().iadd(base, stack_pointer);
    at.ins().store(TRUSTED, top, free, -8);
    at.ins().jump(done, &[]);
    at.goto_bottom(done);
    at.ins().return_(&[ending]);
}

pub(super) fn region(
    function: &mut Function,
    own: FuncRef,
    host: CallConv,
    region: &Region,
    target: Target,
    extras: &mut Extras,
) {
    let (entry, [base, stack_pointer, top]) = new_block(function);
    let registers = Registers::new(stack_pointer, Known::any(top, target.has_big_numbers));
    let mut emitter = Emitter {
        region_signature: function.import_signature(region_signature()),
        service_signature: function.import_signature(signature(host, 4, 1)),
        at: FuncCursor::new(function).at_bottom(entry),
        own,
        region,
        target,
        extras,
        depths: depth::analyse(region),
        base,
        checkpoint: Checkpoint::at(region.nodes[0].place, &registers),
        registers,
        unwind: None,
        merges: vec![None; region.nodes.len()],
        pending: Vec::new(),
    };
    emitter.check_native_stack();
    emitter.go_to(region.nodes[0].place, None);
    while let Some((node, block, registers)) = emitter.pending.pop() {
        emitter.at.goto_bottom(block);
        emitter.registers = registers;
        emitter.node(node);
    }
}

struct Emitter<'e> {
    at: FuncCursor<'e>,
    own: FuncRef,
    region_signature: SigRef,
    service_signature: SigRef,
    region: &'e Region,
    target: Target,
    extras: &'e mut Extras,
    depths: Vec<Arrival>,
    /// The address of heap word 0.
    base: ir::Value,
    registers: Registers,
    /// Where a failed guard goes back to.
    checkpoint: Checkpoint,
    /// The block that notes a site in the trail and returns.
    unwind: Option<ir::Block>,
    /// For each node where paths meet, its block once one of them has arrived.
    merges: Vec<Option<ir::Block>>,
    /// Nodes that have been reached and not emitted.
    pending: Vec<(usize, ir::Block, Registers)>,
}

impl Emitter<'_> {
    fn node(&mut self, index: usize) {
        let node = &self.region.nodes[index];
        self.set_checkpoint(node.place.frame, node.place.pc, 0);
        let (touched, checked) = (
            self.registers.offset.touched_by(&node.block),
            &self.depths[self.depths[index].anchor].checked,
        );
        if touched.start < checked.start || touched.end > checked.end {
            self.check_depth(touched, Departure::Guard);
        }
        if self.target.counts_steps {
            let steps = self.constant(node.block.len.into());
            self.charge(steps);
            self.set_checkpoint(node.place.frame, node.place.pc, node.block.len);
        }
        match &node.flow {
            Flow::Switch { cases, otherwise } => self.switch(index, cases, *otherwise),
            Flow::Branch(branch) => self.branch(index, *branch),
            Flow::Jump(place) => {
                self.body(index, &node.body);
                self.go_to(*place, Some(index));
            }
            Flow::Call { callee, back, net } => {
                self.body(index, &node.body);
                self.call(index, *callee, *back, *net);
            }
            Flow::Return => {
                self.body(index, &node.body);
                self.return_from(node.block.start + node.block.len - 1);
            }
            Flow::Step => {
                self.body(index, &node.body);
                self.set_checkpoint(node.place.frame, node.block.start + node.block.len, 0);
                self.leave(Departure::Guard);
            }
        }
    }

    fn body(&mut self, index: usize, body: &[Instruction]) {
        let node = &self.region.nodes[index];
        for (pc, instruction) in (node.block.start..).zip(body) {
            let next = body.get((pc + 1 - node.block.start) as usize);
            let is_address =
                next.is_some_and(|it| it.opcode == Opcode::Load && !it.hints.has(Hint::Far));
            self.instruction(pc, instruction, is_address);
            // What a guard goes back to must not come before anything that cannot be done twice.
            if matches!(
                instruction.opcode,
                Opcode::Store | Opcode::Putc | Opcode::Putn | Opcode::Getc | Opcode::Getn
            ) {
                self.set_checkpoint(
                    node.place.frame,
                    pc + 1,
                    node.block.start + node.block.len - (pc + 1),
                );
            }
        }
    }

    /// `is_address` says that the result goes straight into a load's bounds check.
    fn instruction(&mut self, pc: u32, instruction: &Instruction, is_address: bool) {
        let &Instruction { opcode, operand, hints } = instruction;
        match opcode {
            Opcode::Push => {
                let literal = self.literal(operand);
                self.push(literal);
            }
            Opcode::Dup | Opcode::Copy => {
                let copy = self.peek(operand as usize);
                self.push(copy);
            }
            Opcode::Swap => {
                let (b, a) = (self.pop(), self.pop());
                self.push(b);
                self.push(a);
            }
            Opcode::Drop => self.registers.discard(1),
            Opcode::Slide => {
                let top = self.pop();
                self.registers.discard(operand as usize);
                self.push(top);
            }
            Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod => {
                let (b, a) = (self.pop(), self.pop());
                let element = (is_address && opcode == Opcode::Add && !hints.has(Hint::Big))
                    .then(|| self.element(a, b));
                let result = element
                    .flatten()
                    .unwrap_or_else(|| self.arithmetic(pc, opcode, a, b, hints.has(Hint::Big)));
                self.push(result);
            }
            Opcode::Load => self.load(pc, hints.has(Hint::Far)),
            Opcode::Store => self.store(pc, hints.has(Hint::Far)),
            Opcode::Putc | Opcode::Putn => self.put(pc, opcode, hints.has(Hint::Wide)),
            Opcode::Getc | Opcode::Getn => self.get(pc, opcode),
            _ => unreachable!("{opcode:?} ends a block"),
        }
    }

    /// Keeps native frames within their share of the thread's stack, and calls within their limit.
    fn check_native_stack(&mut self) {
        if self.region.frames.len() > 1
            || self.region.nodes.iter().any(|it| matches!(it.flow, Flow::Call { .. }))
        {
            let (native_stack, limit) =
                (self.at.ins().get_stack_pointer(I64), self.field(Field::NativeStackLimit));
            let is_full = self.at.ins().icmp(IntCC::UnsignedLessThan, native_stack, limit);
            self.guard_against(is_full);
        }
    }

    fn charge(&mut self, steps: ir::Value) {
        let fuel = self.field(Field::Fuel);
        let is_spent = self.at.ins().icmp(IntCC::SignedLessThan, fuel, steps);
        self.guard_against(is_spent);
        let left = self.at.ins().isub(fuel, steps);
        self.set_field(Field::Fuel, left);
    }

    fn is_whitespace(&self) -> bool {
        self.target.dialect == Dialect::Ws
    }

    fn constant(&mut self, value: i64) -> ir::Value {
        self.at.ins().iconst(I64, value)
    }

    fn compare(&mut self, condition: IntCC, value: ir::Value, with: i64) -> ir::Value {
        let with = self.constant(with);
        self.at.ins().icmp(condition, value, with)
    }

    fn add_constant(&mut self, value: ir::Value, addend: i64) -> ir::Value {
        let addend = self.constant(addend);
        self.at.ins().iadd(value, addend)
    }

    fn mask(&mut self, value: ir::Value, mask: i64) -> ir::Value {
        let mask = self.constant(mask);
        self.at.ins().band(value, mask)
    }

    /// Shifts left, or right with the sign if `bits` is negative.
    fn shift(&mut self, value: ir::Value, bits: i64) -> ir::Value {
        let count = self.constant(bits.abs());
        if bits < 0 { self.at.ins().sshr(value, count) } else { self.at.ins().ishl(value, count) }
    }

    fn field(&mut self, field: Field) -> ir::Value {
        self.at.ins().load(I64, TRUSTED, self.base, field.offset())
    }

    fn set_field(&mut self, field: Field, value: ir::Value) {
        self.at.ins().store(TRUSTED, value, self.base, field.offset());
    }

    fn block<const N: usize>(&mut self) -> (ir::Block, [ir::Value; N]) {
        new_block(self.at.func)
    }

    fn cold_block<const N: usize>(&mut self) -> (ir::Block, [ir::Value; N]) {
        let (block, params) = self.block();
        self.at.func.layout.set_cold(block);
        (block, params)
    }

    /// Goes to `block` if `condition` holds, and otherwise on.
    fn divert(&mut self, condition: ir::Value, block: ir::Block) {
        let is_cold = self.at.current_block().is_some_and(|it| self.at.func.layout.is_cold(it));
        let (onward, []) = if is_cold { self.cold_block() } else { self.block() };
        self.at.ins().brif(condition, block, &[], onward, &[]);
        self.at.goto_bottom(onward);
    }
}
