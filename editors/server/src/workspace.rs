//! Keeps a build for each open document, and builds again only those that a change reaches.

use std::collections::{BTreeSet, HashMap};
use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use lsp_types::{Position, Range, TextDocumentItem, Uri};
use vvc::Options;
use vvc::internals::Location;

use crate::abilities::Abilities;
use crate::builds::{Build, Drafts, Program};
use crate::documents::{Document, Documents};
use crate::library::library_file;
use crate::uris::uri_of;

pub(crate) struct Workspace {
    pub(crate) documents: Documents,
    pub(crate) options: Options,
    pub(crate) abilities: Abilities,
    /// By URI.
    builds: HashMap<String, Build>,
    /// For each canonical path, the URIs whose builds read it or looked for it.
    readers: HashMap<PathBuf, BTreeSet<String>>,
    /// What has happened since the last refresh: to documents, to their files, and perhaps on disk.
    edited: BTreeSet<String>,
    changed_files: BTreeSet<PathBuf>,
    doubts_disk: bool,
}

/// What a refresh did.
#[derive(Default)]
pub(crate) struct Refreshed {
    /// The URIs whose diagnostics may have changed, closed ones too.
    pub(crate) uris: BTreeSet<String>,
    /// A document was built again for a change in another file.
    pub(crate) has_spread: bool,
}

/// A document as a part of one program.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub(crate) document: &'a Document,
    pub(crate) program: &'a Program,
    /// What the program calls it.
    pub(crate) name: &'a str,
}

impl Workspace {
    pub(crate) fn new(options: Options, abilities: Abilities) -> Self {
        let (documents, builds, readers, edited, changed_files, doubts_disk) = Default::default();
        Self { documents, options, abilities, builds, readers, edited, changed_files, doubts_disk }
    }

    pub(crate) fn open(&mut self, item: TextDocumentItem) {
        self.close(item.uri.as_str());
        let document = self.documents.open(item, self.abilities.measure);
        self.edited.insert(document.uri.as_str().into());
        self.changed_files.insert(document.file.clone());
    }

    pub(crate) fn change(&mut self, uri: &str, text: String, version: i32) {
        self.documents.change(uri, text, version, self.abilities.measure);
        self.edited.insert(uri.into());
        self.changed_files.extend(self.documents.get(uri).map(|it| it.file.clone()));
    }

    pub(crate) fn close(&mut self, uri: &str) {
        self.edited.insert(uri.into());
        self.changed_files.extend(self.documents.close(uri).map(|it| it.file));
    }

    /// Has the next refresh look at every file again.
    pub(crate) fn doubt_disk(&mut self) {
        self.doubts_disk = true;
    }

    pub(crate) fn is_fresh(&self) -> bool {
        self.edited.is_empty() && !self.doubts_disk
    }

    /// Brings the builds up to date. The files behind the document at `asked` are looked at again
    /// in any case, since an editor may not watch them.
    pub(crate) fn refresh(&mut self, asked: Option<&str>) -> Refreshed {
        let (edited, changed_files) = (take(&mut self.edited), take(&mut self.changed_files));
        let mut doubted = Vec::<(&String, Option<&Path>)>::new();
        for file in &changed_files {
            doubted.extend(self.readers_of(file).map(|uri| (uri, Some(&**file))));
        }
        if let Some(document) = asked.and_then(|it| self.documents.get(it)) {
            let own = self.builds.get_key_value(document.uri.as_str()).map(|it| it.0);
            doubted.extend(self.readers_of(&document.file).chain(own).map(|uri| (uri, None)));
        }
        if self.doubts_disk {
            doubted.extend(self.builds.keys().map(|uri| (uri, None)));
        }
        doubted.retain(|(uri, only)| {
            !edited.contains(*uri) && !self.builds[*uri].is_current(*only, &self.documents)
        });
        let mut refreshed = Refreshed { has_spread: !doubted.is_empty(), ..Refreshed::default() };
        let stale: BTreeSet<_> = doubted.into_iter().map(|it| it.0.clone()).chain(edited).collect();
        self.doubts_disk = false;

        let mut reached = changed_files;
        for uri in &stale {
            reached.extend(self.rebuild(uri));
        }
        let documents = reached.iter().flat_map(|it| self.documents.of_file(it));
        refreshed.uris = documents.map(|it| it.uri.as_str().to_owned()).chain(stale).collect();
        refreshed
    }

    /// Returns the inputs of the old build and of the new.
    fn rebuild(&mut self, uri: &str) -> Vec<PathBuf> {
        let old = self.builds.remove(uri).unwrap_or_default();
        let mut inputs: Vec<_> = old.inputs().cloned().collect();
        for file in &inputs {
            if self.readers.get_mut(file).is_some_and(|it| it.remove(uri) && it.is_empty()) {
                self.readers.remove(file);
            }
        }
        if let Some(document) = self.documents.get(uri) {
            // A bug in one build must not cost the user the server.
            let build = catch_unwind(AssertUnwindSafe(|| self.build(document, &Drafts::new())));
            let build = self.builds.entry(uri.into()).or_insert(build.unwrap_or_default());
            for file in build.inputs() {
                self.readers.entry(file.clone()).or_default().insert(uri.into());
                inputs.push(file.clone());
            }
        }
        inputs
    }

    pub(crate) fn build(&self, document: &Document, drafts: &Drafts) -> Build {
        Build::new(document, &self.options, self.abilities.measure, &self.documents, drafts)
    }

    /// The programs that the document at `uri` is part of. A file that an open one includes is seen
    /// as part of that, since alone it would lack that one's names.
    pub(crate) fn parts(&self, uri: &Uri) -> Vec<Part<'_>> {
        let Some(document) = self.documents.get(uri.as_str()) else { return Vec::new() };
        let size =
            |it: &&Document| self.build_of(it).programs.iter().map(|it| it.files.len()).max();
        let outermost = self.includers(document).max_by_key(size).unwrap_or(document);
        let programs = self.build_of(outermost).programs.iter();
        programs
            .filter_map(|it| {
                Some(Part { document, program: it, name: it.names.get(&document.file)? })
            })
            .collect()
    }

    /// The open documents that are whole programs, and have the canonical path `file` in them.
    pub(crate) fn users_of<'a>(&'a self, file: &'a Path) -> impl Iterator<Item = &'a Document> {
        let readers = self.readers_of(file).filter_map(|it| self.documents.get(it));
        let all = self.documents.of_file(file).chain(readers);
        all.filter(move |it| self.build_of(it).reads(file) && self.includers(it).next().is_none())
    }

    pub(crate) fn build_of(&self, document: &Document) -> &Build {
        &self.builds[document.uri.as_str()]
    }

    /// The document that a file of the program is open as.
    pub(crate) fn document_of<'a>(&'a self, part: Part<'a>, file: &Path) -> Option<&'a Document> {
        Some(part.document).filter(|it| it.file == file).or(self.documents.of_file(file).next())
    }

    /// With the URI that the editor knows the file by, if it has it open.
    pub(crate) fn locate(
        &self,
        part: Part<'_>,
        location: &Location,
    ) -> Option<lsp_types::Location> {
        let file = match location.is_library {
            true => {
                library_file(&location.file, part.program.analysis.library_text(&location.file)?)?
            }
            false => part.program.files.get(&*location.file)?.clone(),
        };
        let (uri, range) = match self.document_of(part, &file) {
            Some(document) => (document.uri.clone(), document.range_of(location)),
            None => (uri_of(&file)?, range_on_disk(location)),
        };
        Some(lsp_types::Location { uri, range })
    }

    fn includers<'a>(&'a self, document: &'a Document) -> impl Iterator<Item = &'a Document> {
        // What they read may be another document of the same file.
        let is_read =
            self.documents.of_file(&document.file).take(1).all(|it| it.text == document.text);
        let readers = self.readers_of(&document.file).filter_map(|it| self.documents.get(it));
        readers.filter(move |it| {
            is_read
                && self.build_of(it).reads(&document.file)
                && !self.build_of(document).reads(&it.file)
        })
    }

    fn readers_of<'a>(&'a self, file: &Path) -> impl Iterator<Item = &'a String> + use<'a> {
        self.readers.get(file).into_iter().flatten()
    }
}

/// An editor drops the byte-order mark of a file that it loads, as the compiler does.
pub(crate) fn range_on_disk(location: &Location) -> Range {
    let [start, end] = [location.start, location.end].map(|it| Position::new(it.0, it.1));
    Range { start, end }
}
