//! Which instructions and branch directions the tests ran, summed over their programs.

mod counts;
mod disk;
mod report;

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use vv_isa::{Opcode, Place, Program};

use counts::{Counts, File, Line, Origin};
use disk::Names;

/// Counts by source line. It prints as a table, and then a list of what was missed.
#[derive(Default)]
pub struct Coverage {
    files: BTreeMap<String, File>,
    names: Names,
    is_of_library: bool,
}

impl Coverage {
    /// Coverage of the standard library instead of the programs: all of it, included or not.
    pub fn of_library() -> Self {
        let mut coverage = Self { is_of_library: true, ..Self::default() };
        for (path, source) in [
            ("library.pvvs", format!("NNN\n{}", includes(vv_stdlib::FILES))),
            ("library.wsa", format!("{}halt\n{}", ws_calls(), includes(vv_stdlib::WS_FILES))),
        ] {
            let path = Path::new(path);
            let program = vvc::compile(path, source.as_bytes(), &vvc::Options::default())
                .expect("the built-in library compiles")
                .into_program();
            coverage.add(&program, path, |_| (0, 0));
        }
        coverage
    }

    /// How many instructions no test ran.
    pub fn missed(&self) -> usize {
        self.files.values().flat_map(File::instructions).filter(|counts| counts.runs == 0).count()
    }

    pub(crate) fn record(&mut self, program: &Program, path: &Path, run: &vvi::Coverage) {
        self.add(program, path, |pc| (run.runs(pc), run.jumps(pc)));
    }

    fn add(
        &mut self,
        program: &Program,
        path: &Path,
        runs_and_jumps: impl Fn(usize) -> (u64, u64),
    ) {
        let mut seen_at = HashMap::new();
        for (pc, instruction) in program.code().iter().enumerate() {
            if instruction.opcode == Opcode::End {
                break;
            }
            let Some((line, place)) = self.line_of(program, path, pc) else { continue };
            let order = seen_at.entry((place.file, place.line, place.column)).or_insert(0);
            *order += 1;
            let counts = line.instructions.entry((place.column, *order)).or_default();
            let (runs, jumps) = runs_and_jumps(pc);
            counts.runs += runs;
            if matches!(instruction.opcode, Opcode::Jz | Opcode::Jn) {
                *counts.jumps.get_or_insert(0) += jumps;
            }
        }
    }

    /// Where instruction `pc` is counted, unless it is left out.
    fn line_of(&mut self, program: &Program, path: &Path, pc: usize) -> Option<(&mut Line, Place)> {
        let map = program.source_map();
        let place = map.map_or(Place { file: 0, line: pc as u32, column: 0 }, |map| map.places[pc]);
        let (name, origin) = match map.map(|map| map.file(&place)) {
            file if file.is_some_and(|it| it.is_library) != self.is_of_library => return None,
            None => (self.names.first_for(&path.to_string_lossy()), Origin::Text),
            Some(file) if !file.is_library => (self.names.first_for(&file.name), Origin::Source),
            Some(file) => (format!("{}{}", disk::LIBRARY_FOLDER, file.name), Origin::Library),
        };
        let file = self.files.entry(name).or_insert(File { origin, lines: BTreeMap::new() });
        let line = file.lines.entry(place.line).or_insert_with(|| {
            let source = map.and_then(|map| map.line(&place)).map(str::to_owned);
            Line { text: source.unwrap_or_else(|| program.describe(pc)), ..Line::default() }
        });
        Some((line, place))
    }
}

fn includes(files: &[(&str, &str)]) -> String {
    files.iter().map(|(name, _)| format!("#include <{name}>\n")).collect()
}

/// A call of each routine of the Whitespace library, since only those that are called are linked.
fn ws_calls() -> String {
    let lines = vv_stdlib::WS_FILES.iter().flat_map(|(_, text)| text.lines());
    let labels = lines.filter_map(|line| line.strip_suffix(':'));
    let routines = labels.filter(|name| name.starts_with(char::is_alphabetic));
    routines.map(|name| format!("call {name}\n")).collect()
}

impl File {
    fn instructions(&self) -> impl Iterator<Item = &Counts> {
        self.lines.values().flat_map(|line| line.instructions.values())
    }
}

impl Line {
    /// A line has run as often as its busiest instruction.
    fn runs(&self) -> u64 {
        self.instructions.values().map(|counts| counts.runs).max().unwrap_or(0)
    }
}

impl Counts {
    /// How often a branch jumped, and how often it went on.
    fn directions(&self) -> Option<[u64; 2]> {
        self.jumps.map(|jumps| [jumps, self.runs - jumps])
    }
}
