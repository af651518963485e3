//! Recognises a file that is not what its name says, or what is assumed where the name says nothing.
//!
//! Nearly any bytes are valid both as notation and as program text, so each of those two readings
//! needs its own evidence before it is doubted.

pub(crate) mod as_notation;
pub(crate) mod as_text;
