use predicates::str::contains;
use vv_isa::Program;

use crate::support::*;

const ONE: &str = "SSSTNTNSTNNN";

#[test]
fn the_original_flags_and_the_short_form_agree() {
    let folder = Folder::with(&[("a.pvvs", ONE), ("b.txt", ONE), ("c.WSA", "putn 1 halt")]);
    for (arguments, output) in
        [("-i a.pvvs -o x", "x"), ("a.pvvs", "a.vvs"), ("b.txt", "b.vvs"), ("c.WSA", "c.ws")]
    {
        folder.vvc(arguments).assert().success().stdout("").stderr("");
        assert_eq!(spell(&folder.read(output)), ONE);
    }
    folder.write("é t.pvvs", ONE);
    folder.vvc("").arg("é t.pvvs").assert().success();
    assert_eq!(spell(&folder.read("é t.vvs")), ONE);
}

#[test]
fn a_dash_is_a_standard_stream() {
    let folder = Folder::with(&[]);
    folder.vvc("-").write_stdin(ONE).assert().success().stdout(text(ONE));
    folder
        .vvc("--from wsa -i - -o -")
        .write_stdin("putn 1 halt")
        .assert()
        .success()
        .stdout(text(ONE));
    folder.vvc("-").write_stdin("TSN").assert().code(1).stderr(contains("<stdin>:1:1"));
    assert_eq!(folder.names(), [""; 0]);
}

#[test]
fn includes_and_defines_come_from_flags() {
    let folder = Folder::with(&[("a.vva", "#include <b.vva>"), ("lib/b.vva", "putn A * B halt")]);
    assert_eq!(spell(folder.output("-Ilib -DA -D B=1 a.vva -o -").as_bytes()), ONE);
}

#[test]
fn an_error_leaves_the_old_output_whole() {
    let folder = Folder::with(&[("a.pvvs", "TSN"), ("a.vvs", "old")]);
    folder.refuses("a.pvvs", "malformed");
    assert_eq!(folder.read("a.vvs"), b"old");
}

#[test]
fn no_check_translates_fragments() {
    let folder = Folder::with(&[("a.pvvs", "TSN"), ("b.vva", "call printf")]);
    folder.vvc("--no-check a.pvvs -o -").assert().success().stdout(text("TSN")).stderr("");
    assert_eq!(spell(folder.output("--no-check b.vva -o -").as_bytes()), "NSTTSSSN");
}

#[test]
fn an_input_is_never_the_output() {
    let folder = Folder::with(&[("a.pvvs", "#include <b.pvvs>"), ("b.pvvs", ONE), ("c.vvs", ONE)]);
    std::fs::hard_link(folder.path("a.pvvs"), folder.path("link")).unwrap();
    for arguments in [
        "a.pvvs -o ./a.pvvs",
        "a.pvvs -o b.pvvs",
        "a.pvvs -o link",
        "-E a.pvvs -o a.pvvs",
        "--from pvvs c.vvs",
    ] {
        folder.refuses(arguments, "is an input");
    }
    assert_eq!(folder.read("b.pvvs"), ONE.as_bytes());
}

#[test]
fn any_form_converts_to_any_other() {
    let folder = Folder::with(&[("a.wsa", "top: push 1 copy 0 jz top halt")]);
    for arguments in ["a.wsa", "a.ws -o b.pvvs", "b.pvvs -o c.wsa", "c.wsa --emit text -o d"] {
        folder.vvc(arguments).assert().success();
    }
    assert_eq!(folder.read("d"), folder.read("a.ws"));
    assert_eq!(folder.output("a.ws"), "_1:\n    push 1\n    copy 0\n    jz _1\n    halt\n");
    assert_mentions(&folder.output("a.wsa --emit pvvs"), &["| BRZ > 1 (top)"]);
}

#[test]
fn the_dialect_never_changes_silently() {
    let folder = Folder::with(&[("a.wsa", "halt"), ("b.vvs", "\n\n\n")]);
    folder.refuses("a.wsa -o a.vvs", "the program is Whitespace");
    folder.refuses("b.vvs -o b.wsa", "the program is VVhitespace");
    folder.vvc("--dialect ws b.vvs -o b.wsa").assert().success();
}

#[test]
fn damaged_program_text_is_read_with_a_warning() {
    let folder = Folder::with(&[("a.ws", "\n\n\n\n\n")]);
    folder
        .vvc("a.ws")
        .assert()
        .success()
        .stdout(contains("raw \"NN\""))
        .stderr(contains("stripped"));
}

#[test]
fn preprocessed_output_compiles_to_the_same_program_and_places() {
    let source = "#define N 7\npush N call abs\n\nadd halt\n#include <math.pvvs>";
    let folder = Folder::with(&[("a.vva", source)]);
    folder.write("b.pvvs", folder.output("-E a.vva"));
    let direct = folder.output("a.vva -o -");
    folder.vvc("b.pvvs -o -").assert().success().stdout(direct).stderr(contains("a.vva:4:1"));
}

#[test]
fn debug_data_changes_no_letter_and_is_read_back() {
    let folder = Folder::with(&[("a.vva", "\nmain: jmp main")]);
    let text = folder.output("-g a.vva -o -");
    assert_eq!(spell(text.as_bytes()), spell(folder.output("a.vva -o -").as_bytes()));
    assert_eq!(
        Program::load("x", text.clone().into(), None).unwrap().locate(0).unwrap(),
        "a.vva:2:7"
    );
    folder.write("b.vvs", &text);
    assert_mentions(&folder.output("b.vvs"), &["jmp main"]);
    folder.write("c.vvs", &text[..text.len() - 9]);
    folder.vvc("c.vvs").assert().success().stderr(contains("debug data is ignored"));
}

#[test]
fn check_reports_on_every_file_and_writes_none() {
    let examples =
        "# A\n```vva\nhalt\n```\n```output\n```\n# B\n```vva\ndrop halt\n```\n```output\n```";
    let folder = Folder::with(&[("a.vva", "halt"), ("b.md", examples), ("c.ws", " \n\n\n\n\n")]);
    folder.vvc("--check a.vva").assert().success().stderr("");
    folder.refuses("--check b.md c.ws a.vva", "b.md:9:1");
    folder.refuses("--check b.md c.ws a.vva", "c.ws (disassembled):1:5");
    assert_eq!(folder.names(), ["a.vva", "b.md", "c.ws"]);
}

#[test]
fn a_bad_input_is_named() {
    let folder = Folder::with(&[("sub/a.vva", "halt"), ("a.ws", "")]);
    folder.refuses("none.pvvs", "cannot read none.pvvs");
    folder.refuses("sub", "cannot read sub: it is a folder");
    folder.refuses("sub/a.vva -o sub", "cannot write sub: it is a folder");
    folder.refuses("sub/a.vva -o none/a.vvs", "cannot write none/a.vvs");
    folder.refuses("sub/a.vva --section A", "--section is for Markdown");
    folder.refuses("--fmt a.ws", "need source");
}

#[test]
fn bad_usage_is_status_two() {
    for arguments in
        ["", "-g", "--wrong a", "a b", "-i a b", "--emit pdf a", "--dialect c a", "--check -o x a"]
    {
        Folder::with(&[]).vvc(arguments).assert().code(2).stdout("");
    }
}

#[test]
fn it_describes_itself() {
    let folder = Folder::with(&[]);
    assert_mentions(&folder.output("-h"), &["Compile, disassemble", "--section"]);
    assert_mentions(&folder.output("--version"), &[env!("CARGO_PKG_VERSION")]);
    assert_mentions(&folder.output("--man"), &[".TH vvc", r"\-\-fmt"]);
    let synopsis = [r"[\fB\-\-from\fR\ \fIFORM\fR]", r"{\fIFILE\fR...\ |\ \fB\-i\fR\ \fIFILE"];
    assert_mentions(&folder.output("--man"), &synopsis);
    assert_mentions(&folder.output("--completions bash"), &["_vvc", "--no-check"]);
}
