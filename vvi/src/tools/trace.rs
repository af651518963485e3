//! A line for each instruction, written just before it runs.

use std::io::{self, BufWriter, Write};

use rustc_hash::FxHashMap;
use vv_isa::{Opcode, Program, printable};

use crate::machine::Machine;
use crate::report::Error;
use crate::state::Stop;

const SHOWN_WORDS: usize = 4;

impl Machine<'_> {
    /// Like [`run`](Self::run), with a trace written to `sink`. If `sink` fails, the run goes on
    /// without it, and the second result says why.
    #[doc(hidden)]
    pub fn run_with_trace(
        &mut self,
        sink: impl Write,
        shows_library: bool,
    ) -> (Result<(), Error>, io::Result<()>) {
        let mut sink = BufWriter::new(sink);
        let mut headings = FxHashMap::default();
        let ending: Result<(), Stop> = loop {
            let (program, pc) = (self.state.program, self.state.pc);
            let heading = headings.entry(pc).or_insert_with(|| heading(program, pc, shows_library));
            if let Err(error) = self.trace(heading.as_deref(), &mut sink) {
                drop(sink.into_parts());
                return (self.run(), Err(error));
            }
            // Where both streams lead to one place, output shows next to its instruction.
            let writes = matches!(self.opcode(), Opcode::Putc | Opcode::Putn);
            let flush =
                |machine: &mut Self| machine.state.services.output.flush().map_err(Stop::Output);
            if let Err(stop) =
                self.state.step().and_then(|()| if writes { flush(self) } else { Ok(()) })
            {
                break Err(stop);
            }
        };
        let traced = sink.flush();
        (self.finish(ending), traced)
    }

    fn trace(&self, heading: Option<&str>, sink: &mut impl Write) -> io::Result<()> {
        if let Some(heading) = heading {
            writeln!(sink, "{heading} {}", self.state.show_top(SHOWN_WORDS))?;
        }
        let does_io =
            matches!(self.opcode(), Opcode::Putc | Opcode::Putn | Opcode::Getc | Opcode::Getn);
        if does_io { sink.flush() } else { Ok(()) }
    }
}

/// The part of a line that is the same each time, unless the instruction is left out.
fn heading(program: &Program, pc: usize, shows_library: bool) -> Option<String> {
    let place = match program.source_map().and_then(|map| Some((map, map.places.get(pc)?))) {
        Some((map, place)) if map.file(place).is_library && !shows_library => return None,
        Some((map, place)) => format!("{}:{}", map.file(place).name, place.line),
        None => format!("#{pc}"),
    };
    let label = program.label_at(pc).map(|name| format!("{name}: ")).unwrap_or_default();
    Some(
        printable(&format!("{place:<19} {:<27}", label + &program.describe(pc))).replace('\n', " "),
    )
}
