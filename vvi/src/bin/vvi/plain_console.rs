//! Stands where `console` would on systems other than Unix: the terminal is left as it is.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use vvi::PendingOutput;

use crate::arguments::Purpose;

pub(crate) struct Console;

impl Console {
    pub(crate) fn new(_purpose: Purpose, _wants_keys: impl FnOnce() -> bool) -> Self {
        Self
    }

    pub(crate) fn input(&self) -> impl Read + use<> {
        vv_cli::stdin()
    }

    pub(crate) fn input_from(&self, file: File) -> impl Read + use<> {
        file
    }

    pub(crate) fn output(&self) -> impl Write + use<> {
        vv_cli::stdout()
    }

    pub(crate) fn interrupt(&self) -> Arc<AtomicBool> {
        Arc::default()
    }

    pub(crate) fn while_running<T>(&self, run: impl FnOnce() -> T) -> T {
        run()
    }

    pub(crate) fn can_edit(&self) -> bool {
        io::stdin().is_terminal()
    }

    pub(crate) fn while_editing<T>(&self, edit: impl FnOnce() -> T) -> T {
        edit()
    }

    pub(crate) fn obey_held_signal(&self) {}

    pub(crate) fn watch(&self, _pending: Arc<PendingOutput>) {}
}
