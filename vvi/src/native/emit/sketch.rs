//! Runs instructions on terms in place of values, and emits nothing.
//!
//! The shortcuts that cover several instructions at once all start from such a sketch. Each makes
//! its checks before it changes anything, so it can leave the whole stretch to the interpreter.

use arrayvec::ArrayVec;
use vv_isa::{Dialect, Opcode};

use super::Emitter;
use super::holdings::MOST_WORDS;
use crate::native::asm::Register;
use crate::native::ledger::Operand;
use crate::native::plan::Instruction;
use crate::state::word::{self, Word};

pub(super) const MOST_TERMS: usize = 32;

/// A term's place in its sketch, which is after those of its parts.
pub(super) type TermId = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Term {
    Constant(Word),
    Input(Input),
    /// The word at a computed address, before any store.
    Load(TermId),
    Apply(Opcode, TermId, TermId),
    /// The first if the test holds, or else the second.
    Choice(Test, TermId, TermId),
}

/// Where a word is when the sketch begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input {
    Register(Register),
    /// So far below the top.
    Stack(usize),
    Cell(Word),
}

/// `a == b` for `jz`, and `a < b` for `jn`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Test {
    pub(super) is_jz: bool,
    pub(super) a: TermId,
    pub(super) b: TermId,
}

impl Term {
    pub(super) fn parts(self) -> ArrayVec<TermId, 4> {
        match self {
            Self::Constant(_) | Self::Input(_) => ArrayVec::new(),
            Self::Load(address) => [address].into_iter().collect(),
            Self::Apply(_, a, b) => [a, b].into_iter().collect(),
            Self::Choice(test, yes, no) => [test.a, test.b, yes, no].into(),
        }
    }
}

pub(super) type Terms = ArrayVec<Term, MOST_TERMS>;

/// What one path through the instructions has done so far.
#[derive(Clone, Default)]
pub(super) struct Effect {
    /// How many of the stack's words it has taken, and what it has put in their place.
    pub(super) taken: usize,
    pub(super) words: ArrayVec<TermId, 8>,
    /// Addresses with their last words. Whether two of them can be the same is the user's concern.
    pub(super) stores: ArrayVec<(TermId, TermId), 6>,
}

impl Effect {
    pub(super) fn store(&mut self, address: TermId, word: TermId) -> Option<()> {
        self.stores.retain(|it| it.0 != address);
        self.stores.try_push((address, word)).ok()
    }
}

/// Its methods give `None` for what is too large, or is more than arithmetic and moving words.
pub(super) struct Sketch<'s> {
    emitter: &'s Emitter<'s>,
    /// Each is there once, so equal numbers mean equal terms.
    pub(super) terms: Terms,
    pub(super) has_read_unpinned_cell: bool,
}

impl<'s> Sketch<'s> {
    pub(super) fn new(emitter: &'s Emitter<'s>) -> Self {
        Self { emitter, terms: Terms::new(), has_read_unpinned_cell: false }
    }

    pub(super) fn dialect(&self) -> Dialect {
        self.emitter.convention.dialect
    }

    pub(super) fn run_all(&mut self, body: &[Instruction], effect: &mut Effect) -> Option<()> {
        body.iter().try_for_each(|it| self.run(it, effect))
    }

    pub(super) fn run(&mut self, instruction: &Instruction, effect: &mut Effect) -> Option<()> {
        let &Instruction { opcode, operand, .. } = instruction;
        let result = match opcode {
            Opcode::Push => self.term(Term::Constant(operand))?,
            Opcode::Dup | Opcode::Copy => self.peek(operand.try_into().ok()?, effect)?,
            Opcode::Swap => {
                let (b, a) = (self.pop(effect)?, self.pop(effect)?);
                effect.words.try_push(b).ok()?;
                a
            }
            Opcode::Drop => return self.pop(effect).map(drop),
            Opcode::Slide => {
                let top = self.pop(effect)?;
                (0..operand).try_for_each(|_| self.pop(effect).map(drop))?;
                top
            }
            Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Mod => {
                let (b, a) = (self.pop(effect)?, self.pop(effect)?);
                self.apply(opcode, a, b)?
            }
            Opcode::Load => {
                let address = self.pop(effect)?;
                self.load(address, effect)?
            }
            Opcode::Store => {
                let (word, address) = (self.pop(effect)?, self.pop(effect)?);
                return effect.store(address, word);
            }
            _ => return None,
        };
        effect.words.try_push(result).ok()
    }

    pub(super) fn pop(&mut self, effect: &mut Effect) -> Option<TermId> {
        let top = self.peek(0, effect)?;
        effect.taken += usize::from(effect.words.pop().is_none());
        Some(top)
    }

    pub(super) fn peek(&mut self, below: usize, effect: &Effect) -> Option<TermId> {
        let Some(deeper) = below.checked_sub(effect.words.len()) else {
            return Some(effect.words[effect.words.len() - 1 - below]);
        };
        let below = deeper.checked_add(effect.taken).filter(|it| *it < MOST_WORDS)?;
        self.input(self.emitter.held.word(below), Input::Stack(below))
    }

    pub(super) fn load(&mut self, address: TermId, effect: &Effect) -> Option<TermId> {
        if let Some(&(_, stored)) = effect.stores.iter().find(|it| it.0 == address) {
            return Some(stored);
        }
        let cell =
            self.constant(address).and_then(|it| self.emitter.cell_at(Operand::Constant(it)));
        self.has_read_unpinned_cell |= cell.is_some() && self.pin(address).is_none();
        match cell {
            Some(cell) => self.input(self.emitter.held_cell(cell), Input::Cell(cell)),
            None => self.term(Term::Load(address)),
        }
    }

    pub(super) fn term(&mut self, term: Term) -> Option<TermId> {
        let known = self.terms.iter().position(|it| *it == term);
        known.or_else(|| self.terms.try_push(term).ok().map(|()| self.terms.len() - 1))
    }

    /// The word of a constant that is not big.
    pub(super) fn constant(&self, id: TermId) -> Option<Word> {
        let Term::Constant(word) = self.terms[id] else { return None };
        Some(word).filter(|&it| !word::is_big(self.dialect(), it))
    }

    /// The number of the pinned word at this address.
    pub(super) fn pin(&self, address: TermId) -> Option<usize> {
        self.emitter.pin_at(Operand::Constant(self.constant(address)?))
    }

    /// The term as another plus a constant, which may be 0.
    pub(super) fn split(&self, id: TermId) -> (TermId, Word) {
        match self.terms[id] {
            Term::Apply(Opcode::Add, a, b) if let Some(addend) = self.constant(b) => (a, addend),
            _ => (id, 0),
        }
    }

    fn input(&mut self, held: Option<Operand>, otherwise: Input) -> Option<TermId> {
        match held {
            None => self.term(Term::Input(otherwise)),
            Some(Operand::Constant(word)) => self.term(Term::Constant(word)),
            Some(Operand::Sum(register, addend)) => {
                let register = self.term(Term::Input(Input::Register(register)))?;
                self.plus(register, addend.into())
            }
        }
    }

    fn apply(&mut self, operator: Opcode, a: TermId, b: TermId) -> Option<TermId> {
        match (operator, self.terms[a], self.terms[b]) {
            (_, Term::Constant(a), Term::Constant(b))
                if let Some(word) = word::apply(self.dialect(), operator, a, b) =>
            {
                self.term(Term::Constant(word))
            }
            (Opcode::Div | Opcode::Mod, _, Term::Constant(..=0)) => None,
            (Opcode::Add | Opcode::Mul, Term::Constant(_), b_term)
                if !matches!(b_term, Term::Constant(_)) =>
            {
                self.apply(operator, b, a)
            }
            (Opcode::Add, ..) if let Some(addend) = self.constant(b) => self.plus(a, addend),
            (Opcode::Sub, ..)
                if let Some(addend) = self.constant(b).and_then(Word::checked_neg) =>
            {
                self.plus(a, addend)
            }
            _ => self.term(Term::Apply(operator, a, b)),
        }
    }

    fn plus(&mut self, a: TermId, addend: Word) -> Option<TermId> {
        let (base, earlier) = self.split(a);
        match earlier.checked_add(addend).map_or((a, addend), |total| (base, total)) {
            (a, 0) => Some(a),
            (a, addend) => {
                let addend = self.term(Term::Constant(addend))?;
                self.term(Term::Apply(Opcode::Add, a, addend))
            }
        }
    }
}
