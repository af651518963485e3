//! The console of Windows, and its Ctrl-C. No setting of the keyboard changes, so none has to be
//! put back.

mod keyboard;
mod system;

use std::fs::File;
use std::io::{Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{process, thread};

use vvi::PendingOutput;

use self::keyboard::Keyboard;
use self::system::Event;
use super::{GRACE, pass_on, show_progress};
use crate::arguments::Purpose;

pub(crate) struct Console {
    purpose: Purpose,
    /// Standard input, if it is a console.
    keyboard: Option<Keyboard>,
    gives_keys: bool,
    interrupt: Arc<AtomicBool>,
}

impl Console {
    /// `wants_keys` is asked only if there is a console.
    pub(crate) fn new(purpose: Purpose, wants_keys: impl FnOnce() -> bool) -> Self {
        let interrupt = Arc::default();
        let keyboard = system::has_keyboard().then(|| Keyboard::new(Arc::clone(&interrupt)));
        Self { purpose, gives_keys: keyboard.is_some() && wants_keys(), keyboard, interrupt }
    }

    pub(crate) fn input(&self) -> Box<dyn Read> {
        match &self.keyboard {
            Some(keyboard) => Box::new(keyboard.clone()),
            None => Box::new(vv_cli::stdin()),
        }
    }

    pub(crate) fn input_from(&self, file: File) -> File {
        file
    }

    pub(crate) fn output(&self) -> impl Write + use<> {
        vv_cli::stdout()
    }

    /// The flag by which Ctrl-C stops the debugger's command, or the profiler.
    pub(crate) fn interrupt(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupt)
    }

    /// Gives the program its keys for the length of `run`.
    pub(crate) fn while_running<T>(&self, run: impl FnOnce() -> T) -> T {
        self.keyboard.iter().for_each(|it| it.give_keys(self.gives_keys));
        let outcome = run();
        self.keyboard.iter().for_each(|it| it.give_keys(false));
        outcome
    }

    pub(crate) fn can_edit(&self) -> bool {
        self.keyboard.is_some()
    }

    pub(crate) fn while_editing<T>(&self, edit: impl FnOnce() -> T) -> T {
        edit()
    }

    /// Ends the process as the Ctrl-C that was held back for the profile would have.
    pub(crate) fn obey_held_signal(&self) {
        if self.purpose == Purpose::Profile && self.interrupt.load(Ordering::SeqCst) {
            process::exit(system::INTERRUPTED_STATUS);
        }
    }

    /// Starts to pass output on and to answer Ctrl-C. A run can do without either.
    pub(crate) fn watch(&self, pending: Arc<PendingOutput>) {
        show_progress(&pending, || {});
        let (purpose, interrupt) = (self.purpose, self.interrupt());
        system::survive_if(move |event| {
            match purpose {
                Purpose::Debug if event == Event::Interrupt => {
                    interrupt.store(true, Ordering::SeqCst);
                    return true;
                }
                Purpose::Profile => {
                    interrupt.store(true, Ordering::SeqCst);
                    thread::sleep(GRACE);
                }
                _ => {}
            }
            pass_on(&pending);
            false
        });
    }
}
