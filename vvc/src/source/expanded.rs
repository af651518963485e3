//! The preprocessor's output: one text, in which every byte remembers where it came from.

use std::ops::Range;
use std::path::PathBuf;

use vv_isa::Dialect;

use crate::source::assembler::Assembler;
use crate::source::form::Syntax;
use crate::source::scan::Span;
use crate::source::texts::{FileId, Origin, Sources};

#[derive(Debug, Default)]
pub(crate) struct Expanded {
    pub(crate) text: String,
    pub(crate) sources: Sources,
    pub(crate) main: Option<FileId>,
    /// Whose syntax it was translated from, if it is not ours.
    pub(crate) assembler: Option<Assembler>,
    /// Which assembler was assumed and why, for the first error.
    pub(crate) reading: Option<String>,
    /// Every file that was read, outside the library, which output must not replace.
    pub(crate) paths: Vec<PathBuf>,
    /// What a flag, an extension or a pragma has said, if any has.
    pub(crate) dialect: Option<Dialect>,
    /// `#pragma unchecked` was seen.
    pub(crate) is_unchecked: bool,
    /// A compiler wrote it, so the checker has nothing to tell its user.
    pub(crate) is_generated: bool,
    /// Where it needs a value for the end of input.
    pub(crate) reads_to_end: Option<Origin>,
    /// What a stage of Python's compiler has made, if that is all that was asked for.
    pub(crate) stage: Option<String>,
    /// The heap words that its compiler has left for a target to use.
    pub(crate) spare_words: Vec<i64>,
    /// The main file has an include guard, so it is meant for other programs to use.
    pub(crate) is_guarded: bool,
    /// An include failed, so a missing label is not news.
    pub(crate) lacks_a_file: bool,
    /// The names that conditions asked about, and that were not macros.
    pub(crate) unknown_names: Vec<UnknownName>,
    /// The files of the Whitespace library that were asked for, and where.
    pub(crate) libraries: Vec<(&'static str, Origin)>,
    pub(crate) appendix: Option<Appendix>,
    segments: Vec<Segment>,
    /// Where the syntax changes, and to what.
    syntaxes: Vec<(usize, Syntax)>,
}

/// What the Whitespace library adds to the end of the text.
#[derive(Debug)]
pub(crate) struct Appendix {
    /// It runs before the program.
    pub(crate) prologue: Range<usize>,
    pub(crate) routines: Range<usize>,
}

/// A name in a condition that was not a macro.
#[derive(Debug)]
pub(crate) struct UnknownName {
    pub(crate) name: String,
    pub(crate) at: Origin,
    /// The text from its `#if` to its `#endif`.
    pub(crate) branches: Range<usize>,
}

/// A stretch of the text. If it is as long as its origin, it maps to that byte for byte.
#[derive(Debug)]
struct Segment {
    span: Span,
    origin: Origin,
    /// It is never mapped byte for byte.
    is_translated: bool,
}

impl Segment {
    fn is_verbatim(&self) -> bool {
        !self.is_translated && self.span.len() == self.origin.span.len()
    }

    fn source_offset(&self, at: u32) -> Option<u32> {
        self.is_verbatim()
            .then(|| self.origin.span.start + (at.min(self.span.end) - self.span.start))
    }
}

impl Expanded {
    pub(crate) fn dialect(&self) -> Dialect {
        self.dialect.unwrap_or(Dialect::Vv)
    }

    /// The program's own text, cut where its syntax changes, which is always between lines.
    pub(crate) fn runs(&self) -> impl Iterator<Item = (Range<usize>, Syntax)> {
        let len = self.appendix.as_ref().map_or(self.text.len(), |it| it.prologue.start);
        let ends = self.syntaxes.iter().skip(1).map(|it| it.0).chain([len]);
        self.syntaxes.iter().zip(ends).map(|(&(start, syntax), end)| (start..end, syntax))
    }

    pub(crate) fn syntax_at(&self, span: Span) -> Syntax {
        let later = self.syntaxes.partition_point(|it| it.0 <= span.start as usize);
        self.syntaxes[..later].last().map_or(Syntax::Notation, |it| it.1)
    }

    /// Where `span` was written. If that was in several places, the first.
    pub(crate) fn origin(&self, span: Span) -> Option<Origin> {
        let index = self.segments.partition_point(|it| it.span.start <= span.start);
        let segment = &self.segments[index.checked_sub(1)?];
        let whole = segment.origin.span;
        let start = segment.source_offset(span.start).unwrap_or(whole.start);
        let end = segment.source_offset(span.end).unwrap_or(whole.end);
        Some(Origin { span: Span { start, end }, ..segment.origin })
    }

    /// Keeps only what messages need, so that no later stage works on half a program.
    pub(crate) fn abandon(&mut self) {
        *self = Self { sources: std::mem::take(&mut self.sources), ..Self::default() };
    }

    pub(crate) fn push(&mut self, text: &str, origin: Origin, syntax: Syntax) {
        self.append(text, origin, syntax, false);
    }

    /// Adds text of which every part stands for the whole of `origin`.
    pub(crate) fn push_in_place_of(&mut self, text: &str, origin: Origin, syntax: Syntax) {
        self.append(text, origin, syntax, true);
    }

    fn append(&mut self, text: &str, origin: Origin, syntax: Syntax, is_translated: bool) {
        if text.is_empty() {
            return;
        }
        if self.syntaxes.last().is_none_or(|it| it.1 != syntax) {
            self.syntaxes.push((self.text.len(), syntax));
        }
        let next = Segment {
            span: (self.text.len()..self.text.len() + text.len()).into(),
            origin,
            is_translated,
        };
        self.text.push_str(text);
        match self.segments.last_mut() {
            Some(last)
                if (last.origin.file, last.origin.via) == (origin.file, origin.via)
                    && last.origin.span.end == origin.span.start
                    && last.is_verbatim()
                    && next.is_verbatim() =>
            {
                (last.span.end, last.origin.span.end) = (next.span.end, origin.span.end);
            }
            _ => self.segments.push(next),
        }
    }
}
