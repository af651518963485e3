use crate::support::*;

#[test]
fn letters_are_translated_until_any_other_character() {
    compiles_to(
        "a.pvvs",
        "sssTn | push\nTTS STORE\n SNS indented\n@ NNN\nTN\nST;x\nNNN",
        "SSSTN TTS TNST NNN",
    );
}

#[test]
fn a_string_pushes_a_zero_and_its_bytes_backwards() {
    compiles_to("a.pvvs", "a\"\\n\"NNN", "SSS SSSSSSS N  SSS TTSTTTS N  SSS TSTTTSS N  NNN");
    assert_eq!(
        listing(compile("a.pvvs", "A\"é\n/*\"NNN")),
        "push 0; push 42; push 47; push 10; push 169; push 195; halt"
    );
    fails("a.pvvs", "NNN\nSNSA\"open", &["a.pvvs:2:4", "no closing"]);
}

#[test]
fn files_come_as_people_save_them() {
    let source = "A\"é\nx\" | note\nSNN\nNNN\n";
    let clean = spell(&compile("a.pvvs", source).unwrap().text());
    let marked = format!("\u{feff}{source}");
    for variant in [
        source.replace('\n', "\r\n").into_bytes(),
        source.replace('\n', "\r").into_bytes(),
        source.trim_end().into(),
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(source, u16::to_le_bytes),
        [b"@ gr\xf6\xdfe\n", source.as_bytes()].concat(),
    ] {
        compiles_to("A.PVVS", variant, &clean);
    }
}

#[test]
fn a_legacy_byte_in_a_string_is_kept_with_a_warning() {
    assert_eq!(listing(compile("a.pvvs", b"A\"\xe9\"NNN")), "push 0; push 233; halt");
    warns("a.pvvs", b"A\"\xe9\"NNN", &["not UTF-8", "A\"é\""]);
    fails("a.pvvs", b"\x7fELF\0\0\0", &["not a text file"]);
}

#[test]
fn a_fault_is_an_error_only_where_control_reaches_it() {
    fails("a.pvvs", "SSSTN\nTSN\nNNN", &["error: malformed", "`TSN`", "a.pvvs:2:1"]);
    warns("a.pvvs", "NNN\nTSN", &["warning: malformed"]);
    fails("a.pvvs", "NSTTSSSN\nNNN", &["undefined label", "#include <stdio.pvvs>"]);
    warns("a.pvvs", "NNN\nNSTTSSSN", &["warning: undefined label"]);
    warns("a.vva", "call quit raw \"TSN\" quit: halt", &["warning: malformed"]);
}

#[test]
fn a_malformed_instruction_says_what_is_wrong() {
    fails("a.pvvs", "SSN\nNNN", &["no sign"]);
    fails("a.pvvs", "SSSTT", &["does not end with N"]);
    fails("a.pvvs", "SSSTN\nTS", &["ends after `TS`"]);
    fails("a.pvvs", "NSSTN\nNNN", &["`NSSV`", "#pragma dialect ws"]);
    fails("a.pvvs", "SSSTN\nSTSSN\nNNN", &["Whitespace's `copy`"]);
    fails("a.pvvs", "Start here\nNNN", &["if this is a comment"]);
}

#[test]
fn slips_are_warnings() {
    warns(
        "a.pvvs",
        "NSSVTN\nNSSVSTN\nNNN",
        &["marked twice", "last mark wins", "a.pvvs:2:1", "a.pvvs:1:1"],
    );
    warns("a.pvvs", format!("NSSVT{}N\nNNN", "S".repeat(16)), &["longer than 16 bits"]);
    warns("a.pvvs", format!("SSST{}N\nNNN", "S".repeat(63)), &["does not fit"]);
    is_clean("a.pvvs", &format!("SSTT{}N\nNSSV{}TN\nNSNTN", "S".repeat(63), "S".repeat(20)));
    warns("a.pvvs", "SSSTN", &["past the end"]);
    warns("a.pvvs", "", &["no instructions"]);
    warns("a.pvvs", "  SSSTN | PUSH 1\nNNN", &["indented", "a.pvvs:1:3"]);
    warns("a.pvvs", "SSSTN TNST\nNNN", &["a blank comes before it"]);
    warns("a.pvvs", "SSSTN\n\u{feff}TNST\nNNN", &["reads as code"]);
    is_clean("a.pvvs", "  Tests start soon\nNNN STOP");
}

#[test]
fn a_pragma_makes_it_whitespace() {
    assert_eq!(
        listing(compile("a.pvvs", "#pragma dialect ws\nA\"é\"STSSTN\nNNN")),
        "push 0; push 233; copy 1; halt"
    );
    fails("a.pvvs", "#pragma dialect ws\nNSSVN", &["no letter V", "a.pvvs:2:4"]);
}

#[test]
fn a_note_names_its_mark() {
    let program =
        compile("a.pvvs", "NSNTN\nNSSVTN | MARK 1 (the end) (really)\nNNN").unwrap().into_program();
    assert_eq!(program.describe(0), "jmp the end");
    assert_eq!(program.locate(1).unwrap(), "a.pvvs:3:1");
}

#[test]
fn the_cause_of_garbled_letters_is_looked_for_above_them() {
    fails("a.pvvs", "This prints\nSSSTN\nTNST\nNNN", &["the cause may be here", "1 | This"]);
    let unclosed = "A\"one\nSSSSN\nNSTTSSSN\nA\"two\"\nSSSSN\nNSTTSSSN\nNNN";
    fails("a.pvvs", unclosed, &["is its own missing?", "1 | A\"one"]);
}

/// The messages about `source`, which must be one for each of `lines` and no others.
#[track_caller]
fn blames(source: &str, lines: &[usize]) -> String {
    let report =
        compile("a.pvvs", source).map_or_else(|it| it.to_string(), |it| it.warnings().to_string());
    let places = report.split("--> a.pvvs:").skip(1);
    let blamed: Vec<usize> =
        places.map(|it| it.split(':').next().unwrap().parse().unwrap()).collect();
    assert_eq!(blamed, lines, "{source}\n{report}");
    report
}

#[test]
fn a_blank_inside_an_instruction_is_named() {
    for dialect in ["vv", "ws"] {
        for code in ["SSSTN", "TNST", "sssTn", "NSTTSN", "NNN", "SNS"] {
            for at in 1..code.len() {
                for blank in [" ", "\t", "\u{a0}", "  "] {
                    let line = format!("{}{blank}{}", &code[..at], &code[at..]);
                    for rest in ["", " | note\nTNST\nNNN"] {
                        let source = format!("#pragma dialect {dialect}\nSSSTN\n{line}{rest}");
                        let place = format!("a.pvvs:3:{}", at + 1);
                        assert_mentions(&blames(&source, &[3]), &["this blank", &place]);
                    }
                }
            }
        }
    }
    blames("S S S T N\nT N S T\nN N N", &[1, 2, 3]);
    blames("SS\nS TN\nTNST\nNNN", &[2]);
    warns("a.pvvs", "SSSTN TN ST\nNNN", &["a blank comes before it"]);
    warns("a.pvvs", "  SS S TN\nNNN", &["indented"]);
    is_clean("a.pvvs", "SSSTN n\nSNS n n n\nSNT SWAP\nTTS STORE\nSS start\nSTN\nNNN then stop");
}

#[test]
fn a_forgotten_n_is_blamed_on_its_own_line() {
    for dialect in ["vv", "ws"] {
        let mark = if dialect == "vv" { "NSSV" } else { "NSS" };
        let (one, two) = (format!("{mark}TN | MARK: 1"), format!("{mark}TSN | MARK: 10"));
        let lines = [
            "SSSTN | PUSH 1",
            "SSSTN | PUSH 1",
            "SSSSN | PUSH 0",
            "NTSTN | BRZ > 1",
            "SSSTN | PUSH 1",
            "NSTTSN | JSR > 10",
            &one,
            "SNN | DROP",
            "TNST | PUTDIGIT",
            "NNN | DIE",
            &two,
            "NTN | RTS",
            "NNN",
        ];
        for (index, line) in lines.iter().enumerate().filter(|it| it.1.contains("N |")) {
            let (mut lines, cut) = (lines, line.replace("N |", " |"));
            lines[index] = &cut;
            let source = format!("#pragma dialect {dialect}\n{}", lines.join("\n"));
            assert_mentions(&blames(&source, &[index + 2]), &["contradicts", "last N"]);
        }
    }
    warns("a.pvvs", "SSST | PUSH 1\nSSSTN | PUSH 1\nTNST\nNNN", &["contradicts", "`SSSTN`"]);
    fails("a.pvvs", "SSST | PUSH 1\nNSTTN\nNNN", &["error: this note contradicts"]);
    blames("NSSVT | MARK: f\nSSSTN\nNSNTN | JMP > f", &[1]);
    blames("SSSTSSSSST | PUSH A\nTNSS\nNNN", &[1]);
    fails("a.pvvs", "SSST\nTNSS\nNNN", &["is its own N missing?", "1 | SSST"]);
    blames("SSST\nSSSTN | PUSH 1\nTNST\nNNN", &[1]);
    blames("NSNTTN\nSSST | PUSH 1\nSSSTN\nNNN", &[1, 2]);
    for spread in [
        "SSS | PUSH 4\nTSSN",
        "SSS | PUSH big\nTSSSTSSS\nTSSSTSSSN",
        "SSST | PUSH 1\nN",
        "SS\nSSSTN | PUSH 1",
        "SSS | push\nTSSN | 4",
    ] {
        is_clean("a.pvvs", &format!("{spread}\nTN | PUTC\nSS\nNNN"));
    }
}

#[test]
fn a_malformed_instruction_is_blamed_for_the_marks_that_it_hides() {
    let hidden = "#pragma dialect ws\nNSNTN\nTTN\nNSSTN\nNNN";
    assert_mentions(&blames(hidden, &[3]), &["error: malformed"]);
    assert_mentions(&blames("NSNTN\nNSSTN\nNNN", &[2]), &["error: malformed", "`NSSV`"]);
    blames(&hidden.replace("NSSTN", "NSSTTN"), &[2, 3]);
    fails("a.wsa", "jmp on raw \"TTN\" on: halt", &["error: malformed"]);
}
