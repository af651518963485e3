//! Where a path leads: through symbolic links to a name in a folder, or to an open descriptor.

use std::fs;
use std::path::{Component, Path, PathBuf, Prefix};

/// An open file of some process, as `/dev/stdin`, `/dev/fd/3` and `/proc/1/fd/3` name one.
pub(super) struct Descriptor {
    /// The folder that lists it, without links.
    table: PathBuf,
    number: u32,
}

impl Descriptor {
    pub(super) fn at(path: &Path) -> Option<Self> {
        links(path).find_map(|step| {
            let number = step.file_name()?.to_str()?.parse().ok()?;
            let table = folder_of(&step).canonicalize().ok()?;
            let is_table = table.starts_with("/proc") && table.ends_with("fd");
            (is_table || table == Path::new("/dev/fd")).then_some(Self { table, number })
        })
    }

    /// Its number, if it belongs to this process.
    pub(super) fn own_number(&self) -> Option<u32> {
        let is_own = self.table == Path::new("/dev/fd")
            || fs::canonicalize("/proc/self").is_ok_and(|it| self.table.starts_with(it));
        is_own.then_some(self.number)
    }

    /// Whether it was opened to add to its file, or has been written to already. Where the system
    /// does not say, the answer is the one that loses nothing.
    pub(super) fn is_appending(&self) -> bool {
        self.flags_and_position().is_none_or(|(flags, position)| {
            const WRITES: u64 = 0o3;
            const APPENDS: u64 = 0o2000;
            flags & WRITES != 0 && (flags & APPENDS != 0 || position > 0)
        })
    }

    fn flags_and_position(&self) -> Option<(u64, u64)> {
        let path = self.table.with_file_name("fdinfo").join(self.number.to_string());
        let info = fs::read_to_string(path).ok()?;
        let field = |name: &str, radix| {
            let value = info.lines().find_map(|line| line.strip_prefix(name))?;
            u64::from_str_radix(value.trim(), radix).ok()
        };
        Some((field("flags:", 8)?, field("pos:", 10)?))
    }
}

/// Whether `path` is `-`.
pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether `path` is standard input, under any of its names.
pub(super) fn is_standard_input(path: &Path) -> bool {
    is_standard_stream(path) || Descriptor::at(path).and_then(|it| it.own_number()) == Some(0)
}

/// Whether `path` is one of Windows's devices or pipes, such as `NUL`, which have no metadata.
pub(super) fn is_windows_device(path: &Path) -> bool {
    cfg!(windows)
        && std::path::absolute(path).is_ok_and(|path| match path.components().next() {
            Some(Component::Prefix(prefix)) => matches!(prefix.kind(), Prefix::DeviceNS(_)),
            _ => false,
        })
}

/// Whether an input can take back what is made from it.
pub fn is_rewritable(input: &Path) -> bool {
    !is_standard_input(input) && input.is_file()
}

/// Whether an input has a name in a folder of files, beside which an output belongs.
pub fn has_neighbours(input: &Path) -> bool {
    let is_in_dev = !input.is_file() && folder_of(input).starts_with("/dev");
    let is_device = is_in_dev || is_windows_device(input);
    !is_standard_stream(input) && !is_device && Descriptor::at(input).is_none()
}

/// Unlike `canonicalize`, this follows a link to a file that does not exist yet.
pub(super) fn follow_links(path: &Path) -> PathBuf {
    links(path).last().unwrap_or_default()
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."))
}

/// `path`, and then what each link points to.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MOST_LINKS: usize = 64;
    let next = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS)
}

/// What messages call the input at `path`.
pub fn input_name(path: &Path) -> &Path {
    if is_standard_stream(path) { Path::new("<stdin>") } else { path }
}
