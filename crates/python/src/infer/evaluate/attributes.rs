//! Getting, calling, setting and deleting attributes, in the order that Python looks for them.

use super::calls::{Argument, positional, with_first};
use super::classes::Entry;
use super::nodes::{Flow, Inference};
use crate::flow::{ClassId, Global, Member, Origin};
use crate::infer::tree::{Field, Kind, Location, NodeId};
use crate::infer::types::{Atom, Shape};
use crate::parse::SUPPORT_PREFIX;
use crate::runtime::BUILTINS;
use crate::symbol::{Symbol, symbol};

/// What an attribute is looked for. A method that is called at once needs no bound object.
#[derive(Clone, Copy)]
pub(super) enum Purpose<'c> {
    Get,
    Call(&'c [Argument]),
    /// `hasattr`
    Test,
}

#[derive(Clone, Copy)]
struct Lookup<'c> {
    object: NodeId,
    atom: Atom,
    name: Symbol,
    origin: Origin,
    purpose: Purpose<'c>,
    /// Whether the object is itself the class that is searched, and not an instance of it.
    is_on_class: bool,
}

impl Inference<'_, '_> {
    pub(super) fn attribute(
        &mut self,
        object: NodeId,
        name: Symbol,
        origin: Origin,
        purpose: Purpose<'_>,
    ) -> Flow {
        self.switch(object, |this, object, atom| {
            let lookup = Lookup {
                object,
                atom,
                name,
                origin,
                purpose,
                is_on_class: matches!(atom, Atom::Class(_)),
            };
            match (atom, origin) {
                (_, Origin::Above(class)) => this.search(lookup, this.program.classes[class].base),
                (Atom::Missing(..), _) => this.usable(object),
                (Atom::Module(module), _) => {
                    let hidden = name.text().starts_with('_') && !name.is_special();
                    let value = if hidden {
                        this.known(Atom::Missing(module, name))
                    } else {
                        this.item(module, name)?
                    };
                    let value = this.usable(value)?;
                    this.use_value(value, purpose)
                }
                (Atom::Class(class), _) => {
                    this.require_supported(class).and_then(|_| this.search(lookup, Some(class)))
                }
                _ if name.is("__class__") => {
                    let class = Atom::Class(this.class_of(atom));
                    let class = this.known(class);
                    this.use_value(class, purpose)
                }
                _ => this.instance_attribute(lookup),
            }
        })
    }

    /// Calls a special method, which only the class can give.
    pub(super) fn special(&mut self, object: NodeId, name: Symbol, args: &[Argument]) -> Flow {
        self.switch(object, |this, object, atom| {
            let (class, name) = this.special_name(atom, name);
            let is_on_class = atom == Atom::Class(class) && class != this.class_of(atom);
            this.search(
                Lookup {
                    object,
                    atom,
                    name,
                    origin: Origin::Support,
                    purpose: Purpose::Call(args),
                    is_on_class,
                },
                Some(class),
            )
        })
    }

    pub(super) fn special_or(&mut self, name: Symbol, otherwise: Symbol, args: &[NodeId]) -> Flow {
        self.switch(args[0], |this, object, atom| {
            if let (Atom::Object(Shape::Tuple(len, class), _), [_, index]) = (atom, args)
                && let Some(at) = this
                    .atom(*index)
                    .and_then(Atom::integer)
                    .filter(|it| (-i64::from(len)..len.into()).contains(it))
                && name.is("__getitem__")
                && class.and_then(|it| this.find(it, name)).is_none_or(|it| !this.is_users(it.0))
            {
                let index = this.number(at.rem_euclid(len.into()) as usize);
                return this.item_at(object, index);
            }
            match this.has(atom, name) {
                true => this.special(object, name, &positional(&args[1..])),
                false => this.support(&otherwise.text(), &[&[object], &args[1..]].concat()),
            }
        })
    }

    fn use_value(&mut self, value: NodeId, purpose: Purpose<'_>) -> Flow {
        match purpose {
            Purpose::Get => Some(value),
            Purpose::Call(args) => self.call(value, args),
            Purpose::Test => self.boolean(true),
        }
    }

    fn use_method(&mut self, function: NodeId, receiver: NodeId, purpose: Purpose<'_>) -> Flow {
        match purpose {
            Purpose::Get => self.bound(function, receiver),
            Purpose::Call(args) => self.call(function, &with_first(receiver, args)),
            Purpose::Test => self.boolean(true),
        }
    }

    /// Whether the program may use this field of an object of the run-time support.
    fn is_public(&self, class: ClassId, name: Symbol) -> bool {
        self.program.lists(class, "_public", name)
            || self.program.lists(class, "_public", symbol("*"))
    }

    fn instance_attribute(&mut self, lookup: Lookup<'_>) -> Flow {
        let Lookup { object, atom, name, origin, purpose, .. } = lookup;
        let class = self.class_of(atom);
        let Atom::Object(Shape::Instance(_) | Shape::Generator(_) | Shape::Method(_), id) = atom
        else {
            return self.search(lookup, Some(class));
        };
        let (field, is_users) = (Location::Field(id, Field::Named(name)), self.is_users(class));
        let is_hidden = match is_users {
            true => self.property(class, name).is_some(),
            false
                if self.program.lists(class, "_public", symbol("*"))
                    && origin == Origin::Program
                    && name.text().starts_with('_') =>
            {
                true
            }
            false => {
                self.find(class, name).is_some()
                    || (origin == Origin::Program && !self.is_public(class, name))
            }
        };
        if is_hidden || self.facts.read(field, self.frame.instance).is_empty() {
            return self.search(lookup, Some(class));
        }
        let is_supports =
            self.program.lists(class, "_public", name) || (!is_users && origin == Origin::Support);
        if is_supports || (is_users && self.is_always_set(class, name)) {
            // The support's iterators have fields that are set only once there is an item.
            let value = self.load(field, &[object], !name.is("_item"))?;
            return self.use_value(value, purpose);
        }
        let is_set = self.is_set(field, &[object])?;
        self.branch(is_set, |this, holds| match holds {
            true => {
                let value = this.load(field, &[object], false)?;
                this.use_value(value, purpose)
            }
            false => this.search(lookup, Some(class)),
        })
    }

    /// Looks in a class and then in its bases.
    fn search(&mut self, lookup: Lookup<'_>, class: Option<ClassId>) -> Flow {
        let Some(class) = class else { return self.not_found(lookup) };
        let (base, name) = (self.program.classes[class].base, lookup.name);
        let own =
            self.program.program_class(class).map(|it| (it.scope, it.doubtful.contains(&name)));
        let subject = if let (Atom::Class(it), true) = (lookup.atom, lookup.is_on_class) {
            it
        } else {
            self.class_of(lookup.atom)
        };
        let is_private = || {
            lookup.origin == Origin::Program && name.text().starts_with('_') && !name.is_special()
        };
        let location = match (self.entry(class, name), own) {
            (Some(Entry::Support(member)), _) if !is_private() || self.is_users(subject) => {
                return self.use_member(lookup, member);
            }
            (Some(Entry::Variable(location)), Some((_, false))) => {
                return self.use_variable(lookup, location, subject);
            }
            (Some(Entry::Variable(location)), _) => location,
            // The program may add one to the class later.
            (None, Some((scope, _))) if self.program.scopes.stored_attributes.contains(&name) => {
                Location::Global(Global(Some(scope), name))
            }
            _ => return self.search(lookup, base),
        };
        let is_set = self.is_set(location, &[])?;
        self.branch(is_set, |this, holds| {
            if holds {
                this.use_variable(lookup, location, subject)
            } else {
                this.search(lookup, base)
            }
        })
    }

    fn use_member(&mut self, lookup: Lookup<'_>, member: Member) -> Flow {
        let Lookup { object, atom, purpose, is_on_class, .. } = lookup;
        let value = match member {
            _ if matches!(purpose, Purpose::Test) => return self.boolean(true),
            Member::Function(it) if !is_on_class => {
                let function = self.known(Atom::Function(it));
                return self.use_method(function, object, purpose);
            }
            Member::ClassMethod(it) => {
                let class = if is_on_class { atom } else { Atom::Class(self.class_of(atom)) };
                let (function, class) = (self.known(Atom::Function(it)), self.known(class));
                return self.use_method(function, class, purpose);
            }
            Member::Property(_) if is_on_class => return self.search_type(lookup),
            Member::Property(it) => self.call_function(it, &positional(&[object]))?,
            Member::Function(it) | Member::StaticMethod(it) => self.known(Atom::Function(it)),
            Member::Value(it) => self.call_function(it, &[])?,
            Member::Class(it) => self.known(Atom::Class(it)),
        };
        self.use_value(value, purpose)
    }

    /// A function of the program binds to the instance. `staticmethod`, `property` and the like
    /// say what they become with `_bind`.
    fn use_variable(&mut self, lookup: Lookup<'_>, location: Location, subject: ClassId) -> Flow {
        let value = self.load(location, &[], false)?;
        self.switch(value, |this, value, atom| {
            let class = this.class_of(atom);
            match atom {
                Atom::Function(it) | Atom::Object(Shape::Closure(it), _)
                    if !lookup.is_on_class && this.program.definitions[it].place.is_users() =>
                {
                    this.use_method(value, lookup.object, lookup.purpose)
                }
                Atom::Object(..) if !this.is_users(class) && this.has(atom, symbol("_bind")) => {
                    let instance = if lookup.is_on_class {
                        this.item(symbol(BUILTINS), symbol("_absent"))?
                    } else {
                        lookup.object
                    };
                    let args = positional(&[instance, this.known(Atom::Class(subject))]);
                    let value = this.special(value, symbol("_bind"), &args)?;
                    this.use_value(value, lookup.purpose)
                }
                _ => this.use_value(value, lookup.purpose),
            }
        })
    }

    /// What every class has, such as `__name__`.
    fn search_type(&mut self, lookup: Lookup<'_>) -> Flow {
        let class = self.builtin_class("type");
        match self.entry(class, lookup.name) {
            Some(Entry::Support(member @ Member::Property(_))) => {
                self.use_member(Lookup { is_on_class: false, ..lookup }, member)
            }
            _ => self.refuse(format!("`{}` of a class is not supported", lookup.name), ""),
        }
    }

    fn not_found(&mut self, lookup: Lookup<'_>) -> Flow {
        let Lookup { atom, name, origin, purpose, is_on_class, .. } = lookup;
        let class = if let (Atom::Class(it), true) = (atom, is_on_class) {
            it
        } else {
            self.class_of(atom)
        };
        let (object, owner) = (self.builtin_class("object"), self.class_name(class));
        if let Some(Entry::Support(member)) = self.entry(object, name).filter(|_| name.is_special())
        {
            return self.use_member(lookup, member);
        } else if is_on_class
            && (name.is("mro") || (name.is_special() && !matches!(purpose, Purpose::Test)))
        {
            return self.search_type(lookup);
        }
        // A built-in class that lists what it lacks is known to have nothing else in CPython.
        let root = self.program.lineage(class).find(|&it| !self.is_users(it));
        let is_complete = root.is_none_or(|it| self.find(it, symbol("_unsupported")).is_some());
        let is_absent = match name.is_special() {
            true => {
                matches!(purpose, Purpose::Test)
                    && crate::runtime::lists("_PROTOCOL_METHODS", &name.text())
            }
            false => is_complete && !self.program.lists(class, "_unsupported", name),
        };
        let error = match is_on_class {
            true => format!("AttributeError: type object '{owner}' has no attribute '{name}'"),
            false => format!("AttributeError: '{owner}' object has no attribute '{name}'"),
        };
        match purpose {
            _ if origin == Origin::Support && !is_absent => self.fault(&error, &[]),
            _ if !is_absent => self.refuse(format!("`{owner}.{name}` is not supported"), ""),
            Purpose::Test => self.boolean(false),
            _ => self.raise(&error, &[]),
        }
    }

    pub(super) fn set_attribute(
        &mut self,
        object: NodeId,
        name: Symbol,
        origin: Origin,
        value: NodeId,
    ) -> Flow {
        self.switch(object, |this, object, atom| {
            let class = if let Atom::Class(it) = atom { it } else { this.class_of(atom) };
            let (own, owner) =
                (this.program.program_class(class).map(|it| it.scope), this.class_name(class));
            match (atom, own) {
                (Atom::Module(module), _) => {
                    let args = [this.string(&format!("{module}.{name}")), value];
                    this.support("_set_in_module", &args)
                }
                _ if name.is_special() && origin == Origin::Program => {
                    this.refuse(format!("assigning `{name}` is not supported"), "")
                }
                (Atom::Class(_), Some(scope)) => {
                    this.store(Location::Global(Global(Some(scope), name)), &[value])
                }
                _ if let Some(property) = this.property(class, name) => {
                    let args = [
                        this.load(property, &[], false)?,
                        object,
                        this.known(Atom::Str(Some(name))),
                        value,
                    ];
                    this.support("_set_property", &args)
                }
                (Atom::Object(Shape::Instance(_) | Shape::Generator(_), id), _)
                    if origin == Origin::Support
                        || own.is_some()
                        || this.program.lists(class, "_public", symbol("*")) =>
                {
                    this.check_assignable(class, name, origin)?;
                    this.store(Location::Field(id, Field::Named(name)), &[object, value])
                }
                (Atom::None | Atom::Int(_) | Atom::Bool(_) | Atom::Str(_), _)
                    if this.find(class, name).is_none() =>
                {
                    this.raise(
                        &format!("AttributeError: '{owner}' object has no attribute '{name}'"),
                        &[],
                    )
                }
                _ => this.refuse(
                    format!("assigning an attribute of a `{owner}` is not supported"),
                    "keep the value in a variable, or in a class of your own",
                ),
            }
        })
    }

    fn check_assignable(&mut self, class: ClassId, name: Symbol, origin: Origin) -> Flow {
        if origin == Origin::Support {
            return self.none();
        }
        let running = self.program.definitions
            [self.facts.instances[self.frame.instance].signature.definition]
            .name;
        let is_frozen = self.find(class, symbol(&format!("{SUPPORT_PREFIX}frozen"))).is_some();
        let slots =
            self.program.lineage(class).map(|it| self.program.program_class(it)?.slots.as_ref());
        let slots: Option<Vec<_>> = slots.collect();
        if is_frozen && !running.text().ends_with(".__init__") {
            self.raise(&format!("_FrozenInstanceError: cannot assign to field '{name}'"), &[])
        } else if slots.is_some_and(|all| !all.iter().any(|it| it.contains(&name))) {
            self.raise(
                &format!(
                    "AttributeError: '{}' object has no attribute '{name}'",
                    self.class_name(class)
                ),
                &[],
            )
        } else if matches!(self.find(class, name), Some((_, Entry::Support(Member::Property(_))))) {
            self.refuse(format!("assigning `{name}` is not supported"), "use another name")
        } else {
            self.none()
        }
    }

    pub(super) fn delete_attribute(&mut self, object: NodeId, name: Symbol) -> Flow {
        self.switch(object, |this, object, atom| match atom {
            Atom::Object(Shape::Instance(class), _)
                if let Some(property) = this.property(class, name) =>
            {
                let args =
                    [this.load(property, &[], false)?, object, this.known(Atom::Str(Some(name)))];
                this.support("_delete_property", &args)
            }
            Atom::Object(Shape::Instance(class), id)
                if this.is_users(class) && !this.is_public(class, name) =>
            {
                let (field, owner) =
                    (Location::Field(id, Field::Named(name)), this.class_name(class));
                this.check_assignable(class, name, Origin::Program)?;
                let is_set = this.is_set(field, &[object])?;
                this.branch(is_set, |this, holds| match holds {
                    true => this.add(Kind::Unset(field), Atom::None, &[object]),
                    false => this.raise(
                        &format!("AttributeError: '{owner}' object has no attribute '{name}'"),
                        &[],
                    ),
                })
            }
            _ => this.refuse(
                "`del` of an attribute is supported only on an instance of your own class",
                "",
            ),
        })
    }

    /// `convert` is called with each attribute that is set.
    pub(super) fn copy_attributes(
        &mut self,
        source: NodeId,
        target: NodeId,
        convert: NodeId,
    ) -> Flow {
        let (Atom::Object(_, from), Atom::Object(_, to)) = (self.atom(source)?, self.atom(target)?)
        else {
            return None;
        };
        for field in self.facts.watch(from, self.frame.instance) {
            let is_set = self.is_set(Location::Field(from, field), &[source])?;
            self.branch(is_set, |this, holds| {
                if !holds {
                    return this.none();
                }
                let value = this.load(Location::Field(from, field), &[source], false)?;
                let value = this.call(convert, &positional(&[value]))?;
                this.store(Location::Field(to, field), &[target, value])
            })?;
        }
        self.none()
    }
}
