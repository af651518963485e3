//! The typed tree of one instance: what each operation of its flow graph comes to.

use std::rc::Rc;

use dashu_int::IBig;
use smallvec::SmallVec;

use super::types::{InstanceId, ObjectId, Type};
use crate::flow::{Global, Op};
use crate::graph::{BlockId, Edge, Graph, Value};
use crate::output::Place;
use crate::scopes::ScopeId;
use crate::symbol::Symbol;
use crate::table::{Table, id};

id!(NodeId, "n");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Field {
    Named(Symbol),
    /// Of a tuple of fixed length.
    Position(u32),
    /// All the items of a buffer or a row.
    Item,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    Global(Global),
    /// The object itself is the node's first operand.
    Field(ObjectId, Field),
}

/// Operations on ints, and on the machine.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Primitive {
    Add,
    Sub,
    Mul,
    FloorDiv,
    FloorMod,
    Quotient,
    Remainder,
    Less,
    Equal,
    Natural,
    /// With the message of its fault.
    Index(Symbol),
    Library(Symbol),
    Getc,
    Putc,
    Putn,
    PutText(Symbol),
    Halt,
    Peek,
    Poke,
    Address(Symbol),
}

pub(crate) enum Kind {
    /// The type says what the value is.
    Known,
    Parameter,
    Number(IBig),
    Float(f64),
    /// The operand, which is known to be of this narrower type.
    Narrowed,
    /// The operand's word, under another type.
    Cast,
    /// The first operand, which is a value only because the second is true.
    Checked,
    /// Whether the operand is one of these.
    Among(Type),
    /// Whether two operands are one object.
    Identical,
    /// Runs the region for the operand's kind. There is one for each of its atoms.
    Switch(Vec<Region>),
    If(Box<[Region; 2]>),
    Primitive(Primitive),

    /// Its operands are the function, and then an argument for each parameter.
    Call(InstanceId),
    /// A table of so many ints, and the function that fills it.
    Table(usize, InstanceId),
    WithStack(InstanceId),

    /// An object of the node's type, with an operand for each of these fields.
    New(Vec<Field>),
    /// A buffer or a row, with its items as operands.
    NewItems,
    /// A buffer, a row or a string, with its size as the operand.
    NewSized {
        is_amortised: bool,
    },
    /// `is_set` says that the field has had a value ever since its object could be seen.
    Load {
        from: Location,
        is_set: bool,
    },
    Store(Location),
    IsSet(Location),
    Unset(Location),
    Size,
    Shorten,
    Item,
    SetItem,

    /// The text around each operand, and whether each is shown by `repr`.
    Fault(Vec<String>, Vec<bool>),
    Unwind,
    Caught,
    Refusal(String, String),
    Warning(Symbol),
    /// Something that the whole program does, with a name that goes with it.
    Fact(Symbol, Option<Symbol>),
    Note(ScopeId, Symbol),
}

pub(crate) struct Node {
    pub(crate) kind: Kind,
    /// Empty if control does not go on.
    pub(crate) ty: Type,
    pub(crate) args: SmallVec<[NodeId; 4]>,
    pub(crate) place: Place,
}

/// Nodes that run in order.
#[derive(Default)]
pub(crate) struct Region {
    pub(crate) nodes: Vec<NodeId>,
    /// There is none if control does not reach the end.
    pub(crate) result: Option<NodeId>,
}

#[derive(Default)]
pub(crate) struct TypedBlock {
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) reaches_exit: bool,
    /// Where its exceptions go, if not to the caller.
    pub(crate) handler: Option<Edge>,
}

pub(crate) struct Body {
    pub(crate) graph: Rc<Graph<Op>>,
    pub(crate) nodes: Table<NodeId, Node>,
    /// Those that can be reached.
    pub(crate) blocks: Table<BlockId, Option<TypedBlock>>,
    /// The node that gives each value of the graph, if any does.
    pub(crate) values: Table<Value, Option<NodeId>>,
}

impl Body {
    pub(super) fn new(graph: Rc<Graph<Op>>) -> Self {
        let (blocks, values) = (graph.blocks.ids().map(|_| None).collect(), graph.per_value(None));
        Self { graph, nodes: Table::default(), blocks, values }
    }
}
