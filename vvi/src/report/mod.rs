//! Puts faults, places and values into words.

mod contract;
mod error;
mod fault;
mod place;
mod value;

pub use self::error::{Error, Fault};
pub(crate) use self::place::{describe_at, excerpt};
pub(crate) use self::value::{bytes, show};
