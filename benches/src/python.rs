//! Python programs under `vvi` and under CPython. Each time includes compiling the program.

use std::fs;

use anyhow::{Context, Result};

use crate::measure::{Bench, Job};
use crate::speed::geometric_mean;

const CPYTHON: &str = "python3";

/// A program of `benches/python`, and an input that takes CPython about a second.
const WORKLOADS: [(&str, &str); 8] = [
    ("sieve", "4000000"),
    ("grid_paths", "1500 1500"),
    ("maze", "800 800"),
    ("counting", "1000000"),
    ("intervals", "400000"),
    ("strings", "50000 14"),
    ("recursion", "34 9"),
    ("big_numbers", "40000"),
];
const SHORT_LISTS: usize = 10_000_000;
const COMPILED_LINES: usize = 200;

fn path(name: &str) -> String {
    format!("{}/python/{name}.py", env!("CARGO_MANIFEST_DIR"))
}

pub(crate) fn report(bench: &Bench) -> Result<()> {
    speed(bench)?;
    println!("\n| Measure | Result | Against | Ratio |\n| --- | ---: | --- | ---: |");
    memory(bench)?;
    compiling(bench)
}

fn speed(bench: &Bench) -> Result<()> {
    let version = String::from_utf8(Job::new(CPYTHON, &["--version"]).run()?.1)?;
    println!("\n| Workload | `vvi` | C{} | Times as fast |", version.trim());
    println!("| --- | ---: | ---: | ---: |");
    let mut gains = Vec::new();
    for (name, input) in WORKLOADS {
        let (program, input) = (path(name), bench.write("python.in", format!("{input}\n"))?);
        let cpython = Job::new(CPYTHON, &[&program]).reading(&input);
        let expected = cpython.run()?.1;
        let jobs = [bench.tool("vvi", &[&program]).reading(&input), cpython];
        let times = bench.race(&jobs.map(|it| it.printing(&expected)), bench.repeats)?;
        let gain = times[1] / times[0];
        println!("| {name} | {:.3} s | {:.3} s | {gain:.1} |", times[0], times[1]);
        gains.push(gain);
    }
    let mean = geometric_mean(gains.into_iter()).context("no workloads")?;
    println!("| Geometric mean | | | **{mean:.1}** |");
    Ok(())
}

fn memory(bench: &Bench) -> Result<()> {
    let weigh = |lists: usize| {
        let input = bench.write("python.in", format!("{lists}\n"))?;
        bench.tool("vvi", &[&path("short_lists")]).reading(&input).megabytes()
    };
    let (all, tenth) = (weigh(SHORT_LISTS)?, weigh(SHORT_LISTS / 10)?);
    println!(
        "| Memory to make and drop ten million lists | {all:.1} MB | a tenth of them: {tenth:.1} MB | {:.2} |",
        all / tenth
    );
    Ok(())
}

/// The workloads, each as a function, and round again until there are enough lines.
fn long_program() -> Result<String> {
    let mut source = String::new();
    for (count, (name, _)) in WORKLOADS.iter().cycle().enumerate() {
        if source.lines().count() >= COMPILED_LINES {
            break;
        }
        let path = path(name);
        let text = fs::read_to_string(&path).with_context(|| format!("cannot read {path}"))?;
        let body = text.trim_end().replace('\n', "\n    ");
        source += &format!("def {name}{count}():\n    {body}\n{name}{count}()\n");
    }
    Ok(source)
}

fn compiling(bench: &Bench) -> Result<()> {
    let source = long_program()?;
    let job = bench.tool("vvc", &[&bench.write("long.py", &source)?, "-o", "-"]);
    let milliseconds = bench.race(&[job], bench.repeats)?[0] * 1e3;
    println!("| Compile {} lines of Python | {milliseconds:.0} ms | | |", source.lines().count());
    Ok(())
}
