//! The workloads on big numbers, written once for any library of them.

#[cfg(feature = "gmp")]
pub(crate) mod gmp;
mod integer;
pub(crate) mod versions;
