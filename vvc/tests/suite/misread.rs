//! Inputs whose name does not say what they are.

use predicates::str::contains;

use crate::support::*;

/// `push 1`, `putn`, `halt`.
const ONE: &str = "SSSTNTNSTNNN";

/// Program text with `comment(letter)` before each letter.
fn commented(names: &str, comment: impl Fn(char) -> String) -> String {
    let blank = |name: char| String::from_utf8(text(&name.to_string())).unwrap();
    names.chars().map(|name| comment(name) + &blank(name)).collect()
}

#[track_caller]
fn is_refused(content: &[u8], hint: &str) {
    let folder = Folder::with(&[("gcd.vvs", "good")]);
    folder.write("gcd.txt", content);
    folder.write("gcd", content);
    for arguments in ["gcd.txt", "gcd -o new", "--fmt gcd", "--check gcd", "-E gcd", "-"] {
        let run = folder.vvc(arguments).write_stdin(content).assert();
        run.code(1).stdout("").stderr(contains(hint));
    }
    assert_eq!(folder.names(), ["gcd", "gcd.txt", "gcd.vvs"]);
    assert_eq!((folder.read("gcd"), folder.read("gcd.vvs")), (content.into(), b"good".into()));
}

#[test]
fn program_text_is_not_taken_for_notation() {
    let plain = commented(ONE, |_| String::new());
    let debug = compile("a.vva", "x: jmp x").unwrap().text_with_debug_data();
    for content in [
        plain.clone().into_bytes(),
        (plain.clone() + "\n").into(),
        plain.replace('\n', "\r\n").into(),
        plain.replace(" \t\n", "\n").into(),
        utf16(&format!("\u{feff}{plain}"), u16::to_le_bytes),
        commented(ONE, |_| "Some_words".into()).into(),
        commented(ONE, |name| name.to_string()).into(),
        commented(ONE, |_| "TNT".into()).into(),
        commented(ONE, |_| "#include<stdio.h>".into()).into(),
        plain.replace('\t', "    ").into(),
        text("NNN"),
        debug,
    ] {
        is_refused(&content, "--from vvs");
    }
}

#[test]
fn assembly_is_not_taken_for_notation() {
    for content in [
        "; one\r\n\tpush 1\r\n\tputn\r\n\thalt\r\n",
        "Start: push 3 call abs halt\n#include <math.pvvs>\n",
        "var cells[SIZE]\n  push SIZE\n  pritn\n  dup\n  halt\n",
        "push 1 copy 0 slide 1 halt",
    ] {
        is_refused(content.as_bytes(), "--from vva");
    }
}

#[test]
fn notation_may_have_any_name() {
    for content in [
        "# 1 \"a.pvvs\"\n# 1 \"<built-in>\"\n\n\n\nSSSTN | PUSH 1\n\n\n\nTNST\t\nNNN\n",
        "SSSTN   \t\nTNST\t\n \tout\nNNN\n\n\n",
        "#define halt SSSTNTNSTNNN\nhalt\n",
        "#include \"one.pvvs\"\n",
        "SS\nST\nN\nTN\nST\nNN\nN\n",
    ] {
        let folder = Folder::with(&[("temp.txt", content), ("one.pvvs", ONE)]);
        assert_eq!(spell(folder.output("temp.txt -o -").as_bytes()), ONE, "{content:?}");
    }
    for comment in ["", "\n", "@ a b c\n\n\n\n", "\t| Nothing yet.\n", "This is prose.\n"] {
        let folder = Folder::with(&[("temp.txt", comment)]);
        folder.vvc("--no-check temp.txt").assert().success().stderr("");
    }
}

#[test]
fn an_empty_program_replaces_a_file_only_on_request() {
    let folder = Folder::with(&[("a.pvvs", "psuh 1"), ("b.vvs", "words"), ("a.vvs", "good")]);
    for arguments in ["a.pvvs", "-g a.pvvs", "b.vvs -o a.vvs"] {
        folder.refuses(arguments, "--from");
    }
    assert_eq!(folder.read("a.vvs"), b"good");
    folder.vvc("--no-check a.pvvs").assert().success().stderr(contains("replaces a.vvs"));
    assert_eq!(folder.read("a.vvs"), b"");
}

#[test]
fn doubts_about_program_text_are_told_when_it_is_converted() {
    for (content, phrase) in [
        // This has no malformed instruction.
        ("", "the file is empty"),
        ("\u{a0}\u{a0}\u{a0}\t\n\t\n\u{a0}\t\n\n\n", "U+00A0"),
        ("push 1\nputn\npush 2\nputn\nhalt\n", "looks like assembly"),
    ] {
        Folder::with(&[("a.ws", content)]).vvc("a.ws").assert().success().stderr(contains(phrase));
    }
    Folder::with(&[("a.ws", "   \t\n\t\n \t\n\n\n")]).vvc("a.ws").assert().success().stderr("");
}
