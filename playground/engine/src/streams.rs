//! A run's input and output. The machine holds one handle to each, and the page the other.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::rc::Rc;

/// All output is kept, so that a run can go back and forth over it.
pub(crate) const MOST_OUTPUT_BYTES: usize = 16 << 20;

#[derive(Clone, Default)]
pub(crate) struct Input {
    waiting: Rc<RefCell<VecDeque<u8>>>,
    has_ended: Rc<Cell<bool>>,
}

impl Input {
    pub(crate) fn give(&self, bytes: &[u8]) {
        if !self.has_ended.get() {
            self.waiting.borrow_mut().extend(bytes);
        }
    }

    pub(crate) fn end(&self) {
        self.has_ended.set(true);
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.waiting.borrow_mut().read(buffer)? {
            0 if !self.has_ended.get() => Err(io::ErrorKind::WouldBlock.into()),
            len => Ok(len),
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Output {
    written: Rc<RefCell<Vec<u8>>>,
    /// The bytes that the page shows.
    shown: usize,
}

impl Output {
    /// What makes the page show the first `len` bytes: the UTF-16 units to take off, and the text
    /// to add. Half a character is held back unless the output `is_complete`.
    pub(crate) fn show(&mut self, len: u64, is_complete: bool) -> (usize, String) {
        let written = self.written.borrow();
        let printed = &written[..len.min(written.len() as u64) as usize];
        let end = printed.len() - if is_complete { 0 } else { unfinished_len(printed) };
        let kept = std::mem::replace(&mut self.shown, end);
        let text = |from: usize, to: usize| String::from_utf8_lossy(&written[from.min(to)..to]);
        (text(end, kept).encode_utf16().count(), text(kept, end).into_owned())
    }
}

/// The length of the character that `bytes` end in the middle of, or 0.
fn unfinished_len(bytes: &[u8]) -> usize {
    let is_unfinished = |&len: &usize| {
        let error = str::from_utf8(&bytes[bytes.len() - len..]).err();
        error.is_some_and(|it| it.valid_up_to() == 0 && it.error_len().is_none())
    };
    (1..=bytes.len().min(3)).find(is_unfinished).unwrap_or(0)
}

impl Write for Output {
    /// Drops what is past the limit. A failure here would keep the run from going back.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut written = self.written.borrow_mut();
        let room = MOST_OUTPUT_BYTES - written.len();
        written.extend_from_slice(&bytes[..bytes.len().min(room)]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
