//! Any process that shares a pipe or terminal can make it non-blocking. Clearing the flag would
//! break that process in turn, so these streams wait instead.

use std::io::{self, Read, Write};
use std::os::fd::{AsFd, AsRawFd};
use std::time::Duration;

use nix::sys::select::{FD_SETSIZE, FdSet, select};
use nix::sys::time::{TimeVal, TimeValLike};
use rustix::io::{Errno, read, retry_on_intr, write};

/// What a stream may be ready for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Transfer {
    /// It has bytes, or has ended.
    Read,
    /// It has room, or its reader has gone.
    Write,
}

/// Waits a moment. A stream that cannot be waited for counts as ready, so that using it shows the
/// error. This calls `select` because the `poll` of macOS does not support terminals.
pub fn becomes_ready(stream: &impl AsFd, transfer: Transfer) -> bool {
    const MOMENT: Duration = Duration::from_millis(250);
    let (stream, mut set) = (stream.as_fd(), FdSet::new());
    if stream.as_raw_fd() as usize >= FD_SETSIZE {
        return true;
    }
    set.insert(stream);
    let (reading, writing) = match transfer {
        Transfer::Read => (Some(&mut set), None),
        Transfer::Write => (None, Some(&mut set)),
    };
    let mut moment = TimeVal::milliseconds(MOMENT.as_millis() as i64);
    !matches!(select(None, reading, writing, None, &mut moment), Ok(0) | Err(nix::Error::EINTR))
}

pub(super) fn reader(stream: impl AsFd) -> impl Read {
    Patient(stream)
}

pub(super) fn writer(stream: impl AsFd) -> impl Write {
    Patient(stream)
}

/// A terminal always does.
pub(super) fn obeys_escapes(_stream: &impl AsFd) -> bool {
    true
}

struct Patient<T>(T);

impl<T: AsFd> Patient<T> {
    fn when_ready(
        &self,
        transfer: Transfer,
        mut attempt: impl FnMut() -> Result<usize, Errno>,
    ) -> io::Result<usize> {
        loop {
            match retry_on_intr(&mut attempt) {
                Err(Errno::AGAIN) => _ = becomes_ready(&self.0, transfer),
                outcome => return Ok(outcome?),
            }
        }
    }
}

impl<T: AsFd> Read for Patient<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.when_ready(Transfer::Read, || read(&self.0, &mut *buffer))
    }
}

impl<T: AsFd> Write for Patient<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.when_ready(Transfer::Write, || write(&self.0, bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
