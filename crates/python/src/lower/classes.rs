//! Classes, their objects and attributes. The methods of `int`, `str` and `tuple` are in classes too.

use ruff_python_ast::{Expr, Stmt, StmtClassDef, StmtFunctionDef};
use ruff_text_size::Ranged;
use vv_isa::Opcode::{Dup, Load, Store, Swap};

use super::Lowering;
use super::arguments::Argument;
use crate::code::ABSENT;
use crate::facts::{Class, Variable};
use crate::sources::{self, Item};
use crate::types::{Callee, ClassId, InstanceId, ObjectId, Type};

impl<'a> Lowering<'a, '_> {
    pub(super) fn class(&mut self, tree: &'a StmtClassDef, parent: Option<InstanceId>) -> Type<'a> {
        let place = self.place_of(&tree.name);
        if let Some(&known) = self.facts.classes_at.get(&(place, parent)) {
            return Type::Class(known);
        }
        let is_object = |it: &&Expr| it.as_name_expr().is_some_and(|it| it.id.as_str() == "object");
        let base = match tree.bases().iter().filter(|it| !is_object(it)).collect::<Vec<_>>()[..] {
            _ if !tree.decorator_list.is_empty() => {
                return Type::Refused("decorated classes are not supported".into());
            }
            [] => None,
            [base] if !place.is_users() => {
                let (depth, ty) = (self.frame.depth, self.expression(base));
                self.drop_to(depth);
                if let Type::Class(base) = ty { Some(base) } else { None }
            }
            _ => return Type::Refused("inheritance is not supported".into()),
        };
        self.facts.classes.push(Class { tree, place, parent, base, fields: Vec::new() });
        let class = ClassId(self.facts.classes.len() - 1);
        self.facts.classes_at.insert((place, parent), class);
        Type::Class(class)
    }

    /// The `class` statement.
    pub(super) fn define_class(&mut self, tree: &'a StmtClassDef) -> Type<'a> {
        let is_inert = |it: &Stmt| match it {
            Stmt::Expr(it) => it.value.is_literal_expr(),
            other => other.is_pass_stmt() || other.is_ann_assign_stmt(),
        };
        if !tree.body.iter().all(|it| is_inert(it) || sources::item(it).is_some()) {
            return self.placeholder(Type::Refused(
                "only methods and assignments are supported in a class".into(),
            ));
        }
        let ty = self.class(tree, Some(self.frame.instance));
        for (name, item) in tree.body.iter().filter_map(sources::item).filter(|_| ty.is_static()) {
            match item {
                Item::Function(method) => self.evaluate_defaults(Some(&method.parameters)),
                Item::Value(value) if name != "__slots__" => {
                    let ty = self.expression(value);
                    self.store((self.frame.instance, (name, tree.start().to_u32() + 1)), ty);
                }
                _ => {}
            }
        }
        self.placeholder(ty)
    }

    pub(super) fn construct(
        &mut self,
        class: ClassId,
        mut arguments: Vec<Argument<'a>>,
        base: usize,
    ) -> Type<'a> {
        if let Some(new) = self
            .method_of(class, "__new__")
            .filter(|_| !self.facts.classes[class.0].place.is_users())
        {
            return self.invoke(new, arguments, base);
        }
        let Class { ref fields, place, .. } = self.facts.classes[class.0];
        let (len, object) = (fields.len(), Type::Object(self.object_here(Some(class))));
        self.push(len);
        self.library("_py_new", 1, 1);
        for field in (0..len).filter(|_| place.is_users()) {
            self.plain(&[Dup]);
            self.offset(field);
            self.with(ABSENT, &[Store]);
        }
        let depth = self.frame.depth;
        if let Some(init) = self.method_of(class, "__init__") {
            arguments.splice(..0, self.top([object.clone()]));
            self.invoke(init, arguments, depth);
            self.discard();
        } else if !arguments.is_empty() {
            self.refuse(format!("{} takes no arguments", self.describe(&object)));
        }
        self.slide_to(base);
        object
    }

    /// The type of what is made at the present place.
    pub(super) fn object_here(&mut self, class: Option<ClassId>) -> ObjectId {
        let named = class.map(|it| (it, self.facts.classes[it.0].tree.name.as_str()));
        let key = (self.frame.instance, self.frame.place, class);
        *self.facts.objects_at.entry(key).or_insert_with(|| self.facts.objects.add(named))
    }

    /// Of the value on top.
    pub(super) fn attribute(&mut self, owner: Type<'a>, name: &'a str) -> Type<'a> {
        let owner = self.other_side(owner);
        let class =
            if let Type::Class(class) = owner { Some(class) } else { self.class_of(&owner) };
        if let Type::Object(object) = owner
            && let Some(class) = class.map(|it| &self.facts.classes[it.0])
            && let Some(field) = class.fields.iter().position(|it| *it == name)
        {
            let is_checked = class.place.is_users();
            self.read_word(field);
            is_checked.then(|| self.library("_py_attribute", 1, 1));
            return self.facts.objects.field(object, name);
        }
        match (owner, class.and_then(|it| self.class_member(it, name))) {
            (Type::Unknown, _) => Type::Unknown,
            (Type::Module(module), _) => {
                self.discard();
                self.member(module, name)
            }
            (owner, Some((class, Item::Function(tree)))) => self.bound(owner, class, tree),
            (_, Some((class, Item::Value(value)))) => {
                self.discard();
                match self.class_variable(class, name) {
                    Some(variable) => self.load(variable),
                    None => {
                        self.within(self.facts.classes[class.0].place, |it| it.expression(value))
                    }
                }
            }
            (owner, _) => self.refuse(format!(
                "{} has no attribute `{name}` that is supported",
                self.describe(&owner)
            )),
        }
    }

    /// Takes the owner from the top, and the value from under it.
    pub(super) fn set_attribute(&mut self, owner: Type<'a>, name: &'a str, ty: Type<'a>) {
        match (&owner, self.class_of(&owner)) {
            (&Type::Object(object), Some(class)) => {
                if let Some((_, Item::Value(_))) =
                    self.class_member(class, name).filter(|_| self.frame.place.is_users())
                {
                    self.refuse_with(format!("assigning to the class attribute `{name}` through an object is not supported"), "set it only in `__init__`");
                }
                let fields = &mut self.facts.classes[class.0].fields;
                let field = fields.iter().position(|it| *it == name).unwrap_or(fields.len());
                if field == fields.len() {
                    fields.push(name);
                    self.facts.has_changed = true;
                }
                self.facts.objects.widen_field(object, name, &ty);
                self.offset(field);
                self.plain(&[Swap]);
                self.fit(ty, &self.facts.objects.field(object, name));
                return self.plain(&[Store]);
            }
            (&Type::Class(class), _)
                if let Some(variable) =
                    self.class_member(class, name).and(self.class_variable(class, name)) =>
            {
                self.discard();
                return self.store(variable, ty);
            }
            (Type::Unknown, _) => {}
            _ => drop(self.refuse(format!(
                "assigning to an attribute of {} is not supported",
                self.describe(&owner)
            ))),
        }
        self.drop_to(self.frame.depth.saturating_sub(2));
    }

    pub(super) fn read_word(&mut self, offset: usize) {
        self.offset(offset);
        self.plain(&[Load]);
    }

    pub(super) fn find_method(&mut self, ty: &Type<'a>, name: &str) -> Option<Callee> {
        self.class_of(ty).and_then(|class| self.method_of(class, name))
    }

    pub(super) fn method_of(&mut self, class: ClassId, name: &str) -> Option<Callee> {
        let (class, Item::Function(tree)) = self.class_member(class, name)? else { return None };
        Some(self.method(class, tree))
    }

    /// Its class and those that it inherits from.
    pub(super) fn lineage(
        &self,
        class: Option<ClassId>,
    ) -> impl Iterator<Item = (ClassId, &Class<'a>)> {
        std::iter::successors(class, |it| self.facts.classes[it.0].base)
            .map(|it| (it, &self.facts.classes[it.0]))
    }

    pub(super) fn class_of(&mut self, ty: &Type<'a>) -> Option<ClassId> {
        let name = match ty.present() {
            Type::Object(object) => return self.facts.objects.class(*object),
            Type::Str => "str",
            Type::Tuple(_) | Type::Record(_) | Type::Row(_) => "tuple",
            number if number.is_numeric() => "int",
            _ => return None,
        };
        let (depth, class) = (self.frame.depth, self.support(name));
        self.drop_to(depth);
        if let Type::Class(class) = class { Some(class) } else { None }
    }

    fn bound(&mut self, owner: Type<'a>, class: ClassId, tree: &'a StmtFunctionDef) -> Type<'a> {
        let callee = self.method(class, tree);
        let decorator = tree
            .decorator_list
            .first()
            .map(|it| it.expression.as_name_expr().map_or("", |it| it.id.as_str()));
        match (decorator, owner) {
            (Some("staticmethod"), _) | (None, Type::Class(_)) => {
                self.discard();
                self.placeholder(Type::Function(callee))
            }
            (None, owner) => Type::Method(callee, owner.into()),
            (Some("property"), owner) => self.apply(callee, [owner]),
            (Some(_), _) => {
                self.refuse("on a method, only `@staticmethod` and `@property` are supported")
            }
        }
    }

    fn method(&mut self, class: ClassId, tree: &'a StmtFunctionDef) -> Callee {
        let Class { tree: class, place, parent, .. } = self.facts.classes[class.0];
        self.within(place, |it| it.function(tree, Some(class.name.as_str()), parent))
    }

    fn class_member(&self, class: ClassId, name: &str) -> Option<(ClassId, Item<'a>)> {
        self.lineage(Some(class)).find_map(|(id, class)| {
            let mut items = class.tree.body.iter().rev().filter_map(sources::item);
            items.find(|it| it.0 == name).map(|it| (id, it.1))
        })
    }

    fn class_variable(&self, class: ClassId, name: &'a str) -> Option<Variable<'a>> {
        let class = &self.facts.classes[class.0];
        Some((class.parent?, (name, class.tree.start().to_u32() + 1)))
    }
}
