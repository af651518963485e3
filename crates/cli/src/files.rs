//! Reading a tool's input and writing its output, whatever the path turns out to be.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use same_file::Handle;
use vv_isa::{Program, printable};

use super::paths::{Descriptor, is_standard_input, is_standard_stream, is_windows_device};
use super::replace::{create, replace};
use super::streams::{stderr, stdin, stdout};

/// A file could not be read or written.
#[derive(Debug, thiserror::Error)]
#[error("cannot {verb} {name}: {}", describe(cause))]
pub struct FileError {
    verb: &'static str,
    name: String,
    cause: io::Error,
}

impl FileError {
    fn new(verb: &'static str, path: &Path, stream: &str, cause: io::Error) -> Self {
        let name = if is_standard_stream(path) { stream.into() } else { path.to_string_lossy() };
        Self { verb, name: printable(&name), cause }
    }
}

/// The system's words, without its error number.
fn describe(cause: &io::Error) -> String {
    let text = cause.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

/// Whether both paths lead to one regular file. With `-` for `input`, whether standard input does.
pub fn is_same_file(input: &Path, output: &Path) -> bool {
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if is_standard_stream(input) { Handle::stdin().ok() } else { handle(input) };
    input.is_some() && input == handle(output)
}

/// Refuses a path for a report that is one of `inputs`, or is named as programs are.
pub fn check_report_path<'a>(
    path: &Path,
    is_named_as_program: bool,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), FileError> {
    let cause = if inputs.into_iter().any(|input| is_same_file(input, path)) {
        "it is an input"
    } else if is_named_as_program {
        "its extension is that of a program"
    } else {
        return Ok(());
    };
    Err(FileError::new("write", path, "standard output", io::Error::other(cause)))
}

/// Reads a whole file, or standard input for `-`.
pub fn read_input(path: &Path) -> Result<Vec<u8>, FileError> {
    // A socket cannot be opened again by name.
    let bytes = if is_standard_stream(path) || (!path.is_file() && is_standard_input(path)) {
        read_capped(stdin(), 0)
    } else {
        let read = File::open(path).and_then(|file| read_capped(&file, file.metadata()?.len()));
        // Each system has other words for this, and Windows says that access is denied.
        read.map_err(|cause| if path.is_dir() { io::Error::other("it is a folder") } else { cause })
    };
    bytes.map_err(|cause| FileError::new("read", path, "standard input", cause))
}

fn read_capped(reader: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    const LIMIT: u64 = Program::MAX_TEXT_BYTES as u64;
    let mut bytes = Vec::new();
    if expected <= LIMIT {
        bytes.try_reserve_exact(expected as usize)?;
        if reader.take(LIMIT + 1).read_to_end(&mut bytes)? as u64 <= LIMIT {
            return Ok(bytes);
        }
    }
    Err(io::Error::other(format!("it is larger than the limit of {} MiB", LIMIT >> 20)))
}

/// Replaces a file's content wholly or not at all, through any symbolic links. Devices, pipes, `-`
/// and descriptors that append are written as streams, and a reader that has gone away is no error.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    written(path, write(path, bytes))
}

/// Replaces the content of a regular file that was read, even through a descriptor that appends.
pub fn rewrite(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    written(path, replace(path, bytes))
}

/// Whether writing to `path` would take the place of anything.
pub fn would_replace_content(path: &Path) -> bool {
    matches!(Destination::of(path), Ok(Destination::File { length: 1.. }))
}

fn written(path: &Path, outcome: io::Result<()>) -> Result<(), FileError> {
    match outcome {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(FileError::new("write", path, "standard output", cause))
        }
        _ => Ok(()),
    }
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match Destination::of(path)? {
        Destination::StandardOutput => {
            let mut stdout = stdout();
            stdout.write_all(bytes).and_then(|()| stdout.flush())
        }
        Destination::StandardError => stderr().write_all(bytes),
        Destination::Stream => File::options().append(true).open(path)?.write_all(bytes),
        Destination::File { .. } => replace(path, bytes),
        Destination::Absent => create(path, bytes),
    }
}

enum Destination {
    StandardOutput,
    StandardError,
    Stream,
    File { length: u64 },
    Absent,
}

impl Destination {
    fn of(path: &Path) -> io::Result<Self> {
        if is_standard_stream(path) || path == Path::new("/dev/stdout") {
            return Ok(Self::StandardOutput);
        } else if is_windows_device(path) {
            return Ok(Self::Stream);
        }
        let descriptor = Descriptor::at(path);
        match (descriptor.as_ref().and_then(Descriptor::own_number), fs::metadata(path)) {
            (Some(1), _) => Ok(Self::StandardOutput),
            (Some(2), _) => Ok(Self::StandardError),
            (_, Ok(old)) if old.is_dir() => Err(io::Error::other("it is a folder")),
            (_, Ok(old)) if !old.is_file() || descriptor.is_some_and(|it| it.is_appending()) => {
                Ok(Self::Stream)
            }
            (_, Ok(old)) => Ok(Self::File { length: old.len() }),
            (_, Err(cause)) if cause.kind() == io::ErrorKind::NotFound => Ok(Self::Absent),
            (_, Err(cause)) => Err(cause),
        }
    }
}
