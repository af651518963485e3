//! Gives a regular file new content, and changes nothing else about it.
//!
//! Renaming a finished twin over the file survives even a crash, so that comes first. Where no
//! twin can stand in for it, the file is overwritten, and put back if that fails.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::attributes;
use super::paths::{Descriptor, folder_of, follow_links};
use super::signals::deferred;

/// Makes a file that does not exist yet.
pub(super) fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = follow_links(path);
    deferred(|| {
        let mut file = temporary_beside(&path, &File::options())?;
        file.as_file_mut().write_all(bytes)?;
        sync(file.as_file())?;
        file.persist(&path).map(drop).map_err(|it| it.error)
    })
}

/// Replaces the content of a file that exists.
pub(super) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Opened first, since renaming would replace a file that its owner has made read-only.
    let mut old = File::options().write(true).open(path)?;
    // Another name or an open descriptor would be left with the old content.
    let is_shared = attributes::has_other_names(&old)? || Descriptor::at(path).is_some();
    deferred(|| {
        if !is_shared && swap(&old, &follow_links(path), bytes)? {
            return Ok(());
        }
        overwrite(&mut old, path, bytes)
    })
}

/// Whether a twin took the file's place. None can in a folder that is closed to us, for a file
/// whose owner or attributes we cannot give, or for one that is a mount point.
fn swap(old: &File, path: &Path, bytes: &[u8]) -> io::Result<bool> {
    let Ok(mut twin) = temporary_beside(path, &attributes::private()) else { return Ok(false) };
    if attributes::copy(old, twin.as_file()).is_err() {
        return Ok(false);
    }
    twin.as_file_mut().write_all(bytes)?;
    sync(twin.as_file())?;
    Ok(twin.persist(path).is_ok())
}

fn temporary_beside(path: &Path, options: &fs::OpenOptions) -> io::Result<NamedTempFile> {
    // Opened by hand, so that it can have the permissions of any new file and errors stay plain.
    let open = |it: &Path| options.clone().write(true).create_new(true).open(it);
    tempfile::Builder::new().prefix(".vvc").make_in(folder_of(path), open)
}

fn overwrite(file: &mut File, path: &Path, bytes: &[u8]) -> io::Result<()> {
    let (old_length, new_length) = (file.metadata()?.len(), bytes.len() as u64);
    let mut covered = Vec::new();
    match File::open(path) {
        Ok(reader) => _ = reader.take(new_length).read_to_end(&mut covered)?,
        // A file may be open to writing only. Then the order of the writes is all its protection.
        Err(cause) if cause.kind() == io::ErrorKind::PermissionDenied => {}
        Err(cause) => return Err(cause),
    }
    // The end goes first, so that a full disk or a size limit is met before old content is touched.
    let (start, end) = bytes.split_at(old_length.min(new_length.saturating_sub(1)) as usize);
    let outcome = write_at(file, start.len(), end)
        .and_then(|()| write_at(file, 0, start))
        .and_then(|()| sync(file))
        .and_then(|()| file.set_len(new_length));
    match outcome {
        Ok(()) => attributes::drop_privileges(file),
        // This can fail where the write did, but only after undoing all that came before.
        Err(_) => _ = (file.set_len(old_length), write_at(file, 0, &covered)),
    }
    outcome
}

fn write_at(file: &mut File, offset: usize, bytes: &[u8]) -> io::Result<()> {
    file.seek(SeekFrom::Start(offset as u64))?;
    file.write_all(bytes)
}

fn sync(file: &File) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};

    match file.sync_all() {
        // Not every file system can.
        Err(cause) if matches!(cause.kind(), InvalidInput | Unsupported) => Ok(()),
        outcome => outcome,
    }
}
