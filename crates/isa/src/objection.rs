//! What makes a target refuse a program text before it runs any of it.

use dashu_int::ops::{BitTest, UnsignedAbs};
use rustc_hash::FxHashMap;

use crate::{Decoded, Dialect, Letters, Opcode, OperandKind, Target};

/// Something in a text that our machine loads and a target does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    /// Letters that are no instruction.
    Malformed,
    /// A label that nothing marks.
    Unmarked,
    /// A label's second mark.
    MarkedTwice,
    /// A `copy` or `slide` whose count does not fit in a word.
    HugeCount,
    /// An instruction that the target does not have.
    Unknown(Opcode),
}

impl Objection {
    /// Each one in order, with an index into `items`, which are all that `letters` decode to.
    pub fn all<'a>(
        target: Target,
        letters: &'a Letters,
        items: &'a [Decoded],
    ) -> impl Iterator<Item = (usize, Self)> + 'a {
        let differences = &target.row().differences;
        let label = |item: &Decoded| item.label(letters, Dialect::Ws);
        let marks = items.iter().enumerate().rev().filter(|it| it.1.opcode == Opcode::Mark);
        let first_marks: FxHashMap<_, _> = marks.map(|(index, it)| (label(it), index)).collect();
        items.iter().enumerate().filter_map(move |(index, item)| {
            let objection = match item.opcode {
                Opcode::Copy | Opcode::Slide if differences.lacks_copy_and_slide => {
                    Some(Self::Unknown(item.opcode))
                }
                _ if !differences.checks_whole_text => None,
                Opcode::Malformed => Some(Self::Malformed),
                Opcode::Copy | Opcode::Slide => {
                    (item.number(letters).unsigned_abs().bit_len() > 63).then_some(Self::HugeCount)
                }
                Opcode::Mark => (first_marks[&label(item)] != index).then_some(Self::MarkedTwice),
                opcode if opcode.operand() == OperandKind::Label => {
                    (!first_marks.contains_key(&label(item))).then_some(Self::Unmarked)
                }
                _ => None,
            };
            Some((index, objection?))
        })
    }

    /// What is wrong.
    pub fn cause(self, target: Target) -> String {
        let fault = match self {
            Self::Malformed => "letters that are no instruction",
            Self::Unmarked => "a label that nothing marks",
            Self::MarkedTwice => "a label that is marked twice",
            Self::HugeCount => "a count that does not fit in 64 bits",
            Self::Unknown(opcode) => return format!("{target} has no `{}`", opcode.mnemonic()),
        };
        format!("{target} refuses to load a program with {fault}")
    }

    /// The way round.
    pub fn help(self) -> &'static str {
        match self {
            Self::Malformed => {
                "remove them; even one line feed after the last instruction counts, and editors add one"
            }
            Self::Unmarked => "mark the label, or remove the jump, even if it is never taken",
            Self::MarkedTwice => "remove the later mark, which no jump reaches",
            Self::HugeCount => "give the number of words that is meant",
            Self::Unknown(_) => {
                "`copy` and `slide` came with version 0.3; keep the word in the heap"
            }
        }
    }
}
