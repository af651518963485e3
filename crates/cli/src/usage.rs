//! The parser's help and complaints, sent through streams that wait.

use std::path::Path;
use std::process::ExitCode;

use super::files::write_atomically;
use super::streams::{styled_output, tell, tell_styled};

/// Parses the command line. An `Err` is the status to exit with: help or a complaint was printed.
pub fn parse_arguments<T: clap::Parser>() -> Result<T, ExitCode> {
    T::try_parse().map_err(|it| print_usage(&it))
}

/// Prints help, the version or a complaint about usage, and returns the status that goes with it.
pub fn print_usage(message: &clap::Error) -> ExitCode {
    let text = message.render().ansi().to_string();
    if message.use_stderr() {
        tell_styled(text.strip_suffix('\n').unwrap_or(&text));
        return ExitCode::from(2);
    }
    let text = styled_output(&text);
    match write_atomically(Path::new("-"), text.as_bytes()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            tell(format_args!("error: {cause}"));
            ExitCode::FAILURE
        }
    }
}
