//! Ways to see inside a run. All of them use the interpreter, and none changes the output.

mod coverage;
mod debugger;
mod flame;
mod profile;
mod recorder;
mod trace;

pub use self::coverage::Coverage;
pub use self::debugger::Debugger;
pub use self::profile::Profile;

/// The steps between a tool's looks at its interrupt flag.
const SLICE_STEPS: u64 = 1 << 18;
