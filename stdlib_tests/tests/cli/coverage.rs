//! `--coverage`, `--library-coverage` and `--lcov`.

use std::fs;

use predicates::prelude::*;
use predicates::str::contains;

use crate::Folder;

const SIGN: &str = "push 0 getn
load 0 jn negative
load 0 jz zero
putc '+' halt
negative: putc '-' halt
zero: putc '0'
halt
";

fn sign() -> Folder {
    let manifest = "test = [{ name = 'plus', file = 'sign', stdin = '5', stdout = '+' }, \
                            { name = 'minus', file = 'sign', stdin = '-5', stdout = '-' }]";
    Folder::with(&[("sign.wsa", SIGN), ("manifest.toml", manifest)])
}

#[test]
fn counts_add_up_over_tests_and_gaps_are_listed() {
    sign().run(&["--coverage"]).success().stdout(
        "..
2 passed, 0 failed

File             Lines  Instructions      Branches
sign.wsa           5/7         14/17           3/4
Total              5/7         14/17           3/4
sign.wsa:3: never jumps: load 0 jz zero
sign.wsa:6-7: never run: zero: putc '0'
",
    );
    let only_minus = sign().run(&["--coverage", "manifest.toml", "minus"]);
    only_minus.success().stdout(contains("sign.wsa:2: always jumps"));
}

#[test]
fn lcov_has_each_line_and_both_directions_of_each_branch() {
    let folder = sign();
    folder.run(&["--lcov", "out.info", "manifest.toml", "minus"]).success();
    let written = fs::read_to_string(folder.0.path().join("out.info")).unwrap();
    assert_eq!(
        written.replace('\n', " "),
        "SF:sign.wsa DA:1,1 DA:2,1 BRDA:2,0,0,1 BRDA:2,0,1,0 DA:3,0 BRDA:3,0,0,- BRDA:3,0,1,- \
         DA:4,0 DA:5,1 DA:6,0 DA:7,0 LF:7 LH:3 BRF:4 BRH:1 end_of_record "
    );
    folder.run(&["--lcov", "absent/out.info"]).code(1).stderr(contains("absent/out.info"));
    for input in ["manifest.toml", "./sign.wsa"] {
        folder.run(&["--lcov", input]).code(1).stderr(contains("it is an input"));
    }
    folder.run(&["--lcov", "parts/other.vva"]).code(1).stderr(contains("that of a program"));
}

#[test]
fn a_macro_may_be_partly_run_and_program_text_is_disassembled() {
    Folder::with(&[
        (
            "manifest.toml",
            "test = [{ name = 'macro', stdout = '' }, { name = 'text', stdout = '' }]",
        ),
        ("macro.wsa", "#define STOP halt halt\nSTOP"),
        ("text.ws", "\n\n\n   \t\n"),
    ])
    .run(&["--coverage"])
    .success()
    .stdout(contains(": partly run: ").and(contains("text.ws: instruction 1: never run: push 1")));
}

#[test]
fn the_library_counts_only_on_request_and_then_in_full() {
    let folder = Folder::with(&[
        ("manifest.toml", "[[test]]\nname = 'case'\nstdout = '3'"),
        ("case.vva", "push 3 call abs putn halt\n#include <math.pvvs>"),
    ]);
    folder.run(&["--coverage"]).success().stdout(contains("math.pvvs").not());
    folder
        .run(&["--library-coverage"])
        .code(1)
        .stdout(contains("stdlib/math.pvvs:").and(contains("stdlib/debug.pvvs:")))
        .stderr(contains("of the library's instructions"));
}

#[test]
fn the_numbered_tests_run_every_instruction_of_the_library() {
    let tests = env!("CARGO_MANIFEST_DIR");
    Folder::with(&[]).run(&["--library-coverage", tests]).success().stdout(contains("stdlib/"));
}

const ONE_CASE: (&str, &str) = ("manifest.toml", "[[test]]\nname = 'case'\nstdout = ''");

fn traced_files(folder: &Folder) -> Vec<String> {
    let written = fs::read_to_string(folder.0.path().join("out.info")).unwrap();
    written.lines().filter_map(|it| Some(it.strip_prefix("SF:")?.to_owned())).collect()
}

#[test]
fn a_tracefile_names_only_lines_that_are_on_disk() {
    let source = "push 1\n# 7 \"gone.c\"\ndrop\n# 9 \"short.c\"\nhalt\n";
    let folder = Folder::with(&[ONE_CASE, ("case.wsa", source), ("short.c", "int x;\n")]);
    let warnings = contains("leaves out gone.c").and(contains("leaves out short.c"));
    folder.run(&["--lcov", "out.info"]).success().stderr(warnings);
    assert_eq!(traced_files(&folder), ["case.wsa"]);
}

#[test]
fn a_tracefile_has_the_library_only_in_a_checkout_and_is_never_empty() {
    let folder = Folder::with(&[ONE_CASE, ("case.ws", "\n\n\n")]);
    folder.run(&["--lcov", "out.info"]).code(1).stderr(contains("out.info is not written"));
    let library = ["--library-coverage", "--lcov", "out.info"];
    folder.run(&library).code(1).stderr(contains("only in a checkout"));
    assert!(!folder.0.path().join("out.info").exists());

    let (name, text) = vv_stdlib::FILES.iter().find(|it| it.0 == "math.pvvs").unwrap();
    folder.write(&format!("stdlib/{name}"), text);
    folder.run(&library).code(1);
    assert_eq!(traced_files(&folder), ["stdlib/math.pvvs"]);
}

#[test]
fn a_file_reached_by_two_paths_counts_once() {
    let folder = Folder::with(&[
        ("manifest.toml", "test = [{ name = 'a', stdout = '' }, { name = 'b', stdout = '' }]"),
        ("a.wsa", "#include \"parts/end.wsa\""),
        ("b.wsa", "#include \"parts/../parts/end.wsa\""),
        ("parts/end.wsa", "halt"),
    ]);
    let run = folder.run(&["--coverage", "--lcov", "out.info"]);
    run.success().stdout(contains("end.wsa").count(1).and(contains("2/2").not()));
    assert_eq!(traced_files(&folder), ["parts/end.wsa"]);
}

#[test]
fn a_name_of_any_length_has_its_row() {
    let name = "n".repeat(65_536);
    Folder::with(&[ONE_CASE, ("case.wsa", &format!("# 1 \"{name}\"\nhalt"))])
        .run(&["--coverage"])
        .success()
        .stdout(contains(format!("{name}           1/1")));
}
