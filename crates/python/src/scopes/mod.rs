//! What each name means, and where each variable is kept.
//!
//! A variable that only its own function uses is a local. One that an inner function uses is kept
//! in an environment, which is made afresh for each call of its owner. If the owner provably runs
//! only once, as the module does, a fixed address will do instead.

mod collect;
mod initialised;
mod scope;

pub(crate) use self::initialised::{Initialised, initialised};
pub(crate) use self::scope::{Meaning, ScopeId, ScopeKind, Scopes, Storage};
