//! The interpreter: safe Rust over basic blocks, which are translated when first reached.
//!
//! It checks the stack and the step count once a block, and fuses common runs of instructions.
//! Whatever is rare or wrong it leaves to [`State::step`], with the state just as single steps
//! would have left it.
#![forbid(unsafe_code)]

mod block;
mod execute;
mod observer;
mod op;
mod switch;
mod translate;

use vv_isa::{Dialect, Program};

pub(crate) use self::block::{Block, BlockId, Ending, WIDEST_BLOCK};
use self::execute::Pause;
pub(crate) use self::observer::{Observer, View};
use self::op::Op;
pub(crate) use self::switch::{Switch, most_cases};
pub(crate) use self::translate::stack_effect;
use crate::state::State;
use crate::state::Stop;

pub(crate) struct Interpreter {
    pub(crate) blocks: Vec<Block>,
    ops: Vec<Op>,
    pub(crate) switches: Vec<Switch>,
    /// The cases that switches may still add to their tables.
    switch_budget: usize,
    /// Each switch's number and value, in the order that they were added.
    pub(crate) learnt_cases: Vec<(usize, usize)>,
    /// The instructions of the blocks that have been translated.
    pub(crate) translated_size: usize,
    /// For each instruction, its block's number plus one, or 0.
    block_at: Vec<u32>,
    /// For each instruction, whether a block starts there.
    starts_block: Vec<bool>,
}

impl Interpreter {
    /// `pauses` are the instructions to pause at.
    pub(crate) fn new(program: &Program, pauses: impl Iterator<Item = usize>) -> Self {
        let mut interpreter = Self {
            blocks: Vec::new(),
            ops: Vec::new(),
            switches: Vec::new(),
            switch_budget: most_cases(program),
            learnt_cases: Vec::new(),
            translated_size: 0,
            block_at: vec![0; program.code().len()],
            starts_block: translate::find_starts(program),
        };
        for pc in pauses {
            interpreter.starts_block[pc] = true;
            let id = interpreter.block_for(pc);
            interpreter.set_pause(id, true);
        }
        interpreter
    }

    pub(crate) fn run_to_end(&mut self, state: &mut State<'_>) -> Result<(), Stop> {
        loop {
            self.run(state, state.limits.steps, &mut ());
            state.step()?;
        }
    }

    /// Runs whole blocks without passing step number `until`. Returns at a block marked as a
    /// pause, other than the first, or at an instruction that needs a single step.
    /// Does nothing in the middle of a block.
    pub(crate) fn run(&mut self, state: &mut State<'_>, until: u64, observer: &mut impl Observer) {
        while self.starts_block[state.pc] {
            let id = self.block_for(state.pc);
            self.translate(id, state);
            let steps = state.steps;
            let pause = match state.dialect() {
                Dialect::Vv => self.execute::<false, _>(id, state, until, observer),
                Dialect::Ws => self.execute::<true, _>(id, state, until, observer),
            };
            let block = self.known_block(state.pc).map(|id| &self.blocks[id.index()]);
            match pause {
                _ if state.steps > steps && block.is_some_and(|it| it.is_pause) => return,
                Pause::BeforeBlock if block.is_some_and(|it| !it.is_translated()) => {}
                Pause::NewCase(switch, value) => {
                    self.learn_case(switch, state.pc, value, state.program.code())
                }
                _ => return,
            }
        }
    }

    /// The block that starts at `pc`, if it has been heard of.
    #[inline]
    pub(crate) fn known_block(&self, pc: usize) -> Option<BlockId> {
        self.block_at[pc].checked_sub(1).map(BlockId)
    }

    /// The block that starts at `pc`, which must be the start of one. It may not be translated yet.
    pub(crate) fn block_for(&mut self, pc: usize) -> BlockId {
        self.known_block(pc).unwrap_or_else(|| {
            self.blocks.push(Block::untranslated(pc));
            self.block_at[pc] = self.blocks.len() as u32;
            BlockId(self.block_at[pc] - 1)
        })
    }

    pub(crate) fn starts_block(&self, pc: usize) -> bool {
        self.starts_block[pc]
    }

    #[inline]
    pub(crate) fn is_pause_at(&self, pc: usize) -> bool {
        self.known_block(pc).is_some_and(|id| self.blocks[id.index()].is_pause)
    }

    pub(crate) fn set_pause(&mut self, id: BlockId, is_pause: bool) {
        self.blocks[id.index()].is_pause = is_pause;
        self.blocks[id.index()].update_toll();
    }
}
