//! The attributes that `__init__` sets before anything else can see the object. Reading one of them
//! needs no check.

use ruff_python_ast::visitor::{Visitor, walk_expr, walk_stmt};
use ruff_python_ast::{Expr, Stmt, StmtFunctionDef};
use rustc_hash::FxHashSet;

use super::scope::{ScopeId, Scopes};
use crate::parse::SUPPORT_PREFIX;
use crate::symbol::Symbol;

#[derive(Clone, Default)]
pub(crate) struct Initialised {
    pub(crate) names: FxHashSet<Symbol>,
    /// Whether `__init__` may hand the object on, or return early, so that no more can be added.
    pub(crate) is_closed: bool,
}

/// `inherited` is the same for the base class. `is_plain` says whether assigning an attribute of
/// that name only stores it.
pub(crate) fn initialised(
    scopes: &Scopes,
    init: &StmtFunctionDef,
    inherited: &Initialised,
    is_plain: &dyn Fn(Symbol) -> bool,
) -> Initialised {
    let Some(this) = init.parameters.iter_non_variadic_params().next().map(|it| it.name().as_str())
    else {
        return Initialised { is_closed: true, ..Initialised::default() };
    };
    let mut reader =
        Reader { scopes, scope: scopes.of(init), this, is_plain, found: Initialised::default() };
    for statement in &init.body {
        match statement {
            _ if reader.found.is_closed => break,
            Stmt::Assign(it) => reader.assign(&it.targets, &it.value),
            Stmt::AnnAssign(it) if let Some(value) = &it.value => {
                reader.assign(std::slice::from_ref(&it.target), value);
            }
            Stmt::Expr(it)
                if let Some(call) =
                    it.value.as_call_expr().filter(|it| is_super_init(&it.func)) =>
            {
                reader.visit_arguments(&call.arguments);
                if !reader.found.is_closed {
                    reader.found.names.extend(inherited.names.iter().filter(|it| is_plain(**it)));
                    reader.found.is_closed = inherited.is_closed;
                }
            }
            _ => reader.visit_stmt(statement),
        }
    }
    reader.found
}

fn is_super_init(callee: &Expr) -> bool {
    let method = callee.as_attribute_expr().filter(|it| &it.attr == "__init__");
    let call = method.and_then(|it| it.value.as_call_expr()).filter(|it| it.arguments.is_empty());
    call.and_then(|it| it.func.as_name_expr()).is_some_and(|it| it.id == "super")
}

struct Reader<'a> {
    scopes: &'a Scopes,
    scope: ScopeId,
    this: &'a str,
    is_plain: &'a dyn Fn(Symbol) -> bool,
    found: Initialised,
}

impl Reader<'_> {
    fn own_attribute(&self, expression: &Expr) -> Option<Symbol> {
        let it = expression.as_attribute_expr()?;
        let is_own = it.value.as_name_expr()?.id == self.this;
        Some(self.scopes.mangled(self.scope, &it.attr))
            .filter(|&name| is_own && (self.is_plain)(name))
    }

    fn assign(&mut self, targets: &[Expr], value: &Expr) {
        self.visit_expr(value);
        for target in targets {
            for part in target.as_tuple_expr().map_or(std::slice::from_ref(target), |it| &it.elts) {
                match self.own_attribute(part) {
                    Some(name) if !self.found.is_closed => drop(self.found.names.insert(name)),
                    _ => self.visit_expr(part),
                }
            }
        }
    }
}

impl Visitor<'_> for Reader<'_> {
    fn visit_stmt(&mut self, statement: &Stmt) {
        self.found.is_closed |= statement.is_return_stmt();
        walk_stmt(self, statement);
    }

    fn visit_expr(&mut self, expression: &Expr) {
        let is_stored = expression.as_attribute_expr().is_some_and(|it| it.ctx.is_store());
        match (self.own_attribute(expression), expression) {
            (Some(name), _) if is_stored || self.found.names.contains(&name) => {}
            (_, Expr::Name(it)) => self.found.is_closed |= it.id == self.this || it.id == "super",
            // What a dataclass asks of `type(self)` does not show the object to anything.
            (_, Expr::Call(it))
                if it.func.as_name_expr().and_then(|it| it.id.strip_prefix(SUPPORT_PREFIX))
                    == Some("type") => {}
            _ => walk_expr(self, expression),
        }
    }
}
