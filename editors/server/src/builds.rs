//! A document's programs, with every file that they were made from, to tell when they are stale.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use vvc::Options;
use vvc::internals::{Analysis, Files, Form, Input, Measure, has_blocks, programs};

use crate::documents::Document;

#[derive(Default)]
pub(crate) struct Build {
    /// Markdown may hold several.
    pub(crate) programs: Vec<Program>,
    /// By the path that the compiler asked for. Finding nothing counts too.
    lookups: HashMap<PathBuf, Lookup>,
}

pub(crate) struct Program {
    pub(crate) analysis: Analysis,
    /// The canonical path for each name that its locations have.
    pub(crate) files: HashMap<String, PathBuf>,
    /// The reverse.
    pub(crate) names: HashMap<PathBuf, String>,
}

#[derive(PartialEq, Eq)]
struct Lookup {
    file: PathBuf,
    content: Option<Vec<u8>>,
}

impl Lookup {
    fn new(path: &Path, files: &dyn Files) -> Self {
        let content = files.is_file(path).then(|| files.read(path).ok()).flatten();
        Self { file: files.canonical(path), content }
    }
}

/// Texts that take the place of files, by their canonical paths.
pub(crate) type Drafts = HashMap<PathBuf, String>;

impl Build {
    pub(crate) fn new(
        document: &Document,
        options: &Options,
        measure: Measure,
        files: &dyn Files,
        drafts: &Drafts,
    ) -> Self {
        let recorder = Recorder { files, drafts, lookups: RefCell::default() };
        let Some(input) = document.input(options, &recorder) else { return Self::default() };
        let bytes = drafts.get(&document.file).map_or(input.bytes, String::as_bytes);
        // Most Markdown has nothing of ours in it.
        if input.form == Form::Markdown && !has_blocks(bytes) {
            return Self::default();
        }
        let program = |options: &Options| {
            let analysis = Analysis::new(Input { options, bytes, ..input }, measure);
            let name_and_file = |path: &PathBuf| {
                let file = if *path == document.path {
                    document.file.clone()
                } else {
                    files.canonical(path)
                };
                (path.to_string_lossy().into_owned(), file)
            };
            let all: Vec<_> =
                [&document.path].into_iter().chain(analysis.paths()).map(name_and_file).collect();
            let names = all.iter().rev().map(|(name, file)| (file.clone(), name.clone())).collect();
            Program { analysis, files: all.into_iter().collect(), names }
        };
        let programs = programs(Input { bytes, ..input }).iter().map(program).collect();
        Self { programs, lookups: recorder.lookups.into_inner() }
    }

    /// The canonical paths that it read or looked for.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.lookups.values().map(|it| &it.file)
    }

    /// What it read at the canonical path `file`.
    pub(crate) fn content_of(&self, file: &Path) -> Option<&[u8]> {
        self.lookups.values().find(|it| it.file == file)?.content.as_deref()
    }

    pub(crate) fn reads(&self, file: &Path) -> bool {
        self.programs.iter().any(|it| it.names.contains_key(file))
    }

    /// Whether one file, or else every file, is as it was. Contents are compared, since a time
    /// stamp can miss a quick change.
    pub(crate) fn is_current(&self, only: Option<&Path>, files: &dyn Files) -> bool {
        let mut lookups =
            self.lookups.iter().filter(|it| only.is_none_or(|file| it.1.file == file));
        lookups.all(|(path, seen)| Lookup::new(path, files) == *seen)
    }
}

/// Looks at each path once, and remembers what was there.
struct Recorder<'a> {
    files: &'a dyn Files,
    drafts: &'a Drafts,
    lookups: RefCell<HashMap<PathBuf, Lookup>>,
}

impl Recorder<'_> {
    fn look<T>(&self, path: &Path, answer: fn(&Option<Vec<u8>>) -> T) -> T {
        let mut lookups = self.lookups.borrow_mut();
        let lookup = lookups.entry(path.to_owned()).or_insert_with(|| {
            let Lookup { file, content } = Lookup::new(path, self.files);
            Lookup { content: self.drafts.get(&file).map(|it| it.clone().into()).or(content), file }
        });
        answer(&lookup.content)
    }
}

impl Files for Recorder<'_> {
    fn is_file(&self, path: &Path) -> bool {
        self.look(path, Option::is_some) || self.files.is_file(path)
    }

    /// A file that cannot be read is tried again, for the message.
    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        self.look(path, Option::clone).map_or_else(|| self.files.read(path), Ok)
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        self.files.canonical(path)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        self.files.names_in(folder)
    }
}
