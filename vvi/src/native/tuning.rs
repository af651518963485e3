//! When code is handed over, and in what sizes. Only speed depends on these numbers; the tests
//! scramble them to force a hand-over at every kind of point.

use crate::state::Engine;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// Whether code is compiled as soon as it is reached, with the paths that have not run yet.
    pub(crate) is_eager: bool,
    /// The interpreted steps before anything is compiled. A shorter run would not repay the set-up.
    pub(crate) warm_up_steps: u64,
    /// A block is compiled when it has been interpreted so often: a power of two, from 2 up.
    pub(crate) hot_runs: u64,
    /// How often a block must have run to join a piece.
    pub(crate) warm_runs: u64,
    /// The largest region, in instructions, that is compiled again as a whole when it changes.
    pub(crate) largest_whole: usize,
    /// What is larger is compiled in pieces of this size.
    pub(crate) largest_piece: usize,
    /// Leaving native code costs about as much as compiling this many instructions.
    pub(crate) exit_cost: usize,
    /// A heap word is pinned if one instruction in so many loads it.
    pub(crate) pin_rarity: u64,
    /// The native calls that may be open at once.
    pub(crate) native_frames: usize,
    /// The room for code, for each instruction of the program. When it is full, all code is dropped.
    pub(crate) code_bytes: usize,
}

impl Tuning {
    pub(crate) fn of(engine: Engine) -> Self {
        Self {
            is_eager: engine == Engine::Native,
            warm_up_steps: 1 << 16,
            hot_runs: 256,
            warm_runs: 8,
            largest_whole: 4000,
            largest_piece: 2000,
            exit_cost: 2,
            pin_rarity: 150,
            native_frames: usize::MAX,
            code_bytes: 64,
        }
    }
}
