//! Which names a body binds, by Python's rules.

use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{Comprehension, Expr, ExprContext, Parameters, Pattern, Stmt};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(crate) struct Scope<'a> {
    /// In the order that they lie on the stack, with `*args` last.
    pub(crate) parameters: Vec<&'a str>,
    pub(crate) assigned: FxHashSet<&'a str>,
    pub(crate) globals: FxHashSet<&'a str>,
    nonlocals: FxHashSet<&'a str>,
    pub(crate) has_yield: bool,
    depth: usize,
}

/// Lowering refuses whatever nests deeper, so no name there matters.
pub(crate) const DEEPEST_NESTING: usize = 200;

impl<'a> Scope<'a> {
    pub(crate) fn new(parameters: Option<&'a Parameters>) -> Self {
        let named =
            parameters.iter().flat_map(|it| it.iter_non_variadic_params()).map(|it| &it.parameter);
        let rest = parameters.and_then(|it| it.vararg.as_deref());
        Self {
            parameters: named.chain(rest).map(|it| it.name.as_str()).collect(),
            ..Self::default()
        }
    }

    /// A module also has the names that its functions declare `global`.
    pub(crate) fn of_module(body: &'a [Stmt]) -> Self {
        struct Globals<'a>(Vec<&'a str>);
        impl<'a> Visitor<'a> for Globals<'a> {
            fn visit_stmt(&mut self, statement: &'a Stmt) {
                self.0.extend(
                    statement
                        .as_global_stmt()
                        .iter()
                        .flat_map(|it| &it.names)
                        .map(|it| it.as_str()),
                );
                visitor::walk_stmt(self, statement);
            }

            fn visit_expr(&mut self, _: &'a Expr) {}
        }
        let (mut scope, mut globals) = (Self::default(), Globals(Vec::new()));
        scope.visit_body(body);
        globals.visit_body(body);
        scope.assigned.extend(globals.0);
        scope.globals.clear();
        scope
    }

    pub(crate) fn binds(&self, name: &str) -> bool {
        (self.assigned.contains(name) || self.parameters.contains(&name))
            && !self.globals.contains(name)
            && !self.nonlocals.contains(name)
    }
}

impl<'a> Visitor<'a> for Scope<'a> {
    fn visit_stmt(&mut self, statement: &'a Stmt) {
        let alias = |it: &'a ruff_python_ast::Alias| {
            it.asname.as_ref().unwrap_or(&it.name).as_str().split('.').next()
        };
        match statement {
            Stmt::FunctionDef(it) => self.assigned.extend([it.name.as_str()]),
            Stmt::ClassDef(it) => self.assigned.extend([it.name.as_str()]),
            Stmt::Import(it) => self.assigned.extend(it.names.iter().filter_map(alias)),
            Stmt::ImportFrom(it) => self.assigned.extend(it.names.iter().filter_map(alias)),
            Stmt::Global(it) => self.globals.extend(it.names.iter().map(|it| it.as_str())),
            Stmt::Nonlocal(it) => self.nonlocals.extend(it.names.iter().map(|it| it.as_str())),
            _ => visitor::walk_stmt(self, statement),
        }
    }

    fn visit_expr(&mut self, expression: &'a Expr) {
        self.has_yield |= matches!(expression, Expr::Yield(_) | Expr::YieldFrom(_));
        self.depth += 1;
        match expression {
            Expr::Name(it) if it.ctx != ExprContext::Load => self.assigned.extend([it.id.as_str()]),
            Expr::Lambda(_) => {}
            _ if self.depth > DEEPEST_NESTING => {}
            _ => visitor::walk_expr(self, expression),
        }
        self.depth -= 1;
    }

    /// Its targets are its own.
    fn visit_comprehension(&mut self, clause: &'a Comprehension) {
        [&clause.iter].into_iter().chain(&clause.ifs).for_each(|it| self.visit_expr(it));
    }

    fn visit_pattern(&mut self, pattern: &'a Pattern) {
        if let Pattern::MatchAs(it) = pattern {
            self.assigned.extend(it.name.as_ref().map(|it| it.as_str()));
        }
        visitor::walk_pattern(self, pattern);
    }
}
