//! Writes the tools' reports to standard error.

use std::io::{self, Write};

use anyhow::{Context, Result};

pub(crate) fn report(what: &str, text: &str) -> Result<()> {
    check_written(what, vv_cli::stderr().write_all(text.as_bytes()))
}

pub(crate) fn check_written(what: &str, written: io::Result<()>) -> Result<()> {
    match written {
        Err(cause) if is_closed_pipe(&cause) => Ok(()),
        written => written.with_context(|| format!("cannot write {what}")),
    }
}

/// A reader that has gone, as `head` does, has all that it wanted.
pub(crate) fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}
