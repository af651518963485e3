//! The libraries as source text. The interface of VVhitespace's is Aaron Taylor's.
//!
//! ```
//! assert!(vv_stdlib::file("stdio.pvvs").is_some());
//! let printf = vv_stdlib::labels().iter().find(|it| it.name == "printf").unwrap();
//! assert_eq!((printf.number, printf.file), (0b1000, "stdio.pvvs"));
//! ```

use std::sync::LazyLock;

macro_rules! embed {
    ($($name:literal),+) => { &[$(($name, include_str!(concat!("../", $name)))),+] };
}

/// Each file's name and text.
pub const FILES: &[(&str, &str)] = embed![
    "convert.pvvs",
    "debug.pvvs",
    "heap.pvvs",
    "logic.pvvs",
    "math.pvvs",
    "stack.pvvs",
    "stdio.pvvs",
    "string.pvvs"
];

/// The same for the Whitespace library.
#[doc(hidden)]
pub const WS_FILES: &[(&str, &str)] = embed![
    "ws/io.wsa",
    "ws/math.wsa",
    "ws/array.wsa",
    "ws/string.wsa",
    "ws/vector.wsa",
    "ws/map.wsa",
    "ws/queue.wsa",
    "ws/alloc.wsa",
    "ws/python.wsa"
];

/// A label that the library marks.
#[derive(Debug)]
#[non_exhaustive]
pub struct Label {
    /// Below 128 for a routine; the rest are private and may change.
    pub number: u16,
    /// The name beside its mark.
    pub name: &'static str,
    /// The file to include for it.
    pub file: &'static str,
}

impl Label {
    /// Whether it is an entry point, which programs may call.
    pub fn is_routine(&self) -> bool {
        self.number < 128
    }
}

/// The text of the file called `name`.
pub fn file(name: &str) -> Option<&'static str> {
    FILES.iter().chain(WS_FILES).find(|it| it.0 == name).map(|it| it.1)
}

/// Every label, read from the files so that the two cannot disagree.
pub fn labels() -> &'static [Label] {
    static LABELS: LazyLock<Vec<Label>> = LazyLock::new(|| {
        FILES
            .iter()
            .flat_map(|(file, text)| text.lines().filter_map(|line| mark(file, line)))
            .collect()
    });
    &LABELS
}

fn mark(file: &'static str, line: &'static str) -> Option<Label> {
    let (digits, note) = line.strip_prefix("NSSV")?.split_once('N')?;
    let number = digits.bytes().fold(0, |number, digit| number << 1 | u16::from(digit == b'T'));
    Some(Label { number, name: note.split_once('(')?.1.split_once(')')?.0, file })
}
