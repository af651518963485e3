//! The library's edge, and the only part of it that touches the disk or a terminal.

use std::path::{Path, PathBuf};

use crate::check::Scrutiny;
use crate::pipeline::compile::{Compiled, compile_with};
use crate::pipeline::tasks::format_programs;
use crate::report::render::Diagnostics;
use crate::source::files::Files;
use crate::source::form::Form;
use crate::source::input::Input;
use crate::source::options::Options;

/// Compiles the source file whose content is `bytes`.
///
/// The extension of `path` says what it is: assembly, Markdown, or else notation. Included files
/// are read from disk, starting in the folder of `path`.
///
/// # Errors
///
/// Every error that could be found, and the warnings too.
pub fn compile(path: &Path, bytes: &[u8], options: &Options) -> Result<Compiled, Diagnostics> {
    compile_with(on_disk(path, bytes, options), Scrutiny::Build)
}

/// Compiles with every check, as `--check` does.
pub fn check(path: &Path, bytes: &[u8]) -> Result<Compiled, Diagnostics> {
    compile_with(on_disk(path, bytes, &Options::default()), Scrutiny::Full)
}

/// The file as `--fmt` would leave it.
pub fn format(path: &Path, bytes: &[u8]) -> Result<Vec<u8>, Diagnostics> {
    let programs = [Options::default()];
    format_programs(on_disk(path, bytes, &programs[0]), &programs)
}

fn on_disk<'a>(name: &'a Path, bytes: &'a [u8], options: &'a Options) -> Input<'a> {
    let form = options.form().unwrap_or_else(|| Form::of_source(name));
    Input { name, form, bytes, options, files: &Disk }
}

/// The files of the operating system.
pub struct Disk;

impl Files for Disk {
    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        // Spelled so, a file called `-` is not taken for standard input.
        let path = if path == Path::new("-") { Path::new("./-") } else { path };
        vv_cli::read_input(path).map_err(|cause| cause.to_string())
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let entries = Path::new(".").join(folder).read_dir().into_iter().flatten();
        entries.filter_map(|it| it.ok()?.file_name().into_string().ok()).collect()
    }
}

impl Diagnostics {
    /// Writes them to standard error, in colour if that is a terminal and `NO_COLOR` is not set.
    pub fn print(&self) {
        if !self.is_empty() {
            vv_cli::tell_styled(&self.coloured());
        }
    }
}

#[doc(hidden)]
impl From<vv_cli::FileError> for Diagnostics {
    fn from(cause: vv_cli::FileError) -> Self {
        Self::error(cause.to_string(), None)
    }
}
