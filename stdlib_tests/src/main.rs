//! The `vvtest` command.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::{CommandFactory, Parser};
use vv_cli::tell;
use vv_isa::printable;
use vvc::internals::Form;
use vvtest::{Coverage, Test};

/// Runs VVhitespace and Whitespace programs on every engine, and checks what they print
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 if every test passed, 1 if not, 2 for bad usage.")]
struct Arguments {
    /// A manifest, a folder with a manifest.toml, or a Markdown page with `output` blocks
    #[arg(default_value = "manifest.toml")]
    manifest: PathBuf,

    /// Run only the tests whose names contain this text
    filter: Option<String>,

    /// Show which lines and branch directions the tests ran
    #[arg(long)]
    coverage: bool,

    /// Show coverage of the standard library instead, and fail unless all its instructions ran
    #[arg(long, conflicts_with = "coverage")]
    library_coverage: bool,

    /// Write the coverage to FILE as an lcov tracefile
    #[arg(long, value_name = "FILE")]
    lcov: Option<PathBuf>,

    #[command(flatten)]
    generate: vv_cli::Generate,
}

fn main() -> ExitCode {
    let arguments = match vv_cli::parse_arguments() {
        Ok(arguments) => arguments,
        Err(status) => return status,
    };
    match run(&arguments, &mut io::BufWriter::new(vv_cli::stdout())) {
        Ok(true) => return ExitCode::SUCCESS,
        Ok(false) => {}
        Err(error) if is_closed_pipe(&error) => {}
        Err(error) => tell(printable(&format!("error: {error:#}"))),
    }
    ExitCode::FAILURE
}

/// Whether every test passed.
fn run(arguments: &Arguments, out: &mut impl Write) -> Result<bool> {
    if arguments.generate.is_requested() {
        arguments.generate.print(Arguments::command())?;
        return Ok(true);
    }
    let tests = match (vvtest::load(&arguments.manifest), filter_hint(arguments)) {
        (Err(cause), Some(hint)) => bail!("{cause}; {hint}"),
        (tests, _) => tests?,
    };
    if let Some(path) = &arguments.lcov {
        let manifests = [&*arguments.manifest, &arguments.manifest.join("manifest.toml")];
        vv_cli::check_report_path(
            path,
            Form::of_own_path(path).is_some(),
            tests.iter().map(Test::file).chain(manifests),
        )?;
    }
    for (_, warning) in vvtest::unlisted_python(&arguments.manifest, &tests) {
        tell(printable(&format!("warning: {warning}")));
    }
    let tests = select(tests, arguments.filter.as_deref())?;
    let shows_coverage = arguments.coverage || arguments.library_coverage;
    let mut coverage =
        if arguments.library_coverage { Coverage::of_library() } else { Coverage::default() };

    let is_measured = shows_coverage || arguments.lcov.is_some();
    let run_one =
        |test: &Test| if is_measured { test.run_with_coverage(&mut coverage) } else { test.run() };
    let failed =
        print_results(tests.iter().map(run_one), out).context("cannot write the results")?;

    if shows_coverage {
        write!(out, "\n{coverage}")
            .and_then(|()| out.flush())
            .context("cannot write the coverage")?;
    }
    if let Some(path) = &arguments.lcov {
        write_tracefile(path, &coverage)?;
    }
    if arguments.library_coverage && coverage.missed() > 0 {
        bail!("the tests miss {} of the library's instructions", coverage.missed());
    }
    Ok(failed == 0)
}

/// What to type instead, if the only argument reads as a filter and not as a path.
fn filter_hint(arguments: &Arguments) -> Option<String> {
    let word = arguments.manifest.to_str()?;
    let is_filter = arguments.filter.is_none()
        && !word.contains(['.', '/', '\\'])
        && !arguments.manifest.exists();
    let folder = if Path::new("manifest.toml").exists() { "." } else { "FOLDER" };
    is_filter.then(|| format!("to choose tests by name, run `vvtest {folder} {word}`"))
}

fn write_tracefile(path: &Path, coverage: &Coverage) -> Result<()> {
    for omission in coverage.left_out_of_lcov() {
        tell(printable(&format!("warning: the tracefile leaves out {omission}")));
    }
    let tracefile = coverage.lcov();
    if tracefile.is_empty() {
        bail!("{} is not written: no test ran a source file that is on disk", path.display());
    }
    Ok(vv_cli::write_atomically(path, tracefile.as_bytes())?)
}

fn select(tests: Vec<Test>, filter: Option<&str>) -> Result<Vec<Test>> {
    let filter = filter.unwrap_or_default();
    let (selected, others): (Vec<_>, Vec<_>) =
        tests.into_iter().partition(|test| test.name().contains(filter));
    if selected.is_empty() {
        let nearest = vv_isa::nearest(filter, others.iter().map(Test::name));
        let hint = nearest.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
        bail!("no test has `{filter}` in its name{hint}");
    }
    Ok(selected)
}

/// Prints each result as it comes and then the counts, and returns how many failed.
fn print_results(
    results: impl Iterator<Item = Result<(), vvtest::Failure>>,
    out: &mut impl Write,
) -> io::Result<usize> {
    let (mut passed, mut failed, mut end_of_dots) = (0, 0, "");
    for result in results {
        match result {
            Ok(()) => {
                write!(out, ".")?;
                (passed, end_of_dots) = (passed + 1, "\n");
            }
            Err(failure) => {
                writeln!(out, "{end_of_dots}{failure}")?;
                (failed, end_of_dots) = (failed + 1, "");
            }
        }
        out.flush()?;
    }
    writeln!(out, "{end_of_dots}{passed} passed, {failed} failed")?;
    out.flush()?;
    Ok(failed)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|it| it.kind() == io::ErrorKind::BrokenPipe)
}
