//! Where a run's instructions went, as a table and as a flame graph.

use std::cmp::Reverse;
use std::{fmt, io};

use inferno::flamegraph;
use vv_isa::{Program, printable};

use super::recorder::{Path, Recorder, Routine};
use crate::fault::Stop;
use crate::interp::Observer;
use crate::{Error, Machine};

/// The calls and instructions of each routine. It displays as a table.
pub struct Profile {
    /// Each with its name. The first is the main program.
    routines: Vec<(String, Routine)>,
    paths: Vec<Path>,
}

impl Machine<'_> {
    /// Like [`run`](Self::run), with a profile of everything up to the halt or the fault.
    #[doc(hidden)]
    pub fn run_with_profile(&mut self) -> (Result<(), Error>, Profile) {
        let program = self.state.program;
        let mut recorder = Recorder::new(program.code());
        let ending = self.record(&mut recorder);
        recorder.finish(self.state.steps);
        let routines =
            recorder.routines.into_iter().map(|it| (name(program, it.entry), it)).collect();
        (self.finish(ending), Profile { routines, paths: recorder.paths })
    }

    fn record(&mut self, recorder: &mut Recorder<'_>) -> Result<(), Stop> {
        let state = &mut self.state;
        loop {
            self.interpreter.run(state, state.limits.steps, recorder);
            let (pc, calls) = (state.pc, state.calls.len());
            state.step()?;
            if state.calls.len() > calls {
                recorder.called(pc, state.steps);
            } else if state.calls.len() < calls {
                recorder.returned(state.steps);
            }
        }
    }
}

/// With the place, since names need not be unique.
fn name(program: &Program, entry: Option<usize>) -> String {
    let Some(entry) = entry else { return "(main program)".into() };
    let place = program.source_map().and_then(|map| {
        let place = map.places.get(entry)?;
        Some(format!(" ({}:{})", map.file(place).name, place.line))
    });
    printable(&(program.label_at(entry).unwrap_or_default() + &place.unwrap_or_default()))
        .replace('\n', " ")
}

impl Profile {
    /// The flame graph, as SVG.
    pub fn flame_graph(&self, title: &str) -> io::Result<Vec<u8>> {
        // A semicolon would be read as the start of the next name.
        let names: Vec<String> =
            self.routines.iter().map(|it| it.0.replace(';', "\u{ff1b}")).collect();
        let line = |path: &Path| {
            let chain =
                std::iter::successors(Some(path), |it| it.caller.map(|caller| &self.paths[caller]));
            let mut chain: Vec<&str> = chain.map(|it| &*names[it.routine]).collect();
            chain.reverse();
            // The no-break space keeps a name that ends in digits from being read as a second count.
            format!("{}\u{a0} {}", chain.join("\u{a0};"), path.own)
        };
        let lines: Vec<String> = self.paths.iter().filter(|it| it.own > 0).map(line).collect();
        let mut options = flamegraph::Options::default();
        (options.title, options.count_name, options.name_type) =
            (printable(title), "instructions".into(), "Routine:".into());
        options.text_truncate_direction = flamegraph::TextTruncateDirection::Right;
        options.deterministic = true;
        let mut svg = Vec::new();
        flamegraph::from_lines(&mut options, lines.iter().map(String::as_str), &mut svg)?;
        Ok(svg)
    }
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
