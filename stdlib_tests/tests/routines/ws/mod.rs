//! The Whitespace library, on every engine and on a machine that refuses what is not portable.

mod arithmetic;
mod collections;
mod linking;
mod script;
mod strict;
