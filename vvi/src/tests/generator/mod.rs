//! Writes random programs that mostly keep running: loops, calls, recursion, dispatch, the odd
//! slip, and values around the edges of a word.

mod extremes;
mod idioms;

use dashu_int::IBig;
use rand::prelude::*;
use vv_isa::Opcode::{self, *};
use vv_isa::{Dialect, Letters, Program};

use super::model::WATCHED_ADDRESSES;

const ROUTINES: u16 = 4;
const IS_NEGATIVE: u16 = ROUTINES;
const UNDEFINED: u16 = ROUTINES + 1;
/// Loop counters live from here up, out of the way of other stores.
const COUNTERS: i64 = 100;

pub(super) fn program(dialect: Dialect, rng: &mut StdRng) -> Program {
    Program::from_letters(&letters(dialect, rng), dialect)
}

/// Only loops of the shapes that native code takes shortcuts over, which mostly run to their end.
pub(super) fn idioms(dialect: Dialect, rng: &mut StdRng) -> Program {
    let mut writer = Writer::new(dialect, rng);
    for _ in 0..3 {
        writer.repeat(|it| (0..2).for_each(|_| it.idiom()));
    }
    writer.plain(&[Halt]);
    Program::from_letters(&writer.letters, dialect)
}

pub(super) fn letters(dialect: Dialect, rng: &mut StdRng) -> Letters {
    let mut writer = Writer::new(dialect, rng);
    writer.repeat(|it| it.statements(2));
    writer.repeat(|it| it.statements(2));
    let ending = *[Halt, Halt, Halt, Ret].choose(writer.rng).unwrap();
    writer.plain(&[ending]);
    for routine in 1..ROUTINES {
        writer.routine = routine;
        writer.label(Mark, routine);
        writer.statements(1);
        writer.plain(&[Ret]);
    }
    writer.label(Mark, IS_NEGATIVE);
    writer.either(Jn, |it, answer| {
        it.number(Push, i64::from(answer));
        it.plain(&[Ret]);
    });
    writer.letters
}

struct Writer<'r> {
    dialect: Dialect,
    rng: &'r mut StdRng,
    letters: Letters,
    labels: u16,
    routine: u16,
    /// How often a statement is a random instruction, and how often a value is near an edge.
    slips: f64,
    edges: f64,
    /// How often a statement is an extreme one.
    extremes: f64,
    /// How often it has a shape that native code takes a shortcut over.
    idioms: f64,
}

impl<'r> Writer<'r> {
    /// It starts by pushing six words.
    fn new(dialect: Dialect, rng: &'r mut StdRng) -> Self {
        let (slips, edges) =
            (*[0.0, 0.0, 0.004, 0.03].choose(rng).unwrap(), *[0.0, 0.05, 0.3].choose(rng).unwrap());
        let extremes = *[0.0, 0.03, 0.15].choose(rng).unwrap();
        let idioms = *[0.0, 0.1, 0.4].choose(rng).unwrap();
        let mut writer = Self {
            dialect,
            rng,
            letters: Letters::default(),
            labels: UNDEFINED,
            routine: 0,
            slips,
            edges,
            extremes,
            idioms,
        };
        (0..6).for_each(|_| writer.value());
        writer
    }

    fn plain(&mut self, opcodes: &[Opcode]) {
        opcodes.iter().for_each(|it| self.letters.push_names(it.letters(self.dialect).unwrap()));
    }

    fn number(&mut self, opcode: Opcode, number: impl Into<IBig>) {
        self.plain(&[opcode]);
        self.letters.push_number(&number.into(), 1);
    }

    fn label(&mut self, opcode: Opcode, label: u16) {
        self.plain(&[opcode]);
        self.letters.push_digits(&(label + 0x8000).into(), 16);
    }

    fn new_label(&mut self) -> u16 {
        self.labels += 1;
        self.labels
    }

    fn with(&mut self, number: i64, opcodes: &[Opcode]) {
        self.number(Push, number);
        self.plain(opcodes);
    }

    fn one_of(&mut self, opcodes: &[Opcode]) -> Opcode {
        *opcodes.choose(self.rng).unwrap()
    }

    fn constant(&mut self) -> IBig {
        let magnitude = if self.rng.random_bool(self.edges) {
            (IBig::ONE << *[31, 32, 61, 62, 62, 63, 63, 64, 64, 127, 128].choose(self.rng).unwrap())
                + self.rng.random_range(-20..=20) / 8 * 5
        } else {
            IBig::from(*[1, 1, 2, 3, 4, 7, 10, 16, 255, 1000].choose(self.rng).unwrap())
        };
        if self.rng.random_ratio(1, 4) { -magnitude } else { magnitude }
    }

    /// Pushes one word.
    fn value(&mut self) {
        match self.rng.random_range(0..4) {
            0 => {
                self.number(Push, COUNTERS + i64::from(self.labels.saturating_sub(1)));
                self.plain(&[Load]);
            }
            1 => {
                self.address();
                self.plain(&[Load]);
            }
            _ => {
                let constant = self.constant();
                self.number(Push, constant);
            }
        }
    }

    fn address(&mut self) {
        let usable = if self.dialect == Dialect::Vv {
            &WATCHED_ADDRESSES[..7]
        } else {
            &WATCHED_ADDRESSES[..9]
        };
        match self.rng.random_range(0..12) {
            0 if self.dialect == Dialect::Ws && self.edges > 0.0 => {
                self.number(Push, IBig::ONE << 70)
            }
            0..3 => {
                self.value();
                self.with(5, &[Mod]);
                let far = *usable.choose(self.rng).unwrap();
                if self.rng.random_ratio(1, 3) {
                    let operator = self.one_of(&[Mul, Add]);
                    self.with(far, &[operator]);
                }
            }
            _ => {
                let choices = if self.rng.random_ratio(1, 8) { usable } else { &usable[..5] };
                let address = *choices.choose(self.rng).unwrap();
                self.number(Push, address);
            }
        }
    }

    fn statements(&mut self, depth: u32) {
        for _ in 0..self.rng.random_range(1..7) {
            match self.rng.random_range(0..10) {
                _ if self.rng.random_bool(self.slips) => self.slip(),
                _ if self.rng.random_bool(self.extremes) => self.extreme(),
                _ if self.rng.random_bool(self.idioms) => self.idiom(),
                0..3 if depth > 0 => self.compound(depth - 1),
                _ => self.simple(),
            }
        }
    }

    /// Needs three words, and leaves as many as it found.
    fn simple(&mut self) {
        match self.rng.random_range(0..15) {
            0..4 => {
                let (constant, operator) =
                    (self.constant(), self.one_of(&[Add, Add, Sub, Sub, Mul, Div, Mod]));
                self.number(Push, constant);
                self.plain(&[operator]);
            }
            4 => {
                let operator = self.one_of(&[Add, Sub, Mul]);
                self.value();
                let order = if self.rng.random() { &[Swap, operator][..] } else { &[operator] };
                self.plain(order);
            }
            5 => {
                // An odd divisor is never 0.
                let operator = self.one_of(&[Div, Mod]);
                self.value();
                self.plain(&[Dup, Add]);
                self.with(1, &[Sub, operator]);
            }
            6 if self.rng.random() => self.plain(&[Swap]),
            6 => {
                self.address();
                self.value();
                if self.rng.random() {
                    let (constant, operator) = (self.constant(), self.one_of(&[Add, Sub, Mod]));
                    self.number(Push, constant);
                    self.plain(&[operator]);
                }
                self.plain(&[Store]);
            }
            7 => {
                self.plain(&[Dup]);
                self.address();
                self.plain(&[Swap, Store]);
            }
            8 => {
                let operator = self.one_of(&[Add, Sub]);
                self.plain(&[operator]);
                self.value();
            }
            9 if self.rng.random() => self.plain(&[Dup, Putn]),
            9 => {
                let characters = *[100, 300].choose(self.rng).unwrap();
                self.plain(&[Dup]);
                self.with(characters, &[Mod, Putc]);
            }
            10 if self.rng.random_ratio(1, 3) => {
                let read = self.one_of(&[Getc, Getc, Getc, Getn]);
                self.address();
                self.plain(&[read]);
            }
            14 => self.register_statement(),
            12 if self.edges > 0.0 => self.formula(),
            11 if self.dialect == Dialect::Ws => {
                let (below, count) = (self.rng.random_range(0..3), self.rng.random_range(1..3));
                (0..count).for_each(|_| self.number(Opcode::Copy, below));
                self.number(Slide, count);
            }
            _ if self.routine + 1 < ROUTINES => {
                let callee = self.rng.random_range(self.routine + 1..ROUTINES);
                self.label(Call, callee);
            }
            _ => self.plain(&[Drop, Dup]),
        }
    }

    /// As compilers write them, with their registers in the heap.
    fn register_statement(&mut self) {
        let offset = *[1, 8, 8, 5000, 1 << 24, 1 << 31].choose(self.rng).unwrap();
        self.address();
        match self.rng.random_range(0..4) {
            0 => self.value(),
            1 => {
                self.with(COUNTERS - 1, &[Load]);
                self.with(offset, &[Add, Load]);
            }
            2 => {
                self.plain(&[Drop]);
                self.with(COUNTERS - 1, &[Load]);
                self.with(offset, &[Add]);
                self.value();
            }
            _ => {
                self.value();
                self.with(offset - 2, &[Add]);
                self.with(offset, &[Add]);
                self.with(offset, &[Mod]);
            }
        }
        self.plain(&[Store]);
    }

    /// One block of operators whose results are operands in turn, copied or not, and then cut to
    /// a width as hashes do, so that values keep crossing the edges.
    fn formula(&mut self) {
        for _ in 0..self.rng.random_range(1..5) {
            match self.rng.random_range(0..4) {
                0 => self.plain(&[Dup]),
                1 if self.dialect == Dialect::Ws => self.number(Opcode::Copy, 1),
                _ => self.value(),
            }
            for _ in 0..self.rng.random_range(0..3) {
                let (constant, operator) =
                    (self.constant(), self.one_of(&[Add, Sub, Mul, Mul, Div]));
                self.number(Push, constant);
                self.plain(&[operator]);
            }
            let operator = self.one_of(&[Add, Sub, Mul]);
            let order = if self.rng.random() { &[Swap, operator][..] } else { &[operator] };
            self.plain(order);
        }
        let bits = *[62, 63, 64, 64, 127, 128, 130, 200].choose(self.rng).unwrap();
        let modulus: IBig = (IBig::ONE << bits)
            - u8::from(self.dialect == Dialect::Vv || self.rng.random_ratio(1, 4));
        self.number(Push, modulus);
        self.plain(&[Mod]);
    }

    fn compound(&mut self, depth: u32) {
        match self.rng.random_range(0..7) {
            0 => self.repeat(|it| it.statements(depth)),
            1 => self.dispatch(),
            2 => {
                self.plain(&[Dup]);
                self.label(Call, IS_NEGATIVE);
                self.either(Jz, |it, _| it.statements(depth));
            }
            3 => {
                // The depth differs where the paths meet.
                self.plain(&[Dup]);
                self.either(
                    Jn,
                    |it, is_taken| if is_taken { it.value() } else { it.statements(depth) },
                );
            }
            4 => self.recurse(),
            _ => {
                if self.rng.random() {
                    self.plain(&[Dup])
                } else {
                    self.value()
                }
                if self.rng.random() {
                    self.value();
                    self.plain(&[Sub]);
                }
                let jump = self.one_of(&[Jz, Jn, Jn]);
                self.either(jump, |it, _| it.statements(depth));
            }
        }
    }

    fn either(&mut self, jump: Opcode, mut arm: impl FnMut(&mut Self, bool)) {
        let (taken, end) = (self.new_label(), self.new_label());
        self.label(jump, taken);
        arm(self, false);
        self.label(Jmp, end);
        self.label(Mark, taken);
        arm(self, true);
        self.label(Mark, end);
    }

    fn set_counter(&mut self, label: u16) -> i64 {
        let (counter, rounds) = (COUNTERS + i64::from(label), self.rng.random_range(2..25));
        self.number(Push, counter);
        self.with(-rounds, &[Store]);
        counter
    }

    fn count_round(&mut self, counter: i64) {
        self.with(counter, &[Dup, Load]);
        self.with(1, &[Add, Store]);
        self.with(counter, &[Load]);
    }

    fn repeat(&mut self, body: impl FnOnce(&mut Self)) {
        let start = self.new_label();
        let counter = self.set_counter(start);
        self.label(Mark, start);
        body(self);
        self.count_round(counter);
        self.label(Jn, start);
    }

    fn recurse(&mut self) {
        let (routine, end) = (self.new_label(), self.new_label());
        let counter = self.set_counter(routine);
        self.label(Call, routine);
        self.label(Jmp, end);
        self.label(Mark, routine);
        self.count_round(counter);
        self.either(Jn, |it, goes_deeper| {
            if goes_deeper {
                it.plain(&[Dup]);
                it.simple();
                it.label(Call, routine);
                it.plain(&[Add]);
            }
        });
        self.plain(&[Ret]);
        self.label(Mark, end);
    }

    /// A chain of tests on the top word.
    fn dispatch(&mut self) {
        let end = self.new_label();
        let arms: Vec<u16> = (0..self.rng.random_range(4..8)).map(|_| self.new_label()).collect();
        self.plain(&[Dup]);
        if self.rng.random_ratio(3, 4) {
            self.with(9, &[Mod]);
        }
        for (value, &arm) in (0..).zip(&arms) {
            self.plain(&[Dup]);
            self.with(value, &[Sub]);
            let jump = self.one_of(&[Jz, Jz, Jn]);
            self.label(jump, arm);
        }
        for arm in arms {
            self.label(Mark, arm);
            self.plain(&[Add]);
            self.simple();
            self.label(Jmp, end);
        }
        self.label(Mark, end);
    }

    /// Any instruction at all.
    fn slip(&mut self) {
        let opcode = Opcode::all(self.dialect).filter(|&it| it != Mark).choose(self.rng).unwrap();
        let (number, label) =
            (self.rng.random_range(-2..9), self.rng.random_range(1..=self.labels));
        match opcode.operand() {
            vv_isa::OperandKind::None => self.plain(&[opcode]),
            vv_isa::OperandKind::Number => self.number(opcode, number),
            vv_isa::OperandKind::Label => self.label(opcode, label),
        }
    }
}
