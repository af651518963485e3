//! Instructions between lowering and linking, when addresses and labels are still names.

use std::rc::Rc;

use dashu_int::IBig;
use vv_isa::Opcode;

use crate::output::Place;
use crate::types::InstanceId;

/// Words that stand for no int. They fit in `vvi`'s small words, and no program meets one by chance.
pub(crate) const NONE: i64 = -2_305_843_009_213_690_447;
/// An unset variable, or the end of a generator.
pub(crate) const ABSENT: i64 = -2_305_843_009_213_688_913;
pub(crate) const INFINITY: i64 = 2_305_843_009_213_693_123;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Plain(Opcode),
    Push(IBig),
    Copy(usize),
    Slide(usize),
    /// Copies the word that is so far down, not counting the variables that a recursive call saves.
    Parameter(usize),
    /// Pushes the address of a variable of this instance, or of another.
    Slot(Option<InstanceId>, usize),
    /// Pushes the address of a string.
    Text(Rc<str>),
    /// A jump or a mark, with a label of this instance.
    Label(Opcode, usize),
    Call(InstanceId),
    Library(Rc<str>),
    /// A fault, with the exception's name and message.
    Raise(Rc<str>),
    Return,
}

/// The code of one instance.
#[derive(Default)]
pub(crate) struct Routine {
    pub(crate) name: String,
    pub(crate) place: Place,
    pub(crate) parameters: usize,
    /// One that always gives `None` leaves nothing.
    pub(crate) has_result: bool,
    pub(crate) ops: Vec<Op>,
    pub(crate) places: Vec<Place>,
}

impl Op {
    pub(crate) fn falls_through(&self) -> bool {
        match self {
            Self::Plain(opcode) | Self::Label(opcode, _) => opcode.falls_through(),
            Self::Raise(_) | Self::Return => false,
            _ => true,
        }
    }

    /// Whether it only pushes a word.
    pub(crate) fn is_pure_push(&self) -> bool {
        use Op::*;
        matches!(self, Push(_) | Copy(_) | Parameter(_) | Slot(..) | Text(_) | Plain(Opcode::Dup))
    }
}
