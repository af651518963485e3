//! The whole program: what sets up its memory, its functions, and the routines that they share.

use rustc_hash::FxHashMap;

use super::code::Listing;
use super::emit::{BOTTOM, Emitter, Surroundings};
use super::memory::{Memory, SCRATCH, variable};
use super::plan::Plan;
use super::slots::Slots;
use crate::ir::{FunctionId, Module, Op, Word};
use crate::options::{Goal, Options};
use crate::output::{Line, Place};

/// The routines of the Whitespace library that a program may call, whose names are therefore taken.
const LIBRARY: [&str; 12] = [
    "abs",
    "min",
    "max",
    "floor_div",
    "floor_mod",
    "gcd",
    "lcm",
    "pow",
    "pow_mod",
    "isqrt",
    "bit_length",
    "bit_and",
];
/// Up to so many words are quicker and shorter to set one by one than by a loop.
const FEW_WORDS: usize = 4;
/// How far a `copy` reaches in the library, and in the code that is the same in every program.
const DEEPEST_FIXED_COPY: usize = 4;
/// In bytes, of a description in one label, since a name in assembly may have only 1024.
const LONGEST_PIECE: usize = 960;

/// Gives the program, and its spare words.
pub(crate) fn assemble(module: &Module, options: &Options) -> (Vec<Line>, Vec<i64>) {
    let listing = write(module, options, 0);
    if !options.lacks_copy {
        return (listing.lines, Vec::new());
    }
    // Only the code shows how many are needed, and they belong under everything else.
    let spare = listing.deepest_copy.max(DEEPEST_FIXED_COPY);
    (write(module, options, spare).lines, (0..spare).map(variable).collect())
}

/// The first `spare` slots are left unused.
fn write(module: &Module, options: &Options, spare: usize) -> Listing {
    let goal = options.goal;
    let groups = module.groups_from([FunctionId::MAIN]);
    let (mut plans, mut slots_end) =
        (FxHashMap::default(), FxHashMap::<FunctionId, usize>::default());
    for group in &groups {
        // A function's slots are above those of all that it calls, and shared with any other's.
        let callees = group.iter().flat_map(|&it| module.callees(it));
        let first = callees.filter_map(|it| slots_end.get(&it).copied()).max().unwrap_or(spare);
        let (members, mut end) = (group.iter().collect::<rustc_hash::FxHashSet<_>>(), first);
        for &id in group {
            let plan = Plan::new(module.functions[id].body.clone(), goal == Goal::Debugging);
            let slots = Slots::assign(&plan, |it| members.contains(&it));
            end = end.max(first + slots.count);
            plans.insert(id, (plan, slots, first));
        }
        slots_end.extend(group.iter().map(|&it| (it, end)));
    }
    let mut functions = groups.concat();
    let memory =
        Memory::new(module, &functions, slots_end[&FunctionId::MAIN], options.has_slow_heap);

    let mut listing = Listing::default();
    LIBRARY.iter().for_each(|it| _ = listing.unique(it));
    functions
        .sort_by_key(|&it| (it != FunctionId::MAIN, !module.functions[it].place.is_users(), it));
    let names = functions
        .iter()
        .map(|&it| (it, listing.unique(&module.functions[it].name.text())))
        .collect();
    let (around, start) = (
        Surroundings { module, memory: &memory, names: &names, goal },
        module.functions[FunctionId::MAIN].place,
    );
    let has_collector = functions
        .iter()
        .flat_map(|&it| module.functions[it].body.insts())
        .any(|it| matches!(it.op, Op::WithStack(_)));
    set_up(&around, has_collector).iter().for_each(|it| listing.add(it, start));
    for id in functions {
        if id != FunctionId::MAIN {
            listing.add(&format!("{}:", names[&id]), module.functions[id].place);
        }
        let (plan, slots, first) = &plans[&id];
        let code = Emitter::new(&around, &mut listing, plan, slots, *first)
            .function(id == FunctionId::MAIN);
        listing.add_code(&names[&id], code);
    }
    add_shared_routines(&mut listing, Place::in_support());
    add_notes(&mut listing, &around, Place::in_support());
    listing
}

/// No word is read before it is written, since some interpreters refuse that.
fn set_up(around: &Surroundings<'_>, has_collector: bool) -> Vec<String> {
    let Surroundings { module, memory, names, goal } = *around;
    let mut lines = Vec::from_iter(has_collector.then(|| format!("push {BOTTOM}")));
    // A load that has been moved out of a loop may come before the first store.
    let cleared =
        memory.globals().filter(|it| goal == Goal::Speed || module.globals[it.0].starts_at_zero);
    let mut cleared: Vec<_> = cleared.map(|it| it.1).collect();
    cleared.sort_unstable();
    if has_collector || cleared.len() > FEW_WORDS {
        lines.extend([
            format!("push {SCRATCH}"),
            "`clear variables`:".into(),
            "dup  push 0  store  add 1".into(),
        ]);
        lines.push(format!("dup  sub {}  jn `clear variables`  drop", memory.variables_end));
    } else {
        lines.extend(cleared.iter().map(|it| format!("push {it}  push 0  store")));
    }
    let (words, start) = &memory.data;
    let push = |word: &Word| match word {
        Word::Number(number) => format!("push {number}"),
        Word::Address(data, offset) => format!("push {}", memory.address(*data, *offset)),
    };
    if words.len() > FEW_WORDS {
        lines.extend(words.iter().rev().map(push));
        lines.extend([
            format!("push {start}"),
            "`store constants`:".into(),
            "dup  copy 2  store  add 1  slide 1".into(),
        ]);
        lines.push(format!("dup  sub {}  jn `store constants`  drop", start + words.len() as i64));
    } else {
        lines.extend(
            words
                .iter()
                .zip(*start..)
                .map(|(word, address)| format!("push {address}  {}  store", push(word))),
        );
    }
    for (address, size, fill) in &memory.tables {
        lines.push(format!(
            "push {}  push {size}  store  push {address}  call {}",
            address - 1,
            names[fill]
        ));
    }
    lines
}

fn add_shared_routines(listing: &mut Listing, place: Place) {
    if listing.has_index_routine {
        let lines = [
            "`index of a sequence`:",
            "copy 1  jn `index from the end`  copy 1  swap  sub  jn `index is good`  jmp `call `",
            "`index from the end`:",
            "add  dup  jn `call `",
            "`index is good`:",
            "ret",
        ];
        lines.iter().for_each(|it| listing.add(it, place));
    }
    // `vvi` takes the label at a fault for its cause, if that starts with `raise`. The result is
    // printed because `wspace` divides only when it must.
    for message in std::mem::take(&mut listing.faults) {
        let lines = [
            format!("`call {message}`:"),
            "push 0  dup".into(),
            format!("`raise {message}`:"),
            "div  putn  halt".into(),
        ];
        lines.iter().for_each(|it| listing.add(it, place));
    }
}

/// Labels are what a source map keeps, so the debugger is told of Python's variables in labels.
fn add_notes(listing: &mut Listing, around: &Surroundings<'_>, place: Place) {
    let Surroundings { module, memory, .. } = *around;
    for note in &module.notes {
        let (value, description) = (memory.global(note.value), memory.global(note.description));
        listing.add(
            &format!("`variable {} {} {value} {description}`:", note.function, note.name),
            place,
        );
    }
    for (number, description) in (1..).zip(&module.descriptions) {
        let mut rest = description.as_str();
        for piece in 0.. {
            let (text, after) = rest.split_at(rest.floor_char_boundary(LONGEST_PIECE));
            listing.add(&format!("`description {number} {piece} {text}.`:"), place);
            rest = after;
            if rest.is_empty() {
                break;
            }
        }
    }
    if !module.notes.is_empty() {
        listing.add("halt", place);
    }
}
