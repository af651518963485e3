//! Python programs under `vvi`, `wsc`, CPython and PyPy, and the size of what they compile to.

use std::fs::{self, File};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::measure::{Bench, Job};
use crate::python_inputs::Input;
use crate::speed::geometric_mean;

const CPYTHON: &str = "python3";
const PYPY: &str = "pypy3";
/// How long `wsc` may take on one workload, in one run or in all of its repeats.
const PATIENCE_SECONDS: f64 = 30.0;

/// A program of `benches/python`, and an input that takes CPython about a second.
const WORKLOADS: [(&str, Input); 8] = [
    ("sieve", Input::Line("4000000")),
    ("grid_paths", Input::Line("1500 1500")),
    ("maze", Input::Line("800 800")),
    ("counting", Input::Line("1000000")),
    ("intervals", Input::Line("400000")),
    ("strings", Input::Line("50000 14")),
    ("recursion", Input::Line("34 9")),
    ("big_numbers", Input::Line("40000")),
];
/// More programs there, with inputs of the size that contests give.
const CONTEST_TASKS: [(&str, Input); 8] = [
    ("sorting", Input::Numbers(1_000_000_000)),
    ("frequencies", Input::Numbers(100_000)),
    ("heap", Input::Numbers(1_000_000_000)),
    ("union_find", Input::Queries),
    ("segment_tree", Input::Queries),
    ("divisors", Input::Line("1000000")),
    ("mandelbrot", Input::Line("400")),
    ("distances", Input::Points),
];
const SHORT_LISTS: usize = 10_000_000;
const COMPILED_LINES: usize = 200;

const SMALL_PROGRAMS: [(&str, &str); 3] = [
    ("`print(int(input()) * 2)`", "print(int(input()) * 2)\n"),
    ("The product of two numbers on a line", "a, b = map(int, input().split())\nprint(a * b)\n"),
    ("FizzBuzz", FIZZBUZZ),
];
const FIZZBUZZ: &str = "\
for i in range(1, 101):
    if i % 15 == 0:
        print('FizzBuzz')
    elif i % 3 == 0:
        print('Fizz')
    elif i % 5 == 0:
        print('Buzz')
    else:
        print(i)
";
const TESTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/python");
/// Tests whose names start so are about the language, and solve no task.
const NOT_SOLUTIONS: [&str; 3] = ["model_", "refused_", "raises_"];

/// Seconds. All but `wsc`'s include compiling the program.
struct Row {
    vvi: f64,
    /// `None` if it fails, prints the wrong output or takes too long.
    wsc: Option<f64>,
    cpython: f64,
    pypy: f64,
}

impl Row {
    /// How many times as fast `vvi` is as CPython and PyPy, and `wsc` as CPython.
    fn gains(&self) -> [Option<f64>; 3] {
        let Self { vvi, wsc, cpython, pypy } = *self;
        [Some(cpython / vvi), Some(pypy / vvi), wsc.map(|wsc| cpython / wsc)]
    }
}

fn path(name: &str) -> String {
    format!("{}/python/{name}.py", env!("CARGO_MANIFEST_DIR"))
}

pub(crate) fn report(bench: &Bench) -> Result<()> {
    speed(bench)?;
    println!("\n| Measure | Result | Against | Ratio |\n| --- | ---: | --- | ---: |");
    memory(bench)?;
    compiling(bench)?;
    sizes(bench)
}

fn speed(bench: &Bench) -> Result<()> {
    bench.check_peer()?;
    let cpython = printed(CPYTHON, "import platform; print(platform.python_version())")?;
    let pypy = printed(PYPY, "import sys; print(*sys.pypy_version_info[:3], sep='.')")?;
    println!(
        "\n| Workload | Instructions (millions) | `vvi` (s) | `wsc` (s) | CPython {cpython} (s) | PyPy {pypy} (s) | `vvi` against CPython | `vvi` against PyPy | `wsc` against CPython |"
    );
    println!("| --- |{}", " ---: |".repeat(8));
    let (mut counts, mut gains) = (Vec::new(), Vec::new());
    for (name, input) in WORKLOADS.into_iter().chain(CONTEST_TASKS) {
        let (program, input) = (path(name), bench.write("python.in", input.text())?);
        let row = measure(bench, &program, &input)?;
        let millions = instructions(bench, &program, &input)? / 1e6;
        let times = cells(&[Some(row.vvi), row.wsc, Some(row.cpython), Some(row.pypy)], 3);
        println!("| {name} | {millions:.0} | {times} | {} |", cells(&row.gains(), 2));
        counts.push(millions);
        gains.push(row.gains());
    }
    let millions = geometric_mean(counts.into_iter()).context("no workloads")?;
    let means = [0_usize, 1, 2].map(|at| geometric_mean(gains.iter().filter_map(|it| it[at])));
    println!("| Geometric mean | {millions:.0} | | | | | {} |", cells(&means, 2));
    Ok(())
}

fn printed(python: &str, code: &str) -> Result<String> {
    Ok(String::from_utf8(Job::new(python, &["-c", code]).run()?.1)?.trim().to_owned())
}

fn cells(figures: &[Option<f64>], decimals: usize) -> String {
    let cell = |figure: &Option<f64>| match figure {
        Some(figure) => format!("{figure:.decimals$}"),
        None => "failed".to_owned(),
    };
    figures.iter().map(cell).collect::<Vec<_>>().join(" | ")
}

fn measure(bench: &Bench, program: &str, input: &str) -> Result<Row> {
    let text = bench.path("python.ws");
    bench.tool("vvc", &[program, "-o", text.as_str()]).run()?;
    let expected = Job::new(CPYTHON, &[program]).reading(input).run()?.1;
    let entered = |job: Job<'static>| job.reading(input).printing(&expected);
    let mut jobs = vec![
        entered(bench.tool("vvi", &[program])),
        entered(Job::new(CPYTHON, &[program])),
        entered(Job::new(PYPY, &[program])),
    ];
    let wsc = entered(Job::new(&bench.peer, &[text.as_str()]));
    if wsc.clone().within(PATIENCE_SECONDS).run().is_ok() {
        jobs.push(wsc.allowed(PATIENCE_SECONDS));
    }
    let times = bench.race(&jobs, bench.repeats)?;
    Ok(Row { vvi: times[0], cpython: times[1], pypy: times[2], wsc: times.get(3).copied() })
}

/// How many instructions `vvi --stats` says that it executed.
fn instructions(bench: &Bench, program: &str, input: &str) -> Result<f64> {
    let ended = Command::new(bench.tools.join("vvi"))
        .args(["--stats", program])
        .stdin(File::open(input)?)
        .stdout(Stdio::null())
        .output()?;
    let stats = String::from_utf8_lossy(&ended.stderr);
    ensure!(ended.status.success(), "`vvi --stats {program}` failed: {stats}");
    let count = stats.split_whitespace().skip_while(|word| *word != "executed:").nth(1);
    Ok(count.with_context(|| format!("`vvi --stats` gave no count: {stats}"))?.parse::<f64>()?)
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

fn sizes(bench: &Bench) -> Result<()> {
    println!("\n| Program | Letters with `-Os` |\n| --- | ---: |");
    for (name, source) in SMALL_PROGRAMS {
        println!("| {name} | {} |", letters(bench, &bench.write("small.py", source)?)?);
    }
    let programs = solutions()?;
    let mut counts: Vec<usize> = programs.iter().filter_map(|it| letters(bench, it).ok()).collect();
    counts.sort_unstable();
    let median = counts.get(counts.len() / 2).context("no test program compiles")?;
    let (compiled, all) = (counts.len(), programs.len());
    println!("| The median test program, where {compiled} of {all} compile | {median} |");
    Ok(())
}

fn letters(bench: &Bench, program: &str) -> Result<usize> {
    let text = bench.tool("vvc", &["-Os", program, "-o", "-"]).run()?.1;
    Ok(text.into_iter().filter(|byte| b" \t\n".contains(byte)).count())
}

fn solutions() -> Result<Vec<String>> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(TESTS).with_context(|| format!("cannot read {TESTS}"))? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.ends_with(".py") && !NOT_SOLUTIONS.into_iter().any(|it| name.starts_with(it)) {
            programs.push(format!("{TESTS}/{name}"));
        }
    }
    Ok(programs)
}
