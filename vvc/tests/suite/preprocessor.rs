use vvc::Options;

use crate::support::*;

#[track_caller]
fn expands(source: &str, expected: &str) {
    assert_eq!(listing(compile("a.vva", source)), expected);
}

#[track_caller]
fn holds(condition: &str) {
    expands(&format!("#define TWO 2\n#if {condition}\nhalt\n#endif"), "halt");
}

#[test]
fn macros_expand_only_where_code_could_stand() {
    compiles_to(
        "a.pvvs",
        "#define ONE SSSTN // it's one\nONE| ONE\nSNS ONE\nA\"\"ONE\nNNN",
        "SSSTN SNS SSSSSSSSSSN SSSTN NNN",
    );
    compiles_to("a.pvvs", "#define SN NNN\nSSSTN\nSNS\nSN", "SSSTN SNS NNN");
    expands("#define X 7\npush \"X\" push 'X' push X ; X", "push 0; push 88; push 88; push 7");
}

#[test]
fn notation_macros_paste_quote_and_continue() {
    compiles_to(
        "a.pvvs",
        "#define PUSH(d) SSS ## d ## N\nPUSH(TT)PUSH()\nPUSH (\n T )",
        "SSSTTN SSSN SSSTN",
    );
    compiles_to("a.pvvs", "#define BOTH SSSTN\\\nSNS\nBOTH", "SSSTN SNS");
    assert_eq!(listing(compile("a.pvvs", "#define SAY(x) A#x\nSAY(a)")), "push 0; push 97");
    warns("a.pvvs", "#define BOTH SSSTN \\\n  SNS\nBOTH\nNNN", &["a blank comes before it"]);
}

#[test]
fn expansion_follows_c() {
    expands("const X = 1\n#define X (X + 1)\n#define ID(a) a\npush ID(ID(X))", "push 2");
    expands("#define F(a) push a\n#define G F\nG(3)", "push 3");
    expands(
        "#define J(a, b) a ## b\n#define K(a, b) J(a, b)\n#define A 1\nconst A2 = 5\npush J(A, 2) push K(A, 2)",
        "push 5; push 12",
    );
    expands(
        "#define J(a, b, c) a ## b ## c\npush J(, 1, 2) push J(1, , 2) push J(1, 2, )",
        "push 12; push 12; push 12",
    );
    expands("#define V(first, ...) var __VA_ARGS__ push first\nV(b, a, b)", "push 17");
    expands("#define F() halt\nF: jz F F()", "jz F; halt");
    expands("#define Q(a) push #a\nQ(\"\")", "push 0; push 34; push 34");
    expands("#define N 4 ; four\n#define M 1 \\\n + 1 # two\npush N + M", "push 6");
}

#[test]
fn each_use_of_a_macro_has_its_own_labels() {
    let source = "#define SKIP jmp %%over %%over:\nmain: SKIP SKIP .end: jmp .end";
    expands(source, "jmp over$1; jmp over$2; jmp over$2");
}

#[test]
fn conditions_are_c_expressions() {
    holds("TWO * 2 + 1 > 4 && !defined(QUIET) && defined TWO");
    holds("010 == 8 && 0x10UL == 16 && 'a' == 97 && UNKNOWN == 0");
    holds("-7 / 2 == -3 && -7 % 2 == -1 && (1 << 3 | 1) == 9 && ~0 == -1 && (6 & 3 ^ 1) == 3");
    holds("1 || 1 / 0");
    holds("0 ? 1 / 0 : TWO >= 2 /* so */ // true");
}

#[test]
fn only_one_branch_is_read() {
    let source = "#if 0\n#if 1/0\n#error no\n#else\npush 1\n#endif\n#elif 1\npush 2\n#elif 1/0\n#else\npush 3\n#endif";
    expands(source, "push 2");
    expands("#define A\n#undef A\n  #ifndef A\npush 1\n  #endif", "push 1");
}

#[test]
fn block_comments_span_lines() {
    compiles_to("a.pvvs", "SSS/* T */TN /* one\nSNS\n#error */\n@ /* no block\nNNN", "SSSTN NNN");
    expands("push /* 1 */ 2 /*\npush 3 */ halt ; /*", "push 2; halt");
    fails("a.pvvs", "/* open\nNNN", &["no closing `*/`"]);
}

#[test]
fn other_hash_lines_are_comments() {
    is_clean(
        "a.pvvs",
        "#!/usr/bin/env vvi\n# if it is zero\n# else we stop\n# define a word\n#\n####\n# 12 monkeys\nNNN",
    );
    for slip in [
        "#inlcude <x.pvvs>",
        "# endif",
        "# include \"x.pvvs\"",
        "#DEFINE X",
        "# define X 1",
        "#elsif X",
    ] {
        warns("a.pvvs", format!("{slip}\nNNN"), &["looks like a directive"]);
    }
}

#[test]
fn line_markers_give_the_places() {
    fails("a.pvvs", "# 1 \"<built-in>\"\n# 12 \"lib/b c.pvvs\" 2\n\nTSN", &["lib/b c.pvvs:13:1"]);
    let far = compile("a.pvvs", "# 4000000000 \"b\"\nNNN").unwrap().into_program();
    assert_eq!(far.locate(0).unwrap(), "b:4000000000:1");
}

#[test]
fn mistakes_are_named() {
    for (source, expected) in [
        ("#error too old", "#error too old"),
        ("#if 1", "no `#endif`"),
        ("#endif", "no `#if`"),
        ("#if 1\n#else\n#else\n#endif", "comes after `#else`"),
        ("#if 1 +\n#endif", "expected a number"),
        ("#if 1 2\n#endif", "expected an operator"),
        ("#if defined(\n#endif", "`defined NAME`"),
        ("#define", "needs the name"),
        ("#define 1", "cannot name a macro"),
        ("#define F(a, a)", "two parameters"),
        ("#define F(a", "never closed"),
        ("#define F(a) ## a", "on each side"),
        ("#define F(a)\nF(1, 2)", "takes 1 argument, but is given 2"),
        ("#define F(a)\nF(1", "no closing `)`"),
        ("#include stdio", "expected `#include <FILE>`"),
        ("#include <stdio.h>", "did you mean `stdio.pvvs`?"),
    ] {
        fails("a.pvvs", source, &[expected]);
    }
    warns(
        "a.pvvs",
        "#warning soon\n#define A 1\n#define A 2\n#pragma onec\nNNN",
        &["soon", "defined again", "`once`"],
    );
}

#[test]
fn includes_are_searched_in_order() {
    let folder = Folder::with(&[
        (
            "src/main.vva",
            "#include <a.inc>\n#include \"a.inc\"\n#include <b.pvvs>\n#include <stack.pvvs>",
        ),
        ("src/a.inc", "push 1"),
        ("src/b.pvvs", "SSSTSN"),
        ("lib/a.inc", "push SIZE"),
        ("lib/stack.pvvs", "NNN"),
    ]);
    let mut options = Options::default();
    options.include_dirs.push(folder.path("lib"));
    options.defines.push("SIZE=3+4".into());
    assert_eq!(listing(folder.compile("src/main.vva", &options)), "push 7; push 1; push 2; halt");
}

#[test]
fn pragma_once_knows_a_file_by_any_path() {
    let main = "#include \"sub/a.vva\"\n#define AGAIN \"sub/../sub/a.vva\"\n#include AGAIN";
    let folder = Folder::with(&[("main.vva", main), ("sub/a.vva", "#pragma once\nhalt")]);
    assert_eq!(listing(folder.compile("main.vva", &Options::default())), "halt");
}

#[test]
fn an_include_cannot_change_the_dialect() {
    fails("a.wsa", "halt\n#include <stdio.pvvs>", &["a.wsa:2:1", "64-bit words"]);
    let folder = Folder::with(&[("a.vva", "#include \"b.wsa\""), ("b.wsa", "halt")]);
    folder.refuses("a.vva", "this is Whitespace, but the program is VVhitespace");
}

#[test]
fn a_condition_does_not_see_constants() {
    for test in ["if N > 2", "ifdef N", "ifndef N", "if defined(N)", "if 0\n#elif N", "if BIG"] {
        for (above, below) in [("const N = 3", ""), ("var N", ""), ("", "const N = 3")] {
            let source = format!("#define BIG N > 2\n{above}\n#{test}\n#endif\n{below}\nhalt");
            warns("a.vva", source, &["do not see constants", "`N`", "#define N"]);
        }
    }
    is_clean("a.vva", "#ifndef N\nconst N = 3\n#endif\npush N halt");
    is_clean("a.vva", "const N = 3\n#if 1\n#elif N\n#endif\n#if M\n#endif\nhalt");
}
