//! Beginners' slips get a warning, and what only resembles them does not.

use crate::support::*;

fn messages(name: &str, source: &str) -> String {
    compile(name, source).map_or_else(|it| it.to_string(), |it| it.warnings().to_string())
}

fn with_stdio(code: &str) -> String {
    format!("var n\n{code}\nhalt\n#include <stdio.pvvs>\n#include <math.pvvs>\n")
}

#[test]
fn a_line_of_assembly_in_notation_is_found() {
    let lines = [
        "call printf",
        "    call printf  ; greet",
        "\tCALL printf | greet",
        "push 42",
        "push -1  putn",
        "push 'a'",
        "push \"a | b\"",
        "putc 10 // end the line",
        "halt",
        "dup",
        "ret",
        "add 1",
        "call and",
        "jmp loop",
        "jlt done",
        "call print_row",
        "call greet\nNNN\nNSSVTSSSSSSSN | MARK (greet)",
        "loop:\njz loop",
        ".next: drop",
        "const SIZE = 4 * 2",
        "  var cells[4], count",
        "load count\n  var count",
        "swap",
        "store 16",
        "push 2\nSSSTN",
        "call printf\nNSTTSSSTN",
    ];
    for (line, end) in lines.iter().flat_map(|it| [(it, "\n"), (it, "\r\n")]) {
        let source = format!("SSSTN\n{line}\n\nNNN\n#include <stdio.pvvs>\n").replace('\n', end);
        let report = messages("a.pvvs", &source);
        let found = report.split_once("this reads as assembly").map(|it| it.1.lines().nth(1));
        assert!(found.flatten().is_some_and(|it| it.contains("a.pvvs:2:")), "{line}: {report}");
    }
}

#[test]
fn prose_in_notation_is_let_be() {
    for line in [
        "@ call printf",
        "# push 1",
        "| halt",
        "call me",
        "Call printf",
        "call printf to greet them",
        "call printf.",
        "push it",
        "push and pop",
        "call and return",
        "add random",
        "push 1 if it is odd",
        "add one",
        "add 3 later",
        "drop it",
        "jump back",
        "load value",
        "get input",
        "end",
        "exit 0",
        "return",
        "multiply",
        "main:",
        "usage:",
        "example: push 1",
        "  var is a keyword",
        "...",
        "42",
        "A\"one\nhalt\n\"",
        "push 1\nSSSTN",
        "push \"a\"\nA\"a\"",
        "call abs\nNSTTSSSTN",
    ] {
        is_clean(
            "a.pvvs",
            &format!("SSSTN\n{line}\nSNN\nNNN\n#include <math.pvvs>\n#include <logic.pvvs>\n"),
        );
    }
}

#[test]
fn a_known_number_that_putn_cannot_print_is_found() {
    for code in [
        "push 42  putn",
        "putn 42",
        "const ANSWER = 42\nputn ANSWER",
        "push 6  push 7  mul  putn",
        "push 42  push 1  swap  dup  jz on  putn  on:",
        "push 42  store n  putc '='  load n  putn",
        "push 42  push -1  call abs  drop  putn",
    ] {
        let report = messages("a.vva", &with_stdio(code));
        assert_eq!(report.matches("so 42 comes out as `Z`").count(), 1, "{code}: {report}");
    }
    warns("a.pvvs", "SSSTSTSTSN\nTNST\nNNN", &["one digit", "a.pvvs:2:1"]);
    warns("a.vva", "push -50  putn  halt", &["the byte 254", "printstacknumber"]);
    for code in [
        "push 42  mod 10  putn",
        "push 42  again: sub 1  dup  sub 9  jz on  jmp again  on: putn",
        "push 42  store n  getn n  load n  putn",
        "push 42  store n  getc 17  load 17  push 1  store  load n  putn",
        "push 42  call shrink  putn  jmp on  shrink: div 6  ret  on:",
    ] {
        is_clean("a.vva", &with_stdio(code));
    }
    is_clean("a.wsa", "push 42  putn  halt");
}

#[test]
fn printf_is_checked_against_a_literal_text() {
    for (arguments, expected) in [
        (r#"push "Hello""#, "lacks the count"),
        (r#"push "\n""#, "lacks the count"),
        (r#"push "n is %u"  push 42"#, "lacks the count"),
        (r#"push "n is %u"  push 3"#, "lacks the count"),
        (r#"push "n is %u"  load n"#, "lacks the count"),
        (r#"push 42  push "n is %u"  push 1"#, "is 1, but no value follows its text"),
        (r#"push "%u"  push 0"#, "is 0, but its text needs 1 value"),
        (r#"push "%u %u"  push 5  push 1"#, "is 1, but its text needs 2 values"),
        (r#"push "n is %u"  push 5  push 2"#, "is 2, but its text is followed by 1 value"),
        ("push 0  push 14", "takes 0 to 13 values"),
        (r#"push "%c%d"  push 42  push 7  push 2"#, "`%d` prints one digit, so 42 comes out"),
        (r#"push "%d"  load n  call abs  push 1"#, "`%d` prints one digit, and not"),
    ] {
        let source = with_stdio(&format!("{arguments}  call printf"));
        warns("a.vva", source, &[expected, "a.vva:2:"]);
    }
    let notation = "A\"Hello\"\nNSTTSSSN\nNNN\n#include <stdio.pvvs>";
    warns("a.pvvs", notation, &["lacks the count", "( text vn ... v1 n -- )"]);
    for arguments in [
        r#"push "Hello"  push 0"#,
        r#"push ""  push 0"#,
        r#"push "100\\%d %%d %"  push 0"#,
        r#"push "%c%d"  push 7  push 42  push 2"#,
        r#"push "%d"  load n  mod 10  push 1"#,
        r#"getn n  push "%d"  load n  push 1"#,
        r#"push "%u"  push 1  push 2  push 2"#,
        r#"push "%u"  push 1  load n"#,
        r#"push "ello"  push 'H'  push 0"#,
        r#"push "%c%c"  push "ab"  push 3"#,
        r#"push "kept"  push 100  push 0  push 7  push 1"#,
    ] {
        is_clean("a.vva", &with_stdio(&format!("{arguments}  call printf")));
    }
    is_clean("a.vva", "push \"Hi\"  call _1000  halt\n; printf ( text -- )\n_1000: ret");
}
