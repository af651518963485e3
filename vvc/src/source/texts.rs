//! The texts that a compilation has read, and the way back from a piece of one to a file and line.

use std::sync::{Arc, OnceLock};

use crate::source::scan::{self, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FileId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StepId(u32);

/// A piece of source, and how the compiler came to read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    pub(crate) file: FileId,
    pub(crate) span: Span,
    pub(crate) via: Option<StepId>,
}

/// One link in a chain of includes and macros.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) kind: StepKind,
    /// The directive, or the macro's name where it is used.
    pub(crate) from: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StepKind {
    Include,
    Macro,
}

/// Says that the lines from `offset` on came from elsewhere: from `cpp`'s input, or from a
/// Markdown file.
#[derive(Debug)]
pub(crate) struct LineMarker {
    pub(crate) offset: u32,
    pub(crate) name: Arc<str>,
    pub(crate) line: u32,
    pub(crate) is_library: bool,
}

/// How the start of a line of code differs from the line that the Markdown file has.
#[derive(Clone, Debug)]
pub(crate) struct Margin {
    /// The indent and the marks of quotation that were taken off.
    cut: Box<str>,
    /// The spaces that were put for the rest of a tab, of which only a part was indent.
    padding: u32,
}

impl Margin {
    pub(crate) fn new(written: &str, code: &str) -> Self {
        let pairs = written.chars().rev().zip(code.chars().rev());
        let shared: usize = pairs.take_while(|(a, b)| a == b).map(|it| it.0.len_utf8()).sum();
        Self {
            cut: written[..written.len() - shared].into(),
            padding: (code.len() - shared) as u32,
        }
    }
}

#[derive(Debug)]
pub(crate) struct File {
    pub(crate) text: Arc<str>,
    /// It has an include guard or `#pragma once`, so it is meant for other files to use.
    pub(crate) is_guarded: bool,
    /// One for each line, if it is a block of a Markdown file.
    pub(crate) margins: Vec<Margin>,
    /// In order, the first at offset 0.
    markers: Vec<LineMarker>,
    line_starts: OnceLock<Vec<u32>>,
}

/// A line of source as its author knows it.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub(crate) marker: &'a LineMarker,
    /// Counted from 1.
    pub(crate) number: u32,
    /// What stands before `text` in a Markdown file.
    pub(crate) margin: &'a str,
    pub(crate) start: u32,
    pub(crate) text: &'a str,
}

impl File {
    pub(crate) fn new(name: &str, text: &str, is_library: bool) -> Self {
        let marker = LineMarker { offset: 0, name: name.into(), line: 1, is_library };
        let (margins, markers) = (Vec::new(), vec![marker]);
        Self {
            text: text.into(),
            is_guarded: false,
            margins,
            markers,
            line_starts: OnceLock::new(),
        }
    }

    /// A file that is included again has its markers already.
    pub(crate) fn mark(&mut self, marker: LineMarker) {
        if self.markers.len() == 1 || self.marker_at(u32::MAX).offset < marker.offset {
            self.markers.push(marker);
        }
    }

    pub(crate) fn marker_at(&self, offset: u32) -> &LineMarker {
        &self.markers[self.markers.partition_point(|it| it.offset <= offset) - 1]
    }

    pub(crate) fn line_at(&self, offset: u32) -> Line<'_> {
        let starts = self.line_starts();
        let index_of = |offset: u32| starts.partition_point(|&it| it <= offset) - 1;
        let (marker, index) = (self.marker_at(offset), index_of(offset));
        let number = marker.line.saturating_add((index - index_of(marker.offset)) as u32).max(1);
        let end = starts.get(index + 1).map_or(self.text.len(), |&next| next as usize - 1);
        let (margin, padding) = self.margins.get(index).map_or(("", 0), |it| (&it.cut, it.padding));
        let start = starts[index] + padding;
        Line { marker, number, margin, start, text: &self.text[start as usize..end] }
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        let starts = self.line_starts().iter().filter(|&&it| (it as usize) < self.text.len());
        starts.map(|&start| self.line_at(start))
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let feeds = memchr::memchr_iter(b'\n', self.text.as_bytes());
            std::iter::once(0).chain(feeds.map(|at| at as u32 + 1)).collect()
        })
    }
}

#[derive(Debug, Default)]
pub(crate) struct Sources {
    files: Vec<File>,
    steps: Vec<Step>,
}

impl Sources {
    pub(crate) fn add(&mut self, file: File) -> FileId {
        self.files.push(file);
        FileId(self.files.len() as u32 - 1)
    }

    pub(crate) fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }

    pub(crate) fn file_mut(&mut self, id: FileId) -> &mut File {
        &mut self.files[id.0 as usize]
    }

    pub(crate) fn files(&self) -> &[File] {
        &self.files
    }

    pub(crate) fn files_with_ids(&self) -> impl Iterator<Item = (FileId, &File)> {
        (0..).map(FileId).zip(&self.files)
    }

    pub(crate) fn step(&mut self, kind: StepKind, from: Origin) -> StepId {
        self.steps.push(Step { kind, from });
        StepId(self.steps.len() as u32 - 1)
    }

    /// The includes and macros that led to `origin`, innermost first.
    pub(crate) fn chain(&self, origin: Origin) -> impl Iterator<Item = Step> {
        let step = |origin: Origin| origin.via.map(|id| self.steps[id.0 as usize]);
        std::iter::successors(step(origin), move |it| step(it.from))
    }

    /// Where the outermost macro that led to `origin` was used, or else `origin` itself.
    pub(crate) fn use_site(&self, origin: Origin) -> Origin {
        let macros = self.chain(origin).take_while(|it| it.kind == StepKind::Macro);
        macros.last().map_or(origin, |it| it.from)
    }

    pub(crate) fn line(&self, origin: Origin) -> Line<'_> {
        self.file(origin.file).line_at(origin.span.start)
    }

    /// The word that `origin` starts with.
    pub(crate) fn word(&self, origin: Origin) -> &str {
        scan::word(&self.file(origin.file).text[origin.span.range()])
    }
}
