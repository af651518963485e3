//! Reads the debugger's commands: from a line editor, from a plain terminal, or from a pipe.

use std::io::{self, BufRead, BufReader, IsTerminal, Write};
use std::sync::atomic::Ordering;

use anyhow::{Context, Result, ensure};
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{Behavior, CompletionType, Config};
use vv_cli::tell;
use vv_isa::printable;
use vvi::Debugger;

use crate::completion::Names;
use crate::console::Console;
use crate::reports::report;

const PROMPT: &str = "(vvi) ";
/// On these the editor does not edit, and prompts on standard output, which is the program's.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];

type Editor = rustyline::Editor<Names, DefaultHistory>;
/// Gives each command, and then `None`.
type Commands<'c> = Box<dyn FnMut() -> Result<Option<String>> + 'c>;

pub(crate) fn converse(mut debugger: Debugger<'_>, console: &Console) -> Result<()> {
    let mut next_command = commands(&debugger, console).context("cannot use the terminal")?;
    tell(format_args!(
        "Stopped at the first instruction. `help` lists the commands.\n{}",
        debugger.position()
    ));
    while let Some(line) = next_command().context("cannot read a command")? {
        let Some(reply) = console.while_running(|| debugger.execute(&line)) else { break };
        if !reply.is_empty() {
            report("the reply", &(reply + "\n"))?;
        }
    }
    ensure!(!debugger.has_failed(), "the program was left at a fault");
    Ok(())
}

fn commands<'c>(debugger: &Debugger<'_>, console: &'c Console) -> Result<Commands<'c>> {
    if !io::stdin().is_terminal() {
        let mut script = BufReader::new(vv_cli::stdin());
        return Ok(Box::new(move || scripted_line(&mut script)));
    }
    let kind = std::env::var("TERM").unwrap_or_default().to_ascii_lowercase();
    if PLAIN_TERMINALS.contains(&&*kind) || !console.can_edit() {
        return Ok(Box::new(|| plain_line(console)));
    }
    let config = Config::builder()
        .behavior(Behavior::PreferTerm)
        .auto_add_history(true)
        // Pasted lines are then a command each, and a signal has no such mode to undo.
        .bracketed_paste(false)
        .completion_type(CompletionType::List);
    let mut editor = Editor::with_config(config.build())?;
    editor.set_helper(Some(Names::new(debugger)));
    Ok(Box::new(move || edited_line(&mut editor, console)))
}

fn edited_line(editor: &mut Editor, console: &Console) -> Result<Option<String>> {
    loop {
        match console.while_editing(|| editor.readline(PROMPT)) {
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                tell("error: the terminal sent a byte that is not UTF-8; type the command again");
            }
            Err(ReadlineError::Eof) => return Ok(None),
            line => return Ok(Some(line?)),
        }
    }
}

fn plain_line(console: &Console) -> Result<Option<String>> {
    // What follows the line may be the program's input.
    let mut keyboard = BufReader::with_capacity(1, console.input());
    let interrupt = console.interrupt();
    loop {
        interrupt.store(false, Ordering::Relaxed);
        let _ = vv_cli::stderr().write_all(PROMPT.as_bytes());
        match read_line(&mut keyboard) {
            Err(_) if interrupt.load(Ordering::Relaxed) => tell(""),
            Ok(None) => {
                tell("");
                return Ok(None);
            }
            line => return Ok(line?),
        }
    }
}

/// Echoes each command, so that the record shows what was asked. An empty line repeats nothing.
fn scripted_line(script: &mut impl BufRead) -> Result<Option<String>> {
    while let Some(line) = read_line(script)? {
        if !line.is_empty() {
            tell(format_args!("{PROMPT}{}", printable(&line)));
            return Ok(Some(line));
        }
    }
    Ok(None)
}

fn read_line(source: &mut impl BufRead) -> io::Result<Option<String>> {
    let line = source.split(b'\n').next().transpose()?;
    Ok(line.map(|it| String::from_utf8_lossy(&it).trim().to_owned()))
}
