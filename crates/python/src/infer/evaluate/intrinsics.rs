//! The operations that the run-time support is built from. `runtime/intrinsics.pyi` describes them.

use super::attributes::Purpose;
use super::calls::positional;
use super::nodes::{Flow, Inference};
use crate::flow::{Intrinsic, Origin};
use crate::infer::tree::{Kind, NodeId, Primitive};
use crate::infer::types::{Atom, Shape, Type};
use crate::options::Goal;
use crate::symbol::Symbol;

impl Inference<'_, '_> {
    pub(super) fn intrinsic(&mut self, intrinsic: Intrinsic, args: &[NodeId]) -> Flow {
        use Intrinsic as I;
        let literal = |this: &Self, at: usize| args.get(at).and_then(|&it| this.constant_text(it));
        let first = literal(self, 0);
        match intrinsic {
            I::Buffer => self.new_sized(Some(Shape::Buffer), args[0], false),
            I::String => self.new_sized(None, args[0], false),
            I::Row => self.new_sized(Some(Shape::Row), args[0], false),
            I::Like | I::Larger => self.switch(args[0], |this, _, atom| {
                let shape = match atom {
                    Atom::Object(Shape::Buffer, _) => Some(Shape::Buffer),
                    Atom::Object(..) => Some(Shape::Row),
                    _ => None,
                };
                this.new_sized(shape, args[1], intrinsic == I::Larger)
            }),
            I::Size => self.size(args[0]),
            I::TextSize => self.switch(args[0], |this, value, atom| match atom {
                Atom::Str(_) => this.size(value),
                _ => Some(this.number(0)),
            }),
            I::Get => self.item_at(args[0], args[1]),
            I::Set => self.set_item(args[0], args[1], args[2]),
            I::Shorten => self.add(Kind::Shorten, Atom::None, args),
            I::Index => self.primitive(Primitive::Index(literal(self, 2)?), Atom::INT, &args[..2]),
            I::Chained => {
                let items = [self.items_of(args[0])?, self.items_of(args[1])?].concat();
                self.tuple(&items, None)
            }
            I::Word => match self.atom(args[0]).and_then(Atom::integer) {
                Some(known) => Some(self.known(Atom::Int(Some(known)))),
                None => self.add(Kind::Cast, Atom::INT, args),
            },
            I::AsStr => self.add(Kind::Cast, Atom::STR, args),
            I::AsSame => self.add(Kind::Cast, self.ty(args[0]).general(), &args[1..]),
            I::IsConstant => self.boolean(self.ty(args[0]).known().is_some()),
            I::Invoke => self.special(args[0], literal(self, 1)?, &positional(&args[2..])),
            I::Attribute | I::HasAttribute | I::SetAttribute => {
                self.named_attribute(intrinsic, args)
            }
            I::Bound => self.bound(args[0], args[1]),
            I::CopyAttributes => self.copy_attributes(args[0], args[1], args[2]),
            I::Quotient => self.primitive(Primitive::Quotient, Atom::INT, args),
            I::Remainder => self.primitive(Primitive::Remainder, Atom::INT, args),
            I::FloorDiv => self.primitive(Primitive::FloorDiv, Atom::INT, args),
            I::FloorMod => self.primitive(Primitive::FloorMod, Atom::INT, args),
            I::Natural => self.primitive(Primitive::Natural, Atom::INT, args),
            I::Call => self.primitive(Primitive::Library(first?), Atom::INT, &args[1..]),
            I::Getc => self.primitive(Primitive::Getc, Atom::INT, args),
            I::Putc => self.primitive(Primitive::Putc, Atom::None, args),
            I::Putn => self.primitive(Primitive::Putn, Atom::None, args),
            I::PutText => self.primitive(Primitive::PutText(first?), Atom::None, &[]),
            I::Halt => self.add(Kind::Primitive(Primitive::Halt), Type::default(), args),
            I::Peek => self.primitive(Primitive::Peek, Atom::INT, args),
            I::Poke => self.primitive(Primitive::Poke, Atom::None, args),
            I::Address => self.primitive(Primitive::Address(first?), Atom::INT, &[]),
            I::Raise => self.raise(&first?.text(), &args[1..]),
            I::Fault => self.fault(&first?.text(), &args[1..]),
            I::Unwind => self.unwind(args[0]),
            I::Refuse => {
                let message = self.fill(&first?.text(), &args[2..]).0.concat();
                self.refuse(message, &literal(self, 1)?.text())
            }
            I::Warn => self.add(Kind::Warning(first?), Atom::None, &[]),
            I::Note => self.add(Kind::Fact(first?, literal(self, 1)), Atom::None, &[]),
            I::Option => self.boolean(match &*first?.text() {
                "small" => self.program.options.goal == Goal::Size,
                "floats" => self.program.scopes.has_floats,
                "cached heap" => self.program.options.has_cached_heap,
                _ => self.program.options.has_slow_heap,
            }),
            _ => self.switch(args[0], |this, subject, atom| {
                this.question(intrinsic, subject, atom, &args[1..])
            }),
        }
    }

    fn named_attribute(&mut self, intrinsic: Intrinsic, args: &[NodeId]) -> Flow {
        let Some(name) = self.constant_text(args[1]) else {
            return self
                .refuse("an attribute whose name is not a literal is not supported", "use a dict");
        };
        match intrinsic {
            Intrinsic::Attribute => self.attribute(args[0], name, Origin::Program, Purpose::Get),
            Intrinsic::HasAttribute => {
                self.attribute(args[0], name, Origin::Program, Purpose::Test)
            }
            // What is always set was worked out from the assignments that are written out.
            _ if matches!(self.atom(args[0]), Some(Atom::Class(_))) => {
                self.refuse("`setattr` on a class is not supported", "")
            }
            _ => self.set_attribute(args[0], name, Origin::Program, args[2]),
        }
    }

    /// The intrinsics that are about one kind of value.
    fn question(
        &mut self,
        intrinsic: Intrinsic,
        subject: NodeId,
        atom: Atom,
        rest: &[NodeId],
    ) -> Flow {
        use Intrinsic as I;
        let text = rest.last().and_then(|&it| self.constant_text(it));
        let other = rest.first().and_then(|&it| self.atom(it));
        let answer = match (intrinsic, atom) {
            (I::New, Atom::Class(class)) => return self.new_instance(class),
            (I::TupleAs, Atom::Class(class)) => {
                let Some(items) = self.items_of(rest[0]) else {
                    return self.refuse(
                        "a named tuple with so many fields is not supported",
                        "use a dataclass",
                    );
                };
                return self.tuple(&items, Some(class));
            }
            (I::Resume, Atom::Object(Shape::Generator(it), _)) => {
                return self.call_function(it, &positional(&[subject]));
            }
            (I::WithStack, Atom::Function(it)) => {
                let instance = self.detached_instance(it, Atom::INT);
                return self.add(Kind::WithStack(instance), Atom::None, rest);
            }
            (I::Arity, Atom::Object(Shape::Tuple(len, _), _)) => Atom::Int(Some(len.into())),
            (I::Arity, _) => Atom::Int(Some(-1)),
            (I::ClassOf, _) => Atom::Class(self.class_of(atom)),
            (I::TypeName, _) => {
                let name = self.type_name(atom);
                return Some(self.string(&name));
            }
            (I::NameOf, _) => {
                let name = self.name_of(atom)?.text();
                let is_qualified = other == Some(Atom::Bool(Some(true)));
                return Some(self.string(if is_qualified {
                    &name
                } else {
                    name.rsplit('.').next()?
                }));
            }
            (I::Has, _) => Atom::Bool(Some(self.has(atom, text?))),
            (I::HidesHash, _) => {
                let class = self.class_of(atom);
                Atom::Bool(Some(self.find(class, crate::symbol::symbol("__hash__")).is_some()))
            }
            (I::IsFunction, _) => {
                Atom::Bool(Some(self.is_supports(atom) && self.name_of(atom) == text))
            }
            (I::IsUsers, _) => Atom::Bool(Some(!self.is_supports(atom))),
            (I::IsSubclass, Atom::Class(class)) if let Some(Atom::Class(base)) = other => {
                self.require_supported(class)?;
                Atom::Bool(Some(self.is_subclass(class, base)))
            }
            (I::IsCaught, _) => {
                let class = if let Atom::Class(it) = atom { it } else { self.class_of(atom) };
                Atom::Bool(Some(self.is_caught(class)))
            }
            (I::Overrides, _) => {
                let (class, base) = (self.class_of(atom), self.class_of(other?));
                let [mine, theirs] = [class, base].map(|it| self.find(it, text?).map(|it| it.0));
                Atom::Bool(Some(
                    class != base
                        && self.program.lineage(class).any(|it| it == base)
                        && mine != theirs,
                ))
            }
            _ => return self.fault("TypeError: a class is needed here", &[]),
        };
        Some(self.known(answer))
    }

    fn is_supports(&self, function_or_class: Atom) -> bool {
        match function_or_class {
            Atom::Class(it) => !self.is_users(it),
            Atom::Function(it) | Atom::Object(Shape::Method(Some(it)), _) => {
                !self.program.definitions[it].place.is_users()
            }
            _ => false,
        }
    }

    fn name_of(&self, function_or_class: Atom) -> Option<Symbol> {
        match function_or_class {
            Atom::Class(it) if self.is_users(it) => Some(self.program.classes[it].qualified_name),
            Atom::Class(it) => Some(crate::symbol::symbol(&self.class_name(it))),
            Atom::Function(it) | Atom::Object(Shape::Closure(it) | Shape::Method(Some(it)), _) => {
                Some(self.program.definitions[it].name)
            }
            _ => None,
        }
    }
}
