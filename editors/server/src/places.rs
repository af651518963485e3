//! Between the protocol's URIs and positions, and the compiler's paths and locations.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use lsp_types::{Position, Range, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use vvc::internals::Location;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// A document that is no file gets a name that no file has, with its extension if it has one.
pub(crate) fn path_of(uri: &Uri) -> PathBuf {
    let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    if !uri.as_str().starts_with("file:") {
        return decoded(uri.as_str()).replace('/', ":").into();
    }
    let path = decoded(uri.path().as_str());
    path.strip_prefix('/').filter(|_| cfg!(windows)).unwrap_or(&path).into()
}

pub(crate) fn uri_of(path: &Path) -> Option<Uri> {
    let path =
        std::path::absolute(path).ok()?.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)).parse().ok()
}

pub(crate) fn range_of(location: &Location) -> Range {
    let [start, end] =
        [location.start, location.end].map(|(line, column)| Position::new(line, column));
    Range { start, end }
}

/// Writes a file of the embedded library where an editor can open it. Each version of it has its
/// own folder, so that an open copy never changes.
pub(crate) fn library_file(name: &str, text: &str) -> Option<PathBuf> {
    let mut version = DefaultHasher::new();
    text.hash(&mut version);
    let cache = env::var_os("XDG_CACHE_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cache")));
    [cache, Some(env::temp_dir())].into_iter().flatten().find_map(|folder| {
        let path = folder.join("vvhitespace").join(format!("{:016x}", version.finish())).join(name);
        if fs::read(&path).ok().as_deref() != Some(text.as_bytes()) {
            fs::create_dir_all(path.parent()?).ok()?;
            vv_cli::write_atomically(&path, text.as_bytes()).ok()?;
        }
        Some(path)
    })
}
