//! Follows a page as its reader would, in an empty folder. A block is saved under the name that the
//! prose gives it, and each command of a `console` block must print what the page shows.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs, iter};

use crate::page::{self, Block};

/// The words that come just before the name of the file that a block belongs in.
const SAVING: [&str; 3] = ["Save this as `", "save this as `", "Add this row at the end of `"];

/// A search path that starts with the tools of this build.
static PATH: LazyLock<OsString> = LazyLock::new(|| {
    let tools = Path::new(env!("CARGO_BIN_EXE_vvtest")).parent().unwrap();
    // A test of the whole workspace has built them, but `cargo test -p vvtest` has not.
    if !["vvc", "vvi"].iter().all(|tool| tools.join(tool).exists()) {
        let mut build = Command::new(env!("CARGO"));
        build.args(["build", "-p", "vvc", "-p", "vvi"]);
        build.args(tools.ends_with("release").then_some("--release"));
        assert!(build.status().unwrap().success());
    }
    let inherited = env::var_os("PATH").unwrap();
    env::join_paths(iter::once(tools.to_owned()).chain(env::split_paths(&inherited))).unwrap()
});

fn file_for(block: &Block) -> Option<&str> {
    let rest = SAVING.iter().find_map(|words| Some(block.lead.rsplit_once(words)?.1))?;
    rest.split('`').next()
}

/// Both streams, in the order in which a terminal would show them.
fn run(command: &str, folder: &Path) -> String {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1; {command}")]).current_dir(folder).env("PATH", &*PATH);
    String::from_utf8(shell.env("NO_COLOR", "1").output().unwrap().stdout).unwrap()
}

/// Cargo would run this test again, so the same harness runs the page's row through `vvtest`.
fn check_cargo_test(filter: &str, shown: &str, folder: &Path) {
    assert_eq!(run(&format!("vvtest stdlib_tests {filter}"), folder), ".\n1 passed, 0 failed\n");
    let tests = vvtest::load(&folder.join("stdlib_tests")).unwrap();
    let file = tests[0].file().file_name().unwrap().display();
    assert_eq!(shown, format!("...\ntest library::{file} ... ok\n...\n"));
}

fn follow(page: &str) {
    let folder = tempfile::tempdir().unwrap();
    let mut commands = 0;
    for block in page::blocks(page) {
        if block.language == "console" {
            for exchange in format!("\n{}", block.text.trim_end()).split("\n$ ").skip(1) {
                let exchange = format!("{exchange}\n");
                let (command, shown) = exchange.split_once('\n').unwrap();
                match command.strip_prefix("cargo test ") {
                    Some(filter) => check_cargo_test(filter, shown, folder.path()),
                    None => assert_eq!(run(command, folder.path()), shown, "{page}: {command}"),
                }
                commands += 1;
            }
        } else if let Some(name) = file_for(&block) {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, &block.text).unwrap();
        }
    }
    assert!(commands > 0, "{page} shows no session");
}

#[test]
fn of_the_readme() {
    follow("README.md");
}

#[test]
fn of_the_manual() {
    for page in ["judges", "limits", "testing", "tutorial", "vvc", "vvi"] {
        follow(&format!("docs/{page}.md"));
    }
}
