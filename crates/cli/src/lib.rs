//! What the commands share: reading, safe writing, the standard streams, completions and man pages.
//! It knows nothing of source or of the machine, and is not a stable interface.

#![cfg_attr(not(windows), forbid(unsafe_code))]

mod attributes;
mod files;
mod generate;
mod paths;
mod replace;
mod signals;
mod streams;
mod synopsis;
mod usage;

#[cfg(unix)]
#[doc(hidden)]
pub use streams::{Transfer, becomes_ready};
#[doc(hidden)]
pub use {
    files::{
        FileError, check_report_path, is_same_file, read_input, rewrite, would_replace_content,
        write_atomically,
    },
    generate::Generate,
    paths::{has_neighbours, input_name, is_rewritable, is_standard_stream},
    streams::{stderr, stdin, stdout, tell, tell_styled},
    usage::{parse_arguments, print_usage},
};
