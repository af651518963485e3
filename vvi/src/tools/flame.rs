//! Draws a profile as a flame graph.
//!
//! `inferno` takes a line of text for each chain of calls, with every name in it. That grows as the
//! square of the depth, so names are clipped, and only the widest chains get a line.

use std::cmp::Reverse;
use std::io;

use inferno::flamegraph::{self, Options, TextTruncateDirection};
use vv_isa::printable;

use super::Profile;
use super::recorder::Path;

/// The text of the chains that are drawn.
const MOST_BYTES: usize = 16 << 20;
const LONGEST_NAME: usize = 200;
/// Stands for the calls that are not drawn.
const OTHERS: &str = "(other calls)";

impl Profile {
    /// The flame graph, as SVG.
    pub fn flame_graph(&self, title: &str) -> io::Result<Vec<u8>> {
        let names: Vec<String> = self.routines.iter().map(|it| frame_name(&it.0)).collect();
        let mut stacks = stacks(&self.paths, &names);
        if stacks.is_empty() {
            return Err(io::Error::other("no instruction ran"));
        }
        // Sorted as text, `f g` would come between `f` and `f;h`, and `f` would be drawn twice.
        // A flame chart keeps the order that it is given, but backwards.
        stacks.sort_unstable_by(|(left, _), (right, _)| right.split(';').cmp(left.split(';')));
        let lines: Vec<String> =
            stacks.into_iter().map(|(chain, steps)| format!("{chain} {steps}")).collect();

        let mut options = Options::default();
        (options.title, options.count_name, options.name_type) =
            (xml_text(title), "instructions".into(), "Routine:".into());
        options.text_truncate_direction = TextTruncateDirection::Right;
        (options.deterministic, options.flame_chart) = (true, true);
        let mut svg = Vec::new();
        flamegraph::from_lines(&mut options, lines.iter().map(String::as_str), &mut svg)?;
        Ok(svg)
    }
}

/// Chains of names, with the steps that end in each. Every step is in just one.
fn stacks(paths: &[Path], names: &[String]) -> Vec<(String, u64)> {
    // A path comes after its caller.
    let mut totals: Vec<u64> = paths.iter().map(|it| it.own).collect();
    for (index, path) in paths.iter().enumerate().rev() {
        if let Some(caller) = path.caller {
            totals[caller] += totals[index];
        }
    }
    let mut widest_first: Vec<usize> = (1..paths.len()).collect();
    widest_first.sort_by_key(|&it| Reverse(totals[it]));

    let mut chains = vec![None; paths.len()];
    chains[0] = Some(names[0].clone());
    let mut undrawn = vec![0; paths.len()];
    let mut room = MOST_BYTES;
    for index in widest_first {
        let Path { caller: Some(caller), routine, .. } = paths[index] else { continue };
        let Some(chain) = &chains[caller] else { continue };
        if let Some(left) = room.checked_sub(chain.len() + 1 + names[routine].len()) {
            (chains[index], room) = (Some(format!("{chain};{}", names[routine])), left);
        } else {
            undrawn[caller] += totals[index];
        }
    }

    let mut stacks = Vec::new();
    for ((chain, path), undrawn) in chains.into_iter().zip(paths).zip(undrawn) {
        let Some(chain) = chain else { continue };
        stacks.extend((undrawn > 0).then(|| (format!("{chain};{OTHERS}"), undrawn)));
        stacks.extend((path.own > 0).then_some((chain, path.own)));
    }
    stacks
}

/// A name that `inferno` reads back the same wherever in a chain it stands.
fn frame_name(name: &str) -> String {
    // A semicolon would be read as the start of the next name.
    let mut name = xml_text(&clipped(name)).replace(';', "\u{ff1b}");
    // At a chain's end it trims blanks, and takes a number for a count. It also drops `_[k]`.
    let is_count = |word: &str| word.bytes().all(|it| it.is_ascii_digit() || it == b'.');
    if name.ends_with(|it: char| it.is_whitespace() || it == ']')
        || name.rsplit_once(' ').is_some_and(|(_, last)| is_count(last))
    {
        name.push('\u{200b}');
    }
    name
}

/// Keeps both ends, since the place at the end tells like names apart.
fn clipped(name: &str) -> String {
    if name.len() <= LONGEST_NAME {
        return name.into();
    }
    let head = name.floor_char_boundary(LONGEST_NAME / 2);
    let tail = name.ceil_char_boundary(name.len() - LONGEST_NAME / 2);
    format!("{}…{}", &name[..head], &name[tail..])
}

/// Without the characters that XML forbids even when escaped.
fn xml_text(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

#[cfg(test)]
mod tests {
    use super::super::recorder::Routine;
    use super::*;

    #[test]
    fn no_name_splits_a_frame_or_changes_a_count() {
        let names = ["main", "f", "f g", "f 12", "f 1.5", "f ", "f\u{a0}", "f_[k]", "\u{ffff}"];
        let mut paths = vec![Path { caller: None, routine: 0, own: 1 }];
        for routine in 1..names.len() {
            paths.push(Path { caller: Some(0), routine, own: 2 });
            paths.push(Path { caller: Some(paths.len() - 1), routine: 0, own: 3 });
        }
        let routines = names.map(|it| (it.to_owned(), Routine::default())).into();
        let svg = String::from_utf8(Profile { routines, paths }.flame_graph("").unwrap()).unwrap();
        for name in &names[1..] {
            let title = format!("<title>{} (5 instructions", xml_text(name));
            assert_eq!(svg.replace('\u{200b}', "").matches(&title).count(), 1, "{name}");
        }
        assert!(!svg.contains('\u{ffff}'));
    }

    #[test]
    fn a_tower_with_long_names_takes_bounded_text_and_loses_no_step() {
        let names = [frame_name(&"é".repeat(70_000))];
        let paths: Vec<Path> = (0..100_000usize)
            .map(|it| Path { caller: it.checked_sub(1), routine: 0, own: 2 })
            .collect();
        let stacks = stacks(&paths, &names);
        assert!(stacks.iter().map(|it| it.0.len()).sum::<usize>() < 2 * MOST_BYTES);
        assert_eq!(stacks.iter().map(|it| it.1).sum::<u64>(), 200_000);
        assert_eq!(stacks.iter().filter(|it| it.0.ends_with(OTHERS)).count(), 1);
    }
}
