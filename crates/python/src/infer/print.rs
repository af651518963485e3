//! The types of the program's own functions, as text.

use super::facts::Facts;
use super::tree::{Field, Kind};
use super::types::{Atom, InstanceId, Shape, Type};
use crate::flow::Program;

/// How many levels of a container's contents are spelled out.
const DEEPEST: usize = 3;

/// A line for each instance that the program can reach.
pub(crate) fn print(program: &Program<'_>, facts: &Facts) -> String {
    let (mut seen, mut pending) = (std::collections::BTreeSet::new(), vec![InstanceId::MAIN]);
    while let Some(id) = pending.pop() {
        let nodes = facts.instances[id].body.iter().flat_map(|it| it.nodes.values());
        if seen.insert(id) {
            pending.extend(nodes.filter_map(|it| {
                if let Kind::Call(callee) = it.kind { Some(callee) } else { None }
            }));
        }
    }
    let describe = |ty: &Type| describe(program, facts, ty, DEEPEST);
    let lines = seen.into_iter().map(|it| &facts.instances[it]).filter_map(|instance| {
        let definition = Some(&program.definitions[instance.signature.definition])
            .filter(|it| it.place.is_users())?;
        let pairs = definition.parameters.iter().zip(&instance.signature.parameters[1..]);
        let parameters: Vec<_> =
            pairs.map(|(it, ty)| format!("{}: {}", it.name, describe(ty))).collect();
        Some(format!(
            "{}({}) -> {}\n",
            definition.name,
            parameters.join(", "),
            describe(&instance.result)
        ))
    });
    lines.collect()
}

fn describe(program: &Program<'_>, facts: &Facts, ty: &Type, depth: usize) -> String {
    let each = ty.atoms().iter().map(|&atom| match atom {
        Atom::None => "None".into(),
        Atom::Bool(_) => "bool".into(),
        Atom::Int(_) => "int".into(),
        Atom::Str(_) => "str".into(),
        Atom::Class(it) => format!("type[{}]", program.classes[it].name),
        Atom::Unit(it) => program.classes[it].name.to_string(),
        Atom::Module(it) | Atom::Missing(_, it) => it.to_string(),
        Atom::Function(it) | Atom::Object(Shape::Closure(it), _) => {
            program.definitions[it].name.to_string()
        }
        Atom::Object(Shape::Generator(_), _) => "generator".into(),
        Atom::Object(Shape::Method(_) | Shape::Environment(_), _) => "method".into(),
        Atom::Object(_, _) if depth == 0 => "...".into(),
        Atom::Object(shape, object) => {
            // Of a built-in container's fields, only the buffers say anything of its contents.
            let is_content = |(field, ty): &(&Field, &Type)| match field {
                Field::Named(name) => {
                    ["items", "_keys", "_values", "_ring"].contains(&&*name.text())
                        && ty.has_pointer()
                }
                _ => true,
            };
            let fields = facts.fields(object).iter().map(|it| (it.0, &it.1.ty)).filter(is_content);
            let inner = depth - usize::from(shape != Shape::Buffer);
            let parts = fields
                .map(|it| describe(program, facts, it.1, inner))
                .collect::<Vec<_>>()
                .join(", ");
            match shape {
                Shape::Instance(it) if parts.is_empty() => program.classes[it].name.to_string(),
                Shape::Instance(it) => format!("{}[{parts}]", program.classes[it].name),
                Shape::Buffer => parts,
                Shape::Row => format!("tuple[{parts}, ...]"),
                _ => format!("tuple[{parts}]"),
            }
        }
    });
    if ty.is_empty() { "never".into() } else { each.collect::<Vec<String>>().join(" | ") }
}
