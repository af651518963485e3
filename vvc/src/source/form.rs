//! The forms that a program takes in a file, and the extensions that name them.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser, ValueParser, ValueParserFactory};
use vv_isa::Dialect;

use super::assembler::Assembler;

/// Whether `path` names a source file: `.pvvs`, `.vva`, `.wsa` or `.md`, in any letter case.
pub fn is_source(path: &Path) -> bool {
    Form::of_own_path(path).is_some_and(|form| !matches!(form, Form::Text(_)))
}

/// The two ways to write instructions in source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// Letters.
    Notation,
    /// Mnemonics.
    Assembly,
}

/// What a file holds. As the type of a flag, it parses the names of `--from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Program text, which is not source.
    Text(Dialect),
    /// Letters.
    Notation,
    /// Mnemonics. A main file of Whitespace may turn out to be another assembler's.
    Assembly(Dialect),
    /// Mnemonics of Whitespace that are said to be ours.
    OwnAssembly,
    /// Mnemonics that are said to be another assembler's.
    Foreign(Assembler),
    /// Program text, spelled out.
    Letters,
    /// A subset of Python.
    Python,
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

    /// Other tools' extensions. They count only for a main file.
    const BORROWED: [(&str, Self); 3] = [
        ("stn", Self::Text(Dialect::Ws)),
        ("asm", Self::Assembly(Dialect::Ws)),
        ("py", Self::Python),
    ];

    /// The form that the extension of `path` names, if it names one.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?;
        Self::of_extension(extension).or_else(|| find(Self::BORROWED, extension))
    }

    /// The same, for the extensions that are this toolchain's own.
    pub fn of_own_path(path: &Path) -> Option<Self> {
        Self::of_extension(path.extension()?.to_str()?)
    }

    /// Notation, unless the extension names another kind of source.
    pub fn of_source(path: &Path) -> Self {
        Self::of_path(path).filter(|it| !matches!(it, Self::Text(_))).unwrap_or(Self::Notation)
    }

    /// The form that a value of `--from` names.
    pub fn named(name: &str) -> Option<Self> {
        find(Self::names(), name)
    }

    /// The values of `--from`.
    fn names() -> impl Iterator<Item = (&'static str, Self)> {
        let claim = |(name, form)| (name, if name == "wsa" { Self::OwnAssembly } else { form });
        let foreign = Assembler::ALL.map(|it| (it.flag(), Self::Foreign(it)));
        let others = [("nebula", Self::Foreign(Assembler::Respace)), ("letters", Self::Letters)];
        Self::EXTENSIONS.map(claim).into_iter().chain(Self::BORROWED).chain(foreign).chain(others)
    }

    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        find(Self::EXTENSIONS, extension)
    }

    /// The dialect that the form implies, if it implies one.
    pub fn dialect(self) -> Option<Dialect> {
        match self {
            Self::Text(dialect) | Self::Assembly(dialect) => Some(dialect),
            Self::OwnAssembly | Self::Foreign(_) | Self::Python => Some(Dialect::Ws),
            Self::Notation | Self::Markdown | Self::Letters => None,
        }
    }

    pub(crate) fn syntax(self) -> Option<Syntax> {
        match self {
            Self::Notation => Some(Syntax::Notation),
            Self::Assembly(_) | Self::OwnAssembly => Some(Syntax::Assembly),
            Self::Text(_) | Self::Markdown | Self::Foreign(_) | Self::Letters | Self::Python => {
                None
            }
        }
    }
}

impl ValueParserFactory for Form {
    type Parser = ValueParser;

    fn value_parser() -> ValueParser {
        PossibleValuesParser::new(Self::names().map(|it| it.0))
            .try_map(|it| Self::named(&it).ok_or("unknown"))
            .into()
    }
}

fn find(forms: impl IntoIterator<Item = (&'static str, Form)>, name: &str) -> Option<Form> {
    forms.into_iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1)
}
