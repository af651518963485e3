//! Reads the program, and says what was suspect about its file.

mod other_dialect;
mod source_form;

use std::path::Path;

use anyhow::{Context, Result};
use vv_isa::{Damage, Program, printable};
use vvc::cli::InputForm;

use crate::tell;

/// The flags that say how to read the program.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(crate) struct Reading {
    /// Read the program as if it had this extension
    #[arg(long, value_name = "EXTENSION")]
    from: Option<InputForm>,

    #[command(flatten)]
    options: vvc::Options,
}

pub(crate) fn load(path: &Path, reading: &Reading) -> Result<Program> {
    let Reading { from, options } = reading;
    let bytes = vvc::cli::read_input(path)?;
    let (name, form) = (name_of(path), from.or(InputForm::of_path(path)));
    if let Some(source) = form.filter(|it| it.text_dialect().is_none()) {
        let compiled = source.compile(name, &bytes, options)?;
        compiled.warnings().print();
        return Ok(compiled.into_program());
    }
    let dialect = options.dialect.or(form.and_then(InputForm::text_dialect));
    let mut program = Program::load(&name.to_string_lossy(), bytes, dialect)
        .with_context(|| format!("cannot load {}", name.display()))?;
    program.warnings().iter().for_each(|warning| warn(path, warning));
    if !program.is_sound() {
        forewarn(path, &mut program);
    }
    Ok(program)
}

/// Says what is wrong with the text before the run, which may never end.
fn forewarn(path: &Path, program: &mut Program) {
    let damage = program.damage();
    // These two are proved by undoing them. Source shows the signs of most others by its nature.
    let is_proved = matches!(damage, Some(Damage::SpacedComment | Damage::Padded));
    let source = program.text().filter(|_| !is_proved);
    if let Some(advice) = source.and_then(source_form::advice) {
        warn(path, &format!("it is read as program text, but looks like {advice}"));
        program.excuse();
    } else if let Some(damage) = damage.filter(|&it| it != Damage::Trimmed && !program.is_doomed())
    {
        // The report of a fault names these other cases.
        warn(path, damage.message());
    }
}

/// Says, after a run, if it may have been in the wrong dialect.
pub(crate) fn remark(path: &Path, program: &Program, has_halted: bool) {
    if !program.is_dialect_guessed() || !has_halted && program.is_likely_whitespace() {
        return;
    }
    if program.damage().is_none() && other_dialect::matters(program) {
        warn(path, "it ran as VVhitespace, but as Whitespace it behaves differently");
        tell("help: `--dialect ws` runs it as that, and `--dialect vv` silences this warning");
    }
}

fn name_of(path: &Path) -> &Path {
    if path == Path::new("-") { Path::new("<stdin>") } else { path }
}

fn warn(path: &Path, problem: &str) {
    tell(printable(&format!("warning: {}: {problem}", name_of(path).display())));
}
