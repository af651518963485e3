//! The interpreter: safe Rust over basic blocks, which are translated when first reached.
//!
//! It checks the stack and the step count once a block, and fuses common runs of instructions.
//! Whatever is rare or wrong it leaves to [`State::step`], with the state just as single steps
//! would have left it.
#![forbid(unsafe_code)]

mod block;
mod execute;
mod op;
mod switch;

use vv_isa::{Dialect, Program};

pub(crate) use self::block::{Block, BlockId, Ending, WIDEST_BLOCK};
use self::execute::Pause;
use self::op::Op;
pub(crate) use self::switch::Switch;
use crate::fault::Stop;
use crate::state::State;
use crate::word::Word;

/// What a tool wants to know while the interpreter runs. A plain run passes `()` and pays nothing.
pub(crate) trait Observer {
    /// The call at `pc` was step number `steps`.
    fn called(&mut self, _pc: usize, _steps: u64) {}

    /// A return was step number `steps`.
    fn returned(&mut self, _steps: u64) {}

    /// Whether to pause before a return at this depth of calls.
    fn pauses_return(&self, _calls: usize) -> bool {
        false
    }

    /// Whether to pause before a write to `address`.
    fn pauses_write(&self, _address: Word) -> bool {
        false
    }
}

impl Observer for () {}

pub(crate) struct Interpreter {
    pub(crate) blocks: Vec<Block>,
    ops: Vec<Op>,
    pub(crate) switches: Vec<Switch>,
    /// The cases that switches may still add to their tables.
    switch_budget: usize,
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
            switch_budget: switch::SPARE_CASES + program.code().len(),
            block_at: vec![0; program.code().len()],
            starts_block: block::find_starts(program),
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
                Dialect::Vv => self.execute::<false>(id, state, until, observer),
                Dialect::Ws => self.execute::<true>(id, state, until, observer),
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

    pub(crate) fn set_pause(&mut self, id: BlockId, is_pause: bool) {
        self.blocks[id.index()].is_pause = is_pause;
        self.blocks[id.index()].update_toll();
    }
}
