//! Keeps the start of a run's input, so that the run can be tried again in the other dialect.

use std::cell::{Ref, RefCell};
use std::io::{self, Read};

use vv_isa::Program;

/// More than a program without loops is likely to read.
const MAX_BYTES: usize = 64 << 10;

#[derive(Default)]
pub(crate) struct Recording(RefCell<Vec<u8>>);

impl Recording {
    /// Records what is read from `input`, if the dialect of `program` was only a guess.
    pub(crate) fn tap<'a>(
        &'a self,
        program: &Program,
        input: Box<dyn Read + 'a>,
    ) -> Box<dyn Read + 'a> {
        if program.is_dialect_guessed() { Box::new(Tap { input, recording: self }) } else { input }
    }

    pub(super) fn bytes(&self) -> Ref<'_, Vec<u8>> {
        self.0.borrow()
    }
}

struct Tap<'a> {
    input: Box<dyn Read + 'a>,
    recording: &'a Recording,
}

impl Read for Tap<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        let mut kept = self.recording.0.borrow_mut();
        let room = MAX_BYTES - kept.len();
        kept.extend_from_slice(&buffer[..count.min(room)]);
        Ok(count)
    }
}
