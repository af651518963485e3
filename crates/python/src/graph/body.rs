//! The parts of a graph.

use smallvec::SmallVec;

use crate::output::Place;
use crate::table::{Id, Table, id};

id!(Value, "v");
id!(BlockId, "b");
id!(
    /// A variable that may be set many times. [`promote`](super::promote) turns it into values.
    Variable,
    "x"
);

pub(crate) type Args = SmallVec<[Value; 4]>;

pub(crate) enum Access {
    Get(Variable),
    Set(Variable),
}

pub(crate) trait Operation: Clone + std::fmt::Debug {
    fn access(&self) -> Option<Access>;
    /// What a variable holds before it is set.
    fn undefined() -> Self;
    /// Whether it may go if its value is unused.
    fn is_removable(&self) -> bool;
}

#[derive(Clone)]
pub(crate) struct Inst<O> {
    pub(crate) value: Value,
    pub(crate) op: O,
    pub(crate) args: Args,
    pub(crate) place: Place,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) to: BlockId,
    pub(crate) args: Args,
}

impl From<BlockId> for Edge {
    fn from(to: BlockId) -> Self {
        Self { to, args: Args::new() }
    }
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) enum Exit {
    Jump(Edge),
    /// The first edge is taken if the value is true.
    Branch(Value, [Edge; 2]),
    /// Goes to the first block, and from there to the second if anything in the first raises.
    Guard([Edge; 2]),
    Return(Option<Value>),
    /// Control never gets here.
    #[default]
    Stop,
}

impl Exit {
    pub(crate) fn edges(&self) -> &[Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_ref(edge),
            Self::Branch(_, edges) | Self::Guard(edges) => edges,
            Self::Return(_) | Self::Stop => &[],
        }
    }

    pub(crate) fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_mut(edge),
            Self::Branch(_, edges) | Self::Guard(edges) => edges,
            Self::Return(_) | Self::Stop => &mut [],
        }
    }

    /// What it tests or returns.
    pub(crate) fn operand(&self) -> Option<Value> {
        match self {
            Self::Branch(value, _) | Self::Return(Some(value)) => Some(*value),
            _ => None,
        }
    }

    pub(crate) fn uses(&self) -> impl Iterator<Item = Value> {
        self.operand().into_iter().chain(self.edges().iter().flat_map(|it| it.args.iter().copied()))
    }

    pub(crate) fn rewrite(&mut self, mut change: impl FnMut(Value) -> Value) {
        if let Self::Branch(value, _) | Self::Return(Some(value)) = self {
            *value = change(*value);
        }
        for edge in self.edges_mut() {
            edge.args.iter_mut().for_each(|it| *it = change(*it));
        }
    }
}

#[derive(Clone)]
pub(crate) struct Block<O> {
    pub(crate) parameters: Args,
    pub(crate) insts: Vec<Inst<O>>,
    pub(crate) exit: Exit,
    /// Where the exit was written.
    pub(crate) place: Place,
}

impl<O> Default for Block<O> {
    fn default() -> Self {
        let (parameters, exit, place) = Default::default();
        Self { parameters, insts: Vec::new(), exit, place }
    }
}

impl<O> Block<O> {
    pub(crate) fn uses(&self) -> impl Iterator<Item = Value> {
        self.insts.iter().flat_map(|it| it.args.iter().copied()).chain(self.exit.uses())
    }

    pub(crate) fn definitions(&self) -> impl Iterator<Item = Value> {
        self.parameters.iter().copied().chain(self.insts.iter().map(|it| it.value))
    }

    /// Changes each value that it uses.
    pub(crate) fn rewrite(&mut self, mut change: impl FnMut(Value) -> Value) {
        for inst in &mut self.insts {
            inst.args.iter_mut().for_each(|it| *it = change(*it));
        }
        self.exit.rewrite(change);
    }
}

/// No edge leads to the first block, whose parameters are the function's.
#[derive(Clone)]
pub(crate) struct Graph<O> {
    pub(crate) blocks: Table<BlockId, Block<O>>,
    values: usize,
    variables: usize,
}

impl BlockId {
    pub(crate) const ENTRY: Self = Self(0);
}

impl<O> Default for Graph<O> {
    fn default() -> Self {
        Self { blocks: Table::from_iter([Block::default()]), values: 0, variables: 0 }
    }
}

impl<O> Graph<O> {
    pub(crate) fn new_block(&mut self) -> BlockId {
        self.blocks.push(Block::default())
    }

    pub(crate) fn new_value(&mut self) -> Value {
        self.values += 1;
        Value::new(self.values - 1)
    }

    pub(crate) fn new_variable(&mut self) -> Variable {
        self.variables += 1;
        Variable::new(self.variables - 1)
    }

    pub(crate) fn new_parameter(&mut self, block: BlockId) -> Value {
        let value = self.new_value();
        self.blocks[block].parameters.push(value);
        value
    }

    pub(crate) fn new_inst(&mut self, op: O, args: &[Value], place: Place) -> Inst<O> {
        Inst { value: self.new_value(), op, args: Args::from_slice(args), place }
    }

    pub(crate) fn append(&mut self, block: BlockId, op: O, args: &[Value], place: Place) -> Value {
        let inst = self.new_inst(op, args, place);
        let value = inst.value;
        self.blocks[block].insts.push(inst);
        value
    }

    pub(crate) fn per_value<T: Clone>(&self, item: T) -> Table<Value, T> {
        Table::filled(self.values, item)
    }

    pub(crate) fn per_block<T: Clone>(&self, item: T) -> Table<BlockId, T> {
        Table::filled(self.blocks.len(), item)
    }

    pub(crate) fn per_variable<T: Clone>(&self, item: T) -> Table<Variable, T> {
        Table::filled(self.variables, item)
    }

    pub(crate) fn insts(&self) -> impl Iterator<Item = &Inst<O>> {
        self.blocks.values().flat_map(|it| &it.insts)
    }

    pub(crate) fn insts_mut(&mut self) -> impl Iterator<Item = &mut Inst<O>> {
        self.blocks.values_mut().flat_map(|it| &mut it.insts)
    }

    pub(crate) fn predecessors(&self) -> Table<BlockId, SmallVec<[BlockId; 4]>> {
        let mut all = self.per_block(SmallVec::new());
        for (id, block) in self.blocks.iter() {
            block.exit.edges().iter().for_each(|edge| all[edge.to].push(id));
        }
        all
    }

    pub(crate) fn use_counts(&self) -> Table<Value, u32> {
        let mut counts = self.per_value(0);
        self.blocks.values().flat_map(Block::uses).for_each(|it| counts[it] += 1);
        counts
    }

    /// Numbers the values from 0, in the order of their blocks.
    pub(crate) fn compact(&mut self) {
        let mut numbers = self.per_value(Value(0));
        self.values = 0;
        for block in self.blocks.values_mut() {
            let insts = block.insts.iter_mut().map(|it| &mut it.value);
            for value in block.parameters.iter_mut().chain(insts) {
                numbers[*value] = Value::new(self.values);
                *value = numbers[*value];
                self.values += 1;
            }
        }
        self.blocks.values_mut().for_each(|block| block.rewrite(|it| numbers[it]));
    }

    pub(super) fn forget_variables(&mut self) {
        self.variables = 0;
    }
}
