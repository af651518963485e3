//! The machine's state, which every engine works on, and the single step that defines what each
//! instruction does to it.

mod arena;
pub(crate) mod far;
mod hints;
mod input;
mod limits;
#[cfg_attr(not(feature = "native"), path = "plain_mapping.rs")]
mod mapping;
mod memory;
mod numbers;
mod options;
mod output;
#[cfg(feature = "native")]
mod reservation;
mod services;
mod snapshot;
mod statistics;
mod step;
mod step_io;
mod stop;
pub(crate) mod word;

use std::io::{self, Read, Write};

use dashu_int::IBig;
use vv_isa::{Dialect, Operand, Program};

pub(crate) use self::arena::STACK_PAD;
pub(crate) use self::hints::{Hint, Hints};
pub(crate) use self::input::parse_number;
pub(crate) use self::limits::Limits;
pub(crate) use self::mapping::GUARD_WORDS;
pub(crate) use self::numbers::Dead;
#[cfg(feature = "native")]
pub(crate) use self::numbers::Numbers;
pub use self::options::{Engine, Options};
pub(crate) use self::output::CAPACITY as OUTPUT_CAPACITY;
pub use self::output::PendingOutput;
#[cfg(feature = "native")]
pub(crate) use self::reservation::Reservation;
pub(crate) use self::services::Services;
pub(crate) use self::snapshot::Snapshot;
pub use self::statistics::Statistics;
pub(crate) use self::stop::{Cause, Stop};
use self::word::Word;
use self::{arena::Arena, input::Input, memory::Memory, output::Output};

pub(crate) struct State<'a> {
    pub(crate) program: &'a Program,
    pub(crate) limits: Limits,
    /// What a Whitespace read gives at the end of input.
    eof: Option<i32>,
    /// The next instruction.
    pub(crate) pc: usize,
    /// The number of words on the stack.
    pub(crate) depth: usize,
    /// Return addresses, innermost last.
    pub(crate) calls: Vec<u32>,
    pub(crate) steps: u64,
    pub(crate) arena: Arena,
    pub(crate) services: Services<'a>,
}

impl<'a> State<'a> {
    /// `workspace` is the words that native code needs.
    pub(crate) fn new(
        program: &'a Program,
        options: &Options,
        workspace: usize,
        input: impl Read + 'a,
        output: impl Write + 'a,
    ) -> io::Result<Self> {
        let dialect = program.dialect();
        let (mut arena, limits) = reserve(workspace, Limits::new(options, program))?;
        let memory = Memory::new(dialect, limits, options.negative_heap);
        arena.grow_heap(memory.flat_len)?;
        let services = Services {
            dialect,
            uses_bytes: options.bytes || dialect == Dialect::Vv,
            memory,
            input: Input::new(input),
            output: Output::new(output),
            #[cfg(feature = "native")]
            pairs: [0; 2],
            hints: bytemuck::zeroed_vec(program.code().len()),
        };
        Ok(Self {
            program,
            limits,
            eof: options.eof,
            pc: 0,
            depth: 0,
            calls: Vec::new(),
            steps: 0,
            arena,
            services,
        })
    }

    /// Sets heap word 0.
    pub(crate) fn sow(&mut self, seed: i64) -> Result<(), Cause> {
        let seed = self.services.memory.word(&seed.into())?;
        self.store(0, seed)
    }

    pub(crate) fn dialect(&self) -> Dialect {
        self.services.dialect
    }

    /// The words on the stack, bottom first.
    pub(crate) fn stack(&self) -> &[Word] {
        &self.arena.stack()[STACK_PAD..][..self.depth]
    }

    pub(crate) fn value(&self, word: Word) -> IBig {
        self.services.memory.value(word)
    }

    /// The value at a heap address, or 0 where there is no such address.
    pub(crate) fn peek(&self, address: &IBig) -> IBig {
        let memory = &self.services.memory;
        self.value(match word::small(self.dialect(), address) {
            Some(address) => match self.flat_heap().get(word::index(self.dialect(), address)) {
                Some(&word) => word,
                None => memory.load_far(address).unwrap_or(0),
            },
            None => memory.load_at_big(address),
        })
    }

    /// The word for the number in a `push`.
    #[inline]
    pub(crate) fn literal(&mut self, operand: Operand) -> Word {
        match operand {
            Operand::Small(value) => i64::from(value) << word::shift(self.dialect()),
            Operand::Constant(index) => {
                let value = &self.program.constants()[index as usize];
                match self.dialect() {
                    Dialect::Vv => {
                        value.try_into().expect("the loader wraps VVhitespace numbers to a word")
                    }
                    Dialect::Ws => word::small(Dialect::Ws, value)
                        .unwrap_or_else(|| self.services.memory.numbers.literal(index, value)),
                }
            }
            _ => unreachable!("the loader gives every `push` a number"),
        }
    }

    fn flat_heap(&self) -> &[Word] {
        &self.arena.heap()[..self.services.memory.flat_len]
    }

    fn load(&mut self, address: Word) -> Result<Word, Cause> {
        match self.flat_word(address) {
            Ok(Some(word)) => Ok(*word),
            Ok(None) => self.services.memory.load_far(address),
            // Reading costs nothing, and nothing can have been written where the array cannot grow.
            Err(_) => Ok(0),
        }
    }

    fn store(&mut self, address: Word, value: Word) -> Result<(), Cause> {
        match self.flat_word(address)? {
            Some(word) => *word = value,
            None => self.services.memory.store_far(address, value)?,
        }
        Ok(())
    }

    /// The word at `address` if it belongs in the flat heap, which grows to hold it.
    fn flat_word(&mut self, address: Word) -> Result<Option<&mut Word>, Cause> {
        const HUGE_PAGE_WORDS: usize = 1 << 18;
        let (index, old_len) =
            (word::index(self.dialect(), address), self.services.memory.flat_len);
        if index >= old_len {
            let Some(len) = self.services.memory.flat_len_for(address) else {
                self.services.hints[self.pc].add(Hint::Far);
                return Ok(None);
            };
            self.services.memory.grow_flat(len, &mut self.arena)?;
            if old_len >= HUGE_PAGE_WORDS && index < old_len + old_len / 8 {
                self.arena.expect_dense_use(old_len..len);
            }
        }
        Ok(Some(&mut self.arena.split(index + 1).1[index]))
    }

    /// Grows the stack's room well before it is full, since the engines slow down near its end.
    fn keep_stack_room(&mut self) -> Result<(), Cause> {
        let room = self.arena.stack_room();
        if room < self.limits.stack && self.depth >= room / 2 {
            let room = room.saturating_mul(4).min(self.limits.stack);
            self.arena.grow_stack(room).map_err(|_| Cause::MemoryLimit)?;
        }
        Ok(())
    }

    fn sweep(&mut self) {
        let heap = &self.arena.heap()[..self.services.memory.flat_len];
        self.services.memory.sweep(&[&self.arena.stack()[STACK_PAD..][..self.depth], heap]);
    }
}

/// Maps the arena, with lower limits if the system refuses the address space.
fn reserve(workspace: usize, mut limits: Limits) -> io::Result<(Arena, Limits)> {
    const LEAST_BYTES: usize = 1 << 20;
    loop {
        let heap = limits.memory / size_of::<Word>();
        let bytes = (limits.stack + heap).saturating_mul(size_of::<Word>());
        match Arena::new(limits.stack, workspace, heap) {
            Ok(arena) => return Ok((arena, limits)),
            Err(error) if bytes < LEAST_BYTES => return Err(error),
            Err(_) => limits = limits.within(bytes),
        }
    }
}
