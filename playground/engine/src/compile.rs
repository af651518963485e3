//! From a file to what the editor marks in it, and to a program that can run.

use std::path::Path;

use serde::Serialize;
use vv_isa::{Letters, Program, Target};
use vvc::internals::{Analysis, Form, Input, Loaded, Location, Problem, Purpose, load, shrink};
use vvc::{Diagnostics, Options};

use crate::examples::Included;
use crate::listing::{Listing, lines_in_source, lines_in_text};
use crate::variables::Variables;

/// The listing of a larger file would not fit in a tab's memory.
const MOST_BYTES: usize = 4 << 20;

pub(crate) struct Runnable {
    pub(crate) program: Program,
    /// What a read must give at the end of input.
    pub(crate) eof: Option<i32>,
    pub(crate) target: Option<Target>,
    /// For each instruction, its line in the main file. Empty after `-Os`, which keeps no places.
    pub(crate) source_lines: Vec<Option<u32>>,
    pub(crate) variables: Variables,
}

impl Runnable {
    pub(crate) fn source_line(&self, instruction: usize) -> Option<u32> {
        *self.source_lines.get(instruction)?
    }

    pub(crate) fn is_in_library(&self, instruction: usize) -> bool {
        let Some(map) = self.program.source_map() else { return false };
        map.places.get(instruction).is_some_and(|it| map.file(it).is_library)
    }
}

#[derive(Default, Serialize)]
pub(crate) struct Compilation {
    diagnostics: Vec<Diagnostic>,
    report: String,
    hints: Vec<Hint>,
    program: Option<Listing>,
}

#[derive(Serialize)]
struct Diagnostic {
    severity: &'static str,
    message: String,
    start: Position,
    end: Position,
}

#[derive(Serialize)]
struct Hint {
    position: Position,
    text: String,
}

#[derive(Default, Serialize)]
struct Position {
    line: u32,
    column: u32,
}

impl From<(u32, u32)> for Position {
    fn from((line, column): (u32, u32)) -> Self {
        Self { line, column }
    }
}

pub(crate) fn compile(
    name: &str,
    bytes: &[u8],
    from: Option<&str>,
    purpose: Purpose,
    target: Option<&str>,
) -> (Compilation, Option<Runnable>) {
    let mut options = Options::default();
    options.target = match target.map(str::parse).transpose() {
        Ok(target) => target,
        Err(choices) => return (refusal(choices), None),
    };
    let form = match from.map(|it| Form::named(it).ok_or(it)).transpose() {
        Err(unknown) => return (refusal(format!("`{unknown}` is not a value of `--from`")), None),
        _ if bytes.len() > MOST_BYTES => {
            let limit = MOST_BYTES >> 20;
            return (refusal(format!("the playground takes files of up to {limit} MiB")), None);
        }
        Ok(form) => form.or(Form::of_path(Path::new(name))),
    };
    options.purpose = purpose;
    let loaded = load(Path::new(name), bytes.to_vec(), form, &options, &Included);
    let told = match &loaded {
        Ok(Loaded::Text { program, .. }) => Some(Form::Text(program.dialect())),
        _ => form,
    };
    let mut compilation =
        told.map(|form| analyse(name, bytes, form, loaded.is_ok())).unwrap_or_default();
    let (mut runnable, mut letters, report) = match loaded {
        Ok(loaded) => unpack(name, loaded, options.target),
        Err(errors) => return (Compilation { report: errors.to_string(), ..compilation }, None),
    };
    if purpose == Purpose::Shrinking {
        let dialect = runnable.program.dialect();
        letters = shrink(&letters, dialect, true, runnable.target);
        // A trial needs the text.
        let with_text = runnable
            .target
            .and_then(|_| Program::load(name, letters.to_text(), Some(dialect)).ok());
        runnable.program = with_text.unwrap_or_else(|| Program::from_letters(&letters, dialect));
        runnable.source_lines.clear();
        runnable.variables = Variables::default();
    }
    // Loading does not check program text, so the checker's findings are only in the diagnostics.
    let report = if report.is_empty() { warnings(name, &compilation.diagnostics) } else { report };
    (compilation.report, compilation.program) = (report, Some(Listing::new(&letters, &runnable)));
    (compilation, Some(runnable))
}

fn warnings(name: &str, diagnostics: &[Diagnostic]) -> String {
    let line = |it: &Diagnostic| format!("warning: {name}:{}: {}\n", it.start.line + 1, it.message);
    diagnostics.iter().map(line).collect()
}

fn refusal(message: String) -> Compilation {
    let report = Diagnostics::error(message.clone(), None).to_string();
    let (start, end) = Default::default();
    let diagnostics = vec![Diagnostic { severity: "error", message, start, end }];
    Compilation { diagnostics, report, ..Compilation::default() }
}

/// The program, its letters and its warnings.
fn unpack(name: &str, loaded: Loaded, target: Option<Target>) -> (Runnable, Letters, String) {
    match loaded {
        Loaded::Source(compiled) => {
            let (letters, eof) = (compiled.letters().clone(), compiled.end_of_input());
            let warnings = compiled.warnings().to_string();
            let variables = Variables::of(&compiled);
            let program = compiled.into_program();
            let source_lines = lines_in_source(&program, name);
            (Runnable { program, eof, target, source_lines, variables }, letters, warnings)
        }
        Loaded::Text { program, doubt } => {
            let (text, dialect) = (program.text().unwrap_or_default(), program.dialect());
            let letters = Letters::from_text(text, dialect);
            let source_lines = lines_in_text(&letters, dialect);
            let warnings = program.warnings().iter().chain(&doubt);
            let warnings = warnings.map(|it| format!("warning: {name}: {it}\n")).collect();
            let variables = Variables::default();
            (
                Runnable { program: *program, eof: None, target, source_lines, variables },
                letters,
                warnings,
            )
        }
    }
}

/// Program text runs whatever is found in it, so nothing is an error in a file that `runs`.
fn analyse(name: &str, bytes: &[u8], form: Form, runs: bool) -> Compilation {
    let options = &Options::default();
    let input = Input { name: Path::new(name), form, bytes, options, files: &Included };
    let analysis = Analysis::new(input, |text| text.encode_utf16().count());
    let diagnostic = |problem: Problem| {
        // A problem in an included file is marked where the main file leads to it.
        let is_here = |it: &&Location| !it.is_library && *it.file == *name;
        let place = problem.location.iter().chain(&problem.chain).find(is_here);
        let (start, end) = place.map(|it| (it.start.into(), it.end.into())).unwrap_or_default();
        let severity = if problem.is_error && !runs { "error" } else { "warning" };
        Diagnostic { severity, message: problem.message, start, end }
    };
    let hints = analysis.hints(name, 0..=u32::MAX).into_iter();
    Compilation {
        diagnostics: analysis.problems().into_iter().map(diagnostic).collect(),
        hints: hints.map(|(position, text)| Hint { position: position.into(), text }).collect(),
        ..Compilation::default()
    }
}
