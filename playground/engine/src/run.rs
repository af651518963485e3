//! One run of a program: its moves, and what the page is told after each.

use std::rc::Rc;

use self_cell::self_cell;
use serde::Serialize;
use vvi::{Engine, Machine, Options, Pause, Session};

use crate::compile::Runnable;
use crate::step_over::StepOver;
use crate::streams::{Input, MOST_OUTPUT_BYTES, Output};
use crate::view::View;

/// The instructions that one call of `step` or `step_over` may spend.
const STEP_SLICE: u64 = 1 << 20;

self_cell!(
    struct Running {
        owner: Rc<Runnable>,
        #[not_covariant]
        dependent: Session,
    }
);

pub(crate) struct Run {
    running: Running,
    pub(crate) input: Input,
    output: Output,
    /// A step over that has used up its slice, or waits for input.
    unfinished: Option<StepOver>,
}

#[derive(Serialize)]
pub(crate) struct Progress {
    status: &'static str,
    message: Option<String>,
    retracted: usize,
    output: String,
    steps: u64,
}

/// Limits that a phone's tab can afford: WebAssembly pays for all of them at the start.
fn options(eof: Option<i32>) -> Options {
    let mut options = Options::default();
    (options.engine, options.eof) = (Engine::Interp, eof);
    (options.max_stack, options.max_calls, options.max_memory) = (1 << 20, 1 << 20, 64 << 20);
    options
}

impl Run {
    pub(crate) fn new(runnable: Rc<Runnable>) -> Result<Self, String> {
        let (input, output) = (Input::default(), Output::default());
        let running = Running::try_new(runnable, |it| {
            Machine::new(&it.program, &options(it.eof), input.clone(), output.clone())
                .map(Session::new)
        });
        let running = running.map_err(|cause| cause.to_string())?;
        Ok(Self { running, input, output, unfinished: None })
    }

    pub(crate) fn at_start(&mut self) -> Progress {
        self.make(|_| Pause::Arrived)
    }

    pub(crate) fn run(&mut self, steps: u32) -> Progress {
        self.make(|session| session.run(steps.into()))
    }

    pub(crate) fn step(&mut self) -> Progress {
        self.make(|session| session.step(STEP_SLICE))
    }

    pub(crate) fn step_over(&mut self) -> Progress {
        let (runnable, mut step) = (self.running.borrow_owner().clone(), self.unfinished.take());
        let progress = self.make(|session| {
            let begun = step.get_or_insert_with(|| StepOver::new(&runnable, session));
            let pause = begun.advance(&runnable, session, STEP_SLICE);
            step.take_if(|_| !matches!(pause, Pause::Unfinished | Pause::NeedsInput));
            pause
        });
        self.unfinished = step;
        progress
    }

    pub(crate) fn back(&mut self) -> Progress {
        self.make(|session| session.back())
    }

    fn make(&mut self, movement: impl FnOnce(&mut Session<'_>) -> Pause) -> Progress {
        self.unfinished = None;
        let (pause, printed, steps) = self.running.with_dependent_mut(|_, session| {
            (movement(session), session.printed(), session.steps())
        });
        let (status, message) = match pause {
            _ if printed > MOST_OUTPUT_BYTES as u64 => {
                let limit = MOST_OUTPUT_BYTES >> 20;
                ("fault", Some(format!("error: output limit of {limit} MiB reached")))
            }
            Pause::Arrived => ("paused", None),
            Pause::Unfinished => ("running", None),
            Pause::NeedsInput => ("needsInput", None),
            Pause::Breakpoint => ("breakpoint", None),
            Pause::StartOfHistory if steps == 0 => {
                ("paused", Some("This is the start of the program.".into()))
            }
            Pause::StartOfHistory => ("paused", Some("History goes no further back.".into())),
            Pause::Halted => ("halted", None),
            Pause::Failed(error) => ("fault", Some(format!("error: {error}"))),
        };
        let (retracted, output) = self.output.show(printed, matches!(status, "halted" | "fault"));
        Progress { status, message, retracted, output, steps }
    }

    pub(crate) fn break_at(&mut self, lines: &[u32]) {
        self.running.with_dependent_mut(|runnable, session| {
            session.set_breakpoints(line_starts(runnable, session, lines));
        });
    }

    pub(crate) fn view(&self) -> View {
        self.running.with_dependent(|runnable, session| View::new(runnable, session))
    }
}

/// Where control comes to the `wanted` lines. A line without code stands for the next that has
/// some, as in `vvi --debug`.
fn line_starts(runnable: &Runnable, session: &Session<'_>, wanted: &[u32]) -> Vec<usize> {
    let with_line = |at: usize| Some((at, runnable.source_line(at)?));
    let mut starts: Vec<_> = session.line_starts().iter().copied().filter_map(with_line).collect();
    if starts.is_empty() {
        starts.extend((0..runnable.source_lines.len()).filter_map(with_line));
        starts.dedup_by_key(|it| it.1);
    }
    let with_code = |&line: &u32| starts.iter().map(|it| it.1).filter(|&it| it >= line).min();
    let wanted: Vec<u32> = wanted.iter().filter_map(with_code).collect();
    starts.iter().filter(|it| wanted.contains(&it.1)).map(|it| it.0).collect()
}
