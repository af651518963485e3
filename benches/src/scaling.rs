//! The other tables: starting up, how costs grow with size, and what the tools cost.

use std::fs;

use anyhow::{Context, Result};

use crate::files::{assemble, prepare};
use crate::from_c::{self, MANY_FUNCTIONS};
use crate::measure::{Bench, Job};
use crate::workloads;

/// Runs of a millisecond need many more tries to settle.
const SHORT_RUN_FACTOR: usize = 40;

fn heading() {
    println!("\n| Measure | Result | Against | Ratio |\n| --- | ---: | --- | ---: |");
}

fn compare(
    bench: &Bench,
    what: &str,
    job: Job<'_>,
    against: (&str, Job<'_>),
    repeats: usize,
) -> Result<()> {
    let times = bench.race(&[job, against.1], repeats)?;
    let [own, other] = [times[0] * 1e3, times[1] * 1e3];
    println!("| {what} | {own:.2} ms | {}: {other:.2} ms | {:.2} |", against.0, own / other);
    Ok(())
}

pub(crate) fn start(bench: &Bench) -> Result<()> {
    heading();
    let source = "push \"Hello, world!\\n\"  call printstackstring  halt\n#include <stdio.pvvs>\n";
    let hello = bench
        .tool("vvi", &[&assemble(bench, "hello", ("vva", "vvs"), source)?])
        .printing(b"Hello, world!\n");
    let (nothing, repeats) = (Job::new("/bin/true", &[]), bench.repeats * SHORT_RUN_FACTOR);
    compare(bench, "Hello world", hello.clone(), ("`/bin/true`", nothing.clone()), repeats)?;
    let from_source = bench.tool("vvi", &[&bench.path("hello.vva")]).printing(b"Hello, world!\n");
    compare(bench, "The same from source", from_source, ("`/bin/true`", nothing), repeats)?;
    println!("| Hello world's memory | {:.1} MB | | |", hello.megabytes()?);

    let weigh_store = |address: &str| -> Result<f64> {
        let program =
            assemble(bench, "store", ("wsa", "ws"), &format!("push 1  store {address}  halt\n"))?;
        (0..bench.repeats).try_fold(f64::INFINITY, |least, _| {
            Ok(least.min(bench.tool("vvi", &[&program]).megabytes()?))
        })
    };
    for bits in [24, 32] {
        let (far, near) = (weigh_store(&format!("1 << {bits}"))?, weigh_store("0")?);
        println!("| One word at 2^{bits} | {far:.1} MB | at 0: {near:.1} MB | {:.2} |", far / near);
    }

    let lines = "SSSTSSSSSTN     | PUSH 65\nSNS             | DUP\nTSSS            | ADD\nSNN             | DROP\n".repeat(2500);
    let long = bench.write("long.pvvs", lines + "NNN\n")?;
    let vvc = bench.tool("vvc", &[&long, "-o", "-"]);
    compare(bench, "`vvc` on 10,000 lines", vvc, ("`cpp`", Job::new("cpp", &[&long])), repeats / 4)
}

pub(crate) fn scaling(bench: &Bench) -> Result<()> {
    heading();
    assemble(bench, "large", ("wsa", "ws"), &from_c::assembly::<MANY_FUNCTIONS>(0))?;
    assemble(bench, "small", ("wsa", "ws"), &from_c::assembly::<{ MANY_FUNCTIONS / 10 }>(0))?;
    let job = |tool: &str, name: &str, extension: &str, flags: &[&str]| {
        bench.tool(tool, &[&[&*bench.path(&format!("{name}.{extension}"))], flags].concat())
    };
    let stages: [(&str, &str, &str, &[&str]); 5] = [
        ("Load", "vvi", "ws", &[]),
        ("Assemble", "vvc", "wsa", &["-o", "-"]),
        ("Disassemble", "vvc", "ws", &["--emit", "wsa"]),
        ("Shrink", "vvc", "ws", &["-Os"]),
        ("Check", "vvc", "wsa", &["--check"]),
    ];
    let megabytes = fs::metadata(bench.path("large.ws"))?.len() as f64 / 1e6;
    for (what, tool, extension, flags) in stages {
        let [large, small] = ["large", "small"].map(|name| job(tool, name, extension, flags));
        compare(
            bench,
            &format!("{what} the large program"),
            large,
            ("a tenth of it", small),
            bench.repeats * 2,
        )?;
    }
    // Only a file that is named as Whitespace can be another assembler's.
    let undetected = job("vvc", "large", "wsa", &["--from", "vva", "--dialect", "ws", "-o", "-"]);
    compare(
        bench,
        "Assemble it, detecting the assembler",
        job("vvc", "large", "wsa", &["-o", "-"]),
        ("without detection", undetected),
        bench.repeats * 2,
    )?;
    let (large, small) =
        (job("vvi", "large", "ws", &[]).megabytes()?, job("vvi", "small", "ws", &[]).megabytes()?);
    println!(
        "| Memory to load its {megabytes:.1} MB | {large:.1} MB | a tenth of it: {small:.1} MB | {:.2} |",
        large / small
    );
    Ok(())
}

pub(crate) fn tools(bench: &Bench) -> Result<()> {
    heading();
    let workload =
        |name: &str| workloads::ALL.iter().find(|it| it.name == name).context("no such workload");
    // All of a run comes before its one `printnumbermagnitude`.
    let to_breakpoint = bench
        .write("break.txt", "break printnumbermagnitude\nwatch 15\ncontinue\ndelete\ncontinue\n")?;
    for name in ["fibonacci", "sieve"] {
        let (program, _, expected) = prepare(bench, workload(name)?)?;
        let vvi =
            |flags: &[&str]| bench.tool("vvi", &[&[&*program], flags].concat()).printing(&expected);
        let interp = || ("`--engine interp`", vvi(&["--engine", "interp"]));
        compare(
            bench,
            &format!("To a breakpoint, {name}"),
            vvi(&["--debug"]).reading(&to_breakpoint),
            interp(),
            bench.repeats,
        )?;
        compare(bench, &format!("Profile, {name}"), vvi(&["--profile"]), interp(), bench.repeats)?;
    }
    let counting = "var n\nnext: load n  add 1  dup  store n  sub 50000000  jn next  halt\n";
    let source = bench.write("counting.wsa", counting)?;
    let script = bench.write("condition.txt", "break next if heap[n] == 49999731\ncontinue\n")?;
    let interp = ("`--engine interp`", bench.tool("vvi", &["--engine", "interp", &source]));
    let debugged = bench.tool("vvi", &["--debug", &source]).reading(&script);
    compare(bench, "A condition in a loop of 11 instructions", debugged, interp, bench.repeats)?;
    let endless = "var n\nnext: load n  add 1  dup  store n  dup  mod 1000000  add 100  swap  store  jmp next\n";
    let program = assemble(bench, "endless", ("vva", "vvs"), endless)?;
    let script = bench.write("history.txt", "step 1000000000\nback 500000000\n")?;
    let debugged = bench.tool("vvi", &["--debug", &program]).reading(&script).megabytes()?;
    let script = bench.write("history.txt", "")?;
    let idle = bench.tool("vvi", &["--debug", &program]).reading(&script).megabytes()?;
    println!(
        "| Debugger's memory after 10^9 steps on an 8 MB heap | {debugged:.1} MB | at step 0: {idle:.1} MB | |"
    );
    Ok(())
}
