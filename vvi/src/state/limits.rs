//! The limits in force: those asked for, lowered to what the process can really have.

use vv_isa::Program;

use super::options::Options;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) stack: usize,
    pub(crate) calls: usize,
    pub(crate) memory: usize,
    pub(crate) steps: u64,
    /// The bytes that native code may take.
    pub(crate) code: usize,
    /// Whether the system, and not a flag, set one of them.
    pub(crate) is_lowered: bool,
}

impl Limits {
    /// Keeps every size well within the address space that processors offer.
    const LARGEST: u64 = 1 << 44;

    pub(crate) fn new(options: &Options, program: &Program) -> Self {
        let size = |asked: u64| usize::try_from(asked.min(Self::LARGEST)).unwrap_or(usize::MAX / 4);
        let asked = Self {
            stack: size(options.max_stack),
            calls: size(options.max_calls),
            memory: size(options.max_memory),
            steps: options.max_steps.unwrap_or(u64::MAX),
            code: usize::MAX,
            is_lowered: false,
        };
        memory_cap()
            .map_or(asked, |cap| asked.within(size(budget(cap, options.free_memory, program))))
    }

    /// Limits under which a run stays inside `bytes` of address space. The heap is mapped whole,
    /// and big numbers may take as much again beside it. With the allocator's own overhead, all
    /// of it comes to four fifths of `bytes`.
    pub(crate) fn within(self, bytes: usize) -> Self {
        let (stack, calls) = (self.stack.min(bytes / 128), self.calls.min(bytes / 128));
        let memory = self.memory.min(bytes / 4);
        let is_lowered =
            self.is_lowered || (stack, calls, memory) != (self.stack, self.calls, self.memory);
        Self { stack, calls, memory, code: bytes / 32, is_lowered, ..self }
    }

    /// The bytes that one number may take. Multiplying two that filled the memory would take
    /// minutes, which would make a runaway program look like a hang.
    pub(crate) fn number_bytes(self) -> usize {
        (self.memory / 64).max(self.memory.min(1 << 20))
    }
}

/// The cap, or less if the last fifth of it cannot hold the process and the engines' own tables.
fn budget(cap: u64, free: Option<u64>, program: &Program) -> u64 {
    /// What a process has usually taken before it runs a program.
    const USUAL_BYTES: u64 = 16 << 20;
    /// Buffers, tables, compiling, and the scratch space of one large multiplication.
    const SPARE_BYTES: u64 = 16 << 20;
    const BYTES_AN_INSTRUCTION: u64 = 48;
    let free = free.unwrap_or(cap.saturating_sub(USUAL_BYTES));
    let spare = SPARE_BYTES + BYTES_AN_INSTRUCTION * program.code().len() as u64;
    let left = free.saturating_sub(spare).max(free / 4);
    cap.min(left.saturating_add(left / 4))
}

/// The tighter of `ulimit -v` and `ulimit -d`.
#[cfg(unix)]
fn memory_cap() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current).min()
}

#[cfg(not(unix))]
fn memory_cap() -> Option<u64> {
    None
}
