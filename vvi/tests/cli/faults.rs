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
        ("push 0x110041 putc halt", "--bytes"),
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

#[test]
fn bytes_is_not_offered_for_a_hopeless_value() {
    let cat = Sample::new("a.wsa", "again: getc 0 load 0 putc jmp again");
    let run = cat.run_everywhere(&["--eof=-1"], "ab").code(1).stdout("ab");
    run.stderr(contains("the input has ended").and(contains("--bytes").not()));
    for value in ["-1", "-200", "1 << 80", "-(1 << 80)"] {
        let run = Sample::new("a.wsa", format!("push {value} putc halt")).run_everywhere(&[], "");
        run.code(1).stderr(contains("not a character").and(contains("help").not()));
    }
}

#[test]
fn a_malformed_instruction_is_blamed_for_the_mark_that_it_hides() {
    let hidden = Sample::text("a.ws", "NSNTSN TTN NSSTSN NNN").run_everywhere(&[], "").code(1);
    hidden.stderr(
        contains("error: malformed instruction")
            .and(contains("at a.ws:4:1"))
            .and(contains("needed at a.ws:1:1"))
            .and(contains("undefined").not()),
    );
    let mistyped = Sample::text("a.ws", "NSNTTN TTN NSSTSN NNN").run_everywhere(&[], "");
    mistyped.code(1).stderr(contains("error: undefined label"));
}

#[test]
fn a_count_of_any_size_is_just_too_large() {
    for zeros in [2, 31, 32, 62, 63, 64, 65, 128, 5000] {
        let run = |code: &str, sign: &str, after: &str| {
            let count = format!("{sign}T{}N", "S".repeat(zeros));
            let letters = format!("SSSTN SSSTSN SNS TNST {code}{count} {after} NNN");
            Sample::text("a.ws", &letters).run_everywhere(&[], "")
        };
        for sign in ["S", "T"] {
            run("STS", sign, "").code(1).stdout("2").stderr(contains("stack underflow"));
            run("NNN STS", sign, "").success().stdout("2").stderr("");
        }
        run("STN", "S", "TNST TNST").code(1).stdout("22").stderr(contains("`putn` needs 1"));
        run("STN", "T", "TNST TNST").success().stdout("221").stderr("");
    }
}

#[test]
fn an_underflow_in_the_library_names_the_call_and_its_contract() {
    let source = "call greet  halt\ngreet: push \"Hi\"  call printf  ret\n#include <stdio.pvvs>\n";
    let compiled = vvc::compile("a.vva".as_ref(), source.as_bytes(), &Default::default()).unwrap();
    let blame = || {
        contains("stack underflow: the library's `printf` was not given what it takes")
            .and(contains("printf ( text vn ... v1 n -- ... )"))
            .and(contains("n counts the values"))
    };
    let in_source = Sample::new("a.vva", source).run_everywhere(&[], "").code(1);
    in_source.stderr(blame().and(contains("for the call at a.vva:2:19")));
    Sample::new("a.vvs", compiled.text()).run_everywhere(&[], "").code(1).stderr(blame());
    Sample::new("a.wsa", "push 1  call gcd  halt\n#include <ws/math.wsa>\n")
        .run_everywhere(&[], "")
        .stderr(contains("gcd ( a b -- divisor )"));
    // This has the label of `abs`, and is the program's own.
    Sample::text("a.vvs", "NSTTSSSTN NNN NSSVTSSSTN SNS NTN")
        .run_everywhere(&[], "")
        .stderr(contains("`dup` needs 1 word"));
}
