//! Runs of arithmetic that have met values of up to 128 bits, as hashes and generators do.
//!
//! A formula is the longest run of instructions that leaves one word. It is tried on small words,
//! and failing that on pairs of registers. Only its result ever takes an entry in the table.

mod pairs;
mod table;

use arrayvec::ArrayVec;
use dashu_int::IBig;
use dashu_int::ops::{BitTest, PowerOfTwo, UnsignedAbs};
use vv_isa::Opcode;

use super::Emitter;
use super::arithmetic::Calculation;
use super::fate::{self, Fate};
use super::known::Known;
use super::schedule::Schedule;
use super::sketch::{Effect, MOST_TERMS, Sketch, Term, TermId};
use crate::native::asm::{Label, Register, Section, Source};
use crate::native::ledger::Departure;
use crate::native::plan::Instruction;
use crate::state::Hint;
use crate::state::word::Word;

const MOST_INSTRUCTIONS: usize = 24;
/// With the result and two pairs, they fill the fewest registers that there can be.
const MOST_INPUTS: usize = 4;
/// The low bits that a word has, whatever its sign.
const SMALL_BITS: u32 = 62;
/// More than the low 128 bits: the value itself.
const EXACT: u32 = u32::MAX;

struct Formula {
    schedule: Schedule,
    result: TermId,
    /// The instructions that it covers, and the words that they take.
    len: usize,
    taken: usize,
    /// Whether only the sign of the result is used.
    is_tested: bool,
    /// For each term, how many of its low bits matter.
    demands: [u32; MOST_TERMS],
    /// For each constant, its low 128 bits, and its logarithm if it is a power of two.
    values: [(i128, Option<u32>); MOST_TERMS],
}

impl Formula {
    /// The logarithm of the modulus, if the term is a remainder by a power of two.
    fn width(&self, id: TermId) -> Option<u32> {
        let Term::Apply(Opcode::Mod, _, modulus) = self.schedule.terms[id] else { return None };
        self.values[modulus].1
    }

    fn big_constant(&self, id: TermId) -> Option<Word> {
        let Term::Constant(word) = self.schedule.terms[id] else { return None };
        Some(word).filter(|it| it & 1 != 0)
    }

    /// Whether small inputs can give a result with no wide value on the way.
    fn has_small_path(&self) -> bool {
        self.schedule.computed().all(|(id, term)| {
            let Term::Apply(operator, a, b) = term else { return false };
            let settles = matches!(self.schedule.terms[a], Term::Input(_) | Term::Apply(..))
                && (matches!(operator, Opcode::Div | Opcode::Mod)
                    || operator == Opcode::Sub && self.is_tested && id == self.result);
            self.big_constant(a).is_none() && (self.big_constant(b).is_none() || settles)
        })
    }

    fn known_result(&self) -> Known {
        match (self.schedule.terms[self.result], self.width(self.result)) {
            _ if self.is_tested => Known::any(false),
            (Term::Apply(Opcode::Mod, _, b), _)
                if let Term::Constant(modulus) = self.schedule.terms[b]
                    && modulus & 1 == 0 =>
            {
                Known::within((0, modulus - 2))
            }
            (_, Some(SMALL_BITS)) => Known::within((0, Word::MAX - 1)),
            // A handle has its number's sign.
            (_, Some(_)) => Known { low: 0, ..Known::any(true) },
            _ => Known::any(true),
        }
    }
}

impl Emitter<'_> {
    /// Emits the formula that `body` starts with, if there is one, and gives its length.
    /// `is_tested` says that only the sign of the word that `body` leaves is used.
    pub(super) fn formula(&mut self, body: &[Instruction], is_tested: bool) -> Option<usize> {
        let mut formula = self.longest_formula(body, is_tested)?;
        let has_small_path = formula.has_small_path();
        self.load_inputs(&mut formula.schedule);
        let inputs: ArrayVec<_, MOST_INPUTS> =
            formula.schedule.inputs().map(|it| formula.schedule.register(it)).collect();
        let to = self.formula_destination(&formula, fate::of_load(&body[formula.len..]));
        formula.schedule.registers[formula.result] = Some(to);
        if has_small_path {
            self.take_temporaries(&mut formula.schedule);
        }
        let exit = self.exit(Departure::Awkward(formula.len as u32));
        let (wide, done) = (self.asm.code.label(), self.asm.code.label());
        if has_small_path {
            // What the small path's checks show does not hold after the wide one.
            let facts = self.held.facts;
            self.on_small_words(&formula, &inputs, wide);
            self.held.facts = facts;
        }
        let section = if has_small_path { Section::Aside } else { Section::Main };
        self.in_section(section, |it| it.on_pairs(&formula, &inputs, [wide, done, exit]));
        self.asm.code.bind(done);
        self.define(formula.taken, to, formula.known_result());
        Some(formula.len)
    }

    fn longest_formula(&self, body: &[Instruction], is_tested: bool) -> Option<Formula> {
        let (mut sketch, mut effect) = (Sketch::new(self), Effect::default());
        let mut ends = ArrayVec::<_, MOST_INSTRUCTIONS>::new();
        let mut huge = ArrayVec::<_, MOST_INSTRUCTIONS>::new();
        for (len, instruction) in (1..=MOST_INSTRUCTIONS).zip(body) {
            // A division whose result is dropped could still fault.
            let is_fit =
                !matches!(instruction.opcode, Opcode::Drop | Opcode::Slide | Opcode::Store)
                    && !instruction.hints.has(Hint::Awkward);
            if !is_fit || sketch.run(instruction, &mut effect).is_none() {
                break;
            }
            if instruction.hints.has(Hint::Huge) {
                huge.extend(effect.words.last().copied());
            }
            if let (&[result], true) = (&effect.words[..], instruction.hints.has(Hint::Big)) {
                ends.push((len, effect.taken, result, huge.len()));
            }
        }
        ends.into_iter().rev().find_map(|(len, taken, result, huge_count)| {
            let mut formula = Formula {
                schedule: Schedule::new(&sketch, &[result]),
                result,
                len,
                taken,
                is_tested: is_tested && len == body.len(),
                demands: [0; MOST_TERMS],
                values: [(0, None); MOST_TERMS],
            };
            self.study(&mut formula, &huge[..huge_count]).then_some(formula)
        })
    }

    /// Fills in the demands and the values. Returns whether the formula suits pairs of registers,
    /// although huge numbers have been seen at the terms in `huge`.
    fn study(&self, formula: &mut Formula, huge: &[TermId]) -> bool {
        let schedule = &formula.schedule;
        if !matches!(schedule.terms[formula.result], Term::Apply(..))
            || schedule.has_loads()
            || schedule.inputs().count() > MOST_INPUTS
            || schedule.register_count() >= self.convention.values().len()
        {
            return false;
        }
        let mut is_exact = [true; MOST_TERMS];
        for (id, term) in schedule.each() {
            if let Term::Constant(word) = term {
                let value = self.target.services.memory.numbers.value(word);
                if value.bit_len() > 129 {
                    return false;
                }
                let bits = u128::try_from(&value & IBig::from(u128::MAX)).expect("it is masked");
                let is_power = word > 0 && (&value).unsigned_abs().is_power_of_two();
                formula.values[id] =
                    (bits.cast_signed(), is_power.then(|| value.bit_len() as u32 - 1));
                is_exact[id] = i128::try_from(&value).is_ok();
            }
        }
        formula.demands[formula.result] = EXACT;
        for (id, term) in schedule.each().rev() {
            let Term::Apply(operator, a, b) = term else { continue };
            let demands = match (operator, formula.width(id)) {
                (_, Some(width)) => [width, 0],
                (Opcode::Div | Opcode::Mod, _) => [EXACT; 2],
                _ => [formula.demands[id]; 2],
            };
            for (part, demand) in [a, b].into_iter().zip(demands) {
                formula.demands[part] = formula.demands[part].max(demand);
            }
        }
        let reduces_result = |id| match schedule.terms[id] {
            Term::Apply(Opcode::Mod, a, _) => {
                formula.width(id).is_some() && matches!(schedule.terms[a], Term::Apply(..))
            }
            _ => formula.demands[id] < EXACT,
        };
        schedule.needed.iter().all(|&it| is_exact[it] || formula.demands[it] < EXACT)
            && huge.iter().all(|&it| reduces_result(it))
    }

    /// A lone operator may work in place, since it changes nothing when it fails.
    fn formula_destination(&mut self, formula: &Formula, fate: Fate) -> Register {
        let schedule = &formula.schedule;
        let mut operands = ArrayVec::<Source, 2>::new();
        if let (1, Term::Apply(operator, a, b)) =
            (schedule.computed().count(), schedule.terms[formula.result])
        {
            let (a, b) = (schedule.source(a), schedule.source(b));
            let divides_by_word =
                matches!((operator, b), (Opcode::Div | Opcode::Mod, Source::Register(_)));
            if matches!(a, Source::Register(_)) && !divides_by_word {
                operands.extend([a, b]);
            }
        }
        self.destination(formula.taken, &operands, fate, true)
    }

    fn on_small_words(&mut self, formula: &Formula, inputs: &[Register], wide: Label) {
        let schedule = &formula.schedule;
        self.require_small_inputs(inputs, wide);
        for (id, term) in schedule.computed() {
            if let Term::Apply(operator, a, b) = term
                && let Some(big) = formula.big_constant(b)
            {
                let (to, a) = (schedule.register(id), schedule.register(a));
                let (b, otherwise) = (big.into(), Some(wide));
                let calculation =
                    Calculation { operator, to, a, b, is_swapped: false, wraps: false, otherwise };
                let fate = if operator == Opcode::Sub { Fate::Tested } else { Fate::Unknown };
                self.beside_big_constant(calculation, big, fate, wide);
                self.held.facts[to.index()] = Known::within((0, Word::MAX));
            } else {
                self.work_out(schedule, id, formula.demands[id] < SMALL_BITS, wide);
            }
        }
    }
}
