//! What a name stands for, and where a variable is kept.

use std::rc::Rc;

use ruff_python_ast::Expr;
use vv_isa::Opcode::{Load, Store, Swap};

use super::Lowering;
use crate::code::Op;
use crate::facts::{MODULE, Name, Reach, UNSET, Variable, reach};
use crate::output::Place;
use crate::sources::{Item, module_of, modules};
use crate::types::Type;

/// A word that the compiler keeps for itself, as for a loop's counter.
#[derive(Clone, Copy)]
pub(super) struct Temporary<'a>(Name<'a>);

impl<'a> Lowering<'a, '_> {
    pub(super) fn name(&mut self, name: &'a str) -> Type<'a> {
        let place = self.frame.place;
        if let Some(variable) = self.resolve(name) {
            let reach = self.reach_of(variable);
            // Until the module assigns it, it is still the built-in.
            if variable.0 != MODULE
                || reach.iter().any(|it| *it != UNSET)
                || self.builtin(name).is_none()
            {
                return self.read(variable, &reach);
            }
        }
        match self.builtin(name) {
            Some((file, item)) => self.item(file, item),
            None if name == "__name__" => self.text("__main__"),
            None if !place.is_users() || !is_python_builtin(name) => {
                self.refuse(format!("the name `{name}` is not defined"))
            }
            None => self.refuse(format!("the built-in `{name}` is not supported")),
        }
    }

    fn builtin(&self, name: &'a str) -> Option<(usize, Item<'a>)> {
        let own = [module_of(self.frame.place.file)];
        let is_users = self.frame.place.is_users();
        let modules = if is_users { &self.starred[..] } else { &own };
        let found =
            modules.iter().rev().chain([&""]).find_map(|module| self.sources.find(module, name));
        found.filter(|_| !(is_users && name.starts_with('_')))
    }

    /// One of the run-time support's own, which must be there.
    pub(super) fn support(&mut self, name: &'a str) -> Type<'a> {
        match self.sources.find("", name) {
            Some((file, item)) => self.item(file, item),
            None => self.refuse(format!("this needs `{name}`, which the run-time support lacks")),
        }
    }

    pub(super) fn member(&mut self, module: &'a str, name: &'a str) -> Type<'a> {
        let Some(known) = modules().find(|it| *it == module) else {
            let help = format!("these are: {}", modules().collect::<Vec<_>>().join(", "));
            return self.refuse_with(format!("the module `{module}` is not supported"), &help);
        };
        match self.sources.find(known, name) {
            Some((file, item)) => self.item(file, item),
            None => self.refuse(format!("`{module}.{name}` is not supported")),
        }
    }

    fn item(&mut self, file: usize, item: Item<'a>) -> Type<'a> {
        // This range means nothing in that file, so no code is written at this place.
        let place = Place { file, ..self.frame.place };
        let ty = match item {
            Item::Function(tree) => {
                self.within(place, |it| Type::Function(it.function(tree, None, None)))
            }
            Item::Class(tree) => self.within(place, |it| it.class(tree, None)),
            Item::Value(value) => return self.within(place, |it| it.expression(value)),
        };
        self.placeholder(ty)
    }

    /// The name of the built-in function or class that `expression` is, if it is plainly one.
    pub(super) fn builtin_named(&mut self, expression: &'a Expr) -> Option<String> {
        let mut base = expression;
        while let Expr::Attribute(it) = base {
            base = &it.value;
        }
        base.as_name_expr()?;
        let (len, depth, errors) =
            (self.frame.ops.len(), self.frame.depth, self.output.errors.len());
        let ty = self.expression(expression);
        self.rewind(len, depth);
        self.output.errors.truncate(errors);
        let (name, place) = match ty {
            Type::Function(it) => (
                &*self.facts.definitions[it.definition].name,
                self.facts.definitions[it.definition].place,
            ),
            Type::Class(it) => {
                (self.facts.classes[it.0].tree.name.as_str(), self.facts.classes[it.0].place)
            }
            _ => return None,
        };
        (!place.is_users()).then(|| name.to_owned())
    }

    pub(super) fn resolve(&self, name: &'a str) -> Option<Variable<'a>> {
        let (mut instance, mut definition) = (self.frame.instance, self.frame.definition.clone());
        // A built-in's constant is lowered in its user's frame, and sees none of that.
        if definition.place.file != self.frame.place.file {
            return None;
        }
        let renamed = |names: &[Name<'a>]| names.iter().rev().find(|it| it.0 == name).copied();
        let mut found = renamed(&self.frame.renames);
        while found.is_none() && !definition.scope.binds(name) {
            if definition.scope.globals.contains(name) {
                return Some((MODULE, (name, 0)));
            }
            instance = self.facts.instances[instance.0].signature.callee.parent?;
            (found, definition) =
                (renamed(&definition.surroundings), self.facts.definition_of(instance));
        }
        Some((instance, found.unwrap_or((name, 0))))
    }

    pub(super) fn load(&mut self, variable: Variable<'a>) -> Type<'a> {
        let reach = self.reach_of(variable);
        self.read(variable, &reach)
    }

    fn reach_of(&mut self, variable @ (owner, name): Variable<'a>) -> Rc<Reach> {
        if owner == self.frame.instance {
            return self.frame.environment.as_ref().map(|it| reach(it, name)).unwrap_or_default();
        }
        self.facts.note_outer(self.frame.instance, variable, false);
        let waiting = self.callers.iter().rev().find(|it| it.instance == owner);
        let now = waiting.and_then(|it| it.environment.as_ref()).map(|it| reach(it, name));
        self.facts.show(self.frame.instance, variable, &now.unwrap_or_default()).into()
    }

    fn read(&mut self, variable @ (owner, name): Variable<'a>, reach: &Reach) -> Type<'a> {
        let ty = self.facts.type_of(reach);
        match ty {
            Type::Import(module, name) => return self.member(module, name),
            Type::Unknown if reach.contains(&UNSET) => {
                return self.fault(&format!("NameError: name '{}' is not defined", name.0));
            }
            _ if ty.is_static() => return self.placeholder(ty),
            _ => {}
        }
        if let Some(index) = self.parameter_on_stack(variable) {
            let above = self.frame.definition.scope.parameters.len() - 1 - index;
            self.emit(Op::Parameter(self.frame.depth + above), 0, 1);
            return ty;
        }
        self.address(variable);
        self.plain(&[Load]);
        if reach.contains(&UNSET) {
            self.facts.has_changed |= self.facts.instances[owner.0].doubtful.insert(name);
            self.library("_py_bound", 1, 1);
        }
        self.share_string(variable, &ty);
        ty
    }

    /// Assigns the top word.
    pub(super) fn store(&mut self, variable: Variable<'a>, ty: Type<'a>) {
        let is_static = ty.is_static();
        let target = self.facts.boxed_at((self.frame.instance, self.frame.place, variable.1));
        let ty = self.fit(ty, &target.unwrap_or_default());
        self.declare(variable, ty);
        if is_static { self.discard() } else { self.write(variable) }
    }

    /// Records an assignment, and writes no code for it.
    pub(super) fn declare(&mut self, variable @ (_, name): Variable<'a>, ty: Type<'a>) {
        let at = (self.frame.instance, self.frame.place, name);
        let ty = match self.facts.boxed_at(at) {
            // A generator's parameter is in its place already, with no box.
            Some(target) if ty.present().is_numeric() => self.facts.objects.join(&ty, &target),
            _ => self.facts.objects.canonical(&ty),
        };
        let assignment = self.facts.assignment(at, ty);
        self.set_reach(variable, Reach::from([assignment]));
    }

    pub(super) fn set_reach(&mut self, variable @ (owner, name): Variable<'a>, reach: Reach) {
        if owner != self.frame.instance {
            self.facts.note_outer(self.frame.instance, variable, true);
            self.facts.share(variable, &reach);
        } else if let Some(environment) = &mut self.frame.environment {
            Rc::make_mut(environment).insert(name, reach.into());
        }
    }

    pub(super) fn write(&mut self, variable: Variable<'a>) {
        self.address(variable);
        self.plain(&[Swap, Store]);
    }

    /// Takes the top word into a temporary that belongs to the present place.
    pub(super) fn keep(&mut self, purpose: &'static str) -> Temporary<'a> {
        let temporary = Temporary((purpose, self.frame.place.range.start().to_u32() + 1));
        self.update(temporary);
        temporary
    }

    pub(super) fn update(&mut self, temporary: Temporary<'a>) {
        self.write((self.frame.instance, temporary.0));
    }

    pub(super) fn recall(&mut self, temporary: Temporary<'a>) {
        self.address((self.frame.instance, temporary.0));
        self.plain(&[Load]);
    }

    /// A parameter stays where its caller put it, if nothing assigns it and no inner function uses it.
    pub(super) fn parameter_on_stack(&self, (owner, name): Variable<'a>) -> Option<usize> {
        let scope = &self.frame.definition.scope;
        let stays = owner == self.frame.instance
            && name.1 == 0
            && !scope.has_yield
            && !scope.assigned.contains(name.0);
        scope
            .parameters
            .iter()
            .position(|it| *it == name.0)
            .filter(|_| stays && !self.is_shared(name))
    }

    /// A generator's variables are in its frame, but for those that inner functions use.
    pub(super) fn address(&mut self, variable @ (owner, name): Variable<'a>) {
        let (slot, is_own) = (self.facts.slot(variable), owner == self.frame.instance);
        if is_own && self.frame.definition.scope.has_yield && !self.is_shared(name) {
            self.address_in_frame(slot + 1);
        } else {
            self.emit(Op::Slot((!is_own).then_some(owner), slot), 0, 1);
        }
    }

    /// Word 0 of a generator's frame says where it goes on.
    pub(super) fn address_in_frame(&mut self, word: usize) {
        self.emit(Op::Parameter(self.frame.depth), 0, 1);
        self.offset(word);
    }

    fn is_shared(&self, name: Name<'a>) -> bool {
        self.facts.instances[self.frame.instance.0].shared.contains_key(&name)
    }
}

fn is_python_builtin(name: &str) -> bool {
    const NAMES: &str = "ascii breakpoint bytearray bytes callable classmethod compile complex delattr dir eval exec \
        frozenset getattr globals hasattr hash id issubclass iter locals memoryview next object round setattr slice \
        super type vars";
    NAMES.split(' ').any(|it| it == name)
}
