//! The process's surroundings on Unix: the terminal's modes, signals, and the standard streams.

use std::ffi::c_int;
use std::io::{self, IsTerminal, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec};
use rustix::fd::BorrowedFd;
use rustix::io::Errno;
use rustix::stdio::{stdin, stdout};
use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex, Termios};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ};
use signal_hook::iterator::Signals;
use vvi::PendingOutput;

/// How often a terminal is shown the output of a slow program.
const TICK: Duration = Duration::from_millis(50);
/// How long a signal waits for a reader to take the last of the output.
const PATIENCE: Duration = Duration::from_millis(500);
/// These threads do little, and must start under a tight `ulimit -v` too.
const THREAD_STACK_BYTES: usize = 128 << 10;

#[derive(Clone)]
pub(crate) struct Console {
    /// The terminal's own settings, if the program is to get keys as they are pressed.
    original: Option<Termios>,
    /// Whether the program is running, and so whether the terminal should be giving it keys.
    is_running: Arc<Mutex<bool>>,
    interrupt: Arc<AtomicBool>,
}

impl Console {
    /// `wants_keys` is asked only if there is a terminal.
    pub(crate) fn new(wants_keys: impl FnOnce() -> bool) -> Self {
        let original = termios::tcgetattr(stdin()).ok().filter(|_| wants_keys());
        Self { original, is_running: Arc::default(), interrupt: Arc::default() }
    }

    pub(crate) fn input(&self) -> impl Read + use<> {
        Input { interrupt: self.interrupt() }
    }

    /// The flag that Ctrl-C sets in the debugger.
    pub(crate) fn interrupt(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupt)
    }

    /// Gives the program its keys for the length of `run`, even if that panics.
    pub(crate) fn while_running<T>(&self, run: impl FnOnce() -> T) -> T {
        struct Restorer<'c>(&'c Console);
        impl Drop for Restorer<'_> {
            fn drop(&mut self) {
                self.0.set_running(false);
            }
        }
        self.set_running(true);
        let _restorer = Restorer(self);
        run()
    }

    /// Starts the threads that pass output on and answer signals. A run can do without them.
    pub(crate) fn watch(&self, pending: Arc<PendingOutput>, is_debugging: bool) {
        if io::stdout().is_terminal() {
            let pending = Arc::clone(&pending);
            spawn(move || {
                while pending.write_to(&mut output()).is_ok() {
                    thread::sleep(TICK);
                }
            });
        }
        // Catching SIGXFSZ turns passing the limit on a file's size into an error from the write.
        let job_control = self.original.iter().flat_map(|_| [SIGTSTP, SIGCONT]);
        let wanted = [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ].into_iter().chain(job_control);
        let Ok(mut signals) = Signals::new([0; 0]) else { return };
        let (handle, console) = (signals.handle(), self.clone());
        if spawn(move || {
            signals.forever().for_each(|signal| console.answer(signal, &pending, is_debugging))
        }) {
            wanted
                .filter(|&signal| !is_ignored(signal))
                .for_each(|signal| drop(handle.add_signal(signal)));
        }
    }

    fn answer(&self, signal: c_int, pending: &Arc<PendingOutput>, is_debugging: bool) {
        // Held to the end, so that the main thread cannot change the terminal meanwhile.
        let is_running = self.is_running.lock().unwrap_or_else(PoisonError::into_inner);
        match signal {
            SIGXFSZ => {}
            SIGINT if is_debugging => self.interrupt.store(true, Ordering::Relaxed),
            SIGCONT if *is_running => self.give_keys(true),
            SIGCONT => {}
            _ => {
                let (pending, (done, has_finished)) = (Arc::clone(pending), mpsc::channel());
                spawn(move || drop(done.send(pending.write_to(&mut output()))));
                let _ = has_finished.recv_timeout(PATIENCE);
                self.give_keys(false);
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        }
    }

    fn set_running(&self, is_now: bool) {
        let mut is_running = self.is_running.lock().unwrap_or_else(PoisonError::into_inner);
        *is_running = is_now;
        self.give_keys(is_now);
    }

    fn give_keys(&self, at_once: bool) {
        let Some(mut settings) = self.original.clone() else { return };
        // A job in the background does not own the terminal. It gets SIGCONT when it does.
        if termios::tcgetpgrp(stdin()).is_ok_and(|group| group != rustix::process::getpgrp()) {
            return;
        }
        if at_once {
            settings.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
            settings.special_codes[SpecialCodeIndex::VMIN] = 1;
            settings.special_codes[SpecialCodeIndex::VTIME] = 0;
        }
        // It fails only if the terminal has gone.
        let _ = termios::tcsetattr(stdin(), OptionalActions::Now, &settings);
    }
}

fn spawn(work: impl FnOnce() + Send + 'static) -> bool {
    thread::Builder::new().stack_size(THREAD_STACK_BYTES).spawn(work).is_ok()
}

/// A signal that the parent ignores, as `nohup` does, must stay ignored.
#[allow(unsafe_code)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

/// Standard input with no buffer of its own, whose waits the debugger can interrupt.
struct Input {
    interrupt: Arc<AtomicBool>,
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const RECHECK: Timespec = Timespec { tv_sec: 0, tv_nsec: 250_000_000 };
        while !self.interrupt.load(Ordering::Relaxed) {
            if is_ready(stdin(), PollFlags::IN, Some(&RECHECK)) {
                match rustix::io::read(stdin(), &mut *buffer) {
                    Err(Errno::AGAIN) => {}
                    result => return Ok(result?),
                }
            }
        }
        Err(io::Error::other("interrupted"))
    }
}

/// Standard output with no buffer of its own.
pub(crate) fn output() -> impl Write {
    Output
}

struct Output;

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            match rustix::io::write(stdout(), bytes) {
                // Another process has left the stream non-blocking.
                Err(Errno::AGAIN) => _ = is_ready(stdout(), PollFlags::OUT, None),
                result => return Ok(result?),
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A stream that cannot be polled counts as ready, so that using it shows the error.
fn is_ready(stream: BorrowedFd<'_>, flags: PollFlags, timeout: Option<&Timespec>) -> bool {
    !matches!(
        rustix::event::poll(&mut [PollFd::new(&stream, flags)], timeout),
        Ok(0) | Err(Errno::INTR)
    )
}
