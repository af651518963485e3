use std::path::Path;

use crate::support::*;

#[track_caller]
fn only_check_finds(source: &str, expected: &str) {
    assert!(compile("a.vva", source).unwrap().warnings().is_empty());
    let checked = vvc::internals::check(Path::new("a.vva"), source.as_bytes()).unwrap();
    assert_mentions(&checked.warnings().to_string(), &[expected]);
}

#[test]
fn a_certain_underflow_is_found_through_calls() {
    warns("a.vva", "push 1\nadd halt", &["`add` needs 2 words, but the stack has 1", "a.vva:2:1"]);
    warns(
        "a.vva",
        "push 1 call f drop halt f: call g ret g: drop ret",
        &["`drop` needs 1 word, but the stack is empty"],
    );
    warns("a.vva", "push 1 call f halt f: dup jz .z add ret .z: sub ret", &["`f` needs 2 words"]);
    warns("a.vva", "push 1 call gcd halt\n#include <math.pvvs>", &["`gcd` needs 2 words"]);
    warns("a.wsa", "push 1 push 2 push 3 slide 1 copy 2 halt", &["`copy` needs 3 words"]);
    warns("a.vva", "push 3 next: drop jmp next", &["`drop` needs 1 word"]);
    warns("a.vva", "push 3 next: add dup jn next halt", &["`add` needs 2 words"]);
}

#[test]
fn depth_that_depends_on_data_is_let_be() {
    is_clean("a.vva", "push \"ab\" next: dup jz done putc jmp next done: drop halt");
    is_clean("a.vva", "getc 16 load 16 jz a push 1 a: load 16 jz b drop b: halt");
    is_clean("a.vva", "push 0 call f halt f: jz .z drop .z: ret");
    is_clean("a.vva", "push 0 jz over drop over: halt");
    is_clean("a.wsa", "push 1 push 2 slide 5 drop halt");
    is_clean("a.vva", "push \"%i\" push 1 push 1 call printf halt\n#include <stdio.pvvs>");
}

#[test]
fn a_body_must_agree_with_its_declared_effect() {
    let program = |routine: &str| format!("push 1 push 2 call f halt\n{routine}");
    warns(
        "a.vva",
        program("; f ( a b -- c )\n; Adds.\nf: add dup ret"),
        &["declared to leave 1 word, but it leaves 2", "a.vva:2:5"],
    );
    warns(
        "a.vva",
        program("f: ; ( a -- b )\nswap ret"),
        &["declared to take 1 word, but it takes 2"],
    );
    warns("a.vva", program("; ( a -- )\nf: dup jz .z drop .z: ret"), &["on one path it leaves 1"]);
    warns(
        "a.pvvs",
        "NNN\n@ f ( -- x )\nNSSVTN\nNTN",
        &["declared to leave 1 word, but it leaves 0"],
    );

    is_clean(
        "a.vva",
        &program("; f ( n -- n! )\nf: dup jz .one dup sub 1 call f mul ret .one: drop push 1 ret"),
    );
    is_clean("a.vva", &program("; f ( text -- )\nf: dup jz .end putc jmp f .end: drop ret"));
    is_clean("a.vva", &program("; f ( ... -- )\nf: drop drop ret"));
    is_clean("a.vva", &program("; f ( a -- b )\nf: halt"));
}

#[test]
fn a_missing_halt_or_misplaced_include_is_found() {
    warns("a.vva", "call f f: ret", &["return without a call"]);
    warns("a.vva", "push 1 call abs\n#include <math.pvvs>", &["into the library", "a.vva:1:8"]);
    warns("a.vva", "#include <math.pvvs>\nhalt", &["starts inside the library"]);
    warns("a.vva", "; f ( -- )\nf: ret main: call f halt", &["return without a call"]);
    is_clean("a.vva", "jmp main quit: halt main: call quit");
}

#[test]
fn a_note_must_agree_with_its_letters() {
    let program = |line: &str| format!("SSSTN\nSSSTN\n{line}\nNSSVTSSSSSSSN\nNNN");
    for wrong in [
        "SSSTSN | PUSH 3",
        "SSSTSN | push 10 (ten)",
        "SSSTSN | PUSH -2 -- so",
        "SSSTSN | PUSH 'a'",
        "TSSS | SUBTRACT",
        "TNSS PUTDIGIT",
        "NTSTSSSSSSSN | BMI > 10000000",
        "NTSTSSSSSSSN | BRZ > 10000001",
        "NTSTSSSSSSSN | JSR > done",
    ] {
        warns("a.pvvs", program(wrong), &["contradicts"]);
    }
    for right in [
        "SSSTSN | PUSH +2",
        "SSSTSSSN | PUSH 1000",
        "SSSTSTSN | PUSH ASCII '\\n'",
        "SSSTSTSN | PUSH 0xA (line feed)",
        "SSSTSN | PUSH 3 minus 1",
        "SSSTSN | add 3 later",
        "SSSTTSSSTN | PUSH 1 (ASCII)",
        "SSSTSNTSSS | ADD",
        "SNN | end",
        "NTSTSSSSSSSN | BRZ > 00000000 10000000 (done)",
        "NTSTSSSSSSSN | JZ 128",
    ] {
        assert_eq!(compile("a.pvvs", program(right)).unwrap().warnings().to_string(), "");
    }
    warns(
        "a.pvvs",
        "SSSTN\nNSTTSSTN | JSR > 1001 (printf)\nNNN\n#include <stdio.pvvs>",
        &["(printstacknumber)"],
    );
}

#[test]
fn untidy_code_is_found_only_by_check() {
    only_check_finds("halt push 1 drop", "unreachable code: 2 instructions");
    only_check_finds("push 1 spare: halt", "`spare` is never used");
    only_check_finds("#pragma once\nf: push 1 .spare: ret", "`f.spare` is never used");
    is_clean("a.vva", "main: again: jmp again halt");
    let folder = Folder::with(&[("a.vva", "push 1 call abs halt\n#include <stdio.pvvs>")]);
    folder.output("a.vva");
    folder.vvc("--check a.vvs").assert().success();
}

#[test]
fn a_file_of_routines_is_checked_as_one() {
    for (name, text) in vv_stdlib::FILES {
        is_clean(name, text);
    }
    is_clean("a.vva", "#pragma once\nf: add ret g: sub ret");
    is_clean("a.vva", "; f ( a b -- c )\nf: add ret");
    let folder =
        Folder::with(&[("a.vva", "halt\n#include \"b.vva\""), ("b.vva", "#pragma once\nf: ret")]);
    folder.vvc("--check a.vva").assert().success();
}

#[test]
fn an_effect_beside_a_routine_of_one_line_is_checked() {
    let program = |routine: &str| format!("push 1 push 2 call f halt\n{routine}");
    for routine in [
        "f: add ret ; f ( a -- c )",
        "f: add ret // ( a -- c )",
        "f: push ';' drop add ret # sums ( a -- c )",
        "f: add ; f ( a -- c )\nret",
        "g: ret f: add ret ; f ( a -- c )",
    ] {
        warns("a.vva", program(routine), &["`f` is declared to take 1 word, but it takes 2"]);
    }
    for routine in ["NSSVTNTSSSNTN | f ( a -- c )", "NSSVTN (f) ( a -- c )\nTSSSNTN"] {
        warns("a.pvvs", format!("NNN\n{routine}"), &["declared to take 1 word"]);
    }
    for routine in [
        "f: add ret ; f ( a b -- c )",
        "f: dup ; ( n -- n n )\ndrop ret",
        "f: jmp done\ndone: ret ; ( -- result )",
        "f: drop jmp g ; g ( a -- b )\ng: ret",
        "f: putc \"; ( a -- )\" ret",
    ] {
        is_clean("a.vva", &program(routine));
    }
}

#[test]
fn a_count_of_any_size_is_checked_alike() {
    for count in ["1 << 20", "1 << 31", "1 << 63", "1 << 64", "1 << 200"] {
        warns("a.wsa", format!("push 1 copy {count} halt"), &["underflow: `copy` needs"]);
        is_clean("a.wsa", &format!("push 1 slide {count} drop halt"));
    }
}
