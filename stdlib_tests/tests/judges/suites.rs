//! The library's tests and Python's, built for each target.

use std::path::Path;
use std::sync::Mutex;
use std::{fs, thread};

use crate::support::{Run, build_file, run_on_wsc, try_on};

struct Row {
    name: String,
    file: String,
    stdin: String,
    stdout: String,
    fails: bool,
}

/// The rows of a manifest whose programs have this extension and need no flag but `--eof`.
fn rows(folder: &str, extension: &str) -> Vec<Row> {
    let manifest = fs::read_to_string(format!("{folder}/manifest.toml")).unwrap();
    let manifest: toml::Table = manifest.parse().unwrap();
    let row = |row: &toml::Value| {
        let text =
            |key: &str| row.get(key).map_or(Some(""), toml::Value::as_str).map(str::to_owned);
        let file = Path::new(folder).join(row.get("file").unwrap_or(&row["name"]).as_str()?);
        let file = file.with_extension(extension);
        let has_flags = row.get("args").is_some_and(|it| it[0].as_str() != Some("--eof"));
        (file.exists() && !has_flags).then_some(Row {
            name: text("name")?,
            file: file.to_str()?.into(),
            stdin: text("stdin")?,
            stdout: text("stdout")?,
            fails: row.get("error").is_some(),
        })
    };
    manifest["test"].as_array().unwrap().iter().filter_map(row).collect()
}

/// Whether the row ran, or else how it went wrong. No target can read at the end of input.
fn check(row: &Row, name: &str, is_real: bool) -> Result<bool, String> {
    let compiled = match build_file(&row.file, &fs::read_to_string(&row.file).unwrap(), Some(name))
    {
        Ok(compiled) => compiled,
        Err(errors) if row.fails || errors.contains("reads to the end of input") => {
            return Ok(false);
        }
        Err(errors) if errors.contains("wspace-0.2 has no") => return Ok(false),
        Err(errors) => return Err(errors),
    };
    let (text, stdin) = (compiled.text(), row.stdin.as_bytes());
    let program = compiled.into_program();
    let run = if is_real { run_on_wsc(&text, stdin) } else { try_on(name, &program, stdin) };
    let meets_end =
        |run: &Run| run.error.as_ref().is_some_and(|it| it.starts_with("reading at the end"));
    if run.output == row.stdout.as_bytes() && run.error.is_some() == row.fails {
        Ok(true)
    } else if row.stdout.as_bytes().starts_with(&run.output)
        && meets_end(&try_on(name, &program, stdin))
    {
        Ok(false)
    } else {
        Err(format!("{:?} after {:?}", run.error, String::from_utf8_lossy(&run.output)))
    }
}

fn check_all(rows: &[Row], name: &str, is_real: bool) {
    let (queue, results) = (Mutex::new(rows.iter()), Mutex::new(Vec::new()));
    let next = || queue.lock().unwrap().next();
    let work = || {
        while let Some(row) = next() {
            let result =
                check(row, name, is_real).map_err(|it| format!("{} on {name}: {it}", row.name));
            results.lock().unwrap().push(result);
        }
    };
    thread::scope(|scope| {
        (0..thread::available_parallelism().map_or(1, usize::from))
            .for_each(|_| drop(scope.spawn(work)))
    });
    let results = results.into_inner().unwrap();
    let failures: Vec<&str> =
        results.iter().filter_map(|it| Some(it.as_ref().err()?.as_str())).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    let ran = results.iter().filter(|it| **it == Ok(true)).count();
    println!("{ran} of {} rows ran on {name}", rows.len());
    assert!(ran > rows.len() / 3);
}

#[test]
fn the_library_passes_a_trial_on_every_target() {
    for target in vv_isa::Target::ALL {
        check_all(&rows(".", "wsa"), target.name(), false);
    }
}

#[test]
#[ignore = "needs wsc"]
fn the_library_passes_on_the_real_wsc() {
    check_all(&rows(".", "wsa"), "wsc", true);
}

#[cfg(feature = "python")]
#[test]
#[ignore = "needs wsc"]
fn python_passes_on_the_real_wsc() {
    check_all(&rows("../tests/python", "py"), "wsc", true);
}
