//! Finds the instructions that a user means, and lists the code around a place.

use std::path::Path;

use vv_isa::{Program, SourceMap};

use super::lines::Lines;
use super::suggestion::suggest;
use crate::report::{is_python, plain_name};

const LISTED_EACH_SIDE: usize = 5;

/// The instructions at a label, `FILE:LINE` or instruction number. There is at least one.
/// `:LINE` is in the first of `files` that has code there or further down.
pub(super) fn resolve(
    program: &Program,
    lines: &Lines,
    place: &str,
    files: [Option<&str>; 2],
) -> Result<Vec<usize>, String> {
    let labels = program.labels();
    let has_copies = is_python(program);
    let is_meant = |name: &str| {
        name == place
            || (has_copies && plain_name(name) == place)
            || (place.starts_with('.') && name.ends_with(place))
    };
    let mut marked: Vec<usize> =
        labels.iter().filter(|it| is_meant(&it.0)).map(|it| it.1).collect();
    marked.sort_unstable();
    marked.dedup();
    if !marked.is_empty() {
        return Ok(Some(lines.openings(&marked)).filter(|it| !it.is_empty()).unwrap_or(marked));
    }
    let last = program.code().len().saturating_sub(2);
    if let Ok(pc) = place.trim_start_matches(['*', '#']).parse::<usize>() {
        return if pc <= last {
            Ok(vec![pc])
        } else {
            Err(format!("the last instruction is number {last}"))
        };
    }
    match (place.rsplit_once(':').and_then(|(file, line)| Some((file, line.parse().ok()?))), program.source_map()) {
        (Some(("", line)), Some(map)) => {
            let tries = files.into_iter().flatten().map(|file| on_line(map, lines, file, line));
            tries.reduce(Result::or).unwrap_or_else(|| Err("no source file is being shown".into()))
        }
        (Some((file, line)), Some(map)) => on_line(map, lines, file, line),
        (Some(_), None) => Err("this program has no source lines; `vvc -g` keeps them, and `list` shows instruction numbers".into()),
        (None, _) => {
            let otherwise = "give a label, FILE:LINE or an instruction number";
            Err(format!("no label is called `{place}`{}", suggest(place, labels.iter().map(|it| &*it.0), otherwise)))
        }
    }
}

/// The start of each stretch of code from the line, or from the next line that has any.
fn on_line(map: &SourceMap, lines: &Lines, file: &str, line: u32) -> Result<Vec<usize>, String> {
    let is_meant: Vec<bool> =
        map.files.iter().map(|it| Path::new(&it.name).ends_with(file)).collect();
    if !is_meant.contains(&true) {
        let names = map.files.iter().map(|it| &*it.name);
        return Err(format!(
            "no source file is called `{file}`{}",
            suggest(file, names, "`list` shows this one")
        ));
    }
    let line_of =
        |pc: usize| Some(map.places[pc]).filter(|it| is_meant[it.file as usize]).map(|it| it.line);
    let starts = || lines.starts.iter().copied();
    if let Some(found) = starts().filter_map(line_of).filter(|&it| it >= line).min() {
        return Ok(starts().filter(|&pc| line_of(pc) == Some(found)).collect());
    }
    let found = (0..map.places.len()).filter_map(line_of).filter(|&it| it >= line).min();
    found.ok_or_else(|| format!("{file} has no instruction on line {line} or after it"))?;
    // A built-in's instructions may stand in the middle of a line of Python.
    let counts = |pc: &usize| line_of(*pc).is_some() || !map.file(&map.places[*pc]).is_library;
    let before = |pc: usize| (0..pc).rev().find(counts).and_then(line_of);
    Ok((0..map.places.len()).filter(|&pc| line_of(pc) == found && before(pc) != found).collect())
}

/// The source lines around instruction `pc`, or else the instructions, with an arrow at `now`.
pub(super) fn list(program: &Program, pc: usize, now: usize) -> String {
    let around = |middle: usize, len: usize| {
        middle.saturating_sub(LISTED_EACH_SIDE)..len.min(middle + LISTED_EACH_SIDE + 1)
    };
    let arrow = |is_now: bool| if is_now { "=>" } else { "  " };
    let source = program.source_map().and_then(|map| Some((map, map.places.get(pc)?)));
    let lines: Vec<String> = match source
        .filter(|(map, place)| map.line(place).is_some_and(|it| !it.is_empty()))
    {
        Some((map, place)) => {
            let file = map.file(place);
            let current =
                map.places.get(now).filter(|it| it.file == place.file).map(|it| it.line as usize);
            let line = |index: usize| {
                format!(
                    "{}{:>4} | {}",
                    arrow(current == Some(index + 1)),
                    index + 1,
                    file.lines[index]
                )
            };
            [format!("{}:", file.name)]
                .into_iter()
                .chain(around(place.line as usize - 1, file.lines.len()).map(line))
                .collect()
        }
        None => around(pc, program.code().len())
            .map(|at| {
                let label = program
                    .label_at(at)
                    .map(|name| format!("{:>6} | {name}:\n", ""))
                    .unwrap_or_default();
                format!("{label}{}{at:>4} |     {}", arrow(at == now), program.describe(at))
            })
            .collect(),
    };
    lines.join("\n")
}
