//! Flags, kinds of file, dialects and damaged files.

use predicates::prelude::*;
use predicates::str::contains;

use crate::{Sample, stderr};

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

/// The program text of Whitespace assembly, with its letters hidden between words.
fn hidden(source: &str) -> Vec<u8> {
    let text = vvc::compile("a.wsa".as_ref(), source.as_bytes(), &vvc::Options::default());
    let words = ["int", "main(){", "return", "0;", "}"].into_iter().cycle();
    let pieces = words.zip(text.unwrap().text());
    pieces.flat_map(|(word, letter)| word.bytes().chain([letter])).collect()
}

#[test]
fn whitespace_under_another_name_is_pointed_out() {
    for source in [
        "putn 42 halt",
        "putn -3 halt",
        "putc 'é' halt",
        "putc 'λ' halt",
        "push 1 << 70 div 1 << 68 putn halt",
        "push -7 div 2 add 70 putc halt",
        "push -7 mod 3 putn halt",
        "getn 0 load 0 putn halt",
        "raw \"SSN\" putn halt",
        "push 1 << 40 push 7 store load 1 << 40 putn halt",
        "putn 42",
    ] {
        for name in ["a.c", "a.txt", "a"] {
            let sample = Sample::new(name, hidden(source));
            let told = stderr(&sample.run_everywhere(&[], "12\n"));
            assert_eq!(told.matches("--dialect ws").count(), 1, "{source}: {told}");
            assert!(!stderr(&sample.run(&["--dialect", "ws"], "12\n")).contains("--dialect"));
        }
    }
    Sample::new("a", hidden("putn 42 halt")).run(&["--dialect", "vv"], "").stdout("Z").stderr("");
}

#[test]
fn vvhitespace_under_another_name_is_left_in_peace() {
    for (source, output) in [
        ("putc 'H' putc 'i' putn 7 halt", "Hi7"),
        ("push 17 mod 5 putn push 9 div 2 putn halt", "24"),
        ("putc 0xc3 putc 0xa9 halt", "é"),
        ("getc 0 load 0 putc getc 0 load 0 sub 48 putn halt", "12"),
    ] {
        let sample = Sample::new("a.txt", hidden(source));
        sample.run_everywhere(&[], "12").success().stdout(output).stderr("");
    }
    Sample::text("a", "SSSTTTN TNST NN").run_everywhere(&[], "").success().stdout("7").stderr("");
}

#[test]
fn the_dialects_are_compared_on_the_input_that_was_read() {
    let echo = "getn 0 load 0 putn halt";
    let sum = "getn 0 getn 1 load 0 load 1 add putn halt";
    for (source, input, output) in [
        (echo, "7", "7"),
        (echo, "7\r\n", "7"),
        (echo, "7 and more", "7"),
        (sum, "34", "7"),
        (sum, "34\n", "7"),
        // Whitespace prints otherwise, but then finds no second line.
        ("getn 0 load 0 putn getn 0 load 0 putn halt", "34\n", "34"),
        ("getn 0 load 0 putn getc 0 load 0 putc halt", "12\n", "12"),
    ] {
        let sample = Sample::new("a.txt", hidden(source));
        sample.run_everywhere(&[], input).success().stdout(output).stderr("");
    }
    for source in [echo, "getn 0 load 0 putn"] {
        let sample = Sample::new("a.txt", hidden(source));
        sample.add("input", "75\n");
        sample.run_everywhere(&[], "75\n").stderr(contains("--dialect ws"));
        sample.run(&["--input", "input"], "").stderr(contains("--dialect ws"));
    }
}

#[test]
fn debug_data_tells_the_dialect() {
    for (source, output) in [("a.wsa", "12"), ("a.vva", "<")] {
        let compiled = vvc::compile(source.as_ref(), b"putn 12 halt", &vvc::Options::default());
        let sample = Sample::new("a.txt", compiled.unwrap().text_with_debug_data());
        sample.run_everywhere(&[], "").success().stdout(output).stderr("");
    }
}

#[test]
fn source_under_another_name_needs_from() {
    let piped = |flags: &[&str], source: &str| {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_vvi"));
        command.args(flags).args(["--max-steps", "1000", "-"]).write_stdin(source).assert()
    };
    for (form, source) in [
        ("vva", "; Prints a digit.\n\nstart:\n    push 7\n    putn\n    halt\n"),
        ("vva", "start:\r\n\tPUSH 7\r\n\tputn\t; shows it\r\n\thalt\r\n"),
        ("wsa", "putn 7 halt"),
        ("pvvs", "@ Prints a digit.\nSSSTTTN | PUSH 7\nTNST | PUTN\nNNN | HALT\n"),
        ("pvvs", "SSSTTTN\n\nTNST\n\n\nNNN\n"),
        ("md", "# Seven\n\nIt prints a digit.\n\n```vva\nputn 7 halt\n```\n"),
    ] {
        piped(&["--from", form], source).success().stdout("7").stderr("");
        let told = stderr(&piped(&[], source));
        assert!(told.contains(&format!("--from {form}")), "{source}: {told}");
        assert!(!told.contains("probably") && !told.contains("--dialect"), "{source}: {told}");
    }
    piped(&["--from", "vva"], "frobnicate").code(1).stderr(contains("<stdin>:1"));
    piped(&["--from", "ws"], "   \t\t  \n\t\n \t\n\n\n").success().stdout("12").stderr("");
    piped(&["--from", "c"], "").code(2);
}

#[test]
fn damage_is_named_before_a_run_that_does_not_end() {
    let expanded = Sample::text("a.ws", "NSSSSSSN SSSSSSSN SSSSSSSN NSNSSSSN");
    let told = stderr(&expanded.run_everywhere(&["--max-steps", "9"], ""));
    assert!(told.starts_with("warning: a.ws: the file has no tabs"), "{told}");
}

#[test]
fn a_sound_program_is_not_called_damaged() {
    for letters in ["NNN", "NNN N", "NSNSN NSSSSN NNN", "SSSTN SSSN TSTS NNN N", "NTN", "SSSSN NNN"]
    {
        for comment in [&b""[..], b"\x82\xa0\x82\xa0\x82\xa0", "a\u{a0}b".as_bytes()] {
            let sample = Sample::text("a.ws", letters);
            let text = std::fs::read(sample.folder.path().join("a.ws")).unwrap();
            sample.add("a.ws", [comment, &text].concat());
            sample.run_everywhere(&[], "").stderr(contains("probably").not());
        }
    }
}

#[test]
fn mnemonics_in_comments_do_not_make_damaged_text_source() {
    let text = "PUSH_1   \t\nDUP \n ADD\t   PUTN\t\n \tPUSH_1   \t\nPUTN\t\n \tHALT\n\n\n";
    Sample::new("a.ws", text).run_everywhere(&[], "").success().stdout("21").stderr("");
    let stripped: String = text.lines().map(|it| format!("{}\n", it.trim_end())).collect();
    for (damaged, cause) in [
        (stripped, "stripped"),
        (text.replace('\n', " \n"), "added trailing"),
        (text.replace("HALT", "HALT now"), "real space"),
    ] {
        let run = Sample::new("a.ws", damaged).run_everywhere(&[], "");
        run.stderr(contains(cause).and(contains("--from").not()));
    }
}
