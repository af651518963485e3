//! Checks of the project itself: its imports, its READMEs and its public Rust items.

mod imports;
mod readme;
mod released_api;
