//! `vvi` as its users meet it: through flags, files, pipes, signals and terminals.

mod damage;
mod debugger;
mod faults;
mod limits;
mod loading;
mod posted;
#[cfg(unix)]
mod pty;
mod python;
#[cfg(unix)]
mod streams;
#[cfg(unix)]
mod terminal;
mod tools;
#[cfg(target_os = "linux")]
mod wine;

use std::fs;
use std::process::Command;
use std::time::Duration;

use assert_cmd::assert::Assert;
use tempfile::TempDir;

const ENGINES: [&str; 3] = ["interp", "native", "auto"];
/// Only so that a hang fails rather than waits for ever.
const PATIENCE: Duration = Duration::from_secs(120);

/// A program in a folder of its own.
struct Sample {
    folder: TempDir,
    name: String,
}

impl Sample {
    fn new(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let sample = Self { folder: tempfile::tempdir().unwrap(), name: name.into() };
        sample.add(name, contents);
        sample
    }

    /// Program text, from its letters. Any other character but a blank is kept as a comment.
    fn text(name: &str, letters: &str) -> Self {
        let letters = letters.replace(' ', "");
        Self::new(
            name,
            letters.replace('S', " ").replace('T', "\t").replace('N', "\n").replace('V', "\x0b"),
        )
    }

    fn add(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), contents).unwrap();
    }

    fn command(&self, flags: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_vvi"));
        command.current_dir(self.folder.path()).args(flags).arg(&self.name);
        command
    }

    fn run(&self, flags: &[&str], input: &str) -> Assert {
        assert_cmd::Command::from_std(self.command(flags))
            .timeout(PATIENCE)
            .write_stdin(input)
            .assert()
    }

    /// Runs it on every engine, which must all do exactly the same.
    fn run_everywhere(&self, flags: &[&str], input: &str) -> Assert {
        let [first, second, third] =
            ENGINES.map(|engine| self.run(&[&["--engine", engine], flags].concat(), input));
        assert_eq!(first.get_output(), second.get_output());
        assert_eq!(first.get_output(), third.get_output());
        first
    }
}

fn stderr(assert: &Assert) -> String {
    String::from_utf8(assert.get_output().stderr.clone()).unwrap()
}
