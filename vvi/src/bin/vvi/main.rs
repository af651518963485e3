//! `vvi` runs VVhitespace and Whitespace programs.

mod arguments;
#[cfg_attr(not(unix), path = "plain_console.rs")]
mod console;
mod prompt;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Context, Result};
use clap::{CommandFactory, Parser};
use vv_isa::{Dialect, Opcode, Program, printable};
use vvi::{Debugger, Machine};

use crate::arguments::{Arguments, Traced};
use crate::console::Console;

fn main() -> ExitCode {
    let Err(error) = run(Arguments::parse()) else { return ExitCode::SUCCESS };
    match (error.downcast_ref(), error.downcast_ref::<vvc::Diagnostics>()) {
        (Some(vvi::Error::Output(cause)), _) if cause.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        (_, Some(diagnostics)) => diagnostics.print(),
        _ => tell(printable(&format!("error: {error:#}"))),
    }
    ExitCode::FAILURE
}

/// Unlike `eprintln!`, it does not panic if standard error is closed.
fn tell(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

fn run(mut arguments: Arguments) -> Result<()> {
    let Some(path) = arguments.file.take().or(arguments.named_file.take()) else {
        return Ok(arguments.generate.print(Arguments::command())?);
    };
    if arguments.stats {
        arguments.machine.max_steps.get_or_insert(u64::MAX);
    }
    let started = Instant::now();
    let program = load(&path, &arguments.source)?;
    let loading = started.elapsed();
    if let Some(graph) = &arguments.flame_graph {
        let files = program.source_map().into_iter().flat_map(|map| &map.files);
        let sources = files.map(|file| Path::new(&file.name));
        vvc::cli::check_report_path(
            graph,
            sources.chain([&*path]).chain(arguments.input.as_deref()),
        )?;
    }

    let console = Console::new(|| arguments.input.is_none() && reads_keys(&program));
    let input: Box<dyn Read> = match &arguments.input {
        Some(path) => {
            Box::new(File::open(path).with_context(|| format!("cannot read {}", path.display()))?)
        }
        // The debugger's commands are coming that way.
        None if arguments.debug && !io::stdin().is_terminal() => Box::new(io::empty()),
        None => Box::new(console.input()),
    };
    let mut machine = Machine::new(&program, &arguments.machine, input, console::output())?;
    console.watch(machine.pending_output(), arguments.debug);
    if arguments.debug {
        return prompt::converse(Debugger::new(machine, console.interrupt()), &console);
    }
    let outcome = console.while_running(|| execute(&mut machine, &arguments, &path));
    if arguments.stats {
        let (steps, (regions, instructions)) = (machine.steps(), machine.compiled());
        tell(format_args!(
            "loaded:   {} instructions of {} in {loading:.1?}",
            program.code().len() - 1,
            program.dialect()
        ));
        tell(format_args!("executed: {steps} instructions in {:.1?}", started.elapsed() - loading));
        tell(format_args!("compiled: {instructions} instructions in {regions} regions"));
    }
    if let Some(damage) =
        (outcome.is_ok() && is_mute(&program)).then(|| program.likely_damage()).flatten()
    {
        tell(printable(&format!(
            "warning: {} halted without doing anything: {damage}",
            path.display()
        )));
    }
    outcome
}

fn load(path: &Path, options: &vvc::Options) -> Result<Program> {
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

fn execute(machine: &mut Machine<'_>, arguments: &Arguments, path: &Path) -> Result<()> {
    if let Some(traced) = arguments.trace {
        return Ok(machine.run_with_trace(io::stderr(), traced == Traced::All)?);
    }
    if !arguments.profile && arguments.flame_graph.is_none() {
        return Ok(machine.run()?);
    }
    let (outcome, profile) = machine.run_with_profile();
    if arguments.profile {
        tell(profile.to_string().trim_end());
    }
    let Some(file) = &arguments.flame_graph else { return Ok(outcome?) };
    let svg =
        profile.flame_graph(&path.display().to_string()).context("cannot draw the flame graph");
    let written = svg.and_then(|svg| Ok(vvc::cli::write_atomically(file, &svg)?));
    if let (Err(error), Err(_)) = (&written, &outcome) {
        tell(printable(&format!("error: {error:#}")));
    }
    outcome?;
    written
}

/// VVhitespace takes keys as they are pressed. A program that cannot read leaves the terminal alone.
fn reads_keys(program: &Program) -> bool {
    let reads = |(instruction, is_reached): (&vv_isa::Instruction, bool)| {
        is_reached && matches!(instruction.opcode, Opcode::Getc | Opcode::Getn)
    };
    program.dialect() == Dialect::Vv && program.code().iter().zip(program.reachable()).any(reads)
}

/// Whether the program can never show anything, as is so of most damaged files that still halt.
fn is_mute(program: &Program) -> bool {
    let code = program.code();
    code[0].opcode == Opcode::Halt
        || !code.iter().any(|it| matches!(it.opcode, Opcode::Putc | Opcode::Putn))
}
