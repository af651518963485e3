//! The `vvc` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    vvc::cli::parse_arguments().map_or_else(|status| status, |it| vvc::cli::run(&it))
}
