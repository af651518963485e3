//! Where things stand on a line of assembly, whether it is printed or formatted.

/// Of an instruction in assembly.
pub(crate) const INDENT: &str = "    ";
/// Where a comment beside assembly starts, counted from 0.
pub(crate) const COMMENT_COLUMN: usize = 32;
