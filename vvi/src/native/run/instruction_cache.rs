//! Makes the processor fetch code that has just been written, and not what was there before.
#![allow(unsafe_code)]

/// This processor sees to it by itself.
#[cfg(target_arch = "x86_64")]
pub(super) fn flush(_code: &[u8]) {}

#[cfg(all(target_arch = "aarch64", target_vendor = "apple"))]
pub(super) fn flush(code: &[u8]) {
    unsafe extern "C" {
        fn sys_icache_invalidate(start: *const u8, len: usize);
    }
    // SAFETY: the bytes are mapped, and it changes none of them.
    unsafe { sys_icache_invalidate(code.as_ptr(), code.len()) }
}

#[cfg(all(target_arch = "aarch64", windows))]
pub(super) fn flush(code: &[u8]) {
    const THIS_PROCESS: isize = -1;
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn FlushInstructionCache(process: isize, start: *const u8, len: usize) -> i32;
    }
    // SAFETY: the bytes are mapped, and it changes none of them.
    unsafe { FlushInstructionCache(THIS_PROCESS, code.as_ptr(), code.len()) };
}

/// The C library's function for this is missing from some targets.
#[cfg(all(target_arch = "aarch64", not(any(target_vendor = "apple", windows))))]
pub(super) fn flush(code: &[u8]) {
    use std::arch::asm;

    let std::ops::Range { start, end } = code.as_ptr_range();
    // SAFETY: these systems let a process read the caches' geometry and maintain the lines of its
    // own memory, which changes no byte of it.
    unsafe {
        let geometry: usize;
        asm!("mrs {}, ctr_el0", out(reg) geometry, options(nomem, nostack));
        let lines = |field: u32| {
            let size = 4 << (geometry >> field & 15);
            (start.addr() / size * size..end.addr()).step_by(size)
        };
        lines(16).for_each(|line| asm!("dc cvau, {}", in(reg) line, options(nostack)));
        asm!("dsb ish", options(nostack));
        lines(0).for_each(|line| asm!("ic ivau, {}", in(reg) line, options(nostack)));
        asm!("dsb ish", "isb", options(nostack));
    }
}
