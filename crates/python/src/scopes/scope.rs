//! Scopes and their variables.

use std::collections::BTreeMap;
use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::symbol::{Symbol, symbol};
use crate::table::{Table, id};

id!(ScopeId, "scope");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScopeKind {
    Module,
    Function,
    /// A generator expression, which is a function too.
    Generator,
    /// These two run in place, as part of the function around them.
    Class,
    Comprehension,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Binding {
    /// How many statements bind it.
    pub(crate) assignments: u32,
    /// How many of those are `class` statements.
    pub(crate) classes: u32,
    pub(crate) is_imported: bool,
    pub(crate) is_deleted: bool,
    /// Whether `+=` may add a string to it.
    pub(crate) is_appended: bool,
    /// Whether another function uses it, and whether one assigns it.
    pub(crate) is_captured: bool,
    pub(crate) is_assigned_elsewhere: bool,
    pub(super) reads: u32,
    /// The scope of a call of it that is in no loop.
    pub(super) single_call: Option<ScopeId>,
}

pub(crate) struct Scope {
    pub(crate) kind: ScopeKind,
    pub(crate) parent: Option<ScopeId>,
    /// The function or module that it runs as part of, which may be itself.
    pub(crate) frame: ScopeId,
    /// As `__qualname__` has it.
    pub(crate) name: String,
    /// The innermost class around it or itself, with that class's name.
    pub(crate) class: Option<(ScopeId, Symbol)>,
    pub(crate) bindings: BTreeMap<Symbol, Binding>,
    /// The variables of outer functions that it or its inner functions use.
    pub(crate) captures: Vec<(ScopeId, Symbol)>,
    pub(crate) has_yield: bool,
    /// Whether its body provably runs at most once.
    pub(crate) runs_once: bool,
    /// Whether the statement or expression that makes it does.
    pub(crate) is_made_once: bool,
    pub(super) globals: FxHashSet<Symbol>,
    pub(super) nonlocals: FxHashSet<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    Local,
    Fixed,
    Environment,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meaning {
    Variable(ScopeId),
    /// A built-in, or nothing.
    Outside,
}

#[derive(Default)]
pub(crate) struct Scopes {
    pub(crate) all: Table<ScopeId, Scope>,
    /// By the address of the node that opens each.
    pub(super) of_nodes: FxHashMap<usize, ScopeId>,
    /// The names of the attributes that the program assigns, and deletes, on anything.
    pub(crate) stored_attributes: FxHashSet<Symbol>,
    pub(crate) deleted_attributes: FxHashSet<Symbol>,
    /// The names that the program reads anywhere.
    pub(crate) mentioned: FxHashSet<Symbol>,
    /// Whether the program has a float literal, a `/`, or a power with a minus sign.
    pub(crate) has_floats: bool,
    /// The modules of `from module import *`.
    pub(crate) starred: Vec<Symbol>,
}

impl ScopeId {
    pub(crate) const MODULE: Self = Self(0);
}

impl Scopes {
    pub(crate) fn of<T>(&self, node: &T) -> ScopeId {
        self.of_nodes[&std::ptr::from_ref(node).addr()]
    }

    /// Within a class, `__name` is short for `_Class__name`.
    pub(crate) fn mangled(&self, scope: ScopeId, name: &str) -> Symbol {
        let class =
            self.all[scope].class.filter(|_| name.starts_with("__") && !name.ends_with("__"));
        match class.map(|it| it.1.text()).as_deref().map(|it| it.trim_start_matches('_')) {
            Some(class) if !class.is_empty() => symbol(&format!("_{class}{name}")),
            _ => symbol(name),
        }
    }

    pub(crate) fn meaning(&self, from: ScopeId, name: Symbol) -> Meaning {
        let mut next = Some(from);
        while let Some(id) = next {
            let scope = &self.all[id];
            // A class's names are seen only by its own statements.
            if id == from || scope.kind != ScopeKind::Class {
                if scope.bindings.contains_key(&name) {
                    return Meaning::Variable(id);
                } else if scope.globals.contains(&name) && id != ScopeId::MODULE {
                    return self.meaning(ScopeId::MODULE, name);
                }
            }
            next = scope.parent;
        }
        Meaning::Outside
    }

    pub(crate) fn binding(&self, owner: ScopeId, name: Symbol) -> &Binding {
        &self.all[owner].bindings[&name]
    }

    pub(crate) fn storage(&self, owner: ScopeId, name: Symbol) -> Storage {
        let scope = &self.all[owner];
        match self.binding(owner, name).is_captured {
            _ if scope.kind == ScopeKind::Class => Storage::Fixed,
            false => Storage::Local,
            true if scope.runs_once => Storage::Fixed,
            true => Storage::Environment,
        }
    }

    pub(crate) fn has_environment(&self, id: ScopeId) -> bool {
        self.all[id].bindings.keys().any(|&it| self.storage(id, it) == Storage::Environment)
    }

    /// The scopes whose environments a closure of this function must carry.
    pub(crate) fn environments_of(&self, function: ScopeId) -> Vec<ScopeId> {
        let captures = self.all[function].captures.iter();
        let kept = captures.filter(|it| self.storage(it.0, it.1) == Storage::Environment);
        let mut owners: Vec<_> = kept.map(|it| it.0).collect();
        owners.dedup();
        owners
    }

    pub(crate) fn print(&self) -> String {
        let mut out = String::new();
        for (id, scope) in self.all.iter() {
            let once = if scope.runs_once { ", which runs once" } else { "" };
            let _ = writeln!(out, "{:?} {}{once}", scope.kind, scope.name);
            for &name in scope.bindings.keys() {
                let _ = writeln!(out, "  {name}: {:?}", self.storage(id, name));
            }
            for (owner, name) in &scope.captures {
                let _ = writeln!(out, "  {name}: from {}", self.all[*owner].name);
            }
        }
        out
    }
}
