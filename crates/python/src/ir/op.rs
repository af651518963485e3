//! The operations.

use std::rc::Rc;

use dashu_int::IBig;

use crate::flow::Known;
use crate::graph::{self, Access, Operation, Variable};
use crate::output::Place;
use crate::symbol::Symbol;
use crate::table::id;

id!(FunctionId, "f");
id!(GlobalId, "g");
id!(StaticId, "s");
id!(
    /// Words that no access in another region can touch.
    Region,
    "r"
);

pub(crate) type Body = graph::Graph<Op>;
pub(crate) type Block = graph::Block<Op>;
pub(crate) type Inst = graph::Inst<Op>;

/// The word at a pointer, plus an index if there is one, plus an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cell {
    pub(crate) region: Region,
    pub(crate) offset: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Header {
    pub(crate) kind: u32,
    pub(crate) has_pointers: bool,
}

/// An exception that nothing catches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fault {
    /// With a description of each value that it shows.
    pub(crate) message: String,
    /// The program's functions that it has been inlined from, innermost first, with their calls.
    pub(crate) callers: Vec<(Symbol, Place)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Get(Variable),
    Set(Variable),

    Const(IBig),
    Address(StaticId, i64),
    /// An address that is known once memory is laid out, by its name in `runtime/heap.py`.
    Boundary(Symbol),

    Add,
    Sub,
    Mul,
    /// These two round down. The divisor is not 0.
    Div,
    Mod,
    /// The same, where neither operand is negative.
    Quotient,
    Remainder,
    Less,
    Equal,
    Tag,
    Untag,
    KindOf,

    /// Its operand, which is a value only on this path, unless a second operand is always true.
    Assume,
    /// Its operand, which on this path is not negative.
    Natural,

    /// `is_set` says that the word has a value whenever the pointer is valid.
    Load {
        cell: Cell,
        is_set: bool,
        is_natural: bool,
    },
    /// The value is the last operand. `is_initial` says that nothing else has the pointer yet.
    Store {
        cell: Cell,
        is_initial: bool,
    },
    LoadGlobal(GlobalId),
    StoreGlobal(GlobalId),
    New(Header, u32),
    /// Its operand is the number of words.
    NewSized {
        header: Header,
        is_amortised: bool,
    },

    Call(FunctionId),
    /// A call of a function whose meaning the passes know.
    Known(Known, FunctionId),
    /// A routine of the Whitespace library, which has one result and no effect.
    Library(Symbol),
    WithStack(FunctionId),
    Getc,
    Putc,
    Putn,
    PutText(Symbol),
    Peek,
    Poke,

    /// A fault unless the first operand's truth is this. The other operands are the fault's.
    Check(bool, Rc<Fault>),
    /// An index and a size. Gives the index counted from the start, or faults.
    Index(Rc<Fault>),
    Fault(Rc<Fault>),
    Halt,
}

impl Op {
    pub(crate) fn number(number: impl Into<IBig>) -> Self {
        Self::Const(number.into())
    }

    pub(crate) fn is_constant(&self) -> bool {
        matches!(self, Self::Const(_) | Self::Address(..) | Self::Boundary(_))
    }

    pub(crate) fn is_comparison(&self) -> bool {
        matches!(self, Self::Less | Self::Equal)
    }

    pub(crate) fn is_commutative(&self) -> bool {
        matches!(self, Self::Add | Self::Mul | Self::Equal)
    }

    /// Whether its value depends on its operands alone, and it does nothing else.
    pub(crate) fn is_pure(&self) -> bool {
        use Op::*;
        self.is_constant()
            || matches!(
                self,
                Add | Sub | Mul | Div | Mod | Quotient | Remainder | Less | Equal | Tag | Untag
            )
            || matches!(self, KindOf | Assume | Natural | Library(_) | Known(..))
    }

    pub(crate) fn is_read(&self) -> bool {
        matches!(self, Self::Load { .. } | Self::LoadGlobal(_) | Self::Peek)
    }

    pub(crate) fn is_allocation(&self) -> bool {
        matches!(self, Self::New(..) | Self::NewSized { .. })
    }

    pub(crate) fn callee(&self) -> Option<FunctionId> {
        match self {
            Self::Call(it) | Self::Known(_, it) | Self::WithStack(it) => Some(*it),
            _ => None,
        }
    }

    pub(crate) fn fault_mut(&mut self) -> Option<&mut Rc<Fault>> {
        match self {
            Self::Check(_, it) | Self::Index(it) | Self::Fault(it) => Some(it),
            _ => None,
        }
    }

    pub(crate) fn may_fault(&self) -> bool {
        matches!(self, Self::Check(..) | Self::Index(_) | Self::Fault(_))
    }
}

impl Operation for Op {
    fn access(&self) -> Option<Access> {
        match self {
            Self::Get(it) => Some(Access::Get(*it)),
            Self::Set(it) => Some(Access::Set(*it)),
            _ => None,
        }
    }

    fn undefined() -> Self {
        Self::number(0)
    }

    fn is_removable(&self) -> bool {
        self.is_pure() || self.is_read() || self.is_allocation() || matches!(self, Self::Get(_))
    }
}
