//! One run of a program: its moves, and what the page is told after each.

use std::rc::Rc;

use self_cell::self_cell;
use serde::Serialize;
use vvi::{Engine, Machine, Options, Pause, Session};

use crate::compile::Runnable;
use crate::scout::Scout;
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
    scout: Option<Scout>,
    input: Input,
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
        let mut options = options(runnable.eof);
        let scout = runnable.target.map(|it| Scout::new(runnable.clone(), it, &mut options));
        let scout = scout.transpose().map_err(|cause| cause.to_string())?;
        let running = Running::try_new(runnable, |it| {
            Machine::new(&it.program, &options, input.clone(), output.clone()).map(Session::new)
        });
        let running = running.map_err(|cause| cause.to_string())?;
        Ok(Self { running, scout, input, output, unfinished: None })
    }

    /// The input of each machine.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &Input> {
        [&self.input].into_iter().chain(self.scout.as_ref().map(|it| &it.input))
    }

    pub(crate) fn at_start(&mut self) -> Progress {
        self.make(0, |_| Pause::Arrived)
    }

    pub(crate) fn run(&mut self, steps: u32) -> Progress {
        self.make(steps.into(), |session| session.run(steps.into()))
    }

    pub(crate) fn step(&mut self) -> Progress {
        self.make(STEP_SLICE, |session| session.step(STEP_SLICE))
    }

    pub(crate) fn step_over(&mut self) -> Progress {
        let (runnable, mut step) = (self.running.borrow_owner().clone(), self.unfinished.take());
        let progress = self.make(STEP_SLICE, |session| {
            let begun = step.get_or_insert_with(|| StepOver::new(&runnable, session));
            let pause = begun.advance(&runnable, session, STEP_SLICE);
            step.take_if(|_| !matches!(pause, Pause::Unfinished | Pause::NeedsInput));
            pause
        });
        self.unfinished = step;
        progress
    }

    pub(crate) fn back(&mut self) -> Progress {
        self.make(0, |session| session.back())
    }

    /// `movement` makes at most `reach` steps.
    fn make(&mut self, reach: u64, movement: impl FnOnce(&mut Session<'_>) -> Pause) -> Progress {
        self.unfinished = None;
        let (pause, printed, steps) = self.running.with_dependent_mut(|_, session| {
            let failure =
                self.scout.as_mut().and_then(|it| it.advance(session.steps() + reach + 1));
            failure.into_iter().for_each(|steps| session.end_after(steps));
            (movement(session), session.printed(), session.steps())
        });
        let ending = self.scout.as_ref().and_then(|it| it.ending.clone());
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
            Pause::Halted => ("halted", ending.and_then(Result::ok)),
            Pause::Failed(error) => match ending {
                Some(Ok(remarks)) => ("halted", Some(remarks)),
                Some(Err(report)) => ("fault", Some(report)),
                None => ("fault", Some(format!("error: {error}"))),
            },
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
