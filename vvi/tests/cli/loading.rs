//! Flags, kinds of file, dialects and damaged files.

use predicates::prelude::*;
use predicates::str::contains;

use crate::Sample;

fn vvi(arguments: &[&str]) -> assert_cmd::assert::Assert {
    assert_cmd::Command::new(env!("CARGO_BIN_EXE_vvi")).args(arguments).assert()
}

#[test]
fn the_original_command_line_works() {
    Sample::text("a.vvs", "SSSTSSSSSTN TNSS NNN")
        .run_everywhere(&["-i"], "")
        .success()
        .stdout("A")
        .stderr("");
}

#[test]
fn bad_usage_is_status_2() {
    for arguments in [
        &[][..],
        &["a", "b"],
        &["-i", "a", "b"],
        &["--engine", "x", "a"],
        &["--max-memory", "1X", "a"],
    ] {
        vvi(arguments).code(2).stdout("");
    }
}

#[test]
fn it_describes_itself() {
    vvi(&["-h"]).success().stdout(contains("--max-steps"));
    vvi(&["--version"]).success().stdout(contains(env!("CARGO_PKG_VERSION")));
    vvi(&["--completions", "bash"]).success().stdout(contains("--negative-heap"));
    vvi(&["--man"]).success().stdout(contains(".TH vvi"));
}

#[test]
fn a_missing_file_or_a_folder_is_named() {
    vvi(&["no such.vvs"]).code(1).stderr(contains("no such.vvs"));
    vvi(&["src"]).code(1).stderr(contains("src").and(contains("folder")));
}

#[test]
fn source_runs_directly_with_includes_and_defines() {
    let sample = Sample::new("é x.VVA", "#include <part.vva>\npush LETTER putc halt\n");
    std::fs::create_dir(sample.folder.path().join("lib")).unwrap();
    sample.add("lib/part.vva", "putc '>'\n");
    sample.run_everywhere(&["-Ilib", "-D", "LETTER=66"], "").success().stdout(">B");
    sample.run(&[], "").code(1).stdout("").stderr(contains("é x.VVA:1"));
}

#[test]
fn the_extension_then_the_text_decides_the_dialect() {
    let (twelve, with_copy) = ("SSSTTSSN TNST NNN", "SSSTTSSN STSSN TNST NNN");
    Sample::text("a.WS", twelve).run_everywhere(&[], "").stdout("12");
    Sample::text("a.vvs", twelve).run_everywhere(&[], "").stdout("<");
    Sample::text("a.txt", twelve).run_everywhere(&[], "").stdout("<");
    Sample::text("a.txt", with_copy).run_everywhere(&[], "").stdout("12");
    Sample::text("a.vvs", twelve).run_everywhere(&["--dialect", "ws"], "").stdout("12");
    Sample::text("a.vvs", with_copy)
        .run_everywhere(&[], "")
        .code(1)
        .stderr(contains("--dialect ws"));
}

#[test]
fn line_ends_and_encodings_change_nothing() {
    let text = "\u{feff}one   \t\r\n\t\r\n \t\r\n\r\n\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        Sample::new("a.ws", bytes).run_everywhere(&[], "").success().stdout("1").stderr("");
    }
}

#[test]
fn damage_is_named() {
    Sample::new("a.ws", "\n\n\n\n\n")
        .run_everywhere(&[], "")
        .success()
        .stdout("")
        .stderr(contains("trailing blanks"));
    Sample::new("a.ws", "   \t\n\t\n \t\n\n\n".replace(' ', "\u{a0}"))
        .run_everywhere(&[], "")
        .stderr(contains("U+00A0"));
    Sample::new("a.ws", "   \t\n\t\n \t\n\n\n".replace('\t', "    "))
        .run_everywhere(&[], "")
        .stderr(contains("no tabs"));
    Sample::new("a.ws", "").run_everywhere(&[], "").code(1).stderr(contains("file is empty"));
    for cut in ["SSSTN TNST NN", "SSSTN TNST N"] {
        let run = Sample::text("a.ws", cut).run_everywhere(&[], "");
        run.code(1).stdout("1").stderr(contains("trimmed its last line feeds"));
    }
    let spare_feed = Sample::text("a.ws", "SSSTN TSSS NNN N").run_everywhere(&[], "");
    spare_feed.stderr(contains("stack underflow").and(contains("trimmed").not()));
}

#[test]
fn a_missing_halt_faults_and_an_extra_line_feed_does_not() {
    Sample::text("a.ws", "SSSTN TNST")
        .run_everywhere(&[], "")
        .code(1)
        .stdout("1")
        .stderr(contains("end of the program"));
    Sample::text("a.ws", "SSSTN TNST NNN N")
        .run_everywhere(&[], "")
        .success()
        .stdout("1")
        .stderr("");
}

#[test]
fn debug_data_gives_source_lines_until_it_is_damaged() {
    let compiled =
        vvc::compile("lost.vva".as_ref(), b"putc 'x'\nstart: add halt\n", &vvc::Options::default())
            .unwrap();
    let text = String::from_utf8(compiled.text_with_debug_data()).unwrap();
    Sample::new("a.vvs", &text)
        .run_everywhere(&[], "")
        .stdout("x")
        .stderr(contains("lost.vva:2:8").and(contains("start: add")));
    for damaged in [text.replace("vvdebug:1", "vvdebug:9"), text.replace("eyJ", "eyK")] {
        let ignored = contains("debug data is ignored").and(contains("a.vvs:"));
        Sample::new("a.vvs", damaged).run_everywhere(&[], "").stdout("x").stderr(ignored);
    }
}

#[test]
fn the_seed_is_heap_word_0() {
    let sample = Sample::new("a.wsa", "load 0 putn halt");
    sample.run_everywhere(&["--seed", "-5"], "").stdout("-5");
    sample.run_everywhere(&["--seed", "9223372036854775807"], "").stdout("9223372036854775807");
    let random = || sample.run(&["--seed", "random"], "").success().get_output().stdout.clone();
    assert_ne!(random(), random());
}

#[test]
fn input_can_come_from_a_file() {
    let sample = Sample::new("a.wsa", "getn 0 load 0 putn halt");
    sample.add("in.txt", "42\r\n");
    sample.run_everywhere(&["--input", "in.txt"], "7\n").success().stdout("42");
    sample.run(&["--input", "none.txt"], "").code(1).stderr(contains("none.txt"));
}
