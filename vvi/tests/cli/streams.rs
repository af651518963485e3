//! Pipes, full disks and signals.

use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use crate::{ENGINES, Sample};

fn start(sample: &Sample, flags: &[&str]) -> Child {
    sample
        .command(flags)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

pub(crate) fn expect(stream: &mut impl Read, expected: &str) {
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
