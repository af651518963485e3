//! The functions and classes that are known so far. Each is added when something first names it.

use std::rc::Rc;

use ruff_python_ast::{
    Decorator, Expr, ExprGenerator, ExprLambda, Parameters, Stmt, StmtClassDef, StmtFunctionDef,
};
use ruff_text_size::Ranged;
use rustc_hash::{FxHashMap, FxHashSet};

use super::constant::{Constant, literal};
use super::ids::{ClassId, DefinitionId};
use super::op::Op;
use crate::graph::Graph;
use crate::options::Options;
use crate::output::{Place, Problem};
use crate::runtime::{self, BUILTINS, Item};
use crate::scopes::{ScopeId, Scopes};
use crate::symbol::{Symbol, symbol};
use crate::table::Table;

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Module(&'a [Stmt]),
    Function(&'a StmtFunctionDef),
    Lambda(&'a ExprLambda),
    Generator(&'a ExprGenerator),
    /// A constant of the run-time support.
    Value(&'a Expr),
    /// Runs a generator up to its next `yield`. It is lowered with the function that makes it.
    Resumption,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Passing {
    ByPosition,
    EitherWay,
    ByKeyword,
    /// `*args` and `**kwargs`
    Rest,
    Keywords,
}

#[derive(Clone)]
pub(crate) enum Default {
    Missing,
    Constant(Constant),
    /// In the closure, under the parameter's name.
    Stored,
}

/// What an annotation in the run-time support asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arrival {
    AsItIs,
    One,
    Static,
    Int,
    Str,
    Float,
    Bool,
}

#[derive(Clone)]
pub(crate) struct Parameter {
    pub(crate) name: Symbol,
    pub(crate) passing: Passing,
    pub(crate) default: Default,
    pub(crate) arrival: Arrival,
}

/// A function of ints that has no effect, and that the optimiser can work out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Known {
    And,
    PowerOfTwo,
    Power,
    LowestBit,
    /// The string of one character. Two such strings are equal if their codes are.
    Character,
}

pub(crate) struct Definition<'a> {
    /// As `__qualname__` has it.
    pub(crate) name: Symbol,
    pub(crate) place: Place,
    /// The graph's first parameter, before these, is the function itself.
    pub(crate) parameters: Rc<[Parameter]>,
    pub(crate) is_cold: bool,
    pub(crate) known: Option<Known>,
    /// The size of the table that it fills.
    pub(crate) table: Option<usize>,
    pub(crate) is_made_once: bool,
    /// For a method of the run-time support, the class that its first argument must be of.
    pub(crate) owner: Option<ClassId>,
    pub(super) source: Source<'a>,
    pub(crate) scope: Option<ScopeId>,
    pub(super) graph: Option<Rc<Graph<Op>>>,
}

pub(crate) struct Class<'a> {
    pub(crate) name: Symbol,
    pub(crate) qualified_name: Symbol,
    /// For the program's own classes, `infer` finds it.
    pub(crate) base: Option<ClassId>,
    pub(crate) members: Members<'a>,
    /// Why it cannot be used. Templates are full of classes that never are, so this waits until then.
    pub(crate) refusal: Option<Problem>,
}

pub(crate) enum Members<'a> {
    /// They are variables of this scope.
    Program(ProgramClass<'a>),
    Support {
        file: usize,
        items: FxHashMap<Symbol, Item>,
        is_stateless: bool,
    },
}

pub(crate) struct ProgramClass<'a> {
    pub(crate) scope: ScopeId,
    /// The names that its body may leave unbound.
    pub(crate) doubtful: FxHashSet<Symbol>,
    pub(crate) init: Option<&'a StmtFunctionDef>,
    pub(crate) slots: Option<Vec<Symbol>>,
    pub(crate) abstract_methods: Vec<Symbol>,
    /// Whether it says `__hash__ = None`.
    pub(crate) hides_hash: bool,
}

/// A name in the run-time support.
#[derive(Clone, Copy)]
pub(crate) enum Member {
    Function(DefinitionId),
    StaticMethod(DefinitionId),
    ClassMethod(DefinitionId),
    Property(DefinitionId),
    Class(ClassId),
    /// A function of no arguments, which gives the constant.
    Value(DefinitionId),
}

pub(crate) struct Program<'a> {
    pub(crate) options: &'a Options,
    pub(crate) scopes: Scopes,
    pub(crate) definitions: Table<DefinitionId, Definition<'a>>,
    pub(crate) classes: Table<ClassId, Class<'a>>,
    /// By the address of the node.
    pub(super) definitions_of_nodes: FxHashMap<usize, DefinitionId>,
    pub(super) classes_of_scopes: FxHashMap<ScopeId, ClassId>,
    members_of_nodes: FxHashMap<usize, Member>,
    items: FxHashMap<(Symbol, Symbol), Option<Member>>,
    /// The variables that an inner function may read before they are set.
    pub(super) doubtful: FxHashSet<(ScopeId, Symbol)>,
}

impl DefinitionId {
    pub(crate) const MAIN: Self = Self(0);
}

/// Where a closure or a generator keeps the environment of a scope.
pub(crate) fn environment_field(scope: ScopeId) -> Symbol {
    symbol(&format!("%{scope:?}"))
}

impl<'a> Definition<'a> {
    /// Whether it is a `def` of the program that runs from start to end when it is called.
    pub(crate) fn is_named(&self) -> bool {
        self.place.is_users() && matches!(self.source, Source::Function(_))
    }

    pub(super) fn new(
        name: Symbol,
        place: Place,
        source: Source<'a>,
        parameters: Vec<Parameter>,
    ) -> Self {
        let (known, table, owner, scope, graph) = (None, None, None, None, None);
        let (parameters, is_cold, is_made_once) = (parameters.into(), false, true);
        Self {
            name,
            place,
            parameters,
            is_cold,
            known,
            table,
            is_made_once,
            owner,
            source,
            scope,
            graph,
        }
    }
}

impl Parameter {
    pub(super) fn plain(name: Symbol) -> Self {
        Self {
            name,
            passing: Passing::ByPosition,
            default: Default::Missing,
            arrival: Arrival::AsItIs,
        }
    }

    pub(super) fn list(
        parameters: &Parameters,
        spell: impl Fn(&str) -> Symbol,
        default: impl Fn(&Expr) -> Default,
    ) -> Vec<Self> {
        let groups = [
            (Passing::ByPosition, parameters.posonlyargs.len()),
            (Passing::EitherWay, parameters.args.len()),
            (Passing::Rest, parameters.vararg.iter().len()),
            (Passing::ByKeyword, parameters.kwonlyargs.len()),
            (Passing::Keywords, parameters.kwarg.iter().len()),
        ];
        let passings = groups.into_iter().flat_map(|(it, count)| std::iter::repeat_n(it, count));
        let each = parameters.iter().zip(passings).map(|(it, passing)| {
            let default = it.default().map_or(Default::Missing, &default);
            Self { passing, default, ..Self::plain(spell(it.name())) }
        });
        each.collect()
    }
}

impl<'a> Program<'a> {
    pub(crate) fn new(body: &'a [Stmt], scopes: Scopes, options: &'a Options) -> Self {
        let start = body.first().map(Ranged::start).unwrap_or_default();
        let place = Place::in_program(ruff_text_size::TextRange::empty(start));
        let mut main = Definition::new(symbol("main"), place, Source::Module(body), Vec::new());
        main.scope = Some(ScopeId::MODULE);
        Self {
            options,
            scopes,
            definitions: Table::from_iter([main]),
            classes: Table::default(),
            definitions_of_nodes: FxHashMap::default(),
            classes_of_scopes: FxHashMap::default(),
            members_of_nodes: FxHashMap::default(),
            items: FxHashMap::default(),
            doubtful: FxHashSet::default(),
        }
    }

    pub(crate) fn item(&mut self, module: Symbol, name: Symbol) -> Option<Member> {
        if let Some(&known) = self.items.get(&(module, name)) {
            return known;
        }
        let found = runtime::find(&module.text(), &name.text());
        let member = found.map(|(file, item)| self.member_of(file, item, name));
        self.items.insert((module, name), member);
        member
    }

    pub(crate) fn builtin_class(&mut self, name: &str) -> Option<ClassId> {
        match self.item(symbol(BUILTINS), symbol(name))? {
            Member::Class(class) => Some(class),
            _ => None,
        }
    }

    /// What a class of the run-time support itself defines under a name.
    pub(crate) fn member(&mut self, class: ClassId, name: Symbol) -> Option<Member> {
        let Members::Support { file, items, .. } = &self.classes[class].members else {
            return None;
        };
        let (file, item) = (*file, *items.get(&name)?);
        if let Some(&known) = self.members_of_nodes.get(&address(item)) {
            return Some(known);
        }
        let member =
            self.member_of(file, item, symbol(&format!("{}.{name}", self.classes[class].name)));
        if let Member::Function(method) = member {
            self.definitions[method].owner = Some(class).filter(|_| !name.is("__new__"));
        }
        Some(member)
    }

    /// Whether a class of the run-time support has a constant that lists this word.
    pub(crate) fn lists(&self, class: ClassId, constant: &str, word: Symbol) -> bool {
        self.lineage(class).any(|it| match &self.classes[it].members {
            Members::Support { items, .. } => {
                matches!(items.get(&symbol(constant)), Some(Item::Value(it)) if runtime::has_word(it, &word.text()))
            }
            Members::Program(_) => false,
        })
    }

    /// The class and its bases, nearest first.
    pub(crate) fn lineage(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&it| self.classes[it].base)
    }

    pub(crate) fn program_class(&self, class: ClassId) -> Option<&ProgramClass<'a>> {
        match &self.classes[class].members {
            Members::Program(it) => Some(it),
            Members::Support { .. } => None,
        }
    }

    fn member_of(&mut self, file: usize, item: Item, name: Symbol) -> Member {
        if let Some(&known) = self.members_of_nodes.get(&address(item)) {
            return known;
        }
        let member = match item {
            Item::Function(tree) => self.support_function(file, tree, name),
            Item::Class(tree) => Member::Class(self.support_class(file, tree)),
            Item::Value(value) => {
                let place = Place { file, range: value.range() };
                let definition = Definition::new(name, place, Source::Value(value), Vec::new());
                Member::Value(self.definitions.push(definition))
            }
        };
        self.members_of_nodes.insert(address(item), member);
        member
    }

    fn support_function(
        &mut self,
        file: usize,
        tree: &'static StmtFunctionDef,
        name: Symbol,
    ) -> Member {
        let default = |it: &Expr| {
            let named = it.as_name_expr().and_then(|it| support_constant(file, &it.id));
            named.or_else(|| literal(it)).map_or(Default::Missing, Default::Constant)
        };
        let mut parameters = Parameter::list(&tree.parameters, symbol, default);
        for (parameter, written) in parameters.iter_mut().zip(&*tree.parameters) {
            let annotation = written.annotation().and_then(Expr::as_name_expr);
            parameter.arrival = match annotation.map_or("", |it| &it.id) {
                _ if written.is_variadic() => Arrival::AsItIs,
                "One" => Arrival::One,
                "Static" => Arrival::Static,
                "int" => Arrival::Int,
                "str" => Arrival::Str,
                "float" => Arrival::Float,
                "bool" => Arrival::Bool,
                _ => Arrival::AsItIs,
            };
        }
        let place = Place { file, range: tree.name.range };
        let mut definition = Definition::new(name, place, Source::Function(tree), parameters);
        let mut make: fn(DefinitionId) -> Member = Member::Function;
        for (decorator, argument) in tree.decorator_list.iter().map(decoration) {
            match (decorator, argument) {
                ("staticmethod", _) => make = Member::StaticMethod,
                ("classmethod", _) => make = Member::ClassMethod,
                ("property", _) => make = Member::Property,
                ("_cold", _) => definition.is_cold = true,
                ("_table", Some(Constant::Int(size))) => definition.table = size.try_into().ok(),
                ("_known", Some(Constant::Str(it))) => {
                    definition.known = Some(match &*it.text() {
                        "and" => Known::And,
                        "power of two" => Known::PowerOfTwo,
                        "power" => Known::Power,
                        "character" => Known::Character,
                        _ => Known::LowestBit,
                    });
                }
                _ => panic!("`{name}` has a decorator that the compiler does not know"),
            }
        }
        make(self.definitions.push(definition))
    }

    fn support_class(&mut self, file: usize, tree: &'static StmtClassDef) -> ClassId {
        let base =
            tree.bases().first().and_then(|it| support_constant(file, &it.as_name_expr()?.id));
        let base = match base {
            Some(Constant::Item(module, name)) => match self.item(module, name) {
                Some(Member::Class(base)) => Some(base),
                _ => None,
            },
            _ => None,
        };
        let items = tree.body.iter().filter_map(runtime::item).map(|it| (symbol(it.0), it.1));
        let is_stateless = tree.decorator_list.iter().any(|it| decoration(it).0 == "_stateless");
        let members = Members::Support { file, items: items.collect(), is_stateless };
        let name = symbol(&tree.name);
        self.classes.push(Class { name, qualified_name: name, base, members, refusal: None })
    }
}

/// What a name means at the top of a file of the run-time support.
pub(super) fn support_constant(file: usize, name: &str) -> Option<Constant> {
    let modules = [runtime::module_of(file), BUILTINS];
    let own = modules.into_iter().find(|it| runtime::find(it, name).is_some());
    let module = own.or_else(|| runtime::imported(file, name))?;
    Some(Constant::Item(symbol(module), symbol(name)))
}

fn address(item: Item) -> usize {
    match item {
        Item::Function(it) => std::ptr::from_ref(it).addr(),
        Item::Class(it) => std::ptr::from_ref(it).addr(),
        Item::Value(it) => std::ptr::from_ref(it).addr(),
    }
}

/// A decorator's name, and its literal argument if it is a call.
fn decoration(decorator: &Decorator) -> (&str, Option<Constant>) {
    let (name, argument) = match &decorator.expression {
        Expr::Call(it) => (&*it.func, it.arguments.args.first().and_then(literal)),
        other => (other, None),
    };
    (name.as_name_expr().map_or("", |it| &it.id), argument)
}
