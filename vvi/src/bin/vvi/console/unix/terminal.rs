//! The settings of the terminal on standard input.
//!
//! They are read and changed only while this job is in the foreground. At any other time they are
//! someone else's, such as those of the shell's line editor.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rustix::stdio::stdin;
use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex, Termios};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Mode {
    /// As the user has it.
    #[default]
    Untouched,
    /// Keys arrive at once, and without echo.
    Keys,
    /// A line editor makes settings of its own.
    Editor,
}

#[derive(Default)]
pub(super) struct Terminal(Mutex<State>);

#[derive(Default)]
struct State {
    mode: Mode,
    /// Whether the terminal has been put in that mode.
    is_applied: bool,
    /// The user's settings, while they have yet to be put back.
    original: Option<Termios>,
}

/// Puts the user's settings back when dropped.
pub(super) struct Lease<'t>(&'t Terminal);

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        self.0.state().enter(Mode::Untouched);
    }
}

impl Terminal {
    pub(super) fn lease(&self, mode: Mode) -> Lease<'_> {
        self.state().enter(mode);
        Lease(self)
    }

    pub(super) fn mode(&self) -> Mode {
        self.state().mode
    }

    /// Whether this job has the terminal. If so, it is now in the mode that was asked for.
    pub(super) fn claim(&self) -> bool {
        self.state().claim()
    }

    /// For after a stop, during which the shell may have made its own settings.
    pub(super) fn reclaim(&self) {
        let mut state = self.state();
        if state.mode == Mode::Keys {
            state.enter(Mode::Keys);
        }
    }

    /// Runs `pause` under the user's settings, which no other thread can change meanwhile.
    pub(super) fn while_restored(&self, pause: impl FnOnce()) {
        let mut state = self.state();
        let mode = state.mode;
        state.enter(Mode::Untouched);
        pause();
        state.enter(mode);
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn enter(&mut self, mode: Mode) {
        (self.mode, self.is_applied) = (mode, false);
        self.claim();
    }

    fn claim(&mut self) -> bool {
        if !is_in_foreground() {
            return false;
        }
        if !std::mem::replace(&mut self.is_applied, true) {
            self.apply();
        }
        true
    }

    fn apply(&mut self) {
        if self.mode == Mode::Untouched {
            return self.original.take().iter().for_each(set);
        }
        self.original = self.original.take().or_else(settings);
        if let (Mode::Keys, Some(mut keys)) = (self.mode, self.original.clone()) {
            keys.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
            keys.special_codes[SpecialCodeIndex::VMIN] = 1;
            keys.special_codes[SpecialCodeIndex::VTIME] = 0;
            set(&keys);
        }
    }
}

pub(super) fn settings() -> Option<Termios> {
    termios::tcgetattr(stdin()).ok()
}

pub(super) fn set(settings: &Termios) {
    // It fails only if the terminal has gone.
    let _ = termios::tcsetattr(stdin(), OptionalActions::Now, settings);
}

pub(super) fn is_controlling() -> bool {
    termios::tcgetpgrp(stdin()).is_ok()
}

/// Only the controlling terminal has a background.
pub(super) fn is_in_foreground() -> bool {
    !termios::tcgetpgrp(stdin()).is_ok_and(|group| group != rustix::process::getpgrp())
}
