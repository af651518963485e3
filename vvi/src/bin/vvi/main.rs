//! `vvi` runs VVhitespace and Whitespace programs.

mod arguments;
#[cfg_attr(not(unix), path = "plain_console.rs")]
mod console;
mod load;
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
    let program = load::load(&path, &arguments.source)?;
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
    load::remark(&path, &program, outcome.is_ok());
    outcome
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
