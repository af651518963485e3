//! The walk, and what it learns on each path.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::graph::{Args, BlockId, Exit, Order, Value, Visit};
use crate::ir::{Body, Inst, Module, Op, Region};
use crate::output::Place;
use crate::passes::effects::{Effects, Writes, region_read};
use crate::passes::signs::{self, Sign, sign_of};
use crate::table::Table;

/// A map whose entries go when the walk leaves the block that made them.
pub(super) struct Scoped<K, V> {
    entries: FxHashMap<K, V>,
    undo: Vec<(K, Option<V>)>,
    marks: Vec<usize>,
}

impl<K: Clone + Eq + Hash, V: Copy> Scoped<K, V> {
    fn new() -> Self {
        Self { entries: FxHashMap::default(), undo: Vec::new(), marks: Vec::new() }
    }

    pub(super) fn get(&self, key: &K) -> Option<V> {
        self.entries.get(key).copied()
    }

    fn insert(&mut self, key: K, value: V) {
        self.undo.push((key.clone(), self.entries.insert(key, value)));
    }

    fn visit(&mut self, visit: Visit) {
        let Visit::Leave(_) = visit else { return self.marks.push(self.undo.len()) };
        for (key, old) in self.undo.drain(self.marks.pop().unwrap_or(0)..).rev() {
            match old {
                Some(old) => self.entries.insert(key, old),
                None => self.entries.remove(&key),
            };
        }
    }
}

/// What may be known to be true or false.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Claim {
    Less(Value, Value),
    Equal(Value, Value),
    IsNotZero(Value),
}

pub(super) struct Numbering<'a> {
    pub(super) module: &'a Module,
    effects: &'a Effects,
    body: &'a mut Body,
    /// How each new value is made.
    pub(super) makers: Table<Value, Option<(Op, Args)>>,
    signs: Table<Value, Sign>,
    /// What has been learnt of signs on this path.
    narrower_signs: Scoped<Value, Sign>,
    pub(super) claims: Scoped<Claim, bool>,
    /// With the version of the memory that was read.
    available: Scoped<(Op, Args, u32), Value>,
    /// When each region was last written, and under `None` when all were.
    versions: Scoped<Option<Region>, u32>,
    clock: u32,
    /// They all go in the first block, so that a block which only passes constants on is empty.
    constants: FxHashMap<Op, Value>,
    first: Vec<Inst>,
    written: Vec<Inst>,
    place: Place,
}

pub(in crate::passes) fn number(body: &mut Body, module: &Module, effects: &Effects) {
    let order = Order::of(body);
    let ops =
        |block: &crate::ir::Block| effects.writes_of(module, block.insts.iter().map(|it| &it.op));
    let writes: Table<BlockId, Writes> = body.blocks.values().map(ops).collect();
    let (mut replaced, mut seen_for) = (body.per_value(None), body.per_block(BlockId::ENTRY));
    let mut this = Numbering {
        module,
        effects,
        makers: body.per_value(None),
        signs: signs::analyse(body),
        body,
        narrower_signs: Scoped::new(),
        claims: Scoped::new(),
        available: Scoped::new(),
        versions: Scoped::new(),
        clock: 0,
        constants: FxHashMap::default(),
        first: Vec::new(),
        written: Vec::new(),
        place: Place::default(),
    };
    for visit in order.walk() {
        this.narrower_signs.visit(visit);
        this.claims.visit(visit);
        this.available.visit(visit);
        this.versions.visit(visit);
        let Visit::Enter(id) = visit else { continue };
        match order.predecessors[id][..] {
            [only] => this.learn_from_branch(only, id),
            _ => {
                // Anything on a path from the dominator to here may have written.
                let mut pending = order.predecessors[id].to_vec();
                while let Some(block) = pending.pop() {
                    if block != order.dominator[id]
                        && std::mem::replace(&mut seen_for[block], id) != id
                    {
                        this.forget(&writes[block]);
                        pending.extend(&order.predecessors[block]);
                    }
                }
            }
        }
        this.rewrite_block(id, &mut replaced);
    }
    this.body.blocks[BlockId::ENTRY].insts.splice(0..0, this.first);
}

impl Numbering<'_> {
    fn rewrite_block(&mut self, id: BlockId, replaced: &mut Table<Value, Option<Value>>) {
        let mut exit = std::mem::take(&mut self.body.blocks[id].exit);
        for inst in std::mem::take(&mut self.body.blocks[id].insts) {
            self.place = inst.place;
            let args: Args = inst.args.iter().map(|&it| replaced[it].unwrap_or(it)).collect();
            let (value, sign) = (self.emit(inst.op, &args), self.signs[inst.value]);
            self.learn_sign(value, sign);
            replaced[inst.value] = Some(value);
        }
        exit.rewrite(|it| replaced[it].unwrap_or(it));
        if let Some(end) =
            self.written.iter().position(|it| matches!(it.op, Op::Fault(_) | Op::Halt))
        {
            // What follows is dead, and the blocks that use its values become unreachable.
            self.written.truncate(end + 1);
            exit = Exit::Stop;
        } else if let Exit::Branch(test, mut edges) = exit {
            let (test, is_negated) = self.without_negations(test);
            edges.rotate_left(is_negated.into());
            exit = match self.truth(test) {
                Some(holds) => Exit::Jump(edges[usize::from(!holds)].clone()),
                None => Exit::Branch(test, edges),
            };
        }
        let block = &mut self.body.blocks[id];
        (block.insts, block.exit) = (std::mem::take(&mut self.written), exit);
    }

    /// The value of an operation, which is written only if it must be.
    pub(super) fn emit(&mut self, op: Op, args: &[Value]) -> Value {
        if op.is_constant() {
            if let Some(&known) = self.constants.get(&op) {
                return known;
            }
            let value = self.write(op.clone(), args);
            self.first.extend(self.written.pop());
            self.constants.insert(op, value);
            return value;
        } else if let Some(folded) = self.fold(&op, args) {
            return folded;
        }
        let key = self.key(&op, args);
        if let Some(known) = key.as_ref().and_then(|it| self.available.get(it)) {
            return known;
        }
        let value = self.write(op.clone(), args);
        key.into_iter().for_each(|it| self.available.insert(it, value));
        self.learn_from(&op, args, value);
        value
    }

    fn write(&mut self, op: Op, args: &[Value]) -> Value {
        let signs: smallvec::SmallVec<[Sign; 4]> = args.iter().map(|&it| self.sign(it)).collect();
        let is_minus_one = args
            .last()
            .and_then(|&it| self.number(it))
            .is_some_and(|it| *it == dashu_int::IBig::NEG_ONE);
        let sign = sign_of(&op, &signs, is_minus_one);
        let inst = self.body.new_inst(op.clone(), args, self.place);
        self.written.push(inst);
        self.signs.push(sign);
        self.makers.push(Some((op, Args::from_slice(args))))
    }

    /// What makes two operations the same. A comparison is cheaper made again than kept.
    fn key(&self, op: &Op, args: &[Value]) -> Option<(Op, Args, u32)> {
        let mut args = Args::from_slice(args);
        let op = match *op {
            Op::Load { cell, .. } => Op::Load { cell, is_set: false, is_natural: false },
            Op::LoadGlobal(_) => op.clone(),
            // Which message it has makes no difference once it has passed.
            Op::Index(_) => Op::Halt,
            _ if op.is_pure() && !op.is_comparison() => op.clone(),
            _ => return None,
        };
        if op.is_commutative() {
            args.sort_unstable();
        }
        let version = |region| self.versions.get(&region).unwrap_or(0);
        let version =
            region_read(self.module, &op).map_or(0, |it| version(Some(it)).max(version(None)));
        Some((op, args, version))
    }

    fn forget(&mut self, writes: &Writes) {
        self.clock += 1;
        let regions = writes.regions.iter().copied().map(Some);
        regions
            .chain(writes.is_everything.then_some(None))
            .for_each(|it| self.versions.insert(it, self.clock));
    }

    fn learn_from(&mut self, op: &Op, args: &[Value], value: Value) {
        let (load, is_initial) = match *op {
            Op::Store { cell, is_initial } => {
                (Op::Load { cell, is_set: false, is_natural: false }, is_initial)
            }
            Op::StoreGlobal(global) => (Op::LoadGlobal(global), false),
            Op::Call(callee) | Op::WithStack(callee) => {
                return self.forget(self.effects.of_call(callee));
            }
            Op::Check(holds, _) => return self.learn(args[0], holds),
            Op::Index(_) => return self.claims.insert(Claim::Less(value, args[1]), true),
            Op::Sub if self.claims.get(&Claim::Less(args[1], args[0])) == Some(true) => {
                return self.learn_sign(value, Sign::Positive);
            }
            Op::Sub if self.claims.get(&Claim::Less(args[0], args[1])) == Some(false) => {
                return self.learn_sign(value, Sign::Natural);
            }
            _ => return,
        };
        if !is_initial {
            self.clock += 1;
            self.versions.insert(region_read(self.module, &load), self.clock);
        }
        if let Some((&stored, address)) = args.split_last() {
            self.key(&load, address).into_iter().for_each(|it| self.available.insert(it, stored));
        }
    }

    fn learn_from_branch(&mut self, from: BlockId, to: BlockId) {
        if let Exit::Branch(test, [yes, _]) = &self.body.blocks[from].exit {
            self.learn(*test, yes.to == to);
        }
    }

    fn learn(&mut self, test: Value, holds: bool) {
        let claim = self.claim(test);
        self.claims.insert(claim, holds);
        match (claim, holds) {
            (Claim::Less(a, b), true) => {
                self.claims.insert(Claim::Less(b, a), false);
                self.claims.insert(Claim::Equal(a.min(b), a.max(b)), false);
                match self.number(a) {
                    _ if self.sign(a) >= Sign::Natural => self.learn_sign(b, Sign::Positive),
                    Some(it) if *it == dashu_int::IBig::NEG_ONE => {
                        self.learn_sign(b, Sign::Natural)
                    }
                    _ => {}
                }
            }
            (Claim::Less(a, b), false) => self.learn_sign(a, self.sign(b)),
            (Claim::IsNotZero(it), true) if self.sign(it) == Sign::Natural => {
                self.learn_sign(it, Sign::Positive)
            }
            _ => {}
        }
    }

    fn learn_sign(&mut self, value: Value, sign: Sign) {
        if sign > self.sign(value) {
            self.narrower_signs.insert(value, sign);
        }
    }

    pub(super) fn sign(&self, value: Value) -> Sign {
        self.narrower_signs.get(&value).unwrap_or(self.signs[value])
    }

    fn claim(&self, test: Value) -> Claim {
        match self.maker(test) {
            Some((Op::Less, &[a, b])) => Claim::Less(a, b),
            Some((Op::Equal, &[a, b])) => Claim::Equal(a.min(b), a.max(b)),
            _ => Claim::IsNotZero(test),
        }
    }

    /// Whether a value is other than 0, if that is known.
    pub(super) fn truth(&self, test: Value) -> Option<bool> {
        match self.number(test) {
            Some(number) => Some(*number != dashu_int::IBig::ZERO),
            None if self.sign(test) == Sign::Positive => Some(true),
            None => self.claims.get(&self.claim(test)),
        }
    }
}
