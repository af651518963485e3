//! The standard streams.

use std::io::Write;

/// Writes a line to standard error, without its colours unless those are wanted there.
pub(crate) fn tell_styled(message: &str) {
    // If standard error fails there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{message}");
}
