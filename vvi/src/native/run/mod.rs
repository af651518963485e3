//! The compiled code of one machine: putting it in place, entering it, and leaving it.

mod enter;
mod executable;
mod install;
mod instruction_cache;
mod resume;

use self::executable::Executable;
pub(super) use self::install::Refusal;
use super::convention::Convention;
use super::emit::Gates;
use super::ledger::{Departure, Ledger};
use super::table::Tables;
use crate::interp::BlockId;
use crate::state::word::Word;

pub(super) struct Installed {
    memory: Executable,
    gates: Gates<usize>,
    /// Where the regions' code starts in `memory`.
    gates_len: usize,
    pub(super) convention: Convention,
    ledger: Ledger,
    tables: Tables,
    /// The blocks that have code.
    entries: Vec<BlockId>,
    most_frames: usize,
    /// How often a whole native stack of calls has been returned from at once.
    deep_unwindings: usize,
}

/// How native code was left.
pub(super) struct Exit {
    /// The region to blame, if any is.
    pub(super) root: Option<BlockId>,
    pub(super) departure: Departure,
    /// A computed address that was at or below a pinned one.
    pub(super) alias: Option<Word>,
}
