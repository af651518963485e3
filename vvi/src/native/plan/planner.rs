//! Grows a region from its root along the paths that have been run, hottest first, and inlines
//! the routines that it calls.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use vv_isa::{Opcode, Operand};

use super::effect::Effects;
use super::lifetime::mark_dead_operands;
use super::region::{
    Branch, Copy, Flow, Instruction, Node, Place, PlaceId, Region, deepest_inlining,
};
use super::routine::survey;
use crate::interp::{Block, BlockId, Ending, Interpreter};
use crate::native::tuning::Tuning;
use crate::state::{Dead, Hint, Hints, State};

/// Only tiny routines are inlined once a region has been promised this many instructions.
const INLINING_BUDGET: usize = 2000;
/// A routine this small is no larger than the code to call it.
const TINY_ROUTINE: usize = 24;
/// A larger one is inlined only where most of its calls come from.
const SMALL_ROUTINE: usize = 120;
const LARGE_ROUTINE: usize = 1200;

/// How far a region may spread.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'s> {
    /// Over all that the root leads to. It gives up at a block for which the test holds.
    Whole(&'s dyn Fn(BlockId) -> bool),
    /// Up to a certain size, and short of the blocks for which the test holds.
    Piece(&'s dyn Fn(BlockId) -> bool),
}

/// What all the plans for one run share.
pub(crate) struct Setting {
    pub(crate) tuning: Tuning,
    pub(crate) counts_steps: bool,
    pub(crate) effects: Effects,
}

pub(crate) struct Planner<'p, 'a> {
    state: &'p mut State<'a>,
    interpreter: &'p mut Interpreter,
    setting: &'p mut Setting,
    scope: Scope<'p>,
    region: Region,
    place_ids: FxHashMap<(usize, BlockId), PlaceId>,
    /// For each frame, its routine and where that returns to.
    callers: Vec<Option<(BlockId, PlaceId)>>,
    inlined: usize,
}

impl<'p, 'a> Planner<'p, 'a> {
    /// The region at `root`; or, if a whole one would be too large, as much as was planned of it.
    pub(crate) fn plan(
        root: BlockId,
        scope: Scope<'p>,
        setting: &'p mut Setting,
        state: &'p mut State<'a>,
        interpreter: &'p mut Interpreter,
    ) -> Result<Region, Box<Region>> {
        let region = Region {
            root,
            nodes: Vec::new(),
            places: Vec::new(),
            instructions: Vec::new(),
            frames: vec![Vec::new()],
            is_piece: matches!(scope, Scope::Piece(_)),
            size: 0,
        };
        let place_ids = FxHashMap::default();
        let mut planner = Self {
            state,
            interpreter,
            setting,
            scope,
            region,
            place_ids,
            callers: vec![None],
            inlined: 0,
        };
        if planner.grow() { Ok(planner.region) } else { Err(planner.region.into()) }
    }

    fn grow(&mut self) -> bool {
        let mut pending = BinaryHeap::from([(u64::MAX, self.place(0, self.region.root))]);
        while let Some((_, id)) = pending.pop() {
            let place = self.region.place(id);
            if place.node.is_some() || !self.admits(place) {
                continue;
            }
            if let Scope::Whole(is_sprawl) = self.scope
                && (self.region.size > self.setting.tuning.largest_whole || is_sprawl(place.block))
            {
                return false;
            }
            let node = self.node(id);
            let runs =
                |id: PlaceId| self.interpreter.blocks[self.region.place(id).block.index()].runs;
            pending.extend(node.flow.places().map(|id| (runs(id), id)));
            self.region.size += node.block.len as usize + 1;
            self.region.places[id.0 as usize].node = Some(self.region.nodes.len());
            self.region.nodes.push(node);
        }
        true
    }

    fn admits(&mut self, place: Place) -> bool {
        if self.region.nodes.is_empty() || place.copy.is_some() {
            return true;
        }
        if let (Scope::Piece(is_taken), 0) = (self.scope, place.frame) {
            let runs = self.interpreter.blocks[place.block.index()].runs;
            let is_cold = runs < self.setting.tuning.warm_runs && !self.setting.tuning.is_eager;
            if is_cold
                || self.region.size > self.setting.tuning.largest_piece
                || is_taken(place.block)
            {
                return false;
            }
        }
        self.block(place.block).is_some()
    }

    fn block(&mut self, id: BlockId) -> Option<Block> {
        prepare(id, self.setting.tuning, self.state, self.interpreter)
            .then(|| self.interpreter.blocks[id.index()])
    }

    fn place(&mut self, frame: usize, block: BlockId) -> PlaceId {
        if let Some(&known) = self.place_ids.get(&(frame, block)) {
            return known;
        }
        let pc = self.interpreter.blocks[block.index()].start;
        let id = self.add(Place { frame, block, pc, node: None, copy: None });
        self.place_ids.insert((frame, block), id);
        id
    }

    /// With only `jz` and `jn` to hand, programs often branch to a jump.
    fn past_jumps(&mut self, frame: usize, mut id: BlockId) -> PlaceId {
        const MOST_JUMPS: usize = 4;
        for _ in 0..if self.setting.counts_steps { 0 } else { MOST_JUMPS } {
            match self
                .block(id)
                .filter(|it| it.len == 1 && it.ending == Ending::Jump && self.is_bare(it))
            {
                Some(jump) => id = jump.target,
                None => break,
            }
        }
        self.place(frame, id)
    }

    fn add(&mut self, place: Place) -> PlaceId {
        self.region.places.push(place);
        PlaceId(self.region.places.len() as u32 - 1)
    }

    fn node(&mut self, id: PlaceId) -> Node {
        let place = self.region.place(id);
        self.interpreter.translate(place.block, self.state);
        let block = self.interpreter.blocks[place.block.index()];
        let start = self.region.instructions.len();
        let mut control = Opcode::Jmp;
        for pc in block.instructions() {
            match self.instruction(pc) {
                Instruction { opcode: it @ (Opcode::Jz | Opcode::Jn), .. } => control = it,
                Instruction { opcode: Opcode::Jmp | Opcode::Call | Opcode::Ret, .. } => {}
                instruction => self.region.instructions.push(instruction),
            }
        }
        mark_dead_operands(&mut self.region.instructions[start..]);
        let top = match (self.region.instructions[start..].last(), place.copy) {
            (Some(last), _) => (last.opcode == Opcode::Push).then_some(last.operand),
            (None, Some(Copy::With(word))) => Some(word),
            (None, _) => None,
        };
        let flow = match (self.flow(place.frame, &block, control), top) {
            (Flow::Jump(next), _) => Flow::Jump(self.specialise(next, top)),
            (Flow::Branch(branch), Some(top)) if place.copy.is_some() => {
                let drop = Instruction {
                    opcode: Opcode::Drop,
                    operand: 0,
                    hints: Hints::default(),
                    dead: Dead::default(),
                };
                self.region.instructions.push(drop);
                let is_taken = if control == Opcode::Jz { top == 0 } else { top < 0 };
                Flow::Jump(if is_taken { branch.taken } else { branch.not_taken })
            }
            (flow, _) => flow,
        };
        let hints = &self.state.services.hints;
        let is_shallow = hints[block.start as usize].has(Hint::Depth);
        let is_awkward = hints[block.instructions()].last().is_some_and(|it| it.has(Hint::Awkward));
        let body = start..self.region.instructions.len();
        Node { place: id, block, body, flow, is_shallow, is_awkward }
    }

    fn instruction(&mut self, pc: usize) -> Instruction {
        let instruction = self.state.program.code()[pc];
        let operand = match (instruction.opcode, instruction.operand()) {
            (Opcode::Push, operand) => self.state.literal(operand),
            (_, Operand::Small(count)) => count.into(),
            _ => 0,
        };
        Instruction {
            opcode: instruction.opcode,
            operand,
            hints: self.state.services.hints[pc],
            dead: Dead::default(),
        }
    }

    fn flow(&mut self, frame: usize, block: &Block, control: Opcode) -> Flow {
        match block.ending {
            Ending::Jump => Flow::Jump(self.place(frame, block.target)),
            Ending::Branch => Flow::Branch(self.branch(frame, block, control)),
            Ending::Switch(number) => self.switch(frame, block, control, number as usize),
            Ending::Call => {
                let back = self.place(frame, block.next);
                if !self.should_inline(frame, block) {
                    let callee = self.place(0, block.target);
                    let effect = self
                        .setting
                        .effects
                        .of(self.region.place(callee).pc as usize, self.state.program.code());
                    return Flow::Call { callee, back, effect };
                }
                self.region
                    .frames
                    .push([&self.region.frames[frame][..], &[block.start + block.len]].concat());
                self.callers.push(Some((block.target, back)));
                Flow::Jump(self.place(self.callers.len() - 1, block.target))
            }
            Ending::Return => {
                self.callers[frame].map_or(Flow::Return, |(_, back)| Flow::Jump(back))
            }
            Ending::Step => Flow::Step,
        }
    }

    fn branch(&mut self, frame: usize, block: &Block, opcode: Opcode) -> Branch {
        let (taken, not_taken) =
            (self.past_jumps(frame, block.target), self.past_jumps(frame, block.next));
        let is_mostly_taken = self.interpreter.blocks[block.next.index()].runs * 2 < block.runs;
        Branch { opcode, taken, not_taken, is_mostly_taken }
    }

    fn switch(&mut self, frame: usize, block: &Block, control: Opcode, switch: usize) -> Flow {
        let has_overflowed = self.interpreter.switches[switch].has_overflowed;
        let otherwise = has_overflowed.then(|| self.branch(frame, block, control));
        let len = self.interpreter.switches[switch].cases.len();
        if self.region.is_piece && frame == 0 {
            let tested = self.interpreter.tested_values(switch, self.state.program.code());
            return Flow::Dispatch { switch, len: len.max(tested), otherwise };
        }
        let (mut arms, mut numbers) = (Vec::new(), FxHashMap::default());
        let cases = (0..len).map(|value| {
            let case = self.interpreter.switches[switch].cases[value]?;
            let arm = numbers.entry(case.block).or_insert_with(|| {
                arms.push(self.place(frame, case.block));
                arms.len() - 1
            });
            Some((*arm, case.extra_steps))
        });
        let cases = cases.collect();
        self.region.size += len / 8;
        Flow::Switch { cases, arms, otherwise }
    }

    /// Routines and comparisons answer yes or no with a constant, which is tested at once. Giving
    /// each answer its own copy of that test lets the test be decided here.
    fn specialise(&mut self, next: PlaceId, top: Option<i64>) -> PlaceId {
        let place = self.region.place(next);
        let Some(block) = self.block(place.block) else { return next };
        let copy = match (block.ending, top) {
            (Ending::Switch(_), _) if self.region.is_piece && place.frame == 0 => Copy::OfSwitch,
            // A jump that leads backwards could be a loop of copies.
            (Ending::Jump, _)
                if self.interpreter.blocks[block.target.index()].start <= block.start =>
            {
                return next;
            }
            (Ending::Jump | Ending::Branch | Ending::Return, Some(word))
                if block.len == 1 && self.is_bare(&block) =>
            {
                Copy::With(word)
            }
            _ => return next,
        };
        self.add(Place { node: None, copy: Some(copy), ..place })
    }

    fn is_bare(&self, block: &Block) -> bool {
        let opcode = self.state.program.code()[block.start as usize].opcode;
        matches!(opcode, Opcode::Jmp | Opcode::Jz | Opcode::Jn | Opcode::Ret)
    }

    fn should_inline(&mut self, frame: usize, call: &Block) -> bool {
        let outer = |(_, back): &(BlockId, PlaceId)| self.callers[self.region.place(*back).frame];
        let enclosing = || std::iter::successors(self.callers[frame], outer);
        let is_main_caller = call.runs * 2 > self.interpreter.blocks[call.target.index()].runs;
        let recursions = enclosing().filter(|it| it.0 == call.target).count();
        let (size, is_piece) = (self.region.size.max(self.inlined), self.region.is_piece);
        let bound = match recursions {
            _ if enclosing().count() >= deepest_inlining(&self.state.limits) => 0,
            _ if is_piece && size > self.setting.tuning.largest_piece => 0,
            0 if size > INLINING_BUDGET => TINY_ROUTINE,
            0 if is_piece => {
                if is_main_caller {
                    SMALL_ROUTINE
                } else {
                    TINY_ROUTINE
                }
            }
            0 if is_main_caller => LARGE_ROUTINE,
            0 => SMALL_ROUTINE,
            1 if size < INLINING_BUDGET => TINY_ROUTINE,
            _ => 0,
        };
        let prepare = |interpreter: &mut Interpreter, id| {
            prepare(id, self.setting.tuning, self.state, interpreter)
        };
        let routine = survey(call.target, bound, self.interpreter, prepare);
        let routine = routine.filter(|it| !(is_piece && it.has_switch));
        routine.inspect(|it| self.inlined += it.size).is_some()
    }
}

/// Translates a block, unless it is left out for never having run. Returns whether it is wanted.
fn prepare(
    id: BlockId,
    tuning: Tuning,
    state: &mut State<'_>,
    interpreter: &mut Interpreter,
) -> bool {
    let is_wanted = tuning.is_eager || interpreter.blocks[id.index()].runs > 0;
    if is_wanted {
        interpreter.translate(id, state);
    }
    is_wanted
}
