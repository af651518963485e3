//! `vvi` runs VVhitespace and Whitespace programs.

mod arguments;
mod caps;
mod completion;
mod console;
#[cfg(target_os = "linux")]
mod huge_pages;
mod load;
mod prompt;
mod reports;

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use anyhow::{Context, Result};
use clap::CommandFactory;
use vv_cli::tell;
use vv_isa::{Dialect, Opcode, Program, printable};
use vvc::internals::Form;
use vvi::{Debugger, Machine, Statistics, Trial};

use crate::arguments::{Arguments, Purpose, Traced};
use crate::console::Console;
use crate::load::Recording;
use crate::reports::{check_written, is_closed_pipe, report};

fn main() -> ExitCode {
    let arguments = match vv_cli::parse_arguments() {
        Ok(arguments) => arguments,
        Err(status) => return status,
    };
    run(arguments).unwrap_or_else(|error| {
        match error.downcast_ref::<vvc::Diagnostics>() {
            Some(diagnostics) => diagnostics.print(),
            None => tell(printable(&format!("error: {error:#}"))),
        }
        ExitCode::FAILURE
    })
}

fn run(mut arguments: Arguments) -> Result<ExitCode> {
    let Some(path) = arguments.file.take().or(arguments.named_file.take()) else {
        arguments.generate.print(Arguments::command())?;
        return Ok(ExitCode::SUCCESS);
    };
    if arguments.stats {
        arguments.machine.max_steps.get_or_insert(u64::MAX);
    }
    let started = Instant::now();
    if arguments.debug || arguments.profile || arguments.flame_graph.is_some() {
        arguments.source.for_watching();
    }
    let program = load::load(&path, &arguments.source, &mut arguments.machine.eof)?;
    let loading = started.elapsed();
    if let Some(graph) = &arguments.flame_graph {
        let files = program.source_map().into_iter().flat_map(|map| &map.files);
        let sources = files.map(|file| Path::new(&file.name));
        vv_cli::check_report_path(
            graph,
            Form::of_own_path(graph).is_some(),
            sources.chain([&*path]).chain(arguments.input.as_deref()),
        )?;
    }

    let trial = |target| Trial::new(&program, target, &mut arguments.machine);
    let mut trial = arguments.source.target().map(trial).transpose()?;

    let wants_keys = || !arguments.lines && arguments.input.is_none() && reads_keys(&program);
    let console = Console::new(arguments.purpose(), wants_keys);
    let input: Box<dyn Read> = match &arguments.input {
        Some(path) => {
            let file =
                File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
            Box::new(console.input_from(file))
        }
        // The debugger's commands are coming that way.
        None if arguments.debug && !io::stdin().is_terminal() => Box::new(io::empty()),
        None => Box::new(console.input()),
    };
    let recording = Recording::default();
    let input = recording.tap(&program, input);
    arguments.machine.free_memory = caps::prepare();
    let mut machine = Machine::new(&program, &arguments.machine, input, console.output())?;
    console.watch(machine.pending_output());
    let interrupt = console.interrupt();
    if arguments.debug {
        prompt::converse(Debugger::new(machine, &path.to_string_lossy(), interrupt), &console)?;
        return Ok(ExitCode::SUCCESS);
    }
    let (outcome, mut reported) = console.while_running(|| match &mut trial {
        Some(trial) => (trial.run(&mut machine), Ok(())),
        None => execute(&mut machine, &arguments, &path, &interrupt),
    });
    // The time of a run that was cut short says little, unless a limit cut it.
    let is_whole = outcome.is_ok() || Some(machine.steps()) == arguments.machine.max_steps;
    for remark in trial.iter().filter(|_| is_whole).flat_map(|it| it.remarks(&machine)) {
        reported = reported.and(report("the remarks", &format!("note: {remark}\n")));
    }
    if arguments.stats {
        let (steps, Statistics { regions, instructions, native_steps }) =
            (machine.steps(), machine.statistics());
        let interpreted = steps - native_steps;
        let share = 100.0 * interpreted as f64 / steps.max(1) as f64;
        let (loaded, running) = (program.code().len() - 1, started.elapsed() - loading);
        let stats = format!(
            "loaded:   {loaded} instructions of {} in {loading:.1?}\n\
             executed: {steps} instructions in {running:.1?}, {interpreted} of them interpreted ({share:.2}%)\n\
             compiled: {instructions} instructions in {regions} regions\n",
            program.dialect()
        );
        reported = reported.and(report("the statistics", &stats));
    }
    // A lost report is a failure, whatever became of the program.
    let reported = reported.inspect_err(|error| tell(printable(&format!("error: {error:#}"))));
    console.obey_held_signal();
    load::remark(&path, &program, &recording, outcome.is_ok());
    match outcome {
        Err(vvi::Error::Output(cause)) if is_closed_pipe(&cause) => {}
        outcome => outcome?,
    }
    Ok(if reported.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Gives how the program ended, and whether the tools' reports were written.
fn execute(
    machine: &mut Machine<'_>,
    arguments: &Arguments,
    path: &Path,
    interrupt: &AtomicBool,
) -> (Result<(), vvi::Error>, Result<()>) {
    if let Some(traced) = arguments.trace {
        let (outcome, written) = machine.run_with_trace(vv_cli::stderr(), traced == Traced::All);
        return (outcome, check_written("the trace", written));
    }
    if arguments.purpose() != Purpose::Profile {
        return (machine.run(), Ok(()));
    }
    let (outcome, profile) = machine.run_with_profile(interrupt);
    if arguments.profile && interrupt.load(Ordering::Relaxed) && io::stderr().is_terminal() {
        // The terminal's `^C` would push the headings out of line.
        tell("");
    }
    let drawn = arguments.flame_graph.as_ref().map_or(Ok(()), |file| {
        let svg = profile.flame_graph(&path.display().to_string());
        Ok(vv_cli::write_atomically(file, &svg.context("cannot draw the flame graph")?)?)
    });
    let tabled =
        if arguments.profile { report("the profile", &profile.to_string()) } else { Ok(()) };
    (outcome, drawn.and(tabled))
}

/// VVhitespace takes keys as they are pressed. A program that cannot read leaves the terminal alone.
fn reads_keys(program: &Program) -> bool {
    let reads = |(instruction, is_reached): (&vv_isa::Instruction, bool)| {
        is_reached && matches!(instruction.opcode, Opcode::Getc | Opcode::Getn)
    };
    program.dialect() == Dialect::Vv && program.code().iter().zip(program.reachable()).any(reads)
}
