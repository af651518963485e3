//! `vvls` serves the Language Server Protocol on standard input and output. Only this crate knows
//! the protocol; what it says comes from `vvc`'s analysis.

#![forbid(unsafe_code)]

// Each imports only from those above it.
mod abilities;
mod library;
mod text;
mod transport;
mod uris;

mod documents;

mod builds;

mod workspace;

mod requests;

mod edits;

mod diagnostics;

mod server;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

/// A language server for VVhitespace and Whitespace. An editor starts it
#[derive(Parser)]
#[command(name = "vvls", version)]
struct Arguments {
    /// Use standard input and output, as it always does. Some editors pass this
    #[arg(long)]
    stdio: bool,

    #[command(flatten)]
    options: vvc::Options,

    #[command(flatten)]
    generate: vv_cli::Generate,
}

fn main() -> ExitCode {
    vv_cli::parse_arguments().map_or_else(
        |status| status,
        |arguments: Arguments| {
            let outcome = if arguments.generate.is_requested() {
                arguments.generate.print(Arguments::command()).map_err(Into::into)
            } else {
                server::serve(arguments.options)
            };
            ExitCode::from(u8::from(
                outcome.inspect_err(|cause| vv_cli::tell(format!("error: {cause:#}"))).is_err(),
            ))
        },
    )
}
