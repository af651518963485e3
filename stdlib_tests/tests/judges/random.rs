//! Seeded programs on the real `wsc`. Each statement prints its result, so a step that goes
//! otherwise there shows at once, and a trial must stop just before it.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use vvi::Options;

use crate::support::{Run, build_file, load, run_here, run_on_wsc, try_on};

const SEEDS: u64 = 1500;
const NUMBERS: [&str; 14] = [
    "1",
    "2",
    "3",
    "6",
    "7",
    "12",
    "-1",
    "-2",
    "-7",
    "-12",
    "(1 << 62)",
    "(1 << 63) - 1",
    "-(1 << 63)",
    "(1 << 70) + 1",
];
/// Several of them share a line of the cache.
const ADDRESSES: [&str; 6] = ["1", "65537", "131073", "-65535", "2", "1 << 64"];
const LINES: [&str; 9] =
    ["12\n", " -7 \r\n", "+3\n", "0x12\n", "(5)\n", "- 6\n", "007\n", "9223372036854775808\n", "4"];

fn statement(random: &mut StdRng, index: usize) -> String {
    let mut pick = |choices: &[&'static str]| *choices.choose(random).unwrap();
    let (a, b, address) = (pick(&NUMBERS), pick(&NUMBERS[..12]), pick(&ADDRESSES));
    let (operator, small) =
        (pick(&["add", "sub", "mul", "div", "mod"]), pick(&["1", "1", "1", "1", "9"]));
    let character = pick(&["65", "0", "127", "65", "233", "12399"]);
    match random.random_range(0..16) {
        0..4 => format!("push {a} push {b} {operator} putn"),
        // Every value stored is a new one, so that an older one shows.
        4..9 => format!("push {address} push {index} + 100 store"),
        9..12 => format!("load {address} putn"),
        12 => format!("push {a} push {b} slide {small} putn"),
        13 => "getn 7 load 7 putn".into(),
        14 => format!("getc 7 load 7 putn putc {character}"),
        _ => format!(
            "push 40\nl{index}: dup {operator} 3 putn sub 1 dup jz e{index} jmp l{index}\ne{index}: drop"
        ),
    }
}

/// Whether all three printed the same up to where the trial ended, and parted there if it stopped.
fn agrees(here: &Run, trial: &Run, real: &Run) -> bool {
    let next_line = |run: &Run| {
        let rest = run.output.strip_prefix(&*trial.output)?;
        Some(rest.split_inclusive(|&it| it == b'\n').next().unwrap_or_default().to_vec())
    };
    let (Some(next_here), Some(next_there)) = (next_line(here), next_line(real)) else {
        return false;
    };
    match trial.error {
        Some(_) => next_here != next_there || next_there.is_empty() && real.error.is_some(),
        None => [here, real].iter().all(|it| it.error.is_none() && it.output == trial.output),
    }
}

#[test]
#[ignore = "needs wsc"]
fn a_trial_stops_exactly_where_the_real_wsc_differs() {
    let mut options = Options::default();
    options.negative_heap = true;
    let (mut reports, mut failures) = (String::new(), Vec::new());
    for seed in 0..SEEDS {
        let random = &mut StdRng::seed_from_u64(seed);
        let cleared =
            ADDRESSES[..seed as usize % 6].iter().map(|it| format!("push {it} push 0 store\n"));
        let statements =
            (0..random.random_range(1..12)).map(|it| statement(random, it) + " putc 10\n");
        let source = cleared.chain(statements).collect::<String>() + "halt";
        let input: String = (0..seed % 4).map(|_| *LINES.choose(random).unwrap()).collect();
        let (text, input) =
            (build_file("case.wsa", &source, None).unwrap().text(), input.as_bytes());
        let program = load(&text);
        let (here, trial, real) = (
            run_here(&program, input, &options),
            try_on("wsc", &program, input),
            run_on_wsc(&text, input),
        );
        let case =
            format!("seed {seed}\n{source}\nhere: {here:?}\ntrial: {trial:?}\nreal: {real:?}");
        if !agrees(&here, &trial, &real) {
            failures.push(case);
        }
        reports += trial.error.as_deref().unwrap_or("halted");
    }
    assert!(failures.is_empty(), "{} failed, first {}", failures.len(), failures[0]);
    for kind in [
        "halted",
        "floor_div",
        "floor_mod",
        "unwritten",
        "older value",
        "`slide",
        "`getn` fails",
        "end of input",
        "not `é`",
        "writes bytes",
    ] {
        assert!(reports.contains(kind), "no seed gives {kind}");
    }
}

/// The seeds leave these out. A trial always stops at them, though native code may get past them.
#[test]
#[ignore = "needs wsc"]
fn a_slide_of_less_than_one_can_fail_on_the_real_wsc() {
    for count in [0, -1] {
        let text =
            build_file("case.wsa", &format!("push 1 slide {count} halt"), None).unwrap().text();
        assert!(run_on_wsc(&text, b"").error.is_some());
    }
}
