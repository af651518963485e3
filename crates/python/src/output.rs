//! What a compilation gives.

use std::ops::Range;

use ruff_text_size::TextRange;

/// A program, or the reasons why there is none.
#[derive(Debug, Default)]
pub struct Output {
    /// Assembly, which may call any routine of the Whitespace library.
    pub lines: Vec<Line>,
    /// What was refused.
    pub errors: Vec<Problem>,
    /// Where it may differ from CPython.
    pub warnings: Vec<Problem>,
    /// Where it first reads to the end of its input, if it does.
    pub reads_to_end: Option<Place>,
    /// Addresses that the program leaves alone, as many as its deepest `copy` reaches down.
    pub spare_words: Vec<i64>,
    /// The stage that [`Options::stop_after`](crate::Options::stop_after) asked for, as text.
    pub stage: Option<String>,
}

/// One statement of assembly.
#[derive(Debug)]
pub struct Line {
    /// Without a line feed.
    pub text: String,
    /// The Python that it came from.
    pub place: Place,
}

/// An error or a warning. Its place is in the program's own file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// Where it is.
    pub place: Place,
    /// What is wrong.
    pub message: String,
    /// A way round.
    pub help: Option<String>,
}

/// A piece of Python.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    /// 0 is the program, and [`runtime_file`](crate::runtime_file) gives the others.
    pub file: usize,
    pub(crate) range: TextRange,
}

impl Problem {
    /// An empty `help` is none.
    pub(crate) fn new(place: Place, message: impl Into<String>, help: &str) -> Self {
        Self { place, message: message.into(), help: (!help.is_empty()).then(|| help.into()) }
    }

    /// What CPython itself refuses to run.
    pub(crate) fn syntax(range: TextRange, message: impl std::fmt::Display) -> Self {
        Self::new(Place::in_program(range), format!("SyntaxError: {message}"), "")
    }
}

impl Place {
    pub(crate) fn in_program(range: TextRange) -> Self {
        Self { file: 0, range }
    }

    /// For code that belongs to no line of the program, so that no step or breakpoint stops in it.
    pub(crate) fn in_support() -> Self {
        Self { file: crate::runtime::file_number("raising"), ..Self::default() }
    }

    /// In bytes.
    pub fn range(self) -> Range<usize> {
        self.range.into()
    }

    pub(crate) fn is_users(self) -> bool {
        self.file == 0
    }
}
