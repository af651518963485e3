//! All that a compilation starts from.

use std::path::Path;

use super::files::Files;
use super::form::Form;
use super::options::Options;

/// A main file, and how to read it and those that it includes.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// What messages call it. Includes are looked for beside it.
    pub name: &'a Path,
    /// What it is, whatever its name says.
    pub form: Form,
    /// Its content.
    pub bytes: &'a [u8],
    /// The flags.
    pub options: &'a Options,
    /// Where its includes are.
    pub files: &'a dyn Files,
}
