//! What `vvc --target` changes, warns of and refuses.

use vv_isa::Target;
use vvi::Options;

use crate::support::{build, build_file, load, run_here, run_on_wsc, try_on};

const IO: &str = "#include <ws/io.wsa>\n";
/// The first and last character of each length, and those around the surrogates.
const EDGES: &str =
    "\u{1}\u{7f}\u{80}é\u{7ff}\u{800}は\u{d7ff}\u{e000}\u{ffff}\u{10000}😀\u{10ffff}\n";

fn programs_with_characters() -> Vec<String> {
    let own_loop = "next: dup jz end putc jmp next\nend: halt";
    vec![
        "putc \"héllo, はい😀\" putc 'é' push '\\xe9' putc halt".into(),
        format!("push \"héllo, はい\"\n{own_loop}"),
        "getc 0 next: getc 0 load 0 push 'は' jne next  load 0 putn halt".into(),
        format!("{IO}push \"はい\" call print_text halt"),
        format!("{IO}push 20 call read_line putn push 20 call print_string halt"),
        format!("{IO}next: call read_char dup dup putn putc push 10 jne next halt"),
        format!("{IO}push 7 push 3 push '·' call print_padded halt"),
    ]
}

#[test]
fn characters_are_the_same_on_every_target() {
    for source in programs_with_characters() {
        let here =
            run_here(&build(&source, None).into_program(), EDGES.as_bytes(), &Options::default());
        for name in Target::ALL.map(Target::name) {
            let compiled = build(&source, Some(name));
            assert!(compiled.warnings().is_empty(), "{}", compiled.warnings());
            let there = try_on(name, &compiled.into_program(), EDGES.as_bytes());
            assert_eq!(there.printed(), here.printed(), "{name}: {source}");
        }
    }
}

#[test]
#[ignore = "needs wsc"]
fn characters_are_the_same_on_the_real_wsc() {
    for source in programs_with_characters() {
        let here =
            run_here(&build(&source, None).into_program(), EDGES.as_bytes(), &Options::default());
        let there = run_on_wsc(&build(&source, Some("wsc")).text(), EDGES.as_bytes());
        assert_eq!(there.printed(), here.printed(), "{source}");
    }
}

#[test]
fn what_is_no_character_stays_a_fault() {
    let reader = build(&format!("{IO}call read_char halt"), Some("wsc")).into_program();
    let inputs: [&[u8]; 8] = [
        b"\x80...",
        b"\xc1\xbf..",
        b"\xc3(..",
        b"\xe0\x9f\xbf.",
        b"\xed\xa0\x80.",
        b"\xf0\x8f\xbf\xbf",
        b"\xf4\x90\x80\x80",
        b"\xff\x80\x80\x80",
    ];
    for input in inputs {
        assert!(try_on("wsc", &reader, input).error.unwrap().contains("not UTF-8"), "{input:?}");
    }
    for number in [-1, 0xd800, 0xdfff, 0x11_0000] {
        let source = format!("{IO}push 0 push {number} call print_text halt");
        let run = try_on("wsc", &build(&source, Some("wsc")).into_program(), b"");
        assert!(run.error.is_some() && run.output.is_empty(), "{number}");
    }
}

#[test]
fn hand_written_instructions_are_left_alone() {
    let source = "getc 0 load 0 dup putc push -7 swap div putn push 5@9 putc 233 halt";
    assert_eq!(build(source, Some("wsc")).text(), build(source, None).text());
}

#[test]
fn what_can_be_seen_to_differ_is_warned_of() {
    for (name, source, phrase) in [
        ("wsc", "push -7 div 2", Some("rounds towards zero")),
        ("wsc", "getn 0 load 0 mod -2", Some("`floor_mod`")),
        ("wsc", "push -8 div 2", None),
        ("wspace", "push -7 div 2", None),
        ("wsc", "putc 233", Some("writes one byte")),
        ("wsc", "putc 12399", Some("fails on wsc")),
        ("wsc", "push 1 << 63", Some("7 times slower")),
        ("wsc", "push (1 << 63) - 1", None),
        ("wsc", "push 1 slide -1", Some("count below 1")),
        ("wsc", "raw \"NSSTN NSSTN\"", Some("refuses to load")),
        ("wspace", "raw \"SSN\" putn", Some("no sign")),
        ("wspace", "push 1 store -1", Some("no negative addresses")),
        ("wsc", "var n\nagain: load n add 1 store n jmp again", Some("not written yet")),
        ("wsc", "var n, m\ngetn m load m push 1 store load n", Some("not written yet")),
        ("wsc", "var n\npush n call set load n halt\nset: push 1 store ret", None),
        ("wsc", "getn 6 load 5", Some("not written yet")),
        ("wspace", "getn 6 load 5", None),
    ] {
        let warnings = build(&format!("{source}\nhalt"), Some(name)).warnings().to_string();
        assert!(
            phrase.map_or(warnings.is_empty(), |it| warnings.contains(it)),
            "{source}: {warnings}"
        );
    }
}

#[test]
fn what_cannot_work_is_refused() {
    let refusal = |source: &str, name| build_file("case.wsa", source, Some(name)).unwrap_err();
    let report = refusal(&format!("{IO}call try_read_int halt"), "wspace");
    assert!(report.contains("case.wsa:2:1") && report.contains("read a count"), "{report}");
    assert!(refusal("push 1 copy 0 halt", "wspace-0.2").contains("has no `copy`"));
}

#[test]
fn a_fault_in_the_library_is_not_lost_to_laziness() {
    let compiled = build("#include <ws/math.wsa>\npush -1 call isqrt drop halt", Some("wspace"));
    let program = load(&compiled.text());
    let code: Vec<String> = (0..program.code().len()).map(|pc| program.describe(pc)).collect();
    assert!(code.join(", ").contains("push 0, div, putn"));
}

#[test]
fn a_hot_loop_goes_before_cold_code() {
    let cold = "push 1 drop\n".repeat(200);
    for ending in ["halt", ""] {
        let source = format!(
            "{cold}push 999\nagain: sub 1 dup jz done jmp again\ndone: putn {cold}{ending}"
        );
        let program = build(&source, Some("wspace")).into_program();
        assert_eq!(program.describe(2), "sub");
        let run = run_here(&program, b"", &Options::default());
        assert_eq!((&*run.output, run.error.is_some()), (&b"0"[..], ending.is_empty()));
    }
}

#[cfg(feature = "python")]
#[test]
fn python_gives_the_same_on_every_target() {
    let source = "\
def pick(depth, a, b, c, d, e, f):
    return [a, f] if depth == 0 else pick(depth - 1, b, c, d, e, f, a) + [a, b, c, d, e, f]
words = input().split()
for round in range(200):
    words = [word[::-1] + '' for word in words]
print('はい', words, len(words[0]), -7 // len(words), sum(pick(9, 0, 1, 2, 3, 4, 5)))
";
    for name in Target::ALL.map(Target::name) {
        let program = build_file("case.py", source, Some(name)).unwrap().into_program();
        let run = try_on(name, &program, "héllo 😀\n".as_bytes());
        assert_eq!(run.printed(), "はい ['héllo', '😀'] 5 -4 140\n", "{name}");
        let refusal = build_file("case.py", "print(open(0).read())", Some(name)).unwrap_err();
        assert!(refusal.contains("case.py:1:7") && refusal.contains("read a count"), "{refusal}");
    }
}
