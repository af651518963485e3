//! What a compilation reads, and the way from any piece of it back to a file and line.

pub(crate) mod assembler;
pub(crate) mod encoding;
pub(crate) mod expanded;
pub(crate) mod files;
pub(crate) mod form;
pub(crate) mod input;
pub(crate) mod limits;
pub(crate) mod options;
pub(crate) mod scan;
pub(crate) mod symbols;
pub(crate) mod texts;
