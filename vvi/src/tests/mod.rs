//! Random programs, on which every engine must agree with a plain model of the languages in
//! output, fault, step count and final state. `VV_SEEDS=FROM..TO` runs other seeds.

mod generator;
mod model;
mod shrinking;

use std::ops::Range;

use rand::prelude::*;
use vv_isa::{Dialect, Program};

use self::model::{Model, WATCHED_ADDRESSES};
use crate::{Engine, Error, Machine, Options};

const INPUT: &[u8] = "12\n-7\n4611686018427387904\n0x10\nhé\n".as_bytes();

#[derive(Debug, PartialEq)]
struct Ending {
    output: Vec<u8>,
    fault: Option<String>,
    stack: Vec<String>,
    heap: Vec<String>,
    steps: Option<u64>,
}

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("VV_SEEDS") else { return 0..150 };
    let (from, to) = text.split_once("..").unwrap();
    from.parse().unwrap()..to.parse().unwrap()
}

fn run(
    program: &Program,
    options: &Options,
    prepare: impl FnOnce(&mut Machine<'_>),
) -> (Ending, usize) {
    let mut output = Vec::new();
    let mut machine = Machine::new(program, options, INPUT, &mut output).unwrap();
    prepare(&mut machine);
    let fault = machine.run().err().map(|error| match error {
        Error::Fault(fault) => fault.to_string(),
        other => panic!("{other}"),
    });
    let stack = machine.stack().iter().map(ToString::to_string).collect();
    let heap = WATCHED_ADDRESSES.map(|address| machine.heap(address).to_string()).into();
    let (steps, regions) =
        (options.max_steps.map(|_| machine.steps()), machine.statistics().regions);
    drop(machine);
    (Ending { output, fault, stack, heap, steps }, regions)
}

/// Hands over after any number of single steps, and then in small and arbitrary portions.
#[cfg(feature = "native")]
fn scramble(machine: &mut Machine<'_>, options: &Options, steps: u64, rng: &mut StdRng) {
    use crate::native::{Native, Tuning};
    for _ in 0..rng.random_range(0..=steps / 4) {
        machine.state.step().unwrap();
    }
    let tuning = Tuning {
        is_eager: rng.random_ratio(1, 4),
        warm_up_steps: rng.random_range(0..=steps / 2),
        hot_runs: 2 << rng.random_range(0..4),
        warm_runs: rng.random_range(0..3),
        largest_whole: *[10, 300, 10_000].choose(rng).unwrap(),
        largest_piece: rng.random_range(1..200),
        exit_cost: *[2, 50, 10_000].choose(rng).unwrap(),
        pin_rarity: *[0, 30, 10_000].choose(rng).unwrap(),
        native_frames: *[1, 3, 10, usize::MAX].choose(rng).unwrap(),
        code_bytes: *[1, 64].choose(rng).unwrap(),
    };
    machine.native = Some(Native::tuned(tuning, options.max_steps.is_some()));
}

#[cfg(not(feature = "native"))]
fn scramble(machine: &mut Machine<'_>, _: &Options, steps: u64, rng: &mut StdRng) {
    (0..rng.random_range(0..=steps / 4)).for_each(|_| machine.state.step().unwrap());
}

fn random_limit(rng: &mut StdRng) -> u64 {
    match rng.random_range(0..8) {
        0 => rng.random_range(0..24),
        1 => rng.random_range(24..600),
        _ => 1 << 20,
    }
}

fn random_options(rng: &mut StdRng) -> Options {
    Options {
        engine: Engine::Interp,
        max_steps: Some(rng.random_range(5000..30_000)),
        max_stack: random_limit(rng),
        max_calls: random_limit(rng),
        eof: rng.random_ratio(7, 8).then_some(-1),
        negative_heap: rng.random(),
        bytes: rng.random(),
        ..Options::default()
    }
}

fn check(dialect: Dialect, generate: fn(Dialect, &mut StdRng) -> Program) {
    let (mut long_runs, mut regions) = (0, 0);
    for seed in seeds() {
        let rng = &mut StdRng::seed_from_u64(seed);
        let program = generate(dialect, rng);
        let mut options = random_options(rng);
        let listing = || {
            (0..program.code().len())
                .map(|pc| format!("{pc} {}\n", program.describe(pc)))
                .collect::<String>()
        };

        let (mut expected, phrase) = Model::run(&program, &mut options, INPUT);
        let (interpreted, _) = run(&program, &options, |_| {});
        let is_same_fault = interpreted
            .fault
            .as_ref()
            .zip(phrase)
            .is_some_and(|(report, phrase)| report.contains(phrase));
        expected.fault =
            if is_same_fault { interpreted.fault.clone() } else { phrase.map(String::from) };
        assert_eq!(interpreted, expected, "seed {seed}, {options:?}\n{}", listing());

        let steps = expected.steps.unwrap();
        long_runs += u64::from(steps > 1000);
        for limit in
            [options.max_steps].into_iter().chain((phrase != Some("step limit")).then_some(None))
        {
            (options.engine, options.max_steps, expected.steps) =
                (Engine::Native, limit, limit.map(|_| steps));
            for scrambles in [false, true] {
                let prepare = |machine: &mut Machine<'_>| {
                    if seed % 2 == u64::from(scrambles) {
                        machine.state.services.memory.numbers.avoid_extensions();
                    }
                    if scrambles {
                        scramble(machine, &options, steps, rng)
                    }
                };
                let (ending, compiled) = run(&program, &options, prepare);
                assert_eq!(
                    ending,
                    expected,
                    "seed {seed}, scrambled: {scrambles}, {options:?}\n{}",
                    listing()
                );
                regions += compiled;
            }
        }
    }
    assert!(long_runs * 3 > seeds().count() as u64, "only {long_runs} programs ran for long");
    assert_eq!(regions > 0, cfg!(feature = "native"));
}

#[test]
fn engines_agree_on_random_vvhitespace() {
    check(Dialect::Vv, generator::program);
}

#[test]
fn engines_agree_on_random_whitespace() {
    check(Dialect::Ws, generator::program);
}

#[test]
fn engines_agree_on_shortcuts_in_vvhitespace() {
    check(Dialect::Vv, generator::idioms);
}

#[test]
fn engines_agree_on_shortcuts_in_whitespace() {
    check(Dialect::Ws, generator::idioms);
}
