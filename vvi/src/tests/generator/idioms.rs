//! Statements that native code takes a shortcut over, and near misses of each.

use dashu_int::IBig;
use rand::prelude::*;
use vv_isa::Dialect;
use vv_isa::Opcode::{self, *};

use super::Writer;

/// The tape lies in the flat heap, above the words that may be pinned.
const TAPE: i64 = 600;
const POINTER: i64 = 0;
const CHOICE_DEPTH: u32 = 2;

impl Writer<'_> {
    /// Needs three words, and leaves as many as it found.
    pub(super) fn idiom(&mut self) {
        let idioms = [
            Self::hash,
            Self::hash,
            Self::text,
            |it: &mut Self| it.choice(CHOICE_DEPTH),
            Self::transfer,
        ];
        idioms.choose(self.rng).unwrap()(self);
    }

    fn power(&mut self) -> IBig {
        let bits = [0, 1, 8, 32, 60, 61, 62, 63, 64, 64, 64, 65, 100, 126, 127, 128, 129];
        IBig::ONE << *bits.choose(self.rng).unwrap()
    }

    fn wide_constant(&mut self) -> IBig {
        let magnitude = match self.rng.random_range(0..4) {
            0 => self.power() - self.rng.random_range(0..2u8),
            1 => self.rng.random::<u64>().into(),
            2 => (self.rng.random::<u128>() >> self.rng.random_range(0..128)).into(),
            _ => self.rng.random_range(1..40).into(),
        };
        if self.rng.random_ratio(1, 6) { -magnitude } else { magnitude }
    }

    /// Applies an operator to the top word and a constant, which as a divisor is not 0.
    fn by(&mut self, operator: Opcode, constant: IBig) {
        let is_zero =
            self.dialect == Dialect::Vv && constant.trailing_zeros().is_none_or(|it| it > 63);
        self.number(Push, if is_zero || constant.is_zero() { IBig::ONE } else { constant });
        self.plain(&[operator]);
    }

    fn cell(&mut self) -> i64 {
        self.rng.random_range(0..4)
    }

    /// Arithmetic on values of up to about 128 bits, whose result is kept, printed or tested.
    fn hash(&mut self) {
        let modulus = self.power();
        for _ in 0..self.rng.random_range(1..6) {
            match self.rng.random_range(0..8) {
                0 | 1 => {
                    let operator = self.one_of(&[Add, Sub, Mul, Mul, Div, Mod]);
                    let constant = self.wide_constant();
                    self.by(operator, constant);
                }
                2 => {
                    let (operator, power) = (self.one_of(&[Mul, Div, Mod]), self.power());
                    self.by(operator, power);
                }
                3 => {
                    self.plain(&[Dup]);
                    self.by(Mod, modulus.clone());
                    self.plain(&[Swap]);
                    self.by(Div, modulus.clone());
                    self.plain(&[Add]);
                }
                4 => self.by(Mod, modulus.clone()),
                _ => self.combine(),
            }
        }
        if self.rng.random_ratio(1, 4) {
            self.compare();
        }
        if self.rng.random_ratio(1, 3) {
            self.plain(&[Dup, Putn]);
        }
        self.by(Mod, modulus);
        let cell = self.cell();
        self.plain(&[Dup]);
        self.with(cell, &[Swap, Store]);
    }

    /// An operator on the top word and another, in either order.
    fn combine(&mut self) {
        let (cell, constant) = (self.cell(), self.wide_constant());
        match self.rng.random_range(0..5) {
            0 => self.plain(&[Dup]),
            1 => self.number(Push, constant),
            2 if self.dialect == Dialect::Ws => self.number(Opcode::Copy, 2),
            _ => self.with(cell, &[Load]),
        }
        if self.rng.random() {
            self.plain(&[Swap]);
        }
        let operator = self.one_of(&[Add, Sub, Mul, Mul, Div, Mod]);
        if matches!(operator, Div | Mod) && !self.rng.random_bool(self.slips) {
            self.plain(&[Dup, Add]);
            self.with(1, &[Add]);
        }
        self.plain(&[operator]);
    }

    /// Branches on a difference, which a routine may work out.
    fn compare(&mut self) {
        let (bound, cell, is_constant) =
            (self.wide_constant(), self.cell(), self.rng.random::<bool>());
        if self.rng.random() {
            self.plain(&[Dup]);
            self.with(cell, &[Swap, Store]);
        }
        let difference = |it: &mut Self| {
            it.plain(&[Dup]);
            if is_constant {
                it.number(Push, bound)
            } else {
                it.with(cell, &[Load])
            }
            it.plain(&[Sub]);
        };
        if self.rng.random() {
            let routine = self.define(difference);
            self.label(Call, routine);
        } else {
            difference(self);
        }
        let jump = self.one_of(&[Jz, Jn, Jn]);
        self.either(jump, |it, is_taken| it.with(is_taken.into(), &[Putn]));
    }

    /// Prints constants, which are pushed as they are needed or ahead of time.
    fn text(&mut self) {
        let (count, mut waiting) = (*[1, 2, 7, 9, 20, 70].choose(self.rng).unwrap(), 0);
        for _ in 0..count {
            let codes = [0, 7, 10, 65, 65, 65, 127, 128, 233, 0x20ac, 0x1f600];
            let code = *codes.choose(self.rng).unwrap();
            let is_slip = self.rng.random_bool(self.slips / 8.0);
            self.number(Push, if is_slip { -code } else { code });
            waiting += 1;
            while waiting > 0 && self.rng.random_ratio(2, 3) {
                let put = self.one_of(&[Putc, Putc, Putc, Putn]);
                self.plain(&[put]);
                waiting -= 1;
            }
        }
        (0..waiting).for_each(|_| self.plain(&[Putc]));
        self.plain(&[Dup]);
        self.with(12, &[Mod, Putn]);
    }

    /// A branch whose arms only do arithmetic and move words.
    fn choice(&mut self, depth: u32) {
        if depth == CHOICE_DEPTH && self.rng.random_ratio(1, 3) {
            // Now and then the word is big, or wraps when a little is added or taken.
            let far = (IBig::ONE << *[62, 63, 63].choose(self.rng).unwrap()) - 1;
            self.with(4, &[Mod, Dup]);
            self.with(3, &[Div]);
            self.by(Mul, far);
            self.plain(&[Add]);
        }
        self.plain(&[Dup]);
        match self.rng.random_range(0..5) {
            0 => self.with(2, &[Mod]),
            1 | 2 => {
                self.value();
                self.plain(&[Sub]);
            }
            _ => {}
        }
        let jump = self.one_of(&[Jz, Jn, Jn]);
        self.either(jump, |it, _| {
            for _ in 0..it.rng.random_range(0..3) {
                let (cell, constant) = (it.cell(), it.constant());
                let operator = it.one_of(&[Add, Add, Sub, Sub, Mul, Div, Mod]);
                match it.rng.random_range(0..9) {
                    0 if depth > 0 => it.choice(depth - 1),
                    1 => it.plain(&[Swap]),
                    2 => it.plain(&[Dup, Add]),
                    3 => {
                        it.plain(&[Dup]);
                        it.with(cell, &[Swap, Store]);
                    }
                    4 => {
                        it.plain(&[Drop]);
                        it.value();
                    }
                    5 => it.with(cell, &[Load, Swap, Sub]),
                    6 => it.with(-1, &[Swap, Sub]),
                    _ => it.by(operator, constant),
                }
            }
        });
    }

    /// A loop as compiled from Brainfuck, with the pointer on the stack or in the heap.
    fn transfer(&mut self) {
        let is_on_stack: bool = self.rng.random();
        let pointer =
            |it: &mut Self| if is_on_stack { it.plain(&[Dup]) } else { it.with(POINTER, &[Load]) };
        let go = |it: &mut Self, distance: i64| {
            if is_on_stack {
                return it.with(distance, &[Add]);
            }
            it.with(POINTER, &[Dup, Load]);
            it.with(distance, &[Add, Store]);
        };
        let modulus = *[None, None, None, Some(16), Some(16), Some(10)].choose(self.rng).unwrap();
        let change = |it: &mut Self, step: i64| {
            pointer(it);
            it.plain(&[Dup, Load]);
            it.with(step, &[Add]);
            modulus.into_iter().for_each(|modulus| it.with(modulus, &[Mod]));
            it.plain(&[Store]);
        };
        self.plain(&[Dup]);
        self.with(3, &[Mod]);
        let start = *[TAPE, TAPE, TAPE, TAPE, 1, 4, 1020].choose(self.rng).unwrap();
        self.with(start, &[Add]);
        if !is_on_stack {
            self.with(POINTER, &[Swap, Store]);
        }
        let offsets: Vec<i64> = (0..self.rng.random_range(0..4))
            .map(|_| self.rng.random_range(1..4) * [1, 1, -1].choose(self.rng).unwrap())
            .collect();
        if let Some(&offset) = offsets.first().filter(|_| self.rng.random()) {
            pointer(self);
            self.with(offset, &[Add]);
            let constant = self.wide_constant();
            self.number(Push, constant);
            self.plain(&[Store]);
        }
        pointer(self);
        self.value();
        if !self.rng.random_bool(self.slips) {
            self.with(6, &[Mod]);
        }
        self.plain(&[Store]);

        let (open, close, tests_first) =
            (self.new_label(), self.new_label(), self.rng.random::<bool>());
        let test = |it: &mut Self| {
            pointer(it);
            it.plain(&[Load]);
            it.label(Jz, close);
        };
        // A word that is read by its address is remembered, and the loop may change it.
        let watched = start + self.rng.random_range(0..3);
        self.with(watched, &[Load, Drop]);
        if !tests_first {
            test(self);
        }
        self.label(Mark, open);
        if tests_first {
            test(self);
        }
        let down = modulus.filter(|_| self.rng.random()).unwrap_or(0) - 1;
        change(self, down);
        for &offset in &offsets {
            let step = *[1, 1, -1, 0, 3, -7, 1 << 28, 1 << 40].choose(self.rng).unwrap();
            go(self, offset);
            change(self, step);
            go(self, -offset);
        }
        if self.rng.random_ratio(1, 8) {
            let stray = self.rng.random_range(0..3);
            match stray {
                0 => go(self, 1),
                1 => self.with(1, &[Dup, Load, Dup, Add, Store]),
                _ => self.with(TAPE + 1, &[Load, Putn]),
            }
        }
        if !tests_first {
            test(self);
        }
        self.label(Jmp, open);
        self.label(Mark, close);
        self.with(watched, &[Load, Putn]);
        for offset in offsets.into_iter().chain([0]) {
            pointer(self);
            self.with(offset, &[Add, Load, Putn]);
        }
        if is_on_stack {
            self.plain(&[Drop]);
        }
    }
}
