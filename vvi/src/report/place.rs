//! Places in a program, and the calls that led to them.

use vv_isa::{Opcode, Program};

use crate::state::State;

/// The groups of calls shown at each end of a deep chain.
const CALLS_AT_EACH_END: usize = 8;

impl State<'_> {
    /// A line for each call, innermost first, with repeats folded and the middle left out.
    pub(crate) fn call_chain(&self) -> Vec<String> {
        chain(self.program, &self.calls)
    }

    /// The same for the calls outside any library, after the place of the innermost.
    pub(crate) fn own_call_chain(&self) -> Vec<String> {
        let (pc, depth) = self.own_frame();
        if !is_own(self.program, pc) || (pc == self.pc && self.is_raising()) {
            return Vec::new();
        }
        let is_own = |back: &u32| is_own(self.program, *back as usize - 1);
        let calls: Vec<u32> = self.calls[..depth].iter().copied().filter(is_own).collect();
        let place = format!("  at {}", locate(self.program, pc));
        let callers = chain(self.program, &calls).into_iter().map(|it| format!("  {it}"));
        [place].into_iter().chain(excerpt(self.program, pc)).chain(callers).collect()
    }

    /// Where the user's own code stands, and the depth of calls there. Inside a library, or at a
    /// fault that a compiler has named, that is the call which led to it.
    pub(crate) fn own_frame(&self) -> (usize, usize) {
        let (program, here) = (self.program, (self.pc, self.calls.len()));
        let calls = self.calls.iter().map(|&back| back as usize - 1).zip(0..here.1).rev();
        let mut outwards = (!self.is_raising()).then_some(here).into_iter().chain(calls);
        outwards.find(|it| is_own(program, it.0)).unwrap_or(here)
    }

    fn is_raising(&self) -> bool {
        self.program.label_at(self.pc).is_some_and(|it| it.starts_with("raise "))
    }
}

/// Whether an instruction is known to be from a file outside any library.
pub(crate) fn is_own(program: &Program, pc: usize) -> bool {
    program
        .source_map()
        .is_some_and(|map| map.places.get(pc).is_some_and(|it| !map.file(it).is_library))
}

fn chain(program: &Program, calls: &[u32]) -> Vec<String> {
    let groups = || calls.chunk_by(|a, b| a == b).rev();
    let hidden = CALLS_AT_EACH_END..groups().count().saturating_sub(CALLS_AT_EACH_END);
    let mut lines = Vec::new();
    for (index, group) in groups().enumerate() {
        if !hidden.contains(&index) {
            lines.push(describe_calls(program, group[0] as usize - 1, group.len()));
        } else if index == hidden.start {
            let calls: usize = groups().skip(index).take(hidden.len()).map(<[u32]>::len).sum();
            lines.push(format!("... {calls} more calls"));
        }
    }
    lines
}

/// Such as `math.pvvs:3:1, instruction 7 under abs: dup`.
pub(crate) fn describe_at(program: &Program, pc: usize) -> String {
    let place = program.locate(pc).map(|place| format!("{place}, ")).unwrap_or_default();
    let label =
        enclosing_label(program, pc).map(|name| format!(" under {name}")).unwrap_or_default();
    format!("{place}instruction {pc}{label}: {}", program.describe(pc))
}

/// The nearest label above `pc`, if one is near enough to say something about it.
fn enclosing_label(program: &Program, pc: usize) -> Option<String> {
    const REACH: usize = 500;
    let is_real = program.code()[pc].opcode != Opcode::End;
    (pc.saturating_sub(REACH)..=pc).rev().filter(|_| is_real).find_map(|at| program.label_at(at))
}

/// The source line of `pc`, with a mark under the instruction.
pub(crate) fn excerpt(program: &Program, pc: usize) -> Option<String> {
    const WIDTH: usize = 100;
    let map = program.source_map()?;
    let place = map.places.get(pc)?;
    let column = place.column as usize - 1;
    let skipped = if column < WIDTH { 0 } else { column - WIDTH / 2 };
    let line: String =
        map.line(place).filter(|it| !it.is_empty())?.chars().skip(skipped).take(WIDTH).collect();
    let indent: String =
        line.chars().take(column - skipped).map(|it| if it == '\t' { it } else { ' ' }).collect();
    Some(format!("{:>6} | {line}\n       | {indent}^", place.line))
}

/// Its place in a file, or else its number.
pub(super) fn locate(program: &Program, pc: usize) -> String {
    program.locate(pc).unwrap_or_else(|| format!("instruction {pc}"))
}

/// The name of the routine that starts at `entry`, as its source has it.
pub(crate) fn routine_name(program: &Program, entry: usize) -> String {
    match program.label_at(entry).unwrap_or_default() {
        label if !is_python(program) => label,
        // The rest is the message of a fault, without its values.
        label if label.starts_with("call ") => "raise".into(),
        label => plain_name(&label).into(),
    }
}

fn describe_calls(program: &Program, call: usize, count: usize) -> String {
    let name =
        program.code()[call].target().map(|it| routine_name(program, it)).unwrap_or_default();
    let place = locate(program, call);
    let repeats = if count > 1 { format!(" ({count} times)") } else { String::new() };
    format!("in {name}, called at {place}{repeats}")
}

/// Whether the program's source map says that it was compiled from Python.
pub(crate) fn is_python(program: &Program) -> bool {
    let is_python = |name: &str| name.to_ascii_lowercase().ends_with(".py");
    program.source_map().is_some_and(|map| map.files.iter().any(|it| is_python(&it.name)))
}

/// Without the `'2` that tells a Python function's second copy from its first.
pub(crate) fn plain_name(label: &str) -> &str {
    let copy = label.rsplit_once('\'').filter(|(_, number)| number.parse::<u32>().is_ok());
    copy.map_or(label, |(name, _)| name)
}
