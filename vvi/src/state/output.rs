//! Buffered output. Another thread can pass on what is waiting in the buffer, so a terminal shows
//! progress and a signal loses nothing, while running code never has to stop and ask.

use std::io::{self, Write};
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The size of a pipe's own buffer.
pub(crate) const CAPACITY: usize = 64 << 10;

/// Output that a running machine has produced and not yet written.
pub struct PendingOutput {
    pub(crate) len: AtomicUsize,
    pub(crate) bytes: Box<[AtomicU8]>,
    /// How many of the bytes have gone out. Holding it is the right to write.
    sent: Mutex<usize>,
}

impl PendingOutput {
    /// Writes it to `sink`, which must lead where the machine's own output does. Any thread may
    /// call this at any time, and no byte is written twice.
    pub fn write_to(&self, sink: &mut dyn Write) -> io::Result<()> {
        self.send(&mut self.lock(), sink)
    }

    fn lock(&self) -> MutexGuard<'_, usize> {
        self.sent.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn send(&self, sent: &mut usize, sink: &mut dyn Write) -> io::Result<()> {
        let len = self.len.load(Ordering::Acquire);
        let waiting = &self.bytes[(*sent).min(len)..len];
        #[allow(unsafe_code)]
        // SAFETY: an atomic byte is laid out as a byte. Those below the length are written again
        // only after a flush, which needs the lock that `sent` comes from.
        let waiting = unsafe { std::slice::from_raw_parts(waiting.as_ptr().cast(), waiting.len()) };
        if !waiting.is_empty() {
            sink.write_all(waiting)?;
            sink.flush()?;
            *sent = len;
        }
        Ok(())
    }
}

pub(crate) struct Output<'a> {
    pub(crate) pending: Arc<PendingOutput>,
    sink: Box<dyn Write + 'a>,
    /// How far into the program's output the buffer starts.
    start: u64,
    /// How far the output ever got. What comes before is a replay, and is not written again.
    furthest: u64,
}

impl<'a> Output<'a> {
    pub(crate) fn new(sink: impl Write + 'a) -> Self {
        let bytes = bytemuck::zeroed_slice_box(CAPACITY);
        let pending =
            Arc::new(PendingOutput { len: AtomicUsize::new(0), bytes, sent: Mutex::new(0) });
        Self { pending, sink: Box::new(sink), start: 0, furthest: 0 }
    }

    /// Appends all of `bytes` if they fit without a flush.
    #[inline]
    pub(crate) fn try_append(&mut self, bytes: &[u8]) -> Option<()> {
        let len = self.pending.len.load(Ordering::Relaxed);
        for (slot, &byte) in self.pending.bytes.get(len..len + bytes.len())?.iter().zip(bytes) {
            slot.store(byte, Ordering::Relaxed);
        }
        self.pending.len.store(len + bytes.len(), Ordering::Release);
        Some(())
    }

    pub(crate) fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        for piece in bytes.chunks(CAPACITY) {
            while self.try_append(piece).is_none() {
                self.flush()?;
            }
        }
        Ok(())
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        let mut sent = self.pending.lock();
        self.pending.send(&mut sent, &mut self.sink)?;
        self.start += self.pending.len.swap(0, Ordering::Relaxed) as u64;
        self.furthest = self.furthest.max(self.start);
        *sent = replayed_bytes(self.furthest, self.start);
        Ok(())
    }

    /// How many bytes the program has produced.
    pub(crate) fn position(&self) -> u64 {
        self.start + self.pending.len.load(Ordering::Relaxed) as u64
    }

    /// What follows `position` may now differ from what was written, so it is no replay.
    pub(crate) fn diverge(&mut self, position: u64) -> io::Result<()> {
        self.flush()?;
        self.furthest = self.furthest.min(position).max(self.start);
        self.rewind(self.start)
    }

    /// Goes back to an earlier [`position`](Self::position).
    pub(crate) fn rewind(&mut self, position: u64) -> io::Result<()> {
        self.flush()?;
        self.start = position;
        *self.pending.lock() = replayed_bytes(self.furthest, position);
        Ok(())
    }
}

fn replayed_bytes(furthest: u64, start: u64) -> usize {
    (furthest - start).min(CAPACITY as u64) as usize
}
