//! Coverage as a table for people, and as lcov for tools.

use std::fmt;

use vv_isa::printable;

use super::Coverage;
use super::counts::{Counts, File, Line, Origin};
use super::disk::locate;

/// A longer name pushes its own row out of line, and not the whole table.
const WIDEST_NAME: usize = 100;

impl Coverage {
    /// An lcov tracefile. Its readers open each file, so only source that is on disk is in it.
    pub fn lcov(&self) -> String {
        let record = |(name, file): (&String, &File)| {
            let path = locate(name, file).ok()?;
            Some(fmt::from_fn(|f| write_record(f, &path.to_string_lossy(), file)).to_string())
        };
        self.files.iter().filter_map(record).collect()
    }

    /// Each file that [`Self::lcov`] leaves out, with the reason.
    #[doc(hidden)]
    pub fn left_out_of_lcov(&self) -> impl Iterator<Item = String> {
        self.files
            .iter()
            .filter_map(|(name, file)| Some(format!("{name}: {}", locate(name, file).err()?)))
    }
}

fn write_record(f: &mut fmt::Formatter<'_>, name: &str, file: &File) -> fmt::Result {
    writeln!(f, "SF:{name}")?;
    for (number, line) in &file.lines {
        writeln!(f, "DA:{number},{}", line.runs())?;
        for (block, directions) in
            line.instructions.values().flat_map(Counts::directions).enumerate()
        {
            for (branch, count) in directions.into_iter().enumerate() {
                let taken = if directions == [0, 0] { "-".to_owned() } else { count.to_string() };
                writeln!(f, "BRDA:{number},{block},{branch},{taken}")?;
            }
        }
    }
    let [lines, _, branches] = ratios(&[file]);
    writeln!(f, "LF:{}\nLH:{}", lines.total, lines.run)?;
    writeln!(f, "BRF:{}\nBRH:{}\nend_of_record", branches.total, branches.run)
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = self.files.keys().map(|name| printable(name).chars().count());
        let width = widths.filter(|it| *it <= WIDEST_NAME).fold(5, usize::max);
        let mut row = |name: &str, [lines, instructions, branches]: [String; 3]| {
            writeln!(
                f,
                "{:width$}  {lines:>12}  {instructions:>12}  {branches:>12}",
                printable(name)
            )
        };
        row("File", ["Lines", "Instructions", "Branches"].map(str::to_owned))?;
        for (name, file) in &self.files {
            row(name, ratios(&[file]).map(|ratio| ratio.to_string()))?;
        }
        let all: Vec<_> = self.files.values().collect();
        row("Total", ratios(&all).map(|ratio| ratio.to_string()))?;
        self.files.iter().try_for_each(|(name, file)| write_gaps(f, &printable(name), file))
    }
}

/// One line for each gap, where a stretch of lines that never ran is one gap.
fn write_gaps(f: &mut fmt::Formatter<'_>, name: &str, file: &File) -> fmt::Result {
    let lines: Vec<_> = file.lines.iter().collect();
    let separator = if file.origin == Origin::Text { ": instruction " } else { ":" };
    for stretch in lines.chunk_by(|a, b| a.1.runs() == 0 && b.1.runs() == 0) {
        let (first, line) = stretch[0];
        let Some(gap) = gap(line) else { continue };
        write!(f, "{name}{separator}{first}")?;
        if let [_, .., (last, _)] = stretch {
            write!(f, "-{last}")?;
        }
        let words: Vec<_> = line.text.split_whitespace().collect();
        writeln!(f, ": {gap}: {}", printable(&words.join(" ")))?;
    }
    Ok(())
}

fn gap(line: &Line) -> Option<&'static str> {
    if line.runs() == 0 {
        return Some("never run");
    }
    line.instructions.values().find_map(|counts| match counts.directions() {
        _ if counts.runs == 0 => Some("partly run"),
        Some([0, _]) => Some("never jumps"),
        Some([_, 0]) => Some("always jumps"),
        _ => None,
    })
}

struct Ratio {
    run: usize,
    total: usize,
}

/// Of lines, of instructions, and of branch directions.
fn ratios(files: &[&File]) -> [Ratio; 3] {
    let lines =
        files.iter().filter(|file| file.origin != Origin::Text).flat_map(|it| it.lines.values());
    let instructions = || files.iter().flat_map(|file| file.instructions());
    [
        Ratio::of(lines.map(Line::runs)),
        Ratio::of(instructions().map(|counts| counts.runs)),
        Ratio::of(instructions().flat_map(Counts::directions).flatten()),
    ]
}

impl Ratio {
    fn of(counts: impl Iterator<Item = u64>) -> Self {
        counts.fold(Self { run: 0, total: 0 }, |ratio, count| Self {
            run: ratio.run + usize::from(count > 0),
            total: ratio.total + 1,
        })
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.total {
            0 => f.write_str("-"),
            total => write!(f, "{}/{total}", self.run),
        }
    }
}
