//! The terminal and the signals of Unix.

mod signals;
mod streams;
mod terminal;

use std::ffi::c_int;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;

use signal_hook::consts::signal::*;
use signal_hook::flag;
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;
use vvi::PendingOutput;

use self::streams::{Input, Output};
use self::terminal::{Mode, Terminal};
use super::{GRACE, TICK, pass_on, show_progress, spawn};
use crate::arguments::Purpose;

/// The usual requests to end.
const ENDINGS: [c_int; 3] = [SIGINT, SIGTERM, SIGHUP];
/// These matter only if there are settings of the terminal to put back.
const TERMINAL_SIGNALS: [c_int; 6] = [SIGTSTP, SIGCONT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU];

#[derive(Clone)]
pub(crate) struct Console {
    purpose: Purpose,
    /// Standard input, if it is a terminal.
    terminal: Option<Arc<Terminal>>,
    gives_keys: bool,
    interrupt: Arc<AtomicBool>,
    /// The signal that cut a profile short, or 0.
    ending: Arc<AtomicUsize>,
    /// Whether a SIGTSTP has come that the line editor has not answered already.
    owes_stop: Arc<AtomicBool>,
}

impl Console {
    /// `wants_keys` is asked only if there is a terminal.
    pub(crate) fn new(purpose: Purpose, wants_keys: impl FnOnce() -> bool) -> Self {
        let terminal = io::stdin().is_terminal().then(Arc::default);
        let gives_keys = terminal.is_some() && wants_keys();
        Self {
            purpose,
            terminal,
            gives_keys,
            interrupt: Arc::default(),
            ending: Arc::default(),
            owes_stop: Arc::default(),
        }
    }

    pub(crate) fn input(&self) -> impl Read + use<> {
        // The debugger and the program share the terminal, and neither may take the other's keys.
        let most_bytes = if self.purpose == Purpose::Debug { 1 } else { usize::MAX };
        Input {
            source: io::stdin(),
            terminal: self.terminal.clone(),
            most_bytes,
            interrupt: self.interrupt(),
        }
    }

    /// The file may be a pipe, so its waits can be interrupted too.
    pub(crate) fn input_from(&self, file: File) -> impl Read + use<> {
        Input { source: file, terminal: None, most_bytes: usize::MAX, interrupt: self.interrupt() }
    }

    pub(crate) fn output(&self) -> impl Write + use<> {
        Output { interrupt: (self.purpose == Purpose::Profile).then(|| self.interrupt()) }
    }

    /// The flag by which a signal stops the debugger's command, or the profiler.
    pub(crate) fn interrupt(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupt)
    }

    /// Gives the program its keys for the length of `run`, even if that panics.
    pub(crate) fn while_running<T>(&self, run: impl FnOnce() -> T) -> T {
        let terminal = self.terminal.as_ref().filter(|_| self.gives_keys);
        let _lease = terminal.map(|it| it.lease(Mode::Keys));
        run()
    }

    /// Whether standard input is the terminal that a line editor would open.
    pub(crate) fn can_edit(&self) -> bool {
        terminal::is_controlling()
            && File::options().read(true).write(true).open("/dev/tty").is_ok()
    }

    /// Runs a line editor, and sees that no signal leaves its settings behind.
    pub(crate) fn while_editing<T>(&self, edit: impl FnOnce() -> T) -> T {
        let Some(terminal) = &self.terminal else { return edit() };
        while !terminal.claim() {
            thread::sleep(TICK);
        }
        let _lease = terminal.lease(Mode::Editor);
        let _suspender = terminal::settings()
            .and_then(|it| signals::EditorSuspender::new(it, Arc::clone(&self.owes_stop)));
        edit()
    }

    /// Ends the process by the signal that was held back for the profile, if there was one.
    pub(crate) fn obey_held_signal(&self) {
        if let signal @ 1.. = self.ending.load(Ordering::SeqCst) {
            let _ = emulate_default_handler(signal as c_int);
        }
    }

    /// Starts the threads that pass output on and answer signals. A run can do without them.
    pub(crate) fn watch(&self, pending: Arc<PendingOutput>) {
        // No signal tells a job that is running in the background that it has been given the terminal.
        let terminal = self.terminal.clone();
        show_progress(&pending, move || terminal.iter().for_each(|it| _ = it.claim()));
        let Ok(mut signals) = Signals::new([0; 0]) else { return };
        let (handle, console) = (signals.handle(), self.clone());
        if !spawn(move || signals.forever().for_each(|signal| console.answer(signal, &pending))) {
            return;
        }
        let changes_terminal =
            self.gives_keys || (self.purpose == Purpose::Debug && self.terminal.is_some());
        // Catching SIGXFSZ turns passing the limit on a file's size into an error from the write.
        let wanted = ENDINGS.into_iter().chain([SIGQUIT, SIGXFSZ]);
        let wanted = wanted.chain(TERMINAL_SIGNALS.into_iter().filter(|_| changes_terminal));
        for signal in wanted.filter(|&signal| !signals::is_ignored(signal)) {
            // The handler itself sets these, or the run could end first on a pipe that the same
            // Ctrl-C has closed.
            if self.holds_back(signal) {
                let _ = flag::register_usize(signal, Arc::clone(&self.ending), signal as usize);
                let _ = flag::register(signal, self.interrupt());
            }
            if signal == SIGTSTP {
                let _ = flag::register(signal, Arc::clone(&self.owes_stop));
            }
            let _ = handle.add_signal(signal);
        }
    }

    fn holds_back(&self, signal: c_int) -> bool {
        self.purpose == Purpose::Profile && ENDINGS.contains(&signal)
    }

    fn answer(&self, signal: c_int, pending: &Arc<PendingOutput>) {
        let terminal = self.terminal.as_deref();
        match signal {
            SIGXFSZ => {}
            SIGINT if self.purpose == Purpose::Debug => {
                self.interrupt.store(true, Ordering::Relaxed);
            }
            SIGCONT => terminal.into_iter().for_each(Terminal::reclaim),
            SIGTSTP => {
                if let Some(terminal) = terminal.filter(|it| it.mode() != Mode::Editor)
                    && self.owes_stop.swap(false, Ordering::SeqCst)
                {
                    pass_on(pending);
                    terminal.while_restored(signals::suspend);
                }
            }
            _ => {
                if self.holds_back(signal) {
                    thread::sleep(GRACE);
                }
                pass_on(pending);
                let end = || drop(emulate_default_handler(signal));
                terminal.map_or_else(end, |it| it.while_restored(end));
            }
        }
    }
}
