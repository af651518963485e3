//! Rebuilds the machine's state from what native code left, as single steps would have left it.

use super::{Exit, Installed};
use crate::native::asm::{FRAME_WORDS, SCRATCH, STACK};
use crate::native::convention::TOP;
use crate::native::ledger::{Departure, Home, Operand, Site, Ticket};
use crate::native::units::{Depth, Words};
use crate::native::workspace::{Field, Slot, native_stack};
use crate::state::far::HASH_FACTOR;
use crate::state::word::{self, Word};
use crate::state::{STACK_PAD, State};

impl Installed {
    /// `None` means that it returned from its outermost frame, to the present instruction.
    pub(super) fn resume(&self, fuel: Word, state: &mut State<'_>) -> Option<Exit> {
        self.take_frames(state);
        if let Some(register) = self.convention.fuel() {
            let left = value(register.into(), state.arena.workspace());
            state.steps = state.steps.wrapping_add(fuel.wrapping_sub(left).cast_unsigned());
        }
        let top = [(Home::Stack(Depth::ANCHOR - Words::ONE), TOP.into())];
        let (pc, departure) = match Ticket::decode(value(SCRATCH.into(), state.arena.workspace())) {
            Ticket::Site(number) => {
                return Some(self.resume_at(&self.ledger.sites[number as usize], state));
            }
            Ticket::Entry(pc) => (pc, Some(Departure::Uncompiled)),
            Ticket::Return(_) if let Some(back) = state.calls.pop() => (back, None),
            // The interpreter takes this `ret` again, to report it.
            Ticket::Return(pc) => {
                self.refund(1, state);
                (pc, Some(Departure::Guard))
            }
        };
        self.write_words(Depth::ANCHOR, u8::MAX, &top, state);
        state.pc = pc as usize;
        departure.map(|departure| Exit { root: None, departure, alias: None })
    }

    fn resume_at(&self, site: &Site, state: &mut State<'_>) -> Exit {
        let unwritten =
            &self.ledger.unwritten[site.unwritten.start as usize..site.unwritten.end as usize];
        self.write_words(site.depth, site.pins_at_home, unwritten, state);
        state.calls.extend_from_slice(self.ledger.calls(&site.calls));
        state.pc = site.pc as usize;
        self.refund(site.refund.into(), state);
        let mut exit = Exit { root: Some(site.root), departure: site.departure, alias: None };
        match site.departure {
            Departure::Case(steps) => {
                let row = steps.after(word::index(state.dialect(), state.top(0)));
                self.refund(row.of(state.arena.workspace()).cast_unsigned(), state);
                exit.root = None;
            }
            Departure::Address(address) => {
                let address = value(address, state.arena.workspace());
                exit.alias = Some(address).filter(|it| (0..self.convention.floor()).contains(it));
            }
            _ => {}
        }
        exit
    }

    /// Moves the calls of the native frames to the machine's own stack.
    fn take_frames(&self, state: &mut State<'_>) {
        let workspace = state.arena.workspace();
        let pointer = *Slot::from(Field::NativeStack).of(workspace) as usize;
        let top = (pointer - workspace.as_ptr().addr()) / size_of::<Word>();
        let frames = native_stack(workspace)[top..].as_chunks::<FRAME_WORDS>().0;
        // A recursion has many frames, but few places that they return to.
        let mut known = [(0, &[][..]); 16];
        for frame in frames.iter().rev().skip(1) {
            let known = &mut known
                [(frame[0].wrapping_mul(HASH_FACTOR as Word).cast_unsigned() >> 60) as usize];
            if known.0 != frame[0] {
                *known = (frame[0], self.ledger.calls_at(frame[0] as usize));
            }
            known.1.iter().for_each(|&pc| state.calls.push(pc));
        }
    }

    fn write_words(
        &self,
        depth: Depth,
        pins_at_home: u8,
        unwritten: &[(Home, Operand)],
        state: &mut State<'_>,
    ) {
        let empty = state.arena.base().addr() as Word + state.arena.stack_pointers().start;
        let (stack, workspace, heap) = state.arena.parts();
        let anchor = value(STACK.into(), workspace) - empty;
        let index = |depth: Depth| {
            let words = (anchor + Word::from(depth.bytes())) / size_of::<Word>() as Word;
            STACK_PAD.wrapping_add_signed(words as isize)
        };
        let homes = (0..).zip(self.convention.homes()).filter(|it| pins_at_home >> it.0 & 1 != 0);
        let at_home = homes.map(|(pin, &home)| (Home::Pin(pin), home.into()));
        for (home, operand) in at_home.chain(unwritten.iter().copied()) {
            *match home {
                Home::Stack(depth) => &mut stack[index(depth)],
                Home::Pin(pin) => {
                    &mut heap[word::index(
                        self.convention.dialect,
                        self.convention.pins[usize::from(pin)],
                    )]
                }
            } = value(operand, workspace);
        }
        state.depth = index(depth) - STACK_PAD;
    }

    fn refund(&self, steps: u64, state: &mut State<'_>) {
        if self.convention.counts_steps {
            state.steps = state.steps.wrapping_sub(steps);
        }
    }
}

#[inline]
fn value(operand: Operand, workspace: &mut [Word]) -> Word {
    match operand {
        Operand::Constant(word) => word,
        Operand::Sum(register, addend) => {
            Slot::from(Field::Register(register)).of(workspace).wrapping_add(addend.into())
        }
    }
}
