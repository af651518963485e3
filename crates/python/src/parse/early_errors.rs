//! What the grammar allows and CPython still refuses before it runs anything. The errors that
//! depend on what a name means are found in `scopes`.

use ruff_python_ast::visitor::{
    Visitor, walk_arguments, walk_expr, walk_parameters, walk_pattern, walk_stmt,
};
use ruff_python_ast::{Arguments, ExceptHandler, Expr, ExprContext, Parameters, Pattern, Stmt};
use ruff_text_size::{Ranged, TextRange};
use rustc_hash::FxHashSet;

use crate::output::{Place, Problem};

pub(super) fn check(body: &[Stmt], text: &str) -> Result<(), Problem> {
    let mut checker = Checker { text, context: Context::default(), first: None };
    let is_future = |it: &&Stmt| {
        it.as_import_from_stmt().is_some_and(|it| it.module.as_deref() == Some("__future__"))
    };
    let has_docstring = body
        .first()
        .and_then(Stmt::as_expr_stmt)
        .is_some_and(|it| it.value.is_string_literal_expr());
    if let Some(late) = body.iter().skip(has_docstring.into()).skip_while(is_future).find(is_future)
    {
        checker.forbid(
            true,
            late,
            "from __future__ imports must occur at the beginning of the file",
        );
    }
    checker.visit_body(body);
    checker.first.map_or(Ok(()), Err)
}

#[derive(Clone, Copy, Default)]
struct Context {
    is_in_function: bool,
    is_async: bool,
    is_in_class: bool,
    is_in_loop: bool,
    is_in_comprehension: bool,
}

struct Checker<'a> {
    text: &'a str,
    context: Context,
    first: Option<Problem>,
}

impl Checker<'_> {
    fn forbid(&mut self, condition: bool, at: &impl Ranged, message: &str) {
        if condition {
            self.first.get_or_insert_with(|| Problem::syntax(at.range(), message));
        }
    }

    fn forbid_star(&mut self, expression: &Expr) {
        self.forbid(expression.is_starred_expr(), expression, "can't use starred expression here");
    }

    fn within(&mut self, context: Context, work: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.context, context);
        work(self);
        self.context = outer;
    }

    fn check_loop(&mut self, body: &[Stmt], otherwise: &[Stmt]) {
        self.within(Context { is_in_loop: true, ..self.context }, |it| it.visit_body(body));
        self.visit_body(otherwise);
    }

    /// The parser turns such an escape into U+FFFD, and a Whitespace program could not print it.
    fn check_surrogates(&mut self, range: TextRange) {
        let source = self.text[range].replace("\\\\", "").to_ascii_lowercase();
        let after_escapes = source.split('\\').skip(1);
        let mut codes =
            after_escapes.filter_map(|it| it.strip_prefix("u0000").or(it.strip_prefix('u')));
        if codes.any(|it| matches!(it.as_bytes(), [b'd', b'8' | b'9' | b'a'..=b'f', _, _, ..])) {
            self.first.get_or_insert(Problem::new(
                Place::in_program(range),
                "a surrogate in a string is not supported",
                "write the whole character, as in \"\\U0001F600\"",
            ));
        }
    }
}

impl Visitor<'_> for Checker<'_> {
    fn visit_stmt(&mut self, statement: &Stmt) {
        let Context { is_in_function, is_in_class, is_in_loop, .. } = self.context;
        match statement {
            Stmt::FunctionDef(it) => {
                let context =
                    Context { is_in_function: true, is_async: it.is_async, ..Context::default() };
                return self.within(context, |it| walk_stmt(it, statement));
            }
            Stmt::ClassDef(_) => {
                let context = Context { is_in_class: true, ..Context::default() };
                return self.within(context, |it| walk_stmt(it, statement));
            }
            Stmt::While(it) => {
                self.visit_expr(&it.test);
                return self.check_loop(&it.body, &it.orelse);
            }
            Stmt::For(it) => {
                for part in [&it.target, &it.iter] {
                    self.forbid_star(part);
                    self.visit_expr(part);
                }
                return self.check_loop(&it.body, &it.orelse);
            }
            Stmt::Return(it) => {
                self.forbid(!is_in_function, it, "'return' outside function");
                it.value.iter().for_each(|it| self.forbid_star(it));
            }
            Stmt::Break(it) => self.forbid(!is_in_loop, it, "'break' outside loop"),
            Stmt::Continue(it) => self.forbid(!is_in_loop, it, "'continue' not properly in loop"),
            Stmt::Expr(it) => self.forbid_star(&it.value),
            Stmt::Assign(it) => {
                it.targets.iter().chain([&*it.value]).for_each(|it| self.forbid_star(it))
            }
            Stmt::ImportFrom(it) => self.forbid(
                (is_in_function || is_in_class) && it.names.iter().any(|it| &it.name == "*"),
                it,
                "import * only allowed at module level",
            ),
            Stmt::Try(it) => {
                for ExceptHandler::ExceptHandler(handler) in it.handlers.iter().rev().skip(1) {
                    self.forbid(handler.type_.is_none(), handler, "default 'except:' must be last");
                }
            }
            Stmt::Match(it) => {
                for case in it.cases.iter().rev().skip(1) {
                    let takes_all = case.guard.is_none() && case.pattern.is_irrefutable();
                    self.forbid(
                        takes_all,
                        &case.pattern,
                        "this makes remaining patterns unreachable",
                    );
                }
            }
            _ => {}
        }
        walk_stmt(self, statement);
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Lambda(_) => {
                let context = Context { is_in_function: true, ..Context::default() };
                return self.within(context, |it| walk_expr(it, expression));
            }
            Expr::ListComp(_) | Expr::SetComp(_) | Expr::DictComp(_) | Expr::Generator(_) => {
                let context = Context { is_in_comprehension: true, ..self.context };
                return self.within(context, |it| walk_expr(it, expression));
            }
            Expr::Yield(_) | Expr::YieldFrom(_) => {
                self.forbid(!self.context.is_in_function, expression, "'yield' outside function");
                let is_inside = self.context.is_in_comprehension;
                self.forbid(is_inside, expression, "'yield' inside a comprehension");
            }
            Expr::Await(it) => {
                self.forbid(!self.context.is_async, it, "'await' outside async function")
            }
            Expr::Tuple(ruff_python_ast::ExprTuple { elts, ctx, .. })
            | Expr::List(ruff_python_ast::ExprList { elts, ctx, .. }) => self.forbid(
                *ctx == ExprContext::Store
                    && elts.iter().filter(|it| it.is_starred_expr()).count() > 1,
                expression,
                "multiple starred expressions in assignment",
            ),
            Expr::Name(it) => {
                self.forbid(
                    it.id == "__debug__" && !it.ctx.is_load(),
                    it,
                    "cannot assign to __debug__",
                );
            }
            Expr::StringLiteral(it) if it.value.to_str().contains('\u{fffd}') => {
                self.check_surrogates(it.range);
            }
            Expr::FString(it) => self.check_surrogates(it.range),
            _ => {}
        }
        walk_expr(self, expression);
    }

    fn visit_parameters(&mut self, parameters: &Parameters) {
        let mut seen = FxHashSet::default();
        for name in parameters.iter().map(|it| it.name()) {
            let message = format!("duplicate argument '{name}' in function definition");
            self.forbid(!seen.insert(name.as_str()), name, &message);
        }
        walk_parameters(self, parameters);
    }

    fn visit_arguments(&mut self, arguments: &Arguments) {
        let mut seen = FxHashSet::default();
        for name in arguments.keywords.iter().filter_map(|it| it.arg.as_ref()) {
            self.forbid(
                !seen.insert(name.as_str()),
                name,
                &format!("keyword argument repeated: {name}"),
            );
        }
        walk_arguments(self, arguments);
    }

    fn visit_pattern(&mut self, pattern: &Pattern) {
        if let Pattern::MatchSequence(it) = pattern {
            let stars = it.patterns.iter().filter(|it| it.is_match_star()).count();
            self.forbid(stars > 1, it, "multiple starred names in sequence pattern");
        }
        walk_pattern(self, pattern);
    }
}
