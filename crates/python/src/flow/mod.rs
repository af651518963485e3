mod constant;
mod ids;
mod lower;
mod op;
mod program;

pub(crate) use self::constant::{Constant, fold_integers};
pub(crate) use self::ids::{ClassId, DefinitionId};
pub(crate) use self::lower::{graph_of, print};
pub(crate) use self::op::{Global, Intrinsic, Op, Origin, Role, Slot, Test, Unbound};
pub(crate) use self::program::{
    Arrival, Default, Known, Member, Members, Parameter, Passing, Program,
};
