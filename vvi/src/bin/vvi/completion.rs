//! What Tab offers at the debugger's prompt.

use rustyline::completion::{Completer, Pair};
use vvi::Debugger;

/// The editor counts names and columns in 16 bits, and nobody reads more than these.
const MOST_NAMES: usize = 1000;
const LONGEST_NAME: usize = 4096;

/// Each list is sorted, and has no name twice.
pub(crate) struct Names {
    commands: Vec<String>,
    labels: Vec<String>,
}

impl Names {
    pub(crate) fn new(debugger: &Debugger<'_>) -> Self {
        let tidy = |mut names: Vec<String>| {
            names.retain(|it| it.len() <= LONGEST_NAME && !it.contains(char::is_control));
            names.sort_unstable();
            names.dedup();
            names
        };
        let (commands, labels) = debugger.completions();
        Self { commands: tidy(commands), labels: tidy(labels) }
    }
}

impl Completer for Names {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (names, start) = match line[..cursor].trim_start().split_once(' ') {
            None => (&self.commands, line[..cursor].trim_start()),
            Some(("help" | "h", rest)) => (&self.commands, rest.trim_start()),
            Some((_, rest)) => (&self.labels, rest.trim_start()),
        };
        let matches: Vec<&String> = names.iter().filter(|it| it.starts_with(start)).collect();
        let (listed, rest) = matches.split_at(matches.len().min(MOST_NAMES));
        let listed = listed.iter().map(|&it| Pair { display: it.clone(), replacement: it.clone() });
        // With the last name among them, the candidates share only what all the matches do.
        let rest = rest.last().map(|&last| Pair {
            display: format!("({} more)", rest.len()),
            replacement: last.clone(),
        });
        Ok((cursor - start.len(), listed.chain(rest).collect()))
    }
}

impl rustyline::hint::Hinter for Names {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Names {}
impl rustyline::validate::Validator for Names {}
impl rustyline::Helper for Names {}
