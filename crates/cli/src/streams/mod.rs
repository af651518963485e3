//! The standard streams, unbuffered, and behaving alike on every system.

#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(any(unix, windows)), path = "plain.rs")]
mod system;
#[cfg(any(windows, test))]
mod whole_text;

use std::fmt::Display;
use std::io::{self, Read, Write};

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};

#[cfg(unix)]
pub use self::system::{Transfer, becomes_ready};

/// Standard input.
pub fn stdin() -> impl Read {
    system::reader(io::stdin())
}

/// Standard output.
pub fn stdout() -> impl Write {
    system::writer(io::stdout())
}

/// Standard error.
pub fn stderr() -> impl Write {
    system::writer(io::stderr())
}

/// Writes a line to standard error.
pub fn tell(message: impl Display) {
    // If standard error fails there is nowhere left to say so.
    let _ = stderr().write_all(format!("{message}\n").as_bytes());
}

/// Writes a line to standard error, without its colours unless those are wanted there.
pub fn tell_styled(message: &str) {
    let has_colours = wants_colours(&io::stderr()) && system::obeys_escapes(&io::stderr());
    tell(styled(message, has_colours));
}

/// The text for standard output, without its colours unless those are wanted there.
pub(super) fn styled_output(text: &str) -> String {
    styled(text, wants_colours(&io::stdout()) && system::obeys_escapes(&io::stdout()))
}

fn wants_colours(stream: &impl RawStream) -> bool {
    AutoStream::choice(stream) != ColorChoice::Never
}

fn styled(text: &str, has_colours: bool) -> String {
    if has_colours { text.to_owned() } else { anstream::adapter::strip_str(text).to_string() }
}
