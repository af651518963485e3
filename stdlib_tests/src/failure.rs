//! Why a test failed, and how that reads.

use std::fmt::{self, Write};

use vv_isa::printable;
use vvi::Engine;

/// Longer output is shown from a little before its first difference.
const SHOWN_BYTES: usize = 200;
const CONTEXT_BYTES: usize = 40;

/// A test that did not pass. It prints as the test's name, and then tab-indented lines.
pub struct Failure {
    name: String,
    cause: Cause,
}

pub(crate) enum Cause {
    /// The test could not start.
    Setup(String),
    Mismatch {
        expected: Vec<u8>,
        received: Vec<u8>,
        /// The phrase that no error contained.
        missing_error: Option<String>,
        error: Option<String>,
    },
    Warning {
        phrase: String,
        received: String,
    },
    Endless {
        steps: u64,
        report: String,
    },
    /// The interpreter's fault report, and another engine's.
    Reports([String; 2]),
    /// The interpreter passed, and this engine did not.
    OnEngine(Engine, Box<Cause>),
}

impl Failure {
    pub(crate) fn new(name: &str, cause: Cause) -> Self {
        Self { name: name.to_owned(), cause }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.name))?;
        printable(&self.cause.to_string()).lines().try_for_each(|line| write!(f, "\n\t{line}"))
    }
}

/// The same as `Display`, since `unwrap` and test runners show an error this way.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Failure {}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Setup(cause) => f.write_str(cause),
            Self::Mismatch { expected, received, missing_error, error } => {
                if expected != received {
                    write_difference(f, expected, received)?;
                }
                if let Some(phrase) = missing_error {
                    writeln!(f, "Expected: an error that contains `{phrase}`")?;
                    writeln!(f, "Received: {}", error.as_ref().map_or("no error", |_| "another"))?;
                }
                f.write_str(error.as_deref().unwrap_or_default())
            }
            Self::Warning { phrase, received } => {
                writeln!(f, "Expected: a warning that contains `{phrase}`")?;
                let summary = if received.is_empty() { "no warning" } else { "another" };
                write!(f, "Received: {summary}\n{received}")
            }
            Self::Endless { steps, report } => write!(
                f,
                "Still running after {steps} instructions: is it an endless loop?\n\
                 If it needs more, give its row `args = [\"--max-steps\", \"N\"]`.\n{report}"
            ),
            Self::Reports([expected, received]) => {
                writeln!(f, "Its fault report is not the interpreter's.")?;
                write_difference(f, expected.as_bytes(), received.as_bytes())
            }
            Self::OnEngine(engine, cause) => {
                write!(
                    f,
                    "It passes on the interpreter, but not with `--engine {engine}`.\n{cause}"
                )
            }
        }
    }
}

fn write_difference(f: &mut fmt::Formatter<'_>, expected: &[u8], received: &[u8]) -> fmt::Result {
    let same = expected.iter().zip(received).take_while(|(a, b)| a == b).count();
    let is_long = expected.len().max(received.len()) > SHOWN_BYTES;
    let start = if is_long { same.saturating_sub(CONTEXT_BYTES) } else { 0 };
    for (heading, bytes) in [("Expected", expected), ("Received", received)] {
        let end = bytes.len().min(start + SHOWN_BYTES);
        let before = if start > 0 { "…" } else { "" };
        let after = if end < bytes.len() { "…" } else { "" };
        writeln!(f, "{heading}: {before}{}{after}", Visible(&bytes[start..end]))?;
    }
    if is_long {
        let line = expected[..same].iter().filter(|byte| **byte == b'\n').count() + 1;
        writeln!(f, "They first differ on line {line} of the output.")?;
    }
    Ok(())
}

/// Bytes on one line, with an escape for whatever the eye would miss.
struct Visible<'a>(&'a [u8]);

impl fmt::Display for Visible<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let trailing_spaces = self.0.iter().rev().take_while(|byte| **byte == b' ').count();
        for chunk in self.0[..self.0.len() - trailing_spaces].utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '"' | '\'' => f.write_char(character)?,
                    _ => write!(f, "{}", character.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_str(&r"\u{20}".repeat(trailing_spaces))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn invisible_characters_become_escapes() {
        let shown = Visible(b"a b\t\n\r\x0b\0\\\"\xc3\xa9\xc2\xa0\xff ").to_string();
        assert_eq!(shown, r#"a b\t\n\r\u{b}\0\\"é\u{a0}\xff\u{20}"#);
    }

    #[test]
    fn a_disagreement_names_the_engine_and_shows_both_reports() {
        let reports = Cause::Reports(["at 1".to_owned(), "at 2".to_owned()]);
        let failure = Failure::new("loop", Cause::OnEngine(Engine::Native, Box::new(reports)));
        assert_eq!(
            failure.to_string(),
            "loop\n\tIt passes on the interpreter, but not with `--engine native`.\n\
             \tIts fault report is not the interpreter's.\n\tExpected: at 1\n\tReceived: at 2"
        );
    }
}
