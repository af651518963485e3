//! Finding and entering files: the main one, those included, and the sections of a Markdown file.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::Dialect;

use super::Preprocessor;
use super::intake::{add_file, check_include, check_size};
use crate::preprocess::markdown::Document;
use crate::report::findings::{At, Parsed, error};
use crate::report::phrases::did_you_mean;
use crate::source::files::Files;
use crate::source::form::{Form, Syntax};
use crate::source::scan;
use crate::source::texts::{File, FileId, LineMarker, Origin, StepId, StepKind};

#[derive(Default)]
pub(super) struct Includes {
    read: FxHashMap<Location, FileId>,
    /// The files that said `#pragma once`, by their canonical location.
    sealed: FxHashSet<Location>,
    first_of_library: Option<Origin>,
    count: usize,
    bytes: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Location {
    Library(&'static str),
    Outside(PathBuf),
}

impl Location {
    fn path(&self) -> &Path {
        match self {
            Self::Library(name) => Path::new(name),
            Self::Outside(path) => path,
        }
    }

    fn canonical(&self, files: &dyn Files) -> Self {
        match self {
            Self::Outside(path) => Self::Outside(files.canonical(path)),
            Self::Library(_) => self.clone(),
        }
    }
}

/// The file that is being read.
#[derive(Clone, Default)]
pub(super) struct Frame {
    location: Option<Location>,
    depth: usize,
    pub(super) document: Option<Rc<Literate>>,
}

/// A Markdown file, and a source text for each of its blocks.
pub(super) struct Literate {
    document: Document,
    files: Vec<FileId>,
}

impl Includes {
    pub(super) fn seal(&mut self, frame: &Frame, files: &dyn Files) {
        self.sealed.extend(frame.location.as_ref().map(|it| it.canonical(files)));
    }
}

impl Preprocessor<'_> {
    pub(super) fn main_file(&mut self, path: &Path, form: Form, bytes: &[u8]) -> Parsed<()> {
        let location = Location::Outside(path.to_owned());
        let file = self.add_file(&location, bytes, At::Nowhere)?;
        let frame = Frame { location: Some(location), ..Frame::default() };
        let section = self.options.section.as_deref();
        if section.is_some() && form != Form::Markdown {
            let message = format!("--section is for Markdown, which {} is not", path.display());
            return Err(error(At::Nowhere, message));
        }
        (self.includes.bytes, self.output.main) = (bytes.len(), Some(file));
        self.output.is_guarded =
            form != Form::Markdown && self.output.sources.file(file).is_guarded;
        self.enter(file, form, section, None, frame)?;
        if let Some(&(_, at)) =
            self.output.libraries.first().filter(|_| self.output.dialect() == Dialect::Vv)
        {
            return Err(error(at, "a VVhitespace program cannot include the Whitespace library")
                .help("that needs `copy`, `slide` and numbers of any size"));
        }
        match self.includes.first_of_library {
            Some(at) if self.output.dialect() == Dialect::Ws => {
                Err(error(at, "a Whitespace program cannot include the library")
                    .help("the library assumes VVhitespace's 64-bit words; Whitespace's own is `<ws/io.wsa>` and its kin"))
            }
            _ => Ok(()),
        }
    }

    /// `operand` is `<name>` or `"name"`, and perhaps a comment.
    pub(super) fn include(
        &mut self,
        operand: &str,
        at: Origin,
        syntax: Syntax,
        frame: &Frame,
    ) -> Parsed<()> {
        let found = self.find(operand, at, frame);
        if let Ok(Location::Library(name)) = found
            && name.starts_with("ws/")
        {
            self.output.libraries.push((name, at));
            return Ok(());
        }
        let found = found.and_then(|location| {
            let form = Form::of_own_path(location.path());
            if let Some(Form::Text(_)) = form {
                return Err(error(at, "program text cannot be included")
                    .help("convert it to source first: vvc FILE -o NAME.pvvs"));
            }
            Ok((self.read(&location, at)?, location, form))
        });
        let Some((file, location, form)) = self.findings.recover(found) else {
            self.output.lacks_a_file = true;
            return Ok(());
        };
        if matches!(location, Location::Library(_)) {
            self.includes.first_of_library.get_or_insert(at);
        }
        let frame = Frame { depth: self.descend(at, frame)?, location: None, document: None };
        if !self.includes.sealed.is_empty()
            && self.includes.sealed.contains(&location.canonical(self.files))
        {
            return Ok(());
        }
        self.charge(file, at.into())?;
        let form = form.unwrap_or(match syntax {
            Syntax::Notation => Form::Notation,
            Syntax::Assembly => Form::Assembly(self.output.dialect()),
        });
        self.enter(file, form, None, Some(at), Frame { location: Some(location), ..frame })
    }

    /// Reads the blocks under `heading` in place of the line at `at`.
    pub(super) fn pull_in(&mut self, heading: &str, at: Origin, frame: &Frame) -> Parsed<()> {
        let Some(literate) = &frame.document else { return Ok(()) };
        let frame = Frame { depth: self.descend(at, frame)?, ..frame.clone() };
        match literate.document.section(heading) {
            Ok(blocks) => {
                let via = self.output.sources.step(StepKind::Include, at);
                blocks.iter().try_for_each(|&it| self.charge(literate.files[it], at.into()))?;
                self.blocks(literate, &blocks, Some(via), &frame)
            }
            Err((message, help)) => {
                self.findings.add(error(at, message).maybe_help(help));
                self.output.lacks_a_file = true;
                Ok(())
            }
        }
    }

    fn enter(
        &mut self,
        file: FileId,
        form: Form,
        section: Option<&str>,
        from: Option<Origin>,
        frame: Frame,
    ) -> Parsed<()> {
        let via = from.map(|at| self.output.sources.step(StepKind::Include, at));
        let at = from.map_or(At::Nowhere, At::Source);
        let outer = self.conditions.enter_file();
        if let Some(syntax) = form.syntax() {
            if let Some(dialect) = form.dialect() {
                self.declare_dialect(dialect, at);
            }
            self.lines(file, syntax, via, &frame)?;
        } else {
            let literate = Rc::new(self.split_markdown(file));
            let document = &literate.document;
            let blocks =
                section.map_or_else(|| document.whole_program(), |it| document.section(it));
            let name = &self.output.sources.file(file).marker_at(0).name;
            let blocks = blocks
                .map_err(|(why, help)| error(at, format!("{name}: {why}")).maybe_help(help))?;
            self.blocks(
                &literate,
                &blocks,
                via,
                &Frame { document: Some(literate.clone()), ..frame },
            )?;
        }
        self.conditions.leave_file(outer, self.findings);
        Ok(())
    }

    fn blocks(
        &mut self,
        literate: &Literate,
        blocks: &[usize],
        via: Option<StepId>,
        frame: &Frame,
    ) -> Parsed<()> {
        for &index in blocks {
            let (file, form) = (literate.files[index], literate.document.blocks[index].form);
            if let Some(dialect) = form.dialect().filter(|_| self.conditions.is_active()) {
                let start = Origin { file, span: scan::Span::default(), via };
                self.declare_dialect(dialect, start.into());
            }
            self.lines(file, form.syntax().unwrap_or(Syntax::Notation), via, frame)?;
        }
        Ok(())
    }

    fn split_markdown(&mut self, file: FileId) -> Literate {
        let sources = &mut self.output.sources;
        let document = Document::parse(&sources.file(file).text);
        let name = sources.file(file).marker_at(0).name.clone();
        let files = document.blocks.iter().map(|block| {
            let mut file = File::new(&name, &block.text, false);
            let line = block.line as u32;
            file.mark(LineMarker { offset: 0, name: name.clone(), line, is_library: false });
            file.margins = block.margins.clone();
            sources.add(file)
        });
        Literate { files: files.collect(), document }
    }

    fn descend(&mut self, at: Origin, frame: &Frame) -> Parsed<usize> {
        self.includes.count += 1;
        check_include(frame.depth, self.includes.count, at).map(|()| frame.depth + 1)
    }

    fn charge(&mut self, file: FileId, at: At) -> Parsed<()> {
        self.includes.bytes += self.output.sources.file(file).text.len();
        check_size(self.includes.bytes, "the program with its includes", at)
    }

    fn find(&self, operand: &str, at: Origin, frame: &Frame) -> Parsed<Location> {
        let inside = |open, close| Some(operand.strip_prefix(open)?.split_once(close)?.0);
        let Some(name) = inside('<', '>').or(inside('"', '"')).filter(|it| !it.is_empty()) else {
            return Err(error(at, "expected `#include <FILE>` or `#include \"FILE\"`"));
        };
        let own_folder = match &frame.location {
            Some(Location::Outside(path)) => path.parent(),
            _ => None,
        };
        let in_folder = |folder: &Path| {
            Some(folder.join(name)).filter(|it| self.files.is_file(it)).map(Location::Outside)
        };
        let beside = || own_folder.and_then(in_folder);
        let in_library = || library_files().find(|it| *it == name).map(Location::Library);
        let folders = self.options.include_dirs.iter().map(PathBuf::as_path);
        let found = operand.starts_with('"').then(beside).flatten();
        let found = found
            .or_else(|| folders.clone().find_map(in_folder))
            .or_else(in_library)
            .or_else(beside);
        found.ok_or_else(|| {
            let help = self
                .findings
                .if_shown(|| similar_file(name, self.files, folders.chain(own_folder)));
            let searched = "it is not beside this file, in an -I folder or in the library";
            error(at, format!("cannot find `{name}` to include"))
                .help(help.unwrap_or(searched.into()))
        })
    }

    fn read(&mut self, location: &Location, at: Origin) -> Parsed<FileId> {
        if let Some(&file) = self.includes.read.get(location) {
            return Ok(file);
        }
        match location {
            Location::Library(name) => self.add_file(
                location,
                vv_stdlib::file(name).unwrap_or_default().as_bytes(),
                at.into(),
            ),
            Location::Outside(path) => {
                let bytes = self.files.read(path).map_err(|message| error(at, message))?;
                self.add_file(location, &bytes, at.into())
            }
        }
    }

    fn add_file(&mut self, location: &Location, bytes: &[u8], at: At) -> Parsed<FileId> {
        let is_library = matches!(location, Location::Library(_));
        let file = add_file(&mut self.output, location.path(), bytes, is_library, at)?;
        self.includes.read.insert(location.clone(), file);
        Ok(file)
    }
}

fn library_files<'a>() -> impl Iterator<Item = &'a str> + Clone {
    vv_stdlib::FILES.iter().chain(vv_stdlib::WS_FILES).map(|it| it.0)
}

fn similar_file<'a>(
    name: &str,
    files: &dyn Files,
    folders: impl Iterator<Item = &'a Path>,
) -> Option<String> {
    let names: Vec<String> = folders.flat_map(|it| files.names_in(it)).collect();
    let library = library_files();
    let same_stem =
        library.clone().find(|it| Path::new(it).file_stem() == Path::new(name).file_stem());
    let others = names.iter().map(String::as_str).filter(|it| *it != name);
    did_you_mean(same_stem.unwrap_or(name), others.chain(library))
}
