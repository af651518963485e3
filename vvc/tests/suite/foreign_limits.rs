//! Bad input in other assemblers' syntaxes: an error at its place, and the limits from both sides.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use vv_isa::Dialect;
use vvc::internals::Assembler::{
    self, Blacktime, Burghard, Lime, Rebelsky, Respace, Voliva, Whitelips,
};
use vvc::internals::{Disk, Form, Input, Scrutiny, compile_with};
use vvc::{Compiled, Diagnostics, Options};

use crate::support::*;

const DETECTED: Form = Form::Assembly(Dialect::Ws);

fn build(folder: &Folder, form: Form, source: &str) -> Result<Compiled, Diagnostics> {
    let (name, options) = (&folder.path("a.wsa"), &Options::default());
    let input = Input { name, form, bytes: source.as_bytes(), options, files: &Disk };
    compile_with(input, Scrutiny::Build)
}

fn build_as(assembler: Assembler, source: &str) -> Result<Compiled, Diagnostics> {
    build(&Folder::with(&[]), Form::Foreign(assembler), source)
}

#[track_caller]
fn assert_refused(outcome: Result<Compiled, Diagnostics>, expected: &[&str]) {
    assert_mentions(&outcome.map(drop).expect_err("it should not build").to_string(), expected);
}

/// Both when the assembler is named and when it is detected.
#[track_caller]
fn is_refused(assembler: Assembler, source: &str, expected: &[&str]) {
    let folder = Folder::with(&[("a.wsa", source)]);
    for form in [Form::Foreign(assembler), DETECTED] {
        assert_refused(build(&folder, form, source), expected);
        assert_refused(build(&folder, form, source), &[&format!("read as {assembler} assembly")]);
    }
}

#[test]
fn an_unknown_mnemonic() {
    for (assembler, first_line) in [
        (Whitelips, "macro m: dup $$"),
        (Respace, "@define N 1"),
        (Blacktime, "push , ochr"),
        (Burghard, "pushs \"hi\""),
        (Voliva, "storestr \"hi\""),
        (Lime, "macro m [ dup ]"),
    ] {
        is_refused(assembler, &format!("{first_line}\n  frob\n"), &["a.wsa:2:3", "`frob`"]);
    }
    assert_refused(build_as(Rebelsky, "push 1\n  frob\n"), &["a.wsa:2:3", "`frob`"]);
}

#[test]
fn an_endless_macro() {
    let expected = ["a.wsa:2:1", "limit of 256"];
    is_refused(Whitelips, "macro m: dup m $$\nm", &expected);
    is_refused(Whitelips, "macro m: $redef $redef $$\nm", &expected);
    is_refused(Lime, "macro m [ m m ]\nm", &expected);
    // As in C, it does not expand inside itself.
    is_refused(Respace, "@define m m\nm", &["a.wsa:", "`m`"]);
}

#[test]
fn a_doubling_macro() {
    let levels: String = (0..40).map(|it| format!("macro m{}: m{it} m{it} $$ ", it + 1)).collect();
    let source = format!("macro m0: $$ {levels}\nm40");
    fails("a.wsa", source, &["a.wsa:2:1", "limit of 8388608 tokens"]);
}

#[test]
fn a_missing_include() {
    let expected = |place| [place, "cannot find `gone.wsa`", "`-I`"];
    is_refused(Whitelips, "push 1\ninclude \"gone.wsa\"", &expected("a.wsa:2:9"));
    is_refused(Respace, "push 1\n@include \"gone.wsa\"", &expected("a.wsa:2:10"));
    is_refused(Burghard, "pushs hi\ninclude gone", &expected("a.wsa:2:9"));
    is_refused(Voliva, "dbg\ninclude gone", &expected("a.wsa:2:9"));
}

#[test]
fn a_file_that_includes_itself() {
    is_refused(Respace, "push 1\n@include \"a.wsa\"\n", &["a.wsa:2:", "limit of 200"]);
}

#[test]
fn what_is_never_closed() {
    is_refused(Whitelips, "macro m: $$\n{- a {- b -}\nend", &["a.wsa:2:1", "never closed"]);
    is_refused(Burghard, "pushs hi\n{- a", &["a.wsa:2:1", "never closed"]);
    is_refused(Lime, "macro m [ ]\n/* a", &["a.wsa:2:1", "never closed"]);
    is_refused(Whitelips, "push 1\nmacro m: dup", &["a.wsa:2:1", "no closing `$$`"]);
}

#[test]
fn macros_nest_256_deep() {
    let chain = |depth: usize| {
        let links: String = (1..depth).map(|it| format!("macro m{}: m{it} $$\n", it + 1)).collect();
        build_as(Whitelips, &format!("macro m1: end $$\n{links}m{depth}"))
    };
    assert_eq!(listing(chain(256)), "halt");
    assert_refused(chain(257), &["a.wsa:258:1", "limit of 256"]);
}

#[test]
fn includes_nest_200_deep() {
    for (assembler, keyword, halt) in
        [(Respace, "@include", "end"), (Whitelips, "include", "end"), (Burghard, "include", "exit")]
    {
        let (folder, include) = (Folder::with(&[]), |it| format!("{keyword} \"f{it}.wsa\"\n"));
        folder.write("f1.wsa", halt);
        (1..=200).for_each(|it| folder.write(&format!("f{}.wsa", it + 1), include(it)));
        let chain = |depth| build(&folder, Form::Foreign(assembler), &include(depth));
        assert_eq!(listing(chain(200)), "halt");
        assert_refused(chain(201), &["f2.wsa:1:", "limit of 200"]);
    }
}

#[test]
fn a_literal_has_65536_characters() {
    for (assembler, halt) in [(Whitelips, "end"), (Voliva, "exit")] {
        let push = |len| build_as(assembler, &format!("push {}\n{halt}", "9".repeat(len)));
        assert!(listing(push(65_536)).starts_with("push "));
        assert_refused(push(65_537), &["a.wsa:1:6", "limit of 65536"]);
    }
}

#[test]
fn mutated_sources_build_or_get_an_error_with_a_place() {
    const SAMPLES: [(Assembler, &str); 7] = [
        (Whitelips, "macro m: push $number $1: jz $1 $$ a: m 2 .b: push 'ok\\10' {- c -} end"),
        (Respace, "@define f(a, b) push a; b\n@ifdef X\n@else\nf(1, dup)\n@endif\ndefine N 3; end"),
        (Blacktime, "push ; 0: ochr push 010 jz 0 exit ; done\n"),
        (Burghard, "valuestring _s \"Hi\"\nifoption x\npushs _s\nelseoption\ntest (1)\nendoption"),
        (Voliva, "valueinteger _k 0x1_0\npush '\\n'\nstorestr \"Hi\"\nlabel a\njumpnp a\n"),
        (Lime, "macro m [ push 0x1 ] /* c */ .4a: m JZ .4a // d\nEND"),
        (Rebelsky, ".next-row:\npush \"c\"\nwchar\njump .next-row\n"),
    ];
    let strays: Vec<char> = "\"'\\;:#@$(),[]{}-/*._0 \t\r\n\x01é猫".chars().collect();
    let (folder, mut random) = (Folder::with(&[]), StdRng::seed_from_u64(1));
    for (assembler, sample) in SAMPLES.into_iter().cycle().take(3500) {
        let mut characters: Vec<char> = sample.chars().collect();
        for _ in 0..random.random_range(1..5) {
            let start = random.random_range(0..=characters.len());
            let end = characters.len().min(start + random.random_range(0..4));
            let count = random.random_range(0..3);
            characters.splice(start..end, (0..count).map(|_| *strays.choose(&mut random).unwrap()));
        }
        let source = String::from_iter(characters);
        for form in [Form::Foreign(assembler), DETECTED] {
            if let Err(errors) = build(&folder, form, &source) {
                assert!(errors.to_string().contains("a.wsa:"), "{source:?}: {errors}");
            }
        }
    }
}
