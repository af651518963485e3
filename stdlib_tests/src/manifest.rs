//! The text of a `manifest.toml`, read into rows.

use std::collections::HashMap;

use clap::parser::ValueSource;
use clap::{CommandFactory, FromArgMatches, Parser};
use serde::Deserialize;
use toml::Spanned;

/// One `[[test]]` table.
pub(crate) struct Row {
    pub(crate) line: usize,
    pub(crate) name: String,
    /// The program's file, perhaps without its extension.
    pub(crate) file: String,
    pub(crate) flags: Flags,
    pub(crate) stdin: Vec<u8>,
    pub(crate) expected: Expected,
}

/// What a run must show.
#[derive(Default)]
pub(crate) struct Expected {
    pub(crate) stdout: Vec<u8>,
    pub(crate) error: Option<String>,
    pub(crate) warning: Option<String>,
}

/// A row's `args`, which mean what they do to `vvi`.
#[derive(Default, Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
pub(crate) struct Flags {
    #[arg(long)]
    pub(crate) from: Option<vvc::internals::Form>,
    #[command(flatten)]
    pub(crate) compiler: vvc::Options,
    #[command(flatten)]
    pub(crate) machine: vvi::Options,
}

/// What is wrong with a manifest, and where.
pub(crate) struct Mistake {
    pub(crate) line: usize,
    pub(crate) cause: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    #[serde(default)]
    test: Vec<Table>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a `[[test]]` table")]
struct Table {
    name: Spanned<String>,
    file: Option<String>,
    args: Option<Spanned<Vec<String>>>,
    stdin: Option<Bytes>,
    stdout: Bytes,
    error: Option<Spanned<String>>,
    warning: Option<Spanned<String>>,
}

/// TOML's strings are Unicode, and a program's bytes need not be.
#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a string, or an array of numbers from 0 to 255")]
enum Bytes {
    Text(String),
    Raw(Vec<u8>),
}

impl From<Bytes> for Vec<u8> {
    fn from(bytes: Bytes) -> Self {
        match bytes {
            Bytes::Text(text) => text.into_bytes(),
            Bytes::Raw(raw) => raw,
        }
    }
}

pub(crate) fn parse(bytes: &[u8]) -> Result<Vec<Row>, Mistake> {
    let text = decode(bytes)?;
    let lines = Lines::of(&text);
    let document: Document = toml::from_str(&text).map_err(|error| {
        lines.mistake(error.span().map_or(0, |span| span.start), error.message())
    })?;

    let mut first_lines = HashMap::new();
    let mut rows = Vec::new();
    for table in document.test {
        let row = table.into_row(&lines)?;
        if let Some(first) = first_lines.insert(row.name.clone(), row.line) {
            let cause = format!(
                "the name `{}` is taken on line {first}; to run one program twice, \
                 give the rows different names and the same `file`",
                row.name
            );
            return Err(Mistake { line: row.line, cause });
        }
        rows.push(row);
    }
    Ok(rows)
}

/// Every line end becomes a line feed, so that an editor's habit cannot change a multi-line string.
fn decode(bytes: &[u8]) -> Result<String, Mistake> {
    let normalise =
        |text: &str| text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    if let Some(text) = vv_isa::utf16_to_utf8(bytes) {
        return Ok(normalise(&text));
    }
    str::from_utf8(bytes).map(normalise).map_err(|error| {
        let before = normalise(&String::from_utf8_lossy(&bytes[..error.valid_up_to()]));
        Lines::of(&before).mistake(before.len(), "this line is not UTF-8; save the file as UTF-8")
    })
}

impl Table {
    fn into_row(self, lines: &Lines) -> Result<Row, Mistake> {
        let flags = match &self.args {
            None => Flags::default(),
            Some(args) => Flags::of(args.get_ref()).map_err(|cause| {
                lines.mistake(args.span().start, &format!("in `args`: {cause}"))
            })?,
        };
        let phrase = |phrase: Option<Spanned<String>>| match phrase {
            Some(phrase) if phrase.get_ref().is_empty() => Err(lines.mistake(
                phrase.span().start,
                "an empty phrase would match any message; give some of its words",
            )),
            _ => Ok(phrase.map(Spanned::into_inner)),
        };
        Ok(Row {
            line: lines.number_at(self.name.span().start),
            file: self.file.unwrap_or_else(|| self.name.get_ref().clone()),
            name: self.name.into_inner(),
            flags,
            stdin: self.stdin.map(Vec::from).unwrap_or_default(),
            expected: Expected {
                stdout: self.stdout.into(),
                error: phrase(self.error)?,
                warning: phrase(self.warning)?,
            },
        })
    }
}

impl Flags {
    fn of(args: &[String]) -> Result<Self, String> {
        // After its first line, clap's message is advice for a command line.
        let cause = |error: clap::Error| {
            let message = error.to_string();
            message.lines().next().unwrap_or_default().trim_start_matches("error: ").to_owned()
        };
        let matches = Self::command().try_get_matches_from(args).map_err(cause)?;
        if matches.value_source("engine") == Some(ValueSource::CommandLine) {
            return Err("every test runs on every engine, so leave out `--engine`".to_owned());
        }
        Self::from_arg_matches(&matches).map_err(cause)
    }
}

/// The offsets of a text's line feeds.
struct Lines(Vec<usize>);

impl Lines {
    fn of(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(offset, _)| offset).collect())
    }

    fn number_at(&self, offset: usize) -> usize {
        self.0.partition_point(|end| *end < offset) + 1
    }

    fn mistake(&self, offset: usize, cause: &str) -> Mistake {
        Mistake { line: self.number_at(offset), cause: vv_isa::printable(cause) }
    }
}
