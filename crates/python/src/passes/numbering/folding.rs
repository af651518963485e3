//! The rules by which an operation becomes a constant, one of its operands, or something cheaper.

use dashu_int::IBig;
use ruff_python_ast::Operator;

use super::walk::Numbering;
use crate::flow::{Known, fold_integers};
use crate::graph::{Args, Value};
use crate::ir::{
    CHARACTER_STRIDE, Cell, HEADER_OFFSET, Op, SIZE_OFFSET, STRING_KIND, Static, tagged, untagged,
};
use crate::passes::signs::Sign;

/// A block of at most so many words may have its words kept apart, as values.
const MOST_FIXED_WORDS: u32 = 16;
/// How many operations back from a `%` products are looked for.
const DEEPEST_REDUCTION: usize = 4;

impl Numbering<'_> {
    pub(super) fn maker(&self, value: Value) -> Option<(&Op, &[Value])> {
        self.makers[value].as_ref().map(|it| (&it.0, &it.1[..]))
    }

    pub(super) fn number(&self, value: Value) -> Option<&IBig> {
        if let (Op::Const(number), _) = self.maker(value)? { Some(number) } else { None }
    }

    pub(super) fn constant(&mut self, number: impl Into<IBig>) -> Option<Value> {
        Some(self.emit(Op::number(number), &[]))
    }

    pub(super) fn with(&mut self, op: Op, value: Value, number: impl Into<IBig>) -> Option<Value> {
        let number = self.constant(number)?;
        Some(self.emit(op, &[value, number]))
    }

    pub(super) fn operand_of(&self, op: &Op, value: Value) -> Option<Value> {
        self.maker(value).filter(|it| it.0 == op).map(|it| it.1[0])
    }

    /// The other operand and the constant, if the value is made by `op` from those.
    pub(super) fn with_constant(&self, op: &Op, value: Value) -> Option<(Value, IBig)> {
        let (_, args) = self.maker(value).filter(|it| it.0 == op)?;
        Some((args[0], self.number(args[1])?.clone()))
    }

    pub(super) fn negated(&self, test: Value) -> Option<Value> {
        self.with_constant(&Op::Equal, test).filter(|it| it.1.is_zero()).map(|it| it.0)
    }

    /// What a test comes to without any `== 0` around it, and whether their number is odd.
    pub(super) fn without_negations(&self, mut test: Value) -> (Value, bool) {
        let mut is_negated = false;
        while let Some(inner) = self.negated(test) {
            (test, is_negated) = (inner, !is_negated);
        }
        (test, is_negated)
    }

    pub(super) fn fold(&mut self, op: &Op, args: &[Value]) -> Option<Value> {
        let maker = args.first().and_then(|&it| self.maker(it)).map(|it| it.0.clone());
        match (op, args) {
            (Op::Less | Op::Equal, &[a, b]) => self.fold_comparison(op, a, b),
            (
                Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Mod | Op::Quotient | Op::Remainder,
                &[a, b],
            ) => self.fold_arithmetic(op, a, b),
            (Op::Known(known, _), _) => self.fold_known(*known, args),
            (Op::Tag, &[it]) if let Some(number) = self.number(it) => self.constant(tagged(number)),
            (Op::Untag, &[it]) if let Some(number) = self.number(it) => {
                self.constant(untagged(number)?)
            }
            (Op::Tag, &[it]) => self.operand_of(&Op::Untag, it),
            (Op::Untag, &[it]) => self.operand_of(&Op::Tag, it),
            (Op::Natural, &[it]) => (self.sign(it) >= Sign::Natural).then_some(it),
            (Op::Assume, &[it, ref condition @ ..]) => {
                let is_always_true = condition
                    .first()
                    .and_then(|&it| self.number(it))
                    .is_some_and(|it| *it != IBig::ZERO);
                (is_always_true || self.is_pointer(it) || maker == Some(Op::Assume)).then_some(it)
            }
            (Op::KindOf, _) => match maker? {
                Op::New(header, _) | Op::NewSized { header, .. } => self.constant(header.kind),
                Op::Address(data, _)
                    if let Static::Object { kind, .. } = self.module.statics[data] =>
                {
                    self.constant(kind)
                }
                Op::Address(..) | Op::Known(Known::Character, _) => self.constant(STRING_KIND),
                _ => None,
            },
            // Such a word is there only because of a check that came before.
            (Op::Load { cell, is_natural, .. }, &[pointer, index]) => {
                let op = Op::Load {
                    cell: self.moved(*cell, index)?,
                    is_set: false,
                    is_natural: *is_natural,
                };
                Some(self.emit(op, &[pointer]))
            }
            (Op::Store { cell, is_initial }, &[pointer, index, value]) => Some(self.emit(
                Op::Store { cell: self.moved(*cell, index)?, is_initial: *is_initial },
                &[pointer, value],
            )),
            (Op::Load { cell, .. }, &[pointer]) => self.fold_load(pointer, cell.offset),
            (Op::NewSized { header, is_amortised: false }, &[words]) => {
                let words =
                    u32::try_from(self.number(words)?).ok().filter(|&it| it <= MOST_FIXED_WORDS)?;
                Some(self.emit(Op::New(*header, words), &[]))
            }
            (Op::Index(fault), &[index, size]) => self.fold_index(fault, index, size),
            (Op::Check(wanted, fault), &[test, ref shown @ ..]) => {
                match (self.truth(test), self.without_negations(test)) {
                    (Some(holds), _) if holds == *wanted => Some(test),
                    (Some(_), _) => Some(self.emit(Op::Fault(fault.clone()), shown)),
                    (None, (inner, is_negated)) => {
                        let args: Args = [inner].iter().chain(shown).copied().collect();
                        (inner != test).then(|| {
                            self.emit(Op::Check(*wanted != is_negated, fault.clone()), &args)
                        })
                    }
                }
            }
            _ => None,
        }
    }

    pub(super) fn is_pointer(&self, value: Value) -> bool {
        self.maker(value).is_some_and(|it| {
            it.0.is_allocation() || matches!(it.0, Op::Address(..) | Op::Known(Known::Character, _))
        })
    }

    fn moved(&self, cell: Cell, index: Value) -> Option<Cell> {
        Some(Cell {
            offset: cell.offset.checked_add(self.number(index)?.try_into().ok()?)?,
            ..cell
        })
    }

    /// The code of a one-character string, if that is what a value is known to be.
    pub(super) fn code_of(&mut self, string: Value) -> Option<Value> {
        match self.maker(string)? {
            (Op::Known(Known::Character, _), args) => Some(args[0]),
            (&Op::Address(table, offset), _)
                if Some(table) == self.module.characters
                    && offset % CHARACTER_STRIDE == -i64::from(HEADER_OFFSET) =>
            {
                self.constant(offset / CHARACTER_STRIDE)
            }
            _ => None,
        }
    }

    fn fold_load(&mut self, pointer: Value, offset: i32) -> Option<Value> {
        if let Some(code) = self.code_of(pointer) {
            return if offset == SIZE_OFFSET {
                self.constant(1)
            } else {
                (offset == 0).then_some(code)
            };
        }
        let (&Op::Address(data, 0), _) = self.maker(pointer)? else { return None };
        let Static::Object { words, .. } = &self.module.statics[data] else { return None };
        let word = words.get(usize::try_from(offset - SIZE_OFFSET).ok()?)?;
        Some(self.emit(word.clone().into(), &[]))
    }

    fn fold_index(
        &mut self,
        fault: &std::rc::Rc<crate::ir::Fault>,
        index: Value,
        size: Value,
    ) -> Option<Value> {
        let (index, test, wanted) = if self.sign(index) >= Sign::Natural {
            (index, self.emit(Op::Less, &[index, size]), true)
        } else {
            self.number(index)?;
            let from_start = self.emit(Op::Add, &[size, index]);
            (from_start, self.with(Op::Less, from_start, 0)?, false)
        };
        self.emit(Op::Check(wanted, fault.clone()), &[test]);
        Some(index)
    }

    fn fold_arithmetic(&mut self, op: &Op, a: Value, b: Value) -> Option<Value> {
        let operator = match op {
            Op::Add => Operator::Add,
            Op::Sub => Operator::Sub,
            Op::Mul => Operator::Mult,
            Op::Div | Op::Quotient => Operator::FloorDiv,
            _ => Operator::Mod,
        };
        let (left, right) = (self.number(a).cloned(), self.number(b).cloned());
        let are_natural = self.sign(a).min(self.sign(b)) >= Sign::Natural;
        match (op, left, right) {
            (_, Some(left), Some(right)) => self.constant(fold_integers(operator, left, right)?),
            (Op::Add | Op::Mul, Some(_), None) => Some(self.emit(op.clone(), &[b, a])),
            (Op::Add | Op::Sub, _, Some(it)) if it.is_zero() => Some(a),
            (Op::Mul | Op::Div | Op::Quotient, _, Some(it)) if it.is_one() => Some(a),
            (Op::Mul, _, Some(it)) if it.is_zero() => Some(b),
            (Op::Mod | Op::Remainder, _, Some(it)) if it.is_one() => self.constant(0),
            (Op::Sub, _, Some(right)) => self.with(Op::Add, a, -right),
            (Op::Sub, ..) if a == b => self.constant(0),
            (Op::Sub, ..) if let Some((Op::Add, &[x, y])) = self.maker(a) => {
                [(x, y), (y, x)].into_iter().find(|it| it.0 == b).map(|it| it.1)
            }
            (Op::Add, _, Some(right))
                if let Some((&Op::Address(data, offset), _)) = self.maker(a) =>
            {
                Some(self.emit(Op::Address(data, offset.checked_add(right.try_into().ok()?)?), &[]))
            }
            (Op::Add | Op::Mul, _, Some(right)) => {
                let (inner, earlier) = self.with_constant(op, a)?;
                self.with(op.clone(), inner, fold_integers(operator, earlier, right)?)
            }
            (Op::Mod | Op::Remainder, ..)
                if let Some(reduced) = self.with_reduced_factors(a, b, DEEPEST_REDUCTION) =>
            {
                Some(self.emit(Op::Mod, &[reduced, b]))
            }
            (Op::Div, ..) if are_natural => Some(self.emit(Op::Quotient, &[a, b])),
            (Op::Mod, ..) if are_natural => Some(self.emit(Op::Remainder, &[a, b])),
            _ => None,
        }
    }

    /// In `a * b * c % m`, taking `a * b % m` first keeps the product within 64 bits, where every
    /// interpreter is quickest. Gives a value that is congruent to this one, if it changes anything.
    fn with_reduced_factors(
        &mut self,
        value: Value,
        modulus: Value,
        depth: usize,
    ) -> Option<Value> {
        let (op @ (Op::Add | Op::Sub | Op::Mul), &[a, b]) = self.maker(value)? else { return None };
        let (op, depth) = (op.clone(), depth.checked_sub(1)?);
        let [x, y] = [a, b].map(|it| match op == Op::Mul && self.has_product(it, depth) {
            true => Some(self.emit(Op::Mod, &[it, modulus])),
            false => self.with_reduced_factors(it, modulus, depth),
        });
        x.or(y).map(|_| self.emit(op, &[x.unwrap_or(a), y.unwrap_or(b)]))
    }

    /// Whether a value is a product of two that are not constants, or a sum that has one.
    fn has_product(&self, value: Value, depth: usize) -> bool {
        match self.maker(value) {
            Some((Op::Mul, &[_, b])) if self.number(b).is_none() => true,
            Some((Op::Add | Op::Sub | Op::Mul, args)) if depth > 0 => {
                args.iter().any(|&it| self.has_product(it, depth - 1))
            }
            _ => false,
        }
    }
}
