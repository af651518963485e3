//! The command line.

use std::path::PathBuf;

use clap::{ArgGroup, Parser, ValueEnum};

const EXAMPLES: &str = "\
Examples:
  vvi -i hello.vvs                 Run program text, as the original vvi does
  vvi hello.pvvs                   Compile source in memory, and run it
  vvi solve.py < input.txt         Run Python by way of Whitespace
  vvi --target wsc solve.py        Try a submission as a judge's interpreter would run it
  vvi --debug game.vva             Step through a program, forwards or backwards
  vvi --max-steps 1000000 task.ws  Stop a program that may never end

Exit status: 0 after a halt, 1 after an error or a fault, 2 for bad usage.";

/// Runs a VVhitespace or Whitespace program.
///
/// Notation (.pvvs), assembly (.vva, .wsa, .asm), Python (.py) and Markdown (.md) are compiled in
/// memory. Any other file is program text.
#[derive(Parser)]
#[command(name = "vvi", version, arg_required_else_help = true, after_help = EXAMPLES)]
#[command(group(ArgGroup::new("program").args(["file", "named_file", "completions", "man"]).required(true)))]
#[command(group(ArgGroup::new("tools").args(["debug", "trace", "profile", "flame_graph"]).multiple(true).conflicts_with("target")))]
pub(crate) struct Arguments {
    /// The program, or - for standard input
    pub(crate) file: Option<PathBuf>,

    /// The program, as the original vvi takes it
    #[arg(short = 'i', value_name = "FILE")]
    pub(crate) named_file: Option<PathBuf>,

    /// Read the program's input from FILE instead of standard input
    #[arg(long, value_name = "FILE")]
    pub(crate) input: Option<PathBuf>,

    /// Read a terminal by lines, with its own echo and Backspace, and not by single keys
    #[arg(long)]
    pub(crate) lines: bool,

    #[command(flatten)]
    pub(crate) source: crate::load::Reading,

    #[command(flatten)]
    pub(crate) generate: vv_cli::Generate,

    #[command(flatten)]
    pub(crate) machine: vvi::Options,

    /// Start in the debugger, which can also step backwards
    #[arg(long, conflicts_with_all = ["trace", "profile", "flame_graph", "stats"], help_heading = "Tools")]
    pub(crate) debug: bool,

    /// Print each instruction to standard error before it runs
    #[arg(long, value_enum, value_name = "WHAT", num_args = 0..=1, require_equals = true, default_missing_value = "own")]
    #[arg(conflicts_with_all = ["profile", "flame_graph"], help_heading = "Tools")]
    pub(crate) trace: Option<Traced>,

    /// Print each routine's calls and instructions to standard error at the end
    #[arg(long, help_heading = "Tools")]
    pub(crate) profile: bool,

    /// Write the profile to FILE as an SVG flame graph
    #[arg(long, value_name = "FILE", alias = "flamegraph", help_heading = "Tools")]
    pub(crate) flame_graph: Option<PathBuf>,

    /// Print the instructions executed and the time taken to standard error at the end
    #[arg(long, help_heading = "Tools")]
    pub(crate) stats: bool,
}

impl Arguments {
    pub(crate) fn purpose(&self) -> Purpose {
        if self.debug {
            Purpose::Debug
        } else if self.profile || self.flame_graph.is_some() {
            Purpose::Profile
        } else {
            Purpose::Run
        }
    }
}

/// What the run is for, which decides what Ctrl-C does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It ends the process.
    Run,
    /// It ends the process once the profile is written.
    Profile,
    /// It goes back to the prompt.
    Debug,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Traced {
    /// Leave out the library
    Own,
    /// The library too
    All,
}
