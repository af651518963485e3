//! Statements that strain what native code works out ahead of time: towers of calls, routines
//! that move many words, and counts and addresses at the edges of their types.

use dashu_int::IBig;
use rand::prelude::*;
use vv_isa::Dialect;
use vv_isa::Opcode::{self, *};

use super::Writer;

impl Writer<'_> {
    pub(super) fn extreme(&mut self) {
        let statement =
            *[Self::tower, Self::bulk, Self::deep_reach, Self::edge_address, Self::ramp]
                .choose(self.rng)
                .unwrap();
        // A path that is planned and seldom run keeps the program alive to meet its checks.
        if self.rng.random() {
            return statement(self);
        }
        self.value();
        self.with(7, &[Mod]);
        let never = *[0, 8].choose(self.rng).unwrap();
        self.with(never, &[Add]);
        self.either(Jz, |it, is_taken| {
            if is_taken {
                statement(it)
            }
        });
    }

    /// A power of two at which some field is full, or a neighbour of it.
    fn edge(&mut self, bits: &[usize]) -> IBig {
        let edge: IBig =
            (IBig::ONE << *bits.choose(self.rng).unwrap()) + self.rng.random_range(-2i8..=1);
        if self.rng.random_ratio(1, 8) { -edge } else { edge }
    }

    /// Defines a routine out of the way of control.
    pub(super) fn define(&mut self, body: impl FnOnce(&mut Self)) -> u16 {
        let (routine, after) = (self.new_label(), self.new_label());
        self.label(Jmp, after);
        self.label(Mark, routine);
        body(self);
        self.plain(&[Ret]);
        self.label(Mark, after);
        routine
    }

    /// Routines that each call the one below many times, so that the leaf's effect multiplies.
    fn tower(&mut self) {
        let shapes = [(2, 3), (3, 2), (5, 3), (9, 2), (14, 1), (8, 16), (11, 48), (10, 64)];
        let (height, width) = *shapes.choose(self.rng).unwrap();
        let leaf = *[&[Dup][..], &[Dup; 16], &[Drop], &[Swap]].choose(self.rng).unwrap();
        let mut top = self.define(|it| it.plain(leaf));
        for _ in 0..height {
            top = self.define(|it| (0..width).for_each(|_| it.label(Call, top)));
        }
        self.label(Call, top);
    }

    /// One routine leaves many words, and another takes about as many.
    fn bulk(&mut self) {
        let count = *[7, 9, 13, 17, 40, 300].choose(self.rng).unwrap();
        let leaves = self.define(|it| {
            for _ in 0..count {
                if it.rng.random_ratio(3, 4) { it.plain(&[Dup]) } else { it.value() }
            }
        });
        let taken = count + *[0, 0, 0, -1, 1].choose(self.rng).unwrap();
        let takes = self.define(|it| {
            if it.dialect == Dialect::Ws && it.rng.random() {
                it.number(Opcode::Copy, taken);
                it.plain(&[Add]);
                return it.number(Slide, taken);
            }
            for _ in 0..taken {
                let opcode = it.one_of(&[Add, Sub, Drop]);
                it.plain(&[opcode]);
            }
        });
        self.label(Call, leaves);
        self.label(Call, takes);
    }

    fn deep_reach(&mut self) {
        if self.dialect == Dialect::Ws {
            for _ in 0..*[1, 1, 2, 40].choose(self.rng).unwrap() {
                let opcode = self.one_of(&[Opcode::Copy, Slide]);
                let count = self.edge(&[2, 3, 4, 20, 20, 28, 31, 32, 61, 63, 64]);
                self.number(opcode, count);
            }
            self.plain(&[Dup, Dup]);
        }
    }

    fn edge_address(&mut self) {
        let address =
            self.edge(&[0, 7, 10, 10, 13, 17, 27, 28, 29, 31, 32, 48, 60, 61, 62, 63, 64]);
        self.number(Push, address);
        if self.rng.random() {
            self.value();
            self.with(3, &[Mod, Add]);
        }
        if self.rng.random() {
            let (offset, operator) = (self.edge(&[0, 10, 28, 31, 62]), self.one_of(&[Add, Sub]));
            self.number(Push, offset);
            self.plain(&[operator]);
        }
        if self.rng.random() {
            self.plain(&[Load, Add]);
        } else {
            self.value();
            self.plain(&[Store]);
        }
    }

    /// A loop that grows the stack, and one that shrinks it.
    fn ramp(&mut self) {
        self.repeat(|it| it.plain(&[Dup, Dup]));
        self.repeat(|it| it.plain(&[Add]));
    }
}
