//! One file a pass, IR in and IR out.
//!
//! Functions are taken callees first, so that what is inlined is already as small as it gets. A
//! second round then works on the loops of the functions that are left.

mod allocation;
mod arguments;
mod blocks;
mod copying;
mod effects;
mod globals;
mod hoisting;
mod inline;
mod numbering;
mod peeling;
mod scalars;
mod sharing;
mod signs;
mod threading;

use self::effects::Effects;
use self::inline::Inliner;
use crate::graph::{Aliases, remove_dead_code};
use crate::ir::{Body, FunctionId, Module, Op, verify};
use crate::options::{Goal, Options};

/// Each round can only finish what the one before made possible, and few functions need three.
const MOST_ROUNDS: usize = 8;

pub(crate) fn optimise(module: &mut Module, options: &Options) {
    let mut allocators: Vec<_> = module.allocators.values().copied().collect();
    allocators.sort_unstable();
    let roots = || [FunctionId::MAIN].into_iter().chain(allocators.iter().copied());
    for is_last in [false, true] {
        let groups = module.groups_from(roots());
        if options.has("globals") {
            globals::simplify(module, &groups);
        }
        if is_last && options.has("arguments") {
            arguments::simplify(module, &groups.concat(), &allocators);
        }
        let (effects, mut inliner) =
            (Effects::of(module, &groups), Inliner::new(module, &groups, options.goal, is_last));
        for id in groups.concat() {
            let mut body = std::mem::take(&mut module.functions[id].body);
            let passes = Passes { module, effects: &effects, options };
            passes.improve(&mut body, id, &inliner);
            if is_last {
                passes.improve_loops(&mut body);
            }
            inliner.finish(id, &body, &effects);
            module.functions[id].body = body;
            debug_assert_eq!(verify(module, id), Ok(()));
        }
    }
    for id in module.groups_from(roots()).concat() {
        drop_assumptions(&mut module.functions[id].body);
    }
    if options.has("globals") {
        globals::remove_unread(module, &module.groups_from(roots()).concat());
    }
    allocation::choose_allocator(module);
    if options.goal == Goal::Speed && options.has("inline") {
        inline_allocator(module, options);
    }
    sharing::share_duplicates(module);
}

/// With a constant size, taking a block from its free list is a few instructions.
fn inline_allocator(module: &mut Module, options: &Options) {
    let (groups, allocator) =
        (module.groups_from([FunctionId::MAIN]), module.allocators["_allocate"]);
    let (effects, is_repeated) =
        (Effects::of(module, &groups), effects::repeated_functions(module, &groups, false));
    for id in groups.concat().into_iter().filter(|&it| it != allocator) {
        let mut body = std::mem::take(&mut module.functions[id].body);
        if inline::inline_in_loops(&mut body, is_repeated[id], allocator, module) {
            blocks::simplify(&mut body);
            Passes { module, effects: &effects, options }.tidy(&mut body);
            drop_assumptions(&mut body);
        }
        module.functions[id].body = body;
    }
}

struct Passes<'a> {
    module: &'a Module,
    effects: &'a Effects,
    options: &'a Options,
}

impl Passes<'_> {
    fn improve(&self, body: &mut Body, id: FunctionId, inliner: &Inliner) {
        blocks::simplify(body);
        for round in 0..MOST_ROUNDS {
            let has_inlined = self.options.has("inline") && inliner.inline(body, id, self.module);
            if has_inlined {
                blocks::simplify(body);
            } else if round > 0 {
                break;
            }
            self.tidy(body);
        }
    }

    fn tidy(&self, body: &mut Body) {
        for _ in 0..2 * MOST_ROUNDS {
            let mut has_changed = self.options.has("scalars") && scalars::replace(body);
            if self.options.has("numbering") {
                numbering::number(body, self.module, self.effects);
            }
            has_changed |= blocks::simplify(body);
            if self.options.has("threading") && threading::thread(body, self.options.goal) {
                blocks::simplify(body);
            } else if !(has_changed || self.options.has("scalars") && scalars::is_possible(body)) {
                break;
            }
        }
    }

    fn improve_loops(&self, body: &mut Body) {
        if self.options.goal != Goal::Speed {
            return;
        }
        let hoist = |body: &mut Body| {
            self.options.has("hoisting") && hoisting::hoist(body, self.module, self.effects)
        };
        let has_hoisted = hoist(body);
        if self.options.has("peeling") && peeling::peel(body, self.module, self.effects) {
            blocks::simplify(body);
            self.tidy(body);
            hoist(body);
        } else if has_hoisted {
            self.tidy(body);
        }
    }
}

/// These only keep the passes from moving things, and no more will be moved.
fn drop_assumptions(body: &mut Body) {
    let mut aliases = Aliases::default();
    for inst in body.insts().filter(|it| matches!(it.op, Op::Assume | Op::Natural)) {
        aliases.insert(inst.value, inst.args[0]);
    }
    aliases.apply(body);
    remove_dead_code(body);
    blocks::simplify(body);
}
