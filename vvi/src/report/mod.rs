//! Puts faults, places and values into words.

mod contract;
mod error;
mod fault;
mod place;
pub(crate) mod python;
mod value;

pub use self::error::{Error, Fault};
pub(crate) use self::place::{describe_at, excerpt, is_own, is_python, plain_name, routine_name};
pub(crate) use self::value::{bytes, show};
