use crate::support::*;

#[test]
fn a_message_shows_its_line_and_its_chain() {
    let folder = Folder::with(&[
        ("a.vva", "#define TWICE(x) x dupp\n#include \"b.vva\""),
        ("b.vva", "\nTWICE(dup)"),
    ]);
    let expected = "\
error: `dupp` is not an instruction
 --> a.vva:1:20
  |
1 | #define TWICE(x) x dupp
  |                    ^^^^
  |
 ::: b.vva:2:1
  |
2 | TWICE(dup)
  | ----- in this use of the macro `TWICE`
  |
  = note: included from a.vva:2
  = help: did you mean `dup`?
";
    folder.vvc("a.vva").assert().code(1).stderr(expected);
}

#[test]
fn different_stages_report_in_one_run() {
    fails(
        "a.pvvs",
        "#error one\n#include <two.pvvs>\nTSN\nA\"",
        &["one", "two.pvvs", "malformed", "no closing"],
    );
}

#[test]
fn control_characters_are_never_shown_raw() {
    let report =
        compile("\x1b[2J.vva", "#error \x1b]0;x\x07\n\u{9b}1m \u{202e}").unwrap_err().to_string();
    assert!(!report.contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']), "{report:?}");
    assert_mentions(&report, &["␛]0;x␇", "␛[2J.vva:2:1"]);
}

#[test]
fn a_long_line_is_clipped_but_its_column_is_true() {
    let report =
        compile("a.vva", format!("{0}oops {0}", "dup ".repeat(10_000))).unwrap_err().to_string();
    assert_mentions(&report, &["a.vva:1:40001", "oops"]);
    assert!(report.len() < 1000, "{report}");
}

#[test]
fn colour_is_for_terminals_and_obeys_no_color() {
    let folder = Folder::with(&[("a.vva", "oops")]);
    let is_coloured = |variables: &[(&str, &str)]| {
        folder.vvc("a.vva").envs(variables.iter().copied()).output().unwrap().stderr.contains(&0x1b)
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn columns_count_characters_and_macros_count_where_they_are_used() {
    let program = compile("a.vva", "#define STOP halt\nputc 'é' STOP").unwrap().into_program();
    assert_eq!(program.locate(2).unwrap(), "a.vva:2:10");
}
