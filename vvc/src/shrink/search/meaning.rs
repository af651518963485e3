//! What a straight run of instructions does: its effects in order, the stack that it leaves, and
//! every way to make each value that these need.

use std::ops::Range;

use dashu_int::IBig;
use rustc_hash::FxHashMap;
use vv_isa::Opcode::{self, *};

use super::sum::Sum;
use crate::shrink::code::{Context, Op};
use crate::shrink::evaluate::{SAFE_ADDRESSES, calculate};

/// An index among a run's values. The words that it finds on the stack come first.
pub(super) type Value = u8;
/// A set of values fits in a `u64`.
pub(super) const MOST_VALUES: usize = 64;

/// An instruction with the values that it takes, the deepest first, and the one that it gives.
#[derive(Clone)]
pub(super) struct Step {
    pub(super) op: Op,
    pub(super) cost: usize,
    pub(super) operands: Vec<Value>,
    pub(super) result: Option<Value>,
}

/// A step that has no effect and cannot fault.
#[derive(Clone)]
pub(super) struct Recipe {
    pub(super) step: Step,
    /// A load is right only while the number of effects that are done is in this range.
    pub(super) stages: Range<usize>,
}

pub(super) struct Meaning {
    pub(super) inputs: usize,
    /// The steps that must be taken, each once and in this order.
    pub(super) effects: Vec<Step>,
    /// `None` if the run halts, and so may leave anything.
    pub(super) stack: Option<Vec<Value>>,
    /// For each value, the cheapest first.
    pub(super) recipes: Vec<Vec<Recipe>>,
}

const ALWAYS: Range<usize> = 0..usize::MAX;

impl Meaning {
    /// Of a run that reaches `inputs` words deep. `None` if its values are too many or too large.
    pub(super) fn of(run: &[Op], inputs: usize, context: &mut Context) -> Option<Self> {
        let (sums, effects, recipes, loads) = Default::default();
        let mut reader = Reader { context, sums, effects, recipes, loads };
        let mut stack = (0..inputs).map(|_| reader.unknown()).collect::<Option<Vec<_>>>()?;
        run.iter().try_for_each(|&op| reader.execute(op, &mut stack))?;
        let stack = Some(stack).filter(|_| run.last() != Some(&Halt.into()));
        let operands = reader.effects.iter().flat_map(|it| &it.operands);
        for value in Vec::from_iter(operands.chain(stack.iter().flatten()).copied()) {
            reader.add_parts_of(value)?;
        }
        reader.relate_sums();
        let mut recipes = vec![Vec::new(); reader.sums.len()];
        for recipe in reader.recipes.into_iter().chain(reader.loads) {
            recipes[usize::from(recipe.step.result?)].push(recipe);
        }
        let mut meaning = Self { inputs, effects: reader.effects, stack, recipes };
        meaning.sort_recipes();
        Some(meaning)
    }

    fn sort_recipes(&mut self) {
        const COPY: usize = 3;
        let mut prices = [usize::from(u16::MAX); MOST_VALUES];
        prices[..self.inputs].fill(COPY);
        let results = self.effects.iter().filter_map(|it| it.result);
        results.for_each(|it| prices[usize::from(it)] = COPY);
        let price = |Recipe { step, .. }: &Recipe, prices: &[usize]| {
            step.cost + step.operands.iter().map(|&it| prices[usize::from(it)]).sum::<usize>()
        };
        // A value mostly follows its operands, so a few rounds settle it.
        for (value, recipes) in (0..3).flat_map(|_| self.recipes.iter().enumerate()) {
            prices[value] =
                recipes.iter().map(|it| price(it, &prices)).fold(prices[value], Ord::min);
        }
        self.recipes.iter_mut().for_each(|recipes| recipes.sort_by_key(|it| price(it, &prices)));
    }
}

struct Reader<'a> {
    context: &'a mut Context,
    sums: Vec<Sum>,
    effects: Vec<Step>,
    recipes: Vec<Recipe>,
    /// The words of the heap whose values are known, or were until a store.
    loads: Vec<Recipe>,
}

impl Reader<'_> {
    fn execute(&mut self, op: Op, stack: &mut Vec<Value>) -> Option<()> {
        let top = stack.len().saturating_sub(1);
        match op.opcode {
            Halt => {}
            Dup => stack.push(stack[top]),
            Copy => stack.push(stack[top - self.context.small(op)? as usize]),
            Swap => stack.swap(top - 1, top),
            Drop => stack.truncate(top),
            Slide => drop(stack.drain(top - self.context.small(op)? as usize..top)),
            opcode => {
                let operands = stack.split_off(stack.len() - opcode.pops());
                match (opcode, &operands[..]) {
                    (Push, _) => stack.push(self.push(op)?),
                    (Add | Sub | Mul | Div | Mod, &[a, b]) => stack.push(self.apply(opcode, a, b)?),
                    (Load, &[address]) => stack.push(self.load(address)?),
                    (Store, &[address, word]) => self.write(opcode, &operands, address, word),
                    (Getc | Getn, &[address]) => {
                        let word = self.unknown()?;
                        self.write(opcode, &operands, address, word);
                    }
                    _ => self.effects.push(self.step(op, &operands, None)),
                }
            }
        }
        Some(())
    }

    fn push(&mut self, op: Op) -> Option<Value> {
        match self.context.small(op).filter(|it| *it != i64::MIN) {
            Some(number) => self.value(Sum::constant(number)),
            None => self.opaque(op, &[]),
        }
    }

    fn apply(&mut self, operator: Opcode, a: Value, b: Value) -> Option<Value> {
        let (left, right) = (self.sum(a), self.sum(b));
        let sum = match (operator, left.as_constant(), right.as_constant()) {
            (Add, ..) => left.plus(1, right)?,
            (Sub, ..) => left.plus(-1, right)?,
            (Mul, Some(factor), _) => Sum::default().plus(factor, right)?,
            (Mul, _, Some(factor)) => Sum::default().plus(factor, left)?,
            (Mul, ..) => {
                let product = self.opaque(Mul.into(), &[a, b])?;
                self.add_recipe(Mul.into(), &[b, a], product);
                return Some(product);
            }
            (_, Some(dividend @ 0..), Some(divisor @ 1..)) => {
                let result: IBig =
                    calculate(operator, &dividend.into(), &divisor.into(), self.context)?;
                Sum::constant(result.try_into().ok()?)
            }
            (_, _, Some(1..)) => return self.opaque(operator.into(), &[a, b]),
            _ => return self.effect_with_result(operator, &[a, b]),
        };
        self.value(sum)
    }

    fn load(&mut self, address: Value) -> Option<Value> {
        let is_current =
            |it: &&Recipe| it.step.operands == [address] && it.stages.end == usize::MAX;
        if let Some(known) = self.loads.iter().find(is_current) {
            return known.step.result;
        }
        let is_low = |it: i64| (0..SAFE_ADDRESSES.into()).contains(&it);
        let (word, since) = if self.context.rules.has_harmless_loads
            && self.sum(address).as_constant().is_some_and(is_low)
        {
            let may_write = |it: &Step| {
                matches!(it.op.opcode, Store | Getc | Getn)
                    && self.may_alias(it.operands[0], address)
            };
            let since = self.effects.iter().rposition(may_write).map_or(0, |it| it + 1);
            (self.unknown()?, since)
        } else {
            (self.effect_with_result(Load, &[address])?, self.effects.len())
        };
        self.remember(address, word, since);
        Some(word)
    }

    fn write(&mut self, opcode: Opcode, operands: &[Value], address: Value, word: Value) {
        self.effects.push(self.step(opcode.into(), operands, None));
        let stage = self.effects.len();
        for at in 0..self.loads.len() {
            if self.may_alias(self.loads[at].step.operands[0], address) {
                self.loads[at].stages.end = self.loads[at].stages.end.min(stage);
            }
        }
        self.remember(address, word, stage);
    }

    fn may_alias(&self, a: Value, b: Value) -> bool {
        self.sum(a).plus(-1, self.sum(b)).and_then(|it| it.as_constant()).is_none_or(|it| it == 0)
    }

    fn remember(&mut self, address: Value, word: Value, since: usize) {
        let step = self.step(Load.into(), &[address], Some(word));
        self.loads.push(Recipe { step, stages: since..usize::MAX });
    }

    /// Lets the constants in a sum be gathered, and added last.
    fn add_parts_of(&mut self, value: Value) -> Option<()> {
        let constant = Sum::constant(self.sum(value).constant_term());
        if constant != Sum::default() {
            let rest = self.sum(value).plus(-1, &constant)?;
            // The program never made this value, so it might be its first big one.
            if self.context.rules.allows_big_numbers {
                self.value(rest)?;
            }
            self.value(constant)?;
        }
        Some(())
    }

    /// Finds each value that is the sum, difference or product of two others.
    fn relate_sums(&mut self) {
        let prints: Vec<i64> = self.sums.iter().map(Sum::fingerprint).collect();
        let by_print: FxHashMap<i64, Value> = prints.iter().copied().zip(0..).collect();
        let (values, zero) = (0..self.sums.len() as Value, Sum::default());
        for (a, b) in values.clone().flat_map(|a| values.clone().map(move |b| (a, b))) {
            let (first, second) = (prints[usize::from(a)], prints[usize::from(b)]);
            let (left, right) = (self.sum(a), self.sum(b));
            let ways = [
                Some((Add, left, first, 1, right, second)),
                Some((Sub, left, first, -1, right, second)),
                left.as_constant().map(|it| (Mul, &zero, 0, it, right, second)),
                right.as_constant().map(|it| (Mul, &zero, 0, it, left, first)),
            ];
            let found = ways.map(|way| {
                let (operator, base, base_print, factor, term, term_print) = way?;
                let print = term_print.wrapping_mul(factor).wrapping_add(base_print);
                let result = *by_print.get(&print).filter(|it| ![a, b].contains(it))?;
                let sum = self.sum(result);
                (*sum != zero && *sum == base.plus(factor, term)?).then_some((operator, result))
            });
            for (operator, result) in found.into_iter().flatten() {
                self.add_recipe(operator.into(), &[a, b], result);
            }
        }
    }

    /// The result of a harmless step, of which nothing more is known.
    fn opaque(&mut self, op: Op, operands: &[Value]) -> Option<Value> {
        let is_same = |it: &&Recipe| it.step.op == op && it.step.operands == operands;
        if let Some(recipe) = self.recipes.iter().find(is_same) {
            return recipe.step.result;
        }
        let result = self.unknown()?;
        self.add_recipe(op, operands, result);
        Some(result)
    }

    fn effect_with_result(&mut self, opcode: Opcode, operands: &[Value]) -> Option<Value> {
        let result = self.unknown()?;
        self.effects.push(self.step(opcode.into(), operands, Some(result)));
        Some(result)
    }

    fn unknown(&mut self) -> Option<Value> {
        self.value(Sum::unknown(self.sums.len() as u8))
    }

    fn value(&mut self, sum: Sum) -> Option<Value> {
        if let Some(known) = self.sums.iter().position(|it| *it == sum) {
            return Some(known as Value);
        }
        let value = (self.sums.len() < MOST_VALUES).then_some(self.sums.len() as Value)?;
        if let Some(number) = sum.as_constant() {
            let push = self.context.push(number);
            self.add_recipe(push, &[], value);
        }
        self.sums.push(sum);
        Some(value)
    }

    fn sum(&self, value: Value) -> &Sum {
        &self.sums[usize::from(value)]
    }

    fn add_recipe(&mut self, op: Op, operands: &[Value], result: Value) {
        self.recipes.push(Recipe { step: self.step(op, operands, Some(result)), stages: ALWAYS });
    }

    fn step(&self, op: Op, operands: &[Value], result: Option<Value>) -> Step {
        Step { op, cost: self.context.cost(op), operands: operands.into(), result }
    }
}
