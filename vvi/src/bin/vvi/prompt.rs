//! Reads the debugger's commands: from a terminal with editing, history and completion, or from a pipe.

use std::io::{self, BufRead, IsTerminal};

use anyhow::{Context, Result, ensure};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};
use vv_isa::printable;
use vvi::Debugger;

use crate::console::Console;
use crate::tell;

const PROMPT: &str = "(vvi) ";

pub(crate) fn converse(mut debugger: Debugger<'_>, console: &Console) -> Result<()> {
    let mut editor = io::stdin()
        .is_terminal()
        .then(|| editor(&debugger))
        .transpose()
        .context("cannot use the terminal")?;
    tell(format_args!(
        "Stopped at the first instruction. `help` lists the commands.\n{}",
        debugger.position()
    ));
    while let Some(line) =
        editor.as_mut().map_or_else(scripted_line, typed_line).context("cannot read a command")?
    {
        let Some(reply) = console.while_running(|| debugger.execute(&line)) else { break };
        if !reply.is_empty() {
            tell(reply);
        }
    }
    ensure!(!debugger.has_failed(), "the program was left at a fault");
    Ok(())
}

fn editor(debugger: &Debugger<'_>) -> rustyline::Result<Editor<Names, DefaultHistory>> {
    // Standard output carries only the program's own bytes.
    let config = Config::builder()
        .behavior(Behavior::PreferTerm)
        .auto_add_history(true)
        .completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.build())?;
    let (commands, labels) = debugger.completions();
    editor.set_helper(Some(Names { commands, labels }));
    Ok(editor)
}

fn typed_line(editor: &mut Editor<Names, DefaultHistory>) -> Result<Option<String>> {
    loop {
        match editor.readline(PROMPT) {
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Eof) => return Ok(None),
            line => return Ok(Some(line?)),
        }
    }
}

/// Echoes each command, so that the record shows what was asked. An empty line repeats nothing.
fn scripted_line() -> Result<Option<String>> {
    for line in io::stdin().lock().split(b'\n') {
        let line = String::from_utf8_lossy(&line?).trim().to_owned();
        if !line.is_empty() {
            tell(format_args!("{PROMPT}{}", printable(&line)));
            return Ok(Some(line));
        }
    }
    Ok(None)
}

struct Names {
    commands: Vec<String>,
    labels: Vec<String>,
}

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let (names, start) = match line[..cursor].trim_start().split_once(' ') {
            None => (&self.commands, line[..cursor].trim_start()),
            Some(("help" | "h", rest)) => (&self.commands, rest.trim_start()),
            Some((_, rest)) => (&self.labels, rest.trim_start()),
        };
        let mut matches: Vec<String> =
            names.iter().filter(|it| it.starts_with(start)).cloned().collect();
        matches.sort_unstable();
        matches.dedup();
        Ok((cursor - start.len(), matches))
    }
}

impl rustyline::hint::Hinter for Names {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Names {}
impl rustyline::validate::Validator for Names {}
impl rustyline::Helper for Names {}
