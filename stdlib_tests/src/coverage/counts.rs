//! What is counted for one file.

use std::collections::BTreeMap;

pub(super) struct File {
    pub(super) origin: Origin,
    pub(super) lines: BTreeMap<u32, Line>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Source,
    /// Built in, so on disk only in a checkout.
    Library,
    /// Program text, whose "lines" are the numbers of its instructions.
    Text,
}

#[derive(Default)]
pub(super) struct Line {
    pub(super) text: String,
    /// By column, and then by order, since a string or a macro puts many in one place.
    pub(super) instructions: BTreeMap<(u32, u32), Counts>,
}

#[derive(Default)]
pub(super) struct Counts {
    pub(super) runs: u64,
    /// For `jz` and `jn` only.
    pub(super) jumps: Option<u64>,
}
