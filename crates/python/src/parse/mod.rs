//! From text to a syntax tree that is within the limits, and that CPython would run.

mod early_errors;
mod limits;
mod records;

use ruff_python_ast::{ModModule, PySourceType, PythonVersion};
use ruff_python_parser::{ParseOptions, UnsupportedSyntaxErrorKind};
use ruff_text_size::{TextRange, TextSize};

pub(crate) use self::records::SUPPORT_PREFIX;
use crate::output::{Place, Problem};

pub(crate) fn parse(text: &str) -> Result<ModModule, Problem> {
    check_encoding(text)?;
    limits::check_text(text)?;
    let options =
        ParseOptions::from(PySourceType::Python).with_target_version(PythonVersion::PY311);
    let parsed = ruff_python_parser::parse(text, options)
        .map_err(|cause| Problem::syntax(cause.location, cause.error))?;
    // An f-string that only Python 3.12 takes has just one meaning, so it is let through.
    let mut newer = parsed.unsupported_syntax_errors().iter();
    if let Some(it) =
        newer.find(|it| !matches!(it.kind, UnsupportedSyntaxErrorKind::Pep701FString(_)))
    {
        return Err(Problem::syntax(it.range, it));
    }
    let mut tree = parsed.into_syntax().expect_module();
    limits::check_tree(&tree.body)?;
    early_errors::check(&tree.body, text)?;
    records::expand(&mut tree.body)?;
    Ok(tree)
}

/// The text has been read as UTF-8, which a comment on the first two lines may contradict.
fn check_encoding(text: &str) -> Result<(), Problem> {
    let mut start = 0;
    for line in text.split_inclusive('\n').take(2) {
        let comment = line.trim_start().strip_prefix('#');
        if comment.is_none() && !line.trim().is_empty() {
            break;
        }
        let after = comment.and_then(|it| it.split_once("coding:").or(it.split_once("coding=")));
        let is_in_name = |it: char| it.is_ascii_alphanumeric() || "-_.".contains(it);
        let name = after.and_then(|it| it.1.trim_start().split(|it| !is_in_name(it)).next());
        let plain = name.unwrap_or_default().to_ascii_lowercase().replace(['-', '_'], "");
        let keeps_ascii = ["ascii", "usascii", "latin", "iso8859", "cp", "windows", "gb", "euc"];
        let keeps_ascii = keeps_ascii.into_iter().chain(["shiftjis", "sjis", "big5", "koi8"]);
        let is_same = plain.is_empty()
            || plain.starts_with("utf8")
            || (text.is_ascii() && keeps_ascii.into_iter().any(|it| plain.starts_with(it)));
        if let Some(name) = name.filter(|_| !is_same) {
            let range = TextRange::at(TextSize::new(start), TextSize::of(line.trim_end()));
            return Err(Problem::new(
                Place::in_program(range),
                format!("the encoding `{name}` is not supported"),
                "save the file as UTF-8, and remove this comment",
            ));
        }
        start += line.len() as u32;
    }
    Ok(())
}
