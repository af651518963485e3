//! Links, devices, full disks, closed pipes and signals.

use std::fs::{self, Permissions};
use std::io::{Read, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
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

#[test]
fn hard_links_share_the_new_content_or_keep_the_old() {
    let folder = large_program();
    fs::hard_link(folder.path("a.ws"), folder.path("link")).unwrap();
    for length in [3, 6000, 2_000_000] {
        let old = "x".repeat(length);
        folder.write("a.ws", &old);
        assert_eq!(shell(&folder, "ulimit -f 8; exec \"$0\" a.wsa").status.code(), Some(1));
        assert!(folder.read("link") == old.as_bytes(), "{length} bytes were not kept");
        folder.vvc("a.wsa").assert().success();
        assert!(folder.read("link") == folder.output("a.wsa -o -").as_bytes());
    }
}

#[test]
fn the_owner_is_kept_and_privileges_are_not() {
    for is_linked in [false, true] {
        let folder = Folder::with(&[("a.vva", "halt"), ("a.vvs", "old")]);
        let path = folder.path("a.vvs");
        if is_linked {
            fs::hard_link(&path, folder.path("link")).unwrap();
        }
        // Only root can give a file away.
        let _ = chown(&path, Some(1234), Some(5678));
        fs::set_permissions(&path, Permissions::from_mode(0o6750)).unwrap();
        let old = path.metadata().unwrap();
        folder.vvc("a.vva").assert().success();
        let new = path.metadata().unwrap();
        assert_eq!((new.uid(), new.gid(), new.mode() & 0o7777), (old.uid(), old.gid(), 0o750));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn extended_attributes_are_kept() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};

    let folder = Folder::with(&[("a.vva", "halt"), ("a.vvs", "old")]);
    let path = folder.path("a.vvs");
    // Not every file system has them.
    let is_set = setxattr(&path, "user.note", b"kept", XattrFlags::empty()).is_ok();
    folder.vvc("a.vva").assert().success();
    let mut value = [0; 4];
    let found = getxattr(&path, "user.note", &mut value[..]).is_ok();
    assert_eq!(found.then_some(&value), is_set.then_some(b"kept"));
}

#[test]
fn a_writable_file_in_a_closed_folder_is_written() {
    let folder = Folder::with(&[("a.vva", "halt"), ("a.vvs", "older")]);
    let set_mode =
        |name, mode| fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_vvc"));
    if folder.path("").metadata().unwrap().uid() == 0 {
        // No folder is closed to root, and the build's folder may be closed to anyone else.
        assert!(shell(&folder, "cp \"$0\" vvc && chmod 755 vvc").status.success());
        command = Command::new(folder.path("vvc"));
        command.uid(65534).gid(65534);
    }
    for (name, mode) in [("a.vva", 0o444), ("a.vvs", 0o666), ("", 0o555)] {
        set_mode(name, mode);
    }
    let status = command.arg(folder.path("a.vva")).status().unwrap();
    set_mode("", 0o755);
    assert_eq!((status.code(), folder.read("a.vvs")), (Some(0), b"\n\n\n".into()));
}

#[cfg(target_os = "linux")]
#[test]
fn descriptors_are_neither_doubled_nor_given_neighbours() {
    const ROUGH: &str = "push   1\nhalt\n";
    let folder = Folder::with(&[("a.vva", ROUGH)]);
    let tidy = folder.output("--fmt a.vva -o -");
    let built = folder.output("a.vva -o -");
    let appended = format!("{ROUGH}{built}");
    for (script, stdout, file) in [
        ("\"$0\" --fmt --from vva /dev/fd/3 3<a.vva", "", &*tidy),
        ("\"$0\" --fmt --from vva /dev/fd/3 3>>a.vva", "", &tidy),
        ("\"$0\" --fmt /proc/self/cwd/a.vva", "", &tidy),
        ("\"$0\" --fmt --from vva /dev/stdin <a.vva", &tidy, ROUGH),
        ("cat a.vva | \"$0\" --fmt --from vva /dev/stdin", &tidy, ROUGH),
        ("cat a.vva | \"$0\" --fmt --from vva /dev/fd/3 3<&0", &tidy, ROUGH),
        ("\"$0\" --from vva /dev/stdin <a.vva", &built, ROUGH),
        ("cat a.vva | \"$0\" --from vva /dev/fd/3 3<&0", &built, ROUGH),
        ("cat a.vva | \"$0\" --from vva - -o /dev/fd/3 3<>a.vva", "", &built),
        ("cat a.vva | \"$0\" --from vva - -o /dev/fd/3 3>>a.vva", "", &appended),
    ] {
        folder.write("a.vva", ROUGH);
        let output = shell(&folder, script);
        assert_eq!(
            (output.status.code(), &*output.stdout),
            (Some(0), stdout.as_bytes()),
            "{script}"
        );
        assert_eq!(folder.read("a.vva"), file.as_bytes(), "{script}");
    }
}

#[test]
fn non_blocking_pipes_are_waited_for() {
    let source = "push 0 @ 250000\n".to_owned() + &"; more than a pipe holds\n".repeat(9000);
    let folder = Folder::with(&[("a.wsa", &source)]);
    let ((stdin, mut feed), (mut drain, stdout)) =
        (std::io::pipe().unwrap(), std::io::pipe().unwrap());
    rustix::io::ioctl_fionbio(&stdin, true).unwrap();
    rustix::io::ioctl_fionbio(&stdout, true).unwrap();
    let mut child = Command::new(env!("CARGO_BIN_EXE_vvc"))
        .args(["--no-check", "--from", "wsa", "-"])
        .stdin(stdin)
        .stdout(stdout)
        .spawn()
        .unwrap();
    // Byte by byte, so that the other end gets ahead.
    source.bytes().for_each(|byte| feed.write_all(&[byte]).unwrap());
    drop(feed);
    let (mut received, mut byte) = (Vec::new(), [0]);
    while drain.read(&mut byte).unwrap() == 1 {
        received.extend(byte);
    }
    assert!(child.wait().unwrap().success());
    assert!(received == folder.output("--no-check a.wsa -o -").as_bytes());
}

#[test]
fn bash_is_left_to_complete_file_names() {
    let folder = Folder::with(&[("a b.vva", "")]);
    folder.write("script", folder.output("--completions bash"));
    let offers = |previous: &str, word: &str| {
        let words = if previous == "vvc" { "vvc".into() } else { format!("vvc {previous}") };
        let script = format!(
            ". ./script; COMP_WORDS=({words} '{word}'); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _vvc vvc '{word}' {previous}; echo ${{COMPREPLY[*]}}"
        );
        let bash = Command::new("bash").args(["-c", &script]).current_dir(folder.path("")).output();
        String::from_utf8(bash.unwrap().stdout).unwrap()
    };
    for (previous, word) in [("vvc", ""), ("vvc", "a"), ("-g", ""), ("-o", "a")] {
        assert_eq!(offers(previous, word), "\n");
    }
    assert_eq!([offers("vvc", "--fr"), offers("--from", "p")], ["--from\n", "pvvs py\n"]);
}

#[test]
fn spelled_letters_reach_their_limit_before_memory_does() {
    let folder = Folder::with(&[("a.txt", &"S N S ".repeat(20_000_000))]);
    let output = shell(&folder, "ulimit -v 2000000; exec \"$0\" --from letters a.txt");
    assert_eq!(output.status.code(), Some(1));
    let expected = ["limit of 8388608 instructions", "a.txt:1:50331649"];
    assert_mentions(&String::from_utf8_lossy(&output.stderr), &expected);
}
