//! Errors and warnings as people read them, with the line and the chain that led to it.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{self as snippets, AnnotationKind, Group, Renderer, Snippet};

use crate::report::findings::{At, Finding, Findings, Level, error, warning};
use crate::report::phrases::counted;
use crate::source::encoding::readable;
use crate::source::expanded::Expanded;
use crate::source::texts::{Origin, Sources, StepKind};

/// A longer chain of includes and macros is shown by its two ends.
const LONGEST_CHAIN: usize = 8;
/// A longer line is shown only near the marked place, and a longer message by its ends.
const LONGEST_LINE: usize = 400;

/// The errors and warnings of one compilation. `Display` gives them without colour.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    items: Vec<Diagnostic>,
    not_shown: usize,
}

#[derive(Clone, Debug)]
struct Diagnostic {
    level: Level,
    message: String,
    /// The first is the place of the problem.
    excerpts: Vec<Excerpt>,
    notes: Vec<String>,
    help: Option<String>,
}

#[derive(Clone, Debug)]
struct Excerpt {
    file: String,
    line: usize,
    column: usize,
    text: String,
    marked: Range<usize>,
    is_clipped: bool,
    label: Option<String>,
}

impl Diagnostics {
    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// An error that has no place in a source file.
    #[doc(hidden)]
    pub fn error(message: String, help: Option<&str>) -> Self {
        Self::single(*error(At::Nowhere, message).maybe_help(help.map(str::to_owned)))
    }

    /// A warning that has no place in a source file.
    #[doc(hidden)]
    pub fn warning(message: String) -> Self {
        Self::single(*warning(At::Nowhere, message))
    }

    /// As `Display` gives them, with a terminal's codes for colour.
    pub(crate) fn coloured(&self) -> String {
        self.render(&Renderer::styled())
    }

    /// The warnings, or everything as an `Err` if there is an error.
    pub(crate) fn unless_errors(findings: Findings, expanded: &Expanded) -> Result<Self, Self> {
        let wrap = if findings.errors == 0 { Ok } else { Err };
        wrap(Self::new(findings, expanded))
    }

    fn single(finding: Finding) -> Self {
        Self { items: vec![Diagnostic::new(finding, &Expanded::default())], not_shown: 0 }
    }

    pub(crate) fn new(mut findings: Findings, expanded: &Expanded) -> Self {
        findings.shown.sort_by_key(|it| match it.at {
            At::Nowhere | At::Source(_) => None,
            At::Expanded(span) => Some(span.start),
        });
        let not_shown = findings.errors + findings.warnings - findings.shown.len();
        let mut items: Vec<_> =
            findings.shown.into_iter().map(|it| Diagnostic::new(it, expanded)).collect();
        if let Some(first) = items.iter_mut().find(|it| it.level == Level::Error) {
            first.notes.extend(expanded.reading.as_deref().map(abridged));
        }
        Self { items, not_shown }
    }

    fn render(&self, renderer: &Renderer) -> String {
        let mut messages: Vec<String> =
            self.items.iter().map(|it| renderer.render(&[it.group()])).collect();
        if self.not_shown > 0 {
            messages.push(format!("... and {}", counted(self.not_shown, "more problem")));
        }
        messages.join("\n\n")
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

impl std::error::Error for Diagnostics {}

impl Diagnostic {
    fn new(finding: Finding, expanded: &Expanded) -> Self {
        let origin_of = |at: At| match at {
            At::Nowhere => None,
            At::Source(origin) => Some(origin),
            At::Expanded(span) => expanded.origin(span),
        };
        let mut diagnostic = Self {
            level: finding.level,
            message: abridged(&finding.message),
            excerpts: Vec::new(),
            notes: Vec::new(),
            help: finding.help.as_deref().map(abridged),
        };
        let Some(origin) = origin_of(finding.at) else { return diagnostic };
        diagnostic.excerpts.push(Excerpt::new(&expanded.sources, origin, None));
        diagnostic.add_chain(&expanded.sources, origin);
        if let Some((at, why)) = finding.related {
            let excerpt = |it| Excerpt::new(&expanded.sources, it, Some(why.to_owned()));
            diagnostic.excerpts.extend(origin_of(at).map(excerpt));
        }
        diagnostic
    }

    fn add_chain(&mut self, sources: &Sources, origin: Origin) {
        let mut chain: Vec<_> = sources.chain(origin).collect();
        let left_out = chain.len().saturating_sub(LONGEST_CHAIN);
        if left_out > 0 {
            chain.drain(LONGEST_CHAIN / 2..LONGEST_CHAIN / 2 + left_out);
        }
        for step in chain {
            match step.kind {
                StepKind::Macro => {
                    let label = format!("in this use of the macro `{}`", sources.word(step.from));
                    self.excerpts.push(Excerpt::new(sources, step.from, Some(abridged(&label))));
                }
                StepKind::Include => {
                    let Excerpt { file, line, .. } = Excerpt::new(sources, step.from, None);
                    self.notes.push(format!("included from {file}:{line}"));
                }
            }
        }
        if left_out > 0 {
            self.notes.push(format!("the chain has {}", counted(left_out, "more step")));
        }
    }

    fn group(&self) -> Group<'_> {
        let level = match self.level {
            Level::Error => snippets::Level::ERROR,
            Level::Warning => snippets::Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        for excerpt in &self.excerpts {
            let kind =
                excerpt.label.as_ref().map_or(AnnotationKind::Primary, |_| AnnotationKind::Context);
            let mark = kind.span(excerpt.marked.clone()).label(excerpt.label.as_deref());
            let snippet = Snippet::source(&excerpt.text).line_start(excerpt.line).annotation(mark);
            group = if excerpt.is_clipped {
                let place = snippets::Origin::path(&excerpt.file).line(excerpt.line);
                group.element(place.char_column(excerpt.column)).element(snippet)
            } else {
                group.element(snippet.path(&excerpt.file))
            };
        }
        let notes = self.notes.iter().map(|it| snippets::Level::NOTE.message(it));
        group.elements(notes).elements(self.help.iter().map(|it| snippets::Level::HELP.message(it)))
    }
}

impl Excerpt {
    fn new(sources: &Sources, origin: Origin, label: Option<String>) -> Self {
        let line = sources.line(origin);
        let boundary =
            |at: u32| line.text.floor_char_boundary(at.saturating_sub(line.start) as usize);
        let (start, end) = (boundary(origin.span.start), boundary(origin.span.end));
        let first = line.text.floor_char_boundary(start.saturating_sub(LONGEST_LINE / 2));
        let last = line.text.floor_char_boundary(first + LONGEST_LINE);
        let before = safe(&line.text[first..start]);
        let before = if first > 0 { format!("...{before}") } else { safe(line.margin) + &before };
        let marked = safe(&line.text[start..end.min(last)]);
        Self {
            file: safe(&line.marker.name),
            line: line.number as usize,
            column: line.margin.chars().count() + line.text[..start].chars().count() + 1,
            text: format!("{before}{marked}{}\n", safe(&line.text[end.min(last)..last])),
            marked: before.len()..before.len() + marked.len(),
            is_clipped: first > 0,
            label,
        }
    }
}

fn safe(text: &str) -> String {
    vv_isa::printable(&readable(text))
}

fn abridged(text: &str) -> String {
    if text.len() <= LONGEST_LINE {
        return safe(text);
    }
    let head = text.floor_char_boundary(LONGEST_LINE / 4);
    let tail = text.floor_char_boundary(text.len() - LONGEST_LINE / 4);
    safe(&format!("{}...{}", &text[..head], &text[tail..]))
}
