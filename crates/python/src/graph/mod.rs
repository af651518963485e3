//! Control-flow graphs in SSA form, for any set of operations. Both `flow` and `ir` are such graphs.
//!
//! A block has parameters where other forms have phi nodes, and each edge gives them their values.

mod body;
mod order;
mod print;
mod tidy;
mod variables;

pub(crate) use self::body::{
    Access, Args, Block, BlockId, Edge, Exit, Graph, Inst, Operation, Value, Variable,
};
pub(crate) use self::order::{Loop, Order, Visit};
pub(crate) use self::print::print;
pub(crate) use self::tidy::{Aliases, remove_dead_code, remove_unreachable, simplify_parameters};
pub(crate) use self::variables::promote;
