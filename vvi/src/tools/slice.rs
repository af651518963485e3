//! Tools run the interpreter in slices, so that they can be interrupted.

/// The steps between looks at the interrupt flag.
pub(super) const SLICE_STEPS: u64 = 1 << 18;
