//! Grows a region from its root along the paths that have been run, hottest first, and inlines
//! the routines that it calls.

use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Opcode, Operand};

use super::Tuning;
use super::region::{Branch, DEEPEST_INLINING, Flow, Instruction, Node, Place, Region};
use super::routine::{LARGEST_SURVEYED, Routine, Surveys};
use crate::interp::{Block, BlockId, Ending, Interpreter};
use crate::state::{Hint, State};

/// No call is inlined once a region has been promised this many instructions.
const INLINING_BUDGET: usize = 2500;
/// A routine this small is no larger than the code to call it.
const TINY_ROUTINE: usize = 24;
/// A larger one is inlined only where most of its calls come from.
const SMALL_ROUTINE: usize = 120;

/// The region that starts at `root`. `sprawl` is the blocks known to lead to too much code for a
/// whole region, and is added to.
pub(super) fn plan(
    root: BlockId,
    tuning: Tuning,
    sprawl: &mut FxHashSet<BlockId>,
    state: &mut State<'_>,
    interpreter: &mut Interpreter,
) -> Region {
    let mut whole = Planner::new(root, false, tuning, state, interpreter);
    if whole.grow(sprawl) {
        return whole.region;
    }
    let own_blocks =
        whole.region.nodes.iter().filter(|it| it.place.frame == 0).map(|it| it.place.block);
    sprawl.extend(own_blocks.chain([root]));
    let mut piece = Planner::new(root, true, tuning, state, interpreter);
    piece.grow(sprawl);
    piece.region
}

struct Planner<'p, 'a> {
    state: &'p mut State<'a>,
    interpreter: &'p mut Interpreter,
    tuning: Tuning,
    region: Region,
    /// For each frame, its routine and where that returns to.
    callers: Vec<Option<(BlockId, Place)>>,
    surveys: Surveys,
    size: usize,
    inlined: usize,
}

impl<'p, 'a> Planner<'p, 'a> {
    fn new(
        root: BlockId,
        is_piece: bool,
        tuning: Tuning,
        state: &'p mut State<'a>,
        interpreter: &'p mut Interpreter,
    ) -> Self {
        let region = Region {
            root,
            nodes: Vec::new(),
            node_at: FxHashMap::default(),
            frames: vec![Vec::new()],
            is_piece,
        };
        Self {
            state,
            interpreter,
            tuning,
            region,
            callers: vec![None],
            surveys: Surveys::default(),
            size: 0,
            inlined: 0,
        }
    }

    /// Returns false if a whole region would be too large.
    fn grow(&mut self, sprawl: &FxHashSet<BlockId>) -> bool {
        let mut pending = BinaryHeap::from([(u64::MAX, self.place(0, self.region.root))]);
        while let Some((_, place)) = pending.pop() {
            if self.region.node_at.contains_key(&place) || !self.admits(place) {
                continue;
            }
            let is_too_large =
                self.size > self.tuning.largest_whole || sprawl.contains(&place.block);
            if is_too_large && !self.region.is_piece {
                return false;
            }
            let node = self.node(place);
            if !(self.region.is_piece && matches!(node.flow, Flow::Switch { .. })) {
                let runs = |place: Place| self.interpreter.blocks[place.block.index()].runs;
                pending.extend(node.flow.places().into_iter().map(|place| (runs(place), place)));
            }
            self.size += node.block.len as usize + 1;
            self.region.node_at.insert(place, self.region.nodes.len());
            self.region.nodes.push(node);
        }
        true
    }

    fn admits(&mut self, place: Place) -> bool {
        if self.region.nodes.is_empty() {
            return true;
        }
        let Some(block) = self.block(place.block) else { return false };
        // A switch's table is large, so pieces share one copy of it.
        let belongs_elsewhere = block.is_pause
            || matches!(block.ending, Ending::Switch(_))
            || self.size > self.tuning.largest_piece;
        !(self.region.is_piece && place.frame == 0 && belongs_elsewhere)
    }

    fn block(&mut self, id: BlockId) -> Option<Block> {
        prepare(id, self.tuning, self.state, self.interpreter)
            .then(|| self.interpreter.blocks[id.index()])
    }

    fn place(&self, frame: usize, block: BlockId) -> Place {
        Place { frame, block, pc: self.interpreter.blocks[block.index()].start, copy_for: None }
    }

    fn node(&mut self, place: Place) -> Node {
        self.interpreter.translate(place.block, self.state);
        let block = self.interpreter.blocks[place.block.index()];
        let mut body: Vec<Instruction> =
            block.instructions().map(|pc| self.instruction(pc)).collect();
        let is_control = |it: &mut Instruction| {
            matches!(it.opcode, Opcode::Jmp | Opcode::Jz | Opcode::Jn | Opcode::Call | Opcode::Ret)
        };
        let control = body.pop_if(is_control).map_or(Opcode::Jmp, |it| it.opcode);
        let flow = match self.flow(place.frame, &block, control) {
            Flow::Jump(next) => Flow::Jump(self.specialise(next, place, &body)),
            flow => flow,
        };
        let is_shallow = self.state.services.hints[block.start as usize].has(Hint::Depth);
        Node { place, block, body, flow, is_shallow }
    }

    fn instruction(&mut self, pc: usize) -> Instruction {
        let instruction = self.state.program.code()[pc];
        let operand = match (instruction.opcode, instruction.operand()) {
            (Opcode::Push, operand) => self.state.literal(operand),
            (_, Operand::Small(count)) => count.into(),
            _ => 0,
        };
        Instruction { opcode: instruction.opcode, operand, hints: self.state.services.hints[pc] }
    }

    fn flow(&mut self, frame: usize, block: &Block, control: Opcode) -> Flow {
        let (target, next) = (self.place(frame, block.target), self.place(frame, block.next));
        let runs = |id: BlockId| self.interpreter.blocks[id.index()].runs;
        let is_mostly_taken = runs(block.next) * 2 < block.runs;
        let branch = Branch { opcode: control, taken: target, not_taken: next, is_mostly_taken };
        match block.ending {
            Ending::Jump => Flow::Jump(target),
            Ending::Branch => Flow::Branch(branch),
            Ending::Switch(number) => {
                let switch = &self.interpreter.switches[number as usize];
                let cases = switch
                    .cases
                    .iter()
                    .map(|it| it.map(|it| (self.place(frame, it.block), it.extra_steps)));
                Flow::Switch {
                    cases: cases.collect(),
                    otherwise: switch.has_overflowed.then_some(branch),
                }
            }
            Ending::Call if self.should_inline(frame, block) => {
                self.region.frames.push([&self.region.frames[frame][..], &[next.pc]].concat());
                self.callers.push(Some((block.target, next)));
                Flow::Jump(self.place(self.callers.len() - 1, block.target))
            }
            Ending::Call => {
                let has_misled = self.state.services.hints[next.pc as usize].has(Hint::Depth);
                let net = self.survey(block.target).and_then(|it| it.net).filter(|_| !has_misled);
                Flow::Call { callee: block.target, back: next, net }
            }
            Ending::Return => {
                self.callers[frame].map_or(Flow::Return, |(_, back)| Flow::Jump(back))
            }
            Ending::Step => Flow::Step,
        }
    }

    /// Routines answer yes or no with a constant, which their callers test at once. Giving each
    /// answer its own copy of that test lets the test be decided while compiling.
    fn specialise(&mut self, next: Place, from: Place, body: &[Instruction]) -> Place {
        let source = match body.last() {
            Some(last) if last.opcode == Opcode::Push => Some(self.region.nodes.len()),
            Some(_) => None,
            None => from.copy_for,
        };
        let is_bare =
            self.block(next.block).is_some_and(|it| it.len == 1 && it.ending != Ending::Call);
        Place { copy_for: source.filter(|_| is_bare), ..next }
    }

    fn should_inline(&mut self, frame: usize, call: &Block) -> bool {
        let Some(routine) = self.survey(call.target) else { return false };
        let enclosing =
            || std::iter::successors(self.callers[frame], |(_, back)| self.callers[back.frame]);
        let is_main_caller = call.runs * 2 > self.interpreter.blocks[call.target.index()].runs;
        let recursions = enclosing().filter(|it| it.0 == call.target).count();
        let (size, is_piece) = (self.size.max(self.inlined), self.region.is_piece);
        let largest = match recursions {
            _ if enclosing().count() >= DEEPEST_INLINING => 0,
            _ if is_piece && (size > self.tuning.largest_piece || routine.has_switch) => 0,
            0 if is_piece || size > INLINING_BUDGET => TINY_ROUTINE,
            0 if is_main_caller => LARGEST_SURVEYED,
            0 => SMALL_ROUTINE,
            1 if size < INLINING_BUDGET => TINY_ROUTINE,
            _ => 0,
        };
        let fits = routine.size < largest;
        self.inlined += if fits { routine.size } else { 0 };
        fits
    }

    fn survey(&mut self, entry: BlockId) -> Option<Routine> {
        let mut prepare =
            |interpreter: &mut Interpreter, id| prepare(id, self.tuning, self.state, interpreter);
        self.surveys.of(entry, self.interpreter, &mut prepare)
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
