//! Operators. Those on ints are worked out here, and the rest by the protocol in the support.

use ruff_python_ast::{CmpOp, Operator};

use super::calls::positional;
use super::nodes::{Flow, Inference};
use crate::flow::{Constant, fold_integers};
use crate::infer::tree::{Kind, NodeId, Primitive};
use crate::infer::types::Atom;
use crate::symbol::symbol;

impl Inference<'_, '_> {
    fn each_pair(
        &mut self,
        a: NodeId,
        b: NodeId,
        mut arm: impl FnMut(&mut Self, [NodeId; 2], [Atom; 2]) -> Flow,
    ) -> Flow {
        self.switch(a, |this, a, left| {
            this.switch(b, |this, b, right| arm(this, [a, b], [left, right]))
        })
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        args: &[NodeId],
        is_in_place: bool,
    ) -> Flow {
        self.each_pair(args[0], args[1], |this, [a, b], atoms| match atoms {
            [left, right] if left.is_integer() && right.is_integer() => {
                this.on_integers(operator, [a, b], atoms)
            }
            [Atom::Str(_), Atom::Str(_)] if args.len() > 2 => {
                this.support("_appended", &[a, b, args[2], args[3]])
            }
            _ => {
                let [a, b] = if operator == Operator::Pow {
                    [a, b]
                } else {
                    this.with_float_constant([a, b], atoms)?
                };
                let sign = match (operator, is_in_place) {
                    (Operator::Pow, false) => "** or pow()".into(),
                    (_, false) => operator.as_str().into(),
                    (_, true) => format!("{}=", operator.as_str()),
                };
                let [name, reflected, sign] =
                    [operator.dunder(), operator.reflected_dunder(), &sign]
                        .map(|it| this.string(it));
                if is_in_place && this.has(atoms[0], symbol(operator.in_place_dunder())) {
                    let own = this.string(operator.in_place_dunder());
                    return this.support("_in_place", &[a, b, own, name, reflected, sign]);
                }
                this.support("_binary", &[a, b, name, reflected, sign])
            }
        })
    }

    /// An int constant beside a float becomes a float constant, which saves making one each time.
    fn with_float_constant(
        &mut self,
        mut nodes: [NodeId; 2],
        atoms: [Atom; 2],
    ) -> Option<[NodeId; 2]> {
        for (at, other) in [(0, 1), (1, 0)] {
            if let Atom::Int(Some(number)) = atoms[at]
                && number.unsigned_abs() <= 1 << 53
                && self.class_of(atoms[other]) == self.builtin_class("float")
            {
                nodes[at] = self.constant(&Constant::Float(number as f64))?;
            }
        }
        Some(nodes)
    }

    fn on_integers(&mut self, operator: Operator, [a, b]: [NodeId; 2], atoms: [Atom; 2]) -> Flow {
        if let [Atom::Int(Some(x)), Atom::Int(Some(y))] = atoms
            && let Some(result) = fold_integers(operator, x.into(), y.into())
        {
            return self.constant(&Constant::Int(result));
        }
        let primitive = match operator {
            Operator::Add => Primitive::Add,
            Operator::Sub => Primitive::Sub,
            Operator::Mult => Primitive::Mul,
            Operator::MatMult => {
                return self
                    .raise("TypeError: unsupported operand type(s) for @: 'int' and 'int'", &[]);
            }
            _ => return self.special(a, symbol(operator.dunder()), &positional(&[b])),
        };
        self.primitive(primitive, Atom::INT, &[a, b])
    }

    pub(super) fn compare(&mut self, operator: CmpOp, a: NodeId, b: NodeId) -> Flow {
        let is_equality = matches!(operator, CmpOp::Eq | CmpOp::NotEq);
        // There is only one string of each ASCII character.
        let is_character = |it: Atom| matches!(it, Atom::Str(Some(text)) if text.text().len() == 1);
        self.each_pair(a, b, |this, [a, b], atoms| {
            let is_equal = match atoms {
                [left, right] if left.is_integer() && right.is_integer() => {
                    return this.compare_integers(operator, [a, b], atoms);
                }
                [Atom::Str(Some(x)), Atom::Str(Some(y))] if is_equality => this.boolean(x == y),
                [x @ Atom::Str(_), y @ Atom::Str(_)]
                    if is_equality && (is_character(x) || is_character(y)) =>
                {
                    this.add(Kind::Identical, Atom::BOOL, &[a, b])
                }
                _ if operator == CmpOp::Eq => return this.support("_equal", &[a, b]),
                _ if operator == CmpOp::NotEq => return this.support("_unequal", &[a, b]),
                _ => {
                    let names = match operator {
                        CmpOp::Lt => ["__lt__", "__gt__", "<"],
                        CmpOp::LtE => ["__le__", "__ge__", "<="],
                        CmpOp::Gt => ["__gt__", "__lt__", ">"],
                        _ => ["__ge__", "__le__", ">="],
                    };
                    let [name, reflected, sign] = names.map(|it| this.string(it));
                    return this.support("_ordered", &[a, b, name, reflected, sign]);
                }
            }?;
            if operator == CmpOp::Eq { Some(is_equal) } else { this.negation(is_equal) }
        })
    }

    fn compare_integers(
        &mut self,
        operator: CmpOp,
        [a, b]: [NodeId; 2],
        [x, y]: [Atom; 2],
    ) -> Flow {
        let (primitive, is_swapped, is_negated) = match operator {
            CmpOp::Lt => (Primitive::Less, false, false),
            CmpOp::Gt => (Primitive::Less, true, false),
            CmpOp::LtE => (Primitive::Less, true, true),
            CmpOp::GtE => (Primitive::Less, false, true),
            _ => (Primitive::Equal, false, operator == CmpOp::NotEq),
        };
        let (a, b, x, y) = if is_swapped { (b, a, y, x) } else { (a, b, x, y) };
        let holds = match (primitive, x.integer().zip(y.integer())) {
            (Primitive::Less, Some((x, y))) => self.boolean(x < y),
            (_, Some((x, y))) => self.boolean(x == y),
            _ => self.primitive(primitive, Atom::BOOL, &[a, b]),
        }?;
        if is_negated { self.negation(holds) } else { Some(holds) }
    }

    /// Whether an int or a bool is zero.
    pub(super) fn negation(&mut self, value: NodeId) -> Flow {
        match self.atom(value).and_then(Atom::integer) {
            Some(known) => self.boolean(known == 0),
            None => {
                let zero = self.number(0);
                self.primitive(Primitive::Equal, Atom::BOOL, &[value, zero])
            }
        }
    }
}
