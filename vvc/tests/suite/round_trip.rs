//! Seeded property tests: printing and then compiling gives back exactly the same letters.

use rand::prelude::*;
use vv_isa::{Dialect, Opcode, OperandKind};
use vvc::Options;
use vvc::internals::{disassemble, format};

use crate::support::*;

#[track_caller]
fn survives(names: &str, dialect: Dialect) {
    for (path, source) in disassemble(&text(names), dialect) {
        let formatted = format(path, source.as_bytes()).unwrap_or_else(|errors| panic!("{errors}"));
        for source in [source.as_bytes(), &formatted] {
            let compiled = vvc::compile(path, source, &Options::default())
                .unwrap_or_else(|errors| panic!("{names}\n{errors}"));
            assert_eq!((compiled.dialect(), spell(&compiled.text()).as_str()), (dialect, names));
        }
    }
}

fn random_letters(rng: &mut StdRng, alphabet: &str, longest: usize) -> String {
    (0..rng.random_range(0..=longest)).map(|_| alphabet.chars().choose(rng).unwrap()).collect()
}

fn binary(value: u32, width: usize) -> String {
    format!("{value:0width$b}").replace('0', "S").replace('1', "T")
}

/// One instruction, spelled any legal way, or a run that the printers may take for text.
fn random_piece(rng: &mut StdRng, dialect: Dialect) -> String {
    let opcode = Opcode::all(dialect).choose(rng).unwrap();
    let code = opcode.letters(dialect).unwrap();
    let width = *[1, 7, 8].choose(rng).unwrap();
    let characters: Vec<u32> =
        (0..rng.random_range(1..6)).map(|_| rng.random_range(0..256)).collect();
    let each = |before: &str, width, after: &str| -> String {
        characters.iter().map(|&it| format!("{before}{}{after}", binary(it, width))).collect()
    };
    match (rng.random_range(0..8), opcode.operand()) {
        (0, _) => format!("SSS{}N{}", binary(0, width), each("SSS", width, "N")),
        (1, _) => each("SSS", width, "NTNSS"),
        (_, OperandKind::None) => code.into(),
        (2, OperandKind::Label) => format!("{code}{}N", each("", 8, "")),
        (3, _) => format!("{code}S{}N", random_letters(rng, "ST", 150)),
        _ => format!("{code}{}N", random_letters(rng, "ST", 6)),
    }
}

#[test]
fn any_letters_survive() {
    let mut rng = StdRng::seed_from_u64(1);
    for _ in 0..1500 {
        survives(&random_letters(&mut rng, "SSSTTNNNV", 60), Dialect::Vv);
        survives(&random_letters(&mut rng, "STN", 60), Dialect::Ws);
    }
}

#[test]
fn any_program_survives_with_junk_after_it() {
    let mut rng = StdRng::seed_from_u64(2);
    for dialect in [Dialect::Vv, Dialect::Ws].repeat(500) {
        let program: String = (0..30).map(|_| random_piece(&mut rng, dialect)).collect();
        survives(&(program + &random_letters(&mut rng, "STN", 4)), dialect);
    }
}

#[test]
fn operands_too_long_for_a_literal_survive() {
    for digits in [3 << 16, 1 << 19] {
        let operand = "T".repeat(digits);
        survives(&format!("SSS{operand}NNSS{operand}N"), Dialect::Ws);
    }
}

#[test]
fn disassembly_shows_names_and_text() {
    let printed = |name, source: &str, dialect| {
        disassemble(&compile(name, source).unwrap().text(), dialect).map(|it| it.1)
    };
    let [notation, assembly] = printed(
        "a.vva",
        "push \"Hi\" call printstackstring halt\n#include <stdio.pvvs>",
        Dialect::Vv,
    );
    assert_mentions(&notation, &["A\"Hi\"\n", "| JSR > 1000100 (printstackstring)"]);
    assert_mentions(&assembly, &["push \"Hi\"\n", "call printstackstring\n", "\nprintf:\n"]);

    let [notation, assembly] = printed(
        "a.wsa",
        "\"main\": putc \"ok\" push 'c' push 'b' push 'a' jmp \"main\"",
        Dialect::Ws,
    );
    assert_mentions(&notation, &["#pragma dialect ws", "(main)", "| PUSH 111 -- 'o'"]);
    assert_mentions(&assembly, &["\"main\":\n", "putc \"ok\"\n", "push 'c'", "; \"abc\"\n"]);
}

#[test]
fn runs_of_text_part_where_their_uses_do() {
    let cases = [
        ("push \"key\"  putc \"no\"", "push \"key\"\n    putc \"no\"\n"),
        ("push \"key\"  putc 'n'", "push \"key\"\n    push 'n'\n    putc\n"),
        ("push \"key\"  push 'o'  push 'n'  putc  putc", "push \"key\"\n    push 'o'"),
        ("push \"key\"  putc  putc  putc", "push \"key\"\n    putc\n"),
        ("push \"key\"  store 100", "push \"key\"\n"),
        ("push \"key\"  push 100  push 65  store", "push \"key\"\n"),
        ("push \"key\"  push 100  push 1  store", "push \"key\"\n"),
        ("push \"key\"  sub 'k'", "push \"key\"\n"),
        ("push \"key\"  getc 120", "push \"key\"\n"),
        ("push 'y'  push 'e'  push 'k'  putc \"no\"", "; \"key\"\n"),
    ];
    for (source, expected) in cases {
        let text = compile("a.wsa", format!("{source}  halt")).unwrap().text();
        assert_mentions(&disassemble(&text, Dialect::Ws)[1].1, &[expected]);
    }
    for (name, dialect) in [("a.wsa", Dialect::Ws), ("a.vva", Dialect::Vv)] {
        let text = compile(name, "push \"key\"  putc \"no\"  halt").unwrap().text();
        assert_mentions(&disassemble(&text, dialect)[0].1, &["A\"key\"\n"]);
    }
}
