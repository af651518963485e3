//! The program's input and output, unbuffered, with waits that a flag can interrupt.

use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use rustix::io::Errno;
use vv_cli::{Transfer, becomes_ready};

use super::terminal::Terminal;
use crate::console::{TICK, interrupted};

pub(super) struct Input<F> {
    pub(super) source: F,
    /// The source, if it is a terminal.
    pub(super) terminal: Option<Arc<Terminal>>,
    /// How much one read may take.
    pub(super) most_bytes: usize,
    pub(super) interrupt: Arc<AtomicBool>,
}

impl<F: AsFd> Read for Input<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.most_bytes);
        // What is typed while this job is in the background is meant for another.
        let is_ours = || self.terminal.as_ref().is_none_or(|it| it.claim());
        while !self.interrupt.load(Ordering::Relaxed) {
            if !is_ours() {
                thread::sleep(TICK);
            } else if becomes_ready(&self.source, Transfer::Read) && is_ours() {
                match rustix::io::read(&self.source, &mut buffer[..len]) {
                    Err(Errno::AGAIN) => {}
                    result => return Ok(result?),
                }
            }
        }
        Err(interrupted())
    }
}

pub(super) struct Output {
    /// Without it, writes are larger and wait for as long as it takes.
    pub(super) interrupt: Option<Arc<AtomicBool>>,
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(interrupt) = &self.interrupt else { return vv_cli::stdout().write(bytes) };
        loop {
            let is_last_chance = interrupt.load(Ordering::Relaxed);
            if becomes_ready(&io::stdout(), Transfer::Write) {
                // A pipe that is ready has room for this much.
                return vv_cli::stdout().write(&bytes[..bytes.len().min(libc::PIPE_BUF)]);
            }
            if is_last_chance {
                return Err(interrupted());
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
