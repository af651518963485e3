//! Hands the machine over to native code.
//!
//! Native code touches only these, whatever the program does:
//! - stack words within the range that the last depth check covered, and the pad below the stack;
//! - heap words below the flat heap's length, which it checks unless the address is known to be;
//! - the slots for far words, at masked offsets. No service moves them;
//! - the table of wide values, at the entry of a handle or at a free one that has been paid for.
//!   Services may move it, so its address is read each time;
//! - the workspace, with its own stack and tables, and the output buffer below its capacity.
#![allow(unsafe_code)]

use std::ptr;

use super::{Exit, Installed};
use crate::interp::Interpreter;
use crate::native::asm::{FRAME_WORDS, STACK, with_host_abi};
use crate::native::convention::TOP;
use crate::native::ledger::Departure;
use crate::native::plan::deepest_inlining;
use crate::native::workspace::{Field, Slot, native_stack};
use crate::state::word::{self, Word};
use crate::state::{STACK_PAD, State};

macro_rules! gate_type {
    ($abi:literal) => {
        /// Takes the address of heap word 0.
        type Gate = unsafe extern $abi fn(*mut Word);
    };
}
with_host_abi!(gate_type);

impl Installed {
    /// Runs the code at the present instruction, if there is any, and on through returns for as
    /// long as they lead to more.
    pub(crate) fn run(&mut self, state: &mut State<'_>, interpreter: &Interpreter) -> Option<Exit> {
        let (mut exit, mut lent) = (None, 0);
        while let Some(code) = entry(state.pc, interpreter, state.arena.workspace())
            && let Some(frames) = self.room_for_frames(state)
        {
            self.tables.catch_up(interpreter, state.arena.workspace());
            self.prepare_frames(frames, lent.min(frames / 2), state, interpreter);
            let fuel = self.prepare_words(code, state);
            // SAFETY: the gate was made with this signature, and leads to code that was compiled
            // for this state, under the convention in force, and that keeps to the memory listed
            // at the top of this file. The arena and the services are borrowed exclusively here.
            unsafe {
                let gate = ptr::with_exposed_provenance::<u8>(self.gates.enter);
                std::mem::transmute::<*const u8, Gate>(gate)(state.arena.base());
            }
            if let Some(exit) = self.resume(fuel, state) {
                return Some(exit);
            }
            exit = Some(Exit { root: None, departure: Departure::Uncompiled, alias: None });
            // A deep recursion is unwinding, if this goes on.
            lent = (2 * lent + 1).min(self.most_frames);
            self.deep_unwindings =
                self.deep_unwindings.saturating_add((lent == self.most_frames).into());
        }
        exit
    }

    /// Whether deep recursion has taken long enough to be worth compiling for.
    pub(crate) fn has_unwound_far(&self) -> bool {
        self.deep_unwindings > self.most_frames / 128
    }

    /// The native calls that keep within the call limit, if there is room for inlined ones at all.
    fn room_for_frames(&self, state: &State<'_>) -> Option<usize> {
        let inlined = deepest_inlining(&state.limits);
        let room = (state.limits.calls - state.calls.len()).checked_sub(inlined)?;
        Some(self.most_frames.min(room / (inlined + 1)))
    }

    /// Sets up the native stack, with up to `lent` of the machine's innermost calls moved to it.
    fn prepare_frames(
        &self,
        frames: usize,
        lent: usize,
        state: &mut State<'_>,
        interpreter: &Interpreter,
    ) {
        let (calls, workspace) = (&mut state.calls, state.arena.workspace());
        let bottom = native_stack(workspace).len() - FRAME_WORDS;
        native_stack(workspace)[bottom] = self.gates.leave as Word;
        let mut count = lent.min(calls.len());
        while let Err(fewer) = lend(&calls[calls.len() - count..], interpreter, workspace) {
            count = fewer;
        }
        calls.truncate(calls.len() - count);
        let top = bottom - count * FRAME_WORDS;
        let start = workspace.as_mut_ptr().expose_provenance();
        for (field, index) in
            [(Field::NativeStack, top), (Field::NativeStackLimit, bottom - frames * FRAME_WORDS)]
        {
            *Slot::from(field).of(workspace) = (start + index * size_of::<Word>()) as Word;
        }
    }

    /// Fills in the fields and the registers, and gives the steps that may be taken.
    fn prepare_words(&self, code: Word, state: &mut State<'_>) -> Word {
        let convention = &self.convention;
        assert_eq!(convention.has_big_numbers, state.services.memory.numbers.has_had_any());
        let fuel = (state.limits.steps - state.steps).min(Word::MAX.cast_unsigned()).cast_signed();
        let bound = (state.services.memory.flat_len << word::shift(convention.dialect)) as Word;
        let empty =
            state.arena.base().expose_provenance() as Word + state.arena.stack_pointers().start;
        state.services.memory.numbers.expose_wide();
        let slots = state.services.memory.far.slots_mut();
        let (last_slot, slots) = (size_of_val(&slots[1..]), slots.as_mut_ptr().expose_provenance());
        let fields = [
            (Field::Start, code),
            (Field::HeapBound, bound),
            (Field::HeapSpan, bound - convention.floor()),
            (Field::FarSlots, slots as Word),
            (Field::FarMask, last_slot as Word),
            (Field::Services, (&raw mut state.services).expose_provenance() as Word),
            (Field::Register(STACK), empty + (state.depth * size_of::<Word>()) as Word),
            (Field::Register(TOP), state.arena.stack()[STACK_PAD + state.depth - 1]),
        ];
        let (_, workspace, heap) = state.arena.parts();
        let pins = convention.pins.iter().zip(convention.homes());
        let pins =
            pins.map(|(&address, &home)| (home, heap[word::index(convention.dialect, address)]));
        for (register, word) in pins.chain(convention.fuel().map(|it| (it, fuel))) {
            *Slot::from(Field::Register(register)).of(workspace) = word;
        }
        fields.into_iter().for_each(|(field, word)| *Slot::from(field).of(workspace) = word);
        fuel
    }
}

/// Writes a native frame for each of `calls`; or gives the number after the last that has no code.
#[inline]
fn lend(calls: &[u32], interpreter: &Interpreter, workspace: &mut [Word]) -> Result<(), usize> {
    let innermost = native_stack(workspace).len() - (calls.len() + 1) * FRAME_WORDS;
    for (count, &pc) in calls.iter().rev().enumerate() {
        let code = entry(pc as usize, interpreter, workspace).ok_or(count)?;
        native_stack(workspace)[innermost + count * FRAME_WORDS] = code;
    }
    Ok(())
}

/// The address of the code for instruction `pc`.
#[inline]
fn entry(pc: usize, interpreter: &Interpreter, workspace: &mut [Word]) -> Option<Word> {
    let block = interpreter.known_block(pc).filter(|it| interpreter.blocks[it.index()].is_pause)?;
    Some(*Slot::from(Field::Entry(block)).of(workspace))
}
