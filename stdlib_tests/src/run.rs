//! Runs one test: source to program text, text to program, and the program on every engine.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use vv_isa::{Program, Target};
use vvc::internals::{Disk, Form, Loaded, load};
use vvi::{Engine, Machine, Trial};

use crate::coverage::Coverage;
use crate::failure::{Cause, Failure};
use crate::manifest::{Expected, Flags};

/// Stops an endless loop within about a second. A row's `--max-steps` replaces it.
const STEP_LIMIT: u64 = 100_000_000;

/// How much output is kept beyond the expected length: enough to show what went wrong.
const SPARE_OUTPUT_BYTES: usize = 1024;

/// A program, its input, and what it must print.
pub struct Test {
    pub(crate) name: String,
    pub(crate) file: PathBuf,
    /// Or why a row and a file do not pair up.
    pub(crate) case: Result<Case, String>,
}

pub(crate) struct Case {
    pub(crate) flags: Flags,
    pub(crate) stdin: Vec<u8>,
    pub(crate) expected: Expected,
}

/// What a user would have seen of a run.
#[derive(Clone, PartialEq)]
struct Outcome {
    stdout: Vec<u8>,
    error: Option<String>,
}

impl Test {
    /// The name in its row, or the place and heading of its section.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its program, or where that was looked for.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// Runs it on every engine.
    pub fn run(&self) -> Result<(), Failure> {
        self.check(None)
    }

    /// Runs it on every engine, and adds what it reached to `coverage`.
    pub fn run_with_coverage(&self, coverage: &mut Coverage) -> Result<(), Failure> {
        self.check(Some(coverage))
    }

    fn check(&self, coverage: Option<&mut Coverage>) -> Result<(), Failure> {
        let result = match &self.case {
            Ok(case) => case.check(&self.file, coverage),
            Err(cause) => Err(Cause::Setup(cause.clone())),
        };
        result.map_err(|cause| Failure::new(&self.name, cause))
    }
}

impl Case {
    fn check(&self, file: &Path, coverage: Option<&mut Coverage>) -> Result<(), Cause> {
        let bytes = vv_cli::read_input(file).map_err(|cause| Cause::Setup(cause.to_string()))?;
        let mut options = self.flags.machine.clone();
        let (program, warnings) = match build(file, bytes, &self.flags, &mut options) {
            Ok(built) => built,
            Err(messages) => {
                self.judge(Outcome { stdout: Vec::new(), error: Some(messages.clone()) })?;
                return self.judge_warnings(messages);
            }
        };
        self.judge_warnings(warnings)?;

        if let Some(target) = self.flags.compiler.target {
            return self.try_on(target, &program, options);
        }
        let reference = self.interpret(&program, options.clone(), file, coverage)?;
        let others = Engine::ALL.iter().copied().filter(|engine| *engine != Engine::Interp);
        // The program is known to end, so these get no step limit, which would change their code.
        for engine in others {
            options.engine = engine;
            let outcome = self.execute(&program, &options, |machine| machine.run());
            if outcome != reference {
                let reports = [&reference, &outcome].map(|it| it.error.clone().unwrap_or_default());
                let cause = self.judge(outcome).err().unwrap_or(Cause::Reports(reports));
                return Err(Cause::OnEngine(engine, Box::new(cause)));
            }
        }
        Ok(())
    }

    /// A target stands in for the engines.
    fn try_on(
        &self,
        target: Target,
        program: &Program,
        mut options: vvi::Options,
    ) -> Result<(), Cause> {
        options.max_steps.get_or_insert(STEP_LIMIT);
        self.judge(match Trial::new(program, target, &mut options) {
            Ok(mut trial) => self.execute(program, &options, |machine| trial.run(machine)),
            Err(refusal) => Outcome { stdout: Vec::new(), error: Some(refusal.to_string()) },
        })
    }

    /// The first run, which is the one that is guarded against an endless loop, and measured.
    fn interpret(
        &self,
        program: &Program,
        mut options: vvi::Options,
        file: &Path,
        coverage: Option<&mut Coverage>,
    ) -> Result<Outcome, Cause> {
        options.engine = Engine::Interp;
        options.max_steps.get_or_insert(STEP_LIMIT);
        let mut is_endless = false;
        let outcome = self.execute(program, &options, |machine| {
            let result = match coverage {
                None => machine.run(),
                Some(coverage) => {
                    let (result, counts) = machine.run_with_coverage();
                    coverage.record(program, file, &counts);
                    result
                }
            };
            is_endless = self.flags.machine.max_steps.is_none() && machine.steps() >= STEP_LIMIT;
            result
        });
        match outcome.error {
            Some(report) if is_endless => Err(Cause::Endless { steps: STEP_LIMIT, report }),
            _ => self.judge(outcome.clone()).map(|()| outcome),
        }
    }

    fn execute(
        &self,
        program: &Program,
        options: &vvi::Options,
        run: impl FnOnce(&mut Machine) -> Result<(), vvi::Error>,
    ) -> Outcome {
        let mut capture =
            Capture { kept: Vec::new(), limit: self.expected.stdout.len() + SPARE_OUTPUT_BYTES };
        let result = Machine::new(program, options, self.stdin.as_slice(), &mut capture)
            .and_then(|mut machine| run(&mut machine));
        Outcome { stdout: capture.kept, error: result.err().map(|error| error.to_string()) }
    }

    fn judge_warnings(&self, received: String) -> Result<(), Cause> {
        match &self.expected.warning {
            Some(phrase) if !received.contains(phrase) => {
                Err(Cause::Warning { phrase: phrase.clone(), received })
            }
            _ => Ok(()),
        }
    }

    fn judge(&self, outcome: Outcome) -> Result<(), Cause> {
        let Outcome { stdout, error } = outcome;
        let ends_as_expected = match (&self.expected.error, &error) {
            (Some(phrase), Some(message)) => message.contains(phrase),
            (phrase, message) => phrase.is_none() && message.is_none(),
        };
        if ends_as_expected && stdout == self.expected.stdout {
            return Ok(());
        }
        Err(Cause::Mismatch {
            expected: self.expected.stdout.clone(),
            received: stdout,
            missing_error: self.expected.error.clone().filter(|_| !ends_as_expected),
            error,
        })
    }
}

/// The program as `vvi` would load it from `vvc -g`, and the warnings of both.
fn build(
    file: &Path,
    bytes: Vec<u8>,
    flags: &Flags,
    machine: &mut vvi::Options,
) -> Result<(Program, String), String> {
    let load = |bytes, from, options: &_| {
        load(file, bytes, from, options, &Disk).map_err(|it| it.to_string())
    };
    let (mut loaded, mut warnings) = (load(bytes, flags.from, &flags.compiler)?, Vec::new());
    loop {
        match loaded {
            Loaded::Source(compiled) => {
                machine.eof = machine.eof.or(compiled.end_of_input());
                warnings.push(compiled.warnings().to_string());
                let form = Some(Form::Text(compiled.dialect()));
                loaded = load(compiled.text_with_debug_data(), form, &vvc::Options::default())?;
            }
            Loaded::Text { program, doubt } => {
                warnings.extend(program.warnings().iter().cloned().chain(doubt));
                return Ok((*program, warnings.join("\n").trim().to_owned()));
            }
        }
    }
}

/// Keeps the start of the output, so that a program that prints for ever costs no memory.
struct Capture {
    kept: Vec<u8>,
    limit: usize,
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.kept.extend(bytes.iter().take(self.limit - self.kept.len()));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
