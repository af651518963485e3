//! Expressions that decide where control goes: `and`, `or`, `not`, comparisons and tests of type.

use ruff_python_ast::{BoolOp, CmpOp, Expr, ExprBoolOp, ExprCompare, UnaryOp};

use super::builder::Lowering;
use crate::flow::constant::{Constant, literal};
use crate::flow::op::{Op, Test};
use crate::graph::{BlockId, Value};
use crate::symbol::symbol;

/// `x in (a, b)` is written out as comparisons up to this length.
const MOST_COMPARED: usize = 8;

impl<'a> Lowering<'a, '_> {
    pub(super) fn condition(&mut self, test: &'a Expr, yes: BlockId, no: BlockId) {
        self.at(test, |this| match test {
            Expr::BooleanLiteral(it) => this.jump(if it.value { yes } else { no }),
            Expr::UnaryOp(it) if it.op == UnaryOp::Not => this.condition(&it.operand, no, yes),
            Expr::BoolOp(ExprBoolOp { op, values, .. }) => {
                for value in &values[..values.len() - 1] {
                    let next = this.new_block();
                    match op {
                        BoolOp::And => this.condition(value, next, no),
                        BoolOp::Or => this.condition(value, yes, next),
                    }
                    this.enter(next);
                }
                this.condition(&values[values.len() - 1], yes, no);
            }
            _ if let Some((subject, test, operands, holds)) = this.type_test(test) => {
                let (yes, no) = if holds { (yes, no) } else { (no, yes) };
                this.narrowing(subject, test, &operands, yes, no);
            }
            Expr::Compare(it) => {
                let last = this.comparisons(it, &mut |this, result| {
                    let holds = this.truth(result);
                    this.require(holds, no);
                });
                let holds = this.truth(last);
                this.branch(holds, yes, no);
            }
            _ => {
                let value = this.used_at_once(test);
                this.narrowing(test, Test::Truth, &[value], yes, no);
            }
        });
    }

    pub(super) fn truth(&mut self, value: Value) -> Value {
        self.emit(Op::Test(Test::Truth), &[value])
    }

    pub(super) fn narrowing(
        &mut self,
        subject: &Expr,
        test: Test,
        operands: &[Value],
        yes: BlockId,
        no: BlockId,
    ) {
        let (answer, [passed, failed]) =
            (self.emit(Op::Test(test), operands), [(); 2].map(|()| self.new_block()));
        self.branch(answer, passed, failed);
        for (block, holds, next) in [(passed, true, yes), (failed, false, no)] {
            self.enter(block);
            self.narrow(subject, test, holds, operands);
            self.jump(next);
        }
    }

    /// Evaluates the operands of a test that says something of its subject's type, if this is one.
    /// The last part is the answer that makes the whole expression true.
    pub(super) fn type_test(
        &mut self,
        test: &'a Expr,
    ) -> Option<(&'a Expr, Test, Vec<Value>, bool)> {
        let (subject, other, test, holds) = match test {
            Expr::Compare(it) if let [op @ (CmpOp::Is | CmpOp::IsNot)] = *it.ops => {
                (&*it.left, Some(&it.comparators[0]), Test::Identity, op == CmpOp::Is)
            }
            Expr::Call(it)
                if let ([subject, other], []) = (&*it.arguments.args, &*it.arguments.keywords) =>
            {
                match (self.builtin_name(&it.func)?, literal(other)) {
                    _ if subject.is_starred_expr() || other.is_starred_expr() => return None,
                    ("isinstance", _) => (subject, Some(other), Test::Instance, true),
                    ("_is", Some(Constant::Str(kind))) if !self.is_users() => {
                        (subject, None, Test::Kind(kind), true)
                    }
                    _ => return None,
                }
            }
            _ => return None,
        };
        let mut operands = vec![self.expression(subject)];
        operands.extend(
            other.map(
                |it| if test == Test::Instance { self.classes(it) } else { self.expression(it) },
            ),
        );
        Some((subject, test, operands, holds))
    }

    /// `int | str` is the same to `isinstance` as `(int, str)`.
    fn classes(&mut self, expression: &'a Expr) -> Value {
        match expression {
            Expr::BinOp(it) if it.op == ruff_python_ast::Operator::BitOr => {
                let parts = [&it.left, &it.right].map(|it| match it.is_none_literal_expr() {
                    true => self.builtin("_NoneType"),
                    false => self.classes(it),
                });
                self.emit(Op::Tuple, &parts)
            }
            _ => self.expression(expression),
        }
    }

    pub(super) fn as_bool(&mut self, choose: impl FnOnce(&mut Self, BlockId, BlockId)) -> Value {
        self.either(choose, |this, holds| this.constant(Constant::Bool(holds)))
    }

    /// `a and b`, or `a or b`, as a value.
    pub(super) fn short_circuit(&mut self, expression: &'a ExprBoolOp) -> Value {
        let (result, end) = (self.graph.new_variable(), self.new_block());
        let ends_if = expression.op == BoolOp::Or;
        for (at, operand) in expression.values.iter().enumerate() {
            let [decided, next] = [(); 2].map(|()| self.new_block());
            let (yes, no) = if ends_if { (decided, next) } else { (next, decided) };
            let value = if at + 1 == expression.values.len() {
                self.expression(operand)
            } else if let Some((subject, test, operands, holds)) = self.type_test(operand) {
                let (yes, no) = if holds { (yes, no) } else { (no, yes) };
                self.narrowing(subject, test, &operands, yes, no);
                self.enter(decided);
                self.constant(Constant::Bool(ends_if))
            } else {
                let value = self.expression(operand);
                self.narrowing(operand, Test::Truth, &[value], yes, no);
                self.enter(decided);
                self.emit(Op::Narrow(Test::Truth, ends_if), &[value])
            };
            self.set(result, value);
            self.jump(end);
            self.enter(next);
        }
        self.enter(end);
        self.get(result)
    }

    pub(super) fn comparison(&mut self, expression: &'a ExprCompare) -> Value {
        if expression.ops.len() == 1 {
            return self.comparisons(expression, &mut |_, _| {});
        }
        let (result, end) = (self.graph.new_variable(), self.new_block());
        let last = self.comparisons(expression, &mut |this, value| {
            this.set(result, value);
            let holds = this.truth(value);
            this.require(holds, end);
        });
        self.set(result, last);
        self.fall_into(end);
        self.get(result)
    }

    /// Gives the result of the last link of a chain, and the others to `check`.
    fn comparisons(
        &mut self,
        chain: &'a ExprCompare,
        check: &mut dyn FnMut(&mut Self, Value),
    ) -> Value {
        let mut left = self.expression(&chain.left);
        if let ([op @ (CmpOp::In | CmpOp::NotIn)], [container]) = (&*chain.ops, &*chain.comparators)
            && let Some(choices) = literal_choices(container)
        {
            return self.as_bool(|this, yes, no| {
                let (found, missing) = if *op == CmpOp::In { (yes, no) } else { (no, yes) };
                for choice in choices {
                    let (operands, next) = ([this.constant(choice), left], this.new_block());
                    let is_equal = this.emit(Op::Compare(CmpOp::Eq), &operands);
                    let is_equal = this.truth(is_equal);
                    this.branch(is_equal, found, next);
                    this.enter(next);
                }
                this.jump(missing);
            });
        }
        let mut result = None;
        for (&op, operand) in chain.ops.iter().zip(&chain.comparators) {
            result.into_iter().for_each(|it| check(self, it));
            let right = self.expression(operand);
            let answer = match op {
                CmpOp::Is | CmpOp::IsNot => self.emit(Op::Test(Test::Identity), &[left, right]),
                CmpOp::In | CmpOp::NotIn => {
                    let found = self.emit(
                        Op::Special(symbol("__contains__"), symbol("_search")),
                        &[right, left],
                    );
                    self.truth(found)
                }
                _ => self.emit(Op::Compare(op), &[left, right]),
            };
            result = Some(if matches!(op, CmpOp::IsNot | CmpOp::NotIn) {
                self.negation(answer)
            } else {
                answer
            });
            left = right;
        }
        result.unwrap_or(left)
    }

    pub(super) fn negation(&mut self, truth: Value) -> Value {
        let zero = self.int(0);
        self.emit(Op::Compare(CmpOp::Eq), &[truth, zero])
    }
}

fn literal_choices(container: &Expr) -> Option<Vec<Constant>> {
    let items = match container {
        Expr::Tuple(it) => &it.elts,
        Expr::List(it) => &it.elts,
        _ => return None,
    };
    (items.len() <= MOST_COMPARED).then(|| items.iter().map(literal).collect())?
}
