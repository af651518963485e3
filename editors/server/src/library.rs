//! Copies of the embedded library, for an editor to open.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::{env, fs};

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
