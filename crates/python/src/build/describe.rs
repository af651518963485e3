//! Says how to read a value of some type from memory, for `vvi` to show it in a fault or the debugger.
//!
//! A description is words with spaces between them. Its grammar is beside what reads it, in
//! `vvi/src/report/python/description.rs`.

use super::layout::Part;
use super::shared::Building;
use crate::flow::ClassId;
use crate::infer::{Atom, Field, Location, ObjectId, Shape, Type};
use crate::ir::FALSE;
use crate::symbol::symbol;

/// Past these, a part is described as unknown, so that types which hold themselves end.
const DEEPEST: usize = 4;
const MOST_PARTS: usize = 64;
/// In bytes, of a string that is spelled out because it has no memory.
const LONGEST_CONSTANT: usize = 256;
/// In bytes. A name in assembly may have 1024, and the message takes some.
const ROOM_IN_FAULT: usize = 600;

struct Budget {
    depth: usize,
    parts: usize,
}

impl Building<'_> {
    /// For one of the `count` values of a fault, which leaves out levels until they fit its label.
    pub(super) fn describe(&mut self, ty: &Type, count: usize) -> String {
        let budgets = (0..=DEEPEST).rev().map(|depth| Budget { depth, parts: MOST_PARTS });
        let mut tries = budgets.map(|mut it| self.describe_type(ty, &mut it));
        tries.find(|it| it.len() * count <= ROOM_IN_FAULT).unwrap_or_else(|| "text ...".into())
    }

    pub(super) fn description_number(&mut self, ty: Type) -> usize {
        let description =
            self.describe_type(&ty, &mut Budget { depth: DEEPEST, parts: MOST_PARTS });
        *self.descriptions.entry(description).or_insert_with_key(|it| {
            self.module.descriptions.push(it.clone());
            self.module.descriptions.len()
        })
    }

    fn describe_type(&mut self, ty: &Type, budget: &mut Budget) -> String {
        if let Some(atom) = ty.single() {
            return self.describe_atom(atom, budget);
        }
        self.module.shows_kinds |= ty.atoms().iter().filter(|it| it.is_pointer()).count() > 1;
        let choices = ty.atoms().iter().map(|&atom| match atom {
            Atom::Int(_) => " integers".into(),
            Atom::Bool(_) => format!(" word {FALSE} text False word {} text True", FALSE + 1),
            Atom::None => format!(" word {} text None", crate::ir::NONE),
            _ if atom.is_pointer() => {
                format!(" kind {} {}", self.layout.kind(atom), self.describe_atom(atom, budget))
            }
            _ => format!(" word {} {}", self.layout.code(atom), self.describe_atom(atom, budget)),
        });
        format!("either{} end", choices.collect::<String>())
    }

    fn describe_atom(&mut self, atom: Atom, budget: &mut Budget) -> String {
        let text = |text: String| format!("text {}", text.replace(' ', "~"));
        let (shape, object) = match atom {
            Atom::None => return text("None".into()),
            Atom::Bool(_) => return "bool".into(),
            Atom::Int(_) => return "int".into(),
            Atom::Str(_) => return "str".into(),
            Atom::Function(it) | Atom::Object(Shape::Closure(it), _) => {
                return text(format!("<function {}>", self.program.definitions[it].name));
            }
            Atom::Class(it) => return text(format!("<class '{}'>", self.class_name(it))),
            Atom::Unit(it) => return text(format!("<{}>", self.class_name(it))),
            Atom::Module(it) | Atom::Missing(it, _) => return text(format!("<module '{it}'>")),
            Atom::Object(Shape::Generator(_), _) => return text("<generator>".into()),
            Atom::Object(Shape::Method(_) | Shape::Environment(_) | Shape::Buffer, _) => {
                return text("<method>".into());
            }
            Atom::Object(..) if budget.depth == 0 || budget.parts == 0 => {
                return text("...".into());
            }
            Atom::Object(shape, object) => (shape, object),
        };
        (budget.depth, budget.parts) = (budget.depth - 1, budget.parts - 1);
        let description = match shape {
            Shape::Tuple(len, _) => {
                let items = (0..len).map(|at| {
                    format!(" {}", self.describe_field(object, Field::Position(at), budget))
                });
                format!("tuple{} end", items.collect::<String>())
            }
            Shape::Instance(class) => self
                .describe_instance(class, object, budget)
                .unwrap_or_else(|| text(format!("<{}>", self.class_name(class)))),
            _ => format!("row {}", self.describe_field(object, Field::Item, budget)),
        };
        budget.depth += 1;
        description
    }

    fn class_name(&self, class: ClassId) -> String {
        self.program.classes[class].name.text().trim_start_matches('_').into()
    }

    fn describe_field(&mut self, object: ObjectId, field: Field, budget: &mut Budget) -> String {
        let ty = self.facts.type_at(Location::Field(object, field));
        // A field whose value is known may have no word.
        match ty.known() {
            Some(Atom::Int(Some(number))) => format!("number {number}"),
            Some(Atom::Bool(Some(truth))) => {
                format!("text {}", if truth { "True" } else { "False" })
            }
            Some(Atom::Str(Some(text))) if text.text().len() <= LONGEST_CONSTANT => {
                let codes: Vec<_> =
                    text.text().chars().map(|it| format!("{:x}", u32::from(it))).collect();
                format!("string x{}", codes.join("x"))
            }
            Some(Atom::Str(_)) => "text ...".into(),
            _ => self.describe_type(&ty, budget),
        }
    }

    /// The offset of a field that holds a buffer, and the description of the buffer's items.
    fn describe_buffer(
        &mut self,
        object: ObjectId,
        name: &str,
        budget: &mut Budget,
    ) -> Option<String> {
        let field = Field::Named(symbol(name));
        let Atom::Object(_, buffer) =
            self.facts.type_at(Location::Field(object, field)).single()?
        else {
            return None;
        };
        Some(format!(
            "{} {}",
            self.offsets(object, &[name])?,
            self.describe_field(buffer, Field::Item, budget)
        ))
    }

    fn offsets(&mut self, object: ObjectId, names: &[&str]) -> Option<String> {
        let record = self.layout.record(object);
        let each = names.iter().map(|it| {
            let field = Field::Named(symbol(it));
            let known = || self.facts.type_at(Location::Field(object, field)).known()?.integer();
            let offset = record.offset(field, Part::Value).map(|it| it.to_string());
            offset.or_else(|| Some(format!("={}", known()?)))
        });
        Some(each.collect::<Option<Vec<_>>>()?.join(" "))
    }

    fn describe_instance(
        &mut self,
        class: ClassId,
        object: ObjectId,
        budget: &mut Budget,
    ) -> Option<String> {
        let name = self.class_name(class);
        let parts = match &*name {
            _ if self.program.program_class(class).is_some() => {
                return Some(self.describe_attributes(&name, object, budget));
            }
            "float" => {
                ["float".into(), self.offsets(object, &["sign", "mantissa", "exponent"])?].to_vec()
            }
            "bytes" => {
                let text = self.describe_field(object, Field::Named(symbol("text")), budget);
                ["bytes".into(), text].to_vec()
            }
            "range" => ["range".into(), self.offsets(object, &["start", "stop", "step"])?].to_vec(),
            "list" => [
                "list".into(),
                self.offsets(object, &["size"])?,
                self.describe_buffer(object, "items", budget)?,
            ]
            .to_vec(),
            "deque" => [
                "deque".into(),
                self.offsets(object, &["_start", "_length"])?,
                self.describe_buffer(object, "_ring", budget)?,
            ]
            .to_vec(),
            _ => {
                let table = format!(
                    "{name} {} {}",
                    self.offsets(object, &["_used", "_links"])?,
                    self.describe_buffer(object, "_keys", budget)?
                );
                match self.describe_buffer(object, "_values", budget) {
                    Some(values) => ["dict".into(), table, values].to_vec(),
                    None => ["set".into(), table].to_vec(),
                }
            }
        };
        Some(parts.join(" "))
    }

    fn describe_attributes(&mut self, name: &str, object: ObjectId, budget: &mut Budget) -> String {
        let (record, facts) = (self.layout.record(object), self.facts);
        let attributes = facts.fields(object).iter().filter(|it| !it.1.ty.is_empty()).filter_map(
            |(&field, _)| {
                let Field::Named(name) = field else { return None };
                let flag =
                    record.offset(field, Part::Flag).map_or("always".into(), |it| it.to_string());
                let offset = record.offset(field, Part::Value).unwrap_or(0);
                Some(format!(
                    " field {name} {flag} {offset} {}",
                    self.describe_field(object, field, budget)
                ))
            },
        );
        format!("object {name}{} end", attributes.collect::<String>())
    }
}
