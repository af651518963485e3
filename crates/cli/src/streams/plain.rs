//! The streams as they are, for WebAssembly.

use std::io::{Read, Write};

pub(super) fn reader(stream: impl Read) -> impl Read {
    stream
}

pub(super) fn writer(stream: impl Write) -> impl Write {
    stream
}

pub(super) fn obeys_escapes<T>(_stream: &T) -> bool {
    true
}
