//! Runs on a terminal: alone in a session, and as the job of a shell.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use rustix::process::Signal;

use crate::pty::{Terminal, eventually};
use crate::{ENGINES, Sample};

pub(crate) const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
pub(crate) const CTRL_Z: &str = "\x1a";
const PROMPT: &str = "(vvi) ";
const SHELL_PROMPT: &str = "shell> ";

/// Answers each key with the next character. It halts at `q`, and faults at `z`.
pub(crate) const NEXT_LETTER: &str = "putc '?'\nagain: getc 0  push 1 load 0 sub 'z' div drop  load 0 sub 'q' jz done  load 0 add 1 putc jmp again\ndone: halt";

fn start(sample: &Sample, flags: &[&str]) -> Terminal {
    Terminal::controlling(sample.command(flags))
}

/// Bash edits lines under settings of its own, and `sh` may not put any back for a job.
/// In each, `$VVI` is the command.
fn shells(sample: &Sample) -> impl Iterator<Item = Terminal> {
    let is_installed = |shell: &&[&str]| Command::new(shell[0]).args(["-c", ":"]).status().is_ok();
    [&["bash", "--norc"][..], &["sh"]].into_iter().filter(is_installed).map(|shell| {
        let mut command = Command::new(shell[0]);
        command.args(&shell[1..]).arg("-i").current_dir(sample.folder.path()).env_clear();
        command.env("HOME", sample.folder.path()).env("PS1", SHELL_PROMPT);
        command
            .env("VVI", env!("CARGO_BIN_EXE_vvi"))
            .envs(std::env::var_os("PATH").map(|it| ("PATH", it)));
        let mut terminal = Terminal::controlling(command);
        terminal.see(SHELL_PROMPT);
        terminal
    })
}

#[test]
fn keys_arrive_at_once_and_the_terminal_is_restored_however_the_run_ends() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    for engine in ENGINES {
        for (ending, code) in [
            (Ok("q"), Some(0)),
            (Ok("z"), Some(1)),
            (Ok(CTRL_C), None),
            (Err(Signal::TERM), None),
            (Err(Signal::ALARM), None),
        ] {
            let mut terminal = start(&sample, &["--engine", engine]);
            terminal.see("?");
            assert_eq!(terminal.press("a").see("b"), "");
            match ending {
                Ok(key) => _ = terminal.press(key),
                Err(signal) => terminal.signal(signal),
            }
            assert_eq!(terminal.ending().code(), code);
            assert!(terminal.is_cooked(), "{engine}, {ending:?}");
        }
    }
}

#[test]
fn a_terminal_that_controls_nothing_gives_keys_too() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    let mut terminal = Terminal::attached(sample.command(&[]));
    terminal.see("?");
    assert!(terminal.press("q").ending().success() && terminal.is_cooked());
}

#[test]
fn the_terminal_is_given_back_while_the_run_is_suspended() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    for engine in ENGINES {
        for mut shell in shells(&sample) {
            shell.press(format!("\"$VVI\" --engine {engine} a.vva\r")).see("\n");
            shell.await_keys();
            shell.press(CTRL_Z).see(SHELL_PROMPT);
            shell.press("stty -a; fg\r").see(" icanon");
            shell.await_keys();
            shell.press("a").see("b");
            shell.press("\r").see("\x0b");
            shell.press("q").see(SHELL_PROMPT);
        }
    }
}

#[test]
fn ctrl_z_does_not_stop_a_run_that_no_shell_could_continue() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    for engine in ENGINES {
        let mut terminal = start(&sample, &["--engine", engine]);
        terminal.see("?");
        for _ in 0..20 {
            terminal.press(CTRL_Z).press("a").see("b");
        }
        assert!(terminal.press("q").ending().success() && terminal.is_cooked());
    }
}

#[test]
fn a_job_started_in_the_background_gets_its_keys_in_the_foreground() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    for engine in ENGINES {
        for mut shell in shells(&sample) {
            sample.add("out", "");
            let shows = |text: &str| {
                eventually(|| fs::read_to_string(sample.folder.path().join("out")).unwrap() == text)
            };
            shell.press(format!("\"$VVI\" --engine {engine} a.vva >out &\r")).see(SHELL_PROMPT);
            shows("?");
            shell.press("fg\r").see("a.vva");
            shell.await_keys();
            shell.press("a\r");
            shows("?b\x0b");
            shell.press("q").see(SHELL_PROMPT);
            shell.press("stty -a\r").see(" icanon");
        }
    }
}

#[test]
fn lines_can_be_corrected_and_ended() {
    let copy = "putc '?'\nnext: getc 0  load 0 jn done  load 0 add 1 putc  jmp next\ndone: halt";
    for (name, flag) in [("a.vva", "--lines"), ("a.wsa", "--eof=-1")] {
        for engine in ENGINES {
            let sample = Sample::new(name, copy);
            let mut terminal = start(&sample, &[flag, "--engine", engine]);
            terminal.see("?");
            assert!(terminal.is_cooked());
            terminal.press("ax\x7fb\r").see("bc\x0b");
            assert!(terminal.press(CTRL_D).ending().success());
        }
    }
}

#[test]
fn a_slow_program_is_seen_to_progress() {
    let sample = Sample::new("a.vva", "putc '.'\nspin: jmp spin");
    for engine in ENGINES {
        assert_eq!(start(&sample, &["--engine", engine]).see("."), "");
    }
}

fn debug(sample: &Sample) -> Terminal {
    let mut terminal = start(sample, &["--debug"]);
    terminal.see(PROMPT);
    terminal
}

#[test]
fn a_signal_at_the_prompt_restores_the_terminal() {
    for name in ["a.vva", "a.wsa"] {
        let sample = Sample::new(name, "halt");
        for signal in [Signal::TERM, Signal::HUP, Signal::USR1] {
            let mut terminal = debug(&sample);
            assert!(!terminal.is_cooked());
            terminal.signal(signal);
            assert_eq!(terminal.ending().signal(), Some(signal.as_raw()));
            assert!(terminal.is_cooked(), "{name}, {signal:?}");
        }
    }
}

#[test]
fn the_prompt_can_be_suspended_continued_and_killed() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    debug(&sample).press(CTRL_Z).press("step\r").see("instruction 1");
    for mut shell in shells(&sample) {
        shell.press("\"$VVI\" --debug a.vva\r").see(PROMPT);
        shell.press(CTRL_Z).see(SHELL_PROMPT);
        shell.press("stty -a; fg\r").see(" icanon");
        shell.see(PROMPT);
        shell.press("ste\t\r").see("instruction 1");
        shell.see(PROMPT);
        shell.press(CTRL_Z).see(SHELL_PROMPT);
        shell.press("kill %1; fg\r").see("Terminated");
    }
}

#[test]
fn commands_typed_ahead_are_kept_and_a_stray_byte_is_survived() {
    let sample = Sample::new("a.vva", "push 1 push 2 push 3 halt");
    let mut terminal = debug(&sample);
    terminal.press("step\rstep\rstep\r").see("stack: [1 2 3]");
    terminal.see(PROMPT);
    terminal.press(b"\xff").see("not UTF-8");
    terminal.see(PROMPT);
    assert!(terminal.press("quit\r").ending().success() && terminal.is_cooked());
}

#[test]
fn the_prompt_stays_off_standard_output_where_there_is_no_editing() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    for (kind, is_controlling) in [("dumb", true), ("EMACS", true), ("xterm", false)] {
        let mut command = Command::new("sh");
        let script = format!("TERM={kind} exec \"$0\" --debug a.vva >out");
        command.args(["-c", &script, env!("CARGO_BIN_EXE_vvi")]).current_dir(sample.folder.path());
        let mut terminal = if is_controlling {
            Terminal::controlling(command)
        } else {
            Terminal::attached(command)
        };
        terminal.see(PROMPT);
        terminal.press(b"\xff\rcontinue\raqquit\r").see("halted");
        assert!(terminal.ending().success() && terminal.is_cooked());
        assert_eq!(fs::read_to_string(sample.folder.path().join("out")).unwrap(), "?b");
    }
}

#[test]
fn tab_copes_with_any_number_and_length_of_labels() {
    let many: String = (0..70_000).map(|it| format!("label_{it}: ret\n")).collect();
    let sample = Sample::new("a.wsa", format!("halt\n{many}"));
    let mut terminal = debug(&sample);
    terminal.press("break l\t").see("label_");
    terminal.press("\t").see("(y or n)");
    terminal.press("y").see("(69000 more)");
    terminal.press("69999\r").see("Breakpoint 1");

    let long = Sample::text("a.ws", &format!("NSS{}N NSSTSN NSSTTN NNN", "T".repeat(70_000)));
    debug(&long).press("break _\t\t").see("_11");
}
