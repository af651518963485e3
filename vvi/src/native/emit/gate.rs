//! The few routines between the host and native code, which all regions share.
//!
//! The host fills in the registers' fields, and reads them back afterwards, so the routines
//! themselves know nothing of the machine.

use crate::native::asm::{Assembler, Label, SCRATCH, STACK, VALUES};
use crate::native::workspace::Field;

/// By label, and after linking by address.
#[derive(Clone, Copy)]
pub(crate) struct Gates<T> {
    /// The host calls it with the address of heap word 0.
    pub(crate) enter: T,
    /// Native code jumps or returns to it, with a ticket in the scratch register.
    pub(crate) leave: T,
    /// Native code calls the host through it.
    pub(crate) bridge: T,
}

pub(crate) fn gates(asm: &mut Assembler) -> Gates<Label> {
    let (host_stack, native_stack) = (Field::HostStack.address(), Field::NativeStack.address());
    let registers = || VALUES.iter().copied().chain([STACK]);

    let enter = asm.code.label_here();
    asm.come_from_host(host_stack, native_stack);
    registers().for_each(|it| asm.set(it, Field::Register(it).address()));
    asm.jump_through(Field::Start.address());

    let leave = asm.code.label_here();
    registers().chain([SCRATCH]).for_each(|it| asm.store(Field::Register(it).address(), it));
    asm.return_to_host(host_stack, native_stack);

    let bridge = asm.code.label_here();
    asm.host_bridge(host_stack, native_stack, Field::Services.address());
    Gates { enter, leave, bridge }
}
