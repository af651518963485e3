//! Classes: which one a value has, what each defines, and making an instance.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::calls::{Argument, with_first};
use super::nodes::{Flow, Inference};
use crate::flow::{ClassId, Global, Member, Members, Role};
use crate::infer::tree::{Location, NodeId};
use crate::infer::types::{Atom, Shape};
use crate::output::Problem;
use crate::parse::SUPPORT_PREFIX;
use crate::scopes::{Initialised, initialised};
use crate::symbol::{Symbol, symbol};

/// What a class defines under a name.
#[derive(Clone, Copy)]
pub(super) enum Entry {
    Support(Member),
    /// A variable of one of the program's classes.
    Variable(Location),
}

impl Inference<'_, '_> {
    pub(super) fn builtin_class(&mut self, name: &'static str) -> ClassId {
        *self.builtin_classes.entry(name).or_insert_with(|| {
            self.program
                .builtin_class(name)
                .unwrap_or_else(|| panic!("the run-time support lacks `{name}`"))
        })
    }

    pub(super) fn class_of(&mut self, atom: Atom) -> ClassId {
        let name = match atom {
            Atom::Unit(class)
            | Atom::Object(Shape::Instance(class) | Shape::Tuple(_, Some(class)), _) => {
                return class;
            }
            Atom::None => "_NoneType",
            Atom::Bool(_) => "bool",
            Atom::Int(_) => "int",
            Atom::Str(_) => "str",
            Atom::Class(_) => "type",
            Atom::Module(_) | Atom::Missing(..) => "_module",
            Atom::Function(_) | Atom::Object(Shape::Closure(_), _) => "_function",
            Atom::Object(Shape::Method(_), _) => "_method",
            Atom::Object(Shape::Tuple(..) | Shape::Row, _) => "tuple",
            Atom::Object(Shape::Generator(_), _) => "_generator",
            Atom::Object(Shape::Buffer | Shape::Environment(_), _) => "object",
        };
        self.builtin_class(name)
    }

    pub(super) fn is_users(&self, class: ClassId) -> bool {
        self.program.program_class(class).is_some()
    }

    /// The support hides the classes that have no built-in name behind an underscore.
    pub(super) fn class_name(&self, class: ClassId) -> String {
        let name = self.program.classes[class].name.text();
        name.strip_prefix('_').filter(|_| !self.is_users(class)).unwrap_or(&name).into()
    }

    pub(super) fn type_name(&mut self, atom: Atom) -> String {
        let class = self.class_of(atom);
        self.class_name(class)
    }

    pub(super) fn is_subclass(&mut self, class: ClassId, base: ClassId) -> bool {
        base == self.builtin_class("object") || self.program.lineage(class).any(|it| it == base)
    }

    pub(super) fn is_instance(&mut self, atom: Atom, base: ClassId) -> bool {
        let class = self.class_of(atom);
        self.is_subclass(class, base)
    }

    /// What the class itself defines in its body.
    pub(super) fn entry(&mut self, class: ClassId, name: Symbol) -> Option<Entry> {
        let Some(own) = self.program.program_class(class) else {
            return self.program.member(class, name).map(Entry::Support);
        };
        let is_bound = self.program.scopes.all[own.scope].bindings.contains_key(&name);
        is_bound.then_some(Entry::Variable(Location::Global(Global(Some(own.scope), name))))
    }

    /// The nearest class that defines a name, and what it defines.
    pub(super) fn find(&mut self, class: ClassId, name: Symbol) -> Option<(ClassId, Entry)> {
        let mut next = Some(class);
        while let Some(class) = next {
            if let Some(entry) = self.entry(class, name) {
                return Some((class, entry));
            }
            next = self.program.classes[class].base;
        }
        None
    }

    /// The class and the name under which a value's special method is found. A class has its own
    /// as class methods, under names such as `_class__iter__`.
    pub(super) fn special_name(&mut self, atom: Atom, name: Symbol) -> (ClassId, Symbol) {
        if let Atom::Class(class) = atom {
            let own = symbol(&format!("_class{name}"));
            if self.find(class, own).is_some() {
                return (class, own);
            }
        }
        (self.class_of(atom), name)
    }

    pub(super) fn has(&mut self, atom: Atom, name: Symbol) -> bool {
        let (class, name) = self.special_name(atom, name);
        let Some((definer, _)) = self.find(class, name) else { return false };
        if !name.is("__hash__") {
            return true;
        }
        // A class that defines `__eq__` does not inherit `__hash__`.
        let equality = self.find(class, symbol("__eq__")).map(|it| it.0);
        let is_hidden = self.program.program_class(definer).is_some_and(|it| it.hides_hash);
        !is_hidden
            && self
                .program
                .lineage(class)
                .take_while(|&it| it != definer)
                .all(|it| Some(it) != equality)
    }

    pub(super) fn define_class(&mut self, class: ClassId, base: Option<NodeId>) -> Flow {
        let earlier = self.program.classes[class].base;
        let (message, help) = match base.map(|it| self.atom(it)) {
            None => return Some(self.known(Atom::Class(class))),
            Some(Some(Atom::Missing(module, name))) => {
                (format!("inheritance from `{module}.{name}` is not supported"), "")
            }
            Some(Some(Atom::Class(base)))
                if earlier.is_none_or(|it| it == base) && !self.is_subclass(base, class) =>
            {
                if self.find(base, symbol("__init_subclass__")).is_some() {
                    self.require_supported(base)?;
                }
                if self.is_users(base) || self.find(base, symbol("_can_be_base")).is_some() {
                    self.program.classes[class].base = Some(base);
                    return Some(self.known(Atom::Class(class)));
                }
                match &*self.class_name(base) {
                    "type" => ("metaclasses are not supported".into(), ""),
                    name => (
                        format!("inheritance from the built-in `{name}` is not supported"),
                        "hold one as an attribute",
                    ),
                }
            }
            _ => {
                return self.refuse(
                    "inheritance is supported only from one particular class",
                    "name the base class directly",
                );
            }
        };
        self.program.classes[class].refusal = Some(Problem::new(self.frame.place, message, help));
        Some(self.known(Atom::Class(class)))
    }

    /// Refuses a class that has something unsupported, at that thing's own place.
    pub(super) fn require_supported(&mut self, class: ClassId) -> Flow {
        let refusal =
            self.program.lineage(class).find_map(|it| self.program.classes[it].refusal.clone());
        let Some(Problem { place, message, help }) = refusal else { return self.none() };
        let here = std::mem::replace(&mut self.frame.place, place);
        self.refuse(message, &help.unwrap_or_default());
        self.frame.place = here;
        None
    }

    pub(super) fn new_instance(&mut self, class: ClassId) -> Flow {
        match self.program.classes[class].members {
            Members::Support { is_stateless: true, .. } => Some(self.known(Atom::Unit(class))),
            _ => self.new_object(Shape::Instance(class), Vec::new(), &[]),
        }
    }

    pub(super) fn construct(&mut self, class: ClassId, callee: NodeId, args: &[Argument]) -> Flow {
        self.require_supported(class)?;
        let name = self.class_name(class);
        let makers = [format!("{SUPPORT_PREFIX}new"), "__new__".into()];
        if let Some((_, maker)) = makers.iter().find_map(|it| self.find(class, symbol(it))) {
            let maker = match maker {
                Entry::Support(Member::Function(it)) => self.known(Atom::Function(it)),
                Entry::Variable(location) => self.load(location, &[], true)?,
                Entry::Support(_) => unreachable!("`__new__` is a plain function"),
            };
            if self.find(class, symbol("__init__")).is_some_and(|it| self.is_users(it.0)) {
                return self.refuse("`__init__` in a named tuple is not supported", "");
            }
            return self.call(maker, &with_first(callee, args));
        }
        let missing = self.abstract_methods(class);
        if !missing.is_empty() {
            let (plural, names) = (if missing.len() == 1 { "" } else { "s" }, missing.join(", "));
            return self.raise(&format!("TypeError: Can't instantiate abstract class {name} with abstract method{plural} {names}"), &[]);
        }
        let object = self.new_instance(class)?;
        if self.find(class, symbol("_prepare")).is_some_and(|it| !self.is_users(it.0)) {
            let positional: Vec<_> = args
                .iter()
                .copied()
                .filter(|it| matches!(it.1, Role::Positional | Role::Spread))
                .collect();
            self.special(object, symbol("_prepare"), &positional)?;
        }
        if self.find(class, symbol("__init__")).is_some() {
            let result = self.special(object, symbol("__init__"), args)?;
            self.switch(result, |this, result, atom| match atom {
                Atom::None => Some(result),
                _ => this.raise("TypeError: __init__() should return None", &[]),
            })?;
        } else if !args.is_empty() {
            let name = self.string(&name);
            let check =
                self.item(symbol(crate::runtime::BUILTINS), symbol("_check_no_arguments"))?;
            self.call(check, &with_first(name, args))?;
        }
        Some(object)
    }

    fn abstract_methods(&mut self, class: ClassId) -> Vec<String> {
        let marker = self.builtin_class("_Abstract");
        let lineage: Vec<_> = self.program.lineage(class).collect();
        let mut missing = Vec::new();
        for &definer in lineage.iter().filter(|_| lineage.contains(&marker)) {
            for name in self
                .program
                .program_class(definer)
                .map(|it| it.abstract_methods.clone())
                .unwrap_or_default()
            {
                missing.extend(
                    self.find(class, name).filter(|it| it.0 == definer).map(|_| name.to_string()),
                );
            }
        }
        missing.sort_unstable();
        missing
    }

    /// The property that a class of the program has under a name, if it has one.
    pub(super) fn property(&mut self, class: ClassId, name: Symbol) -> Option<Location> {
        let Some((_, Entry::Variable(location))) = self.find(class, name) else { return None };
        let property = Shape::Instance(self.builtin_class("property"));
        let ty = self.facts.read(location, self.frame.instance);
        ty.atoms()
            .iter()
            .any(|it| matches!(it, Atom::Object(shape, _) if *shape == property))
            .then_some(location)
    }

    /// Whether every instance that can be seen has this attribute.
    pub(super) fn is_always_set(&mut self, class: ClassId, name: Symbol) -> bool {
        if !self.initialised.contains_key(&class) {
            let found = self.find_initialised(class);
            self.initialised.insert(class, Rc::new(found));
        }
        self.initialised[&class].contains(&name)
            && !self.program.scopes.deleted_attributes.contains(&name)
    }

    fn find_initialised(&mut self, class: ClassId) -> FxHashSet<Symbol> {
        let lineage: Vec<_> = self.program.lineage(class).filter(|&it| self.is_users(it)).collect();
        let scopes =
            lineage.iter().filter_map(|&it| self.program.program_class(it)).map(|it| it.scope);
        let names: Vec<_> =
            scopes.flat_map(|it| self.program.scopes.all[it].bindings.keys().copied()).collect();
        let properties: FxHashSet<_> =
            names.into_iter().filter(|&it| self.property(class, it).is_some()).collect();
        let mut found = Initialised::default();
        for definer in lineage.into_iter().rev() {
            let has_init = self.entry(definer, symbol("__init__")).is_some();
            found = match self.program.program_class(definer).and_then(|it| it.init) {
                Some(init) => {
                    initialised(&self.program.scopes, init, &found, &|it| !properties.contains(&it))
                }
                None if has_init => Initialised { is_closed: true, ..Initialised::default() },
                None => found,
            };
        }
        found.names
    }
}
