//! Runs on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::CommandExt;
use std::process::Child;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{LocalModes, tcgetattr};

use crate::streams::expect;
use crate::{ENGINES, PATIENCE, Sample};

struct Terminal {
    keyboard: File,
    /// Kept open, so that the settings outlast the program.
    device: File,
    child: Child,
}

impl Terminal {
    fn start(sample: &Sample, flags: &[&str]) -> Self {
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        pty::grantpt(&master).and_then(|()| pty::unlockpt(&master)).unwrap();
        let name = pty::ptsname(&master, Vec::new()).unwrap();
        let access =
            rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY | rustix::fs::OFlags::CLOEXEC;
        let device = File::from(rustix::fs::open(name, access, rustix::fs::Mode::empty()).unwrap());
        let stream = || device.try_clone().unwrap();
        let child = sample
            .command(flags)
            .process_group(0)
            .stdin(stream())
            .stdout(stream())
            .stderr(stream())
            .spawn()
            .unwrap();
        Self { keyboard: master.into(), device, child }
    }

    fn is_cooked(&self) -> bool {
        tcgetattr(&self.device).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO)
    }

    fn await_cooked(&self, wanted: bool) {
        let started = Instant::now();
        while self.is_cooked() != wanted {
            assert!(started.elapsed() < PATIENCE, "the terminal's mode did not change");
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }
}

const NEXT_LETTER: &str = "putc '?'\nagain: getc 0  push 1 load 0 sub 'z' div drop  load 0 sub 'q' jz done  load 0 add 1 putc jmp again\ndone: halt";

#[test]
fn keys_arrive_at_once_and_the_terminal_is_restored_however_the_run_ends() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    for engine in ENGINES {
        for (ending, code) in [
            (Ok("q"), Some(0)),
            (Ok("z"), Some(1)),
            (Err(Signal::INT), None),
            (Err(Signal::TERM), None),
        ] {
            let mut terminal = Terminal::start(&sample, &["--engine", engine]);
            expect(&mut terminal.keyboard, "?");
            terminal.keyboard.write_all(b"a").unwrap();
            expect(&mut terminal.keyboard, "b");
            match ending {
                Ok(key) => terminal.keyboard.write_all(key.as_bytes()).unwrap(),
                Err(signal) => terminal.signal(signal),
            }
            assert_eq!(terminal.child.wait().unwrap().code(), code);
            assert!(terminal.is_cooked(), "{engine}, {ending:?}");
        }
    }
}

#[test]
fn the_terminal_is_given_back_while_the_run_is_suspended() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    let mut terminal = Terminal::start(&sample, &[]);
    expect(&mut terminal.keyboard, "?");
    terminal.signal(Signal::TSTP);
    rustix::process::waitpid(
        Some(Pid::from_child(&terminal.child)),
        rustix::process::WaitOptions::UNTRACED,
    )
    .unwrap();
    assert!(terminal.is_cooked());
    terminal.signal(Signal::CONT);
    terminal.await_cooked(false);
    terminal.keyboard.write_all(b"q").unwrap();
    assert!(terminal.child.wait().unwrap().success());
}

#[test]
fn whitespace_leaves_the_terminal_alone() {
    let sample = Sample::new("a.wsa", NEXT_LETTER);
    let mut terminal = Terminal::start(&sample, &[]);
    expect(&mut terminal.keyboard, "?");
    assert!(terminal.is_cooked());
    terminal.keyboard.write_all(b"q\n").unwrap();
    assert!(terminal.child.wait().unwrap().success());
}

#[test]
fn a_slow_program_is_seen_to_progress() {
    let sample = Sample::new("a.vva", "putc '.'\nspin: jmp spin");
    for engine in ENGINES {
        let mut terminal = Terminal::start(&sample, &["--engine", engine]);
        let mut shown = [0];
        terminal.keyboard.read_exact(&mut shown).unwrap();
        terminal.child.kill().unwrap();
        terminal.child.wait().unwrap();
        assert_eq!(&shown, b".");
    }
}
