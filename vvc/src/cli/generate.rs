//! Shell completions and the man page, from a tool's own definition of its flags.

use std::path::Path;

use clap_complete::Shell;

use super::{FileError, write_atomically};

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
    pub fn print(&self, mut command: clap::Command) -> Result<(), FileError> {
        let mut text = Vec::new();
        if let Some(shell) = self.completions {
            let name = command.get_name().to_owned();
            clap_complete::generate(shell, &mut command, name, &mut text);
        } else if self.man {
            clap_mangen::Man::new(command)
                .render(&mut text)
                .expect("writing to memory cannot fail");
        }
        write_atomically(Path::new("-"), &text)
    }
}
