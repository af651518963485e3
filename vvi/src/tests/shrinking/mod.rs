//! `vvc -Os` keeps what random programs print, and whether they fault.

mod programs;

use std::process::Command;

use rand::prelude::*;
use vv_isa::{Dialect, Letters, Opcode, Program, Target, decode};
use vvc::internals::shrink;

use super::{INPUT, generator, run};
use crate::{Engine, Options};

type Style = fn(Dialect, &mut StdRng) -> Letters;

const STYLES: [Style; 5] =
    [generator::letters, programs::untidy, programs::shuffles, programs::plain, programs::rows];

/// Half of the engines' seeds, since searching is slow in a debug build.
fn seeds() -> impl Iterator<Item = u64> {
    super::seeds().step_by(2)
}

/// The output and the fault.
fn ending(
    letters: &Letters,
    dialect: Dialect,
    engine: Engine,
    steps: u64,
) -> (Vec<u8>, Option<String>) {
    let options = Options {
        engine,
        max_steps: Some(steps),
        max_memory: 1 << 22,
        eof: Some(-1),
        ..Options::default()
    };
    let ending = run(&Program::from_letters(letters, dialect), &options, |_| {}).0;
    (ending.output, ending.fault)
}

fn is_cut_off(fault: Option<&str>) -> bool {
    fault.is_some_and(|it| it.contains("limit"))
}

fn copies_and_slides(letters: &Letters) -> usize {
    decode(letters, Dialect::Ws)
        .filter(|it| matches!(it.opcode, Opcode::Copy | Opcode::Slide))
        .count()
}

fn check(dialect: Dialect, targets: &[Target]) {
    let (mut compared, mut shrunk) = (0, 0);
    for seed in seeds() {
        let rng = &mut StdRng::seed_from_u64(seed);
        let target = targets.choose(rng).copied();
        let lacks_copy = target.is_some_and(|it| it.row().differences.lacks_copy_and_slide);
        let letters = STYLES[seed as usize % STYLES.len()](dialect, rng);
        let is_portable = rng.random_ratio(3, 4);
        let (output, fault) = ending(&letters, dialect, Engine::Interp, 5000);
        if is_cut_off(fault.as_deref()) {
            continue;
        }
        let short = shrink(&letters, dialect, is_portable, target);
        assert!(short.len() <= letters.len(), "seed {seed}");
        if lacks_copy && copies_and_slides(&letters) == 0 {
            assert_eq!(copies_and_slides(&short), 0, "seed {seed}");
        }
        let may_run_off = target.is_some_and(|it| it.row().liberties.running_off_the_end);
        for &engine in Engine::ALL {
            let after = ending(&short, dialect, engine, 1_000_000);
            assert_eq!(after.0, output, "seed {seed}\n{letters}");
            assert!(!is_cut_off(after.1.as_deref()), "seed {seed}\n{letters}");
            let runs_off = after.1.as_ref().is_some_and(|it| it.contains("past the end"));
            let is_excused = fault.is_none() && (!is_portable || may_run_off && runs_off);
            assert_eq!(after.1.is_some() && !is_excused, fault.is_some(), "seed {seed}\n{letters}");
        }
        (compared, shrunk) = (compared + 1, shrunk + usize::from(short.len() < letters.len()));
    }
    assert!(compared * 2 > seeds().count() && shrunk * 10 > compared * 9, "{shrunk} of {compared}");
}

#[test]
fn shrinking_keeps_vvhitespace() {
    check(Dialect::Vv, &[]);
}

#[test]
fn shrinking_keeps_whitespace() {
    check(Dialect::Ws, &[]);
}

#[test]
fn shrinking_for_a_target_keeps_whitespace() {
    check(Dialect::Ws, &Target::ALL);
}

/// The real interpreter's results are kept even where they are not ours.
#[test]
#[ignore = "needs wsc, from `cargo install whitespacers`"]
fn shrinking_keeps_what_wsc_does() {
    let folder = tempfile::tempdir().unwrap();
    let (program, input) = (folder.path().join("a.ws"), folder.path().join("input"));
    std::fs::write(&input, INPUT.repeat(40)).unwrap();
    let wsc = |letters: &Letters, flags: &[&str]| {
        std::fs::write(&program, letters.to_text()).unwrap();
        let stdin = std::fs::File::open(&input).unwrap();
        let result = Command::new("wsc").args(flags).arg(&program).stdin(stdin).output().unwrap();
        (result.stdout, result.status.success())
    };
    let mut small_runs = 0;
    for seed in seeds() {
        let rng = &mut StdRng::seed_from_u64(seed);
        // These styles have no endless loop and no unmarked label.
        let letters = STYLES[2 + seed as usize % 3](Dialect::Ws, rng);
        let is_portable = rng.random_ratio(3, 4);
        let short = shrink(&letters, Dialect::Ws, is_portable, "wsc".parse().ok());
        let (before, after) = (wsc(&letters, &[]), wsc(&short, &[]));
        assert_eq!(after.0, before.0, "seed {seed}\n{letters}");
        assert!(after.1 == before.1 || before.1 && !is_portable, "seed {seed}\n{letters}");
        // This flag makes the first big number an error.
        if before.1 && wsc(&letters, &["--no-fallback"]) == before {
            assert_eq!(wsc(&short, &["--no-fallback"]), after, "seed {seed}\n{letters}");
            small_runs += 1;
        }
    }
    assert!(small_runs * 3 > seeds().count(), "only {small_runs} ran with small numbers");
}
