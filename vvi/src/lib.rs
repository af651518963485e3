//! Runs VVhitespace and Whitespace programs, on an interpreter and as native code.
//!
//! ```
//! use vv_isa::{Dialect, Program};
//! use vvi::{Machine, Options};
//!
//! // push 6, push 7, mul, putn, halt
//! let text = b"   \t\t \n   \t\t\t\n\t  \n\t\n \t\n\n\n";
//! let program = Program::load("answer.ws", text.to_vec(), Some(Dialect::Ws))?;
//! let mut options = Options::default();
//! options.max_steps = Some(1000);
//! let mut output = Vec::new();
//! Machine::new(&program, &options, std::io::empty(), &mut output)?.run()?;
//! assert_eq!(output, b"42");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
// Hints, block shapes and the like are kept for the native engine.
#![cfg_attr(not(feature = "native"), allow(dead_code, unused_imports))]

// Each imports only from those above it.
mod state;

mod report;

mod interp;

#[cfg_attr(
    not(all(feature = "native", any(target_arch = "x86_64", target_arch = "aarch64"))),
    path = "native/absent.rs"
)]
mod native;

mod machine;

mod tools;

#[cfg(test)]
mod tests;

pub use machine::Machine;
pub use report::{Error, Fault};
pub use state::{Engine, Options};
pub use tools::Coverage;
#[doc(hidden)]
pub use {
    state::{PendingOutput, Statistics},
    tools::{Debugger, Pause, Profile, Session, Trial},
};
