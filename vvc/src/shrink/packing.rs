//! Loops that deliver a row of known words: to the output, to the stack or to the heap.

use std::collections::BTreeSet;

use dashu_int::IBig;
use dashu_int::ops::{ExtendedGcd, Gcd, RemEuclid};
use vv_isa::Dialect;
use vv_isa::Opcode::{self, *};

use super::code::{Context, Op};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sink {
    Output,
    Stack,
    /// Upwards from an address that lies under the data.
    Heap,
}

impl Sink {
    /// What delivers a single word that has been pushed.
    pub(super) fn instruction(self) -> Option<Op> {
        match self {
            Self::Output => Some(Putc.into()),
            Self::Stack => None,
            Self::Heap => Some(Store.into()),
        }
    }
}

/// How the words are written in the program.
#[derive(Clone)]
pub(super) enum Packing {
    /// Each is pushed as a negative number, which one `jn` tells from the 0 that ends them.
    Negative { offset: i64, is_mirrored: bool },
    /// They are the digits of one number, less `offset`.
    Digits { base: i64, offset: i64 },
    /// The same, where digit d stands for `key mod (step * d + step + 1)`, as in Gödel's numbering.
    /// It pays where the words are few and far apart.
    Alphabet { words: Vec<i64>, step: IBig, key: IBig },
}

impl Packing {
    /// Those that may suit rows that consist of these words.
    pub(super) fn candidates(words: &BTreeSet<i64>, sink: Sink, context: &Context) -> Vec<Self> {
        let (Some(&low), Some(&high)) = (words.first(), words.last()) else { return Vec::new() };
        let mut all = Vec::new();
        if sink == Sink::Output {
            let ways = [(high + 1, false), (low - 1, true), (0, true)];
            all.extend(ways.map(|(offset, is_mirrored)| Self::Negative { offset, is_mirrored }));
        }
        let rules = &context.rules;
        if context.dialect == Dialect::Ws && (sink != Sink::Heap || rules.has_copy_and_slide) {
            let offsets = [0, low, low - 1].into_iter().filter(|&it| it <= low);
            all.extend(offsets.map(|offset| Self::Digits { base: high - offset + 1, offset }));
            if rules.allows_big_numbers {
                all.extend(Self::alphabet(words.iter().copied().collect()));
            }
        }
        all
    }

    /// The most words that one run of the loop can deliver.
    pub(super) fn capacity(&self, context: &Context) -> usize {
        match *self {
            Self::Digits { base: base @ 2.., .. } if !context.rules.allows_big_numbers => {
                i64::MAX.ilog(base) as usize
            }
            _ => usize::MAX,
        }
    }

    /// The pushes for a row, if it can be packed so.
    pub(super) fn data(&self, row: &[i64], context: &mut Context) -> Option<Vec<Op>> {
        let (digits, base): (Vec<i64>, i64) = match *self {
            Self::Negative { offset, is_mirrored } => {
                let words =
                    row.iter().rev().map(|it| if is_mirrored { offset - it } else { it - offset });
                let pushes = words
                    .map(|it| (it < 0).then(|| context.push(it)))
                    .collect::<Option<Vec<_>>>()?;
                return Some([vec![context.push(0)], pushes].concat());
            }
            Self::Digits { base, offset } => (row.iter().map(|it| it - offset).collect(), base),
            Self::Alphabet { ref words, .. } => {
                let digit = |word| words.binary_search(word).map_or(-1, |it| it as i64);
                (row.iter().map(digit).collect(), words.len() as i64)
            }
        };
        // The loop ends when only zeros are left.
        let fits = digits.iter().all(|it| (0..base).contains(it)) && digits.last() != Some(&0);
        fits.then(|| {
            vec![
                context.push(digits.iter().rev().fold(IBig::ZERO, |sum, digit| sum * base + digit)),
            ]
        })
    }

    /// The loop, which starts with a mark and takes the data off the stack.
    pub(super) fn unpacking(&self, sink: Sink, context: &mut Context) -> Vec<Op> {
        let mut out = Writer { ops: vec![Op::with_label(Mark, context.label())], context };
        let base = match *self {
            Self::Negative { offset: 0, is_mirrored: true } => {
                return out.with(-1, &[Mul, Putc]).repeat(sink);
            }
            Self::Negative { offset, is_mirrored: true } => {
                return out.with(offset, &[Swap, Sub, Putc]).repeat(sink);
            }
            Self::Negative { offset, is_mirrored: false } => {
                return out.with(offset, &[Add, Putc]).repeat(sink);
            }
            Self::Digits { base, .. } => base,
            Self::Alphabet { ref words, .. } => words.len() as i64,
        };
        let over = out.context.with_number(Copy, 1);
        out.ops.extend(if sink == Sink::Heap { vec![over; 2] } else { vec![Dup.into()] });
        out.with(base, &[Mod]);
        match self {
            Self::Digits { offset, .. } if *offset != 0 => out.with(*offset, &[Add]),
            Self::Alphabet { step, key, .. } => out
                .with(1, &[Add])
                .with(step.clone(), &[Mul])
                .with(1, &[Add])
                .with(key.clone(), &[Swap, Mod]),
            _ => &mut out,
        };
        match sink {
            Sink::Output => out.plain(&[Putc]),
            Sink::Stack => out.plain(&[Swap]),
            Sink::Heap => out.plain(&[Store, Swap]).with(1, &[Add, Swap]),
        };
        out.with(base, &[Div, Dup]).with(-1, &[Mul]).close(sink)
    }

    /// The moduli have no common factor, since the step is a multiple of each of their differences.
    fn alphabet(words: Vec<i64>) -> Option<Self> {
        const MOST_WORDS: usize = 48;
        let highest =
            IBig::from(*words.last().filter(|_| words.len() <= MOST_WORDS && words[0] >= 0)?);
        let unit =
            (1..words.len()).map(IBig::from).fold(IBig::ONE, |lcm, it| &lcm * &it / lcm.gcd(it));
        let step = (&highest / &unit + 1) * unit;
        let (mut key, mut product) = (IBig::ZERO, IBig::ONE);
        for (digit, word) in words.iter().enumerate() {
            let modulus: IBig = &step * (digit + 1) + 1;
            let inverse = (&product).gcd_ext(&modulus).1;
            key += &product * ((word - &key) * inverse).rem_euclid(&modulus);
            product *= modulus;
        }
        Some(Self::Alphabet { words, step, key })
    }
}

struct Writer<'a> {
    ops: Vec<Op>,
    context: &'a mut Context,
}

impl Writer<'_> {
    fn plain(&mut self, opcodes: &[Opcode]) -> &mut Self {
        self.ops.extend(opcodes.iter().map(|&it| Op::from(it)));
        self
    }

    fn with(&mut self, number: impl Into<IBig>, opcodes: &[Opcode]) -> &mut Self {
        self.ops.push(self.context.push(number));
        self.plain(opcodes)
    }

    fn repeat(&mut self, sink: Sink) -> Vec<Op> {
        self.plain(&[Dup]).close(sink)
    }

    fn close(&mut self, sink: Sink) -> Vec<Op> {
        self.ops.push(Op { opcode: Jn, ..self.ops[0] });
        self.plain(if sink == Sink::Heap { &[Drop, Drop] } else { &[Drop] });
        std::mem::take(&mut self.ops)
    }
}
