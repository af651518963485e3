//! Problems as the stages record them: cheap, and not yet tied to a line.

use crate::source::limits;
use crate::source::scan::Span;
use crate::source::texts::Origin;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Error,
    Warning,
}

/// Where a problem is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum At {
    Nowhere,
    Source(Origin),
    /// In the preprocessor's output.
    Expanded(Span),
}

impl From<Origin> for At {
    fn from(origin: Origin) -> Self {
        Self::Source(origin)
    }
}

impl From<Span> for At {
    fn from(span: Span) -> Self {
        Self::Expanded(span)
    }
}

#[derive(Debug)]
pub(crate) struct Finding {
    pub(crate) level: Level,
    pub(crate) at: At,
    pub(crate) message: String,
    /// A second place that explains the first.
    pub(crate) related: Option<(At, &'static str)>,
    pub(crate) help: Option<String>,
}

/// Boxed, since it is the error type of the parsers' hot functions.
pub(crate) type Parsed<T> = Result<T, Box<Finding>>;

#[cold]
pub(crate) fn error(at: impl Into<At>, message: impl Into<String>) -> Box<Finding> {
    let (at, message) = (at.into(), message.into());
    Box::new(Finding { level: Level::Error, at, message, related: None, help: None })
}

#[cold]
pub(crate) fn warning(at: impl Into<At>, message: impl Into<String>) -> Box<Finding> {
    error(at, message).level(Level::Warning)
}

impl Finding {
    pub(crate) fn level(mut self: Box<Self>, level: Level) -> Box<Self> {
        self.level = level;
        self
    }

    pub(crate) fn help(self: Box<Self>, help: impl Into<String>) -> Box<Self> {
        self.maybe_help(Some(help.into()))
    }

    pub(crate) fn maybe_help(mut self: Box<Self>, help: Option<String>) -> Box<Self> {
        self.help = help;
        self
    }

    pub(crate) fn related(mut self: Box<Self>, at: impl Into<At>, why: &'static str) -> Box<Self> {
        self.related = Some((at.into(), why));
        self
    }

    pub(crate) fn moved_to(mut self: Box<Self>, at: impl Into<At>) -> Box<Self> {
        self.at = at.into();
        self
    }
}

#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub(crate) shown: Vec<Finding>,
    pub(crate) errors: usize,
    pub(crate) warnings: usize,
}

impl Findings {
    #[expect(clippy::boxed_local, reason = "findings travel boxed")]
    pub(crate) fn add(&mut self, finding: Box<Finding>) {
        let count = match finding.level {
            Level::Error => &mut self.errors,
            Level::Warning => &mut self.warnings,
        };
        *count += 1;
        if *count <= limits::MESSAGES {
            self.shown.push(*finding);
        }
    }

    pub(crate) fn extend(&mut self, other: Self) {
        let totals = (self.errors + other.errors, self.warnings + other.warnings);
        other.shown.into_iter().for_each(|it| self.add(Box::new(it)));
        (self.errors, self.warnings) = totals;
    }

    /// Records the error, if there is one, so that the caller can go on without the value.
    pub(crate) fn recover<T>(&mut self, result: Parsed<T>) -> Option<T> {
        result.map_err(|finding| self.add(finding)).ok()
    }

    /// Runs a costly search for help, unless the next error will only be counted.
    pub(crate) fn if_shown(&self, search: impl FnOnce() -> Option<String>) -> Option<String> {
        (self.errors < limits::MESSAGES).then(search).flatten()
    }
}
