//! `vvc` compiles, disassembles, checks and formats VVhitespace and Whitespace.

#![forbid(unsafe_code)]

mod arguments;
mod job;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::CommandFactory;
use clap::error::ErrorKind;
use vv_cli::{parse_arguments, print_usage};
use vvc::Diagnostics;

use crate::arguments::Arguments;
use crate::job::{Job, succeeds};

fn main() -> ExitCode {
    parse_arguments().map_or_else(|status| status, |it: Arguments| run(&it.with_purpose()))
}

/// Does what the flags say, and reports on standard error.
fn run(arguments: &Arguments) -> ExitCode {
    if arguments.generate.is_requested() {
        let printed = arguments.generate.print(Arguments::command());
        return ExitCode::from(u8::from(!succeeds(printed.map_err(Diagnostics::from))));
    }
    let paths: Vec<&PathBuf> = arguments.files.iter().chain(&arguments.input).collect();
    if paths.len() > 1 && (arguments.output.is_some() || !(arguments.check || arguments.fmt)) {
        let message = "only --check and --fmt take several files; an output is named with -o";
        return print_usage(&Arguments::command().error(ErrorKind::TooManyValues, message));
    }
    let failures = paths
        .into_iter()
        .filter(|path| !succeeds(Job::read(path, arguments).and_then(|it| it.run())));
    ExitCode::from(u8::from(failures.count() > 0))
}
