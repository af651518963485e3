//! The few machine instructions that native code needs, behind one interface for each processor.
//!
//! An [`Assembler`] has temporary registers of its own, so any operand may be a wide constant and
//! a result may go to the register of any operand. `set`, `sum` and `store` leave the outcome of
//! a `compare` alone.

mod buffer;
mod operand;
#[cfg_attr(target_arch = "x86_64", path = "x64.rs")]
#[cfg_attr(target_arch = "aarch64", path = "a64/mod.rs")]
mod processor;

pub(super) use self::buffer::{Label, Position, Section};
pub(super) use self::operand::{Address, Condition, Division, Operation, Register, Shift, Source};
pub(super) use self::processor::{
    Assembler, CLOBBERED, FRAME_WORDS, HEAP, SCRATCH, STACK, VALUES, with_host_abi,
};
