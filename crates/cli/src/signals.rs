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

/// Runs `work`. Windows answers Ctrl-C on a thread of its own, which is made to wait for the work.
#[cfg(windows)]
#[allow(unsafe_code)]
pub(super) fn deferred<T>(work: impl FnOnce() -> std::io::Result<T>) -> std::io::Result<T> {
    use std::sync::{Once, RwLock};

    use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;

    static WORKING: RwLock<()> = RwLock::new(());
    static SET_UP: Once = Once::new();
    extern "system" fn wait_and_pass_on(_event: u32) -> windows_sys::core::BOOL {
        drop(WORKING.write());
        false.into()
    }
    // SAFETY: the handler runs on an ordinary thread, and uses only a static.
    SET_UP.call_once(|| _ = unsafe { SetConsoleCtrlHandler(Some(wait_and_pass_on), true.into()) });
    let _working = WORKING.read();
    work()
}

#[cfg(not(any(unix, windows)))]
pub(super) fn deferred<T>(work: impl FnOnce() -> std::io::Result<T>) -> std::io::Result<T> {
    work()
}
