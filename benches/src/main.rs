//! Times whole processes against their peers, checks what they print, and writes Markdown tables.

mod measure;
mod output;

mod big;
mod from_brainfuck;
mod from_c;
mod interpreters;
mod plain;
mod sort;

mod workloads;

mod files;

mod editor;
mod numbers;
mod scaling;
mod speed;

mod python_inputs;

mod python;

use std::io::{self, Read, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::Parser;

use crate::measure::Bench;
use crate::output::Output;

/// Run it through `benches/run`, which builds what it needs.
#[derive(Parser)]
struct Arguments {
    /// Run only these: a workload's name, speed for all of those, or numbers, start, scaling, tools, python or editor
    only: Vec<String>,
    /// The folder that holds vvc and vvi, already built
    #[arg(long, value_name = "DIR", default_value = "target/release")]
    tools: PathBuf,
    /// The peer, already built
    #[arg(long, value_name = "WSC", default_value = "target/peer/bin/wsc")]
    peer: String,
    #[command(flatten)]
    speed: speed::Options,
    /// How often each command runs, unless it is slow; the median counts
    #[arg(long, default_value_t = 5)]
    repeats: usize,
    /// Time nothing; write each workload's program text, NAME.in and NAME.out into this folder
    #[arg(long, value_name = "DIR")]
    write: Option<PathBuf>,
    /// Be the plain Rust version of this workload
    #[arg(long, hide = true)]
    plain: Option<String>,
    /// Use GMP for that version's big numbers
    #[arg(long, hide = true)]
    gmp: bool,
    /// Run the command given and print its peak memory
    #[arg(long, hide = true)]
    weigh: bool,
}

type Table = fn(&Bench) -> Result<()>;

const MAIN_TABLE: &str = "speed";
const OTHER_TABLES: [(&str, Table); 6] = [
    ("numbers", numbers::report),
    ("start", scaling::start),
    ("scaling", scaling::scaling),
    ("tools", scaling::tools),
    ("python", python::report),
    ("editor", editor::report),
];

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    if arguments.weigh {
        return measure::print_peak_memory(&arguments.only);
    }
    if let Some(name) = arguments.plain {
        let mut all = workloads::ALL.iter().chain(workloads::BEYOND_THE_PEER);
        let workload = all.find(|it| it.name == name).context("no such workload")?;
        let plain = if arguments.gmp { numbers::on_gmp(&name) } else { Some(workload.plain) };
        let plain = plain.context("it has no version on GMP")?;
        let mut input = Vec::new();
        io::stdin().read_to_end(&mut input)?;
        let mut output = Output::with_capacity(1 << 16, Box::new(io::stdout().lock()));
        plain(std::hint::black_box(workload.size), &input, &mut output)?;
        return Ok(output.flush()?);
    }
    let mut names: Vec<_> = workloads::ALL.iter().map(|it| it.name).collect();
    names.push(MAIN_TABLE);
    names.extend(OTHER_TABLES.map(|it| it.0));
    if let Some(unknown) = arguments.only.iter().find(|it| !names.contains(&it.as_str())) {
        bail!("no workload or table is called `{unknown}`; there are {}", names.join(", "));
    }
    let scratch = tempfile::tempdir()?;
    let bench = Bench {
        tools: arguments.tools,
        peer: arguments.peer,
        folder: scratch.path().into(),
        repeats: arguments.repeats,
    };
    let is_wanted =
        |name: &str| arguments.only.is_empty() || arguments.only.iter().any(|it| it == name);
    let chosen: Vec<_> =
        workloads::ALL.iter().filter(|it| is_wanted(it.name) || is_wanted(MAIN_TABLE)).collect();
    if let Some(folder) = &arguments.write {
        let others = workloads::BEYOND_THE_PEER.iter().filter(|_| is_wanted("numbers"));
        return chosen
            .into_iter()
            .chain(others)
            .try_for_each(|workload| files::export(&bench, workload, folder));
    }
    if !chosen.is_empty() {
        speed::report(&bench, &arguments.speed, &chosen)?;
    }
    OTHER_TABLES.into_iter().filter(|it| is_wanted(it.0)).try_for_each(|it| it.1(&bench))
}
