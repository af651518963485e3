//! Checks of the project itself: its imports, its documentation and its public Rust items.

mod imports;
mod page;
mod readme;
mod released_api;
#[cfg(unix)]
mod sessions;
