//! Class statements. The body runs in place, and its names are variables at fixed addresses.

use ruff_python_ast::{Expr, Stmt, StmtClassDef};
use ruff_text_size::{Ranged, TextRange};

use super::builder::Lowering;
use crate::flow::constant::{Constant, literal};
use crate::flow::ids::ClassId;
use crate::flow::op::{Op, Unbound};
use crate::flow::program::{Class, Members, ProgramClass};
use crate::graph::Value;
use crate::output::{Place, Problem};
use crate::parse::SUPPORT_PREFIX;
use crate::runtime;
use crate::scopes::ScopeId;
use crate::symbol::{Symbol, symbol};

impl<'a> Lowering<'a, '_> {
    pub(super) fn define_class(&mut self, tree: &'a StmtClassDef) {
        let (outer, scope) = (self.scope, self.program.scopes.of(tree));
        let decorators = self.decorators(&tree.decorator_list);
        let id = self.class_of(tree, scope);
        self.program.classes[id].refusal = self.check_class(tree, scope);
        let base = self.base(tree, id);
        let class = match tree.bases().first() {
            Some(node) => self.at(node, |this| this.emit(Op::Class(id), base.as_slice())),
            None => self.emit(Op::Class(id), base.as_slice()),
        };
        if !self.program.scopes.all[scope].is_made_once {
            self.at(&tree.name, |this| this.support("_warn_of_repeated_class", &[]));
        }
        self.scope = scope;
        self.statements(&tree.body);
        let names: Vec<Symbol> = self.program.scopes.all[scope].bindings.keys().copied().collect();
        let doubtful = names.iter().copied().filter(|&it| !self.is_certain((scope, it))).collect();
        if let Members::Program(it) = &mut self.program.classes[id].members {
            it.doubtful = doubtful;
        }
        self.scope = outer;
        let complete = format!("{SUPPORT_PREFIX}complete");
        if names.contains(&symbol(&complete)) {
            self.method(class, &complete, &[]);
        }
        let class = self.decorate(class, decorators);
        self.write(&tree.name, class);
    }

    fn class_of(&mut self, tree: &'a StmtClassDef, scope: ScopeId) -> ClassId {
        let program = &mut *self.program;
        *program.classes_of_scopes.entry(scope).or_insert_with(|| {
            let functions = || tree.body.iter().filter_map(Stmt::as_function_def_stmt);
            let assignments = program.scopes.all[scope]
                .bindings
                .get(&symbol("__init__"))
                .map(|it| it.assignments);
            let init =
                functions().find(|it| &it.name == "__init__" && it.decorator_list.is_empty());
            let is_abstract = |it: &ruff_python_ast::Decorator| {
                last_name(&it.expression) == Some("abstractmethod")
            };
            let abstract_methods =
                functions().filter(|it| it.decorator_list.iter().any(is_abstract));
            let members = Members::Program(ProgramClass {
                scope,
                doubtful: Default::default(),
                init: init.filter(|_| assignments == Some(1)),
                slots: assigned(tree, "__slots__").and_then(words).map(|words| {
                    words.iter().map(|it| program.scopes.mangled(scope, it)).collect()
                }),
                abstract_methods: abstract_methods.map(|it| symbol(&it.name)).collect(),
                hides_hash: assigned(tree, "__hash__").is_some_and(Expr::is_none_literal_expr),
            });
            let (name, qualified_name) =
                match assigned(tree, &format!("{SUPPORT_PREFIX}name")).and_then(words) {
                    Some(given) => (symbol(given[0]), symbol(given[0])),
                    None => (symbol(&tree.name), symbol(&program.scopes.all[scope].name)),
                };
            program.classes.push(Class { name, qualified_name, base: None, members, refusal: None })
        })
    }

    fn base(&mut self, tree: &'a StmtClassDef, id: ClassId) -> Option<Value> {
        let is_marker = |it: &&Expr| {
            let generic = it.as_subscript_expr().and_then(|it| last_name(&it.value));
            self.builtin_name(it) == Some("object") || generic == Some("Generic")
        };
        let bases: Vec<&Expr> = tree.bases().iter().filter(|it| !is_marker(it)).collect();
        if let Some(second) = bases.get(1) {
            let help = "keep one base, and hold the other as an attribute";
            let place = Place::in_program(second.range());
            self.program.classes[id].refusal =
                Some(Problem::new(place, "multiple inheritance is not supported", help));
        }
        match tree.keywords() {
            [] => bases.first().map(|it| self.possibly_missing(it)),
            [only] if bases.is_empty() && last_name(&only.value) == Some("ABCMeta") => {
                Some(self.builtin("_Abstract"))
            }
            [first, ..] => Some(self.at(first, |this| {
                this.refuse("metaclasses and other class options are not supported", "")
            })),
        }
    }

    /// The value of a name or of a module's attribute, even if it is an import that is not supported.
    fn possibly_missing(&mut self, expression: &'a Expr) -> Value {
        let root = expression.as_attribute_expr().map_or(expression, |it| &it.value);
        let name = root.as_name_expr().and_then(|it| self.variable(&it.id));
        match (name.filter(|it| self.program.scopes.binding(it.0, it.1).is_imported), expression) {
            (Some((_, module)), Expr::Attribute(it))
                if runtime::lists("_STANDARD_MODULES", &module.text()) =>
            {
                self.constant(Constant::Item(module, symbol(&it.attr)))
            }
            (Some(name), Expr::Name(_)) => self.load(name, Some(Unbound::Global(name.1))),
            _ => self.expression(expression),
        }
    }

    /// Whatever would change how the class behaves, and is not known to be handled, is refused.
    fn check_class(&self, tree: &'a StmtClassDef, id: ScopeId) -> Option<Problem> {
        let scope = &self.program.scopes.all[id];
        let place_of = |name: Symbol| -> TextRange {
            let mut functions = tree.body.iter().filter_map(Stmt::as_function_def_stmt);
            functions.find(|it| name.is(&it.name)).map_or(tree.name.range, |it| it.name.range)
        };
        let names = scope.bindings.keys().filter(|it| it.is_special());
        let unknown = names.copied().find(|it| runtime::lists("_UNSUPPORTED_METHODS", &it.text()));
        let is_hidden = |it: &&Stmt| {
            it.as_assign_stmt().is_some_and(|it| {
                let name = it.targets[0].as_name_expr().map_or("", |it| &it.id);
                symbol(name).is_special()
                    && !["__hash__", "__doc__"].contains(&name)
                    && it.value.is_none_literal_expr()
            })
        };
        let varying =
            tree.body.iter().find(|it| !scope.is_made_once && !self.is_same_each_time(it));
        let (range, message, help) = if let Some(name) = unknown {
            let kind = if runtime::lists("_DESCRIPTOR_METHODS", &name.text()) {
                ", which makes a descriptor,"
            } else {
                ""
            };
            (
                place_of(name),
                format!("the special method `{name}`{kind} is not supported"),
                "use an ordinary method, or `@property`",
            )
        } else if let Some(statement) = tree.body.iter().find(is_hidden) {
            (
                statement.range(),
                "setting a special method to None is not supported".into(),
                "remove the method",
            )
        } else if let Some(slots) = assigned(tree, "__slots__").filter(|it| words(it).is_none()) {
            (slots.range(), "`__slots__` is supported only as a literal".into(), "remove it")
        } else if let Some(statement) = varying {
            let message = "in a class that may be defined more than once, this could differ each time, which is not supported";
            (statement.range(), message.into(), "define the class at the top of the file")
        } else {
            return None;
        };
        Some(Problem::new(Place::in_program(range), message, help))
    }

    fn is_same_each_time(&self, statement: &Stmt) -> bool {
        let is_fixed = |it: &Expr| {
            let items = it.as_tuple_expr().map_or(std::slice::from_ref(it), |it| &it.elts);
            let is_property =
                it.as_call_expr().is_some_and(|it| last_name(&it.func) == Some("%property"));
            is_property || items.iter().all(|it| literal(it).is_some())
        };
        match statement {
            Stmt::FunctionDef(it) => {
                let scopes = &self.program.scopes;
                // A class of its own function is the same class each time.
                let is_class = |it: &(ScopeId, Symbol)| {
                    let binding = scopes.binding(it.0, it.1);
                    scopes.all[it.0].runs_once || binding.classes == binding.assignments
                };
                let mut defaults =
                    it.parameters.iter_non_variadic_params().filter_map(|it| it.default());
                scopes.all[scopes.of(it)].captures.iter().all(is_class)
                    && defaults.all(|it| is_fixed(it) || it.range() == statement.range())
                    && it.decorator_list.iter().all(|it| !it.expression.is_call_expr())
            }
            Stmt::Assign(it) => is_fixed(&it.value) && !self.is_stored_anywhere(&it.targets[0]),
            Stmt::AnnAssign(it) => it.value.as_deref().is_none_or(is_fixed),
            _ => matches!(statement, Stmt::Pass(_) | Stmt::Expr(_)),
        }
    }

    fn is_stored_anywhere(&self, target: &Expr) -> bool {
        target
            .as_name_expr()
            .is_none_or(|it| self.program.scopes.stored_attributes.contains(&symbol(&it.id)))
    }
}

/// The name, or what follows the last dot.
pub(super) fn last_name(expression: &Expr) -> Option<&str> {
    match expression {
        Expr::Name(it) => Some(&it.id),
        Expr::Attribute(it) => Some(&it.attr),
        _ => None,
    }
}

fn assigned<'t>(class: &'t StmtClassDef, name: &str) -> Option<&'t Expr> {
    let mut assignments = class.body.iter().filter_map(Stmt::as_assign_stmt);
    assignments.find(|it| last_name(&it.targets[0]) == Some(name)).map(|it| &*it.value)
}

/// A string, or a list or tuple of them.
fn words(expression: &Expr) -> Option<Vec<&str>> {
    let items = match expression {
        Expr::List(it) => &it.elts[..],
        Expr::Tuple(it) => &it.elts,
        other => std::slice::from_ref(other),
    };
    items.iter().map(|it| Some(it.as_string_literal_expr()?.value.to_str())).collect()
}
