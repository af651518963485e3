//! What one pass over the program learns and the next may use.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use ruff_python_ast::{Expr, ExprGenerator, Parameters, Stmt, StmtClassDef};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::output::Place;
use crate::scope::Scope;
use crate::types::{Callee, ClassId, InstanceId, ObjectId, Objects, Type};

pub(crate) const MODULE: InstanceId = InstanceId(0);

/// A variable. The number is 0, or else tells a hidden one or a comprehension's from its namesakes.
pub(crate) type Name<'a> = (&'a str, u32);
pub(crate) type Variable<'a> = (InstanceId, Name<'a>);

/// The assignments whose values a variable may hold. Their types are joined only where it is used,
/// so a name that is used again for something else does no harm.
pub(crate) type Reach = BTreeSet<usize>;
/// The assignment that stands for there having been none.
pub(crate) const UNSET: usize = 0;
/// A variable that is missing is unset.
pub(crate) type Environment<'a> = Rc<BTreeMap<Name<'a>, Rc<Reach>>>;

#[derive(Clone, Copy)]
pub(crate) enum Body<'a> {
    Statements(&'a [Stmt]),
    Lambda(&'a Expr),
    Generator(&'a ExprGenerator),
}

pub(crate) struct Definition<'a> {
    pub(crate) name: String,
    pub(crate) place: Place,
    pub(crate) parameters: Option<&'a Parameters>,
    pub(crate) body: Body<'a>,
    pub(crate) scope: Scope<'a>,
    /// The variables of the comprehensions that it stands in.
    pub(crate) surroundings: Vec<Name<'a>>,
}

pub(crate) struct Class<'a> {
    pub(crate) tree: &'a StmtClassDef,
    pub(crate) place: Place,
    pub(crate) parent: Option<InstanceId>,
    pub(crate) base: Option<ClassId>,
    /// In the order that they lie in an object.
    pub(crate) fields: Vec<&'a str>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Signature<'a> {
    pub(crate) callee: Callee,
    pub(crate) arguments: Vec<Type<'a>>,
    /// The call, for a built-in that gives objects: each call's must have a type of their own.
    pub(crate) site: Option<(InstanceId, Place, Place)>,
}

pub(crate) struct Instance<'a> {
    pub(crate) signature: Signature<'a>,
    /// The type at each `return`, or at each `yield`.
    pub(crate) results: BTreeMap<u32, Type<'a>>,
    /// The outer variables that it or its callees use, each with whether they assign it.
    pub(crate) outer: BTreeMap<Variable<'a>, bool>,
    /// Its variables that inner functions use, with what those assign to them.
    pub(crate) shared: BTreeMap<Name<'a>, Reach>,
    /// Its variables that may be read while unset.
    pub(crate) doubtful: BTreeSet<Name<'a>>,
    pub(crate) slots: FxHashMap<Name<'a>, usize>,
}

#[derive(Default)]
pub(crate) struct Facts<'a> {
    pub(crate) definitions: Vec<Rc<Definition<'a>>>,
    pub(crate) definitions_at: FxHashMap<Place, usize>,
    /// The built-ins that give objects.
    pub(crate) factories: FxHashSet<usize>,
    pub(crate) classes: Vec<Class<'a>>,
    pub(crate) classes_at: FxHashMap<(Place, Option<InstanceId>), ClassId>,
    pub(crate) instances: Vec<Instance<'a>>,
    instances_by_signature: FxHashMap<Signature<'a>, InstanceId>,
    pub(crate) objects: Objects<'a>,
    pub(crate) objects_at: FxHashMap<(InstanceId, Place, Option<ClassId>), ObjectId>,
    /// The type of each assignment but [`UNSET`].
    assignments: Vec<Type<'a>>,
    assignments_at: FxHashMap<(InstanceId, Place, Name<'a>), usize>,
    /// The assignments whose numbers must be boxed, each with the mixed type that it meets.
    pub(crate) boxed: FxHashMap<usize, Type<'a>>,
    /// The type of each conditional expression that is mixed.
    pub(crate) choices: FxHashMap<(InstanceId, Place), Type<'a>>,
    /// What comes round to the head of each loop.
    pub(crate) loops: FxHashMap<(InstanceId, Place), Environment<'a>>,
    /// The variables whose strings `+=` lengthens.
    pub(crate) growing: FxHashSet<Variable<'a>>,
    /// What each outer variable may hold when an instance that uses it is called.
    views: FxHashMap<(InstanceId, Variable<'a>), Reach>,
    pub(crate) has_changed: bool,
}

impl<'a> Facts<'a> {
    /// Whether the pass that has just ended learnt nothing. If it did, this prepares the next.
    pub(crate) fn settle(&mut self) -> bool {
        let has_changed =
            std::mem::take(&mut self.has_changed) | std::mem::take(&mut self.objects.has_changed);
        self.instances_by_signature.clear();
        for (index, instance) in self.instances.iter_mut().enumerate() {
            instance.signature.arguments.iter_mut().for_each(|it| *it = self.objects.canonical(it));
            self.instances_by_signature
                .entry(instance.signature.clone())
                .or_insert(InstanceId(index));
        }
        !has_changed
    }

    pub(crate) fn instance(&mut self, mut signature: Signature<'a>) -> InstanceId {
        signature.arguments.iter_mut().for_each(|it| *it = self.objects.canonical(it));
        *self.instances_by_signature.entry(signature).or_insert_with_key(|signature| {
            let (results, outer, shared, doubtful, slots) = Default::default();
            self.instances.push(Instance {
                signature: signature.clone(),
                results,
                outer,
                shared,
                doubtful,
                slots,
            });
            InstanceId(self.instances.len() - 1)
        })
    }

    pub(crate) fn definition_of(&self, instance: InstanceId) -> Rc<Definition<'a>> {
        self.definitions[self.instances[instance.0].signature.callee.definition].clone()
    }

    pub(crate) fn assignment(&mut self, at: (InstanceId, Place, Name<'a>), ty: Type<'a>) -> usize {
        let number = *self.assignments_at.entry(at).or_insert_with(|| {
            self.assignments.push(ty.clone());
            self.assignments.len()
        });
        self.has_changed |= std::mem::replace(&mut self.assignments[number - 1], ty.clone()) != ty;
        number
    }

    pub(crate) fn type_of(&mut self, reach: &Reach) -> Type<'a> {
        let types =
            reach.iter().filter_map(|&it| Some((it, self.assignments.get(it.checked_sub(1)?)?)));
        let ty = types.clone().fold(Type::Unknown, |all, it| self.objects.mix(&all, it.1));
        for (number, _) in types.filter(|it| ty.sides().is_some() && it.1.present().is_numeric()) {
            self.has_changed |= self.boxed.insert(number, ty.clone()).is_none();
        }
        ty
    }

    /// The mixed type that an assignment's numbers must be boxed for.
    pub(crate) fn boxed_at(&self, at: (InstanceId, Place, Name<'a>)) -> Option<Type<'a>> {
        self.boxed.get(self.assignments_at.get(&at)?).cloned()
    }

    pub(crate) fn result(&mut self, instance: InstanceId) -> Type<'a> {
        let results = self.instances[instance.0].results.values();
        results.fold(Type::Unknown, |all, it| self.objects.mix(&all, it))
    }

    pub(crate) fn add_result(&mut self, instance: InstanceId, at: u32, ty: Type<'a>) {
        self.has_changed |= self.instances[instance.0].results.insert(at, ty.clone()) != Some(ty);
    }

    /// Lets `user` see `reach` in an outer variable, and gives all that it may see there.
    pub(crate) fn show(
        &mut self,
        user: InstanceId,
        variable: Variable<'a>,
        reach: &Reach,
    ) -> Reach {
        let (assigned, view) =
            (self.share(variable, &Reach::new()), self.views.entry((user, variable)).or_default());
        self.has_changed |= !view.is_superset(reach);
        view.extend(reach);
        &*view | &assigned
    }

    /// Notes what inner functions assign to a variable, and gives all of that.
    pub(crate) fn share(&mut self, (owner, name): Variable<'a>, reach: &Reach) -> Reach {
        let shared = &mut self.instances[owner.0].shared;
        self.has_changed |= shared.get(&name).is_none_or(|it| !it.is_superset(reach));
        let all = shared.entry(name).or_default();
        all.extend(reach);
        all.clone()
    }

    pub(crate) fn note_outer(&mut self, user: InstanceId, variable: Variable<'a>, assigns: bool) {
        let outer = &mut self.instances[user.0].outer;
        if outer.get(&variable) < Some(&assigns) {
            outer.insert(variable, assigns);
            self.has_changed = true;
        }
    }

    pub(crate) fn slot(&mut self, (owner, name): Variable<'a>) -> usize {
        let slots = &mut self.instances[owner.0].slots;
        let next = slots.len();
        *slots.entry(name).or_insert_with(|| {
            self.has_changed = true;
            next
        })
    }
}

pub(crate) fn reach(environment: &Environment<'_>, name: Name<'_>) -> Rc<Reach> {
    environment.get(&name).cloned().unwrap_or_else(|| Reach::from([UNSET]).into())
}

/// Where two paths meet.
pub(crate) fn merge<'a>(
    a: Option<Environment<'a>>,
    b: Option<Environment<'a>>,
) -> Option<Environment<'a>> {
    let (Some(a), Some(b)) = (&a, &b) else { return a.or(b) };
    let mut merged = a.clone();
    for &name in a.keys().chain(b.keys()).filter(|_| !Rc::ptr_eq(a, b)) {
        let (own, other) = (reach(&merged, name), reach(b, name));
        if !Rc::ptr_eq(&own, &other) && !own.is_superset(&other) {
            Rc::make_mut(&mut merged).insert(name, Rc::new(&*own | &*other));
        }
    }
    Some(merged)
}
