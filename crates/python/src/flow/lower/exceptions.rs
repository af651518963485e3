//! `try`, `with`, `raise` and `assert`.

use ruff_python_ast::{ExceptHandler, Expr, Stmt, StmtRaise, StmtTry, WithItem};

use super::builder::{Context, Lowering};
use super::classes::last_name;
use crate::flow::op::{Op, Test};
use crate::graph::{BlockId, Exit, Variable};
use crate::symbol::{Symbol, symbol};

const EVERYTHING: &str = "BaseException";

impl<'a> Lowering<'a, '_> {
    /// Runs `body`, and gives the block where its exceptions go.
    fn guarded(&mut self, names: Vec<Symbol>, body: impl FnOnce(&mut Self)) -> BlockId {
        let handler = self.new_block();
        self.within(Context::Handler(handler, names), body);
        handler
    }

    fn catch(&mut self, handler: BlockId) -> Variable {
        self.enter(handler);
        let exception = self.emit(Op::Caught, &[]);
        self.keep(exception)
    }

    fn raise_again(&mut self, exception: Variable) {
        let exception = self.get(exception);
        self.support("_throw", &[exception]);
        self.leave(Exit::Stop);
    }

    /// Does what leaving all but the outermost `depth` contexts calls for.
    pub(super) fn clean_up(&mut self, depth: usize) {
        let all = self.contexts.clone();
        while let Some(context) =
            self.contexts.pop_if(|_| true).filter(|_| self.contexts.len() >= depth)
        {
            match context {
                Context::Finally(body) => self.statements(body),
                Context::Manager(manager) => {
                    let (manager, none) = (self.get(manager), self.none());
                    self.method(manager, "__exit__", &[none; 3]);
                }
                Context::Handling(_, Some(name)) => self.unbind(name),
                Context::Handling(_, None) | Context::Loop { .. } | Context::Handler(..) => {}
            }
        }
        self.contexts = all;
    }

    /// Runs `body` in a context that must be cleaned up, and gives the exception that ended it early.
    /// `end` is where it goes if there was none.
    fn cleaned_up(
        &mut self,
        context: Context<'a>,
        end: BlockId,
        body: impl FnOnce(&mut Self),
    ) -> Variable {
        let depth = self.contexts.len();
        let handler = self.within(context, |this| {
            let handler = this.guarded(vec![symbol(EVERYTHING)], body);
            this.clean_up(depth);
            handler
        });
        self.jump(end);
        self.catch(handler)
    }

    pub(super) fn try_statement(&mut self, statement: &'a StmtTry) {
        if statement.finalbody.is_empty() {
            return self.try_with_handlers(statement);
        }
        let end = self.new_block();
        let exception = self.cleaned_up(Context::Finally(&statement.finalbody), end, |this| {
            this.try_with_handlers(statement);
        });
        self.within(Context::Handling(exception, None), |this| {
            this.statements(&statement.finalbody)
        });
        self.raise_again(exception);
        self.enter(end);
    }

    fn try_with_handlers(&mut self, statement: &'a StmtTry) {
        if statement.handlers.is_empty() {
            return self.statements(&statement.body);
        }
        let clauses = || statement.handlers.iter().map(|ExceptHandler::ExceptHandler(it)| it);
        let names = clauses().flat_map(|it| self.caught_names(it.type_.as_deref())).collect();
        let (handler, end) =
            (self.guarded(names, |this| this.statements(&statement.body)), self.new_block());
        self.statements(&statement.orelse);
        self.jump(end);

        let rest = self.catch(handler);
        for clause in clauses() {
            let [yes, no] = [(); 2].map(|()| self.new_block());
            let mut exception = self.get(rest);
            if let Some(classes) = &clause.type_ {
                let operands = [exception, self.expression(classes)];
                let is_match =
                    self.at(clause, |this| this.emit(Op::Test(Test::Instance), &operands));
                let other = self.new_block();
                self.branch(is_match, yes, other);
                self.enter(other);
                let unmatched = self.emit(Op::Narrow(Test::Instance, false), &operands);
                self.set(rest, unmatched);
                self.jump(no);
                self.enter(yes);
                exception = self.emit(Op::Narrow(Test::Instance, true), &operands);
            }
            let (name, depth) = (clause.name.as_deref(), self.contexts.len());
            name.into_iter().for_each(|it| self.at(clause, |this| this.write(it, exception)));
            let exception = self.keep(exception);
            self.within(Context::Handling(exception, name), |this| {
                this.statements(&clause.body);
                this.clean_up(depth);
            });
            self.jump_after(&clause.body, end);
            self.enter(no);
        }
        self.raise_again(rest);
        self.enter(end);
    }

    /// Whatever is not plainly a class may be any.
    fn caught_names(&self, classes: Option<&Expr>) -> Vec<Symbol> {
        match classes {
            Some(Expr::Tuple(it)) => {
                it.elts.iter().flat_map(|it| self.caught_names(Some(it))).collect()
            }
            Some(Expr::Name(it)) => {
                let binding =
                    self.variable(&it.id).map(|it| self.program.scopes.binding(it.0, it.1));
                let is_class = binding.is_none_or(|it| it.classes == it.assignments);
                let name = if ["IOError", "EnvironmentError"].contains(&&*it.id) {
                    "OSError"
                } else {
                    &it.id
                };
                vec![symbol(if is_class { name } else { EVERYTHING })]
            }
            _ => vec![symbol(EVERYTHING)],
        }
    }

    pub(super) fn with_statement(&mut self, items: &'a [WithItem], body: &'a [Stmt]) {
        let Some((item, later)) = items.split_first() else { return self.statements(body) };
        let manager = self.expression(&item.context_expr);
        let entered = self.at(item, |this| this.support("_enter", &[manager]));
        let inside = |this: &mut Self| {
            item.optional_vars.iter().for_each(|it| this.assign_target(it, entered));
            this.with_statement(later, body);
        };
        // Leaving a file does nothing that could be seen, so it needs no handler.
        let opener = item.context_expr.as_call_expr().map_or(&item.context_expr, |it| &it.func);
        if matches!(last_name(opener), Some("open" | "stdin" | "input")) {
            self.support("_require_file", &[manager]);
            return inside(self);
        }
        let (manager, end) = (self.keep(manager), self.new_block());
        let exception = self.cleaned_up(Context::Manager(manager), end, inside);
        let operands = [self.get(manager), self.get(exception)];
        let (is_handled, unhandled) = (self.support("_exit_with", &operands), self.new_block());
        self.branch(is_handled, end, unhandled);
        self.enter(unhandled);
        self.raise_again(exception);
        self.enter(end);
    }

    pub(super) fn raise_statement(&mut self, statement: &'a StmtRaise) {
        let handled = self.contexts.iter().rev().find_map(|it| match it {
            Context::Handling(exception, _) => Some(*exception),
            _ => None,
        });
        let exception = match (&statement.exc, handled) {
            (Some(exception), _) => self.expression(exception),
            (None, Some(handled)) => self.get(handled),
            (None, None) => self.support("_raise_outside_handler", &[]),
        };
        if let Some(cause) = &statement.cause {
            let cause = self.expression(cause);
            self.support("_check_cause", &[cause]);
        }
        self.support("_throw", &[exception]);
        self.leave(Exit::Stop);
    }

    pub(super) fn assertion(&mut self, test: &'a Expr, message: Option<&'a Expr>) {
        let [holds, fails] = [(); 2].map(|()| self.new_block());
        self.condition(test, holds, fails);
        self.enter(fails);
        let message = message.map(|it| self.expression(it));
        self.support("_fail_assertion", message.as_slice());
        self.leave(Exit::Stop);
        self.enter(holds);
    }
}
