//! A step to the next line of the source that does not stop inside calls.

use vvi::{Pause, Session};

use crate::compile::Runnable;

/// Where such a step began.
pub(crate) struct StepOver {
    /// `None` if the step is to the next instruction, for want of a line.
    line: Option<u32>,
    /// The depth of calls at which that line runs.
    depth: usize,
    /// The line's instruction that ran last.
    last: usize,
}

impl StepOver {
    /// Inside the library, the line to finish is the one that called it.
    pub(crate) fn new(runnable: &Runnable, session: &Session<'_>) -> Self {
        let (place, depth) = (session.place(), session.calls().len());
        let mut places = [place].into_iter().chain(session.calls()).enumerate();
        // Program text has a line feed in most instructions, so its lines mean nothing.
        let has_lines = runnable.program.text().is_none();
        let own = places.find(|it| has_lines && runnable.source_line(it.1).is_some());
        match own {
            Some((outwards, last)) => {
                Self { line: runnable.source_line(last), depth: depth - outwards, last }
            }
            None => Self { line: None, depth, last: place },
        }
    }

    /// Runs at most `most` instructions.
    pub(crate) fn advance(
        &mut self,
        runnable: &Runnable,
        session: &mut Session<'_>,
        most: u64,
    ) -> Pause {
        let end = session.steps() + most;
        while let left @ 1.. = end.saturating_sub(session.steps()) {
            let pause = if session.calls().len() > self.depth {
                session.return_to(self.depth, left)
            } else {
                session.step(left)
            };
            if !matches!(pause, Pause::Arrived) || self.has_arrived(runnable, session) {
                return pause;
            }
        }
        Pause::Unfinished
    }

    /// A loop within one line arrives at each turn, so that the step always ends.
    fn has_arrived(&mut self, runnable: &Runnable, session: &Session<'_>) -> bool {
        let (place, depth) = (session.place(), session.calls().len());
        if depth > self.depth || self.line.is_none() {
            return depth <= self.depth;
        }
        let has_returned = depth < std::mem::replace(&mut self.depth, depth);
        runnable.source_line(place).is_some_and(|line| {
            let has_looped = place <= std::mem::replace(&mut self.last, place);
            has_returned || has_looped || Some(line) != self.line
        })
    }
}
