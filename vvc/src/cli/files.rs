//! Reading a tool's input and writing its output, whatever the path turns out to be.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use vv_isa::{Program, printable};

use crate::form::Form;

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

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether both paths lead to one regular file. With `-` for `input`, whether standard input does.
pub(super) fn is_same_file(input: &Path, output: &Path) -> bool {
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if is_standard_stream(input) { Handle::stdin().ok() } else { handle(input) };
    input.is_some() && input == handle(output)
}

/// Refuses a path for a report that is one of `inputs`, or is named as programs are.
pub fn check_report_path<'a>(
    path: &Path,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), FileError> {
    let cause = if inputs.into_iter().any(|input| is_same_file(input, path)) {
        "it is an input"
    } else if Form::of_path(path).is_some() {
        "its extension is that of a program"
    } else {
        return Ok(());
    };
    Err(FileError::new("write", path, "standard output", io::Error::other(cause)))
}

/// Reads a whole file, or standard input for `-`.
pub fn read_input(path: &Path) -> Result<Vec<u8>, FileError> {
    let bytes = if is_standard_stream(path) {
        read_capped(super::stdin(), 0)
    } else {
        File::open(path).and_then(|file| match file.metadata()? {
            metadata if metadata.is_dir() => Err(io::Error::other("it is a folder")),
            metadata => read_capped(file, metadata.len()),
        })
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

/// Replaces a file all at once or not at all, through any symbolic links. Devices, pipes and `-`
/// are written in place, and a reader that has gone away is no error.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    match write(path, bytes) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(FileError::new("write", path, "standard output", cause))
        }
        _ => Ok(()),
    }
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_standard_stream(path) || path == Path::new("/dev/stdout") {
        let mut stdout = super::stdout();
        return stdout.write_all(bytes).and_then(|()| stdout.flush());
    }
    let is_descriptor = ["/dev/fd", "/dev/stderr", "/proc"].iter().any(|it| path.starts_with(it));
    match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(io::Error::other("it is a folder")),
        Ok(old) if is_descriptor || !old.is_file() => {
            File::options().append(true).open(path)?.write_all(bytes)
        }
        Ok(old) => {
            // Renaming would replace a file that its owner has made read-only.
            File::options().write(true).open(path)?;
            replace(&follow_links(path), bytes, Some(old.permissions()))
        }
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => {
            replace(&follow_links(path), bytes, None)
        }
        Err(cause) => Err(cause),
    }
}

/// Unlike `canonicalize`, this follows a link to a file that does not exist yet. The system has
/// been down the same chain, so it has no loop.
fn follow_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 64;
    let next = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS).last().unwrap_or_default()
}

fn replace(path: &Path, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
    let folder = path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
    super::signals::deferred(|| {
        // Opened by hand, so that it gets the permissions of any new file and errors stay plain.
        let mut file =
            tempfile::Builder::new().prefix(".vvc").make_in(folder, |it| File::create_new(it))?;
        if let Some(permissions) = permissions {
            file.as_file().set_permissions(permissions)?;
        }
        file.as_file_mut().write_all(bytes)?;
        file.persist(path).map(drop).map_err(|it| it.error)
    })
}
