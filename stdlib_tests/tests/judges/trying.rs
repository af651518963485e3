//! Where a trial stops, and what it says at the end.

use crate::support::{build, build_file, load, spell, try_on};

/// The output, or a phrase of the report.
type Expected = Result<&'static str, &'static str>;

#[track_caller]
fn check(text: &[u8], input: &str, on_wsc: Expected, on_wspace: Expected) {
    for (name, expected) in [("wsc", on_wsc), ("wspace", on_wspace)] {
        let run = try_on(name, &load(text), input.as_bytes());
        match expected {
            Ok(output) => assert_eq!(run.printed(), output, "{name}"),
            Err(phrase) => {
                let report = run.error.unwrap_or_default();
                let parts = [phrase, name, "  at ", "help: "];
                assert!(parts.iter().all(|it| report.contains(it)), "{name}: {report}");
            }
        }
    }
}

#[track_caller]
fn check_source(source: &str, input: &str, on_wsc: Expected, on_wspace: Expected) {
    check(&build(&format!("{source} halt"), None).text_with_debug_data(), input, on_wsc, on_wspace);
}

#[test]
fn division_stops_only_where_the_rounding_shows() {
    check_source("push -7 div 2 putn", "", Err("-7 div 2 is -3 on wsc, and -4 here"), Ok("-4"));
    check_source("push 7 mod -2 putn", "", Err("7 mod -2 is 1 on wsc, and -1 here"), Ok("-1"));
    check_source("push -(1 << 70) - 1 mod 2 putn", "", Err("is -1 on wsc"), Ok("1"));
    check_source("push -8 div 2 putn push -7 mod -2 putn", "", Ok("-4-1"), Ok("-4-1"));
}

#[test]
fn an_unwritten_word_fails_on_wspace_only_if_it_is_high_and_used() {
    let unwritten = Err("the unwritten word at 5");
    check_source("load 5 putn", "", unwritten, Err("above the highest"));
    check_source("push 1 store 6 load 5 putn", "", unwritten, Ok("0"));
    check_source("push 1 load 5 add 1 dup swap drop drop putn", "", unwritten, Ok("1"));
    check_source("load 5 store 2 push 7 store 2 load 2 putn", "", unwritten, Ok("7"));
    let travels = "load 5 store 2 push 0 load 2 copy 1 swap slide 2 mul 0 jz end end:";
    check_source(travels, "", unwritten, Err("case.wsa:1:1"));
}

#[test]
fn addresses_and_slides() {
    check_source("push 3 store -1 load -1 putn", "", Ok("3"), Err("never ends"));
    check_source("push 1 push 2 slide 2 putn", "", Err("`slide 2` fails"), Ok("2"));
    check_source("push 1 push 2 slide -1 putn", "", Err("`slide -1` fails"), Ok("2"));
    check_source("push 2 slide 0 putn", "", Err("`slide 0` fails"), Ok("2"));
    check_source("push 1 push 2 slide 1 putn", "", Ok("2"), Ok("2"));
}

#[test]
fn characters_and_numbers() {
    check_source("putc 233 putc 10", "", Err("case.wsa:1:1"), Ok("é\n"));
    check_source("putc 233", "", Err("not `é` in UTF-8"), Ok("é"));
    check_source("putc 12399", "", Err("`putc` of 12399 fails"), Ok("は"));
    check_source("putc 195 putc 169", "", Ok("é"), Ok("Ã©"));
    check_source("getc 0 load 0 putn", "é", Err("reads the byte 195"), Ok("233"));
    check_source("getc 0 getc 0", "a", Err("end the last line"), Err("end of input"));
    let echo = "getn 0 load 0 putn";
    check_source(echo, "+12\n", Ok("12"), Err("\"+12\""));
    check_source(echo, "0x12\n", Err("\"0x12\""), Ok("18"));
    check_source(echo, " -12 \r", Ok("-12"), Ok("-12"));
    check_source(echo, "", Err("read a count"), Err("read a count"));
}

#[test]
fn spellings() {
    check(&spell("SSN TNST NNN"), "", Ok("0"), Err("no sign"));
    check(&spell("SSN SNN SSSN TNST NSNN NSSN NNN"), "", Ok("0"), Ok("0"));
    check(&spell("NNN N"), "", Err("refuses to load"), Ok(""));
    check(&spell("SSSTN NTSTN NNN"), "", Err("nothing marks"), Ok(""));
    check(&spell("NSSTN NSSTN NNN"), "", Err("marked twice"), Ok(""));
    let open = load(&spell("SSSTN TNST"));
    assert!(try_on("wsc", &open, b"").remarks.contains("running off the end works on wsc"));
    assert!(try_on("wspace", &open, b"").error.unwrap().contains("past the end"));
    let copying = load(&spell("SSSTN STSSN NNN"));
    assert!(try_on("wspace-0.2", &copying, b"").error.unwrap().contains("has no `copy`"));
}

#[test]
fn vvhitespace_has_no_target() {
    let program = build_file("case.vva", "halt", None).unwrap().into_program();
    assert!(try_on("wsc", &program, b"").error.unwrap().contains("standard Whitespace"));
    assert!(build_file("case.vva", "halt", Some("wsc")).unwrap_err().contains("is VVhitespace"));
}

#[test]
fn the_first_big_number_is_named() {
    let remarks =
        |source| try_on("wsc", &load(&build(source, None).text_with_debug_data()), b"").remarks;
    assert!(remarks("push (1 << 63) - 1\nmul -1\nsub 1\nhalt").contains("stays in native code"));
    assert!(remarks("push (1 << 63) - 1\nadd 1\nmul 2\nhalt").contains("case.wsa:2:1"));
    assert!(remarks("push 0\npush -(1 << 63)\nhalt").contains("case.wsa:2:1"));
}

#[test]
fn the_estimate_follows_the_table() {
    let source = "push 1000 push 1 store  jmp end  halt\nend: other: load 1000 halt";
    let remarks = try_on("wspace", &build(source, Some("wsc")).into_program(), b"").remarks;
    // Nine steps at 150, positions 0 to 3 and 5 to 9 at 3, a mark at 5, a store and a load: 34,548 ns.
    assert!(remarks.contains("about 34.5 µs on wspace, 96% of it"), "{remarks}");
    assert!(remarks.contains(" 90%  case.wsa:1: push 1000"), "{remarks}");
}
