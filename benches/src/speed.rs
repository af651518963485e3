//! The main table: every workload on every engine, against the peer and against plain Rust.

use std::fs;

use anyhow::{Result, bail};

use crate::measure::{Bench, Job};
use crate::workloads::Workload;

const PEER_MODES: [&str; 4] = ["aot", "sync", "async", "opt"];
/// Some modes take minutes on the large program.
const PATIENCE_SECONDS: u32 = 10;
/// The engines differ by less than the noise, so they get a longer race of their own.
const CLOSE_RACE_FACTOR: usize = 3;

pub(crate) fn report(bench: &Bench, workloads: &[&Workload]) -> Result<()> {
    println!(
        "| Workload | `vvi` (s) | `wsc` (s), mode | Times as fast | `interp` (s) | `native` (s) | Over the better | Rust (s) | Over Rust |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    let rows = workloads.iter().map(|it| row(bench, it)).collect::<Result<Vec<(bool, f64)>>>()?;
    for (name, wanted) in
        [("VVhitespace", &[true][..]), ("Whitespace", &[false]), ("all", &[true, false])]
    {
        let logarithms: Vec<f64> =
            rows.iter().filter(|it| wanted.contains(&it.0)).map(|it| it.1.ln()).collect();
        if !logarithms.is_empty() {
            let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
            println!("| Geometric mean, {name} | | | **{mean:.1}** | | | | | |");
        }
    }
    Ok(())
}

/// The paths of a workload's program text and input, and what it must print.
pub(crate) fn prepare(bench: &Bench, workload: &Workload) -> Result<(String, String, Vec<u8>)> {
    let (name, size) = (workload.name, workload.size);
    let (text, from, to) = workload.source.text(size);
    let program = assemble(bench, name, (from, to), &text)?;
    let input = workload.input(size, |text| {
        anyhow::Ok(fs::read(assemble(bench, "guest", ("wsa", "ws"), &text)?)?)
    })?;
    Ok((program, bench.write(&format!("{name}.in"), &input)?, workload.expected(size, &input)?))
}

/// The path of the program text.
pub(crate) fn assemble(
    bench: &Bench,
    name: &str,
    (from, to): (&str, &str),
    text: &str,
) -> Result<String> {
    let (source, program) =
        (bench.write(&format!("{name}.{from}"), text)?, bench.path(&format!("{name}.{to}")));
    bench.tool("vvc", &[&source, "-o", &program]).run()?;
    Ok(program)
}

/// Whether it is VVhitespace, and how many times as fast as the peer `vvi` is.
fn row(bench: &Bench, workload: &Workload) -> Result<(bool, f64)> {
    let (program, input, expected) = prepare(bench, workload)?;
    let is_vv = program.ends_with(".vvs");
    let checked = |job: Job<'static>| job.reading(&input).printing(&expected);
    let peer = |mode: &str| {
        let flags: &[&str] =
            if is_vv { &["--unchecked-heap", "--ignore-overflow"] } else { &["--unchecked-heap"] };
        checked(Job::new(
            &bench.peer.display().to_string(),
            &[&[&*program, "-e", mode], flags].concat(),
        ))
    };
    // A mode that fails, prints the wrong output or takes too long is left out.
    let try_once = |mode| Some((peer(mode).within(PATIENCE_SECONDS).run().ok()?.0, mode));
    let mut tried: Vec<(f64, &str)> = PEER_MODES.into_iter().filter_map(try_once).collect();
    tried.sort_by(|a, b| a.0.total_cmp(&b.0));
    // One try is too noisy to pick the best mode, so the best two both race.
    let [(_, first), (_, second), ..] = tried[..] else {
        bail!("the peer cannot run {}", workload.name)
    };

    let engine = |name: &str| checked(bench.tool("vvi", &["--engine", name, &program]));
    let plain = checked(Job::own(&["--plain", workload.name])?);
    let jobs =
        [engine("auto"), engine("native"), plain, engine("interp"), peer(first), peer(second)];
    let [auto, native, rust, interp, in_first, in_second] = bench.race(&jobs, bench.repeats)?[..]
    else {
        unreachable!("six jobs ran")
    };
    let (wsc, mode) = if in_first <= in_second { (in_first, first) } else { (in_second, second) };
    let limit =
        if workload.has_limit { format!("{rust:.3} | {:.1}", auto / rust) } else { " | ".into() };
    let better = engine(if interp < native { "interp" } else { "native" });
    let close = bench.race(&[engine("auto"), better], bench.repeats * CLOSE_RACE_FACTOR)?;
    let (speedup, over_better) = (wsc / auto, close[0] / close[1]);
    println!(
        "| {} | {auto:.3} | {wsc:.3}, {mode} | {speedup:.1} | {interp:.3} | {native:.3} | {over_better:.2} | {limit} |",
        workload.name
    );
    Ok((is_vv, speedup))
}
