//! Readies the process for `ulimit -v` and `ulimit -d`, which judges set.

/// The bytes that the process may still take, if it has a cap and the system says what it uses.
#[cfg(target_os = "linux")]
pub(crate) fn prepare() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};

    /// Where each cap's use stands in `/proc/self/statm`, in pages.
    const CAPS: [(Resource, usize); 2] = [(Resource::As, 0), (Resource::Data, 5)];
    let free = |(resource, column)| {
        let cap = getrlimit(resource).current?;
        share_one_malloc_arena();
        let table = std::fs::read_to_string("/proc/self/statm").ok()?;
        let pages: u64 = table.split(' ').nth(column)?.parse().ok()?;
        Some(cap.saturating_sub(pages * rustix::param::page_size() as u64))
    };
    CAPS.into_iter().filter_map(free).min()
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn prepare() -> Option<u64> {
    None
}

/// glibc would reserve 64 MiB for each thread that allocates, which no budget could foresee.
#[cfg(target_os = "linux")]
fn share_one_malloc_arena() {
    #[cfg(target_env = "gnu")]
    #[allow(unsafe_code)]
    // SAFETY: it only changes a setting, under the allocator's own lock.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}
