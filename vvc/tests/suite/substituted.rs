//! Programs in three other symbols, and blanks that are no program at all.

use std::path::Path;

use rand::prelude::*;
use vvc::Options;
use vvc::internals::{Disk, Loaded, load};

use crate::support::*;

/// Prints `A`.
const A: &str = "SSSTSSSSSTNTNSSNNN";

/// The status, the output as letters, and the messages, which are the same however it is saved.
#[track_caller]
fn read(name: &str, text: &str, flags: &[&str]) -> (i32, String, String) {
    let [plain, others @ ..] = as_saved(text).map(|bytes| {
        let folder = Folder::with(&[]);
        folder.write(name, bytes);
        let output = folder.vvc("--emit text -o -").args(flags).arg(name).output().unwrap();
        let messages = String::from_utf8(output.stderr).unwrap();
        (output.status.code().unwrap(), spell(&output.stdout), messages)
    });
    others.iter().for_each(|other| assert_eq!(*other, plain, "{text:?}"));
    plain
}

#[track_caller]
fn is_refused(text: &str, flags: &[&str], expected: &[&str]) {
    let (status, letters, messages) = read("post.txt", text, flags);
    assert_eq!((status, &*letters), (1, ""), "{text:?}");
    assert_mentions(&messages, expected);
}

/// The values of `--symbols` that a message offers.
fn offered(messages: &str) -> Vec<&str> {
    let values = messages.split("`--symbols ").skip(1);
    values.map(|it| it.split('`').next().unwrap().trim_matches('\'')).collect()
}

#[test]
fn the_only_sound_order_is_used_and_named() {
    let cases = [
        ([".", ">", ";"], ""),
        (["0", "1", "2"], ""),
        (["2", "0", "1"], " "),
        (["1", "2", "0"], ",\n"),
        (["-", ",", "'"], ""),
        (["s", "t", "#"], ""),
        (["S", "T", "\n"], " "),
        (["·", "→", "¶\n"], ""),
        (["草", "泥", "马"], ""),
        (["❤\u{fe0f}", "🙂", "🌲"], ""),
        (["20", "09", "0a"], " "),
        (["ha", "haha", "ho"], " "),
        ([" ", "\u{2003}", "\n"], ""),
        (["\u{2002}", "\u{2003}", "\u{2009}"], ""),
        (["\u{200b}", "\u{200c}", "\u{200d}"], ""),
        (["\u{200d}", "\u{200b}", "\u{200c}"], "a cover, "),
    ];
    for (symbols, between) in cases {
        let text = written(A, symbols, between);
        let (status, letters, messages) = read("post.txt", &text, &["--from", "letters"]);
        assert_eq!((status, &*letters), (0, A), "{text:?}: {messages}");
        assert_mentions(&messages, &["warning", "the only order"]);
        let [flag] = offered(&messages)[..] else { panic!("{messages}") };
        assert_eq!(read("post.txt", &text, &["--symbols", flag]), (0, A.into(), String::new()));
    }
}

#[test]
fn the_flag_takes_any_order_and_passes_over_comments() {
    let read = |text: &str, symbols| read("post.ws", text, &["--symbols", symbols]);
    assert_eq!(read("push 0001 2\nno more", "012"), (0, "SSSTN".into(), String::new()));
    assert_eq!(read("00012", "210").1, "NNNTS");
    assert_eq!(read("cabd", "abcd").1, "NSTV");
    assert_eq!(read(",,a\u{200b}", "U+2C,a,u+200b").1, "SSTN");
}

#[test]
fn several_sound_orders_are_listed_and_no_other() {
    let (status, _, messages) =
        read("post.txt", "0010010012120000212100012", &["--from", "letters"]);
    assert_eq!((status, offered(&messages)), (1, vec!["012", "021"]));
}

#[test]
fn without_a_sound_order_all_six_are_listed() {
    let (status, _, messages) = read("post.txt", "00012\n", &["--from", "letters"]);
    assert_eq!((status, offered(&messages)), (1, vec!["012", "021", "102", "120", "201", "210"]));
}

#[test]
fn no_reading_is_silently_empty() {
    for text in ["", "\n", "; SSSTL", "[]...", "_remark"] {
        is_refused(text, &["--from", "letters"], &["post.txt"]);
    }
    is_refused("abc", &["--symbols", "012"], &["none of the symbols"]);
    for name in ["a.pvvs", "a.wsa", "a.ws", "a.txt"] {
        assert_mentions(&read(name, ";remark", &[]).2, &["holds no instructions"]);
    }
}

#[test]
fn bad_values_of_the_flag_are_named() {
    let folder = Folder::with(&[("a.txt", "00012")]);
    let cases =
        [("01", "give the"), ("010", "of its own"), ("a,,bc", "empty"), ("a,b,U+D800", "hexadec")];
    for (value, expected) in cases {
        let run = folder.vvc("a.txt --symbols").arg(value).assert();
        run.code(2).stderr(predicates::str::contains(expected));
    }
    folder.refuses("a.txt --symbols 012 --from wsa", "another form");
}

#[test]
fn a_symbol_is_never_dropped_as_a_byte_order_mark() {
    let text = written(A, ["\u{feff}", "\u{200c}", "\u{200d}"], "");
    let folder = Folder::with(&[("a.txt", &text), ("b.txt", &format!("x{text}"))]);
    let flag = "--symbols U+FEFF,U+200C,U+200D -o -";
    folder.refuses(&format!("a.txt {flag}"), "byte-order mark");
    assert_eq!(spell(folder.output(&format!("b.txt {flag}")).as_bytes()), A);
}

#[test]
fn under_another_name_the_flag_is_offered_and_no_editor_blamed() {
    for symbols in [["0", "1", "2"], ["\u{2002}", "\u{2003}", "\u{2009}"], [" ", "\u{2003}", "\n"]]
    {
        let text = written(A, symbols, "");
        is_refused(&text, &[], &["`--from letters`"]);
        let messages = read("post.ws", &text, &[]).2;
        assert!(
            messages.contains("`--from letters`") && !messages.contains("editor"),
            "{messages}"
        );
    }
}

#[test]
fn two_kinds_of_blank_are_bits_and_not_whitespace() {
    let cases = [
        (" ", "\u{2003}", "", "U+2003 (em space) as 1"),
        ("\u{2003}", " ", "\n", "U+0020 (space) as 1"),
        ("\u{200b}", "\u{200c}", "word", "U+200C (zero-width non-joiner) as 1"),
        (" ", "\t", "", "U+0009 (tab) as 1"),
        (" ", "\t", "\n", "U+0009 (tab) as 1"),
    ];
    for (zero, one, between, expected) in cases {
        let byte = |it| format!("{it:08b}").replace('0', zero).replace('1', one);
        let text = "key{42}".bytes().map(byte).collect::<Vec<_>>().join(between) + "\n";
        let messages = read("puzzle.ws", &text, &[]).2;
        assert_mentions(&messages, &["not Whitespace", expected, "\"key{42}\""]);
        assert!(!messages.contains("editor"), "{messages}");
        is_refused(&text, &["--from", "letters"], &["not Whitespace", expected]);
    }
    let no_text = "\u{2003}\u{2003}\u{2003} ".repeat(9);
    let expected = ["not Whitespace", "U+2003 (em space) and U+0020 (space)"];
    assert_mentions(&read("puzzle.ws", &no_text, &[]).2, &expected);
}

#[test]
fn a_faulty_program_is_not_taken_for_bits_or_symbols() {
    let mut rng = StdRng::seed_from_u64(1);
    for _ in 0..5000 {
        let mut letters = String::new();
        for _ in 0..rng.random_range(2..6) {
            let digits = format!("{:b}", rng.random_range(0..128));
            letters += &format!("SSS{}N", digits.replace('0', "S").replace('1', "T"));
            letters += ["", "TSSS", "TTS", "SNS"].choose(&mut rng).unwrap();
        }
        let loaded = load(Path::new("a.ws"), text(&letters), None, &Options::default(), &Disk);
        let Ok(Loaded::Text { doubt, .. }) = loaded else { panic!("{letters} does not load") };
        let doubt = doubt.unwrap_or_default();
        assert!(!doubt.contains("bits") && !doubt.contains("--from"), "{letters}: {doubt}");
    }
}
