//! What `signal-hook` has no safe call for: reading a signal's action, and a true suspension.
#![allow(unsafe_code)]

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{mem, ptr};

use rustix::termios::Termios;
use signal_hook::consts::{SIGHUP, SIGTERM, SIGTSTP};
use signal_hook::{SigId, low_level};

use super::terminal;

/// A signal that the parent ignores, as `nohup` does, must stay ignored.
pub(super) fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

/// Stops as SIGTSTP does by default, which is not at all if no shell is there to continue the
/// process. `signal-hook` would use SIGSTOP, and so stop it for ever.
pub(super) fn suspend() {
    with_default_action(SIGTSTP, || {
        // SAFETY: each set is initialised before it is read, and the mask is put back.
        unsafe {
            let (mut stop, mut mask) = (mem::zeroed(), mem::zeroed());
            libc::sigemptyset(&mut stop);
            libc::sigaddset(&mut stop, SIGTSTP);
            // It is blocked within its own handler.
            libc::pthread_sigmask(libc::SIG_UNBLOCK, &stop, &mut mask);
            libc::raise(SIGTSTP);
            libc::pthread_sigmask(libc::SIG_SETMASK, &mask, ptr::null_mut());
        }
    });
}

fn with_default_action(signal: c_int, work: impl FnOnce()) {
    if is_ignored(signal) {
        return work();
    }
    // SAFETY: all zeros is a valid `sigaction`.
    let [mut default, mut previous]: [libc::sigaction; 2] = unsafe { mem::zeroed() };
    default.sa_sigaction = libc::SIG_DFL;
    // SAFETY: the default action runs none of our code.
    unsafe { libc::sigaction(signal, &default, &mut previous) };
    work();
    // SAFETY: this is the action that was there before.
    unsafe { libc::sigaction(signal, &previous, ptr::null_mut()) };
}

/// While it lives, SIGTSTP is answered within its handler. A line editor sends that signal to
/// itself and then takes the terminal back at once, so another thread would be too late.
pub(super) struct EditorSuspender(SigId);

impl EditorSuspender {
    pub(super) fn new(original: Termios, owes_stop: Arc<AtomicBool>) -> Option<Self> {
        let pause = move || {
            owes_stop.store(false, Ordering::SeqCst);
            let editing = terminal::settings().filter(|_| terminal::is_in_foreground());
            editing.iter().for_each(|_| terminal::set(&original));
            suspend();
            // After `bg`, this stops the job again until it has the terminal.
            editing.iter().for_each(terminal::set);
        };
        // Nothing is left to tidy, and `kill %1` must win against that second stop.
        let handler = move || with_default_action(SIGTERM, || with_default_action(SIGHUP, &pause));
        if is_ignored(SIGTSTP) {
            return None;
        }
        // SAFETY: the handler makes only system calls that are safe in one. It takes no lock,
        // allocates nothing and cannot panic.
        unsafe { low_level::register(SIGTSTP, handler) }.ok().map(Self)
    }
}

impl Drop for EditorSuspender {
    fn drop(&mut self) {
        low_level::unregister(self.0);
    }
}
