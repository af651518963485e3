//! Running programs as people post them: spelled out, annotated, or hidden between words.

use std::path::Path;

use crate::{Sample, stderr};

/// Each prints 1.
const SPELLED: [&str; 8] = [
    "S S S T L:Put_1\nT L S T :Print\nL L L:End\n",
    "S S S TL:Put_1\nTL\nS T :Print_it;_L\nL\nL:End",
    "SSSTLTLSTLLL",
    "SSSTN\nTNST\nNNN\n",
    "S S S T L\nT L S T\nL L L\n",
    "ssstl\ttlst\r\nlll\r\n",
    "[Space][Space][Space][Tab][LF]\n[Tab][LF][Space][Tab]\n[LF][LF][LF]\n",
    "space space space tab linefeed tab linefeed space tab [NEWLINE] [NEWLINE] [NEWLINE]",
];

#[test]
fn spelled_out_letters_run() {
    for posted in SPELLED {
        let run = Sample::new("post.ws", posted).run_everywhere(&["--from", "letters"], "");
        run.success().stdout("1").stderr("");
    }
}

#[test]
fn spelled_out_text_names_the_flag_and_blames_no_editor() {
    // The blanks of the last are a halt.
    for posted in SPELLED.into_iter().chain(["SSSTL\n\n\nTLST\n\n\nLLL\n"]) {
        let report = stderr(&Sample::new("post.ws", posted).run_everywhere(&[], ""));
        assert!(report.contains("`--from letters`") && !report.contains("editor"), "{report}");
    }
}

#[test]
fn three_other_symbols_run() {
    let sample = Sample::new("post.txt", "...>.....>;>;..;;;");
    let guessed = sample.run_everywhere(&["--from", "letters"], "").success().stdout("A");
    assert!(stderr(&guessed).contains("`--symbols '.>;'`"));
    sample.run_everywhere(&["--symbols", ".>;"], "").success().stdout("A").stderr("");
}

#[test]
fn a_fault_in_blanks_that_are_no_program_blames_no_editor() {
    let bits = "0110100001101001".replace('0', " ").replace('1', "\u{2003}");
    let zero_width = "000121201222".replace('0', "\u{200b}").replace('1', "\u{200c}");
    let cases = [(bits, "not Whitespace"), (zero_width.replace('2', "\u{200d}"), "--from letters")];
    for (text, expected) in cases {
        let report = stderr(&Sample::new("post.ws", text).run_everywhere(&[], "").code(1));
        assert!(report.contains(expected) && !report.contains("editor"), "{report}");
    }
}

#[test]
fn notation_named_as_text_gets_its_own_advice() {
    let notation = "SSSTN | PUSH 1\nTNST  | PUTDIGIT\nNNN   | DIE\n";
    let report = stderr(&Sample::new("one.vvs", notation).run(&[], ""));
    assert!(report.contains("`--from pvvs` compiles it"), "{report}");
}

#[test]
fn the_annotated_form_is_whitespace() {
    // Only Whitespace has `copy`.
    let annotated = "[S S S T\tN\n_Push_1][S T\tS S N\n_Copy_0][T\tN\nS T\t_Print][N\nN\nN\n_Exit]";
    Sample::new("golf.stn", annotated).run_everywhere(&[], "").success().stdout("1").stderr("");
}

#[test]
fn hidden_programs_run_without_a_word_on_stderr() {
    for (source, name) in [("a.wsa", "out.ws"), ("a.vva", "out.vvs"), ("a.wsa", "out.txt")] {
        let compiled = vvc::compile(Path::new(source), b"putn 7  halt", &Default::default());
        let compiled = compiled.unwrap();
        let long = "Où est le 猫?\r\n".repeat(5000);
        for cover in ["", "one", "a few words", "#!/bin/sh x", "S T L S S", "push 1 halt", &long] {
            let hidden =
                vvc::internals::hide(compiled.letters(), compiled.dialect(), cover.as_bytes());
            let run = Sample::new(name, hidden.unwrap()).run_everywhere(&[], "");
            run.success().stdout("7").stderr("");
        }
    }
}
