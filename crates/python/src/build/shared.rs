//! What all the functions share while they are built.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::layout::Layout;
use super::reports::Reports;
use crate::flow::Program;
use crate::infer::{Facts, InstanceId};
use crate::ir::{Body, Function, FunctionId, Module, Static};
use crate::output::Place;

pub(super) struct Building<'a> {
    pub(super) program: &'a Program<'a>,
    pub(super) facts: &'a Facts,
    pub(super) layout: Layout<'a>,
    pub(super) module: Module,
    pub(super) reports: Reports,
    pub(super) descriptions: FxHashMap<String, usize>,
    pub(super) functions: FxHashMap<InstanceId, FunctionId>,
    /// Each with the place in the program that first led to it.
    pub(super) pending: VecDeque<(InstanceId, Place)>,
}

impl Building<'_> {
    pub(super) fn function(&mut self, id: InstanceId, cause: Place) -> FunctionId {
        *self.functions.entry(id).or_insert_with(|| {
            let instance = &self.facts.instances[id];
            let definition = &self.program.definitions[instance.signature.definition];
            self.pending.push_back((id, cause));
            self.module.functions.push(Function {
                name: definition.name,
                place: definition.place,
                definition: instance.signature.definition,
                body: Body::default(),
                has_result: instance.result.needs_word(),
                is_cold: definition.is_cold,
                is_named: definition.is_named(),
            })
        })
    }

    pub(super) fn table(&mut self, size: usize, fill: InstanceId) -> crate::ir::StaticId {
        let fill = self.function(fill, Place::default());
        self.layout.intern(&mut self.module, Static::Table(size, fill))
    }
}
