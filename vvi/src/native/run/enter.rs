//! Entering and leaving native code. All of the library's `unsafe` is here.
//!
//! Native code touches only these, whatever the program does:
//! - stack words within the range that the last depth check covered, and the pad below the stack;
//! - heap words below the flat heap's length, which it checks unless the address is known to be;
//! - the slots for far words, at masked offsets. No service moves them;
//! - the workspace, the output buffer below its capacity, and its own switch tables.
#![allow(unsafe_code)]

use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::ptr;

use cranelift_jit::JITModule;
use vv_isa::Opcode;

use super::compiler::Batch;
use super::emit::Extras;
use super::region::{DEEPEST_INLINING, Departure, Target};
use super::workspace::{Field, LEAST_FRAME_BYTES, NATIVE_STACK_BYTES};
use crate::interp::{BlockId, Interpreter};
use crate::state::{Services, State};
use crate::word::{self, Word};

/// Takes heap word 0, a region's code, the stack pointer and the bytes allowed for native frames.
/// Returns one more than the number of the `ret` that ended the region, or 0 if it left otherwise.
type Trampoline = unsafe extern "C" fn(*mut Word, Word, Word, usize) -> u64;

/// What a service gives when it declines. It is a handle that is never issued, and no byte.
pub(super) const DECLINED: Word = Word::MAX;

/// The compiled code of one machine.
pub(super) struct Installed {
    counts_steps: bool,
    /// What the code now in use assumes.
    has_big_numbers: bool,
    trampoline: Option<Trampoline>,
    roots: Vec<BlockId>,
    extras: Extras,
}

impl Installed {
    pub(super) fn new(counts_steps: bool) -> Self {
        Self {
            counts_steps,
            has_big_numbers: false,
            trampoline: None,
            roots: Vec::new(),
            extras: Extras::default(),
        }
    }

    pub(super) fn target(&self, state: &State<'_>) -> Target {
        let output = &state.services.output.pending;
        Target {
            dialect: state.dialect(),
            empty_stack: state.arena.stack_pointers().start,
            full_stack: state.arena.stack_pointers().end,
            uses_bytes: state.services.uses_bytes,
            counts_steps: self.counts_steps,
            has_big_numbers: state.services.memory.numbers.has_had_any(),
            flat_len: state.services.memory.flat_len,
            output: (
                output.len.as_ptr().expose_provenance(),
                output.bytes.as_ptr().expose_provenance(),
            ),
            first_site: self.extras.sites.len(),
        }
    }

    /// Drops the code that takes every word to be small, once that is untrue. Returns whether it did.
    pub(super) fn drop_outdated(
        &mut self,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) -> bool {
        let is_outdated = !self.has_big_numbers && state.services.memory.numbers.has_had_any();
        if is_outdated {
            self.has_big_numbers = true;
            for root in self.roots.drain(..) {
                *field(state, Field::Entry(root)) = 0;
                interpreter.set_pause(root, false);
            }
        }
        is_outdated
    }

    pub(super) fn add(
        &mut self,
        batch: Batch,
        state: &mut State<'_>,
        interpreter: &mut Interpreter,
    ) {
        if batch.target.has_big_numbers != self.has_big_numbers {
            return;
        }
        assert_eq!(
            batch.target.first_site,
            self.extras.sites.len(),
            "orders are taken one at a time"
        );
        self.extras.sites.extend(batch.extras.sites);
        self.extras.tables.extend(batch.extras.tables);
        let address = ptr::with_exposed_provenance::<u8>(batch.trampoline);
        // SAFETY: the compiler made this function with the signature of `Trampoline`.
        self.trampoline = Some(unsafe { std::mem::transmute::<*const u8, Trampoline>(address) });
        for (root, code) in batch.entries {
            *field(state, Field::Entry(root)) = code as Word;
            interpreter.set_pause(root, true);
            self.roots.push(root);
        }
    }

    /// Runs the code at the present instruction, if there is any, and on through returns for as
    /// long as they lead to more. Gives the root of the last region and why it was left.
    pub(super) fn run(
        &self,
        state: &mut State<'_>,
        interpreter: &Interpreter,
    ) -> Option<(BlockId, Departure)> {
        let mut outcome = None;
        while let Some(root) = interpreter.known_block(state.pc) {
            let Some(ending) = self.call(*field(state, Field::Entry(root)), state) else { break };
            let Some(ret) = ending.checked_sub(1) else { return Some(self.resume(state)) };
            let Some(back) = state.calls.pop() else {
                // The interpreter takes this `ret` again, to report it.
                state.pc = ret as usize;
                state.steps -= u64::from(self.counts_steps);
                return Some((root, Departure::Guard));
            };
            state.pc = back as usize;
            outcome = Some((root, Departure::Return));
        }
        outcome
    }

    fn call(&self, code: Word, state: &mut State<'_>) -> Option<u64> {
        let is_valid =
            code != 0 && self.has_big_numbers == state.services.memory.numbers.has_had_any();
        let trampoline = self.trampoline.filter(|_| is_valid)?;
        let empty = state.arena.stack_pointers().start;
        let fuel = (state.limits.steps - state.steps).min(Word::MAX.cast_unsigned()).cast_signed();
        *field(state, Field::Fuel) = fuel;
        *field(state, Field::HeapBound) =
            (state.services.memory.flat_len << word::shift(state.dialect())) as Word;
        *field(state, Field::TrailLen) = 0;
        let slots = state.services.memory.far.slots_mut();
        let last_offset = size_of_val(&slots[1..]);
        *field(state, Field::FarSlots) = slots.as_mut_ptr().expose_provenance() as Word;
        *field(state, Field::FarMask) = last_offset as Word;
        // A frame stands for a bounded number of calls, so this also keeps to the call limit.
        let frames = (state.limits.calls - state.calls.len()) / (DEEPEST_INLINING + 1);
        let frame_bytes = NATIVE_STACK_BYTES
            .min(state.limits.native_stack)
            .min(frames.saturating_mul(LEAST_FRAME_BYTES));
        let stack_pointer = empty + state.depth as Word * 8;

        let services = (&raw mut state.services).expose_provenance() as Word;
        *field(state, Field::Services) = services;
        // SAFETY: `code` was compiled for this state (see `target`), by a compiler that outlives
        // this call, and keeps to the memory listed at the top of this file. The arena and the
        // services are borrowed exclusively here, and are not used again until it returns.
        let ending = unsafe { trampoline(state.arena.base(), code, stack_pointer, frame_bytes) };

        state.depth = ((*field(state, Field::StackPointer) - empty) / 8) as usize;
        state.steps += (fuel - *field(state, Field::Fuel)).cast_unsigned();
        Some(ending)
    }

    /// Rebuilds the calls of the frames that left, and puts the machine where the innermost was.
    fn resume(&self, state: &mut State<'_>) -> (BlockId, Departure) {
        let site = |state: &mut State<'_>, index| {
            &self.extras.sites[*field(state, Field::Trail(index)) as usize]
        };
        for index in (0..*field(state, Field::TrailLen) as usize).rev() {
            let calls = &site(state, index).calls;
            state.calls.extend_from_slice(calls);
        }
        let innermost = site(state, 0);
        state.pc = innermost.pc as usize;
        state.steps -= if self.counts_steps { innermost.refund.into() } else { 0 };
        (innermost.root, innermost.departure)
    }
}

fn field<'s>(state: &'s mut State<'_>, field: Field) -> &'s mut Word {
    let workspace = state.arena.workspace();
    &mut workspace[field.index(workspace.len())]
}

/// The address of the function that serves `opcode`. It takes the services, the instruction's
/// number and two words, and gives a word or [`DECLINED`].
pub(super) fn service_address(opcode: Opcode) -> usize {
    macro_rules! service {
        (|$services:ident, $pc:pat_param, $a:pat_param, $b:pat_param| $request:expr) => {{
            extern "C" fn service(
                $services: &mut Services<'_>,
                $pc: usize,
                $a: Word,
                $b: Word,
            ) -> Word {
                $request.unwrap_or(DECLINED)
            }
            (service as *const ()).expose_provenance()
        }};
    }
    match opcode {
        Opcode::Add => service!(|services, pc, a, b| services.apply(pc, Opcode::Add, a, b)),
        Opcode::Sub => service!(|services, pc, a, b| services.apply(pc, Opcode::Sub, a, b)),
        Opcode::Mul => service!(|services, pc, a, b| services.apply(pc, Opcode::Mul, a, b)),
        Opcode::Div => service!(|services, pc, a, b| services.apply(pc, Opcode::Div, a, b)),
        Opcode::Mod => service!(|services, pc, a, b| services.apply(pc, Opcode::Mod, a, b)),
        Opcode::Load => service!(|services, pc, address, _| services.load(pc, address)),
        Opcode::Store => {
            service!(|services, pc, address, value| services.store(pc, address, value).map(|()| 0))
        }
        Opcode::Putc => {
            service!(|services, pc, word, _| services.put(pc, Opcode::Putc, word).map(|()| 0))
        }
        Opcode::Putn => {
            service!(|services, pc, word, _| services.put(pc, Opcode::Putn, word).map(|()| 0))
        }
        Opcode::Getc => service!(|services, _, _, _| services.get(Opcode::Getc)),
        Opcode::Getn => service!(|services, _, _, _| services.get(Opcode::Getn)),
        _ => unreachable!("{opcode:?} needs no service"),
    }
}

/// A module whose code is freed with it. Only the compiler's thread has one, and drops it when
/// the machine that ran the code is gone.
pub(super) struct ExecutableMemory(ManuallyDrop<JITModule>);

impl ExecutableMemory {
    pub(super) fn new(module: JITModule) -> Self {
        Self(ManuallyDrop::new(module))
    }
}

impl Deref for ExecutableMemory {
    type Target = JITModule;

    fn deref(&self) -> &JITModule {
        &self.0
    }
}

impl DerefMut for ExecutableMemory {
    fn deref_mut(&mut self) -> &mut JITModule {
        &mut self.0
    }
}

impl Drop for ExecutableMemory {
    fn drop(&mut self) {
        // SAFETY: the module is not used again, and its machine, the only caller of its code, is gone.
        unsafe { ManuallyDrop::take(&mut self.0).free_memory() }
    }
}
