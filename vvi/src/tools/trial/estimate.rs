//! The time that a run would take on a target that walks lists, and the places that it goes to.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;

use dashu_int::IBig;
use rustc_hash::FxHashMap;
use vv_isa::{Decoded, Dialect, Letters, ListCosts, Opcode, Program, Target};

use crate::report::describe_at;
use crate::state::State;

const SHOWN_PLACES: usize = 5;

/// The nanoseconds that one instruction takes, apart from the heap.
#[derive(Clone, Copy, Default)]
struct Price {
    own: u64,
    /// The marks just before it, which run unless a jump has led to it.
    marks: u64,
    /// The search for its label, and the marks from there on.
    jump: u64,
    is_library: bool,
}

pub(super) struct Estimate {
    costs: ListCosts,
    prices: Vec<Price>,
    /// By instruction. The library's time goes to the call that the user wrote.
    spent: Vec<u128>,
    in_heap: u128,
    /// For each open call, the instruction that pays for the library code under it.
    payers: Vec<usize>,
    has_jumped: bool,
}

impl Estimate {
    pub(super) fn new(
        costs: ListCosts,
        program: &Program,
        letters: &Letters,
        items: &[Decoded],
    ) -> Self {
        let step = |position: usize| costs.step + costs.step_per_position * position as u64;
        let (mut jumps, mut marks_ahead) = (FxHashMap::default(), 0);
        for (position, item) in items.iter().enumerate().rev() {
            marks_ahead =
                if item.opcode == Opcode::Mark { marks_ahead + step(position) } else { 0 };
            if item.opcode == Opcode::Mark {
                let search = costs.jump_per_position * position as u64;
                jumps.insert(item.label(letters, Dialect::Ws), search + marks_ahead);
            }
        }
        let (mut prices, mut marks) = (Vec::new(), 0);
        for (position, item) in items.iter().enumerate() {
            if item.opcode == Opcode::Mark {
                marks += step(position);
                continue;
            }
            let label =
                program.code()[prices.len()].target().map(|_| item.label(letters, Dialect::Ws));
            let in_map =
                program.source_map().and_then(|map| Some((map, map.places.get(prices.len())?)));
            prices.push(Price {
                own: step(position),
                marks: std::mem::take(&mut marks),
                jump: label.map_or(0, |it| jumps[&it]),
                is_library: in_map.is_some_and(|(map, place)| map.file(place).is_library),
            });
        }
        prices.push(Price::default());
        let spent = vec![0; prices.len()];
        Self { costs, prices, spent, in_heap: 0, payers: Vec::new(), has_jumped: false }
    }

    /// Adds the next instruction, which uses `address` if it has one.
    pub(super) fn charge(&mut self, state: &State<'_>, opcode: Opcode, address: Option<&IBig>) {
        let price = self.prices[state.pc];
        let jumps = matches!(opcode, Opcode::Jmp | Opcode::Call) || state.takes_branch(opcode);
        let marks = if std::mem::replace(&mut self.has_jumped, jumps) { 0 } else { price.marks };
        let ListCosts { load_per_address, store_per_address, .. } = self.costs;
        let per_address = if opcode == Opcode::Load { load_per_address } else { store_per_address };
        let below = address.map_or(0, |it| u64::try_from(it).unwrap_or(u64::MAX));
        let in_heap = u128::from(below) * u128::from(per_address);
        let payer = *self.payers.last().filter(|_| price.is_library).unwrap_or(&state.pc);
        self.in_heap += in_heap;
        self.spent[payer] +=
            in_heap + u128::from(price.own + marks + u64::from(jumps) * price.jump);
        match opcode {
            Opcode::Call => self.payers.push(payer),
            Opcode::Ret => drop(self.payers.pop()),
            _ => {}
        }
    }

    pub(super) fn report(&self, program: &Program, target: Target) -> String {
        let total: u128 = self.spent.iter().sum();
        let share = |part: u128| (100 * part + total / 2) / total.max(1);
        let mut report = format!(
            "this run would take about {} on {target}, {}% of it in walking the heap",
            duration(total),
            share(self.in_heap)
        );
        let mut places = self.by_place(program);
        places.sort_by_key(|it| Reverse(it.1));
        for &(pc, spent) in places.iter().take(SHOWN_PLACES).filter(|it| share(it.1) > 0) {
            let source = program.source_map().and_then(|map| Some((map, map.places.get(pc)?)));
            let place = match source {
                Some((map, place)) => {
                    let line: String =
                        map.line(place).unwrap_or("").trim().chars().take(60).collect();
                    format!("{}:{}: {line}", map.file(place).name, place.line)
                }
                None => describe_at(program, pc),
            };
            _ = write!(report, "\n  {:>3}%  {place}", share(spent));
        }
        report
    }

    /// The time of each source line, or else of each stretch from a mark, with its first instruction.
    fn by_place(&self, program: &Program) -> Vec<(usize, u128)> {
        let (mut places, mut stretch) = (BTreeMap::new(), 0);
        for (pc, (spent, price)) in self.spent.iter().zip(&self.prices).enumerate() {
            stretch += u32::from(price.marks > 0);
            let source = program.source_map().and_then(|map| map.places.get(pc));
            let key = source.map_or((None, stretch), |it| (Some(it.file), it.line));
            places.entry(key).or_insert((pc, 0)).1 += spent;
        }
        places.into_values().collect()
    }
}

/// In about three digits, since the costs are rough.
fn duration(nanoseconds: u128) -> String {
    let units = [(1e9, "s"), (1e6, "ms")];
    let (scale, unit) =
        units.into_iter().find(|it| nanoseconds as f64 >= it.0).unwrap_or((1e3, "µs"));
    let amount = nanoseconds as f64 / scale;
    let decimals = usize::from(amount < 100.0) + usize::from(amount < 10.0);
    format!("{amount:.decimals$} {unit}")
}
