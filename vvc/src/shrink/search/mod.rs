//! Searches each short straight run of instructions for a shorter one that means the same.
//!
//! A window slides over the code, first narrow and then wider. The effort for one window and for
//! the whole program is bounded, so a large program takes no longer than a middling one.

mod meaning;
mod shortest;
mod state;
mod sum;

use rustc_hash::FxHashMap;
use vv_isa::Opcode::{End, Halt, Push, Ret};

use self::meaning::Meaning;
use self::shortest::Finder;
use super::blocks;
use super::code::{Context, Op};
use super::depth::{self, Depths};

/// How many instructions a window holds, and by how many it moves on.
const WINDOWS: [(usize, usize); 3] = [(4, 1), (9, 1), (18, 3)];
/// The most words that a window may reach below its start.
const MOST_INPUTS: isize = 14;
/// Effort is counted in states that are tried.
const MOST_EFFORT: usize = 150_000;
const MOST_EFFORT_FOR_AN_INSTRUCTION: usize = 1000;
const EFFORT_TO_READ_A_WINDOW: usize = 8;

pub(super) struct Search {
    finder: Finder,
    answers: FxHashMap<Vec<Op>, Option<Vec<Op>>>,
    effort: usize,
    effort_for_a_window: usize,
}

impl Search {
    /// The shorter the program, the more each letter counts, and the deeper each window is searched.
    pub(super) fn new(instructions: usize, context: &mut Context) -> Self {
        Self {
            finder: Finder::new(context),
            answers: FxHashMap::default(),
            effort: MOST_EFFORT.min(instructions * MOST_EFFORT_FOR_AN_INSTRUCTION),
            effort_for_a_window: (MOST_EFFORT / 6 / instructions).clamp(30, 1000),
        }
    }

    pub(super) fn rewrite(&mut self, ops: &mut Vec<Op>, context: &mut Context) {
        for (width, stride) in WINDOWS {
            let blocks = blocks::split(ops, context);
            let depths = Depths::new(ops, &blocks, context);
            let mut done = Vec::with_capacity(ops.len());
            for (block, depth) in blocks.into_iter().zip(depths.least) {
                let mut depth = depth.unwrap_or(0);
                let mut pending: Vec<Op> = ops[block.span].iter().rev().copied().collect();
                while !pending.is_empty() {
                    let (window, inputs) = window(&pending, width, depth, context);
                    if let Some(shorter) = self.shorter(&window, inputs, context) {
                        pending.truncate(pending.len() - window.len());
                        pending.extend(shorter.iter().rev());
                        continue;
                    }
                    let passed = if window.len() == width { stride } else { 1 };
                    for op in pending.drain(pending.len() - passed..).rev() {
                        depth = depth::after(op, depth, context);
                        done.push(op);
                    }
                }
            }
            *ops = done;
        }
    }

    fn shorter(&mut self, window: &[Op], inputs: usize, context: &mut Context) -> Option<Vec<Op>> {
        // Rows of numbers are the work of other passes.
        if window.len() < 2 || window.iter().all(|it| it.opcode == Push) {
            return None;
        }
        if let Some(answer) = self.answers.get(window) {
            return answer.clone();
        }
        self.effort = self.effort.checked_sub(EFFORT_TO_READ_A_WINDOW)?;
        let (body, halt) =
            window.split_at(window.len() - usize::from(window.ends_with(&[Halt.into()])));
        let mut left = self.effort_for_a_window;
        let answer = Meaning::of(window, inputs, context)
            .and_then(|it| self.finder.find(&it, context.cost_of(body), &mut left, context))
            .map(|body| [&body, halt].concat());
        self.effort = self.effort.saturating_sub(self.effort_for_a_window - left);
        self.answers.insert(window.into(), answer.clone());
        answer
    }
}

/// The next straight instructions that cannot underflow, with how many words they need.
fn window(pending: &[Op], width: usize, depth: isize, context: &Context) -> (Vec<Op>, usize) {
    let (mut window, mut inputs, mut height) = (Vec::new(), 0, 0);
    for &op in pending.iter().rev().take(width) {
        let (reach, gain) = depth::reach_and_gain(op, context);
        let is_straight = op.label().is_none() && !matches!(op.opcode, Ret | End);
        if !is_straight || reach - height > depth.min(MOST_INPUTS) {
            break;
        }
        (inputs, height) = (inputs.max(reach - height), height + gain);
        window.push(op);
    }
    (window, inputs as usize)
}
