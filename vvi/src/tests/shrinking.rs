//! `vvc -Os` keeps what random programs print, and whether they fault.

use std::fmt::Write;

use rand::prelude::*;
use vv_isa::{Dialect, Letters, Program};
use vvc::internals::shrink;

use super::{generator, run, seeds};
use crate::{Engine, Options};

/// Rows of constants, repeats and routines, with few words on the stack and the odd underflow.
fn untidy(dialect: Dialect, rng: &mut StdRng) -> Letters {
    const SCRAPS: &str = "dup,drop,swap,add,sub,mul 2,mul 1,add 0,sub 7,add 3,push 0,push 65536,\
        push 65540,push 0 swap sub,dup putn,store 3,load 3,load 20,load 0,dup drop,swap swap,ret,halt,\
        call l1,call l2,call l3,jz l4,jn l2,jmp l5,jz nowhere,copy 1,copy 0,slide 0,slide 2,push 9,push 9";
    let scraps: Vec<_> = SCRAPS
        .split(',')
        .filter(|it| dialect == Dialect::Ws || !it.starts_with("copy") && !it.starts_with("slide"))
        .collect();
    let pick = |rng: &mut StdRng, count| {
        (0..count).map(|_| *scraps.choose(rng).unwrap()).collect::<Vec<_>>().join("\n")
    };
    let phrases = [pick(rng, 3), pick(rng, 6)];
    let mut source = "#pragma unchecked\nalias nowhere = _1111111\n".to_owned()
        + &"push 5\n".repeat(rng.random_range(0..9));
    for label in 0..6 {
        writeln!(source, "l{label}:").unwrap();
        for _ in 0..rng.random_range(0..7) {
            let alphabet =
                *[&[9, 10, 32][..], &[0, 97, 101, 122, 32, 955], &[65], &[-3, 0, 48, 1 << 40]]
                    .choose(rng)
                    .unwrap();
            let len = *[2, 12, 90].choose(rng).unwrap();
            let row: Vec<i64> = (0..len).map(|_| *alphabet.choose(rng).unwrap()).collect();
            match rng.random_range(0..8) {
                0 => {
                    row.iter().try_for_each(|it| writeln!(source, "push {} putc", it.abs() % 1000))
                }
                1 => row.iter().try_for_each(|it| writeln!(source, "push {it}")),
                2 => row
                    .iter()
                    .zip(3..)
                    .try_for_each(|(it, at)| writeln!(source, "push {at} push {it} store")),
                3..6 => writeln!(source, "{}", phrases.choose(rng).unwrap()),
                _ => writeln!(source, "{}", pick(rng, 2)),
            }
            .unwrap();
        }
    }
    source += "load 4 putn load 14 putn load 92 putn\n";
    source += &"putn\n".repeat(rng.random_range(0..100));
    source += ["halt", ""].choose(rng).unwrap();
    let name = if dialect == Dialect::Ws { "a.wsa" } else { "a.vva" };
    vvc::compile(name.as_ref(), source.as_bytes(), &vvc::Options::default())
        .unwrap()
        .letters()
        .clone()
}

fn check(dialect: Dialect, write: fn(Dialect, &mut StdRng) -> Letters) {
    let (mut compared, mut shrunk) = (0, 0);
    for seed in seeds() {
        let rng = &mut StdRng::seed_from_u64(seed);
        let (letters, is_portable) = (write(dialect, rng), rng.random_ratio(3, 4));
        let ending = |letters: &Letters, engine, steps| {
            let options = Options {
                engine,
                max_steps: Some(steps),
                max_memory: 1 << 22,
                eof: Some(-1),
                ..Options::default()
            };
            run(&Program::from_letters(letters, dialect), &options, |_| {}).0
        };
        let before = ending(&letters, Engine::Interp, 5000);
        if before.fault.as_ref().is_some_and(|it| it.contains("limit")) {
            continue;
        }
        let short = shrink(&letters, dialect, is_portable);
        assert!(short.len() <= letters.len(), "seed {seed}");
        for &engine in Engine::ALL {
            let after = ending(&short, engine, 1_000_000);
            let runs_off = after.fault.as_ref().is_some_and(|it| it.contains("past the end"));
            let is_excused = !is_portable && runs_off && before.fault.is_none();
            assert_eq!(after.output, before.output, "seed {seed}\n{letters}");
            assert_eq!(
                after.fault.is_some() && !is_excused,
                before.fault.is_some(),
                "seed {seed}\n{letters}"
            );
        }
        (compared, shrunk) = (compared + 1, shrunk + usize::from(short.len() < letters.len()));
    }
    assert!(compared * 4 > seeds().count() && shrunk * 10 > compared * 9, "{shrunk} of {compared}");
}

#[test]
fn shrinking_keeps_vvhitespace() {
    check(Dialect::Vv, generator::letters);
    check(Dialect::Vv, untidy);
}

#[test]
fn shrinking_keeps_whitespace() {
    check(Dialect::Ws, generator::letters);
    check(Dialect::Ws, untidy);
}
