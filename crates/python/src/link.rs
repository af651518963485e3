//! From routines to lines of assembly: drops what is dead, shares what is alike, and gives addresses.
//!
//! Each variable has a fixed address. A routine that may be entered again before it returns keeps
//! the old values on the stack meanwhile.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use vv_isa::Opcode;

use crate::code::{Op, Routine};
use crate::facts::MODULE;
use crate::output::{Line, Place};
use crate::types::InstanceId;

type Routines = BTreeMap<InstanceId, Routine>;

pub(crate) fn link(mut routines: Routines) -> Vec<Line> {
    routines.values_mut().for_each(prune);
    while share_duplicates(&mut routines) {}
    let live = reached(&routines, [MODULE]);
    routines.retain(|id, _| live.contains(id));
    let mut linker = Linker::new(&routines);
    linker.prologue(routines[&MODULE].place);
    routines.iter().for_each(|(&id, routine)| linker.routine(id, routine));
    linker.finish(routines[&MODULE].place)
}

/// Drops unreachable instructions, and jumps to the next one.
fn prune(routine: &mut Routine) {
    let ops = &routine.ops;
    let mark = |(at, op): (usize, &Op)| {
        if let Op::Label(Opcode::Mark, label) = *op { Some((label, at)) } else { None }
    };
    let marks: FxHashMap<usize, usize> = ops.iter().enumerate().filter_map(mark).collect();
    let (mut is_live, mut pending) = (vec![false; ops.len()], vec![0]);
    while let Some(at) = pending.pop() {
        if at < ops.len() && !std::mem::replace(&mut is_live[at], true) {
            pending.extend(ops[at].falls_through().then_some(at + 1));
            pending.extend(if let Op::Label(_, label) = ops[at] {
                marks.get(&label)
            } else {
                None
            });
        }
    }
    let mut kept: Vec<(Op, Place)> = Vec::new();
    for ((op, place), _) in
        routine.ops.drain(..).zip(routine.places.drain(..)).zip(is_live).filter(|it| it.1)
    {
        kept.pop_if(|last| matches!((&last.0, &op), (Op::Label(Opcode::Jmp, a), Op::Label(Opcode::Mark, b)) if a == b));
        kept.push((op, place));
    }
    (routine.ops, routine.places) = kept.into_iter().unzip();
}

/// A built-in is compiled for each type, and often to the same code. Returns whether any was.
fn share_duplicates(routines: &mut Routines) -> bool {
    let (mut firsts, mut renames) = (FxHashMap::default(), FxHashMap::default());
    for (&id, routine) in routines.iter().filter(|it| !it.1.place.is_users()) {
        let first = *firsts.entry((routine.place, routine.has_result, &routine.ops)).or_insert(id);
        renames.extend((first != id).then_some((id, first)));
    }
    routines.retain(|id, _| !renames.contains_key(id));
    for op in routines.values_mut().flat_map(|it| &mut it.ops) {
        if let Op::Call(callee) = op {
            *callee = *renames.get(callee).unwrap_or(callee);
        }
    }
    !renames.is_empty()
}

fn callees(routine: &Routine) -> impl Iterator<Item = InstanceId> {
    routine.ops.iter().filter_map(|it| if let Op::Call(callee) = it { Some(*callee) } else { None })
}

fn reached(
    routines: &Routines,
    roots: impl IntoIterator<Item = InstanceId>,
) -> FxHashSet<InstanceId> {
    let (mut seen, mut pending) = (FxHashSet::default(), Vec::from_iter(roots));
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            pending.extend(callees(&routines[&id]));
        }
    }
    seen
}

struct Linker {
    lines: Vec<Line>,
    names: FxHashMap<InstanceId, String>,
    /// The offsets of the variables.
    slots: BTreeMap<(InstanceId, usize), usize>,
    /// The variables that each recursive routine saves.
    saved: BTreeMap<InstanceId, Vec<usize>>,
    /// The offsets of the strings.
    texts: BTreeMap<Rc<str>, usize>,
    exceptions: BTreeSet<Rc<str>>,
}

impl Linker {
    fn new(routines: &Routines) -> Self {
        let (mut slots, mut texts, mut taken) =
            (BTreeMap::new(), BTreeMap::new(), FxHashSet::default());
        for (&id, op) in routines.iter().flat_map(|(id, it)| it.ops.iter().map(move |op| (id, op)))
        {
            match op {
                Op::Slot(owner, slot) => drop(slots.insert((owner.unwrap_or(id), *slot), 0)),
                Op::Text(text) => drop(texts.insert(text.clone(), 0)),
                Op::Library(name) => drop(taken.insert(name.to_string())),
                _ => {}
            }
        }
        slots.values_mut().zip(0..).for_each(|(offset, index)| *offset = index);
        texts.iter_mut().fold(0, |next, (text, offset)| {
            *offset = next;
            next + text.chars().count() + 1
        });
        let mut by_owner: Vec<_> = routines.iter().collect();
        by_owner.sort_by_key(|it| !it.1.place.is_users());
        let names = by_owner.into_iter().map(|(&id, routine)| {
            let others = (2..).map(|count| format!("{}'{count}", routine.name));
            (
                id,
                [routine.name.clone()]
                    .into_iter()
                    .chain(others)
                    .find(|it| taken.insert(it.clone()))
                    .unwrap_or_default(),
            )
        });
        let own = |id| slots.range((id, 0)..(id, usize::MAX)).map(|it| *it.1).collect::<Vec<_>>();
        let with_slots =
            routines.iter().map(|(&id, it)| (id, it, own(id))).filter(|it| !it.2.is_empty());
        let saved = with_slots
            .filter(|it| reached(routines, callees(it.1)).contains(&it.0))
            .map(|it| (it.0, it.2))
            .collect();
        Self {
            lines: Vec::new(),
            names: names.collect(),
            slots,
            saved,
            texts,
            exceptions: BTreeSet::new(),
        }
    }

    /// Writes the strings, and the variables that will be saved before they are set.
    fn prologue(&mut self, place: Place) {
        let mut lines: Vec<String> = self
            .saved
            .values()
            .flatten()
            .map(|it| format!("push py$variables + {it}  push 0  store"))
            .collect();
        for (text, offset) in &self.texts {
            let words =
                [text.chars().count() as u32].into_iter().chain(text.chars().map(u32::from));
            lines.extend(
                words
                    .zip(*offset..)
                    .map(|(word, at)| format!("push py$texts + {at}  push {word}  store")),
            );
        }
        lines.into_iter().for_each(|it| self.add(it, place));
    }

    fn routine(&mut self, id: InstanceId, routine: &Routine) {
        let (name, saved) =
            (self.names[&id].clone(), self.saved.get(&id).cloned().unwrap_or_default());
        if id != MODULE {
            self.add(format!("`{name}`:"), routine.place);
        }
        saved.iter().for_each(|it| self.add(format!("load py$variables + {it}"), routine.place));
        for (op, &place) in routine.ops.iter().zip(&routine.places) {
            let text = match op {
                Op::Plain(opcode) => opcode.mnemonic().to_owned(),
                Op::Push(number) => format!("push {number}"),
                Op::Copy(below) => copy(*below),
                Op::Parameter(below) => copy(below + saved.len()),
                Op::Slide(count) => format!("slide {count}"),
                Op::Slot(owner, slot) => {
                    format!("push py$variables + {}", self.slots[&(owner.unwrap_or(id), *slot)])
                }
                Op::Text(text) => format!("push py$texts + {}", self.texts[text]),
                Op::Label(opcode, label) => format!("{} `{name}.{label}`", opcode.mnemonic()),
                Op::Call(callee) => format!("call `{}`", self.names[callee]),
                Op::Library(name) => format!("call {name}"),
                Op::Raise(exception) => {
                    self.exceptions.insert(exception.clone());
                    format!("call `call {exception}`")
                }
                Op::Return => epilogue(routine, &saved),
            };
            self.add(text, place);
        }
    }

    /// `vvi` takes the label at a fault for its cause, if that starts with `raise`.
    fn finish(mut self, place: Place) -> Vec<Line> {
        for exception in std::mem::take(&mut self.exceptions) {
            self.add(
                format!("`call {exception}`: push 1  push 0  `raise {exception}`: div  putn  halt"),
                place,
            );
        }
        let texts: usize = self.texts.keys().map(|it| it.chars().count() + 1).sum();
        self.add(format!("const py$roots = {}", self.slots.len().max(1)), place);
        self.add(format!("var py$variables[py$roots], py$texts[{}]", texts.max(1)), place);
        self.lines
    }

    fn add(&mut self, text: String, place: Place) {
        self.lines.push(Line { text, place });
    }
}

fn copy(below: usize) -> String {
    if below == 0 { "dup".into() } else { format!("copy {below}") }
}

fn epilogue(routine: &Routine, saved: &[usize]) -> String {
    let swap = if routine.has_result { "swap  " } else { "" };
    let restores: String =
        saved.iter().rev().map(|it| format!("{swap}store py$variables + {it}  ")).collect();
    let clears = match routine.parameters {
        count @ 1.. if routine.has_result => format!("slide {count}  "),
        count => "drop  ".repeat(count),
    };
    format!("{restores}{clears}ret")
}
