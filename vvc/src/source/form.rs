//! The forms that a program takes in a file, and the extensions that name them.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser, ValueParser, ValueParserFactory};
use vv_isa::Dialect;

/// Whether `path` names a source file: `.pvvs`, `.vva`, `.wsa` or `.md`, in any letter case.
pub fn is_source(path: &Path) -> bool {
    Form::of_path(path).is_some_and(|form| !matches!(form, Form::Text(_)))
}

/// The two ways to write instructions in source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// Letters.
    Notation,
    /// Mnemonics.
    Assembly,
}

/// What a file holds. As the type of a flag, it parses the extensions that name one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Program text, which is not source.
    Text(Dialect),
    /// Letters.
    Notation,
    /// Mnemonics.
    Assembly(Dialect),
    /// Prose with blocks of source.
    Markdown,
}

impl Form {
    const EXTENSIONS: [(&str, Self); 6] = [
        ("vvs", Self::Text(Dialect::Vv)),
        ("ws", Self::Text(Dialect::Ws)),
        ("pvvs", Self::Notation),
        ("vva", Self::Assembly(Dialect::Vv)),
        ("wsa", Self::Assembly(Dialect::Ws)),
        ("md", Self::Markdown),
    ];

    /// The form that the extension of `path` names, if it names one.
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::of_extension(path.extension()?.to_str()?)
    }

    /// Notation, unless the extension names another kind of source.
    pub fn of_source(path: &Path) -> Self {
        Self::of_path(path).filter(|_| is_source(path)).unwrap_or(Self::Notation)
    }

    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        Self::EXTENSIONS.iter().find(|it| it.0.eq_ignore_ascii_case(extension)).map(|it| it.1)
    }

    /// The dialect that the form implies, if it implies one.
    pub fn dialect(self) -> Option<Dialect> {
        match self {
            Self::Text(dialect) | Self::Assembly(dialect) => Some(dialect),
            Self::Notation | Self::Markdown => None,
        }
    }

    pub(crate) fn syntax(self) -> Option<Syntax> {
        match self {
            Self::Notation => Some(Syntax::Notation),
            Self::Assembly(_) => Some(Syntax::Assembly),
            Self::Text(_) | Self::Markdown => None,
        }
    }
}

impl ValueParserFactory for Form {
    type Parser = ValueParser;

    fn value_parser() -> ValueParser {
        PossibleValuesParser::new(Self::EXTENSIONS.map(|it| it.0))
            .try_map(|it| Self::of_extension(&it).ok_or("unknown"))
            .into()
    }
}
