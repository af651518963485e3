//! How the compiler finds included files. It has no other way to reach outside itself.

use std::path::{Path, PathBuf};

/// A tree of files: the disk, an editor's unsaved texts, or the tabs of a web page.
///
/// A path is the including file's folder or an `-I` folder, joined to the name as it was written.
pub trait Files {
    /// Whether there is a file to include at `path`.
    fn is_file(&self, path: &Path) -> bool;

    /// The content of a file, or a message that names it and says why it cannot be read.
    fn read(&self, path: &Path) -> Result<Vec<u8>, String>;

    /// The one path that all spellings of `path` share, by which `#pragma once` knows a file again.
    fn canonical(&self, path: &Path) -> PathBuf;

    /// The names in `folder`, to suggest for a mistyped one. An empty path is the current folder.
    fn names_in(&self, folder: &Path) -> Vec<String>;
}
