//! What a caller can say about a compilation.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use vv_isa::{Dialect, Target};

use super::form::Form;
use super::symbols::Symbols;

/// How to read a source file. It is also the flags that every tool takes for this.
#[non_exhaustive]
#[derive(Clone, Debug, Default, clap::Args)]
#[command(about = None, long_about = None)]
#[group(id = "source options")]
pub struct Options {
    /// Search DIR for included files, before the built-in library
    #[arg(short = 'I', value_name = "DIR")]
    pub include_dirs: Vec<PathBuf>,

    /// Define a macro, as 1 if it has no value
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub defines: Vec<String>,

    /// Take the program under this heading of a Markdown file
    #[arg(long, value_name = "NAME")]
    pub section: Option<String>,

    /// Read the program as VVhitespace or as Whitespace, whatever the file says
    #[arg(long, value_parser = PossibleValuesParser::new(["vv", "ws"]).try_map(|it| it.parse::<Dialect>()))]
    pub dialect: Option<Dialect>,

    /// Leave out one pass of the Python compiler, for tests that compare the results
    #[doc(hidden)]
    #[arg(long, hide = true, value_name = "PASS")]
    pub without_pass: Option<String>,

    /// What the program is compiled for. It follows from a tool's other flags.
    #[doc(hidden)]
    #[arg(skip)]
    pub purpose: Purpose,

    /// Build for a judge's interpreter; vvi also runs as it would, and stops where it would differ
    #[arg(long, value_parser = PossibleValuesParser::new(Target::ALL.map(Target::name)).try_map(|it| it.parse::<Target>()))]
    pub target: Option<Target>,

    /// Make a big number at once, so that wsc cannot lose stores when it meets one later
    #[arg(long, requires = "target")]
    pub(crate) big_numbers: bool,

    /// Read a text that writes a space, a tab and a line feed as these three symbols, such as 012
    /// or U+200B,U+200C,U+200D
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    pub(crate) symbols: Option<Symbols>,
}

impl Options {
    /// The form that they imply, whatever the file is called.
    pub(crate) fn form(&self) -> Option<Form> {
        self.symbols.as_ref().map(|_| Form::Letters)
    }
}

/// What a program is compiled for, which only Python's compiler has any use for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    /// To run quickly.
    #[default]
    Running,
    /// To be made as short as possible.
    Shrinking,
    /// To be stepped through or profiled, with its lines and functions as they were written.
    Watching,
    /// To show what each name means.
    Scopes,
    /// To show each function as a graph without types.
    Flow,
    /// To show the types of each function.
    Types,
    /// To show the IR as it is built.
    RawIr,
    /// To show the IR after the passes.
    Ir,
}
