//! Pipes, full disks and signals.

use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use rustix::io::ioctl_fionbio;
use rustix::process::{Pid, Signal, kill_process};

use crate::pty::heed_signals;
use crate::{ENGINES, Sample};

fn start(sample: &Sample, flags: &[&str]) -> Child {
    heed_signals(&mut sample.command(flags))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn expect(stream: &mut impl Read, expected: &str) {
    let mut received = vec![0; expected.len()];
    stream.read_exact(&mut received).unwrap();
    assert_eq!(String::from_utf8_lossy(&received), expected);
}

#[test]
fn a_prompt_shows_first_and_input_is_read_as_it_comes() {
    let sample = Sample::new("a.wsa", "putc '?' getn 0 load 0 putn  getc 0 load 0 putn halt");
    for engine in ENGINES {
        let mut child = start(&sample, &["--engine", engine]);
        let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        expect(&mut output, "?");
        for piece in [&b"1"[..], b"2\n\xc3"] {
            input.write_all(piece).unwrap();
        }
        expect(&mut output, "12");
        input.write_all(b"\xa9").unwrap();
        expect(&mut output, "233");
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let sample = Sample::new("a.vva", "again: putc 'y' jmp again");
    for engine in ENGINES {
        let mut child = start(&sample, &["--engine", engine]);
        expect(&mut child.stdout.take().unwrap(), &"y".repeat(1 << 20));
        let ended = child.wait_with_output().unwrap();
        assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for engine in ENGINES {
        let full = std::fs::File::create("/dev/full").unwrap();
        let ended = Sample::new("a.vva", "putc 'x' halt")
            .command(&["--engine", engine])
            .stdout(full)
            .output()
            .unwrap();
        assert_eq!(ended.status.code(), Some(1));
        assert!(
            String::from_utf8_lossy(&ended.stderr).contains("cannot write the program's output")
        );
    }
}

#[test]
fn a_signal_does_not_lose_buffered_output() {
    // Nothing shows when the last letter is in the buffer, so a signal that came too soon is tried again.
    let sample =
        Sample::new("a.vva", "push -70000\nnext: putc 'x' add 1 dup jn next\nspin: jmp spin");
    for engine in ENGINES {
        let is_whole = (0..50).any(|attempt| {
            let mut child = start(&sample, &["--engine", engine]);
            expect(child.stdout.as_mut().unwrap(), &"x".repeat(1 << 16));
            std::thread::sleep(std::time::Duration::from_millis(20 * attempt));
            kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
            let ended = child.wait_with_output().unwrap();
            assert_eq!(ended.status.signal(), Some(Signal::TERM.as_raw()));
            ended.stdout.len() == 70000 - (1 << 16)
        });
        assert!(is_whole, "{engine}");
    }
}

#[test]
fn a_signal_leaves_the_profile_and_the_graph_and_still_ends_the_process() {
    // Each shows by its output that it has got as far as `work`.
    let works = [
        "push -70000\n.next: putc '?' add 1 dup jn .next\n.spin: jmp .spin",
        "putc '?' getc 0 ret",
        "putc '?' jmp work",
    ];
    for work in works {
        for signal in [Signal::INT, Signal::TERM] {
            let sample = Sample::new("a.vva", format!("call work halt\nwork: {work}"));
            let mut child = start(&sample, &["--profile", "--flame-graph", "a.svg"]);
            let _open_input = child.stdin.take();
            let mut unread_output = child.stdout.take().unwrap();
            expect(&mut unread_output, "?");
            kill_process(Pid::from_child(&child), signal).unwrap();
            let ended = child.wait_with_output().unwrap();
            assert_eq!(ended.status.signal(), Some(signal.as_raw()));
            let table = String::from_utf8_lossy(&ended.stderr);
            assert!(table.contains("work (a.vva:2)") && !table.contains("error"), "{table}");
            let svg = std::fs::read_to_string(sample.folder.path().join("a.svg")).unwrap();
            assert!(svg.contains("<title>work (a.vva:2)"));
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_report_that_cannot_be_written_is_a_failure_unless_its_reader_has_gone() {
    let sample = Sample::new("a.vva", "putc 'x' halt");
    for flag in ["--trace", "--profile", "--stats"] {
        let full = Stdio::from(std::fs::File::create("/dev/full").unwrap());
        let closed = Stdio::from(std::io::pipe().unwrap().1);
        for (sink, code) in [(full, 1), (closed, 0)] {
            let ended = sample.command(&[flag]).stderr(sink).output().unwrap();
            assert_eq!((ended.status.code(), &ended.stdout[..]), (Some(code), &b"x"[..]), "{flag}");
        }
    }
}

#[test]
fn reports_wait_for_a_full_non_blocking_pipe() {
    let sample = Sample::new("a.vva", "push -2000\nnext: add 1 dup jn next\ndup div");
    for flags in [&[][..], &["--trace"], &["--profile"], &["--debug"], &["--no-such-flag"]] {
        let (mut reader, mut writer) = std::io::pipe().unwrap();
        ioctl_fionbio(&writer, true).unwrap();
        let filler: usize = std::iter::from_fn(|| writer.write(&[0; 512]).ok()).sum();
        let mut child = sample.command(flags).stdin(Stdio::null()).stderr(writer).spawn().unwrap();
        // Only makes it likely that the pipe is still full when it is first written to.
        std::thread::sleep(std::time::Duration::from_millis(100));
        let mut received = Vec::new();
        reader.read_to_end(&mut received).unwrap();
        let usual = sample.command(flags).output().unwrap();
        assert_eq!(child.wait().unwrap(), usual.status);
        assert!(!usual.stderr.is_empty() && received[filler..] == usual.stderr, "{flags:?}");
    }
}

#[test]
fn the_debugger_waits_for_commands_on_a_non_blocking_pipe() {
    let sample = Sample::new("a.vva", "putc 'a' putc 'b' halt");
    let (reader, mut commands) = std::io::pipe().unwrap();
    ioctl_fionbio(&reader, true).unwrap();
    let mut command = sample.command(&["--debug"]);
    let mut child =
        command.stdin(reader).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    for letter in ["a", "b"] {
        commands.write_all(b"step 2\n").unwrap();
        expect(child.stdout.as_mut().unwrap(), letter);
    }
    drop(commands);
    assert!(child.wait().unwrap().success());
}
