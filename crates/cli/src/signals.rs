//! Holds back the signals that would end the process while a file is half written.

/// Runs `work`. A signal that arrives meanwhile takes effect when it is done.
#[cfg(unix)]
pub(super) fn deferred<T>(work: impl FnOnce() -> std::io::Result<T>) -> std::io::Result<T> {
    use nix::sys::signal::{SigSet, SigmaskHow, Signal};

    let mut before = SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
    let outcome = work();
    // A file-size limit has failed the write already, and a message says more than a core dump.
    before.add(Signal::SIGXFSZ);
    before.thread_set_mask()?;
    outcome
}

#[cfg(not(unix))]
pub(super) fn deferred<T>(work: impl FnOnce() -> std::io::Result<T>) -> std::io::Result<T> {
    work()
}
