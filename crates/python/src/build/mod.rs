//! The typed trees become IR: each value gets its words, each object its layout, and each call that
//! may raise its check.
//!
//! Only what the program can reach is built. So this is also where refusals and warnings are
//! reported, each at the program's own line that led to it.

mod describe;
mod function;
mod kinds;
mod layout;
mod nodes;
mod objects;
mod program;
mod reports;
mod shared;

pub(crate) use self::program::build;
