//! Where instructions came from, and what their labels were called.

/// A source file, as messages name it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceFile {
    /// Its path as the compiler saw it.
    pub name: String,
    /// Its lines. Those that the compiler never saw, as in preprocessed input, are empty.
    pub lines: Vec<String>,
    /// Whether it is a file of the standard library.
    pub is_library: bool,
}

/// A position in a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// An index into [`SourceMap::files`].
    pub file: u32,
    /// Counted from 1.
    pub line: u32,
    /// In characters, counted from 1.
    pub column: u32,
}

/// The places and names of one program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    /// The files that places refer to.
    pub files: Vec<SourceFile>,
    /// One for each instruction but the final `End`.
    pub places: Vec<Place>,
    /// Label names, ordered by the number of the instruction that each precedes.
    pub names: Vec<(u32, String)>,
    /// The names of variables and constants, with their values.
    pub addresses: Vec<(String, i64)>,
    /// Those of these names that are variables.
    pub variables: Vec<String>,
}

impl SourceMap {
    /// The file that `place` is in.
    pub fn file(&self, place: &Place) -> &SourceFile {
        &self.files[place.file as usize]
    }

    /// The text of the line that `place` is on.
    pub fn line(&self, place: &Place) -> Option<&str> {
        let index = (place.line as usize).checked_sub(1)?;
        self.file(place).lines.get(index).map(String::as_str)
    }

    pub(crate) fn name_at(&self, pc: usize) -> Option<&str> {
        let (target, name) =
            self.names.get(self.names.partition_point(|it| (it.0 as usize) < pc))?;
        (*target as usize == pc).then_some(name)
    }
}
