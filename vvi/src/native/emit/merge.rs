//! The way from one node to the next. Where paths meet, the first to arrive chooses the registers,
//! and the others move their words there.

use arrayvec::ArrayVec;

use super::Emitter;
use super::holdings::{Holdings, RegisterSet};
use super::registers::stack_address;
use crate::native::asm::{Address, Label, Register, SCRATCH, STACK, Section};
use crate::native::convention::{MOST_PINS, TOP};
use crate::native::ledger::{Departure, Operand, Ticket};
use crate::native::plan::{Place, PlaceId, WIDEST_WINDOW};
use crate::native::units::{Depth, Words};
use crate::native::workspace::Field;

type Window = ArrayVec<Register, WIDEST_WINDOW>;

#[derive(Clone)]
pub(super) struct Merge {
    /// The registers of the top words, bottom first.
    pub(super) window: Window,
    /// For paths on which the depth is not known.
    unchecked: Label,
    pub(super) checked: Label,
}

#[derive(Clone, Copy)]
enum Origin {
    Operand(Operand),
    Memory(Address),
}

impl Emitter<'_> {
    /// Goes to a place from the node `from`, or with the depth unknown. Returns the node there if
    /// it is to be emitted next.
    pub(super) fn go_to(&mut self, id: PlaceId, from: Option<usize>) -> Option<usize> {
        let place = self.region.place(id);
        self.at = place.into();
        let Some(index) = place.node else {
            if self.region.is_piece && place.frame == 0 {
                self.go_to_piece(place);
            } else {
                let exit = self.exit(Departure::Edge);
                self.jump_onward(exit);
            }
            return None;
        };
        let keeps_anchor = self.keeps_anchor(from, index);
        if !keeps_anchor {
            assert_eq!(
                self.arrivals[index].anchor, index,
                "the depth changes unforeseen only at an anchor"
            );
            self.drop_anchor();
        }
        match (self.merges[index].clone(), self.arrivals[index].window) {
            (Some(merge), _) => {
                self.conform(&merge.window);

                self.jump_onward(if keeps_anchor { merge.checked } else { merge.unchecked });
                return None;
            }
            (None, Some(width)) => self.open_merge(index, place, width),
            (None, None) => self.check_anchor(index),
        }
        Some(index)
    }

    pub(super) fn keeps_anchor(&self, from: Option<usize>, to: usize) -> bool {
        let to = &self.arrivals[to];
        from.is_some_and(|from| {
            (self.arrivals[from].anchor, self.held.depth) == (to.anchor, to.depth)
        })
    }

    /// Puts everything where other code expects it.
    pub(super) fn standardise(&mut self) {
        self.drop_anchor();
        self.conform(&[TOP]);
    }

    /// Takes up the state in which other code hands over.
    pub(super) fn assume_standard(&mut self) {
        self.held = Holdings::arriving(Depth::ANCHOR, &[TOP], self.convention);
    }

    /// Moves the top words to `window` and the pinned ones home, and writes the others to memory.
    /// The outcome of a comparison survives.
    pub(super) fn conform(&mut self, window: &[Register]) {
        self.write_below(window.len());
        let mut moves = ArrayVec::<(Register, Origin), { WIDEST_WINDOW + MOST_PINS }>::new();
        for (below, &to) in window.iter().rev().enumerate() {
            let in_memory =
                || Origin::Memory(stack_address(self.held.depth - Words::within_block(below + 1)));
            moves.push((to, self.held.word(below).map_or_else(in_memory, Origin::Operand)));
        }
        for ((&to, held), &address) in
            self.convention.homes().iter().zip(&self.held.pins).zip(&self.convention.pins)
        {
            moves.push((
                to,
                held.map_or_else(|| Origin::Memory(self.cell_address(address)), Origin::Operand),
            ));
        }
        moves.retain(|(to, from)| !matches!(*from, Origin::Operand(from) if from == (*to).into()));
        let reads = |from: Origin, register| matches!(from, Origin::Operand(Operand::Sum(it, _)) if it == register);
        while let Some(&(first, _)) = moves.first() {
            let is_free = |to: Register| !moves.iter().any(|it| it.0 != to && reads(it.1, to));
            match moves.iter().position(|it| is_free(it.0)).map(|index| moves.swap_remove(index)) {
                Some((to, Origin::Operand(from))) => self.set(to, from),
                Some((to, Origin::Memory(from))) => self.asm.set(to, from),
                // Only cycles are left, and each is finished before the next is broken.
                None => {
                    self.asm.set(SCRATCH, first);
                    for (_, from) in moves.iter_mut().filter(|it| reads(it.1, first)) {
                        if let Origin::Operand(Operand::Sum(register, _)) = from {
                            *register = SCRATCH;
                        }
                    }
                }
            }
        }
        self.held = Holdings::arriving(self.held.depth, window, self.convention);
    }

    fn open_merge(&mut self, index: usize, place: Place, width: usize) {
        let window = self.choose_window(width.min(self.convention.unpinned().len()));
        self.conform(&window);
        self.landing = None;
        let unchecked = self.asm.code.label_here();
        self.check_anchor(index);
        if self.arrivals[index].starts_loop {
            self.asm.align_loop();
        }
        let merge = Merge { window, unchecked, checked: self.asm.code.label_here() };
        if place.frame == 0 && place.copy.is_none() && index > 0 {
            let held = self.held.clone();
            self.in_section(Section::Aside, |it| it.side_entry(index, place, &merge));
            self.held = held;
        }
        self.merges[index] = Some(merge);
    }

    /// Lets the interpreter and other pieces come in where paths meet, so that they need no code
    /// of their own for what follows.
    fn side_entry(&mut self, index: usize, place: Place, merge: &Merge) {
        self.entry(place);
        let arrival = &self.arrivals[index];
        if arrival.anchor == index {
            self.conform(&merge.window);
            return self.asm.jump(merge.unchecked);
        }
        let (depth, checked) = (arrival.depth, self.arrivals[arrival.anchor].checked.clone());
        self.check_depth(
            checked.start.seen_from(depth)..checked.end.seen_from(depth),
            Departure::Depth,
        );
        self.find_anchor(depth);
        self.conform(&merge.window);
        self.asm.jump(merge.checked);
    }

    /// Each word keeps its register if it can.
    fn choose_window(&self, width: usize) -> Window {
        let (usable, mut taken) = (self.convention.unpinned(), RegisterSet::default());
        let mut claim = |register: Register| {
            let is_free = usable.contains(&register) && !taken.has(register);
            taken = taken.with(register);
            is_free
        };
        let kept = (0..width).rev().map(|below| match self.held.word(below) {
            Some(Operand::Sum(register, _)) if claim(register) => Some(register),
            _ => None,
        });
        let kept: ArrayVec<_, WIDEST_WINDOW> = kept.collect();
        kept.into_iter()
            .filter_map(|it| it.or_else(|| usable.iter().copied().find(|&it| claim(it))))
            .collect()
    }

    fn check_anchor(&mut self, index: usize) {
        if self.arrivals[index].anchor == index {
            self.check_depth(self.arrivals[index].checked.clone(), Departure::Depth);
        }
    }

    /// Takes an exact stack pointer back to the anchor, from which it is at `depth`.
    pub(super) fn find_anchor(&mut self, depth: Depth) {
        self.asm.sum(STACK, STACK, Depth::ANCHOR.seen_from(depth).bytes().into());
        self.held.depth = depth;
    }

    /// Makes the stack pointer exact.
    fn drop_anchor(&mut self) {
        self.asm.sum(STACK, STACK, self.held.depth.bytes().into());
        self.held.depth = Depth::ANCHOR;
    }

    fn go_to_piece(&mut self, place: Place) {
        self.standardise();
        self.asm.set(SCRATCH, Ticket::Entry(place.pc).encode());
        self.asm.jump_through(Field::Entry(place.block).address());
        self.links.needed.push(place.block);
    }

    /// A jump that would be all there is at the last landing is left out.
    fn jump_onward(&mut self, target: Label) {
        match self.landing.take().filter(|it| it.1 == self.asm.code.position()) {
            Some((landing, _)) => self.asm.code.redirect(landing, target),
            None => self.asm.jump(target),
        }
    }
}
