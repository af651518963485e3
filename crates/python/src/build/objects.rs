//! The nodes that make, read and write objects and globals.

use super::function::Builder;
use super::layout::{Part, STRING_ITEMS, STRING_SIZES, TUPLES, Variable};
use crate::graph::{Args, Edge, Exit, Value};
use crate::infer::{Atom, Field, Kind, Location, Node, NodeId, ObjectId, Shape, Type};
use crate::ir::{Cell, Op, SIZE_OFFSET, Word};
use crate::symbol::symbol;

impl Builder<'_, '_> {
    pub(super) fn memory(&mut self, node: &Node) -> Option<Value> {
        let Node { kind, ty, args, .. } = node;
        let (made, subject) = (ty.single(), args.first().and_then(|&it| self.ty(it).single()));
        match kind {
            Kind::Float(number) => self.float(*number, made?),
            Kind::Table(size, fill) => {
                let table = self.all.table(*size, *fill);
                Some(self.constant(Word::Address(table, 0)))
            }
            Kind::New(_) if !ty.needs_word() => None,
            Kind::New(fields) => self.new_object(made?, fields, args),
            Kind::NewItems => self.new_items(made?, args),
            Kind::NewSized { is_amortised } => {
                let (size, header) = (self.integer(args[0]), self.all.layout.header(made?));
                let words = self.with(Op::Add, size, 1);
                let pointer =
                    self.emit(Op::NewSized { header, is_amortised: *is_amortised }, &[words]);
                let cell = self.sequence_cell(made?, Part::Size)?;
                self.emit(Op::Store { cell, is_initial: true }, &[pointer, size]);
                Some(pointer)
            }
            Kind::Load { from, is_set } if ty.needs_word() => {
                let value = self.read(*from, Part::Value, args, *is_set)?;
                if !self.all.layout.has_flag(*from) || *is_set {
                    return Some(value);
                }
                let flag = self.read(*from, Part::Flag, args, true)?;
                Some(self.emit(Op::Assume, &[value, flag]))
            }
            Kind::Store(to) => {
                let (ty, (&value, owner)) = (self.all.facts.type_at(*to), args.split_last()?);
                if ty.needs_word() {
                    let word = self.converted(value, &ty);
                    self.write(*to, Part::Value, owner, word);
                }
                self.set_flag(*to, owner, true)
            }
            Kind::IsSet(at) => self.read(*at, Part::Flag, args, true),
            Kind::Unset(at) => self.set_flag(*at, args, false),
            Kind::Size => {
                let (cell, pointer) =
                    (self.sequence_cell(subject?, Part::Size)?, self.word(args[0]));
                Some(self.emit(Op::Load { cell, is_set: true, is_natural: true }, &[pointer]))
            }
            Kind::Shorten => {
                let (cell, operands) = (
                    self.sequence_cell(subject?, Part::Size)?,
                    [self.word(args[0]), self.integer(args[1])],
                );
                Some(self.emit(Op::Store { cell, is_initial: false }, &operands))
            }
            Kind::Item if ty.needs_word() => self.item(subject?, args, ty),
            Kind::SetItem => {
                let (pointer, index) = (self.word(args[0]), self.integer(args[1]));
                let item = match subject? {
                    Atom::Object(_, object) => self.converted(args[2], &self.item_type(object)),
                    _ => self.integer(args[2]),
                };
                let cell = self.sequence_cell(subject?, Part::Value)?;
                Some(self.emit(Op::Store { cell, is_initial: false }, &[pointer, index, item]))
            }
            _ => None,
        }
    }

    fn item_type(&self, object: ObjectId) -> Type {
        self.all.facts.type_at(Location::Field(object, Field::Item))
    }

    fn sequence_cell(&mut self, sequence: Atom, part: Part) -> Option<Cell> {
        match (sequence, part) {
            (Atom::Object(_, object), _) => self.all.layout.cell(object, Field::Item, part),
            (_, Part::Size) => Some(Cell { region: STRING_SIZES, offset: SIZE_OFFSET }),
            _ => Some(Cell { region: STRING_ITEMS, offset: 0 }),
        }
    }

    fn read(
        &mut self,
        from: Location,
        part: Part,
        owner: &[NodeId],
        is_set: bool,
    ) -> Option<Value> {
        let (op, args) = match from {
            Location::Global(global) => {
                (Op::LoadGlobal(self.global(Variable::Python(global, part))), None)
            }
            Location::Field(object, field) => {
                let cell = self.all.layout.cell(object, field, part)?;
                (Op::Load { cell, is_set, is_natural: false }, Some(self.word(owner[0])))
            }
        };
        Some(self.emit(op, args.as_slice()))
    }

    fn write(&mut self, to: Location, part: Part, owner: &[NodeId], word: Value) -> Option<Value> {
        match to {
            Location::Global(global) => {
                let global = self.global(Variable::Python(global, part));
                Some(self.emit(Op::StoreGlobal(global), &[word]))
            }
            Location::Field(object, field) => {
                let (cell, pointer) =
                    (self.all.layout.cell(object, field, part)?, self.word(owner[0]));
                Some(self.emit(Op::Store { cell, is_initial: false }, &[pointer, word]))
            }
        }
    }

    fn set_flag(&mut self, at: Location, owner: &[NodeId], is_set: bool) -> Option<Value> {
        let flag = self.all.layout.has_flag(at).then(|| self.number(is_set))?;
        self.write(at, Part::Flag, owner, flag)
    }

    fn allocate(&mut self, atom: Atom, words: u32, contents: Vec<(Cell, Value)>) -> Value {
        let header = self.all.layout.header(atom);
        let pointer = self.emit(Op::New(header, words), &[]);
        contents.into_iter().for_each(|(cell, word)| {
            _ = self.emit(Op::Store { cell, is_initial: true }, &[pointer, word])
        });
        pointer
    }

    /// An object that never changes is constant data if all its words are constants.
    fn immutable(&mut self, atom: Atom, contents: Vec<(Cell, Value)>) -> Value {
        match contents.iter().map(|it| self.constants.get(&it.1).cloned()).collect() {
            Some(words) => {
                let kind = self.all.layout.kind(atom);
                let address = self.static_object(kind, words);
                self.constant(address)
            }
            None => self.allocate(atom, contents.len() as u32, contents),
        }
    }

    fn new_object(&mut self, atom: Atom, fields: &[Field], values: &[NodeId]) -> Option<Value> {
        let Atom::Object(shape, object) = atom else { return None };
        let mut contents = Vec::new();
        for (&field, &value) in fields.iter().zip(values) {
            if let Some(cell) = self.all.layout.cell(object, field, Part::Value) {
                contents.push((
                    cell,
                    self.converted(value, &self.all.facts.type_at(Location::Field(object, field))),
                ));
            }
        }
        if let Shape::Tuple(..) = shape {
            return Some(self.immutable(atom, contents));
        }
        let record = self.all.layout.record(object);
        for &((field, part), _) in record.offsets.iter().filter(|it| it.0.1 == Part::Flag) {
            contents.push((
                self.all.layout.cell(object, field, part)?,
                self.number(fields.contains(&field)),
            ));
        }
        Some(self.allocate(atom, record.words, contents))
    }

    fn new_items(&mut self, atom: Atom, items: &[NodeId]) -> Option<Value> {
        let Atom::Object(shape, object) = atom else { return None };
        let (first, ty) = (self.sequence_cell(atom, Part::Value)?, self.item_type(object));
        let mut contents = vec![(self.sequence_cell(atom, Part::Size)?, self.number(items.len()))];
        contents.extend(
            items
                .iter()
                .zip(0..)
                .map(|(&item, offset)| (Cell { offset, ..first }, self.converted(item, &ty))),
        );
        Some(if shape == Shape::Row {
            self.immutable(atom, contents)
        } else {
            self.allocate(atom, contents.len() as u32, contents)
        })
    }

    /// As `runtime/floats/` holds them.
    fn float(&mut self, number: f64, atom: Atom) -> Option<Value> {
        const LEADING_BIT: u64 = 1 << 52;
        let Atom::Object(_, object) = atom else { return None };
        let (fraction, biased) =
            (number.to_bits() % LEADING_BIT, (number.abs().to_bits() / LEADING_BIT) as i64);
        let shift = fraction.leading_zeros() - LEADING_BIT.leading_zeros();
        let (mantissa, exponent) = match biased {
            _ if number == 0.0 => (0, -5000),
            _ if number.is_nan() => (LEADING_BIT, 6000),
            _ if number.is_infinite() => (LEADING_BIT, 5000),
            0 => (fraction << shift, -1074 - i64::from(shift)),
            _ => (fraction + LEADING_BIT, biased - 1075),
        };
        let sign = if number.is_sign_negative() && !number.is_nan() { -1 } else { 1 };
        let mut contents = Vec::new();
        for (name, word) in [("sign", sign), ("mantissa", mantissa as i64), ("exponent", exponent)]
        {
            contents.push((
                self.all.layout.cell(object, Field::Named(symbol(name)), Part::Value)?,
                self.number(word),
            ));
        }
        contents.sort_by_key(|it| it.0.offset);
        Some(self.immutable(atom, contents))
    }

    fn item(&mut self, sequence: Atom, args: &[NodeId], ty: &Type) -> Option<Value> {
        let (pointer, index) = (self.word(args[0]), self.integer(args[1]));
        let load =
            |cell| Op::Load { cell, is_set: true, is_natural: matches!(sequence, Atom::Str(_)) };
        let Atom::Object(Shape::Tuple(len, _), object) = sequence else {
            let cell = self.sequence_cell(sequence, Part::Value)?;
            return Some(self.emit(load(cell), &[pointer, index]));
        };
        let cell = Cell { region: TUPLES, offset: SIZE_OFFSET };
        let (word, end) = (self.emit(load(cell), &[pointer, index]), self.body.new_block());
        // Each item is held under its own type, which for an int or a bool may need a tag now.
        for at in 0..len {
            let own = self.all.facts.type_at(Location::Field(object, Field::Position(at)));
            if ty.single().is_none() && own.single().is_some_and(Atom::is_integer) {
                let (is_there, there) = (self.with(Op::Equal, index, at), self.body.new_block());
                self.jump_if(is_there, there);
                let next = std::mem::replace(&mut self.block, there);
                let args = Args::from_slice(&[self.convert(word, &own, ty)]);
                self.leave(Exit::Jump(Edge { to: end, args }), next);
            }
        }
        self.leave(Exit::Jump(Edge { to: end, args: Args::from_slice(&[word]) }), end);
        Some(self.body.new_parameter(end))
    }
}
