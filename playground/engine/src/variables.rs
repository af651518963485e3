//! A program's variables by name, each with its value as text.

use serde::Serialize;
use vvc::Compiled;
use vvi::Session;

/// The words that are read of an array.
const MOST_WORDS: usize = 64;

#[derive(Serialize)]
pub(crate) struct Variable {
    name: String,
    text: String,
}

/// Those that the user declared with `var`, in that order.
#[derive(Default)]
pub(crate) struct Variables(Vec<vvc::internals::Variable>);

impl Variables {
    pub(crate) fn of(compiled: &Compiled) -> Self {
        Self(compiled.variables())
    }

    /// These, or those of Python.
    pub(crate) fn show(&self, session: &Session<'_>) -> Vec<Variable> {
        let of_python = session
            .variables()
            .into_iter()
            .map(|(name, text)| Variable { name: name.into(), text });
        let declared = self.0.iter().map(|variable| {
            let text = match variable.length {
                None => session.word(variable.address),
                Some(length) => {
                    let addresses = (variable.address..=i64::MAX).take(length.min(MOST_WORDS));
                    array(&addresses.map(|it| session.word(it)).collect::<Vec<_>>(), length)
                }
            };
            Variable { name: variable.name.clone(), text }
        });
        declared.chain(of_python).collect()
    }
}

/// The first `words` of an array, with one of the zeros that end them, and the string they spell.
fn array(words: &[String], length: usize) -> String {
    let used = words.iter().rposition(|it| it != "0").map_or(0, |last| last + 1);
    let shown = &words[..words.len().min(used + 1)];
    let rest = match length - shown.len() {
        0 => "",
        1 if length == words.len() => ", 0",
        _ => ", …",
    };
    let spelled = string(words).map(|it| format!("{it:?} ")).unwrap_or_default();
    format!("{spelled}[{}{rest}]", shown.join(", "))
}

/// The text before the first zero, if it is all printable ASCII and line feeds.
fn string(words: &[String]) -> Option<String> {
    let character = |word: &String| {
        word.parse::<u8>().ok().filter(|it| matches!(it, b' '..=b'~' | b'\n')).map(char::from)
    };
    let end = words.iter().position(|it| it == "0").filter(|&it| it > 1)?;
    words[..end].iter().map(character).collect()
}
