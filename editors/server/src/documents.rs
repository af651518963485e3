//! The open documents, which stand in for their files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use lsp_types::{Range, TextDocumentItem, Uri};
use vvc::Options;
use vvc::internals::{Disk, Files, Form, Input, Location, Measure};

use crate::text::Shifts;
use crate::uris::path_of;

pub(crate) struct Document {
    pub(crate) uri: Uri,
    pub(crate) text: String,
    pub(crate) version: i32,
    /// Its canonical path.
    pub(crate) file: PathBuf,
    pub(crate) shifts: Shifts,
    pub(crate) path: PathBuf,
    /// `None` if only a file that includes it can say what it is.
    form: Option<Form>,
}

impl Document {
    pub(crate) fn input<'a>(
        &'a self,
        options: &'a Options,
        files: &'a dyn Files,
    ) -> Option<Input<'a>> {
        Some(Input {
            name: &self.path,
            form: self.form?,
            bytes: self.text.as_bytes(),
            options,
            files,
        })
    }

    pub(crate) fn range_of(&self, location: &Location) -> Range {
        Range::new(self.shifts.to_editor(location.start), self.shifts.to_editor(location.end))
    }
}

#[derive(Default)]
pub(crate) struct Documents {
    by_uri: HashMap<String, Document>,
    /// Through links a file may be open several times. The first stands in for it, and that is the
    /// one edited last.
    by_file: HashMap<PathBuf, Vec<String>>,
}

impl Documents {
    pub(crate) fn open(&mut self, item: TextDocumentItem, measure: Measure) -> &Document {
        let TextDocumentItem { uri, language_id, version, text } = item;
        let extension = match &*language_id {
            "vvasm" => "vva",
            "whitespace" => "ws",
            "vvhitespace" => "vvs",
            "markdown" => "md",
            "python" => "py",
            other => other,
        };
        let (key, path) = (uri.as_str().to_owned(), path_of(&uri));
        let form = Form::of_path(&path).or_else(|| {
            Form::of_path(&Path::new("a").with_extension(extension.replace(['/', '\\'], "")))
        });
        let (file, shifts) = (self.canonical(&path), shifts(&text, form, measure));
        self.by_file.entry(file.clone()).or_default().push(key.clone());
        self.by_uri.entry(key).or_insert(Document { uri, text, version, file, shifts, path, form })
    }

    pub(crate) fn change(&mut self, uri: &str, text: String, version: i32, measure: Measure) {
        let Some(document) = self.by_uri.get_mut(uri) else { return };
        document.shifts = shifts(&text, document.form, measure);
        (document.text, document.version) = (text, version);
        self.by_file.entry(document.file.clone()).or_default().sort_by_key(|it| it != uri);
    }

    pub(crate) fn close(&mut self, uri: &str) -> Option<Document> {
        let document = self.by_uri.remove(uri)?;
        self.by_file.get_mut(&document.file)?.retain(|it| it != uri);
        Some(document)
    }

    pub(crate) fn get(&self, uri: &str) -> Option<&Document> {
        self.by_uri.get(uri)
    }

    /// Those of the canonical path `file`.
    pub(crate) fn of_file<'a>(
        &'a self,
        file: &Path,
    ) -> impl Iterator<Item = &'a Document> + use<'a> {
        self.by_file.get(file).into_iter().flatten().filter_map(|it| self.get(it))
    }
}

fn shifts(text: &str, form: Option<Form>, measure: Measure) -> Shifts {
    Shifts::of(text, matches!(form, Some(Form::Text(_))), measure)
}

impl Files for Documents {
    fn is_file(&self, path: &Path) -> bool {
        Disk.is_file(path) || self.of_file(&self.canonical(path)).next().is_some()
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        let document = self.of_file(&self.canonical(path)).next();
        document.map_or_else(|| Disk.read(path), |it| Ok(it.text.clone().into_bytes()))
    }

    /// A file that is not saved yet gets the path that it will have then.
    fn canonical(&self, path: &Path) -> PathBuf {
        let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
        path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        Disk.names_in(folder)
    }
}
