//! Reads the program, and says what was suspect about its file.

use std::path::Path;

use anyhow::{Context, Result};
use vv_isa::{Dialect, Opcode, Program, printable};

use crate::tell;

/// The flags that say how to read the program.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(crate) struct Reading {
    #[command(flatten)]
    options: vvc::Options,
}

pub(crate) fn load(path: &Path, reading: &Reading) -> Result<Program> {
    let options = &reading.options;
    let bytes = vvc::cli::read_input(path)?;
    if vvc::is_source(path) {
        let compiled = vvc::compile(path, &bytes, options)?;
        compiled.warnings().print();
        return Ok(compiled.into_program());
    }
    let name = path.display().to_string();
    let dialect = options.dialect.or(Dialect::of_text_file(path));
    let program =
        Program::load(&name, bytes, dialect).with_context(|| format!("cannot load {name}"))?;
    program
        .warnings()
        .iter()
        .for_each(|warning| tell(printable(&format!("warning: {name}: {warning}"))));
    Ok(program)
}

/// Says, after a run, what may have been wrong with the file.
pub(crate) fn remark(path: &Path, program: &Program, has_halted: bool) {
    if let Some(damage) =
        (has_halted && is_mute(program)).then(|| program.likely_damage()).flatten()
    {
        tell(printable(&format!(
            "warning: {} halted without doing anything: {damage}",
            path.display()
        )));
    }
}

/// Whether the program can never show anything, as is so of most damaged files that still halt.
fn is_mute(program: &Program) -> bool {
    let code = program.code();
    code[0].opcode == Opcode::Halt
        || !code.iter().any(|it| matches!(it.opcode, Opcode::Putc | Opcode::Putn))
}
