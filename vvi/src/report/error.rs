//! How a run failed, as its host is told.

use std::{fmt, io};

use thiserror::Error;

/// Why a run did not reach a halt.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum Error {
    /// The program did something that its language forbids, or passed a limit.
    #[error(transparent)]
    Fault(Fault),
    /// The reader failed.
    #[error("cannot read the program's input: {0}")]
    Input(io::Error),
    /// The writer failed.
    #[error("cannot write the program's output: {0}")]
    Output(io::Error),
    /// The system would not give the machine even a little memory.
    #[error("cannot reserve memory for the machine: {0}")]
    Memory(io::Error),
}

/// A program's fault. It displays as the whole report: cause, place and chain of calls.
#[derive(Debug, Error, PartialEq, Eq)]
pub struct Fault {
    pub(crate) cause: String,
    pub(crate) details: String,
}

impl Fault {
    /// The first line of the report, such as `division by zero`.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.cause, self.details)
    }
}
