//! The simple statements, `if`, and the ways out of a block.

use ruff_python_ast::{Expr, Stmt, StmtIf, StmtImportFrom};

use super::builder::{Context, Lowering};
use crate::flow::constant::Constant;
use crate::flow::op::Op;
use crate::graph::Exit;
use crate::runtime;
use crate::symbol::symbol;

impl<'a> Lowering<'a, '_> {
    pub(super) fn statements(&mut self, body: &'a [Stmt]) {
        body.iter().for_each(|it| self.at(it, |this| this.statement(it)));
    }

    fn statement(&mut self, statement: &'a Stmt) {
        match statement {
            Stmt::Expr(it) if it.value.is_yield_expr() || it.value.is_yield_from_expr() => {
                self.yield_statement(&it.value)
            }
            Stmt::Expr(it) => self.for_effect(&it.value),
            Stmt::Assign(it) => self.assignment(&it.targets, &it.value),
            Stmt::AnnAssign(it) => {
                if let Some(value) = &it.value {
                    self.assignment(std::slice::from_ref(&it.target), value);
                }
                self.ignore_annotation(&it.annotation);
            }
            Stmt::AugAssign(it) => self.augmented_assignment(it),
            Stmt::Delete(it) => it.targets.iter().for_each(|it| self.delete_target(it)),
            Stmt::If(it) => self.conditional(it),
            Stmt::While(it) => self.while_loop(it),
            Stmt::For(it) if !it.is_async => {
                self.for_loop(&it.target, &it.iter, &it.orelse, &mut |this| {
                    this.statements(&it.body)
                })
            }
            Stmt::Break(_) | Stmt::Continue(_) => self.leave_loop(statement.is_break_stmt()),
            Stmt::Return(it) => self.return_statement(it.value.as_deref()),
            Stmt::FunctionDef(it) => self.define_function(it),
            Stmt::ClassDef(it) => self.define_class(it),
            Stmt::Try(it) if !it.is_star => self.try_statement(it),
            Stmt::With(it) if !it.is_async => self.with_statement(&it.items, &it.body),
            Stmt::Raise(it) => self.raise_statement(it),
            Stmt::Assert(it) => self.assertion(&it.test, it.msg.as_deref()),
            Stmt::Match(it) => self.match_statement(it),
            Stmt::Import(it) => {
                for alias in &it.names {
                    let first = alias.name.split('.').next().unwrap_or_default();
                    self.emit(Op::Import(symbol(first)), &[]);
                    let module = if alias.asname.is_some() { &alias.name } else { first };
                    let module = self.constant(Constant::Module(symbol(module)));
                    self.write(alias.asname.as_deref().unwrap_or(first), module);
                }
            }
            Stmt::ImportFrom(it) => self.import_from(it),
            Stmt::Pass(_) | Stmt::Global(_) | Stmt::Nonlocal(_) => {}
            Stmt::Try(_) => _ = self.refuse("`except*` is not supported", "use `except`"),
            Stmt::For(_) | Stmt::With(_) => _ = self.refuse("`async` is not supported", ""),
            Stmt::TypeAlias(_) | Stmt::IpyEscapeCommand(_) => {
                self.refuse("this statement is not supported", "");
            }
        }
    }

    /// The arms of a conditional need no common type if its value is not used.
    fn for_effect(&mut self, expression: &'a Expr) {
        let Expr::If(it) = expression else {
            self.expression(expression);
            return;
        };
        self.either(
            |this, yes, no| this.condition(&it.test, yes, no),
            |this, holds| {
                this.for_effect(if holds { &it.body } else { &it.orelse });
                this.none()
            },
        );
    }

    fn import_from(&mut self, statement: &'a StmtImportFrom) {
        let module = statement.module.as_deref().unwrap_or(".");
        self.emit(Op::Import(symbol(module.split('.').next().unwrap_or_default())), &[]);
        let mut names: Vec<(&str, &str)> = Vec::new();
        for alias in &statement.names {
            if &alias.name == "*" {
                let all = runtime::items(module).into_iter().flat_map(|it| it.keys());
                names.extend(all.filter(|it| !it.starts_with('_')).map(|&it| (it, it)));
                names.sort_unstable();
            } else {
                names.push((&alias.name, alias.asname.as_ref().unwrap_or(&alias.name)));
            }
        }
        for (name, target) in names {
            if self.program.scopes.mentioned.contains(&self.spelled(target)) {
                let value = self.constant(Constant::Item(symbol(module), symbol(name)));
                self.write(target, value);
            }
        }
    }

    fn conditional(&mut self, statement: &'a StmtIf) {
        let end = self.new_block();
        let later = statement.elif_else_clauses.iter().map(|it| (it.test.as_ref(), &it.body[..]));
        for (test, body) in [(Some(&*statement.test), &statement.body[..])].into_iter().chain(later)
        {
            let [yes, no] = [(); 2].map(|()| self.new_block());
            match test {
                Some(test) => self.condition(test, yes, no),
                None => self.jump(yes),
            }
            self.enter(yes);
            self.statements(body);
            self.jump_after(body, end);
            self.enter(no);
        }
        self.fall_into(end);
    }

    /// The jump at the end of a block belongs to its last line, so that a step does not stop above.
    pub(super) fn jump_after(&mut self, body: &[Stmt], to: crate::graph::BlockId) {
        match body.last() {
            Some(last) => self.at(last, |this| this.jump(to)),
            None => self.jump(to),
        }
    }

    fn leave_loop(&mut self, is_break: bool) {
        let found = self.contexts.iter().enumerate().rev().find_map(|(depth, it)| match it {
            Context::Loop { next, end } => Some((depth, if is_break { *end } else { *next })),
            _ => None,
        });
        if let Some((depth, target)) = found {
            self.clean_up(depth);
            self.jump(target);
        }
    }

    fn return_statement(&mut self, value: Option<&'a Expr>) {
        if self.generator.is_some() {
            if value.is_some_and(|it| !it.is_none_literal_expr()) {
                self.refuse(
                    "`return` with a value in a generator is not supported",
                    "`yield` the value",
                );
            }
            self.clean_up(0);
            return self.finish_generator();
        }
        let value = self.optional(value);
        self.clean_up(0);
        self.leave(Exit::Return(Some(value)));
    }
}
