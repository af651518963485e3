//! What the two parsers write: letters that remember their source, with holes for the operands
//! that depend on names.

use std::ops::Range;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use vv_isa::{Dialect, Letter, Letters, Opcode};

use crate::report::findings::{Parsed, error};
use crate::source::limits;
use crate::source::scan::Span;

/// The digits of each character of a string in VVhitespace, as the original compiler has them.
pub(crate) fn character_width(dialect: Dialect) -> usize {
    match dialect {
        Dialect::Vv => 7,
        Dialect::Ws => 1,
    }
}

#[derive(Debug)]
pub(crate) struct Draft {
    pub(crate) dialect: Dialect,
    pub(crate) letters: Letters,
    /// In the order of their letters.
    pub(crate) pieces: Vec<Piece>,
    /// In the order of the text.
    pub(crate) notes: Vec<Note>,
    /// Lines of notation that start with a word, which is not all letters.
    pub(crate) worded_lines: Vec<Span>,
}

/// Says where in the expanded text the letters from `first_letter` on were written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub(crate) first_letter: u32,
    pub(crate) span: Span,
    /// Each letter is one byte of the span, as in notation.
    pub(crate) is_spelled_out: bool,
}

impl Piece {
    /// Where those of `letters` that are in this piece were written.
    pub(crate) fn span_of(self, letters: &Range<usize>) -> Span {
        if !self.is_spelled_out {
            return self.span;
        }
        let offset = |letter: usize| {
            (self.span.start + (letter as u32 - self.first_letter)).min(self.span.end)
        };
        Span { start: offset(letters.start), end: offset(letters.end) }
    }
}

/// A line of notation that has both code and a comment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Note {
    pub(crate) code: Span,
    pub(crate) comment: Span,
}

impl Draft {
    pub(crate) fn new(dialect: Dialect) -> Self {
        let (letters, pieces, notes, worded_lines) = Default::default();
        Self { dialect, letters, pieces, notes, worded_lines }
    }

    /// Letters written as their `names` at `span`.
    pub(crate) fn spell(&mut self, names: &str, span: Span) -> Parsed<()> {
        self.start_piece(span, true);
        self.letters.push_names(names);
        match names.find(['V', 'v']).filter(|_| self.dialect == Dialect::Ws) {
            Some(at) => {
                let at = span.start as usize + at;
                Err(error(Span::from(at..at + 1), "Whitespace has no letter V"))
            }
            None => Ok(()),
        }
    }

    /// The letters that follow were written, in some other way, at `span`.
    pub(crate) fn begin(&mut self, span: Span) {
        self.start_piece(span, false);
    }

    pub(crate) fn opcode(&mut self, opcode: Opcode) {
        self.letters.push_names(opcode.letters(self.dialect).unwrap_or_default());
    }

    /// Pushes a stack string: the 0, then the text from its end.
    pub(crate) fn string(&mut self, text: &[u32]) {
        for &value in [0].iter().chain(text.iter().rev()) {
            self.opcode(Opcode::Push);
            self.letters.push_number(&value.into(), character_width(self.dialect));
        }
    }

    /// Whether the program has outgrown its limits, so that the parsers should stop.
    pub(crate) fn is_overfull(&self) -> bool {
        self.letters.len() > limits::LETTERS
    }

    /// Where the letters in `range` were written; if in several places, the first.
    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        let index = self.pieces.partition_point(|it| it.first_letter as usize <= range.start);
        index.checked_sub(1).map(|it| self.pieces[it].span_of(&range)).unwrap_or_default()
    }

    /// The comment on the line of notation that holds letter number `letter`.
    pub(crate) fn note(&self, letter: usize) -> Option<Note> {
        let at = self.span(letter..letter).start;
        let note = self.notes.get(self.notes.partition_point(|it| it.code.end <= at))?;
        (note.code.start <= at).then_some(*note)
    }

    /// The letters of piece number `piece`, which in notation is as a rule a line.
    pub(crate) fn letters_of(&self, piece: usize) -> Range<usize> {
        let end =
            self.pieces.get(piece + 1).map_or(self.letters.len(), |it| it.first_letter as usize);
        self.pieces[piece].first_letter as usize..end
    }

    /// Some letters alone, to be decoded afresh.
    pub(crate) fn copy(&self, range: Range<usize>) -> Letters {
        let mut copy = Letters::default();
        copy.extend(&self.letters, range);
        copy
    }

    fn start_piece(&mut self, span: Span, is_spelled_out: bool) {
        self.pieces.push(Piece { first_letter: self.letters.len() as u32, span, is_spelled_out });
    }
}

/// Appends a number in at least `width` digits. Zero alone can have either sign.
pub(crate) fn write_number(letters: &mut Letters, value: &IBig, width: usize, is_minus_zero: bool) {
    let magnitude = value.unsigned_abs();
    let is_negative = *value < IBig::ZERO || (is_minus_zero && value.is_zero());
    letters.push(if is_negative { Letter::T } else { Letter::S });
    letters.push_digits(&magnitude, width.max(magnitude.bit_len()));
}
