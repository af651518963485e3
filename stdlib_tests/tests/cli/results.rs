//! What passes, what fails, and how each is shown.

use std::{fs, io, process};

use predicates::prelude::*;
use predicates::str::contains;

use crate::{Folder, PRINTS_ONE, run_one};

fn three_tests() -> Folder {
    let manifest = "test = [{ name = 'first', stdout = '1' }, \
                            { name = 'second', stdout = \"1\\t\\n\" }, \
                            { name = 'third', stdout = '1' }]";
    Folder::with(&[
        ("suite/manifest.toml", manifest),
        ("suite/first.vva", PRINTS_ONE),
        ("suite/second.wsa", "push 1 putn putc ' ' halt"),
        ("suite/third.PVVS", "SSSTNTNSTNNN"),
    ])
}

#[test]
fn a_pass_is_a_dot_and_a_failure_shows_both_outputs() {
    let folder = three_tests();
    let shown = ".\nsecond\n\tExpected: 1\\t\\n\n\tReceived: 1\\u{20}\n.\n2 passed, 1 failed\n";
    folder.run(&["suite/manifest.toml"]).code(1).stdout(shown).stderr("");
    assert_eq!(fs::read_dir(folder.0.path().join("suite")).unwrap().count(), 4);
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
}

#[test]
fn a_filter_picks_tests_by_part_of_their_names() {
    let folder = three_tests();
    folder.run(&["suite", "ir"]).success().stdout("..\n2 passed, 0 failed\n");
    folder.run(&["suite", "secnod"]).code(1).stderr(contains("did you mean `second`?"));
}

#[test]
fn long_output_is_shown_where_it_differs() {
    let source = "push 1000 next: dup putn putc '\\n' add 1 dup sub 2000 jn next halt";
    let lines: String = (1000..2000).map(|number| format!("{number}\\n")).collect();
    run_one(source, &format!("stdout = \"{}\"", lines.replace("1500", "15oo"))).code(1).stdout(
        contains("1499\\n15oo\\n")
            .and(contains("1499\\n1500\\n"))
            .and(contains("on line 501"))
            .and(contains("1000").not()),
    );
}

#[test]
fn a_fault_must_be_the_expected_one() {
    let divides = "push 1 putn push 1 load 0 div halt";
    run_one(divides, "stdout = '1'\nerror = 'division by zero'").success();
    run_one(divides, "stdout = '1'").code(1).stdout(contains("\tdivision by zero"));
    run_one(divides, "stdout = ''\nerror = 'division by zero'").code(1);
    run_one(divides, "stdout = '1'\nerror = 'stack underflow'")
        .code(1)
        .stdout(contains("contains `stack underflow`").and(contains("division by zero")));
    run_one(PRINTS_ONE, "stdout = '1'\nerror = 'any'").code(1).stdout(contains("no error"));
}

#[test]
fn the_compilers_messages_are_shown_and_can_be_expected() {
    run_one("call nowhere halt", "stdout = ''").code(1).stdout(contains("case.wsa:1:"));
    run_one("call nowhere halt", "stdout = ''\nerror = 'case.wsa:1:'").success();
    run_one("call nowhere halt", "stdout = ''\nerror = 'case'\nwarning = 'absent'").code(1);
    run_one("#warning beware\nhalt", "stdout = ''\nwarning = 'beware'").success();
    run_one("halt", "stdout = ''\nwarning = 'beware'").code(1).stdout(contains("no warning"));
}

#[test]
fn an_endless_loop_fails_even_where_a_fault_is_expected() {
    run_one("again: putc 'a' jmp again", "stdout = ''\nerror = 'step limit'")
        .code(1)
        .stdout(contains("endless loop").and(contains("--max-steps")).and(contains("case.wsa:1:")));
}

#[test]
fn each_section_of_a_page_with_an_output_block_is_a_test() {
    let page = "# Echo\n```wsa\npush 0 getn load 0 putn putc 10 halt\n```\n\
                ```input\n7\n```\n```output\n7\n```\n\
                # Prose\n```wsa\nhalt\n```\n\
                # Wrong\n```vva\nhalt\n```\n```output\nx\n```\n";
    let folder = Folder::with(&[("page.md", page), ("plain.md", "# Nothing to run\n")]);
    folder.run(&["page.md"]).code(1).stdout(
        contains("(Wrong)\n\tExpected: x\\n\n\tReceived: \n").and(contains("1 passed, 1 failed")),
    );
    folder.run(&["plain.md"]).code(1).stderr(contains("plain.md has no tests"));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let folder = Folder::with(&[("manifest.toml", "[[test]]\nname = \"\\u001b[2J\"\nstdout = ''")]);
    folder.run(&[]).code(1).stdout(contains("␛[2J").and(contains("\x1b").not()));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = three_tests();
    let (_, closed) = io::pipe().unwrap();
    let mut command = process::Command::new(env!("CARGO_BIN_EXE_vvtest"));
    let output = command.arg(folder.0.path().join("suite")).stdout(closed).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()));
}

#[test]
fn it_describes_itself() {
    let folder = Folder::with(&[]);
    folder.run(&["--completions", "bash"]).success().stdout(contains("--library-coverage"));
    folder.run(&["--man"]).success().stdout(contains(".TH vvtest"));
    folder.run(&["--no-such-flag"]).code(2);
}
