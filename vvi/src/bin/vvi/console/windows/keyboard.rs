//! What is typed at a console, as a Unix terminal would give it: in UTF-8, with one line feed for
//! Enter. Ctrl-Z ends the input.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, Read};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use super::system;
use crate::console::{TICK, interrupted};

const CTRL_Z: u8 = 0x1a;
const CARRIAGE_RETURN: u16 = b'\r' as u16;
const LINE_FEED: u16 = b'\n' as u16;

/// Its clones share what has been typed, so the debugger and the program lose none of it.
#[derive(Clone)]
pub(super) struct Keyboard {
    typed: Rc<RefCell<Typed>>,
    interrupt: Arc<AtomicBool>,
}

#[derive(Default)]
struct Typed {
    /// Whether keys arrive at once and without echo, and not in edited lines.
    gives_keys: bool,
    /// The first half of a surrogate pair.
    unfinished: Option<u16>,
    bytes: VecDeque<u8>,
}

impl Keyboard {
    pub(super) fn new(interrupt: Arc<AtomicBool>) -> Self {
        Self { typed: Rc::default(), interrupt }
    }

    pub(super) fn give_keys(&self, gives_keys: bool) {
        self.typed.borrow_mut().gives_keys = gives_keys;
    }
}

impl Read for Keyboard {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut typed = self.typed.borrow_mut();
        while typed.bytes.is_empty() {
            if self.interrupt.load(Ordering::Relaxed) {
                return Err(interrupted());
            }
            typed.wait()?;
        }
        match typed.bytes.iter().position(|&it| it == CTRL_Z) {
            // The Enter that sent it is no input.
            Some(0) => {
                typed.bytes.clear();
                Ok(0)
            }
            end => (&mut typed.bytes).take(end.map_or(u64::MAX, |it| it as u64)).read(buffer),
        }
    }
}

impl Typed {
    fn wait(&mut self) -> io::Result<()> {
        let mut units = Vec::from_iter(self.unfinished.take());
        if self.gives_keys {
            let enter_as_line_feed = |it| if it == CARRIAGE_RETURN { LINE_FEED } else { it };
            units.extend(system::next_key(TICK)?.into_iter().map(enter_as_line_feed));
        } else {
            let line = system::next_line()?;
            if line.is_empty() {
                // Ctrl-C cut it short, and another thread is about to answer that.
                thread::sleep(TICK);
            }
            units.extend(line.into_iter().filter(|&it| it != CARRIAGE_RETURN));
        }
        self.unfinished = units.pop_if(|it| (0xd800..0xdc00).contains(it));
        self.bytes.extend(String::from_utf16_lossy(&units).bytes());
        Ok(())
    }
}
