//! From a function's tree to its graph. Variables are set and got by name here, and become values
//! at the end.

mod builder;
mod calls;
mod classes;
mod conditions;
mod exceptions;
mod expressions;
mod functions;
mod generators;
mod idioms;
mod lifetimes;
mod loops;
mod names;
mod patterns;
mod statements;
mod strings;
mod targets;

use std::rc::Rc;

use self::builder::Lowering;
use super::ids::DefinitionId;
use super::op::Op;
use super::program::Program;
use crate::graph::{self, Graph};
use crate::table::Id;

pub(crate) fn graph_of(program: &mut Program<'_>, id: DefinitionId) -> Rc<Graph<Op>> {
    if let Some(graph) = &program.definitions[id].graph {
        return graph.clone();
    }
    let graph = Rc::new(Lowering::function_body(program, id));
    program.definitions[id].graph = Some(graph.clone());
    graph
}

/// The graphs of the program's own functions.
pub(crate) fn print(program: &mut Program<'_>) -> String {
    let (mut out, mut next) = (String::new(), 0);
    while let Some(definition) = program.definitions.get(DefinitionId::new(next)) {
        if definition.place.is_users() {
            out += &format!("{:?} {}\n", DefinitionId::new(next), definition.name);
            out +=
                &graph::print(&graph_of(program, DefinitionId::new(next)), |it| format!("{it:?}"));
        }
        next += 1;
    }
    out
}
