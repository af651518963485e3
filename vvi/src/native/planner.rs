//! Grows a region from its root along the paths that have been run, hottest first, and inlines
//! the routines that it calls.

use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::{Opcode, Operand};

use super::Tuning;
use super::region::{Branch, DEEPEST_INLINING, Flow, Instruction, Node, Place, Region};
use crate::interp::{Block, BlockId, Ending, Interpreter};
use crate::state::{Hint, State};

/// No call is inlined once a region has been promised this many instructions.
const INLINING_BUDGET: usize = 2500;
/// A routine this small is no larger than the code to call it.
const TINY_ROUTINE: usize = 24;
const SMALL_ROUTINE: usize = 120;
/// Inlined where most of its calls come from.
const LARGE_ROUTINE: usize = 1200;

/// The region that starts at `root`.
pub(super) fn plan(
    root: BlockId,
    tuning: Tuning,
    state: &mut State<'_>,
    interpreter: &mut Interpreter,
) -> Region {
    let mut grow = |is_piece: bool| {
        let region = Region {
            root,
            nodes: Vec::new(),
            node_at: FxHashMap::default(),
            frames: vec![Vec::new()],
            is_piece,
        };
        let callers = vec![None];
        Planner {
            state: &mut *state,
            interpreter: &mut *interpreter,
            tuning,
            region,
            callers,
            size: 0,
            inlined: 0,
        }
        .grow()
    };
    grow(false).or_else(|| grow(true)).expect("a piece stops growing when it is full")
}

struct Planner<'p, 'a> {
    state: &'p mut State<'a>,
    interpreter: &'p mut Interpreter,
    tuning: Tuning,
    region: Region,
    /// For each frame, its routine and where that returns to.
    callers: Vec<Option<(BlockId, Place)>>,
    size: usize,
    inlined: usize,
}

impl Planner<'_, '_> {
    /// `None` if a whole region would be too large.
    fn grow(mut self) -> Option<Region> {
        let mut pending = BinaryHeap::from([(u64::MAX, self.place(0, self.region.root))]);
        while let Some((_, place)) = pending.pop() {
            if self.region.node_at.contains_key(&place) || !self.admits(place) {
                continue;
            }
            let node = self.node(place);
            if !(self.region.is_piece && matches!(node.flow, Flow::Switch { .. })) {
                let runs = |place: Place| self.interpreter.blocks[place.block.index()].runs;
                pending.extend(node.flow.places().into_iter().map(|place| (runs(place), place)));
            }
            self.size += node.block.len as usize + 1;
            self.region.node_at.insert(place, self.region.nodes.len());
            self.region.nodes.push(node);
            if self.size > self.tuning.largest_whole && !self.region.is_piece {
                return None;
            }
        }
        Some(self.region)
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

    /// The block, unless it is left out for never having run.
    fn block(&mut self, id: BlockId) -> Option<Block> {
        let block = &self.interpreter.blocks[id.index()];
        let exists = (block.start as usize) < self.state.program.code().len();
        (exists && (self.tuning.is_eager || block.runs > 0)).then(|| self.translated(id))
    }

    fn translated(&mut self, id: BlockId) -> Block {
        self.interpreter.translate(id, self.state);
        self.interpreter.blocks[id.index()]
    }

    fn place(&self, frame: usize, block: BlockId) -> Place {
        Place { frame, block, pc: self.interpreter.blocks[block.index()].start, copy_for: None }
    }

    fn node(&mut self, place: Place) -> Node {
        let block = self.translated(place.block);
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
        let is_shallow = self.state.services.hints[block.start as usize].has(Hint::Shallow);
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
            Ending::Call => Flow::Call { callee: block.target, back: next },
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
        let enclosing =
            || std::iter::successors(self.callers[frame], |(_, back)| self.callers[back.frame]);
        if enclosing().count() >= DEEPEST_INLINING
            || enclosing().any(|(routine, _)| routine == call.target)
        {
            return false;
        }
        let is_main_caller = call.runs * 2 > self.interpreter.blocks[call.target.index()].runs;
        let largest = match self.size.max(self.inlined) {
            size if self.region.is_piece && size > self.tuning.largest_piece => return false,
            size if self.region.is_piece || size > INLINING_BUDGET => TINY_ROUTINE,
            _ if is_main_caller => LARGE_ROUTINE,
            _ => SMALL_ROUTINE,
        };
        let size = self.routine_size(call.target, largest);
        self.inlined += size.unwrap_or(0);
        size.is_some()
    }

    /// The instructions of a routine, without those that it calls, if there are at most `largest`.
    fn routine_size(&mut self, entry: BlockId, largest: usize) -> Option<usize> {
        let (mut pending, mut seen, mut size) = (vec![entry], FxHashSet::default(), 0);
        while let Some(id) = pending.pop() {
            let Some(block) = seen.insert(id).then(|| self.block(id)).flatten() else { continue };
            size += block.len as usize + 1;
            if size > largest {
                return None;
            }
            match block.ending {
                Ending::Jump => pending.push(block.target),
                Ending::Branch => pending.extend([block.target, block.next]),
                Ending::Switch(_) if self.region.is_piece => return None,
                Ending::Switch(number) => {
                    let cases = self.interpreter.switches[number as usize].cases.iter().flatten();
                    pending.extend(cases.map(|it| it.block).chain([block.target, block.next]));
                }
                Ending::Call => pending.push(block.next),
                Ending::Return | Ending::Step => {}
            }
        }
        Some(size)
    }
}
