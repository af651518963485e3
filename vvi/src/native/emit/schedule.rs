//! Works out a sketch's terms on small words, in registers that hold nothing else.

use arrayvec::ArrayVec;
use vv_isa::{Dialect, Opcode};

use super::Emitter;
use super::arithmetic::{Calculation, operand_of};
use super::known::Known;
use super::sketch::{Input, MOST_TERMS, Sketch, Term, TermId, Terms, Test};
use crate::native::asm::{Condition, Label, Register, SCRATCH, Source};
use crate::native::ledger::Operand;
use crate::state::word::{self, Word};

/// The most temporaries that one division takes.
const DIVISION_REGISTERS: usize = 2;

/// The terms that some results need, and where each of them goes.
pub(super) struct Schedule {
    dialect: Dialect,
    pub(super) terms: Terms,
    /// Every part comes before its users.
    pub(super) needed: ArrayVec<TermId, MOST_TERMS>,
    pub(super) registers: [Option<Register>; MOST_TERMS],
    /// For each computed term, the number of the temporary that it takes.
    temporaries: [Option<usize>; MOST_TERMS],
    temporary_count: usize,
}

impl Schedule {
    /// The results get no registers from it, since their users know better where to put them.
    pub(super) fn new(sketch: &Sketch<'_>, results: &[TermId]) -> Self {
        let (dialect, terms) = (sketch.dialect(), sketch.terms.clone());
        let mut last_users = [None; MOST_TERMS];
        results.iter().for_each(|&it| last_users[it] = Some(MOST_TERMS));
        for (id, term) in terms.iter().enumerate().rev() {
            if last_users[id].is_some() {
                term.parts().into_iter().for_each(|it| _ = last_users[it].get_or_insert(id));
            }
        }
        let needed: ArrayVec<_, _> =
            (0..terms.len()).filter(|&it| last_users[it].is_some()).collect();
        let mut temporaries = [None; MOST_TERMS];
        let mut busy_until = ArrayVec::<Option<TermId>, MOST_TERMS>::new();
        for &id in needed.iter().filter(|&it| is_computed(terms[*it]) && !results.contains(it)) {
            let free = busy_until.iter().position(|it| *it < Some(id)).unwrap_or_else(|| {
                busy_until.push(None);
                busy_until.len() - 1
            });
            (busy_until[free], temporaries[id]) = (last_users[id], Some(free));
        }
        let temporary_count = busy_until.len();
        Self { dialect, terms, needed, registers: [None; MOST_TERMS], temporaries, temporary_count }
    }

    pub(super) fn each(&self) -> impl DoubleEndedIterator<Item = (TermId, Term)> {
        self.needed.iter().map(|&it| (it, self.terms[it]))
    }

    pub(super) fn inputs(&self) -> impl Iterator<Item = TermId> {
        self.each().filter(|it| matches!(it.1, Term::Input(_))).map(|it| it.0)
    }

    pub(super) fn computed(&self) -> impl Iterator<Item = (TermId, Term)> {
        self.each().filter(|it| is_computed(it.1))
    }

    pub(super) fn has_loads(&self) -> bool {
        self.each().any(|it| matches!(it.1, Term::Load(_)))
    }

    /// The registers that it takes, apart from those of computed results.
    pub(super) fn register_count(&self) -> usize {
        self.inputs().count() + self.temporary_count + self.spare_count()
    }

    pub(super) fn register(&self, id: TermId) -> Register {
        self.registers[id].expect("the term has been given a register")
    }

    pub(super) fn source(&self, id: TermId) -> Source {
        if let Term::Constant(word) = self.terms[id] {
            word.into()
        } else {
            self.register(id).into()
        }
    }

    fn spare_count(&self) -> usize {
        let is_plain = |word: Word| word.count_ones() == 1 || word::is_big(self.dialect, word);
        let divides = |(_, term)| match term {
            Term::Apply(Opcode::Div | Opcode::Mod, _, b) => {
                !matches!(self.terms[b], Term::Constant(it) if is_plain(it))
            }
            _ => false,
        };
        if self.each().any(divides) { DIVISION_REGISTERS } else { 0 }
    }
}

fn is_computed(term: Term) -> bool {
    !matches!(term, Term::Constant(_) | Term::Input(_))
}

impl Emitter<'_> {
    /// Brings the inputs into registers, and keeps them there.
    pub(super) fn load_inputs(&mut self, schedule: &mut Schedule) {
        for (_, term) in schedule.each() {
            if let Term::Input(Input::Register(register)) = term {
                self.locked = self.locked.with(register);
            }
        }
        for &id in &schedule.needed {
            let operand = match schedule.terms[id] {
                Term::Input(Input::Register(register)) => register.into(),
                Term::Input(Input::Stack(below)) => self.operand(below),
                Term::Input(Input::Cell(address)) => self.read_cell(address),
                _ => continue,
            };
            let Operand::Sum(register, 0) = operand else {
                unreachable!("a word that was not held has just been loaded")
            };
            schedule.registers[id] = Some(register);
        }
    }

    /// After this, working the terms out does not change the holdings.
    pub(super) fn take_temporaries(&mut self, schedule: &mut Schedule) {
        let taken: ArrayVec<_, MOST_TERMS> =
            (0..schedule.temporary_count).map(|_| self.temporary()).collect();
        for (register, number) in schedule.registers.iter_mut().zip(schedule.temporaries) {
            *register = number.map(|it| taken[it]).or(*register);
        }
        self.reserve(schedule.spare_count());
    }

    /// Goes to `otherwise` if one of these inputs is a handle.
    pub(super) fn require_small_inputs(&mut self, inputs: &[Register], otherwise: Label) {
        for pair in inputs.chunks(2) {
            self.require_small(pair[0].into(), pair[pair.len() - 1].into(), Some(otherwise));
        }
    }

    /// Computes one term, whose operands are small. Gives what is known of it.
    pub(super) fn work_out(
        &mut self,
        schedule: &Schedule,
        id: TermId,
        wraps: bool,
        otherwise: Label,
    ) -> Known {
        let (to, locked) = (schedule.register(id), self.locked);
        let known = match schedule.terms[id] {
            Term::Apply(operator, a, b) => {
                let (a, b) = (schedule.source(a), schedule.source(b));
                let a = match (a, operator) {
                    (Source::Register(a), _) => a,
                    (_, Opcode::Div | Opcode::Mod) => self.in_register(operand_of(a)),
                    _ => {
                        self.asm.set(to, a);
                        self.held.facts[to.index()] = self.known(operand_of(a));
                        to
                    }
                };
                let otherwise = Some(otherwise);
                let calculation =
                    Calculation { operator, to, a, b, is_swapped: false, wraps, otherwise };
                Known::within(self.calculate(calculation))
            }
            Term::Choice(test, yes, no) => {
                let [yes, no] = [yes, no].map(|it| schedule.source(it));
                self.choose(schedule, test, to, [yes, no]);
                self.known(operand_of(yes)).or(self.known(operand_of(no)))
            }
            _ => unreachable!("only operators and choices are worked out"),
        };
        (self.held.facts[to.index()], self.locked) = (known, locked);
        known
    }

    fn choose(&mut self, schedule: &Schedule, test: Test, to: Register, [yes, no]: [Source; 2]) {
        self.asm.set(to, no);
        let a = self.in_scratch_unless_register(schedule.source(test.a));
        self.asm.compare(a, schedule.source(test.b));
        let yes = self.in_scratch_unless_register(yes);
        self.asm.set_if(if test.is_jz { Condition::Equal } else { Condition::Less }, to, yes);
    }

    fn in_scratch_unless_register(&mut self, source: Source) -> Register {
        if let Source::Register(register) = source {
            return register;
        }
        self.asm.set(SCRATCH, source);
        SCRATCH
    }
}
