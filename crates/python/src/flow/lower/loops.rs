//! Loops and comprehensions. An iterator has two methods: `_more` says whether there is another
//! item, and `_take` then gives it.

use dashu_int::IBig;
use ruff_python_ast::{CmpOp, Comprehension, Expr, Operator, Stmt, StmtWhile};

use super::builder::{Context, Lowering};
use crate::flow::constant::{Constant, literal};
use crate::flow::op::Op;
use crate::graph::{BlockId, Value, Variable};

type Body<'b, This> = &'b mut dyn FnMut(&mut This);

impl<'a> Lowering<'a, '_> {
    /// `test` goes to its first block for another round. `advance` runs after each.
    fn repeat(
        &mut self,
        test: impl FnOnce(&mut Self, BlockId, BlockId),
        body: impl FnOnce(&mut Self),
        advance: impl FnOnce(&mut Self),
        otherwise: &'a [Stmt],
    ) {
        let [head, round, next, exhausted, end] = [(); 5].map(|()| self.new_block());
        self.fall_into(head);
        test(self, round, exhausted);
        self.enter(round);
        self.within(Context::Loop { next, end }, body);
        self.fall_into(next);
        advance(self);
        self.jump(head);
        self.enter(exhausted);
        self.statements(otherwise);
        self.fall_into(end);
    }

    pub(super) fn while_loop(&mut self, statement: &'a StmtWhile) {
        let test = |this: &mut Self, yes, no| this.condition(&statement.test, yes, no);
        self.repeat(test, |this| this.statements(&statement.body), |_| {}, &statement.orelse);
    }

    pub(super) fn each_of(
        &mut self,
        iterator: Variable,
        otherwise: &'a [Stmt],
        body: &mut dyn FnMut(&mut Self, Value),
    ) {
        let test = |this: &mut Self, yes, no| {
            let iterator = this.get(iterator);
            let has_more = this.method(iterator, "_more", &[]);
            this.branch(has_more, yes, no);
        };
        let round = |this: &mut Self| {
            let iterator = this.get(iterator);
            let item = this.method(iterator, "_take", &[]);
            body(this, item);
        };
        self.repeat(test, round, |_| {}, otherwise);
    }

    pub(super) fn for_loop(
        &mut self,
        target: &'a Expr,
        iterable: &'a Expr,
        otherwise: &'a [Stmt],
        body: Body<'_, Self>,
    ) {
        let source = self.source_of_loop(iterable);
        self.loop_over(source, target, otherwise, body);
    }

    fn source_of_loop(&mut self, iterable: &'a Expr) -> Source {
        let call =
            iterable.as_call_expr().filter(|it| self.builtin_name(&it.func) == Some("range"));
        let bounds = call
            .filter(|it| it.arguments.keywords.is_empty())
            .map_or(&[][..], |it| &it.arguments.args);
        if !(1..=3).contains(&bounds.len()) || bounds.iter().any(Expr::is_starred_expr) {
            let iterable = self.only_read(iterable);
            let iterator = self.support("_iterator", &[iterable]);
            return Source::Iterator(self.keep(iterator));
        }
        let values: Vec<_> = bounds.iter().map(|it| self.expression(it)).collect();
        let mut values: Vec<_> =
            values.into_iter().map(|it| self.support("_integer", &[it])).collect();
        if values.len() == 1 {
            values.insert(0, self.int(0));
        }
        let step = match bounds.get(2).map(literal) {
            None => Ok(IBig::ONE),
            Some(Some(Constant::Int(step))) if step != IBig::ZERO => Ok(step),
            Some(_) => {
                self.support("_check_step", &[values[2]]);
                Err(self.keep(values[2]))
            }
        };
        Source::Range { counter: self.keep(values[0]), stop: self.keep(values[1]), step }
    }

    fn loop_over(
        &mut self,
        source: Source,
        target: &'a Expr,
        otherwise: &'a [Stmt],
        body: Body<'_, Self>,
    ) {
        let mut round = |this: &mut Self, item| {
            this.assign_target(target, item);
            body(this);
        };
        let (counter, stop, step) = match source {
            Source::Iterator(iterator) => return self.each_of(iterator, otherwise, &mut round),
            Source::Range { counter, stop, step } => (counter, stop, step),
        };
        let compare = |this: &mut Self, op, yes, no| {
            let operands = [this.get(counter), this.get(stop)];
            let is_before = this.emit(Op::Compare(op), &operands);
            this.branch(is_before, yes, no);
        };
        let test = |this: &mut Self, yes, no| match &step {
            Ok(step) => {
                compare(this, if *step > IBig::ZERO { CmpOp::Lt } else { CmpOp::Gt }, yes, no)
            }
            Err(step) => {
                let (operands, down) = ([this.get(*step), this.int(0)], this.new_block());
                let is_upwards = this.emit(Op::Compare(CmpOp::GtE), &operands);
                this.require(is_upwards, down);
                compare(this, CmpOp::Lt, yes, no);
                this.enter(down);
                compare(this, CmpOp::Gt, yes, no);
            }
        };
        let advance = |this: &mut Self| {
            let operands = [
                this.get(counter),
                match &step {
                    Ok(step) => this.int(step.clone()),
                    Err(step) => this.get(*step),
                },
            ];
            let next = this.emit(Op::Binary(Operator::Add), &operands);
            this.set(counter, next);
        };
        let round = |this: &mut Self| {
            let item = this.get(counter);
            round(this, item);
        };
        self.repeat(test, round, advance, otherwise);
    }

    /// The `for` and `if` clauses of a comprehension, of which the first may have its iterator already.
    pub(super) fn clauses(
        &mut self,
        clauses: &'a [Comprehension],
        first: Option<Variable>,
        body: Body<'_, Self>,
    ) {
        let Some(clause) = clauses.first() else { return body(self) };
        let source = first.map_or_else(|| self.source_of_loop(&clause.iter), Source::Iterator);
        self.clauses_from(source, clauses, body);
    }

    fn clauses_from(&mut self, source: Source, clauses: &'a [Comprehension], body: Body<'_, Self>) {
        if clauses[0].is_async {
            self.refuse("`async` is not supported", "");
        }
        self.loop_over(source, &clauses[0].target, &[], &mut |this| {
            let skip = this.new_block();
            for test in &clauses[0].ifs {
                let holds = this.new_block();
                this.condition(test, holds, skip);
                this.enter(holds);
            }
            this.clauses(&clauses[1..], None, body);
            this.fall_into(skip);
        });
    }

    /// Runs `add` for each item of a list, set or dict comprehension.
    pub(super) fn comprehension(
        &mut self,
        node: &'a Expr,
        clauses: &'a [Comprehension],
        add: Body<'_, Self>,
    ) {
        let (source, outer) = (self.source_of_loop(&clauses[0].iter), self.scope);
        self.open_scope(self.program.scopes.of(node));
        self.clauses_from(source, clauses, add);
        self.scope = outer;
    }
}

enum Source {
    Iterator(Variable),
    /// The step is a constant, or else a variable.
    Range {
        counter: Variable,
        stop: Variable,
        step: Result<IBig, Variable>,
    },
}
