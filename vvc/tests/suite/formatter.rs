use std::path::Path;

use crate::support::*;

#[track_caller]
fn formats(name: &str, source: impl AsRef<[u8]>, expected: impl AsRef<[u8]>) {
    let format = |bytes: &[u8]| {
        vvc::internals::format(Path::new(name), bytes).unwrap().escape_ascii().to_string()
    };
    let expected_text = expected.as_ref().escape_ascii().to_string();
    assert_eq!(format(source.as_ref()), expected_text);
    assert_eq!(format(expected.as_ref()), expected_text, "it is not stable");
}

#[test]
fn notation_is_aligned_and_gets_its_notes() {
    formats(
        "a.pvvs",
        "@ title  \n#define TWO SSSTSN\nSSTTN\nTWO | two\nTSSSSNS\nNSTTSSTN\nSNN discard\nNNN|stop\n#include <stdio.pvvs>",
        "\
@ title
#define TWO SSSTSN
SSTTN                   | PUSH -1
TWO                     | two
TSSSSNS                 | ADD, DUP
NSTTSSTN                | JSR > 1001 (printstacknumber)
SNN                     discard
NNN                     |stop
#include <stdio.pvvs>",
    );
}

#[test]
fn what_is_not_a_whole_instruction_is_left_alone() {
    let source = "SSS\nTSSS\nN\nA\"two  \nSNS\n\"\n/*\nSNS\n*/\n#define X SSS\\\nSNN\n#if 0\nSNS\n#endif\n  SNS\n";
    formats("a.pvvs", source, source);
}

#[test]
fn assembly_is_indented_and_its_comments_lined_up() {
    formats(
        "a.vva",
        "; title\n  var x // state\n main:\npush \"a ; b\"  call elsewhere ; why \n\t\t# aside\n .l: halt\n",
        "\
; title
var x                           // state
main:
    push \"a ; b\"  call elsewhere ; why
    # aside
.l: halt
",
    );
}

#[test]
fn the_blocks_of_markdown_are_formatted_and_its_prose_is_not() {
    formats(
        "a.md",
        "Prose  \n```vva\ndup\n```\n```pvvs\nNNN\n```\n",
        "Prose  \n```vva\n    dup\n```\n```pvvs\nNNN                     | DIE\n```\n",
    );
}

#[test]
fn encodings_and_line_ends_are_kept() {
    formats(
        "a.vva",
        b"\xef\xbb\xbf; caf\xe9\r\ndup\rhalt\n",
        b"\xef\xbb\xbf; caf\xe9\r\n    dup\r    halt\n",
    );
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        formats(
            "a.vva",
            utf16("\u{feff}halt\r\n", to_bytes),
            utf16("\u{feff}    halt\r\n", to_bytes),
        );
    }
}

#[test]
fn the_library_is_formatted() {
    for (name, text) in vv_stdlib::FILES {
        formats(name, text, text);
    }
}

#[test]
fn the_command_rewrites_files_or_only_reports() {
    let folder =
        Folder::with(&[("a.vva", "; a\nhalt"), ("b.vva", "    halt"), ("bad.vva", "push (")]);
    folder.refuses("--fmt --check a.vva b.vva", "a.vva:2: this file is not formatted");
    assert_eq!(folder.read("a.vva"), b"; a\nhalt");
    folder.refuses("--fmt bad.vva a.vva", "expected a number");
    assert_eq!(
        (folder.read("a.vva"), folder.read("bad.vva")),
        (b"; a\n    halt".into(), b"push (".into())
    );
    folder.vvc("--fmt --check a.vva b.vva").assert().success().stderr("");
    folder.vvc("--fmt --from vva -").write_stdin("halt").assert().success().stdout("    halt");
}
