//! Types, and what comes of two that meet.
//!
//! An object's type is the place where it was made. Two that meet become one, and so do the types of
//! their fields. That is how `[]` gets its type from later use.

use std::collections::BTreeMap;
use std::rc::Rc;

/// A function, as compiled for some types of argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct InstanceId(pub(crate) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ClassId(pub(crate) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ObjectId(usize);

/// A function, and the instance whose variables it sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Callee {
    pub(crate) definition: usize,
    pub(crate) parent: Option<InstanceId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Type<'a> {
    /// No value has been seen. If none ever is, the code that uses one cannot be reached.
    #[default]
    Unknown,
    None,
    Bool,
    Int,
    /// An int or a bool. They differ only when printed.
    Number,
    /// An int or an infinity.
    Extended,
    Str,
    Optional(Rc<Self>),
    /// A number in a box, or else a string, tuple or list.
    Mixed(Rc<[Self; 2]>),
    Tuple(Rc<[Self]>),
    /// A list literal whose items have no one type.
    Record(Rc<[Self]>),
    /// A tuple of any length.
    Row(Rc<Self>),
    Object(ObjectId),
    /// Its word is its frame. The second part is its definition.
    Generator(InstanceId, usize),
    /// Its word is its receiver.
    Method(Callee, Rc<Self>),
    // These have no word of their own.
    Function(Callee),
    Class(ClassId),
    Module(&'a str),
    /// A module's member, which is looked for only when it is used.
    Import(&'a str, &'a str),
    /// Any use of it is refused, with this message.
    Refused(Rc<str>),
}

/// Tuples that nest deeper are taken to do so without end.
const DEEPEST_TUPLE: usize = 12;

impl<'a> Type<'a> {
    pub(crate) fn is_plain(&self) -> bool {
        matches!(self, Self::Bool | Self::Int | Self::Number)
    }

    pub(crate) fn is_numeric(&self) -> bool {
        self.is_plain() || *self == Self::Extended
    }

    /// Whether the type says all that there is to say of the value.
    pub(crate) fn is_static(&self) -> bool {
        matches!(self, Self::Function(_) | Self::Class(_) | Self::Module(_) | Self::Import(..))
    }

    pub(crate) fn may_be_a_pointer(&self) -> bool {
        !self.present().is_numeric() && *self != Self::None
    }

    pub(crate) fn present(&self) -> &Self {
        if let Self::Optional(inner) = self { inner } else { self }
    }

    /// The number and the other thing that a mixed value may be.
    pub(crate) fn sides(&self) -> Option<&[Self; 2]> {
        if let Self::Mixed(sides) = self.present() { Some(sides) } else { None }
    }

    pub(crate) fn fixed_items(&self) -> Option<&Rc<[Self]>> {
        if let Self::Tuple(items) | Self::Record(items) = self { Some(items) } else { None }
    }

    pub(crate) fn tuple(items: Vec<Self>) -> Self {
        match Self::Tuple(items.into()) {
            tuple if tuple.depth() > DEEPEST_TUPLE => {
                Self::Refused("tuples that nest without end are not supported".into())
            }
            tuple => tuple,
        }
    }

    pub(crate) fn has_object(&self) -> bool {
        matches!(self, Self::Object(_)) || self.parts().iter().any(Self::has_object)
    }

    fn depth(&self) -> usize {
        self.parts().iter().map(|it| it.depth() + 1).max().unwrap_or(0)
    }

    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Optional(it) | Self::Row(it) | Self::Method(_, it) => std::slice::from_ref(it),
            Self::Tuple(items) | Self::Record(items) => items,
            Self::Mixed(sides) => &sides[..],
            _ => &[],
        }
    }
}

struct Object<'a> {
    /// Itself, or an earlier one that it has become.
    leader: usize,
    /// A buffer has none, and one field for all its items.
    class: Option<(ClassId, &'a str)>,
    fields: BTreeMap<&'a str, Type<'a>>,
}

#[derive(Default)]
pub(crate) struct Objects<'a> {
    all: Vec<Object<'a>>,
    pub(crate) has_changed: bool,
}

impl<'a> Objects<'a> {
    pub(crate) fn add(&mut self, class: Option<(ClassId, &'a str)>) -> ObjectId {
        self.all.push(Object { leader: self.all.len(), class, fields: BTreeMap::new() });
        ObjectId(self.all.len() - 1)
    }

    pub(crate) fn class(&self, object: ObjectId) -> Option<ClassId> {
        self.all[object.0].class.map(|it| it.0)
    }

    pub(crate) fn field(&self, object: ObjectId, name: &str) -> Type<'a> {
        self.all[self.leader(object).0]
            .fields
            .get(name)
            .map(|it| self.canonical(it))
            .unwrap_or_default()
    }

    pub(crate) fn widen_field(&mut self, object: ObjectId, name: &'a str, new: &Type<'a>) {
        let old = self.field(object, name);
        let widened = match (&old, new) {
            // An instance is replaced when more is learnt of its arguments.
            (Type::Generator(old, a), Type::Generator(newer, b)) if a == b && old < newer => {
                new.clone()
            }
            (Type::Function(a), Type::Function(b))
                if a.definition == b.definition && a.parent < b.parent =>
            {
                new.clone()
            }
            _ => self.mix(&old, new),
        };
        if widened != old {
            let leader = self.leader(object).0;
            self.all[leader].fields.insert(name, widened);
            self.has_changed = true;
        }
    }

    pub(crate) fn canonical(&self, ty: &Type<'a>) -> Type<'a> {
        let inner = |it: &Type<'a>| Rc::new(self.canonical(it));
        match ty {
            _ if !ty.has_object() => ty.clone(),
            Type::Object(object) => Type::Object(self.leader(*object)),
            Type::Optional(it) => Type::Optional(inner(it)),
            Type::Row(it) => Type::Row(inner(it)),
            Type::Mixed(it) => Type::Mixed(it.each_ref().map(|it| self.canonical(it)).into()),
            Type::Method(callee, it) => Type::Method(*callee, inner(it)),
            Type::Record(items) => {
                Type::Record(items.iter().map(|it| self.canonical(it)).collect())
            }
            _ => Type::Tuple(ty.parts().iter().map(|it| self.canonical(it)).collect()),
        }
    }

    pub(crate) fn join_all<'t>(&mut self, types: impl IntoIterator<Item = &'t Type<'a>>) -> Type<'a>
    where
        'a: 't,
    {
        types.into_iter().fold(Type::Unknown, |all, it| self.join(&all, it))
    }

    /// As [`Self::join`], for a place whose numbers can be boxed as they are put there.
    pub(crate) fn mix(&mut self, a: &Type<'a>, b: &Type<'a>) -> Type<'a> {
        let (Some([m, x]), Some([n, y])) = (self.split(a), self.split(b)) else {
            return self.join(a, b);
        };
        if [[&m, &n], [&x, &y]].contains(&[&Type::Unknown; 2]) {
            return self.join(a, b);
        }
        let may_be_none = [a, b].iter().any(|it| matches!(it, Type::Optional(_)));
        match [self.join(&m, &n), self.join(&x, &y)] {
            [refused @ Type::Refused(_), _] | [_, refused @ Type::Refused(_)] => refused,
            sides if may_be_none => Type::Optional(Type::Mixed(sides.into()).into()),
            sides => Type::Mixed(sides.into()),
        }
    }

    /// What it would bring to each side of a mixed value, if it can be part of one.
    fn split(&self, ty: &Type<'a>) -> Option<[Type<'a>; 2]> {
        match ty.present().clone() {
            Type::Mixed(sides) => Some((*sides).clone()),
            number if number.is_numeric() => Some([number, Type::Unknown]),
            Type::Object(it) if self.all[it.0].class?.1 != "list" => None,
            other @ (Type::Str | Type::Object(_)) => Some([Type::Unknown, other]),
            other @ (Type::Tuple(_) | Type::Record(_) | Type::Row(_)) => {
                Some([Type::Unknown, other])
            }
            _ => None,
        }
    }

    pub(crate) fn join(&mut self, a: &Type<'a>, b: &Type<'a>) -> Type<'a> {
        use Type::*;
        match (a, b) {
            _ if a == b => self.canonical(a),
            (Unknown, only) | (only, Unknown) | (only @ Refused(_), _) | (_, only @ Refused(_)) => {
                self.canonical(only)
            }
            _ if !self.are_alike(a, b) => {
                let (a, b) = (self.describe(a), self.describe(b));
                let what = if a == b {
                    format!("either of two kinds of {a}")
                } else {
                    format!("either {a} or {b}")
                };
                Refused(
                    format!("values of mixed types are not supported: this may be {what}").into(),
                )
            }
            (None, other) | (other, None) => Optional(self.canonical(other.present()).into()),
            (Optional(_), _) | (_, Optional(_)) => match self.join(a.present(), b.present()) {
                refused @ Refused(_) => refused,
                inner => Optional(inner.into()),
            },
            (Mixed(_), _) | (_, Mixed(_)) => self.mix(a, b),
            (Extended, _) | (_, Extended) => Extended,
            (Object(a), Object(b)) => Object(self.merge(*a, *b)),
            (Method(callee, a), Method(_, b)) => Method(*callee, self.join(a, b).into()),
            (Tuple(x), Tuple(y)) | (Record(x), Record(y)) if x.len() == y.len() => {
                let items = x.iter().zip(y.iter()).map(|(x, y)| self.join(x, y)).collect();
                if matches!(a, Record(_)) { Record(items) } else { Tuple(items) }
            }
            (Tuple(_) | Row(_), _) => Row(self.join_all(a.parts().iter().chain(b.parts())).into()),
            _ => Number,
        }
    }

    /// Whether they can be joined, as far as the outermost layer shows.
    pub(crate) fn are_alike(&self, a: &Type<'a>, b: &Type<'a>) -> bool {
        use Type::*;
        match (a.present(), b.present()) {
            (a, b) if a == b => true,
            (Unknown, _) | (_, Unknown) => true,
            (None, other) | (other, None) => !other.is_static(),
            (Mixed(_), Mixed(_)) => true,
            (Mixed(sides), other) | (other, Mixed(sides)) => self.are_alike(&sides[1], other),
            (Object(a), Object(b)) => self.class(*a) == self.class(*b),
            (Method(a, x), Method(b, y)) => a == b && self.are_alike(x, y),
            (Record(a), Record(b)) => a.len() == b.len(),
            (Tuple(_) | Row(_), Tuple(_) | Row(_)) => true,
            // A bool among infinities would be printed as an int.
            (Extended, other) | (other, Extended) => *other == Int,
            (a, b) => a.is_plain() && b.is_plain(),
        }
    }

    pub(crate) fn describe(&self, ty: &Type<'a>) -> String {
        let name = match ty {
            Type::None => "None",
            Type::Bool => "bool",
            Type::Int | Type::Number | Type::Extended => "int",
            Type::Str => "str",
            Type::Optional(inner) => return self.describe(inner),
            Type::Mixed(sides) => return sides.each_ref().map(|it| self.describe(it)).join(" or "),
            Type::Tuple(_) | Type::Row(_) => "tuple",
            Type::Record(_) => return "a `list` of mixed types".into(),
            Type::Object(object) => self.all[object.0].class.map_or("buffer", |it| it.1),
            Type::Generator(..) => "generator",
            Type::Method(..) | Type::Function(_) => "function",
            Type::Class(_) => "type",
            Type::Module(_) | Type::Import(..) => "module",
            Type::Unknown | Type::Refused(_) => "object",
        };
        format!("`{}`", name.trim_start_matches('_'))
    }

    fn merge(&mut self, a: ObjectId, b: ObjectId) -> ObjectId {
        let (a, b) = (self.leader(a).0, self.leader(b).0);
        let (first, second) = (a.min(b), a.max(b));
        if first != second {
            (self.all[second].leader, self.has_changed) = (first, true);
            for (name, ty) in std::mem::take(&mut self.all[second].fields) {
                self.widen_field(ObjectId(first), name, &ty);
            }
        }
        self.leader(ObjectId(first))
    }

    fn leader(&self, mut object: ObjectId) -> ObjectId {
        while self.all[object.0].leader != object.0 {
            object.0 = self.all[object.0].leader;
        }
        object
    }
}
