//! `vvc --fmt`, on the editor's text.

use std::path::Path;

use serde::Serialize;
use vvc::Options;
use vvc::internals::{Form, Input, format_programs, programs};

use crate::examples::Included;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Formatting {
    Source(String),
    Report(String),
}

pub(crate) fn format(name: &str, bytes: &[u8]) -> Formatting {
    let (name, options) = (Path::new(name), &Options::default());
    let form = Form::of_path(name).unwrap_or(Form::Notation);
    let input = Input { name, form, bytes, options, files: &Included };
    match format_programs(input, &programs(input)) {
        Ok(bytes) => Formatting::Source(String::from_utf8_lossy(&bytes).into_owned()),
        Err(errors) => Formatting::Report(errors.to_string()),
    }
}
