//! The `vvc` command.

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    vvc::cli::run(&vvc::cli::Arguments::parse())
}
