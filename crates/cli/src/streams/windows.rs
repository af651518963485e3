//! Files and pipes take any bytes, but a console takes only text.

use std::io::{self, Read, Write};
use std::sync::{Mutex, PoisonError};

use winapi_util::{AsHandleRef, console};

use super::whole_text::WholeText;

/// Shared, since two threads may each write a part of one character.
static CONSOLE_TEXT: Mutex<WholeText> = Mutex::new(WholeText::new());

pub(super) fn reader(stream: impl Read) -> impl Read {
    stream
}

pub(super) fn writer(stream: impl Write + AsHandleRef) -> impl Write {
    // A program may print escape sequences of its own.
    obeys_escapes(&stream);
    Writer { is_console: console::mode(stream.as_handle_ref()).is_ok(), stream }
}

/// Asks a console to act on escape sequences. Whatever else gets them is taken to understand them.
pub(super) fn obeys_escapes(stream: &impl AsHandleRef) -> bool {
    const VIRTUAL_TERMINAL: u32 = 4;
    console::mode(stream).ok().is_none_or(|mode| {
        mode & VIRTUAL_TERMINAL != 0 || console::set_mode(stream, mode | VIRTUAL_TERMINAL).is_ok()
    })
}

struct Writer<T> {
    stream: T,
    is_console: bool,
}

impl<T: Write> Write for Writer<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_console {
            let mut text = CONSOLE_TEXT.lock().unwrap_or_else(PoisonError::into_inner);
            self.stream.write_all(text.after(bytes).as_bytes())?;
        } else {
            self.stream.write_all(bytes)?;
        }
        self.stream.flush().map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
