//! Errors and warnings with their places, and the edit that a line of help describes.

use super::{Analysis, Location};
use crate::report::findings::{At, Finding, Level};
use crate::source::form::{Form, Syntax};
use crate::source::scan::{self, Span};
use crate::source::texts::{Origin, StepKind};

/// An error or a warning.
pub struct Problem {
    /// Whether it stops a build.
    pub is_error: bool,
    /// With its help.
    pub message: String,
    /// `None` if it is about the whole file.
    pub location: Option<Location>,
    /// The includes and macros that led there, innermost first.
    pub chain: Vec<Location>,
    /// A place that explains it.
    pub related: Option<(Location, &'static str)>,
    /// What its help says to do.
    pub fix: Option<Fix>,
}

/// One edit.
pub struct Fix {
    /// What to call it.
    pub title: String,
    /// What it replaces.
    pub location: Location,
    /// What it puts there.
    pub text: String,
}

/// The lines of help whose quoted part takes the place of the word that is blamed.
const REPLACEMENTS: [&str; 5] = [
    "did you mean `",
    "here that is `",
    "to call the routine, write `",
    "for a label, write `",
    "for the directive, write `",
];

impl Analysis {
    /// In the order that they were found.
    pub fn problems(&self) -> Vec<Problem> {
        self.findings.shown.iter().map(|it| self.problem(it)).collect()
    }

    /// The edit that includes a file of the library, unless that has been done.
    pub(super) fn including(&self, file: &str) -> Option<Fix> {
        let expanded = &self.listing.expanded;
        let is_included = expanded.libraries.iter().any(|it| it.0 == file)
            || (!file.starts_with("ws/") && self.library_text(file).is_some());
        self.appending(&format!("#include <{file}>")).filter(|_| !is_included)
    }

    fn problem(&self, finding: &Finding) -> Problem {
        let (expanded, origin) = (&self.listing.expanded, self.origin_of(finding.at));
        let reading = expanded.reading.iter().filter(|_| finding.level == Level::Error);
        let lines = [&finding.message].into_iter().chain(&finding.help).chain(reading);
        let chain = origin.into_iter().flat_map(|it| expanded.sources.chain(it));
        Problem {
            is_error: finding.level == Level::Error,
            message: lines.map(String::as_str).collect::<Vec<_>>().join("\n"),
            location: origin.map(|it| self.locate(it)),
            chain: chain
                .take(crate::source::limits::INCLUDE_DEPTH)
                .map(|it| self.locate(it.from))
                .collect(),
            related: finding
                .related
                .and_then(|(at, why)| Some((self.locate(self.origin_of(at)?), why))),
            fix: origin
                .zip(finding.help.as_deref())
                .and_then(|(origin, help)| self.fix(finding, origin, help)),
        }
    }

    fn origin_of(&self, at: At) -> Option<Origin> {
        match at {
            At::Nowhere => None,
            At::Source(origin) => Some(origin),
            At::Expanded(span) => self.listing.expanded.origin(span),
        }
    }

    fn fix(&self, finding: &Finding, origin: Origin, help: &str) -> Option<Fix> {
        let quoted_after = |start: &str| Some(help.split_once(start)?.1.split_once('`')?.0);
        let edit = |title, span, text: String| {
            Some(Fix { title, location: self.locate(Origin { span, ..origin }), text })
        };
        if matches!(self.form, Form::Text(_)) {
            None
        } else if let Some(file) = quoted_after("add `#include <") {
            self.including(file.strip_suffix('>')?)
        } else if let Some(declaration) = quoted_after("define it with `") {
            let start = self.listing.expanded.sources.line(origin).start;
            edit(
                format!("Add `{declaration}`"),
                Span { start, end: start },
                format!("{declaration}\n"),
            )
        } else if help.starts_with("end it with a halt") {
            let At::Expanded(span) = finding.at else { return None };
            let is_in_macro =
                self.listing.expanded.sources.chain(origin).any(|it| it.kind == StepKind::Macro);
            let line = Some(self.listing.expanded.sources.line(origin)).filter(|_| !is_in_macro)?;
            let end = line.start + line.text.len() as u32;
            let halt = if self.listing.expanded.syntax_at(span) == Syntax::Notation {
                "\nNNN"
            } else {
                "\n    halt"
            };
            edit("Add a halt".into(), Span { start: end, end }, halt.into())
        } else {
            let text = REPLACEMENTS.into_iter().find_map(quoted_after)?;
            edit(
                format!("Write `{text}`"),
                blamed_word(self.written(origin), origin.span, &finding.message, text)?,
                text.into(),
            )
        }
    }

    /// A line after the end of the program.
    fn appending(&self, line: &str) -> Option<Fix> {
        let expanded = &self.listing.expanded;
        let own = expanded
            .runs()
            .last()
            .filter(|_| self.form == Form::Markdown)
            .map(|it| it.0.end.saturating_sub(1));
        let block = own
            .and_then(|it| expanded.origin((it..it).into()))
            .map(|it| expanded.sources.chain(it).last().map_or(it, |it| it.from));
        let file = block.map(|it| it.file).or(expanded.main)?;
        let text = &expanded.sources.file(file).text;
        let end = text.strip_suffix('\n').unwrap_or(text).len();
        let location = self.locate(Origin { file, span: (end..end).into(), via: None });
        Some(Fix { title: format!("Add `{line}`"), location, text: format!("\n{line}") })
    }
}

/// The part of `written` that `replacement` is for: all of a word, or the name or directive in a line.
fn blamed_word(written: &str, span: Span, message: &str, replacement: &str) -> Option<Span> {
    let part = if !written.contains(scan::is_blank) {
        0..written.len()
    } else if replacement.starts_with('#') {
        let rest = scan::skip_blanks(written.strip_prefix('#')?);
        0..written.len() - rest.len() + scan::word(rest).len()
    } else {
        let name = message.split('`').nth(1)?;
        written.rfind(name).map(|at| at..at + name.len())?
    };
    Some(Span { start: span.start + part.start as u32, end: span.start + part.end as u32 })
}
