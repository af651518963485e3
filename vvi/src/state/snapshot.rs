//! A copy of the whole state, to come back to, and the changes that a debugger makes.

use std::io;

use dashu_int::IBig;

use super::arena::STACK_PAD;
use super::memory::Memory;
use super::word::Word;
use super::{Cause, State};

const PAGE_WORDS: usize = 512;
const BLANK_PAGE: [Word; PAGE_WORDS] = [0; PAGE_WORDS];

pub(crate) struct Snapshot {
    pub(crate) steps: u64,
    pc: usize,
    stack: Vec<Word>,
    calls: Vec<u32>,
    /// The pages of the flat heap that hold anything, by number.
    pages: Vec<(usize, Box<[Word]>)>,
    memory: Memory,
    input_position: usize,
    output_position: u64,
    pub(crate) bytes: usize,
}

impl State<'_> {
    pub(crate) fn snapshot_bytes(&self) -> usize {
        size_of::<Snapshot>()
            + size_of_val(self.stack())
            + size_of_val(&self.calls[..])
            + self.used_pages().count() * size_of_val(&BLANK_PAGE)
            + self.services.memory.bytes_beside_arena()
    }

    /// `bytes` is what [`snapshot_bytes`](Self::snapshot_bytes) has just said.
    pub(crate) fn snapshot(&self, bytes: usize) -> Snapshot {
        Snapshot {
            steps: self.steps,
            pc: self.pc,
            stack: self.stack().to_vec(),
            calls: self.calls.clone(),
            pages: self.used_pages().map(|(number, page)| (number, page.into())).collect(),
            memory: self.services.memory.clone(),
            input_position: self.services.input.at,
            output_position: self.services.output.position(),
            bytes,
        }
    }

    /// Changes the word `below` the top, which is there.
    pub(crate) fn set_stack(&mut self, below: usize, value: &IBig) -> Result<(), Cause> {
        self.arena.parts().0[STACK_PAD + self.depth - 1 - below] =
            self.services.memory.word(value)?;
        Ok(())
    }

    pub(crate) fn set_heap(&mut self, address: &IBig, value: &IBig) -> Result<(), Cause> {
        let (address, word) =
            (self.services.memory.word(address)?, self.services.memory.word(value)?);
        self.store(address, word)
    }

    /// The lowest `most` heap addresses whose words are not 0, each with its word.
    pub(crate) fn lowest_cells(&self, most: usize) -> Vec<(IBig, Word)> {
        let flat = self.flat_heap().iter().enumerate().filter(|it| *it.1 != 0).take(most);
        let far = self.services.memory.far_cells().filter(|it| it.1 != 0);
        let mut cells: Vec<_> = flat.map(|(at, &word)| (at.into(), word)).chain(far).collect();
        cells.sort_unstable();
        cells.truncate(most);
        cells
    }

    fn used_pages(&self) -> impl Iterator<Item = (usize, &[Word])> {
        self.flat_heap().chunks(PAGE_WORDS).enumerate().filter(|it| !is_blank(it.1))
    }

    /// How many words a snapshot has to look at.
    pub(crate) fn snapshot_cost(&self) -> usize {
        let memory = &self.services.memory;
        self.depth + self.calls.len() + memory.flat_len + memory.bytes_beside_arena()
    }

    /// Goes back to `snapshot`. Words of big literals made since then are no longer valid.
    pub(crate) fn restore(&mut self, snapshot: &Snapshot) -> io::Result<()> {
        self.services.output.rewind(snapshot.output_position)?;
        self.services.input.at = snapshot.input_position;
        let (stack, heap) =
            self.arena.split(self.services.memory.flat_len.max(snapshot.memory.flat_len));
        stack[STACK_PAD..][..snapshot.stack.len()].copy_from_slice(&snapshot.stack);
        // Writing to a blank page would make the system supply it.
        heap.chunks_mut(PAGE_WORDS).filter(|page| !is_blank(page)).for_each(|page| page.fill(0));
        for (number, page) in &snapshot.pages {
            heap[number * PAGE_WORDS..][..page.len()].copy_from_slice(page);
        }
        self.services.memory.clone_from(&snapshot.memory);
        self.calls.clone_from(&snapshot.calls);
        (self.steps, self.pc, self.depth) = (snapshot.steps, snapshot.pc, snapshot.stack.len());
        Ok(())
    }
}

fn is_blank(page: &[Word]) -> bool {
    page == &BLANK_PAGE[..page.len()]
}
