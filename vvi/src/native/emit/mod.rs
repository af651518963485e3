//! Turns a region into machine code in one pass, by running it with names in place of values.
//!
//! A stack machine needs no register allocator: a word is dead when it is popped. The emitter
//! tracks where each word is and what is known of it, and drops the checks that this makes
//! needless. Real calls are native calls, and their return addresses reach the machine's own stack
//! only if native code is left.

mod access;
mod arithmetic;
mod big;
mod choice;
mod division;
mod exit;
mod far;
mod fate;
mod flow;
mod formula;
mod gate;
mod holdings;
mod io;
mod known;
mod merge;
mod registers;
mod schedule;
mod sketch;
mod transfer;

use std::ops::Range;

use rustc_hash::FxHashMap;
use vv_isa::{Dialect, Opcode};

pub(super) use self::access::SHORT_ADDRESSES;
use self::fate::Fate;
pub(super) use self::gate::{Gates, gates};
use self::holdings::{Holdings, RegisterSet};
use self::merge::Merge;
use super::asm::{Assembler, Condition, Label, Position, Section};
use super::convention::{Convention, TOP};
use super::ledger::{Departure, Ledger, Operand};
use super::plan::{self, Arrival, Flow, Instruction, Node, Place, PlaceId, Region};
use super::table::Table;
use super::units::Depth;
use super::workspace::Slot;
use crate::interp::BlockId;
use crate::state::word::{self, Word};
use crate::state::{Hint, Services};

/// What code is compiled for. All of it stays true for as long as the code may be entered.
pub(super) struct Target<'t> {
    pub(super) convention: &'t Convention,
    pub(super) gates: Gates<usize>,
    /// The stack pointer at each of its ends, in bytes from heap word 0.
    pub(super) stack_pointers: Range<i64>,
    /// The flat heap never shrinks, so addresses below this need no check.
    pub(super) flat_len: usize,
    /// For how constants are spelt, and for the values of big ones.
    pub(super) services: &'t Services<'t>,
    /// The addresses of the output buffer's length and bytes.
    pub(super) output: (usize, usize),
}

/// What has to be filled in once a region's code has its address.
#[derive(Default)]
pub(super) struct Links {
    pub(super) entries: Vec<(BlockId, Label)>,
    /// The blocks whose entries it goes through.
    pub(super) needed: Vec<BlockId>,
    /// Native return addresses, with their chains in the ledger.
    pub(super) returns: Vec<(Label, Range<u32>)>,
    /// The rows of its own tables.
    pub(super) targets: Vec<(Slot, Label)>,
    pub(super) steps: Vec<(Slot, u32)>,
}

/// `tables` has one for each node that is a switch.
pub(super) fn region(
    region: &Region,
    tables: &FxHashMap<usize, Table>,
    target: &Target<'_>,
    ledger: &mut Ledger,
) -> (Assembler, Links) {
    let mut asm = Assembler::default();
    let first = region.nodes[0].place;
    let mut emitter = Emitter {
        leave: asm.code.label_at(target.gates.leave),
        bridge: asm.code.label_at(target.gates.bridge),
        root: asm.code.label_here(),
        asm,
        region,
        tables,
        target,
        convention: target.convention,
        arrivals: plan::analyse(region),
        chains: region.frames.iter().map(|it| ledger.add_calls(it.iter().copied())).collect(),
        ledger,
        links: Links::default(),
        at: region.place(first).into(),
        held: Holdings::arriving(Depth::ANCHOR, &[TOP], target.convention),
        locked: RegisterSet::default(),
        merges: vec![None; region.nodes.len()],
        pending: Vec::new(),
        landing: None,
    };
    emitter.entry(region.place(first));
    let mut next = emitter.go_to(first, None);
    loop {
        while let Some(index) = next {
            next = emitter.node(index);
        }
        let Some(Edge { label, place, from, held }) = emitter.pending.pop() else {
            return (emitter.asm, emitter.links);
        };
        emitter.held = held;
        emitter.asm.code.bind(label);
        emitter.landing = Some((label, emitter.asm.code.position()));
        next = emitter.go_to(place, Some(from));
    }
}

struct Emitter<'e> {
    asm: Assembler,
    leave: Label,
    bridge: Label,
    root: Label,
    region: &'e Region,
    tables: &'e FxHashMap<usize, Table>,
    target: &'e Target<'e>,
    convention: &'e Convention,
    arrivals: Vec<Arrival>,
    /// For each frame, its chain of calls in the ledger.
    chains: Vec<Range<u32>>,
    ledger: &'e mut Ledger,
    links: Links,
    at: Point,
    held: Holdings,
    /// The registers that the present instruction is using.
    locked: RegisterSet,
    /// For each node where paths meet, how to reach it once one of them has.
    merges: Vec<Option<Merge>>,
    pending: Vec<Edge>,
    /// The label of the last of those to be taken up, which nothing runs into, and where it is.
    landing: Option<(Label, Position)>,
}

/// The instruction that is being emitted.
#[derive(Clone, Copy)]
struct Point {
    frame: usize,
    pc: u32,
    /// The steps up to this instruction have been counted.
    counted_to: u32,
}

impl From<Place> for Point {
    fn from(place: Place) -> Self {
        Self { frame: place.frame, pc: place.pc, counted_to: place.pc }
    }
}

/// A way on that has been jumped to and not emitted.
struct Edge {
    label: Label,
    place: PlaceId,
    from: usize,
    held: Holdings,
}

impl Emitter<'_> {
    /// Returns the node to emit next, if control runs on into one.
    fn node(&mut self, index: usize) -> Option<usize> {
        let node = &self.region.nodes[index];
        self.begin(index, node);
        if !matches!(node.flow, Flow::Branch(_) | Flow::Switch { .. } | Flow::Dispatch { .. }) {
            self.body(self.region.body(node), 0, self.leads_to_test(node));
        }
        match node.flow {
            Flow::Jump(place) => self.go_to(place, Some(index)),
            Flow::Branch(branch) => self.branch(index, branch),
            Flow::Switch { ref cases, ref arms, otherwise } => {
                self.switch(index, cases, arms, otherwise)
            }
            Flow::Dispatch { otherwise, .. } => self.dispatch(index, otherwise),
            Flow::Call { callee, back, .. } => self.call(index, callee, back),
            Flow::Return => {
                self.return_to_caller();
                None
            }
            Flow::Step => {
                let exit = self.exit(Departure::Guard);
                self.asm.jump(exit);
                None
            }
        }
    }

    /// Checks what its anchor has not, and counts the block's steps.
    fn begin(&mut self, index: usize, node: &Node) {
        self.locked = RegisterSet::default();
        let touched = self.held.depth.touched_by(&node.block);
        let checked = &self.arrivals[self.arrivals[index].anchor].checked;
        if touched.start < checked.start || touched.end > checked.end {
            self.check_depth(touched, Departure::Guard);
        }
        self.at.counted_to += node.block.len;
        if let Some(fuel) = self.convention.fuel() {
            self.asm.sum(fuel, fuel, -i64::from(node.block.len));
            self.asm.compare(fuel, 0);
            self.guard_against(Condition::Less, Departure::Guard);
        }
    }

    /// Emits all but the last `left` instructions, which end no formula and print nothing.
    /// `is_tested` says that only the sign of the word that `body` leaves on top is used.
    fn body(&mut self, mut body: &[Instruction], left: usize, is_tested: bool) {
        while body.len() > left {
            let len = self.stretch(body, is_tested);
            (self.at.pc, self.locked) = (self.at.pc + len as u32, RegisterSet::default());
            body = &body[len..];
        }
    }

    /// Emits the first instruction, with any that are best done together with it. Gives how many.
    fn stretch(&mut self, body: &[Instruction], is_tested: bool) -> usize {
        let (first, rest) = (&body[0], &body[1..]);
        if first.hints.has(Hint::Big) && self.is_on_big(first, fate::of_result(rest)) {
            if let Some(len) = self.formula(body, is_tested) {
                return len;
            }
            if first.opcode == Opcode::Sub && is_tested && rest.is_empty() {
                self.arithmetic(first, Fate::Tested);
                return 1;
            }
        }
        let prints = matches!(first.opcode, Opcode::Putc | Opcode::Putn);
        prints.then(|| self.put_text(body)).flatten().unwrap_or_else(|| {
            self.instruction(first, rest);
            1
        })
    }

    /// Whether the node runs on into a bare `jz` or `jn`, with no way out of native code before it.
    /// A routine that compares often leaves that to its caller.
    fn leads_to_test(&self, node: &Node) -> bool {
        let Flow::Jump(place) = node.flow else { return false };
        let next = self.region.place(place).node.filter(|&it| self.arrivals[it].anchor != it);
        next.map(|it| &self.region.nodes[it]).is_some_and(|next| {
            matches!(next.flow, Flow::Branch(_))
                && self.region.body(next).is_empty()
                && !self.convention.counts_steps
        })
    }

    fn instruction(&mut self, instruction: &Instruction, rest: &[Instruction]) {
        let &Instruction { opcode, operand, hints, .. } = instruction;
        match opcode {
            Opcode::Push => self.push(Operand::Constant(operand)),
            Opcode::Dup | Opcode::Copy => {
                let copy = self.operand(operand as usize);
                self.push(copy);
            }
            Opcode::Swap => {
                let (b, a) = (self.operand(0), self.operand(1));
                self.replace(2, b);
                self.push(a);
            }
            Opcode::Drop => self.held.discard(1),
            Opcode::Slide => {
                let top = self.operand(0);
                self.replace(operand as usize + 1, top);
            }
            Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod => {
                self.arithmetic(instruction, fate::of_result(rest));
            }
            Opcode::Load => self.load(hints.has(Hint::Far), fate::of_load(rest)),
            Opcode::Store => self.store(hints.has(Hint::Far)),
            Opcode::Putc | Opcode::Putn => self.put(opcode, hints.has(Hint::Wide)),
            Opcode::Getc | Opcode::Getn => self.get(opcode),
            _ => unreachable!("{opcode:?} ends a block"),
        }
    }

    /// Makes this the code for `place`, at which other code may come in or return.
    fn entry(&mut self, place: Place) {
        let label = self.asm.code.label_here();
        self.links.entries.push((place.block, label));
        self.links.returns.push((label, self.ledger.add_calls([place.pc])));
        self.assume_standard();
    }

    fn in_section<T>(&mut self, section: Section, emit: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.asm.code.switch_to(section);
        let result = emit(self);
        self.asm.code.switch_to(before);
        result
    }

    fn is_whitespace(&self) -> bool {
        self.convention.dialect == Dialect::Ws
    }

    /// The word for 1.
    fn one(&self) -> Word {
        1 << word::shift(self.convention.dialect)
    }
}
