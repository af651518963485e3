//! When code is handed over, and in what sizes. Only speed depends on these numbers; the tests
//! scramble them to force a hand-over at every kind of point.

use crate::Engine;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// Whether code is compiled as soon as it is reached, with the paths that have not run yet.
    pub(crate) is_eager: bool,
    /// Whether the program waits for the compiler.
    pub(crate) waits: bool,
    /// The interpreted steps before the first sample. A shorter run ends before any code arrives.
    pub(crate) warm_up_steps: u64,
    /// The interpreted steps between samples: tens of microseconds.
    pub(crate) sample_steps: u64,
    /// How often a block must have run to be the root of a region.
    pub(crate) hot_runs: u64,
    /// The same in a program too large to compile whole, where a piece has to earn its place.
    pub(crate) hot_piece_runs: u64,
    /// The largest region, in instructions. Cranelift slows down more than in proportion.
    pub(crate) largest_whole: usize,
    /// What is larger is compiled in pieces of this size, so that the hottest are ready soon.
    pub(crate) largest_piece: usize,
}

impl Tuning {
    pub(crate) fn of(engine: Engine) -> Self {
        Self {
            is_eager: engine == Engine::Native,
            waits: false,
            warm_up_steps: 1 << 17,
            sample_steps: 1 << 15,
            hot_runs: 24,
            hot_piece_runs: 1000,
            largest_whole: 8000,
            largest_piece: 600,
        }
    }
}
