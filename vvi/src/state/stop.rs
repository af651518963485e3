//! The ways a run ends, before they are put into words.

use std::io;

use vv_isa::Damage;

use super::word::Word;

/// Why the next instruction was not followed by another.
#[derive(Debug)]
pub(crate) enum Stop {
    Halt,
    Fault(Cause),
    Input(io::Error),
    Output(io::Error),
}

/// A fault before it is put into words, which takes the state that it left.
#[derive(Debug)]
pub(crate) enum Cause {
    StackUnderflow,
    DivisionByZero,
    NegativeAddress(Word),
    AddressTooHigh(Word),
    UndefinedLabel,
    ReturnWithoutCall,
    EndOfProgram,
    Malformed,
    NotACharacter(Word),
    InputNotUtf8(u8),
    NotANumber(Box<[u8]>),
    EndOfInput,
    StackLimit,
    CallLimit,
    MemoryLimit,
    NumberTooLarge,
    StepLimit,
}

impl Cause {
    /// Whether `damage` can explain it. What changes every line can explain anything.
    pub(crate) fn may_follow_from(&self, damage: Damage) -> bool {
        match damage {
            Damage::Trimmed => matches!(self, Self::Malformed),
            _ => true,
        }
    }
}

impl From<Cause> for Stop {
    #[cold]
    fn from(cause: Cause) -> Self {
        Self::Fault(cause)
    }
}
