//! Constants, variables, and making and reading objects.

use super::nodes::{Flow, Inference};
use crate::flow::{ClassId, Constant, DefinitionId, Global, Member, Slot, Unbound};
use crate::infer::tree::{Field, Kind, Location, NodeId};
use crate::infer::types::{Atom, ObjectId, Shape, Type};
use crate::runtime;
use crate::symbol::{Symbol, symbol};

/// A longer tuple has one type for all its items.
const LONGEST_FIXED_TUPLE: usize = 12;

impl Inference<'_, '_> {
    pub(super) fn constant(&mut self, constant: &Constant) -> Flow {
        let atom = match constant {
            Constant::None => Atom::None,
            Constant::Bool(it) => Atom::Bool(Some(*it)),
            Constant::Str(it) => Atom::Str(Some(*it)),
            Constant::Module(it) => Atom::Module(*it),
            Constant::Int(it) => match it.try_into() {
                Ok(small) => Atom::Int(Some(small)),
                Err(_) => return self.add(Kind::Number(it.clone()), Atom::INT, &[]),
            },
            Constant::Float(it) => {
                let shape = Shape::Instance(self.builtin_class("float"));
                let object = self.object_here(shape);
                return self.add(Kind::Float(*it), Atom::Object(shape, object), &[]);
            }
            Constant::Item(module, name) => return self.item(*module, *name),
        };
        Some(self.known(atom))
    }

    pub(super) fn item(&mut self, module: Symbol, name: Symbol) -> Flow {
        let atom = match self.program.item(module, name) {
            Some(Member::Function(it)) if self.program.definitions[it].table.is_some() => {
                return self.table(it);
            }
            Some(Member::Function(it)) => Atom::Function(it),
            Some(Member::Class(it)) => Atom::Class(it),
            Some(Member::Value(it)) => return self.call_function(it, &[]),
            _ if runtime::items(&format!("{module}.{name}")).is_some() => {
                Atom::Module(symbol(&format!("{module}.{name}")))
            }
            _ => Atom::Missing(module, name),
        };
        Some(self.known(atom))
    }

    pub(super) fn usable(&mut self, value: NodeId) -> Flow {
        let missing = self.ty(value).atoms().iter().find_map(|it| match *it {
            Atom::Missing(module, name) => Some((module, name)),
            _ => None,
        });
        let Some((module, name)) = missing else { return Some(value) };
        let first = module.text().split('.').next().unwrap_or_default().to_owned();
        let advice = |about: &str| match runtime::find(
            runtime::BUILTINS,
            &format!("_INSTEAD_OF_{}", about.to_uppercase()),
        ) {
            Some((_, runtime::Item::Value(it))) => {
                it.as_string_literal_expr().map(|it| it.value.to_str())
            }
            _ => None,
        };
        if runtime::items(&first).is_some() {
            return self.refuse(
                format!("`{module}.{name}` is not supported"),
                advice(&format!("{first}_{name}")).unwrap_or_default(),
            );
        }
        let modules: Vec<_> = runtime::modules().filter(|it| !it.contains('_')).collect();
        let others = format!("these are supported: {}", modules.join(", "));
        self.refuse(
            format!("the module `{module}` is not supported"),
            advice(&first).unwrap_or(&others),
        )
    }

    /// Templates try to import what only their author's machine has.
    pub(super) fn import(&mut self, module: Symbol) -> Flow {
        let is_standard = runtime::items(&module.text()).is_some()
            || runtime::lists("_STANDARD_MODULES", &module.text());
        let error = self.builtin_class("ModuleNotFoundError");
        match !is_standard && self.is_caught(error) {
            true => self.raise(&format!("ModuleNotFoundError: No module named '{module}'"), &[]),
            false => self.none(),
        }
    }

    fn table(&mut self, fill: DefinitionId) -> Flow {
        let object = self.shared_object(Shape::Buffer, Some(fill));
        self.facts.write(Location::Field(object, Field::Item), &Atom::INT.into());
        let table = Atom::Object(Shape::Buffer, object);
        let instance = self.detached_instance(fill, table);
        self.add(Kind::Table(self.program.definitions[fill].table?, instance), table, &[])
    }

    pub(super) fn location(&self, slot: Slot, args: &[NodeId]) -> Location {
        match (slot, args.first().and_then(|&it| self.atom(it))) {
            (Slot::Global(global), _) => Location::Global(global),
            (Slot::Field(name), Some(Atom::Object(_, object))) => {
                Location::Field(object, Field::Named(name))
            }
            _ => unreachable!("a variable is kept in an object of one kind"),
        }
    }

    pub(super) fn load_variable(
        &mut self,
        slot: Slot,
        check: Option<Unbound>,
        owner: &[NodeId],
    ) -> Flow {
        let location = self.location(slot, owner);
        if matches!(slot, Slot::Global(Global(None, _))) {
            self.facts.write(location, &Atom::INT.into());
        }
        let is_closure = owner
            .iter()
            .any(|&it| matches!(self.atom(it), Some(Atom::Object(Shape::Closure(_), _))));
        let Some(unbound) = check else { return self.load(location, owner, is_closure) };
        let is_set = self.is_set(location, owner)?;
        self.checked(is_set, unbound, |this| this.load(location, owner, false))
    }

    pub(super) fn checked(
        &mut self,
        is_set: NodeId,
        unbound: Unbound,
        value: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
        let error = match unbound {
            Unbound::Global(name) => format!("NameError: name '{name}' is not defined"),
            Unbound::Local(name) => format!(
                "UnboundLocalError: cannot access local variable '{name}' where it is not associated with a value"
            ),
            Unbound::Free(name) => format!(
                "NameError: cannot access free variable '{name}' where it is not associated with a value in enclosing scope"
            ),
        };
        self.branch(
            is_set,
            |this, holds| if holds { this.none() } else { this.raise(&error, &[]) },
        )?;
        let value = value(self)?;
        self.add(Kind::Checked, self.ty(value).clone(), &[value, is_set])
    }

    pub(super) fn load(&mut self, from: Location, owner: &[NodeId], is_set: bool) -> Flow {
        let ty = self.facts.read(from, self.frame.instance);
        self.add(Kind::Load { from, is_set }, ty, owner)
    }

    /// The value is the last operand.
    pub(super) fn store(&mut self, to: Location, args: &[NodeId]) -> Flow {
        let ty = self.ty(*args.last()?);
        // Only the program's globals keep their constants, since fields mostly change.
        let ty = if matches!(to, Location::Global(Global(Some(_), _))) {
            ty.clone()
        } else {
            ty.general()
        };
        self.facts.write(to, &ty);
        self.add(Kind::Store(to), Atom::None, args)
    }

    pub(super) fn is_set(&mut self, at: Location, owner: &[NodeId]) -> Flow {
        if self.facts.read(at, self.frame.instance).is_empty() {
            return self.boolean(false);
        }
        self.facts.cell_mut(at).has_flag = true;
        self.add(Kind::IsSet(at), Atom::BOOL, owner)
    }

    pub(super) fn unset(&mut self, at: Location, owner: &[NodeId]) -> Flow {
        self.add(Kind::Unset(at), Atom::None, owner)
    }

    fn shared_object(&mut self, shape: Shape, table: Option<DefinitionId>) -> ObjectId {
        let birthplace = crate::infer::types::InstanceId::MAIN;
        *self
            .shared_objects
            .entry((shape, table))
            .or_insert_with(|| self.facts.new_object(birthplace))
    }

    pub(super) fn object_here(&mut self, shape: Shape) -> ObjectId {
        if shape == Shape::Tuple(0, None) {
            return self.shared_object(shape, None);
        } else if shape == Shape::Instance(self.builtin_class("float")) {
            let object = self.shared_object(shape, None);
            for name in ["sign", "mantissa", "exponent"] {
                self.facts
                    .write(Location::Field(object, Field::Named(symbol(name))), &Atom::INT.into());
            }
            return object;
        }
        let (instance, site) = (self.frame.instance, self.frame.site);
        *self
            .objects
            .entry((instance, site, shape))
            .or_insert_with(|| self.facts.new_object(instance))
    }

    pub(super) fn new_object(
        &mut self,
        shape: Shape,
        fields: Vec<Field>,
        values: &[NodeId],
    ) -> Flow {
        let object = self.object_here(shape);
        for (&field, &value) in fields.iter().zip(values) {
            let ty = if matches!(field, Field::Position(_)) {
                self.ty(value).clone()
            } else {
                self.ty(value).general()
            };
            self.facts.write(Location::Field(object, field), &ty);
        }
        self.add(Kind::New(fields), Atom::Object(shape, object), values)
    }

    pub(super) fn new_items(&mut self, shape: Shape, items: &[NodeId]) -> Flow {
        let object = self.object_here(shape);
        for &item in items {
            let ty = self.ty(item).general();
            self.facts.write(Location::Field(object, Field::Item), &ty);
        }
        self.add(Kind::NewItems, Atom::Object(shape, object), items)
    }

    pub(super) fn tuple(&mut self, items: &[NodeId], class: Option<ClassId>) -> Flow {
        if items.len() > LONGEST_FIXED_TUPLE && class.is_none() {
            return self.new_items(Shape::Row, items);
        }
        let len = items.len() as u32;
        self.new_object(Shape::Tuple(len, class), (0..len).map(Field::Position).collect(), items)
    }

    /// The items of a tuple of fixed length.
    pub(super) fn items_of(&mut self, tuple: NodeId) -> Option<Vec<NodeId>> {
        let Some(Atom::Object(Shape::Tuple(len, _), object)) = self.atom(tuple) else {
            return None;
        };
        (0..len)
            .map(|at| self.load(Location::Field(object, Field::Position(at)), &[tuple], true))
            .collect()
    }

    pub(super) fn size(&mut self, items: NodeId) -> Flow {
        self.switch(items, |this, items, atom| match atom {
            Atom::Str(Some(text)) => Some(this.number(text.text().chars().count())),
            Atom::Object(Shape::Tuple(len, _), _) => Some(this.number(len as usize)),
            Atom::STR | Atom::Object(Shape::Row | Shape::Buffer, _) => {
                this.add(Kind::Size, Atom::INT, &[items])
            }
            _ => this.fault("TypeError: a sequence is needed here", &[]),
        })
    }

    pub(super) fn item_at(&mut self, items: NodeId, index: NodeId) -> Flow {
        let position = self.atom(index).and_then(Atom::integer);
        self.switch(items, |this, items, atom| {
            let (object, fields) = match (atom, position) {
                (Atom::Str(_), _) => return this.add(Kind::Item, Atom::INT, &[items, index]),
                (Atom::Object(Shape::Tuple(..), object), Some(at)) => {
                    return this.load(
                        Location::Field(object, Field::Position(at.try_into().ok()?)),
                        &[items],
                        true,
                    );
                }
                (Atom::Object(Shape::Tuple(len, _), object), None) => {
                    (object, (0..len).map(Field::Position).collect())
                }
                (Atom::Object(Shape::Row | Shape::Buffer, object), _) => {
                    (object, vec![Field::Item])
                }
                _ => return this.fault("TypeError: a sequence is needed here", &[]),
            };
            let ty = fields.into_iter().fold(Type::default(), |all, field| {
                let ty = this.facts.read(Location::Field(object, field), this.frame.instance);
                this.facts.join(&all, &ty)
            });
            this.add(Kind::Item, ty, &[items, index])
        })
    }

    pub(super) fn set_item(&mut self, items: NodeId, index: NodeId, item: NodeId) -> Flow {
        self.switch(items, |this, items, atom| {
            if let Atom::Object(_, object) = atom {
                let ty = this.ty(item).general();
                this.facts.write(Location::Field(object, Field::Item), &ty);
            }
            this.add(Kind::SetItem, Atom::None, &[items, index, item])
        })
    }

    /// A string if there is no shape.
    pub(super) fn new_sized(
        &mut self,
        shape: Option<Shape>,
        size: NodeId,
        is_amortised: bool,
    ) -> Flow {
        let atom = shape.map_or(Atom::STR, |it| Atom::Object(it, self.object_here(it)));
        self.add(Kind::NewSized { is_amortised }, atom, &[size])
    }
}
