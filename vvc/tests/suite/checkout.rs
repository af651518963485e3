//! The repository's `.gitattributes`, tried on a scratch repository.

use std::path::Path;
use std::process::Command;

use crate::support::*;

#[test]
fn autocrlf_changes_no_file() {
    let attributes = Path::new(env!("CARGO_MANIFEST_DIR")).join("../.gitattributes");
    let files = ["a.ws", "a.vvs", "stdlib/a.pvvs", "tests/manifest.toml", "a.md", ".ci/run"];
    let folder = Folder::with(&files.map(|name| (name, " \t\n\n")));
    folder.write(".gitattributes", std::fs::read(attributes).unwrap());
    for arguments in ["init", "add --force .", "checkout-index --all --prefix=out/"] {
        let mut git = Command::new("git");
        // A hook's variables would point it at the real repository.
        git.env_clear().envs(std::env::var_os("PATH").map(|it| ("PATH", it)));
        git.current_dir(folder.path("")).args(["-c", "core.autocrlf=true"]);
        let Ok(output) = git.args(arguments.split(' ')).output() else {
            return eprintln!("skipped: git is not installed");
        };
        assert!(output.status.success(), "{output:?}");
    }
    for name in files {
        assert_eq!(folder.read(&format!("out/{name}")), b" \t\n\n", "{name}");
    }
}
