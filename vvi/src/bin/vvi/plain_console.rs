//! Stands where `console` would on systems other than Unix: the terminal is left as it is.

use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use vvi::PendingOutput;

pub(crate) struct Console;

impl Console {
    pub(crate) fn new(_wants_keys: impl FnOnce() -> bool) -> Self {
        Self
    }

    pub(crate) fn input(&self) -> impl Read + use<> {
        io::stdin()
    }

    pub(crate) fn interrupt(&self) -> Arc<AtomicBool> {
        Arc::default()
    }

    pub(crate) fn while_running<T>(&self, run: impl FnOnce() -> T) -> T {
        run()
    }

    pub(crate) fn watch(&self, _pending: Arc<PendingOutput>, _is_debugging: bool) {}
}

pub(crate) fn output() -> impl Write {
    io::stdout()
}
