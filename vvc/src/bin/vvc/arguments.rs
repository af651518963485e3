//! The flags of `vvc`.

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use vv_cli::Generate;
use vvc::Options;
use vvc::internals::Form;
use vvc::internals::Purpose;

const EXAMPLES: &str = "\
Examples:
  vvc hello.pvvs                 Compile to hello.vvs
  vvc game.vva -g -o game.vvs    Assemble, and keep source lines for vvi's reports
  vvc -Os task.wsa               Make task.ws as short as possible
  vvc solve.py                   Compile Python to the Whitespace program solve.ws
  vvc --target wsc solve.py      The same, for the interpreter that a judge runs
  vvc mystery.ws                 Disassemble to standard output
  vvc --check --fmt *.pvvs       List the files that are not formatted

Exit status: 0 on success, 1 after an error or a finding of --check, 2 for bad usage.";

/// Compile, disassemble, check and format VVhitespace and Whitespace
#[derive(Debug, Parser)]
#[command(name = "vvc", version, arg_required_else_help = true, after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("inputs").args(["files", "input", "completions", "man"]).required(true))]
pub(crate) struct Arguments {
    /// Notation (.pvvs), assembly (.vva, .wsa), Python (.py), Markdown (.md) or program text
    /// (.vvs, .ws); - is standard input. --check and --fmt take several
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,

    /// The input file, named as the original vvc wants it
    #[arg(short, value_name = "FILE")]
    pub(crate) input: Option<PathBuf>,

    /// Write to FILE, in the form that its extension names; - is standard output
    #[arg(short, value_name = "FILE", conflicts_with = "check")]
    pub(crate) output: Option<PathBuf>,

    /// Write this form, whatever the output is called
    #[arg(long, value_name = "FORM", conflicts_with_all = ["check", "fmt"])]
    pub(crate) emit: Option<Emit>,

    /// Read the input as this form, or in this assembler's syntax
    #[arg(long, value_name = "FORM")]
    pub(crate) from: Option<Form>,

    /// Write the words of COVER, with the program as the white space between them
    #[arg(long, value_name = "COVER", conflicts_with_all = ["check", "fmt", "emit", "debug", "preprocess"])]
    pub(crate) hide_in: Option<PathBuf>,

    /// Keep source lines and label names in the program text's comment bytes
    #[arg(short = 'g', conflicts_with_all = ["check", "fmt"])]
    pub(crate) debug: bool,

    /// With s, as in -Os: make the program as short as possible
    #[arg(short = 'O', value_name = "GOAL", value_parser = ["s"], conflicts_with_all = ["check", "fmt", "debug", "preprocess"])]
    pub(crate) optimise: Option<String>,

    /// Let -Os use an empty number or label, and end on a fault in place of a halt
    #[arg(long, requires = "optimise")]
    pub(crate) unportable: bool,

    /// Only preprocess
    #[arg(short = 'E', conflicts_with_all = ["check", "fmt", "emit", "debug"])]
    pub(crate) preprocess: bool,

    /// Translate a fragment as it is, without checking it
    #[arg(long, conflicts_with = "check")]
    pub(crate) no_check: bool,

    /// Write nothing; report every finding, and exit with 1 if there is any
    #[arg(long)]
    pub(crate) check: bool,

    /// Align source files in place and add missing notes; with --check, only report
    #[arg(long)]
    pub(crate) fmt: bool,

    #[command(flatten)]
    pub(crate) options: Options,

    #[command(flatten)]
    pub(crate) generate: Generate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Emit {
    #[value(aliases = ["vvs", "ws"])]
    Text,
    #[value(alias = "notation")]
    Pvvs,
    #[value(aliases = ["assembly", "vva", "wsa"])]
    Asm,
    #[value(alias = "annotated")]
    Stn,
    /// Python only, as are those after it: what each name means
    Scopes,
    /// Each function as a graph without types
    Flow,
    /// The types that each function is compiled for
    Types,
    /// The intermediate representation as it is built
    RawIr,
    /// The same after it has been optimised
    Ir,
}

impl Arguments {
    /// The stage of Python's compiler that is to be shown, if any is.
    pub(crate) fn stage(&self) -> Option<Purpose> {
        match self.emit? {
            Emit::Text | Emit::Pvvs | Emit::Asm | Emit::Stn => None,
            Emit::Scopes => Some(Purpose::Scopes),
            Emit::Flow => Some(Purpose::Flow),
            Emit::Types => Some(Purpose::Types),
            Emit::RawIr => Some(Purpose::RawIr),
            Emit::Ir => Some(Purpose::Ir),
        }
    }

    pub(crate) fn with_purpose(mut self) -> Self {
        self.options.purpose =
            self.stage().unwrap_or(match (self.optimise.is_some(), self.debug) {
                (true, _) => Purpose::Shrinking,
                (_, true) => Purpose::Watching,
                _ => Purpose::Running,
            });
        self
    }
}
