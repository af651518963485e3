//! Shell completions and the man page, from a tool's own definition of its flags.

use std::path::Path;

use clap_complete::Shell;

use super::files::{FileError, write_atomically};
use super::synopsis::synopsis;

/// The flags that print them.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Generate {
    /// Print a completion script for SHELL
    #[arg(long, value_name = "SHELL", exclusive = true, help_heading = "Installing")]
    completions: Option<Shell>,

    /// Print the man page
    #[arg(long, exclusive = true, help_heading = "Installing")]
    man: bool,
}

impl Generate {
    /// Whether a flag asked for something, so that the tool has nothing else to do.
    pub fn is_requested(&self) -> bool {
        self.completions.is_some() || self.man
    }

    /// Prints what the flags asked for.
    pub fn print(&self, command: clap::Command) -> Result<(), FileError> {
        let text = match self.completions {
            Some(shell) => completions(shell, command),
            None if self.man => man_page(command),
            None => String::new(),
        };
        write_atomically(Path::new("-"), text.as_bytes())
    }
}

/// Bash completes file names itself, blanks and all, when a script offers nothing. These edits
/// make the script do so wherever a file can stand.
const BASH_EDITS: [(&str, &str); 3] = [
    (" || ${COMP_CWORD} -eq 1", ""),
    ("esac\n            COMPREPLY=( $(compgen -W \"${opts}\" -- \"${cur}\") )", "esac"),
    ("$(compgen -f \"${cur}\")", ""),
];

fn completions(shell: Shell, mut command: clap::Command) -> String {
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(shell, &mut command, name, &mut script);
    let edits = if shell == Shell::Bash { &BASH_EDITS[..] } else { &[] };
    let script = String::from_utf8_lossy(&script).into_owned();
    edits.iter().fold(script, |script, (old, new)| script.replace(old, new))
}

fn man_page(command: clap::Command) -> String {
    let mut page = Vec::new();
    clap_mangen::Man::new(command.clone())
        .render(&mut page)
        .expect("writing to memory cannot fail");
    let page = String::from_utf8_lossy(&page);
    let sections = page.split(".SH ").map(|section| match section.starts_with("SYNOPSIS\n") {
        true => format!("SYNOPSIS\n{}", synopsis(command.clone())),
        false => section.to_owned(),
    });
    sections.collect::<Vec<_>>().join(".SH ")
}
