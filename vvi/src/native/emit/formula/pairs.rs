//! Works a formula out in two's complement, on pairs of registers, low half first.
//!
//! It borrows its four registers and gives them back, so it costs the small path none. A term of
//! which only the low bits matter wraps, and has no high half if 64 of them are enough.

use std::mem::offset_of;

use arrayvec::ArrayVec;
use vv_isa::Opcode;

use super::{EXACT, Formula};
use crate::native::asm::{
    Address, Condition, Label, Operation, Register, SCRATCH, Section, Shift, Source,
};
use crate::native::emit::Emitter;
use crate::native::emit::holdings::RegisterSet;
use crate::native::emit::sketch::{MOST_TERMS, Term, TermId};
use crate::native::service::{DECLINED, Request};
use crate::native::workspace::{Field, SPARE_WORDS};
use crate::state::Services;

pub(super) type Pair = [Register; 2];

const BORROWED: usize = 4;
const _: () = assert!(BORROWED + 2 * MOST_TERMS <= SPARE_WORDS);

/// The state of the work on one formula.
pub(super) struct Work<'w> {
    pub(super) formula: &'w Formula,
    /// Each term is computed in the first pair, from that and the second.
    pub(super) a: Pair,
    pub(super) b: Pair,
    /// Where to go when a value does not fit.
    pub(super) unfit: Label,
    /// The term that is in the first pair.
    latest: Option<TermId>,
    /// The ways to a service, which are emitted last: there, back, and the operation.
    detours: ArrayVec<(Label, Label, Opcode, [Source; 2]), MOST_TERMS>,
}

impl Work<'_> {
    /// Whether the term's high half is known to be 0.
    pub(super) fn is_narrow(&self, id: TermId) -> bool {
        match self.formula.schedule.terms[id] {
            Term::Constant(_) => self.formula.values[id].0 >> 64 == 0,
            Term::Apply(Opcode::Div, a, b) => {
                self.is_narrow(a) && self.formula.values[b].1.is_some()
            }
            _ => self.formula.width(id).is_some_and(|it| it <= 64),
        }
    }

    /// Whether it has to outlast the next operator.
    fn is_kept(&self, id: TermId) -> bool {
        let later = self.formula.schedule.computed().filter(|it| it.0 > id);
        later.skip(1).any(|it| it.1.parts().contains(&id))
    }
}

fn kept(id: TermId) -> [Address; 2] {
    [0, 1].map(|half| Field::Spare(BORROWED + 2 * id + half).address())
}

impl Emitter<'_> {
    /// It starts at `start`, and goes on at `done`; or else at `exit`, having changed nothing.
    pub(super) fn on_pairs(
        &mut self,
        formula: &Formula,
        inputs: &[Register],
        [start, done, exit]: [Label; 3],
    ) {
        let to = formula.schedule.register(formula.result);
        let busy = self.held.busy(RegisterSet::default(), 0, None);
        let usable =
            self.convention.values().iter().filter(|it| **it != to && !inputs.contains(it));
        let (free, taken) =
            (usable.clone().filter(|it| !busy.has(**it)), usable.filter(|it| busy.has(**it)));
        let borrowed: ArrayVec<_, BORROWED> = free.chain(taken).copied().take(BORROWED).collect();
        let saved = || {
            let places = (0..).map(|it| Field::Spare(it).address());
            borrowed.iter().copied().zip(places).filter(|it| busy.has(it.0))
        };
        let mut work = Work {
            formula,
            a: [borrowed[0], borrowed[1]],
            b: [borrowed[2], borrowed[3]],
            unfit: self.asm.code.label(),
            latest: None,
            detours: ArrayVec::new(),
        };
        self.asm.code.bind(start);
        let may_be_big = formula.known_result().may_be_big;
        saved().for_each(|(register, place)| self.asm.store(place, register));
        let table_is_full = may_be_big.then(|| self.require_entry(work.a[0]));
        for (id, term) in formula.schedule.computed() {
            let Term::Apply(operator, a, b) = term else { unreachable!("it has only operators") };
            self.operate_on_pairs(&mut work, id, operator, [a, b]);
            work.latest = Some(id);
            if work.is_kept(id) {
                kept(id).into_iter().zip(work.a).for_each(|(to, half)| self.asm.store(to, half));
            }
        }
        self.make_word(&work, to);
        saved().for_each(|(register, place)| self.asm.set(register, place));
        if self.asm.code.section() != Section::Main {
            self.asm.jump(done);
        }
        self.in_section(Section::Aside, |it| {
            for &(there, back, operator, b) in &work.detours {
                it.asm.code.bind(there);
                it.serve_pairs(&work, inputs, operator, b);
                it.asm.jump(back);
            }
            it.asm.code.bind(work.unfit);
            saved().for_each(|(register, place)| it.asm.set(register, place));
            it.asm.jump(exit);
            if let Some(label) = table_is_full {
                it.asm.code.bind(label);
                saved().for_each(|(register, place)| it.asm.set(register, place));
                it.ask_for_entries(inputs);
                it.asm.jump(start);
            }
        });
    }

    fn operate_on_pairs(
        &mut self,
        work: &mut Work<'_>,
        id: TermId,
        operator: Opcode,
        [mut a, mut b]: [TermId; 2],
    ) {
        let (formula, [low, high]) = (work.formula, work.a);
        if let Some(width) = formula.width(id) {
            self.fetch(work, a, work.a, width);
            return self.keep_low_bits(work, id, width);
        }
        if let (Opcode::Div, Some(bits)) = (operator, formula.values[b].1) {
            self.fetch(work, a, work.a, EXACT);
            return self.shift_pair(work.a, bits, work.is_narrow(a));
        }
        if matches!(operator, Opcode::Add | Opcode::Mul) && work.latest == Some(b) {
            (a, b) = (b, a);
        }
        let divides = matches!(operator, Opcode::Div | Opcode::Mod);
        let demand = if divides { EXACT } else { formula.demands[id] };
        let other = self.fetch_both(work, [a, b], demand);
        let operation = match operator {
            Opcode::Add => Operation::Add,
            Opcode::Sub => Operation::Sub,
            _ => Operation::Mul,
        };
        match (operator, demand) {
            (_, ..=64) => self.asm.operate(operation, low, low, other[0]),
            (Opcode::Add | Opcode::Sub, _) => {
                let overflow = (demand == EXACT).then_some(work.unfit);
                self.asm.operate_on_pair(operation, work.a, other, overflow);
            }
            _ if demand < EXACT => {
                let spare = work.b[1];
                self.asm.set(spare, other[1]);
                self.asm.operate(Operation::Mul, spare, spare, low);
                self.asm.operate(Operation::Mul, high, high, other[0]);
                self.asm.operate(Operation::Add, spare, spare, high);
                self.asm.multiply_pair(work.a, low, other[0]);
                self.asm.operate(Operation::Add, high, high, spare);
            }
            _ => self.multiply_or_divide(work, operator, [a, b], other),
        }
    }

    /// An exact product or division. A service does what one instruction cannot.
    fn multiply_or_divide(
        &mut self,
        work: &mut Work<'_>,
        operator: Opcode,
        [a, b]: [TermId; 2],
        other: [Source; 2],
    ) {
        let ([low, high], [there, back]) = (work.a, [(); 2].map(|()| self.asm.code.label()));
        work.detours.push((there, back, operator, other));
        if operator == Opcode::Mul {
            if !(work.is_narrow(a) && work.is_narrow(b)) {
                self.asm.operate(Operation::Or, SCRATCH, high, other[1]);
                self.asm.compare(SCRATCH, 0);
                self.asm.jump_if(Condition::NotEqual, there);
            }
            self.asm.multiply_pair(work.a, low, other[0]);
            self.asm.compare(high, 0);
            self.asm.jump_if(Condition::Less, work.unfit);
        } else {
            self.asm.shift(Shift::Right, SCRATCH, high, 63);
            self.asm.operate(Operation::Or, SCRATCH, SCRATCH, other[1]);
            self.asm.compare(SCRATCH, 0);
            self.asm.jump_if(Condition::NotEqual, there);
            self.asm.set(work.b[0], other[0]);
            self.asm.divide_pair(work.a, work.b[0], there);
            if operator == Opcode::Mod {
                self.asm.set(low, high);
            }
            self.asm.set(high, 0);
        }
        self.asm.code.bind(back);
    }

    fn serve_pairs(
        &mut self,
        work: &Work<'_>,
        inputs: &[Register],
        operator: Opcode,
        b: [Source; 2],
    ) {
        let half = |base, index: usize| {
            Address::at(base, (offset_of!(Services<'_>, pairs) + index * size_of::<u64>()) as i32)
        };
        self.asm.set(SCRATCH, Field::Services.address());
        for (index, source) in work.a.map(Source::from).into_iter().chain(b).enumerate() {
            self.asm.store(half(SCRATCH, index), source);
        }
        self.call_service(inputs, Request::ApplyToPairs(operator), [0.into(); 2]);
        self.asm.compare(SCRATCH, DECLINED);
        self.asm.jump_if(Condition::Equal, work.unfit);
        self.asm.set(SCRATCH, Field::Services.address());
        (0..).zip(work.a).for_each(|(index, to)| self.asm.set(to, half(SCRATCH, index)));
    }

    fn keep_low_bits(&mut self, work: &Work<'_>, id: TermId, width: u32) {
        let [low, high] = work.a;
        let mask = |bits: u32| ((1u64 << bits) - 1).cast_signed();
        match width {
            ..64 => self.asm.operate(Operation::And, low, low, mask(width)),
            64 => {}
            65..128 => self.asm.operate(Operation::And, high, high, mask(width - 64)),
            // The top bit is no sign here, which only the making of a word allows for.
            128 if work.formula.demands[id] == EXACT
                && (id != work.formula.result || work.formula.is_tested) =>
            {
                self.asm.compare(high, 0);
                self.asm.jump_if(Condition::Less, work.unfit);
            }
            _ => {}
        }
        if width <= 64 {
            self.asm.set(high, 0);
        }
    }

    fn shift_pair(&mut self, [low, high]: Pair, bits: u32, is_narrow: bool) {
        match bits {
            0 => {}
            1..64 if is_narrow => self.asm.shift(Shift::RightUnsigned, low, low, bits),
            1..64 => {
                self.asm.shift(Shift::Left, SCRATCH, high, 64 - bits);
                self.asm.shift(Shift::RightUnsigned, low, low, bits);
                self.asm.operate(Operation::Or, low, low, SCRATCH);
                self.asm.shift(Shift::Right, high, high, bits);
            }
            _ => {
                self.asm.shift(Shift::Right, low, high, bits - 64);
                self.asm.shift(Shift::Right, high, high, 63);
            }
        }
    }

    /// Brings the first operand into the first pair, and gives the halves of the second.
    fn fetch_both(&mut self, work: &Work<'_>, [a, b]: [TermId; 2], demand: u32) -> [Source; 2] {
        if let Term::Constant(_) = work.formula.schedule.terms[b] {
            self.fetch(work, a, work.a, demand);
            return halves(work.formula.values[b].0);
        }
        self.fetch(work, b, work.b, demand);
        if a == b {
            work.a.into_iter().zip(work.b).for_each(|(to, from)| self.asm.set(to, from));
        } else {
            self.fetch(work, a, work.a, demand);
        }
        work.b.map(Source::from)
    }

    /// The high half is left out if `demand` has no use for it.
    fn fetch(&mut self, work: &Work<'_>, id: TermId, to: Pair, demand: u32) {
        let sources = match work.formula.schedule.terms[id] {
            Term::Input(_) => {
                return self.read_word(work.formula.schedule.register(id), to, demand, work.unfit);
            }
            Term::Constant(_) => halves(work.formula.values[id].0),
            _ if work.latest == Some(id) => work.a.map(Source::from),
            _ => kept(id).map(Source::from),
        };
        let count = if demand <= 64 { 1 } else { 2 };
        to.into_iter().zip(sources).take(count).for_each(|(to, from)| self.asm.set(to, from));
    }
}

fn halves(value: i128) -> [Source; 2] {
    [value as i64, (value >> 64) as i64].map(Source::from)
}
