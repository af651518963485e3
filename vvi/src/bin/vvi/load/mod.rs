//! Reads the program, and says what was suspect about its file.

mod other_dialect;
mod recording;

use std::path::Path;

use anyhow::Result;
use vv_cli::{input_name, tell};
use vv_isa::{Program, printable};
use vvc::internals::{Disk, Form, Loaded};

pub(crate) use self::recording::Recording;

/// The flags that say how to read the program.
#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub(crate) struct Reading {
    /// Read the program as this form, or in this assembler's syntax
    #[arg(long, value_name = "FORM")]
    from: Option<Form>,

    #[command(flatten)]
    options: vvc::Options,
}

impl Reading {
    /// Keeps Python's lines and functions as they were written.
    pub(crate) fn for_watching(&mut self) {
        self.options.purpose = vvc::internals::Purpose::Watching;
    }

    pub(crate) fn target(&self) -> Option<vv_isa::Target> {
        self.options.target
    }
}

/// Sets `eof` if the program counts on a value and no flag gives one.
pub(crate) fn load(path: &Path, reading: &Reading, eof: &mut Option<i32>) -> Result<Program> {
    let Reading { from, options } = reading;
    let bytes = vv_cli::read_input(path)?;
    match vvc::internals::load(input_name(path), bytes, *from, options, &Disk)? {
        Loaded::Source(compiled) => {
            compiled.warnings().print();
            *eof = eof.or(compiled.end_of_input());
            Ok(compiled.into_program())
        }
        Loaded::Text { program, doubt } => {
            program.warnings().iter().chain(&doubt).for_each(|warning| warn(path, warning));
            Ok(*program)
        }
    }
}

/// Says, after a run, if it may have been in the wrong dialect.
pub(crate) fn remark(path: &Path, program: &Program, input: &Recording, has_halted: bool) {
    if !program.is_dialect_guessed() || !has_halted && program.is_likely_whitespace() {
        return;
    }
    if program.damage().is_none() && other_dialect::matters(program, &input.bytes()) {
        warn(path, "it ran as VVhitespace, but as Whitespace it behaves differently");
        tell("help: `--dialect ws` runs it as that, and `--dialect vv` silences this warning");
    }
}

fn warn(path: &Path, problem: &str) {
    tell(printable(&format!("warning: {}: {problem}", input_name(path).display())));
}
