//! Instructions as text, and the routines that all functions share.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::output::{Line, Place};

/// How many instructions from one place share a line.
const MOST_ON_A_LINE: usize = 8;

/// A label of one function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Label(pub(super) usize);

#[derive(Clone)]
pub(super) enum Instruction {
    Text(String),
    /// With its mnemonic.
    Jump(&'static str, Label),
    Mark(Label),
    /// A label that has a name of its own.
    Entry(String),
}

pub(super) type Code = Vec<(Instruction, Place)>;

#[derive(Default)]
pub(super) struct Listing {
    pub(super) lines: Vec<Line>,
    on_last_line: usize,
    /// How often each name has been asked for.
    names: FxHashMap<String, usize>,
    /// The messages of the faults that are called.
    pub(super) faults: BTreeSet<String>,
    pub(super) has_index_routine: bool,
}

impl Listing {
    /// A name that no other label has, in backquotes.
    pub(super) fn unique(&mut self, name: &str) -> String {
        let count = self.names.entry(name.into()).or_default();
        *count += 1;
        if *count == 1 { format!("`{name}`") } else { format!("`{name}'{count}`") }
    }

    pub(super) fn add(&mut self, text: &str, place: Place) {
        let is_label = text.ends_with(':');
        match self
            .lines
            .last_mut()
            .filter(|it| it.place == place && !is_label && self.on_last_line < MOST_ON_A_LINE)
        {
            Some(line) => line.text.extend(["  ", text]),
            None => {
                self.lines.push(Line { text: text.into(), place });
                self.on_last_line = 0;
            }
        }
        self.on_last_line += if is_label { MOST_ON_A_LINE } else { 1 };
    }

    /// Leaves out the jumps that only lead to another jump or to the next instruction, and the
    /// labels that nothing needs. `name` is in backquotes.
    pub(super) fn add_code(&mut self, name: &str, mut code: Code) {
        let mut onward = FxHashMap::default();
        let mut next = None;
        for (instruction, _) in code.iter().rev() {
            match *instruction {
                Instruction::Jump("jmp", to) => next = Some(to),
                Instruction::Mark(label) => onward.extend(next.map(|to| (label, to))),
                _ => next = None,
            }
        }
        for (instruction, _) in &mut code {
            if let Instruction::Jump(_, to) = instruction {
                // A loop of nothing but jumps never ends, so the chain is cut short.
                *to = std::iter::successors(Some(*to), |it| onward.get(it).copied())
                    .take(16)
                    .last()
                    .unwrap_or(*to);
            }
        }
        let returns = code.windows(2).filter_map(|pair| match (&pair[0].0, &pair[1].0) {
            (Instruction::Mark(label), Instruction::Text(text)) if text == "ret" => Some(*label),
            _ => None,
        });
        let returns: FxHashSet<_> = returns.collect();
        for _ in 0..2 {
            code = without_needless(code);
        }
        let label = |it: Label| format!("{}.{}`", &name[..name.len() - 1], it.0);
        for (instruction, place) in code {
            let text = match instruction {
                Instruction::Text(text) => text,
                Instruction::Jump("jmp", to) if returns.contains(&to) => "ret".into(),
                Instruction::Jump(mnemonic, to) => format!("{mnemonic} {}", label(to)),
                Instruction::Mark(it) => format!("{}:", label(it)),
                Instruction::Entry(name) => format!("{name}:"),
            };
            self.add(&text, place);
        }
    }
}

fn without_needless(code: Code) -> Code {
    let used: FxHashSet<_> = code
        .iter()
        .filter_map(|it| if let Instruction::Jump(_, to) = it.0 { Some(to) } else { None })
        .collect();
    let mut kept = Code::new();
    for (instruction, place) in code {
        match (&instruction, kept.last().map(|it| &it.0)) {
            (Instruction::Mark(label), _) if !used.contains(label) => continue,
            (Instruction::Mark(label), _) => {
                let before_marks =
                    kept.iter().rposition(|it| !matches!(it.0, Instruction::Mark(_)));
                if let Some(at) = before_marks.filter(
                    |&at| matches!(kept[at].0, Instruction::Jump("jmp", to) if to == *label),
                ) {
                    kept.remove(at);
                }
            }
            (Instruction::Jump(..) | Instruction::Text(_), Some(Instruction::Jump("jmp", _))) => {
                continue;
            }
            _ => {}
        }
        kept.push((instruction, place));
    }
    kept
}
