//! Finds the scopes of a tree, and what is bound and used in each.

use ruff_python_ast::visitor::{Visitor, walk_except_handler, walk_expr, walk_pattern, walk_stmt};
use ruff_python_ast::{
    Comprehension, ExceptHandler, Expr, ExprContext, Identifier, Operator, Parameters, Pattern,
    Stmt, StmtFunctionDef,
};
use ruff_text_size::TextRange;
use rustc_hash::FxHashSet;

use super::scope::{Binding, Meaning, Scope, ScopeId, ScopeKind, Scopes};
use crate::output::Problem;
use crate::runtime;
use crate::symbol::{Symbol, symbol};
use crate::table::Id;

impl Scopes {
    pub(crate) fn of_program(body: &[Stmt]) -> Result<Self, Problem> {
        let mut scopes = Self::default();
        let mut collector = Collector::new(&mut scopes, ScopeKind::Module, "main");
        collector.visit_body(body);
        collector.finish().map_or(Ok(scopes), Err)
    }

    /// Adds a function of the run-time support, which is done when it is first needed.
    pub(crate) fn add_function(&mut self, function: &StmtFunctionDef) -> ScopeId {
        let mut collector = Collector::new(self, ScopeKind::Function, &function.name);
        collector.bind_parameters(&function.parameters);
        collector.visit_body(&function.body);
        // These are the support's own variables, which `flow` finds by name.
        collector.uses.retain(|it| !collector.scopes.all[it.scope].globals.contains(&it.name));
        let root = collector.root;
        collector.finish();
        root
    }

    /// The same for one of its constants.
    pub(crate) fn add_value(&mut self, value: &Expr) -> ScopeId {
        let mut collector = Collector::new(self, ScopeKind::Function, "");
        collector.visit_expr(value);
        let root = collector.root;
        collector.finish();
        root
    }

    /// Whether a function of the run-time support declares this name `global`.
    pub(crate) fn is_declared_global(&self, scope: ScopeId, name: Symbol) -> bool {
        self.all[scope].globals.contains(&name)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Read,
    /// A read, as the function of a call that is in no loop.
    SingleCall,
    Assign,
    Append,
    Import,
    Class,
    Delete,
}

struct Use {
    scope: ScopeId,
    name: Symbol,
    role: Role,
}

struct Collector<'s> {
    scopes: &'s mut Scopes,
    root: ScopeId,
    now: ScopeId,
    is_in_loop: bool,
    uses: Vec<Use>,
    seen: FxHashSet<(ScopeId, Symbol)>,
    nonlocals: Vec<(ScopeId, Symbol, TextRange)>,
    /// For each scope from `root`: whether it is made in a loop, and the name of a plain `def`.
    origins: Vec<(bool, Option<Symbol>)>,
    problem: Option<Problem>,
}

impl<'s> Collector<'s> {
    fn new(scopes: &'s mut Scopes, kind: ScopeKind, name: &str) -> Self {
        let root = ScopeId::new(scopes.all.len());
        scopes.all.push(new_scope(kind, None, root, name.into(), None));
        let (uses, seen, nonlocals, problem) = Default::default();
        let origins = vec![(false, None)];
        Self { scopes, root, now: root, is_in_loop: false, uses, seen, nonlocals, origins, problem }
    }

    fn fail(&mut self, range: TextRange, message: String) {
        self.problem.get_or_insert_with(|| Problem::syntax(range, message));
    }

    fn enter<T>(&mut self, node: &T, kind: ScopeKind, name: &str, work: impl FnOnce(&mut Self)) {
        let (id, parent) = (ScopeId::new(self.scopes.all.len()), &self.scopes.all[self.now]);
        let runs_in_place = matches!(kind, ScopeKind::Class | ScopeKind::Comprehension);
        let qualified = match parent.kind {
            ScopeKind::Module => name.into(),
            ScopeKind::Class => format!("{}.{name}", parent.name),
            _ => format!("{}.<locals>.{name}", parent.name),
        };
        let class = if kind == ScopeKind::Class { Some((id, symbol(name))) } else { parent.class };
        let frame = if runs_in_place { parent.frame } else { id };
        self.scopes.all.push(new_scope(kind, Some(self.now), frame, qualified, class));
        self.scopes.of_nodes.insert(std::ptr::from_ref(node).addr(), id);
        self.origins.push((self.is_in_loop, None));
        let repeats = matches!(kind, ScopeKind::Comprehension | ScopeKind::Generator);
        let outer = (self.now, self.is_in_loop);
        (self.now, self.is_in_loop) = (id, repeats);
        work(self);
        (self.now, self.is_in_loop) = outer;
    }

    fn note(&mut self, name: &str, role: Role) {
        self.note_in(self.now, self.scopes.mangled(self.now, name), role);
    }

    fn note_in(&mut self, id: ScopeId, name: Symbol, role: Role) {
        let scope = &mut self.scopes.all[id];
        if matches!(role, Role::Read | Role::SingleCall) {
            self.scopes.mentioned.extend((self.root == ScopeId::MODULE).then_some(name));
        } else if scope.globals.contains(&name) {
            if self.root == ScopeId::MODULE {
                self.scopes.all[self.root].bindings.entry(name).or_default();
            }
        } else if !scope.nonlocals.contains(&name) {
            scope.bindings.entry(name).or_default();
        }
        self.seen.insert((id, name));
        self.uses.push(Use { scope: self.now, name, role });
    }

    fn bind_parameters(&mut self, parameters: &Parameters) {
        for parameter in parameters {
            let name = self.scopes.mangled(self.now, parameter.name());
            self.seen.insert((self.now, name));
            let binding = Binding { assignments: 1, ..Binding::default() };
            self.scopes.all[self.now].bindings.insert(name, binding);
        }
    }

    fn visit_defaults(&mut self, parameters: &Parameters) {
        let defaults = parameters.iter_non_variadic_params().filter_map(|it| it.default());
        defaults.for_each(|it| self.visit_expr(it));
    }

    fn declare(&mut self, names: &[Identifier], keyword: &str) {
        for it in names {
            let (name, scope) = (self.scopes.mangled(self.now, it), &self.scopes.all[self.now]);
            let (same, other) = match keyword {
                "global" => (&scope.globals, &scope.nonlocals),
                _ => (&scope.nonlocals, &scope.globals),
            };
            if other.contains(&name) {
                self.fail(it.range, format!("name '{name}' is nonlocal and global"));
            } else if self.seen.contains(&(self.now, name)) && !same.contains(&name) {
                self.fail(
                    it.range,
                    format!("name '{name}' is used prior to {keyword} declaration"),
                );
            } else if keyword == "global" {
                self.scopes.all[self.now].globals.insert(name);
            } else {
                self.scopes.all[self.now].nonlocals.insert(name);
                self.nonlocals.push((self.now, name, it.range));
            }
        }
    }

    fn repeating(&mut self, work: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_in_loop, true);
        work(self);
        self.is_in_loop = outer;
    }

    fn comprehension(&mut self, node: &Expr, clauses: &[Comprehension], results: &[&Expr]) {
        let (kind, name) = match node {
            Expr::Generator(_) => (ScopeKind::Generator, "<genexpr>"),
            _ => (ScopeKind::Comprehension, "<comprehension>"),
        };
        self.visit_expr(&clauses[0].iter);
        self.enter(node, kind, name, |this| {
            this.scopes.all[this.now].has_yield = kind == ScopeKind::Generator;
            for (at, clause) in clauses.iter().enumerate() {
                let parts = (at > 0).then_some(&clause.iter).into_iter().chain([&clause.target]);
                parts.chain(&clause.ifs).for_each(|it| this.visit_expr(it));
            }
            results.iter().for_each(|it| this.visit_expr(it));
        });
    }

    /// The target of `:=` belongs to the scope outside all comprehensions.
    fn bind_outside_comprehensions(&mut self, target: &Expr) {
        let Expr::Name(it) = target else { return };
        let (name, mut id) = (self.scopes.mangled(self.now, &it.id), self.now);
        while let scope @ Scope { kind: ScopeKind::Comprehension | ScopeKind::Generator, .. } =
            &self.scopes.all[id]
        {
            let (is_taken, parent) = (scope.bindings.contains_key(&name), scope.parent);
            if is_taken {
                self.fail(it.range, format!("`:=` cannot rebind the iteration variable '{name}'"));
            }
            id = parent.unwrap_or(self.root);
        }
        if id != self.now && self.scopes.all[id].kind == ScopeKind::Class {
            self.fail(
                it.range,
                "`:=` within a comprehension cannot be used in a class body".into(),
            );
        }
        self.note_in(id, name, Role::Assign);
    }

    fn finish(mut self) -> Option<Problem> {
        for (scope, name, range) in std::mem::take(&mut self.nonlocals) {
            let meaning = self.scopes.meaning(scope, name);
            if [Meaning::Outside, Meaning::Variable(ScopeId::MODULE)].contains(&meaning) {
                self.fail(range, format!("no binding for nonlocal '{name}' found"));
            }
        }
        std::mem::take(&mut self.uses).into_iter().for_each(|it| self.resolve(&it));
        let ids = || (self.root.index()..self.root.index() + self.origins.len()).map(ScopeId::new);
        for id in ids() {
            self.scopes.all[id].captures.sort_unstable();
            self.scopes.all[id].captures.dedup();
        }
        // A caller may come after its callee, and each round settles one more link of such a chain.
        const ROUNDS: usize = 4;
        for id in (0..ROUNDS).flat_map(|_| ids()) {
            let (is_made_once, runs_once) = self.onceness(id);
            let scope = &mut self.scopes.all[id];
            (scope.is_made_once, scope.runs_once) = (is_made_once, runs_once);
        }
        self.problem
    }

    fn resolve(&mut self, &Use { scope, name, role }: &Use) {
        // Until a class assigns a name, its statements read the module's.
        if self.scopes.all[scope].kind == ScopeKind::Class
            && matches!(role, Role::Read | Role::SingleCall)
        {
            let outer = self.scopes.all[ScopeId::MODULE].bindings.contains_key(&name);
            if outer && self.scopes.meaning(scope, name) == Meaning::Variable(scope) {
                self.record(ScopeId::MODULE, scope, name, Role::Read);
            }
        }
        if let Meaning::Variable(owner) = self.scopes.meaning(scope, name) {
            self.record(owner, scope, name, role);
        }
    }

    fn record(&mut self, owner: ScopeId, user: ScopeId, name: Symbol, role: Role) {
        let all = &mut self.scopes.all;
        let is_remote = all[owner].frame != all[user].frame;
        let mut frame = all[user].frame;
        while frame != all[owner].frame {
            all[frame].captures.push((owner, name));
            frame = all[all[frame].parent.unwrap_or(owner)].frame;
        }
        let binding = all[owner].bindings.entry(name).or_default();
        binding.is_captured |= is_remote;
        if matches!(role, Role::Read | Role::SingleCall) {
            binding.reads += 1;
            binding.single_call = (role == Role::SingleCall).then_some(user);
            return;
        }
        binding.assignments += 1;
        binding.classes += u32::from(role == Role::Class);
        binding.is_assigned_elsewhere |= is_remote;
        binding.is_imported |= role == Role::Import;
        binding.is_deleted |= role == Role::Delete;
        binding.is_appended |= role == Role::Append;
    }

    fn onceness(&self, id: ScopeId) -> (bool, bool) {
        let (scope, all) = (&self.scopes.all[id], &self.scopes.all);
        let Some(parent) = scope.parent else { return (true, scope.kind == ScopeKind::Module) };
        let (is_in_loop, name) = self.origins[id.index() - self.root.index()];
        let is_made_once = all[parent].runs_once && !is_in_loop;
        let binding = name.and_then(|it| all[parent].bindings.get(&it));
        let is_called_once = all[parent].kind != ScopeKind::Class
            && binding.is_some_and(|it| {
                it.reads == 1 && it.single_call.is_some_and(|it| all[it].runs_once)
            });
        (is_made_once, is_made_once && (scope.kind != ScopeKind::Function || is_called_once))
    }
}

fn suggests_floats(expression: &Expr) -> bool {
    match expression {
        Expr::NumberLiteral(it) => it.value.is_float(),
        Expr::BinOp(it) => {
            it.op == Operator::Div || (it.op == Operator::Pow && it.right.is_unary_op_expr())
        }
        _ => false,
    }
}

fn new_scope(
    kind: ScopeKind,
    parent: Option<ScopeId>,
    frame: ScopeId,
    name: String,
    class: Option<(ScopeId, Symbol)>,
) -> Scope {
    let (bindings, captures, globals, nonlocals) = Default::default();
    let (has_yield, runs_once, is_made_once) = (false, false, false);
    Scope {
        kind,
        parent,
        frame,
        name,
        class,
        bindings,
        captures,
        has_yield,
        runs_once,
        is_made_once,
        globals,
        nonlocals,
    }
}

impl<'a> Visitor<'a> for Collector<'_> {
    fn visit_annotation(&mut self, _: &'a Expr) {}

    fn visit_stmt(&mut self, statement: &'a Stmt) {
        match statement {
            Stmt::FunctionDef(it) => {
                it.decorator_list.iter().for_each(|it| self.visit_decorator(it));
                self.visit_defaults(&it.parameters);
                let plain_name = it.decorator_list.is_empty().then(|| symbol(&it.name));
                self.enter(it, ScopeKind::Function, &it.name, |this| {
                    this.origins.last_mut().into_iter().for_each(|it| it.1 = plain_name);
                    this.bind_parameters(&it.parameters);
                    this.visit_body(&it.body);
                });
                self.note(&it.name, Role::Assign);
            }
            Stmt::ClassDef(it) => {
                it.decorator_list.iter().for_each(|it| self.visit_decorator(it));
                it.arguments.iter().for_each(|it| self.visit_arguments(it));
                self.enter(it, ScopeKind::Class, &it.name, |this| this.visit_body(&it.body));
                self.note(
                    &it.name,
                    if it.decorator_list.is_empty() { Role::Class } else { Role::Assign },
                );
            }
            Stmt::Global(it) => {
                if self.now != ScopeId::MODULE {
                    self.declare(&it.names, "global");
                }
            }
            Stmt::Nonlocal(it) => self.declare(&it.names, "nonlocal"),
            Stmt::Import(it) => {
                for alias in &it.names {
                    let first = alias.name.split('.').next().unwrap_or_default();
                    self.note(alias.asname.as_deref().unwrap_or(first), Role::Import);
                }
            }
            Stmt::ImportFrom(it) => {
                let module = it.module.as_deref().unwrap_or_default();
                for alias in &it.names {
                    if &alias.name != "*" {
                        self.note(alias.asname.as_ref().unwrap_or(&alias.name), Role::Import);
                        continue;
                    }
                    self.scopes.starred.push(symbol(module));
                    let names = runtime::items(module).into_iter().flat_map(|it| it.keys());
                    names
                        .filter(|it| !it.starts_with('_'))
                        .for_each(|it| self.note(it, Role::Import));
                }
            }
            Stmt::AugAssign(it) if let Expr::Name(target) = &*it.target => {
                let may_be_text = it.op == Operator::Add && !it.value.is_number_literal_expr();
                self.note(&target.id, Role::Read);
                self.note(&target.id, if may_be_text { Role::Append } else { Role::Assign });
                self.visit_expr(&it.value);
            }
            // An annotation alone binds nothing in a class, and makes a name local in a function.
            Stmt::AnnAssign(it)
                if it.value.is_none() && self.scopes.all[self.now].kind != ScopeKind::Function => {}
            Stmt::While(_) => self.repeating(|this| walk_stmt(this, statement)),
            Stmt::For(it) => {
                self.visit_expr(&it.iter);
                self.repeating(|this| {
                    this.visit_expr(&it.target);
                    this.visit_body(&it.body);
                });
                self.visit_body(&it.orelse);
            }
            _ => walk_stmt(self, statement),
        }
    }

    fn visit_expr(&mut self, expression: &'a Expr) {
        self.scopes.has_floats |= self.root == ScopeId::MODULE && suggests_floats(expression);
        match expression {
            Expr::Name(it) => match it.ctx {
                ExprContext::Store => self.note(&it.id, Role::Assign),
                ExprContext::Del => self.note(&it.id, Role::Delete),
                _ => self.note(&it.id, Role::Read),
            },
            Expr::Call(it) if let (Expr::Name(callee), false) = (&*it.func, self.is_in_loop) => {
                self.note(&callee.id, Role::SingleCall);
                self.visit_arguments(&it.arguments);
            }
            Expr::Attribute(it) => {
                let name = self.scopes.mangled(self.now, &it.attr);
                match it.ctx {
                    _ if self.root != ScopeId::MODULE => {}
                    ExprContext::Store => drop(self.scopes.stored_attributes.insert(name)),
                    ExprContext::Del => drop(self.scopes.deleted_attributes.insert(name)),
                    _ => {}
                }
                self.visit_expr(&it.value);
            }
            Expr::Named(it) => {
                self.visit_expr(&it.value);
                self.bind_outside_comprehensions(&it.target);
            }
            Expr::Lambda(it) => {
                it.parameters.iter().for_each(|it| self.visit_defaults(it));
                self.enter(expression, ScopeKind::Function, "<lambda>", |this| {
                    it.parameters.iter().for_each(|it| this.bind_parameters(it));
                    this.visit_expr(&it.body);
                });
            }
            Expr::ListComp(it) => self.comprehension(expression, &it.generators, &[&it.elt]),
            Expr::SetComp(it) => self.comprehension(expression, &it.generators, &[&it.elt]),
            Expr::Generator(it) => self.comprehension(expression, &it.generators, &[&it.elt]),
            Expr::DictComp(it) => {
                let results: Vec<&Expr> =
                    it.key.as_deref().into_iter().chain([&*it.value]).collect();
                self.comprehension(expression, &it.generators, &results);
            }
            Expr::Yield(_) | Expr::YieldFrom(_) => {
                self.scopes.all[self.now].has_yield = true;
                walk_expr(self, expression);
            }
            _ => walk_expr(self, expression),
        }
    }

    fn visit_except_handler(&mut self, handler: &'a ExceptHandler) {
        let ExceptHandler::ExceptHandler(it) = handler;
        it.name.iter().for_each(|it| self.note(it, Role::Delete));
        walk_except_handler(self, handler);
    }

    fn visit_pattern(&mut self, pattern: &'a Pattern) {
        let name = match pattern {
            Pattern::MatchAs(it) => it.name.as_ref(),
            Pattern::MatchStar(it) => it.name.as_ref(),
            Pattern::MatchMapping(it) => it.rest.as_ref(),
            _ => None,
        };
        name.into_iter().for_each(|it| self.note(it, Role::Assign));
        walk_pattern(self, pattern);
    }
}
