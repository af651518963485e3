//! What a compilation is asked for.

/// How to compile.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// What the code should be good at.
    pub goal: Goal,
    /// Whether a word costs the interpreter more the higher its address is.
    pub has_slow_heap: bool,
    /// Whether the interpreter loses what is in its heap's cache at its first big number.
    pub has_cached_heap: bool,
    /// Whether each `copy` will be replaced by moves through [`spare_words`](crate::Output::spare_words).
    pub lacks_copy: bool,
    /// A pass to leave out, by its name in [`PASSES`]. Tests compare the results.
    pub without: Option<String>,
    /// A stage to print, in place of the stages after it.
    pub stop_after: Option<Stage>,
}

/// The passes that a program is right without.
pub const PASSES: [&str; 8] =
    ["globals", "arguments", "inline", "scalars", "threading", "numbering", "peeling", "hoisting"];

/// What the code should be good at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Goal {
    /// Few steps.
    #[default]
    Speed,
    /// Few letters. Faults lose their messages.
    Size,
    /// The program's functions and lines stay as they were written, and its variables can be shown.
    Debugging,
}

/// A stage whose output can be printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// What each name means.
    Scopes,
    /// The program's functions as graphs without types.
    Flow,
    /// The types that each function is compiled for.
    Types,
    /// The IR as it is built.
    RawIr,
    /// The IR after the passes.
    Ir,
}

impl Options {
    pub(crate) fn has(&self, pass: &str) -> bool {
        debug_assert!(PASSES.contains(&pass));
        self.without.as_deref() != Some(pass)
    }
}
