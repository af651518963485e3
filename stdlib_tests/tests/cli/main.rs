//! The `vvtest` command, run in folders made for each test.

mod coverage;
mod manifests;
mod results;

use std::fs;

use assert_cmd::assert::Assert;
use assert_cmd::{Command, cargo::cargo_bin_cmd};
use tempfile::TempDir;

const PRINTS_ONE: &str = "push 1 putn halt";

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::with_prefix("mes tests à moi").unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn command(&self) -> Command {
        let mut command = cargo_bin_cmd!("vvtest");
        command.current_dir(&self.0);
        command
    }

    fn run(&self, args: &[&str]) -> Assert {
        self.command().args(args).assert()
    }
}

/// Runs one program, `case.wsa`, whose row has these `keys` after its name.
fn run_one(source: &str, keys: &str) -> Assert {
    let manifest = format!("[[test]]\nname = 'case'\n{keys}");
    Folder::with(&[("case.wsa", source), ("manifest.toml", &manifest)]).run(&[])
}
