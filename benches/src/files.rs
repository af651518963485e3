//! Turns workloads into files.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::measure::Bench;
use crate::workloads::Workload;

/// Writes its program text, `NAME.in` and `NAME.out` into `folder`.
pub(crate) fn export(bench: &Bench, workload: &Workload, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let (program, input, expected) = prepare(bench, workload)?;
    for path in [program, input, bench.write(&format!("{}.out", workload.name), expected)?] {
        let copy = folder.join(Path::new(&path).file_name().context("no file name")?);
        fs::copy(&path, &copy).with_context(|| format!("cannot write {}", copy.display()))?;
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
