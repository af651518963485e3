//! Statements. Each leaves the stack as it found it.

use ruff_python_ast::{
    CmpOp, Expr, Pattern, Singleton, Stmt, StmtFunctionDef, StmtIf, StmtImportFrom, StmtMatch,
    StmtWith,
};
use vv_isa::Opcode::Jmp;

use super::Lowering;
use super::emit::{Label, Loop};
use super::names::Temporary;
use crate::facts::MODULE;
use crate::sources::modules;
use crate::types::Type;

impl<'a> Lowering<'a, '_> {
    pub(super) fn block(&mut self, statements: &'a [Stmt]) {
        for statement in statements {
            if self.is_reachable() {
                self.at(statement, |it| it.statement(statement));
                self.frame.depth = 0;
            }
        }
    }

    fn statement(&mut self, statement: &'a Stmt) {
        match statement {
            Stmt::Expr(it) => self.effect(&it.value),
            Stmt::Assign(it) => self.assignment(it),
            Stmt::AugAssign(it) => self.augmented(it),
            Stmt::AnnAssign(it) => {
                if let Some(value) = &it.value {
                    let ty = self.expression(value);
                    self.assign(&it.target, ty);
                }
            }
            Stmt::Delete(it) => it.targets.iter().for_each(|it| self.delete(it)),
            Stmt::If(it) => self.conditional(it),
            Stmt::Match(it) => self.matching(it),
            Stmt::While(it) => {
                let this = self.open_loop();
                self.branch(&it.test, false, this.exhausted);
                self.loop_body(this, &it.body, &it.orelse);
            }
            Stmt::For(it) => {
                let (this, item) = self.iterate_over(&it.iter);
                self.assign(&it.target, item);
                self.loop_body(this, &it.body, &it.orelse);
            }
            Stmt::Break(_) if let Some(&this) = self.frame.loops.last() => {
                self.jump(Jmp, this.broken)
            }
            Stmt::Continue(_) if let Some(&this) = self.frame.loops.last() => self.repeat(this),
            Stmt::Return(it) if self.frame.instance != MODULE => {
                self.give_back(it.value.as_deref())
            }
            Stmt::FunctionDef(it) => self.define_function(it),
            Stmt::ClassDef(it) => {
                let class = self.define_class(it);
                self.assign_name(it.name.as_str(), class);
            }
            Stmt::Import(it) => {
                for alias in &it.names {
                    let top = alias.name.as_str().split('.').next().unwrap_or_default();
                    let module = self.placeholder(Type::Module(top));
                    self.assign_name(alias.asname.as_ref().map_or(top, |it| it.as_str()), module);
                }
            }
            Stmt::ImportFrom(it) => self.import_from(it),
            Stmt::Assert(it) => {
                let holds = self.label();
                self.branch(&it.test, true, holds);
                self.raise("AssertionError");
                self.mark(holds);
            }
            Stmt::Raise(it) => self.raise_statement(it.exc.as_deref()),
            Stmt::Pass(_) | Stmt::Global(_) | Stmt::Nonlocal(_) => {}
            Stmt::Try(_) => self.give_up("`try` is not supported", "test for the case beforehand"),
            Stmt::With(it) => self.with_open(it),
            Stmt::Break(_) | Stmt::Continue(_) => {
                self.give_up("SyntaxError: this is outside any loop", "")
            }
            Stmt::Return(_) => self.give_up("SyntaxError: `return` is outside any function", ""),
            _ => self.give_up("this kind of statement is not supported", ""),
        }
    }

    /// What follows would only give false errors about the names that this statement assigns.
    fn give_up(&mut self, message: &str, help: &str) {
        self.refuse_with(message, help);
        self.frame.environment = None;
    }

    pub(super) fn raise(&mut self, exception: &str) {
        self.fault(exception);
        self.frame.environment = None;
    }

    fn raise_statement(&mut self, exception: Option<&'a Expr>) {
        let class = exception.map(|it| it.as_call_expr().map_or(it, |call| &call.func));
        match class.and_then(Expr::as_name_expr).map(|it| it.id.as_str()) {
            Some("SystemExit") => {
                let status = exception.and_then(|it| it.as_call_expr()?.arguments.args.first());
                let status = if let Some(it) = status { self.expression(it) } else { self.none() };
                self.call_support("exit", [status]);
            }
            name => self.raise(name.unwrap_or("RuntimeError")),
        }
    }

    /// Standard input is all that can be opened, and it needs no closing.
    fn with_open(&mut self, statement: &'a StmtWith) {
        for item in &statement.items {
            let function = item.context_expr.as_call_expr().map(|it| &*it.func);
            if function.and_then(|it| self.builtin_named(it)).as_deref() != Some("open") {
                return self.give_up("`with` is supported only for `open(0)`", "");
            }
            let file = self.expression(&item.context_expr);
            match &item.optional_vars {
                Some(target) => self.assign(target, file),
                None => self.discard(),
            }
        }
        self.block(&statement.body);
    }

    fn loop_body(&mut self, this: Loop, body: &'a [Stmt], otherwise: &'a [Stmt]) {
        self.frame.loops.push(this);
        self.block(body);
        self.frame.loops.pop();
        self.close_loop(this, otherwise);
    }

    fn conditional(&mut self, statement: &'a StmtIf) {
        let (done, others) = (
            self.label(),
            statement.elif_else_clauses.iter().map(|it| (it.test.as_ref(), &it.body[..])),
        );
        for (test, body) in
            [(Some(&*statement.test), &statement.body[..])].into_iter().chain(others)
        {
            let next = self.label();
            test.into_iter()
                .filter(|it| !is_main_test(it))
                .for_each(|it| self.branch(it, false, next));
            self.block(body);
            self.jump(Jmp, done);
            self.mark(next);
        }
        self.mark(done);
    }

    fn matching(&mut self, statement: &'a StmtMatch) {
        let ty = self.expression(&statement.subject);
        let (subject, done) = (self.keep("(subject)"), self.label());
        for case in &statement.cases {
            let next = self.label();
            self.pattern(&case.pattern, (subject, &ty), next);
            case.guard.iter().for_each(|it| self.branch(it, false, next));
            self.block(&case.body);
            self.jump(Jmp, done);
            self.mark(next);
        }
        self.mark(done);
    }

    fn pattern(
        &mut self,
        pattern: &'a Pattern,
        (subject, ty): (Temporary<'a>, &Type<'a>),
        mismatch: Label,
    ) {
        self.at(pattern, |it| match pattern {
            Pattern::MatchValue(value) => {
                it.recall(subject);
                let value = it.expression(&value.value);
                it.compare(CmpOp::Eq, [ty.clone(), value], false, mismatch);
            }
            Pattern::MatchSingleton(only) => {
                it.recall(subject);
                let value = if only.value == Singleton::None {
                    it.none()
                } else {
                    it.truth_value(only.value == Singleton::True)
                };
                it.compare(CmpOp::Is, [ty.clone(), value], false, mismatch);
            }
            Pattern::MatchOr(choices) => {
                let matched = it.label();
                for choice in &choices.patterns {
                    let next = it.label();
                    it.pattern(choice, (subject, ty), next);
                    it.jump(Jmp, matched);
                    it.mark(next);
                }
                it.jump(Jmp, mismatch);
                it.mark(matched);
            }
            Pattern::MatchAs(capture) => {
                capture.pattern.iter().for_each(|inner| it.pattern(inner, (subject, ty), mismatch));
                if let Some(name) = &capture.name {
                    it.recall(subject);
                    it.assign_name(name.as_str(), ty.clone());
                }
            }
            _ => it.give_up(
                "`match` is supported only on values",
                "use `if` for a sequence or a class",
            ),
        });
    }

    fn define_function(&mut self, tree: &'a StmtFunctionDef) {
        let errors = self.output.errors.len();
        let (len, depth) = (self.frame.ops.len(), self.frame.depth);
        self.evaluate_defaults(Some(&tree.parameters));
        let callee = self.function(tree, None, Some(self.frame.instance));
        let mut ty = self.placeholder(Type::Function(callee));
        for decorator in tree.decorator_list.iter().rev() {
            let (function, base) = (self.top([ty]), self.frame.depth);
            let decorator = self.expression(&decorator.expression);
            decorator.is_static().then(|| self.discard());
            ty = self.call_value(decorator, function, base);
            self.slide_to(depth);
        }
        // What is refused counts only if the function is used.
        let refusal = self.output.errors.drain(errors..).next().map(|it| it.message);
        if let Some(message) = refusal.or(tree.is_async.then(|| "`async` is not supported".into()))
        {
            self.rewind(len, depth);
            ty = self.placeholder(Type::Refused(message.into()));
        }
        self.assign_name(tree.name.as_str(), ty);
    }

    fn import_from(&mut self, statement: &'a StmtImportFrom) {
        let module = statement.module.as_ref().map_or("", |it| it.as_str());
        for alias in &statement.names {
            if alias.name.as_str() == "*" {
                self.starred.extend(modules().find(|it| *it == module));
            } else {
                let member = self.placeholder(Type::Import(module, alias.name.as_str()));
                self.assign_name(alias.asname.as_ref().unwrap_or(&alias.name).as_str(), member);
            }
        }
    }
}

/// `__name__ == "__main__"`
fn is_main_test(test: &Expr) -> bool {
    let Expr::Compare(test) = test else { return false };
    let ([CmpOp::Eq], [Expr::StringLiteral(right)]) = (&test.ops[..], &test.comparators[..]) else {
        return false;
    };
    test.left.as_name_expr().is_some_and(|it| it.id.as_str() == "__name__")
        && right.value.to_str() == "__main__"
}
