//! The process's surroundings: the terminal, Ctrl-C, and the program's streams. Each system has a
//! `Console` of its own, with the same methods.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::io::{self, IsTerminal};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use vvi::PendingOutput;

#[cfg(unix)]
pub(crate) use self::unix::Console;
#[cfg(windows)]
pub(crate) use self::windows::Console;

/// How often a terminal is shown the output of a slow program, and a waiting run looks about it.
const TICK: Duration = Duration::from_millis(50);
/// How long a signal waits for a reader to take the last of the output.
const PATIENCE: Duration = Duration::from_millis(500);
/// How long a signal waits for the profile to be written.
const GRACE: Duration = Duration::from_secs(5);
/// These threads do little, and must start under a tight `ulimit -v` too.
const THREAD_STACK_BYTES: usize = 128 << 10;

/// If standard output is a terminal, starts a thread that keeps it up to date.
fn show_progress(pending: &Arc<PendingOutput>, each_tick: impl Fn() + Send + 'static) {
    if io::stdout().is_terminal() {
        let pending = Arc::clone(pending);
        spawn(move || {
            while pending.write_to(&mut vv_cli::stdout()).is_ok() {
                thread::sleep(TICK);
                each_tick();
            }
        });
    }
}

/// Writes what the program has printed, unless its reader has stalled.
fn pass_on(pending: &Arc<PendingOutput>) {
    let (pending, (done, has_finished)) = (Arc::clone(pending), mpsc::channel());
    spawn(move || drop(done.send(pending.write_to(&mut vv_cli::stdout()))));
    let _ = has_finished.recv_timeout(PATIENCE);
}

fn spawn(work: impl FnOnce() + Send + 'static) -> bool {
    thread::Builder::new().stack_size(THREAD_STACK_BYTES).spawn(work).is_ok()
}

/// Not of the kind `Interrupted`, which would be tried again.
fn interrupted() -> io::Error {
    io::Error::other("interrupted")
}
