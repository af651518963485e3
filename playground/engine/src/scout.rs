//! A trial on a target, which runs ahead of the visible run. A trial cannot go backwards, so it has
//! a machine of its own, and only says where and how the visible run has to end.

use std::io::{self, ErrorKind};
use std::rc::Rc;

use self_cell::self_cell;
use vv_isa::Target;
use vvi::{Error, Machine, Options, Trial};

use crate::compile::Runnable;
use crate::streams::Input;

self_cell!(
    struct Running {
        owner: Rc<Runnable>,
        #[not_covariant]
        dependent: Machine,
    }
);

pub(crate) struct Scout {
    trial: Trial,
    running: Running,
    pub(crate) input: Input,
    /// The trial's remarks after a halt, or else its report.
    pub(crate) ending: Option<Result<String, String>>,
}

impl Scout {
    /// Changes `options` to those that the visible run needs too.
    pub(crate) fn new(
        runnable: Rc<Runnable>,
        target: Target,
        options: &mut Options,
    ) -> Result<Self, Error> {
        let (trial, input) = (Trial::new(&runnable.program, target, options)?, Input::default());
        let running = Running::try_new(runnable, |it| {
            Machine::new(&it.program, options, input.clone(), io::sink())
        })?;
        Ok(Self { trial, running, input, ending: None })
    }

    /// Goes on until it has made `steps` in all. If it has failed, it gives the steps that it made.
    pub(crate) fn advance(&mut self, steps: u64) -> Option<u64> {
        self.running.with_dependent_mut(|_, machine| {
            if self.ending.is_none() {
                self.ending = match self
                    .trial
                    .run_for(machine, steps.saturating_sub(machine.steps()))
                {
                    Some(Err(Error::Input(cause))) if cause.kind() == ErrorKind::WouldBlock => None,
                    Some(Err(error)) => Some(Err(format!("error: {error}"))),
                    Some(Ok(())) => {
                        let remarks = self.trial.remarks(machine);
                        Some(Ok(remarks.iter().map(|it| format!("note: {it}\n")).collect()))
                    }
                    None => None,
                };
            }
            matches!(self.ending, Some(Err(_))).then(|| machine.steps())
        })
    }
}
