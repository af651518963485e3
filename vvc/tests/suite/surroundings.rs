//! Links, devices, full disks, closed pipes and signals.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Output, Stdio};

use crate::support::*;

/// A megabyte of output, which no pipe holds.
fn large_program() -> Folder {
    Folder::with(&[("a.wsa", &("push 0 @ 250000\n".repeat(4) + "halt")), ("a.ws", "old")])
}

/// Runs `script`, in which `$0` is `vvc`.
fn shell(folder: &Folder, script: &str) -> Output {
    Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_vvc")])
        .current_dir(folder.path(""))
        .output()
        .unwrap()
}

#[test]
fn a_link_is_written_through_and_permissions_are_kept() {
    let folder = Folder::with(&[("a.vva", "halt"), ("sub/real", "old")]);
    fs::set_permissions(folder.path("sub/real"), Permissions::from_mode(0o751)).unwrap();
    for (link, target) in [("link", "sub/real"), ("dangling", "sub/new")] {
        symlink(target, folder.path(link)).unwrap();
        folder.vvc(&format!("a.vva -o {link}")).assert().success();
        assert!(folder.path(link).is_symlink());
        assert_eq!(folder.read(target), b"\n\n\n");
    }
    assert_eq!(folder.path("sub/real").metadata().unwrap().permissions().mode() & 0o777, 0o751);
    symlink("loop", folder.path("loop")).unwrap();
    folder.refuses("a.vva -o loop", "cannot write loop");
}

#[test]
fn devices_are_written_in_place() {
    let folder = Folder::with(&[("a.vva", "halt"), ("log", "old")]);
    assert_eq!(folder.output("a.vva -o /dev/stdout"), "\n\n\n");
    assert!(shell(&folder, "\"$0\" a.vva -o /dev/fd/1 >> log").status.success());
    assert_eq!(folder.read("log"), b"old\n\n\n");
    folder.refuses("a.vva -o /dev/full", "cannot write /dev/full: No space left on device\n");
}

#[test]
fn a_write_that_fails_half_way_leaves_the_old_file_and_no_other() {
    let folder = large_program();
    let output = shell(&folder, "ulimit -f 8; exec \"$0\" a.wsa");
    assert_eq!(output.status.code(), Some(1));
    assert_mentions(
        &String::from_utf8_lossy(&output.stderr),
        &["cannot write a.ws: File too large"],
    );
    assert_eq!(
        (folder.read("a.ws"), folder.names()),
        (b"old".into(), vec!["a.ws".into(), "a.wsa".into()])
    );
}

#[test]
fn a_closed_pipe_is_silent() {
    let folder = large_program();
    let mut command = Command::new(env!("CARGO_BIN_EXE_vvc"));
    command
        .arg(folder.path("a.wsa"))
        .args(["-o", "-"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn endless_input_is_refused() {
    Folder::with(&[]).refuses("/dev/zero", "larger than the limit of 256 MiB");
}
