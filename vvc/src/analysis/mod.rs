//! What an editor wants to know of a source, even of one with errors. It knows no protocol.

pub(crate) mod completions;
pub(crate) mod hints;
pub(crate) mod names;
pub(crate) mod problems;
mod ruler;

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use self::names::Occurrence;
use self::ruler::Ruler;
use crate::check::Scrutiny;
use crate::link::listing::Listing;
use crate::pipeline::attempt::Attempt;
use crate::pipeline::compile::attempt;
use crate::report::findings::Findings;
use crate::source::form::Form;
use crate::source::input::Input;
use crate::source::scan::Span;
use crate::source::texts::{FileId, Origin};

/// The width of a text, in the units that the editor counts columns in.
pub type Measure = fn(&str) -> usize;

/// One program, compiled as far as it goes.
pub struct Analysis {
    listing: Listing,
    findings: Findings,
    form: Form,
    measure: Measure,
    rulers: FxHashMap<FileId, OnceLock<Ruler>>,
    occurrences: OnceLock<Vec<Occurrence>>,
}

/// A line and a column, both from 0.
pub type Position = (u32, u32);

/// A stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    /// Its path, or its name in the library.
    pub file: Arc<str>,
    /// Whether the file is one of the embedded ones.
    pub is_library: bool,
    /// Where it starts.
    pub start: Position,
    /// Just past its end.
    pub end: Position,
}

impl Location {
    /// A cursor just after it counts as on it.
    pub fn holds(&self, file: &str, position: Position) -> bool {
        *self.file == *file && (self.start..=self.end).contains(&position)
    }
}

impl Analysis {
    /// Source gets every check. Program text gets those that can be sure.
    pub fn new(input: Input<'_>, measure: Measure) -> Self {
        let scrutiny =
            if matches!(input.form, Form::Text(_)) { Scrutiny::Build } else { Scrutiny::Full };
        let Attempt { listing, findings } = attempt(input, scrutiny);
        let files = listing.expanded.sources.files_with_ids();
        let rulers = files.map(|it| (it.0, OnceLock::new())).collect();
        Self { listing, findings, form: input.form, measure, rulers, occurrences: OnceLock::new() }
    }

    /// Whether it has the letters of an `earlier` version, and no more errors.
    pub fn is_same_program(&self, earlier: &Self) -> bool {
        self.listing.draft.letters == earlier.listing.draft.letters
            && self.findings.errors <= earlier.findings.errors
    }

    /// The files that it was made from, outside the library.
    pub fn paths(&self) -> &[PathBuf] {
        &self.listing.expanded.paths
    }

    /// The text of a file of the library that a location names.
    pub fn library_text(&self, name: &str) -> Option<&str> {
        let mut files = self.listing.expanded.sources.files().iter();
        files
            .find(|it| it.marker_at(0).is_library && *it.marker_at(0).name == *name)
            .map(|it| &*it.text)
    }

    fn locate(&self, origin: Origin) -> Location {
        let file = self.listing.expanded.sources.file(origin.file);
        let ruler = self.rulers[&origin.file].get_or_init(|| Ruler::new(file, self.measure));
        let position = |offset: u32| ruler.position(file, offset, self.measure);
        let (marker, start) = (file.marker_at(0), position(origin.span.start));
        Location {
            file: marker.name.clone(),
            is_library: marker.is_library,
            start,
            end: position(origin.span.end).max(start),
        }
    }

    fn locate_span(&self, span: Span) -> Option<Location> {
        self.listing.expanded.origin(span).map(|it| self.locate(it))
    }

    fn written(&self, origin: Origin) -> &str {
        &self.listing.expanded.sources.file(origin.file).text[origin.span.range()]
    }
}
