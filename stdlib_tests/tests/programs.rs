//! Makes a named test of each program that has a manifest, and of each page of the manual.

use std::fs;
use std::path::Path;

use datatest_stable::Result;
use vvtest::Test;

/// Files in subfolders are parts for tests to include.
const PROGRAMS: &str = r"^([^/]+\.(?i:pvvs|vva|wsa|asm|vvs|ws|py)|manifest\.toml)$";

datatest_stable::harness! {
    { test = library, root = ".", pattern = PROGRAMS },
    { test = language, root = "../tests", pattern = PROGRAMS },
    { test = foreign, root = "../tests/foreign", pattern = PROGRAMS },
    { test = python, root = "../tests/python", pattern = PROGRAMS },
    { test = example, root = "../examples", pattern = PROGRAMS },
    { test = manual, root = "../docs", pattern = pages_with_examples("../docs") },
}

// The harness names each group after its function.
use {program as python, program as example};
use {program as library, program as language, program as foreign};

/// Runs the rows of one file. The manifest's own test has the rows that no file accounts for.
fn program(path: &Path) -> Result<()> {
    let folder = path.parent().ok_or("a test has no folder")?;
    let tests = vvtest::load(folder).map_err(|error| error.to_string())?;
    if let Some(unlisted) = vvtest::unlisted_python(folder, &tests).iter().find(|it| it.0 == path) {
        eprintln!("warning: {}", unlisted.1);
    }
    let belongs = |test: &&Test| match path.ends_with("manifest.toml") {
        true => !test.file().is_file() || test.file().parent() != Some(folder) || is_page(test),
        false => test.file() == path,
    };
    run_all(tests.iter().filter(belongs))
}

fn manual(page: &Path) -> Result<()> {
    run_all(vvtest::load(page)?.iter())
}

fn run_all<'a>(tests: impl Iterator<Item = &'a Test>) -> Result<()> {
    let failures: Vec<_> = tests.filter_map(|test| test.run().err()).collect();
    failures.iter().skip(1).for_each(|failure| eprintln!("{failure}"));
    failures.into_iter().next().map_or(Ok(()), |first| Err(first.into()))
}

fn is_page(test: &Test) -> bool {
    test.file().extension().is_some_and(|extension| extension == "md")
}

fn pages_with_examples(folder: &str) -> String {
    let pages = fs::read_dir(folder).expect("the manual is readable").flatten().filter(|page| {
        fs::read_to_string(page.path()).is_ok_and(|text| text.contains("```output"))
    });
    let names: Vec<_> = pages.map(|page| page.file_name().display().to_string()).collect();
    format!("^({})$", names.join("|"))
}
