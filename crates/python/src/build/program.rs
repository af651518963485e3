//! Builds each function that the program can reach, starting from its first line.

use super::function::Builder;
use super::layout::Layout;
use super::shared::Building;
use crate::flow::Program;
use crate::infer::{Facts, InstanceId, Kind};
use crate::ir::Module;
use crate::output::{Output, Place};

/// Gives the output without its lines.
pub(crate) fn build<'a>(program: &'a Program<'a>, facts: &'a Facts) -> (Module, Output) {
    let (module, reports, descriptions, functions, pending) = Default::default();
    let mut all = Building {
        program,
        facts,
        layout: Layout::new(facts),
        module,
        reports,
        descriptions,
        functions,
        pending,
    };
    all.function(InstanceId::MAIN, Place::default());
    let mut helpers: Vec<_> = facts.helpers.iter().collect();
    helpers.sort_unstable();
    for (&name, &instance) in helpers {
        let nodes = facts.instances[instance].body.iter().flat_map(|it| it.nodes.values());
        let table = nodes
            .filter_map(|it| {
                if let Kind::Table(size, fill) = it.kind { Some((size, fill)) } else { None }
            })
            .next_back();
        match table.filter(|_| name == "_all_characters") {
            Some((size, fill)) => all.module.characters = Some(all.table(size, fill)),
            None => {
                let function = all.function(instance, Place::default());
                all.module.allocators.insert(name, function);
            }
        }
    }
    while let Some((instance, cause)) = all.pending.pop_front() {
        let (body, id) =
            (Builder::function(&mut all, instance, cause), all.function(instance, cause));
        all.module.functions[id].body = body;
    }
    all.module.lowest_pointer = all.layout.next_code();
    (all.module, all.reports.finish())
}
