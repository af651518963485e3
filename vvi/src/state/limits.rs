//! The limits in force: those asked for, lowered to what the process can really have.

use crate::Options;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) stack: usize,
    pub(crate) calls: usize,
    pub(crate) memory: usize,
    pub(crate) steps: u64,
    /// Whether the system, and not a flag, set one of them.
    pub(crate) is_lowered: bool,
}

impl Limits {
    /// Keeps every size well within the address space that processors offer.
    const LARGEST: u64 = 1 << 44;

    pub(crate) fn new(options: &Options) -> Self {
        let size = |asked: u64| usize::try_from(asked.min(Self::LARGEST)).unwrap_or(usize::MAX / 4);
        let asked = Self {
            stack: size(options.max_stack),
            calls: size(options.max_calls),
            memory: size(options.max_memory),
            steps: options.max_steps.unwrap_or(u64::MAX),
            is_lowered: false,
        };
        address_space().map_or(asked, |bytes| asked.within(size(bytes)))
    }

    /// Limits under which a run stays inside `bytes` of address space. The heap is mapped whole,
    /// and big numbers may take as much again beside it.
    pub(crate) fn within(self, bytes: usize) -> Self {
        let (stack, calls) = (self.stack.min(bytes / 128), self.calls.min(bytes / 128));
        let memory = self.memory.min(bytes / 4);
        let is_lowered =
            self.is_lowered || (stack, calls, memory) != (self.stack, self.calls, self.memory);
        Self { stack, calls, memory, is_lowered, ..self }
    }

    /// The bytes that one number may take. Multiplying two that filled the memory would take
    /// minutes, which would make a runaway program look like a hang.
    pub(crate) fn number_bytes(self) -> usize {
        (self.memory / 64).max(self.memory.min(1 << 20))
    }
}

/// What `ulimit -v` allows.
#[cfg(unix)]
fn address_space() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(unix))]
fn address_space() -> Option<u64> {
    None
}
