//! `match` and its patterns.

use ruff_python_ast::{
    CmpOp, Pattern, PatternMatchClass, PatternMatchMapping, Singleton, StmtMatch,
};

use super::builder::Lowering;
use crate::flow::constant::Constant;
use crate::flow::op::{Intrinsic, Op, Test};
use crate::graph::{BlockId, Value};
use crate::symbol::symbol;

/// The names that a pattern binds, which are assigned only once all of it has matched.
type Captures<'a> = Vec<(&'a str, Value)>;

impl<'a> Lowering<'a, '_> {
    pub(super) fn match_statement(&mut self, statement: &'a StmtMatch) {
        let (subject, end) = (self.expression(&statement.subject), self.new_block());
        for case in &statement.cases {
            let next = self.new_block();
            self.match_whole(&case.pattern, subject, next);
            if let Some(guard) = &case.guard {
                let holds = self.new_block();
                self.condition(guard, holds, next);
                self.enter(holds);
            }
            self.statements(&case.body);
            self.jump_after(&case.body, end);
            self.enter(next);
        }
        self.fall_into(end);
    }

    fn match_whole(&mut self, pattern: &'a Pattern, subject: Value, failure: BlockId) {
        let mut captures = Captures::new();
        self.pattern(pattern, subject, failure, &mut captures);
        captures
            .into_iter()
            .for_each(|(name, value)| self.at(pattern, |this| this.write(name, value)));
    }

    /// The subject, on the path where it passes a test.
    fn passing(&mut self, test: Test, operands: &[Value], failure: BlockId) -> Value {
        let holds = self.emit(Op::Test(test), operands);
        self.require(holds, failure);
        self.emit(Op::Narrow(test, true), operands)
    }

    fn comparing(&mut self, op: CmpOp, operands: [Value; 2], failure: BlockId) {
        let result = self.emit(Op::Compare(op), &operands);
        self.passing(Test::Truth, &[result], failure);
    }

    fn pattern(
        &mut self,
        pattern: &'a Pattern,
        subject: Value,
        failure: BlockId,
        captures: &mut Captures<'a>,
    ) {
        self.at(pattern, |this| match pattern {
            Pattern::MatchValue(it) => {
                let value = this.expression(&it.value);
                this.comparing(CmpOp::Eq, [subject, value], failure);
            }
            Pattern::MatchSingleton(it) => {
                let value = this.constant(match it.value {
                    Singleton::None => Constant::None,
                    other => Constant::Bool(other == Singleton::True),
                });
                this.passing(Test::Identity, &[subject, value], failure);
            }
            Pattern::MatchAs(it) => {
                it.pattern.iter().for_each(|it| this.pattern(it, subject, failure, captures));
                captures.extend(it.name.as_deref().map(|name| (name, subject)));
            }
            Pattern::MatchStar(it) => {
                captures.extend(it.name.as_deref().map(|name| (name, subject)))
            }
            Pattern::MatchOr(it) => {
                let matched = this.new_block();
                for choice in &it.patterns {
                    let next = this.new_block();
                    this.match_whole(choice, subject, next);
                    this.jump(matched);
                    this.enter(next);
                }
                this.jump(failure);
                this.enter(matched);
            }
            Pattern::MatchSequence(it) => {
                let items =
                    this.passing(Test::Kind(symbol("list tuple range deque")), &[subject], failure);
                let star = it.patterns.iter().position(Pattern::is_match_star);
                let sizes = [
                    this.support("len", &[items]),
                    this.int(it.patterns.len() - star.iter().len()),
                ];
                this.comparing(if star.is_some() { CmpOp::GtE } else { CmpOp::Eq }, sizes, failure);
                for (part, item) in
                    it.patterns.iter().zip(this.unpack(items, it.patterns.len(), star))
                {
                    this.pattern(part, item, failure, captures);
                }
            }
            Pattern::MatchMapping(it) => this.mapping_pattern(it, subject, failure, captures),
            Pattern::MatchClass(it) => this.class_pattern(it, subject, failure, captures),
        });
    }

    fn mapping_pattern(
        &mut self,
        pattern: &'a PatternMatchMapping,
        subject: Value,
        failure: BlockId,
        captures: &mut Captures<'a>,
    ) {
        let mapping = self.passing(Test::Kind(symbol("dict")), &[subject], failure);
        let keys: Vec<_> = pattern.keys.iter().map(|it| self.expression(it)).collect();
        for (&key, part) in keys.iter().zip(&pattern.patterns) {
            let is_there = self.method(mapping, "__contains__", &[key]);
            self.require(is_there, failure);
            let value = self.subscript("get", mapping, &[key], None);
            self.pattern(part, value, failure, captures);
        }
        if let Some(rest) = &pattern.rest {
            let keys = self.emit(Op::Tuple, &keys);
            captures.push((rest, self.support("_without_keys", &[mapping, keys])));
        }
    }

    fn class_pattern(
        &mut self,
        pattern: &'a PatternMatchClass,
        subject: Value,
        failure: BlockId,
        captures: &mut Captures<'a>,
    ) {
        let class = self.expression(&pattern.cls);
        let object = self.passing(Test::Instance, &[subject, class], failure);
        for (at, part) in pattern.arguments.patterns.iter().enumerate() {
            let at = self.int(at);
            let value = self.support("_matched_part", &[object, class, at]);
            self.pattern(part, value, failure, captures);
        }
        for keyword in &pattern.arguments.keywords {
            let operands = [object, self.text(&keyword.attr)];
            let is_there = self.intrinsic(Intrinsic::HasAttribute, &operands);
            self.require(is_there, failure);
            let value = self.intrinsic(Intrinsic::Attribute, &operands);
            self.pattern(&keyword.pattern, value, failure, captures);
        }
    }
}
