//! The standard streams, unbuffered, and blocking whatever their descriptors say.
//!
//! Any process that shares a pipe or terminal can make it non-blocking. Clearing the flag would
//! break that process in turn, so these streams wait instead.

use std::fmt::Display;
use std::io::{self, Read, Write};

use anstream::{AutoStream, ColorChoice};

/// Standard input.
pub fn stdin() -> impl Read {
    patient(io::stdin())
}

/// Standard output.
pub fn stdout() -> impl Write {
    patient(io::stdout())
}

/// Standard error.
pub fn stderr() -> impl Write {
    patient(io::stderr())
}

/// Writes a line to standard error.
pub fn tell(message: impl Display) {
    // If standard error fails there is nowhere left to say so.
    let _ = stderr().write_all(format!("{message}\n").as_bytes());
}

/// Writes a line to standard error, without its colours unless those are wanted there.
pub fn tell_styled(message: &str) {
    tell(styled(message, AutoStream::choice(&io::stderr())));
}

pub(super) fn styled(text: &str, choice: ColorChoice) -> String {
    match choice {
        ColorChoice::Never => anstream::adapter::strip_str(text).to_string(),
        _ => text.to_owned(),
    }
}

#[cfg(unix)]
use unix::Patient as patient;

#[cfg(not(unix))]
fn patient<T>(stream: T) -> T {
    stream
}

#[cfg(unix)]
mod unix {
    use std::io::{self, Read, Write};
    use std::os::fd::AsFd;

    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::io::{Errno, read, retry_on_intr, write};

    pub(crate) struct Patient<T>(pub(crate) T);

    impl<T: AsFd> Patient<T> {
        fn when_ready(
            &self,
            readiness: PollFlags,
            mut transfer: impl FnMut() -> Result<usize, Errno>,
        ) -> io::Result<usize> {
            loop {
                match retry_on_intr(&mut transfer) {
                    Err(Errno::AGAIN) => {
                        retry_on_intr(|| poll(&mut [PollFd::new(&self.0, readiness)], None))?;
                    }
                    outcome => return Ok(outcome?),
                }
            }
        }
    }

    impl<T: AsFd> Read for Patient<T> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.when_ready(PollFlags::IN, || read(&self.0, &mut *buffer))
        }
    }

    impl<T: AsFd> Write for Patient<T> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.when_ready(PollFlags::OUT, || write(&self.0, bytes))
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
}
