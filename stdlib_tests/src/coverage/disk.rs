//! The files on disk behind the names in source maps.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::counts::{File, Origin};

/// Where the library is in a checkout.
pub(super) const LIBRARY_FOLDER: &str = "stdlib/";

/// Gives each file one name, however many paths lead to it.
#[derive(Default)]
pub(super) struct Names {
    by_name: HashMap<String, String>,
    by_identity: HashMap<Identity, String>,
}

impl Names {
    /// The name under which the file called `name` was first met.
    pub(super) fn first_for(&mut self, name: &str) -> String {
        let first = self.by_name.entry(name.to_owned()).or_insert_with(|| match identity(name) {
            Some(it) => self.by_identity.entry(it).or_insert_with(|| name.to_owned()).clone(),
            None => name.to_owned(),
        });
        first.clone()
    }
}

#[cfg(unix)]
type Identity = (u64, u64);

#[cfg(unix)]
fn identity(name: &str) -> Option<Identity> {
    use std::os::unix::fs::MetadataExt;

    fs::metadata(name).ok().map(|it| (it.dev(), it.ino()))
}

#[cfg(not(unix))]
type Identity = PathBuf;

#[cfg(not(unix))]
fn identity(name: &str) -> Option<Identity> {
    fs::canonicalize(name).ok()
}

/// Where a reader of a tracefile will find the lines of `file`, or why it cannot.
pub(super) fn locate(name: &str, file: &File) -> Result<PathBuf, &'static str> {
    match file.origin {
        Origin::Text => Err("it is program text without debug data"),
        Origin::Library => in_checkout(name).ok_or("the library is on disk only in a checkout"),
        Origin::Source if name.contains(['\n', '\r']) => Err("its name has a line break"),
        // Line markers and debug data can name any file and any line.
        Origin::Source => {
            let path = Path::new(name);
            let bytes = path.is_file().then(|| vv_cli::read_input(path).ok()).flatten();
            let bytes = bytes.ok_or("there is no such file to read")?;
            let lines = 1..=bytes.split_inclusive(|it| *it == b'\n').count();
            let has_lines = file.lines.keys().all(|it| lines.contains(&(*it as usize)));
            has_lines.then(|| path.to_owned()).ok_or("the file on disk has fewer lines")
        }
    }
}

/// The library's file in the checkout that we are in, if it is the one that was built in.
fn in_checkout(name: &str) -> Option<PathBuf> {
    let own_name = name.strip_prefix(LIBRARY_FOLDER)?;
    let (_, built_in) =
        vv_stdlib::FILES.iter().chain(vv_stdlib::WS_FILES).find(|it| it.0 == own_name)?;
    let is_same =
        |path: &PathBuf| fs::read_to_string(path).is_ok_and(|it| it.lines().eq(built_in.lines()));
    let here = env::current_dir().ok()?;
    let above = here.ancestors().skip(1).map(|it| it.join(name));
    std::iter::once(PathBuf::from(name)).chain(above).find(is_same)
}
