use vv_isa::{Dialect, Opcode, OperandKind};

use crate::support::*;

#[track_caller]
fn assembles(source: &str, expected: &str) {
    assert_eq!(listing(compile("a.wsa", source)), expected);
}

#[test]
fn every_spelling_gives_its_letters() {
    for (file, dialect) in [("a.vva", Dialect::Vv), ("a.wsa", Dialect::Ws)] {
        for (opcode, name) in
            Opcode::all(dialect).flat_map(|it| it.names().iter().map(move |name| (it, name)))
        {
            let (operand, letters) = match opcode.operand() {
                OperandKind::None => ("", ""),
                OperandKind::Number => ("-2", "TTSN"),
                OperandKind::Label => ("_01", "STN"),
            };
            let source = format!("#pragma unchecked\n{} {operand}", name.to_uppercase());
            compiles_to(file, source, &format!("{}{letters}", opcode.letters(dialect).unwrap()));
        }
    }
}

#[test]
fn literals_and_expressions() {
    assembles(
        "push 010 push 0x1F push 0o17 push 0b11 push 1_000",
        "push 10; push 31; push 15; push 3; push 1000",
    );
    assembles(
        r"push 'é' push '\n' push '\'' push ';' push '\x41' push '\033'",
        "push 233; push 10; push 39; push 59; push 65; push 27",
    );
    assembles("push 2 + 3 * (4 - 1) // 5\npush 1 << 64", "push 11; push 18446744073709551616");
}

#[test]
fn numbers_can_be_spelled_exactly() {
    compiles_to(
        "a.wsa",
        "push 0 push -0 push 0 @ 0 push 5 @ 5 push 5 @ 1",
        "SSSSN SSTSN SSSN SSSSSTSTN SSSTSTN",
    );
}

#[test]
fn strings_are_bytes_or_code_points() {
    assembles(
        r#"push "a\u{263a}" putc "é;""#,
        "push 0; push 9786; push 97; push 233; putc; push 59; putc",
    );
    compiles_to("a.vva", "push \"é!\"", &spell(&compile("a.pvvs", "A\"é!\"").unwrap().text()));
}

#[test]
fn an_operand_is_pushed_first() {
    assembles(
        "var x add 1 load x store x getc x + 1 sub mul -2",
        "push 1; add; push 16; load; push 16; swap; store; push 17; getc; sub; push -2; mul",
    );
}

#[test]
fn variables_are_placed_from_sixteen_and_may_be_used_first() {
    assembles(
        "push c push LAST\nconst N = 10, M = N * 2\nvar a, b[M], c\nconst LAST = c - 1",
        "push 37; push 36",
    );
}

#[test]
fn labels_may_spell_mnemonics_and_be_local() {
    assembles("add: add end: jz end jmp add", "add; jz end; jmp add");
    assembles("a: dup .x: jz .x b: dup .x: jz .x jmp a.x", "dup; jz a.x; dup; jz b.x; jmp a.x");
    assembles("label start jump start # again", "jmp start");
}

#[test]
fn labels_can_be_spelled_exactly() {
    compiles_to(
        "a.wsa",
        "_: 0b01: 5: \"a\": alias x = _00 x:",
        "NSSN NSSSTN NSSTSTN NSSSTTSSSSTN NSSSSN",
    );
    compiles_to("a.wsa", "01: 1: 0: 10:", "NSSSTN NSSTN NSSSN NSSTSTSN");
    compiles_to("a.vva", "halt raw \"TS nv\"", "NNN TSNV");
}

#[test]
fn generated_labels_avoid_those_in_use() {
    compiles_to(
        "a.vva",
        "a: jmp a 128: raw \"NSSV STSSSSSSTN\"",
        "NSSV TSSSSSTSN NSN TSSSSSTSN NSSV TSSSSSSSN NSSV STSSSSSSTN",
    );
    compiles_to("a.wsa", "a: b: _1: alias c = _10", "NSSTTN NSSTSSN NSSTN");
    let many: String = (0..129).map(|it| format!("l{it}:")).collect();
    assert!(spell(&compile("a.vva", many).unwrap().text()).ends_with("NSSVTSSSSSSSSSSSSSSSN"));
}

#[test]
fn the_library_is_called_by_name_unless_the_name_is_taken() {
    let start = |source: &str| {
        spell(&compile("a.vva", format!("{source}\n#include <math.pvvs>")).unwrap().text())
    };
    assert!(start("call abs halt").starts_with("NSTTSSSTN"));
    assert!(start("call abs halt abs: ret").starts_with("NSTTSSSSSSSN"));
}

#[test]
fn one_run_shows_every_error_with_a_suggestion() {
    let source = "var count\nmain: psuh 1\npush cuont\ncall mian\ncall printf\nstrlen\nadd mull\n";
    let expected =
        ["`push`?", "`count`?", "`main`?", "#include <stdio.pvvs>", "`call strlen`", "`mul`?"];
    fails("a.vva", source, &expected);
}

#[test]
fn mistakes_are_named() {
    for (source, expected) in [
        ("push", "expected a number, found the end of the line"),
        ("push dup", "expected a number, found `dup`"),
        ("push #1", "found `#`"),
        ("push 1.5", "not a whole number"),
        ("push (1", "expected `)`"),
        ("push 1 / 0", "division by zero"),
        ("push 1 << -1", "negative"),
        ("push 'ab'", "exactly one character"),
        ("push \"a", "not closed"),
        (r#"push "\q""#, r"`\q` is not a valid escape"),
        ("push “a”", "word processor"),
        ("brz a", "here that is `jz`"),
        ("jnz a", "the only branches"),
        ("push 1 / push 2", "only blanks go between"),
        ("putn #one", "a comment starts with"),
        ("push 1 -- one", "a comment starts with"),
        ("-- one", "a comment starts with"),
        ("dup 1", "takes no operand"),
        ("copy 1", "VVhitespace has no `copy`"),
        ("jmp", "expected a label"),
        ("a: a:", "defined twice"),
        ("a: push a", "a label has no value"),
        ("var a jmp a", "is a value"),
        ("var a, a", "defined twice"),
        ("var add", "is an instruction"),
        ("var a[0]", "at least one word"),
        ("const A = B const B = 1", "`B` is used before its definition"),
        ("var a[N + 1]\nconst N = 1", "`N` is used before its definition"),
        ("const LAST = a + 1\nvar a[2]", "`a` is used before its definition"),
        ("const A = A + 1", "`A` is used in its own definition"),
        ("const A = B", "called `B`"),
        ("alias a = b", "gives a name to a number"),
        ("alias a = _1 jmp a", "undefined label `a`"),
        ("raw \"SX\"", "found `X`"),
        ("a: .x: b: jmp .x", "did you mean `a.x`?"),
    ] {
        fails("a.vva", source, &[expected]);
    }
}

#[test]
fn vvhitespace_prints_one_digit_or_byte() {
    warns("a.vva", "putn 42 halt", &["one digit"]);
    warns("a.vva", "putc 'é' halt", &["one byte"]);
    warns("a.vva", "putc 256 halt", &["one byte"]);
    is_clean("a.vva", r"putn 9 putc 233 putc '\xe9' putc '~' halt");
    is_clean("a.wsa", "putn 42 putc 'é' halt");
}

#[test]
fn arithmetic_on_addresses_is_not_taken_for_indexing() {
    let program =
        |line: &str| format!("var i, table[4], stop\nconst ROW = table + 2\n{line}\nhalt");
    for operand in ["table + i", "i + table", "table + i * 2", "(table + 1) + (i << 1) - 1"] {
        let help = "`push table  load i  add  load`";
        warns("a.vva", program(&format!("load {operand}")), &["address", "a.vva:3:6", help]);
    }
    warns("a.wsa", program("push 1 store ROW + i"), &["adds the addresses"]);
    warns("a.wsa", program("push i * 2"), &["multiplies the address", "`load i`"]);
    warns("a.wsa", program("const AT = table + i"), &["adds the addresses", "a.wsa:3:12"]);
    warns("a.wsa", program("var more[i]"), &["length is a variable's address"]);
    for operand in [
        "stop - table",
        "i + 1",
        "table + (stop - ROW) * 2",
        "ROW + stop - table",
        "(table + stop) / 2",
        "-table",
    ] {
        is_clean("a.vva", &program(&format!("push {operand}")));
    }
}
