//! The few machine instructions that native code needs, behind one interface for each processor.
//!
//! An [`Assembler`] has temporary registers of its own, so any operand may be a wide constant and
//! a result may go to the register of any operand. `set`, `sum` and `store` leave the outcome of
//! a `compare` alone.

// The tests take in the other processor's assembler too, though not all that comes with it.
#[cfg(any(test, target_arch = "aarch64"))]
#[cfg_attr(not(target_arch = "aarch64"), allow(unused))]
mod a64;
mod buffer;
mod operand;
#[cfg(test)]
mod tests;
#[cfg(any(test, target_arch = "x86_64"))]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused))]
mod x64;

#[cfg(target_arch = "aarch64")]
use self::a64 as processor;
pub(super) use self::buffer::{Label, Position, Section};
pub(super) use self::operand::{Address, Condition, Division, Operation, Register, Shift, Source};
pub(super) use self::processor::{
    Assembler, CLOBBERED, FRAME_WORDS, HEAP, SCRATCH, STACK, VALUES, with_host_abi,
};
#[cfg(target_arch = "x86_64")]
use self::x64 as processor;
