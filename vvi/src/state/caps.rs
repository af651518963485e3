//! What the system lets this process have: `ulimit -v`, `-d` and `-s`.

/// The tighter of the caps on memory, in bytes.
#[derive(Clone, Copy)]
pub(super) struct MemoryCap {
    pub(super) total: u64,
    /// What the process has not taken yet.
    pub(super) free: u64,
}

#[cfg(unix)]
pub(super) fn memory() -> Option<MemoryCap> {
    use rustix::process::{Resource, getrlimit};

    /// Where each cap's use stands in `/proc/self/statm`.
    const CAPS: [(Resource, usize); 2] = [(Resource::As, 0), (Resource::Data, 5)];
    let caps = CAPS.into_iter().filter_map(|(resource, column)| {
        let total = getrlimit(resource).current?;
        Some(MemoryCap { total, free: total.saturating_sub(taken(column)) })
    });
    let tightest =
        caps.reduce(|a, b| MemoryCap { total: a.total.min(b.total), free: a.free.min(b.free) });
    tightest.inspect(|_| share_one_malloc_arena())
}

#[cfg(unix)]
pub(super) fn thread_stack() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::Stack).current
}

#[cfg(unix)]
fn taken(column: usize) -> u64 {
    /// The commands' own code and libraries, where the system does not say.
    const USUAL_BYTES: u64 = 16 << 20;
    // SAFETY: it only reads a setting.
    #[allow(unsafe_code)]
    let page_bytes = unsafe { libc::sysconf(libc::_SC_PAGESIZE) }.unsigned_abs() as u64;
    let table = std::fs::read_to_string("/proc/self/statm").unwrap_or_default();
    let pages = table.split(' ').nth(column).and_then(|it| it.parse::<u64>().ok());
    pages.map_or(USUAL_BYTES, |pages| pages * page_bytes)
}

/// glibc would reserve 64 MiB for each thread that allocates, which no budget could foresee.
#[cfg(unix)]
fn share_one_malloc_arena() {
    // SAFETY: it only changes a setting, under the allocator's own lock.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[allow(unsafe_code)]
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}

#[cfg(not(unix))]
pub(super) fn memory() -> Option<MemoryCap> {
    None
}

#[cfg(not(unix))]
pub(super) fn thread_stack() -> Option<u64> {
    None
}
