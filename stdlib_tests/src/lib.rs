//! Runs VVhitespace and Whitespace programs on every engine, and checks what they print.
//!
//! ```
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("answer.wsa"), "push 6 * 7 putn halt")?;
//! std::fs::write(folder.path().join("manifest.toml"), "[[test]]\nname = 'answer'\nstdout = '41'")?;
//!
//! let tests = vvtest::load(folder.path())?;
//! let failure = tests[0].run().unwrap_err();
//! assert_eq!(failure.to_string(), "answer\n\tExpected: 41\n\tReceived: 42");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod coverage;
mod failure;
mod manifest;
mod run;
mod suite;

pub use coverage::Coverage;
pub use failure::Failure;
pub use run::Test;
pub use suite::{LoadError, load, unlisted_python};
