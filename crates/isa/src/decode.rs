//! Cuts letters into instructions. Decoding never fails: what cannot be read becomes a
//! `Malformed` instruction, so every letter belongs to exactly one item.

use std::hint::select_unpredictable;
use std::ops::Range;

use dashu_int::IBig;

use crate::letters::Window;
use crate::{Dialect, Label, Letter, Letters, Opcode, OperandKind};

/// One instruction, and where its letters are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// What it does.
    pub opcode: Opcode,
    /// All of its letters.
    pub letters: Range<usize>,
    /// The digits of its operand, without the sign and the final N.
    pub digits: Range<usize>,
    /// Whether its number has a minus sign.
    pub negative: bool,
}

impl Decoded {
    /// Its number as written, which in VVhitespace may exceed a word.
    pub fn number(&self, letters: &Letters) -> IBig {
        let magnitude = IBig::from(letters.digits(self.digits.clone()));
        if self.negative { -magnitude } else { magnitude }
    }

    /// The label that it marks or refers to.
    #[inline]
    pub fn label(&self, letters: &Letters, dialect: Dialect) -> Label {
        Label::read(letters, self.digits.clone(), dialect)
    }
}

/// The instructions of `letters` in order, marks included.
pub fn decode(letters: &Letters, dialect: Dialect) -> impl Iterator<Item = Decoded> {
    Decoder::new(letters, dialect)
}

/// A well-formed instruction whose operand has at most [`Brief::MOST_DIGITS`], as nearly all do.
pub(crate) struct Brief {
    pub(crate) opcode: Opcode,
    pub(crate) operand: OperandKind,
    /// The letters of its operand, with the sign but not the final N.
    pub(crate) digits: u32,
    pub(crate) count: u32,
}

impl Brief {
    pub(crate) const MOST_DIGITS: u32 = 30;

    /// Its operand as a number, or 0 if it has none.
    #[inline(always)]
    pub(crate) fn number(&self) -> i32 {
        let sign = 1 << self.count >> 1;
        let magnitude = (self.digits & !sign).cast_signed();
        select_unpredictable(self.digits & sign == 0, magnitude, -magnitude)
    }
}

#[derive(Clone, Copy)]
#[repr(align(4))]
struct Prefix {
    opcode: Opcode,
    operand: OperandKind,
    length: u8,
}

const MALFORMED: Prefix =
    Prefix { opcode: Opcode::Malformed, operand: OperandKind::None, length: 0 };
const BARE_V: Prefix = Prefix { opcode: Opcode::Mark, operand: OperandKind::Label, length: 1 };

/// No code is longer than four letters, so the next four select the instruction.
#[inline]
fn prefix_index(window: Window) -> usize {
    (window.stop >> 60 << 4 | window.odd >> 60) as usize
}

fn prefix_table(dialect: Dialect) -> [Prefix; 256] {
    let mut table = [MALFORMED; 256];
    let mut define = |opcode: Opcode, names: &str| {
        let mut code = Letters::default();
        code.push_names(names);
        let (index, free) = (prefix_index(code.window(0)), 4 - code.len());
        for rest in 0..1usize << (2 * free) {
            let tail = (rest >> free << 4) | (rest & ((1 << free) - 1));
            table[index | tail] =
                Prefix { opcode, operand: opcode.operand(), length: code.len() as u8 };
        }
    };
    if dialect == Dialect::Vv {
        // The third letter of a halt is not looked at, but a V is left to start its label.
        for names in ["NN", "NNS", "NNT"] {
            define(Opcode::Halt, names);
        }
    }
    for opcode in Opcode::all(dialect) {
        define(opcode, opcode.letters(dialect).unwrap_or_default());
    }
    table
}

pub(crate) struct Decoder<'a> {
    letters: &'a Letters,
    dialect: Dialect,
    prefixes: [Prefix; 256],
    at: usize,
    /// The letter at `at` is a V that starts a label although no NSS precedes it.
    resuming: bool,
}

impl Iterator for Decoder<'_> {
    type Item = Decoded;

    #[inline(always)]
    fn next(&mut self) -> Option<Decoded> {
        if self.at >= self.letters.len() {
            return None;
        }
        let window = self.letters.window(self.at);
        let prefix = if self.resuming { BARE_V } else { self.prefixes[prefix_index(window)] };
        let decoded = self.well_formed(prefix, window);
        let decoded = decoded.unwrap_or_else(|| self.malformed());
        self.resuming = decoded.opcode == Opcode::Malformed;
        self.at = decoded.letters.end;
        Some(decoded)
    }
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(letters: &'a Letters, dialect: Dialect) -> Self {
        Self { letters, dialect, prefixes: prefix_table(dialect), at: 0, resuming: false }
    }

    /// Takes the instructions up to one that is not brief, or is near the end. Their order is too
    /// random to predict, so nothing here branches on their kind.
    #[inline(always)]
    pub(crate) fn for_each_brief(&mut self, mut take: impl FnMut(Brief)) {
        let mut index = prefix_index(self.letters.window(self.at));
        while !self.resuming && self.at + 64 <= self.letters.len() {
            let Prefix { opcode, operand, length } = self.prefixes[index];
            let (window, has_operand) =
                (self.letters.window(self.at), operand != OperandKind::None);
            let stops = window.stop << length | (u64::from(!has_operand) << 63 | 1);
            let (count, odd) = (stops.leading_zeros(), window.odd << length);
            let ends_in_v = has_operand & (odd << count >> 63 == 1);
            let lacks_sign = (operand == OperandKind::Number) & (count == 0);
            if (opcode == Opcode::Malformed) | (count > Brief::MOST_DIGITS) | ends_in_v | lacks_sign
            {
                return;
            }
            let len = u32::from(length) + u32::from(has_operand) + count;
            self.at += len as usize;
            // The next code is in this window too, so its look-up need not wait for the next one.
            index = prefix_index(Window { odd: window.odd << len, stop: window.stop << len });
            take(Brief { opcode, operand, digits: (odd >> 1 >> (63 - count)) as u32, count });
        }
    }

    /// `window` starts at the instruction, and nearly always holds all of it.
    #[inline(always)]
    fn well_formed(&self, prefix: Prefix, window: Window) -> Option<Decoded> {
        let (opcode, len) = (prefix.opcode, self.letters.len());
        let after = self.at + usize::from(prefix.length);
        if prefix.operand == OperandKind::None {
            let may_be_cut = opcode == Opcode::Halt && self.dialect == Dialect::Vv;
            let is_whole = opcode != Opcode::Malformed && (after <= len || may_be_cut);
            return is_whole.then(|| self.plain(opcode, after.min(len)));
        }
        let (stop, last) = match window.stop << prefix.length {
            0 => {
                let stop = self.letters.next_stop(after);
                (stop, self.letters.get(stop))
            }
            stops => {
                let stop = after + stops.leading_zeros() as usize;
                (stop, window.letter(stop - self.at))
            }
        };
        if last != Letter::N {
            return None;
        }
        let is_number = prefix.operand == OperandKind::Number;
        if is_number && stop == after && self.dialect == Dialect::Vv {
            return None;
        }
        let is_signed = is_number && stop > after;
        Some(Decoded {
            opcode,
            letters: self.at..stop + 1,
            digits: after + usize::from(is_signed)..stop,
            negative: is_signed && window.letter(prefix.length.into()) == Letter::T,
        })
    }

    /// Everything up to the next V; Whitespace has none, and so stops decoding.
    #[cold]
    fn malformed(&self) -> Decoded {
        let mut rest = self.at + usize::from(self.resuming)..self.letters.len();
        let end = rest.find(|&at| self.letters.get(at) == Letter::V);
        self.plain(Opcode::Malformed, end.unwrap_or(self.letters.len()))
    }

    fn plain(&self, opcode: Opcode, end: usize) -> Decoded {
        Decoded { opcode, letters: self.at..end, digits: end..end, negative: false }
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;

    fn check(dialect: Dialect, names: &str, expected: &str) {
        let mut letters = Letters::default();
        letters.push_names(names);
        let items = decode(&letters, dialect)
            .map(|it| format!("{:?}:{}", it.opcode, letters.spell(it.letters)));
        assert_eq!(items.collect::<Vec<_>>().join(" "), expected);
    }

    #[test]
    fn vvhitespace_resumes_at_the_next_v() {
        check(Dialect::Vv, "TSN SS NSSVTN NTN", "Malformed:TSNSSNSS Mark:VTN Ret:NTN");
        check(Dialect::Vv, "SSSTVSN", "Malformed:SSST Mark:VSN");
        check(Dialect::Vv, "VVN", "Malformed: Malformed:V Mark:VN");
        check(Dialect::Vv, "SSN", "Malformed:SSN");
        check(Dialect::Vv, "STSSN", "Malformed:STSSN");
    }

    #[test]
    fn two_line_feeds_halt_vvhitespace_only() {
        check(Dialect::Vv, "NN", "Halt:NN");
        check(Dialect::Vv, "NNT SNS", "Halt:NNT Dup:SNS");
        check(Dialect::Vv, "NNVTN", "Halt:NN Malformed: Mark:VTN");
        check(Dialect::Ws, "NN", "Malformed:NN");
    }

    #[test]
    fn a_brief_instruction_is_the_one_that_full_decoding_gives() {
        let (rng, mut briefs) = (&mut StdRng::seed_from_u64(1), 0);
        for round in 0..4000 {
            let (dialect, mut letters) =
                ([Dialect::Vv, Dialect::Ws][round % 2], Letters::default());
            for opcode in
                (0..20).map(|_| Opcode::all(dialect).choose(rng).unwrap()).collect::<Vec<_>>()
            {
                letters.push_names(opcode.letters(dialect).unwrap());
                if opcode.operand() != OperandKind::None || rng.random_ratio(1, 30) {
                    let count = *[0, 1, 2, 9, 17, 29, 30, 31, 32, 59, 60, 70].choose(rng).unwrap();
                    (0..count)
                        .for_each(|_| letters.push(*[Letter::S, Letter::T].choose(rng).unwrap()));
                    let is_v = dialect == Dialect::Vv && rng.random_ratio(1, 9);
                    letters.push(if is_v { Letter::V } else { Letter::N });
                }
            }
            let (mut decoder, mut fulls) =
                (Decoder::new(&letters, dialect), decode(&letters, dialect));
            while decoder.at < letters.len() {
                decoder.for_each_brief(|brief| {
                    let full = fulls.next().unwrap();
                    briefs += 1;
                    assert_eq!(brief.opcode, full.opcode);
                    if brief.operand == OperandKind::Label {
                        let expected = (letters.low_digits(full.digits.clone()), full.digits.len());
                        assert_eq!((brief.digits.into(), brief.count as usize), expected);
                    } else {
                        assert_eq!(IBig::from(brief.number()), full.number(&letters));
                    }
                });
                assert_eq!(decoder.next(), fulls.next());
            }
        }
        assert!(briefs > 10_000, "{briefs}");
    }

    #[test]
    fn a_cut_instruction_is_malformed() {
        check(Dialect::Ws, "SSN TS", "Push:SSN Malformed:TS");
        check(Dialect::Ws, "S", "Malformed:S");
        check(Dialect::Ws, "NSTTT", "Malformed:NSTTT");
        check(Dialect::Ws, "TNTN NNN", "Malformed:TNTNNNN");
    }
}
