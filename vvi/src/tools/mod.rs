//! Ways to see inside a run. All of them use the interpreter, and none changes the output.

mod coverage;
mod debugger;
#[cfg(not(target_family = "wasm"))]
mod flame;
mod profile;
mod recorder;
mod slice;
mod trace;
mod trial;

pub use self::coverage::Coverage;
pub use self::debugger::{Debugger, Pause, Session};
pub use self::profile::Profile;
pub use self::trial::Trial;
