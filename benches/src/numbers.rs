//! The table of big numbers, which sets `vvi` against the same algorithms on GMP and on `dashu`.

use anyhow::Result;

use crate::files::prepare;
use crate::measure::{Bench, Job};
use crate::workloads::{self, Plain};

/// A workload's plain version on GMP, if it has one and the benchmark was built with GMP.
#[cfg(feature = "gmp")]
pub(crate) fn on_gmp(name: &str) -> Option<Plain> {
    use crate::big::gmp::Gmp;
    use crate::big::versions;

    Some(match name {
        "pi" => versions::pi::<Gmp>,
        "huge-by-small" => versions::huge_by_small::<Gmp>,
        "pow-mod" => versions::pow_mod::<Gmp>,
        "square-mod" => versions::square_mod::<Gmp>,
        "huge-square" => versions::huge_square::<Gmp>,
        "huge-divide" => versions::huge_divide::<Gmp>,
        "huge-print" => versions::huge_print::<Gmp>,
        _ => return None,
    })
}

#[cfg(not(feature = "gmp"))]
pub(crate) fn on_gmp(_: &str) -> Option<Plain> {
    None
}

/// The rows that the main table has too.
const SHARED: [&str; 3] = ["pi", "huge-by-small", "pow-mod"];
/// `dashu` takes seconds on some rows, and then runs once.
const ALLOWANCE_SECONDS: f64 = 1.0;

pub(crate) fn report(bench: &Bench) -> Result<()> {
    println!("\n| Workload | `vvi` (s) | GMP (s) | Times as fast | `dashu-int` (s) |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let shared = workloads::ALL.iter().filter(|it| SHARED.contains(&it.name));
    for workload in shared.chain(workloads::BEYOND_THE_PEER) {
        let (name, (program, _, expected)) = (workload.name, prepare(bench, workload)?);
        let mut jobs = vec![
            bench.tool("vvi", &[&program]),
            Job::own(&["--plain", name])?.allowed(ALLOWANCE_SECONDS),
        ];
        if on_gmp(name).is_some() {
            jobs.push(Job::own(&["--plain", name, "--gmp"])?);
        }
        let is_pinned = cfg!(target_os = "linux");
        let jobs: Vec<_> =
            jobs.into_iter().map(|it| it.printing(&expected).on_one_core(is_pinned)).collect();
        let times = bench.race(&jobs, bench.repeats)?;
        let (vvi, dashu) = (times[0], times[1]);
        let gmp = times
            .get(2)
            .map_or("not installed | ".into(), |it| format!("{it:.3} | {:.2}", it / vvi));
        println!("| {name} | {vvi:.3} | {gmp} | {dashu:.3} |");
    }
    Ok(())
}
