//! What a fault's report says.

use predicates::prelude::*;
use predicates::str::contains;

use crate::{Sample, stderr};

#[test]
fn a_report_has_the_cause_the_place_and_the_calls() {
    let source = "putc 'x'\npush 3 call down halt\ndown: dup jz .end  sub 1  call down  ret\n.end: push 7 swap div ret\n";
    let report = "\
error: division by zero: the dividend is 7
  at a.vva:4:19, instruction 13 under down.end: div
     4 | .end: push 7 swap div ret
       |                   ^
  in down, called at a.vva:3:27 (3 times)
  in down, called at a.vva:2:8
";
    Sample::new("a.vva", source).run_everywhere(&[], "").code(1).stdout("x").stderr(report);
}

#[test]
fn a_deep_chain_of_calls_is_shortened() {
    let source = "call ping halt\nping: call pong ret\npong: call ping ret\n";
    let report =
        stderr(&Sample::new("a.vva", source).run_everywhere(&["--max-calls", "1000"], "").code(1));
    assert!(report.contains("... 984 more calls") && report.lines().count() < 30, "{report}");
}

#[test]
fn program_text_gives_its_own_places_and_the_librarys_names() {
    let sample = Sample::text("a.vvs", "NSTTSSSTN NNN NSSVTSSSTN SNS NTN");
    sample
        .run_everywhere(&[], "")
        .code(1)
        .stderr(contains("at a.vvs:8:1").and(contains("in abs, called at a.vvs:1:1")));
}

#[test]
fn a_fault_that_a_flag_would_avoid_names_it() {
    let cases = [
        ("getc 0 halt", "--eof=-1"),
        ("push -1 load drop halt", "--negative-heap"),
        ("push 0xd800 putc halt", "--bytes"),
        ("push 1 << 80 putc halt", "--bytes"),
    ];
    for (source, flag) in cases {
        let sample = Sample::new("a.wsa", source);
        sample.run_everywhere(&[], "").code(1).stderr(contains(flag));
        sample.run_everywhere(&[flag], "").success();
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let sample = Sample::new("a.wsa", "getn 0 halt ; \x1b[2J\n");
    sample
        .run_everywhere(&[], "\x1b[2J\n")
        .code(1)
        .stderr(contains("not a number").and(contains("\x1b").not()));
}
