//! Where a run's instructions went, and its table.

use std::cmp::Reverse;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};

use vv_isa::{Program, printable};

use super::recorder::{Path, Recorder, Routine};
use crate::interp::Observer;
use crate::machine::Machine;
use crate::report::{Error, routine_name};
use crate::state::Stop;
use crate::tools::slice::SLICE_STEPS;

/// The calls and instructions of each routine. It displays as a table.
pub struct Profile {
    /// Each with its name. The first is the main program.
    pub(super) routines: Vec<(String, Routine)>,
    pub(super) paths: Vec<Path>,
}

impl Machine<'_> {
    /// Like [`run`](Self::run), with a profile of everything up to the halt or the fault.
    /// Setting `interrupt` ends the run as a halt would.
    #[doc(hidden)]
    pub fn run_with_profile(&mut self, interrupt: &AtomicBool) -> (Result<(), Error>, Profile) {
        let program = self.state.program;
        let mut recorder = Recorder::new(program.code());
        let ending = self.record(&mut recorder, interrupt);
        recorder.finish(self.state.steps);
        let routines =
            recorder.routines.into_iter().map(|it| (name(program, it.entry), it)).collect();
        (self.finish(ending), Profile { routines, paths: recorder.paths })
    }

    fn record(&mut self, recorder: &mut Recorder<'_>, interrupt: &AtomicBool) -> Result<(), Stop> {
        let state = &mut self.state;
        while !interrupt.load(Ordering::Relaxed) {
            let until = state.limits.steps.min(state.steps + SLICE_STEPS);
            self.interpreter.run(state, until, recorder);
            let (pc, calls) = (state.pc, state.calls.len());
            state.step()?;
            if state.calls.len() > calls {
                recorder.called(pc, state.steps);
            } else if state.calls.len() < calls {
                recorder.returned(state.steps);
            }
        }
        Ok(())
    }
}

/// With the place, since names need not be unique.
fn name(program: &Program, entry: Option<usize>) -> String {
    let Some(entry) = entry else { return "(main program)".into() };
    let place = program.source_map().and_then(|map| {
        let place = map.places.get(entry)?;
        Some(format!(" ({}:{})", map.file(place).name, place.line))
    });
    printable(&(routine_name(program, entry) + &place.unwrap_or_default())).replace('\n', " ")
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = self.routines[0].1.total.max(1);
        let share = |steps: u64| 100.0 * steps as f64 / all as f64;
        let mut rows: Vec<&(String, Routine)> = self.routines.iter().collect();
        rows.sort_by_key(|it| Reverse(it.1.own));
        writeln!(
            f,
            "{:>12} {:>14} {:>6} {:>14} {:>6}  routine",
            "calls", "own", "%", "total", "%"
        )?;
        for (name, Routine { calls, own, total, .. }) in rows {
            writeln!(
                f,
                "{calls:>12} {own:>14} {:>6.1} {total:>14} {:>6.1}  {name}",
                share(*own),
                share(*total)
            )?;
        }
        Ok(())
    }
}
