//! Types, to a fixed point, from a work list. It writes no code.
//!
//! A type is the set of kinds of value that an expression can give. A function is analysed once for
//! each list of argument types that it is called with, and each such *instance* is analysed again
//! when something that it has read changes. An object's type is the place where it was made, and two
//! of one class that meet become one, which is how `[]` gets its type from later use.
//!
//! The last analysis of each instance leaves a typed tree, which says what each operation comes to
//! for those types: a load, a call of a certain instance, or a choice among several by kind.

mod evaluate;
mod facts;
mod print;
mod tree;
mod types;

pub(crate) use self::evaluate::infer;
pub(crate) use self::facts::Facts;
pub(crate) use self::print::print;
pub(crate) use self::tree::{Body, Field, Kind, Location, Node, NodeId, Primitive, Region};
pub(crate) use self::types::{Atom, InstanceId, ObjectId, Shape, Type};
