//! Types, as sets of atoms.

use smallvec::SmallVec;

use crate::flow::{ClassId, DefinitionId};
use crate::scopes::ScopeId;
use crate::symbol::Symbol;
use crate::table::id;

id!(
    /// All the objects that are made at one place, and at any other whose objects meet them.
    ObjectId,
    "object"
);
id!(
    /// A function, as analysed for some types of argument.
    InstanceId,
    "instance"
);

/// What sort of block in memory an object is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Shape {
    Instance(ClassId),
    /// A tuple with a type for each of so many items, and its class if it is a named one.
    Tuple(u32, Option<ClassId>),
    /// A tuple of any length.
    Row,
    Buffer,
    Closure(DefinitionId),
    /// By the function that resumes it.
    Generator(DefinitionId),
    Environment(ScopeId),
    /// A function, if it is a plain one, with its first argument.
    Method(Option<DefinitionId>),
}

/// One kind of value, with the value itself where that is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Atom {
    None,
    Function(DefinitionId),
    Class(ClassId),
    /// The instance of a class that has no state.
    Unit(ClassId),
    Module(Symbol),
    /// A name in a module, which was imported but is not supported.
    Missing(Symbol, Symbol),
    Bool(Option<bool>),
    Int(Option<i64>),
    Object(Shape, ObjectId),
    Str(Option<Symbol>),
}

impl Atom {
    pub(crate) const BOOL: Self = Self::Bool(None);
    pub(crate) const INT: Self = Self::Int(None);
    pub(crate) const STR: Self = Self::Str(None);

    /// What a running program can tell of it. A type has at most one atom of each kind.
    pub(crate) fn kind(self) -> Self {
        match self {
            Self::Object(shape, _) => Self::Object(shape, ObjectId(0)),
            other => other.general(),
        }
    }

    /// Without its constant.
    pub(crate) fn general(self) -> Self {
        match self {
            Self::Bool(_) => Self::BOOL,
            Self::Int(_) => Self::INT,
            Self::Str(_) => Self::STR,
            other => other,
        }
    }

    /// Whether it is one particular value.
    pub(crate) fn is_known(self) -> bool {
        !matches!(self, Self::BOOL | Self::INT | Self::STR | Self::Object(..))
            || matches!(self, Self::Object(Shape::Tuple(0, None), _))
    }

    pub(crate) fn is_pointer(self) -> bool {
        matches!(self, Self::Object(..) | Self::Str(_))
    }

    pub(crate) fn is_integer(self) -> bool {
        matches!(self, Self::Int(_) | Self::Bool(_))
    }

    pub(crate) fn integer(self) -> Option<i64> {
        match self {
            Self::Int(it) => it,
            Self::Bool(it) => it.map(i64::from),
            _ => None,
        }
    }
}

/// Atoms in the order of their kinds. The empty type is that of code which gives no value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Type(pub(super) SmallVec<[Atom; 1]>);

impl From<Atom> for Type {
    fn from(atom: Atom) -> Self {
        Self(SmallVec::from_buf([atom]))
    }
}

impl Type {
    pub(crate) fn atoms(&self) -> &[Atom] {
        &self.0
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn single(&self) -> Option<Atom> {
        if let [only] = self.0[..] { Some(only) } else { None }
    }

    /// Its one value, if it has only one. Such a value needs no word.
    pub(crate) fn known(&self) -> Option<Atom> {
        self.single().filter(|it| it.is_known())
    }

    pub(crate) fn needs_word(&self) -> bool {
        !self.is_empty() && self.known().is_none()
    }

    pub(crate) fn has_pointer(&self) -> bool {
        self.0.iter().any(|it| it.is_pointer())
    }

    pub(crate) fn filter(&self, mut keep: impl FnMut(Atom) -> bool) -> Self {
        Self(self.0.iter().copied().filter(|&it| keep(it)).collect())
    }

    /// `change` must keep each atom's kind.
    pub(super) fn map(&self, change: impl FnMut(Atom) -> Atom) -> Self {
        Self(self.0.iter().copied().map(change).collect())
    }

    pub(super) fn general(&self) -> Self {
        self.map(Atom::general)
    }
}
