//! Checks of the project itself: its READMEs and its public Rust items.

mod readme;
mod released_api;
