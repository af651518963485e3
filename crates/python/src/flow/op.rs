//! The operations of a flow graph.

use std::rc::Rc;

use ruff_python_ast::{CmpOp, Operator};

use super::constant::Constant;
use super::ids::{ClassId, DefinitionId};
use crate::graph::{Access, Operation, Variable};
use crate::scopes::ScopeId;
use crate::symbol::Symbol;

/// A variable at a fixed address. The run-time support's own have no scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Global(pub(crate) Option<ScopeId>, pub(crate) Symbol);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Slot {
    Global(Global),
    /// Of the first operand, which is an environment, a closure or a generator.
    Field(Symbol),
}

/// The error for reading a variable that has no value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unbound {
    Local(Symbol),
    Free(Symbol),
    Global(Symbol),
}

/// The program cannot see what is private to the run-time support.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Program,
    Support,
    /// Through `super()` in this class.
    Above(ClassId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Positional,
    /// A tuple of positional arguments. There is at most one, after the plain ones.
    Spread,
    Keyword(Symbol),
    /// A dict of keyword arguments. There is at most one, at the end.
    Keywords,
}

/// The roles of a call's arguments.
pub(crate) type Form = Rc<[Role]>;

/// A question about the first operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    Truth,
    /// Whether it is the second operand.
    Identity,
    /// `isinstance`
    Instance,
    /// `_is`
    Kind(Symbol),
}

#[derive(Clone, Debug)]
pub(crate) enum Op {
    Get(Variable),
    Set(Variable),
    Undefined,
    Constant(Constant),
    /// The operand, unless it is an import that is not supported.
    Usable,
    /// Raises ImportError if the module is one that a judge would lack, and a handler expects that.
    Import(Symbol),

    /// With an error, it first checks that there is a value.
    Load(Slot, Option<Unbound>),
    Store(Slot),
    Unset(Slot),
    IsSet(Slot),
    /// The second operand, after a check of the first, which says whether it has been set.
    Checked(Unbound),
    /// Shows a variable's new value, or that it has none, to the debugger.
    Note(ScopeId, Symbol),

    Environment(ScopeId),
    /// A function, and the fields that its operands go in.
    Closure(DefinitionId, Rc<[Symbol]>),
    /// A generator that has not started, by the function that resumes it.
    Generator(DefinitionId, Rc<[Symbol]>),
    /// Its operand, if it has one, is the base.
    Class(ClassId),
    Tuple,
    Buffer,

    Attribute(Symbol, Origin),
    SetAttribute(Symbol, Origin),
    DeleteAttribute(Symbol),
    Call(Form),
    Method(Symbol, Origin, Form),
    /// A special method of the first operand, or else a function of the support.
    Special(Symbol, Symbol),
    Intrinsic(Intrinsic),
    Binary(Operator),
    /// Its operands are the two sides, and then what `+=` needs to let a string grow in place.
    InPlace(Operator),
    Compare(CmpOp),
    Test(Test),
    /// The first operand, on a path where the test gave this answer.
    Narrow(Test, bool),

    /// Opens the block after a guard, with the names of the classes that its handlers catch.
    Guarded(Rc<[Symbol]>),
    /// Opens a handler, and gives the exception.
    Caught,
    /// An error if it is reached, with a way round.
    Refuse(Symbol, Symbol),
    Warn(Symbol),
}

macro_rules! intrinsics {
    ($($variant:ident $name:literal)*) => {
        /// See `runtime/intrinsics.pyi`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Intrinsic {
            $($variant),*
        }

        impl Intrinsic {
            pub(super) fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

intrinsics! {
    Buffer "_buffer" String "_string" Row "_row" Like "_like" Larger "_larger" Size "_size"
    Get "_get" Set "_set" Shorten "_shorten" Index "_index" New "_new" TupleAs "_tuple_as"
    Chained "_chained" Word "_word" AsStr "_as_str" AsSame "_as_same" TextSize "_text_size"
    Has "_has" Arity "_arity" IsConstant "_is_constant" IsFunction "_is_function"
    ClassOf "_class_of" TypeName "_type_name" NameOf "_name_of" IsSubclass "_is_subclass"
    IsUsers "_is_users" HidesHash "_hides_hash" Overrides "_overrides" Invoke "_invoke" Attribute "_attribute"
    HasAttribute "_has_attribute" SetAttribute "_set_attribute" Bound "_bound"
    CopyAttributes "_copy_attributes" Resume "_resume" Quotient "_quotient"
    Remainder "_remainder" FloorDiv "_floor_div" FloorMod "_floor_mod" Natural "_natural"
    Call "_call" Getc "_getc" Putc "_putc" Putn "_putn" PutText "_put_text" Halt "_halt"
    Peek "_peek" Poke "_poke" Address "_address" WithStack "_with_stack" Raise "_raise"
    Fault "_fault" IsCaught "_is_caught" Unwind "_unwind" Refuse "_refuse" Warn "_warn"
    Note "_note" Option "_option"
}

impl Op {
    pub(super) fn may_raise(&self) -> bool {
        !matches!(
            self,
            Self::Get(_) | Self::Set(_) | Self::Narrow(..) | Self::Store(_) | Self::Caught
        ) && !matches!(self, Self::Constant(it) if !matches!(it, Constant::Item(..)))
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
        Self::Undefined
    }

    fn is_removable(&self) -> bool {
        matches!(self, Self::Undefined | Self::Constant(_) | Self::Narrow(..) | Self::Load(_, None))
    }
}
