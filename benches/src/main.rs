//! Times whole processes against their peers, checks what they print, and writes Markdown tables.

mod compiled_from_c;
mod interpreters;
mod measure;
mod plain;
mod scaling;
mod speed;
mod workloads;

use std::io::{self, Read, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Parser;

use crate::measure::Bench;

/// Run it through `benches/run`, which builds what it needs.
#[derive(Parser)]
struct Arguments {
    /// Run only these: a workload's name, or start, scaling or tools
    only: Vec<String>,
    /// The folder that holds vvc and vvi
    #[arg(long, default_value = "target/release")]
    tools: PathBuf,
    /// The peer, wsc
    #[arg(long, default_value = "wsc")]
    peer: PathBuf,
    /// How often each command runs; the median counts
    #[arg(long, default_value_t = 5)]
    repeats: usize,
    /// Keep the compiled programs in this folder, to profile them
    #[arg(long)]
    keep: Option<PathBuf>,
    /// Be the plain Rust version of this workload
    #[arg(long, hide = true)]
    plain: Option<String>,
    /// Run the command given and print its peak memory
    #[arg(long, hide = true)]
    weigh: bool,
}

type Table = fn(&Bench) -> Result<()>;

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    if arguments.weigh {
        return measure::print_peak_memory(&arguments.only);
    }
    if let Some(name) = arguments.plain {
        let workload =
            workloads::ALL.iter().find(|it| it.name == name).context("no such workload")?;
        let mut input = Vec::new();
        io::stdin().read_to_end(&mut input)?;
        let mut output = workloads::Output::with_capacity(1 << 16, Box::new(io::stdout().lock()));
        (workload.plain)(std::hint::black_box(workload.size), &input, &mut output)?;
        return Ok(output.flush()?);
    }
    let scratch = tempfile::tempdir()?;
    let folder = arguments.keep.unwrap_or_else(|| scratch.path().into());
    std::fs::create_dir_all(&folder)?;
    let bench =
        Bench { tools: arguments.tools, peer: arguments.peer, folder, repeats: arguments.repeats };
    let is_wanted =
        |name: &str| arguments.only.is_empty() || arguments.only.iter().any(|it| it == name);
    let chosen: Vec<_> = workloads::ALL.iter().filter(|it| is_wanted(it.name)).collect();
    if !chosen.is_empty() {
        speed::report(&bench, &chosen)?;
    }
    let others: [(&str, Table); 3] =
        [("start", scaling::start), ("scaling", scaling::scaling), ("tools", scaling::tools)];
    others.into_iter().filter(|it| is_wanted(it.0)).try_for_each(|it| it.1(&bench))
}
