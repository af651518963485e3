//! What native code has done in a run.

/// For `--stats`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    /// The regions that were compiled.
    pub regions: usize,
    /// Their size in all.
    pub instructions: usize,
    /// The steps that native code took, if it counted them.
    pub native_steps: u64,
}
