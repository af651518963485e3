//! The main table: every workload against the peer, the interpreter and plain Rust.

use anyhow::Result;

use crate::files::prepare;
use crate::measure::{Bench, Job};
use crate::workloads::Workload;

/// Those that often win come first, since the best so far limits the rest.
const PEER_MODES: [&str; 4] = ["opt", "sync", "async", "aot"];
/// Some modes take minutes on the large program.
const PATIENCE_SECONDS: f64 = 30.0;
/// A command that takes longer than this runs fewer times.
const SECONDS_A_REPEAT: f64 = 0.5;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Add a column of how many times as fast vvi is as this other build of it
    #[arg(long, value_name = "VVI")]
    baseline: Option<String>,
    /// Let the main table's commands use every core, not one
    #[arg(long)]
    all_cores: bool,
}

/// Seconds.
struct Row {
    is_vv: bool,
    vvi: f64,
    /// With its mode. `None` if no mode prints the right output.
    peer: Option<(f64, &'static str)>,
    interp: f64,
    baseline: Option<f64>,
    rust: Option<f64>,
}

pub(crate) fn report(bench: &Bench, options: &Options, workloads: &[&Workload]) -> Result<()> {
    bench.check_peer()?;
    let (heading, rule) = match options.baseline {
        Some(_) => (" Times the baseline |", " ---: |"),
        None => ("", ""),
    };
    println!(
        "| Workload | `vvi` (s) | `wsc` (s), mode | Times as fast |{heading} `interp` (s) | Rust (s) | Over Rust |"
    );
    println!("| --- | ---: | ---: | ---: |{rule} ---: | ---: | ---: |");
    let mut rows = Vec::new();
    for workload in workloads {
        let row = measure(bench, options, workload)?;
        let Row { vvi, interp, .. } = row;
        let peer = row.peer.map_or("wrong output | ".into(), |(peer, mode)| {
            format!("{peer:.3}, {mode} | {:.1}", peer / vvi)
        });
        let gain = row.baseline.map_or(String::new(), |it| format!(" {:.2} |", it / vvi));
        let limit = row.rust.map_or(" | ".into(), |rust| format!("{rust:.3} | {:.1}", vvi / rust));
        println!("| {} | {vvi:.3} | {peer} |{gain} {interp:.3} | {limit} |", workload.name);
        rows.push(row);
    }
    for (name, wanted) in
        [("VVhitespace", &[true][..]), ("Whitespace", &[false]), ("all", &[true, false])]
    {
        let rows = || rows.iter().filter(|it| wanted.contains(&it.is_vv));
        if let Some(mean) = geometric_mean(rows().filter_map(|it| Some(it.peer?.0 / it.vvi))) {
            let gain = geometric_mean(rows().filter_map(|it| Some(it.baseline? / it.vvi)));
            let gain = gain.map_or(String::new(), |it| format!(" **{it:.2}** |"));
            println!("| Geometric mean, {name} | | | **{mean:.1}** |{gain} | | |");
        }
    }
    Ok(())
}

pub(crate) fn geometric_mean(ratios: impl Iterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = ratios.map(f64::ln).collect();
    (!logarithms.is_empty())
        .then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}

fn measure(bench: &Bench, options: &Options, workload: &Workload) -> Result<Row> {
    let (program, input, expected) = prepare(bench, workload)?;
    let is_vv = program.ends_with(".vvs");
    let allowance = SECONDS_A_REPEAT * bench.repeats.max(1) as f64;
    let entered = |job: Job<'static>| {
        job.reading(&input).printing(&expected).on_one_core(!options.all_cores).allowed(allowance)
    };
    let peer = |mode: &str| {
        let flags: &[&str] =
            if is_vv { &["--unchecked-heap", "--ignore-overflow"] } else { &["--unchecked-heap"] };
        entered(Job::new(&bench.peer, &[&[&*program, "-e", mode], flags].concat()))
    };
    let trial = best_mode(peer);

    let jobs = [
        Some(entered(bench.tool("vvi", &[&program]))),
        Some(entered(bench.tool("vvi", &["--engine", "interp", &program]))),
        trial.filter(|it| it.1 < allowance).map(|it| peer(it.0)),
        options.baseline.as_ref().map(|baseline| entered(Job::new(baseline, &[&program]))),
        workload.has_limit.then_some(entered(Job::own(&["--plain", workload.name])?)),
    ];
    let racing: Vec<_> = jobs.iter().flatten().cloned().collect();
    let mut times = bench.race(&racing, bench.repeats)?.into_iter();
    let [Some(vvi), Some(interp), peer, baseline, rust] =
        jobs.map(|job| job.and_then(|_| times.next()))
    else {
        unreachable!("the first two always race")
    };
    let peer = trial.map(|(mode, seconds)| (peer.unwrap_or(seconds), mode));
    Ok(Row { is_vv, vvi, peer, interp, baseline, rust })
}

/// The peer's quickest mode in one try each, and its seconds. A mode that fails or prints the wrong
/// output is left out.
fn best_mode<'a>(peer: impl Fn(&str) -> Job<'a>) -> Option<(&'static str, f64)> {
    PEER_MODES.into_iter().fold(None, |best, mode| {
        let limit = best.map_or(PATIENCE_SECONDS, |(_, seconds)| seconds);
        match peer(mode).within(limit).run() {
            Ok((seconds, _)) if seconds < limit => Some((mode, seconds)),
            _ => best,
        }
    })
}
