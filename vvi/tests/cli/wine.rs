//! The console of the Windows build, which Wine shows on a terminal. `.ci/check-windows` runs these.

use std::process::Command;
use std::time::Duration;
use std::{env, fs, thread};

use crate::pty::{Terminal, eventually};
use crate::terminal::{CTRL_C, CTRL_Z, NEXT_LETTER};
use crate::{ENGINES, Sample};

/// Without its blank, since Wine may move the cursor instead of writing one.
const PROMPT: &str = "(vvi)";
/// Prints the code of each character, and halts at the end of the input.
const CODES: &str =
    "putc '?'\nnext: getc 0  load 0 jn done  putc '<'  load 0 putn  putc '>'  jmp next\ndone: halt";

fn wine(sample: &Sample) -> Command {
    let mut command = Command::new("sh");
    // Wine would leave Ctrl-Z to the terminal, which suspends the job.
    command.args(["-c", r#"stty susp undef; exec wine "$@""#, "sh"]);
    command.current_dir(sample.folder.path());
    command
}

fn vvi() -> String {
    env::var("VV_WINDOWS_VVI").expect("VV_WINDOWS_VVI names vvi.exe")
}

fn start(sample: &Sample, flags: &[&str]) -> Terminal {
    let mut command = wine(sample);
    command.arg(vvi()).args(flags).arg(&sample.name);
    Terminal::controlling(command)
}

/// Wine takes the terminal over only when the console is first read, and echoes keys until then.
fn at_the_question(sample: &Sample, flags: &[&str]) -> Terminal {
    let mut terminal = start(sample, flags);
    terminal.see("?");
    eventually(|| !terminal.is_cooked());
    terminal
}

#[test]
#[ignore = "needs Wine"]
fn keys_arrive_at_once_and_without_echo() {
    let sample = Sample::new("a.vva", NEXT_LETTER);
    for engine in ENGINES {
        for (ending, code) in [("q", 0), ("z", 1)] {
            let mut terminal = at_the_question(&sample, &["--engine", engine]);
            assert!(!terminal.press("w").see("x").contains('w'));
            assert_eq!(terminal.press(ending).ending().code(), Some(code));
        }
    }
}

#[test]
#[ignore = "needs Wine"]
fn enter_is_one_line_feed_and_ctrl_z_ends_the_input() {
    let keys = Sample::new("a.vva", CODES.replace("load 0 putn", "load 0 add '0' putc"));
    let lines = Sample::new("a.wsa", CODES);
    for engine in ENGINES {
        let mut terminal = at_the_question(&keys, &["--engine", engine]);
        terminal.press("\r").see("<:>");
        assert!(!terminal.press("1").see("<a>").contains('<'));
        assert!(terminal.press(CTRL_Z).ending().success());

        let mut terminal = at_the_question(&lines, &["--engine", engine, "--eof=-1"]);
        terminal.press("ax\x7fb\r").see("<97><98><10>");
        assert!(terminal.press(CTRL_Z).press("\r").ending().success());
    }
}

#[test]
#[ignore = "needs Wine"]
fn characters_beyond_ascii_are_read_and_shown() {
    let sample =
        Sample::new("a.py", "print('?')\nword = input()\nprint(len(word), word[::-1], sep=':')");
    let mut terminal = at_the_question(&sample, &[]);
    terminal.press("éж€\r").see("3:€жé");
    assert!(terminal.ending().success());
}

#[test]
#[ignore = "needs Wine"]
fn ctrl_c_ends_a_run_and_loses_no_output() {
    let sample = Sample::new("a.vva", "putc '?'  getc 0  putc '!'\nspin: jmp spin");
    for engine in ENGINES {
        let shown = || fs::read_to_string(sample.folder.path().join("out")).unwrap();
        // Nothing shows when the key has been read, so a run that Ctrl-C overtook is tried again.
        eventually(|| {
            sample.add("out", "");
            let (mut command, vvi) = (wine(&sample), vvi().replace('/', "\\"));
            command.args(["cmd", "/c", &vvi, "--engine", engine, "a.vva", ">out"]);
            let mut terminal = Terminal::controlling(command);
            eventually(|| shown() == "?" && !terminal.is_cooked());
            terminal.press("a");
            thread::sleep(Duration::from_millis(200));
            assert_eq!(shown(), "?");
            terminal.press(CTRL_C).ending();
            thread::sleep(Duration::from_millis(200));
            shown() == "?!"
        });
    }
}

#[test]
#[ignore = "needs Wine"]
fn ctrl_c_pauses_the_debugger() {
    let sample = Sample::new("a.vva", "putc 'G'  putc 'o'  getc 0  putc '!'\nspin: jmp spin");
    let mut terminal = start(&sample, &["--debug"]);
    terminal.see(PROMPT);
    eventually(|| !terminal.is_cooked());
    terminal.press("continue\r").see("Go");
    terminal.press(CTRL_C).see("nterrupted");
    terminal.see(PROMPT);
    terminal.press("continue\r").see("\n");
    terminal.press("k").see("!");
    terminal.press(CTRL_C).see("nterrupted");
    terminal.see(PROMPT);
    assert!(terminal.press("quit\r").ending().success());
}

#[test]
#[ignore = "needs Wine"]
fn hunt_the_wumpus_can_be_won() {
    let mut command = Command::new("wine");
    command.args([&vvi(), "--seed", "264", "../examples/wumpus.vva"]);
    let mut terminal = Terminal::controlling(command);
    terminal.see("13.");
    eventually(|| !terminal.is_cooked());
    terminal.press("m 13\r").see("smell");
    terminal.press("s 6 3\r").see("slain");
    terminal.press("n\r").see("Goodbye.");
    assert!(terminal.ending().success());
}
