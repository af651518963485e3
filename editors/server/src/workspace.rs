//! The open documents, which stand in for their files, and their analyses.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::{TextDocumentItem, Uri};
use vvc::Options;
use vvc::internals::{Analysis, Disk, Files, Form, Input, Location, Measure, programs};

use crate::places::{library_file, path_of, range_of, uri_of};

pub(crate) struct Workspace {
    /// By their canonical paths.
    documents: BTreeMap<PathBuf, Document>,
    options: Options,
    pub(crate) measure: Measure,
}

pub(crate) struct Document {
    pub(crate) uri: Uri,
    pub(crate) text: String,
    pub(crate) version: i32,
    path: PathBuf,
    /// `None` if only a file that includes it can say what it is.
    form: Option<Form>,
    /// One for each of its programs.
    analyses: OnceCell<Vec<Analysis>>,
}

impl Workspace {
    pub(crate) fn new(options: Options, measure: Measure) -> Self {
        Self { documents: BTreeMap::new(), options, measure }
    }

    pub(crate) fn open(&mut self, item: TextDocumentItem) {
        let extension = match &*item.language_id {
            "vvasm" => "vva",
            "whitespace" => "ws",
            "vvhitespace" => "vvs",
            "markdown" => "md",
            "python" => "py",
            other => other,
        };
        let path = path_of(&item.uri);
        let form = Form::of_path(&path).or_else(|| {
            Form::of_path(&Path::new("a").with_extension(extension.replace(['/', '\\'], "")))
        });
        let document = Document {
            uri: item.uri,
            text: item.text,
            version: item.version,
            path,
            form,
            analyses: OnceCell::new(),
        };
        self.documents.insert(Disk.canonical(&document.path), document);
        self.forget_analyses(None);
    }

    pub(crate) fn change(&mut self, uri: &Uri, text: String, version: i32) {
        let path = Disk.canonical(&path_of(uri));
        if let Some(document) = self.documents.values_mut().find(|it| it.uri == *uri) {
            (document.text, document.version) = (text, version);
            document.analyses.take();
            self.forget_analyses(Some(&path));
        }
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        self.documents.retain(|_, it| it.uri != *uri);
        self.forget_analyses(None);
    }

    /// Those that read the file at `changed`, or else all.
    pub(crate) fn forget_analyses(&mut self, changed: Option<&Path>) {
        for document in self.documents.values_mut() {
            if changed.is_none_or(|path| {
                document.analyses.get().into_iter().flatten().any(|it| name_in(it, path).is_some())
            }) {
                document.analyses.take();
            }
        }
    }

    pub(crate) fn document(&self, uri: &Uri) -> Option<&Document> {
        self.documents.values().find(|it| it.uri == *uri)
    }

    pub(crate) fn documents(&self) -> impl Iterator<Item = &Document> {
        self.documents.values()
    }

    /// The programs that a document is part of, each with what it calls the document. A file that
    /// an open one includes is seen as part of that, since alone it would lack that one's names.
    pub(crate) fn programs_of<'a>(&'a self, document: &'a Document) -> Vec<(&'a Analysis, String)> {
        let path = Disk.canonical(&document.path);
        let within = |it: &'a Document| {
            self.analyses(it)
                .iter()
                .filter_map(|it| Some((it, name_in(it, &path)?)))
                .collect::<Vec<_>>()
        };
        let is_included_back = |it: &Document| {
            self.analyses(document)
                .iter()
                .any(|own| name_in(own, &Disk.canonical(&it.path)).is_some())
        };
        let includers = self
            .documents()
            .filter(|it| it.uri != document.uri && !within(it).is_empty() && !is_included_back(it));
        let outermost =
            includers.max_by_key(|it| self.analyses(it).iter().map(|it| it.paths().len()).max());
        within(outermost.unwrap_or(document))
    }

    pub(crate) fn input<'a>(&'a self, document: &'a Document) -> Option<Input<'a>> {
        Some(Input {
            name: &document.path,
            form: document.form?,
            bytes: document.text.as_bytes(),
            options: &self.options,
            files: self,
        })
    }

    /// With the URI that the editor knows the file by, if it has it open.
    pub(crate) fn locate(
        &self,
        analysis: &Analysis,
        location: &Location,
    ) -> Option<lsp_types::Location> {
        let path = match analysis.library_text(&location.file).filter(|_| location.is_library) {
            Some(text) => library_file(&location.file, text)?,
            None => self.canonical(Path::new(&*location.file)),
        };
        let uri = self.documents.get(&path).map(|it| it.uri.clone()).or_else(|| uri_of(&path))?;
        Some(lsp_types::Location { uri, range: range_of(location) })
    }

    fn analyses<'a>(&self, document: &'a Document) -> &'a [Analysis] {
        document.analyses.get_or_init(|| {
            let Some(input) = self.input(document) else { return Vec::new() };
            let analyse =
                |options: &Options| Analysis::new(Input { options, ..input }, self.measure);
            // Most Markdown has nothing of ours in it.
            let has_code = input.form != Form::Markdown || vvc::internals::has_blocks(input.bytes);
            programs(input).iter().filter(|_| has_code).map(analyse).collect()
        })
    }
}

/// What a program calls the file at a canonical `path`, if it reads it.
fn name_in(analysis: &Analysis, path: &Path) -> Option<String> {
    analysis
        .paths()
        .iter()
        .find(|it| Disk.canonical(it) == path)
        .map(|it| it.to_string_lossy().into_owned())
}

impl Files for Workspace {
    fn is_file(&self, path: &Path) -> bool {
        self.documents.contains_key(&self.canonical(path)) || Disk.is_file(path)
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        self.documents
            .get(&self.canonical(path))
            .map_or_else(|| Disk.read(path), |it| Ok(it.text.clone().into_bytes()))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        Disk.canonical(path)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        Disk.names_in(folder)
    }
}
