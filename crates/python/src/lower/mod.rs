//! Infers types and writes code in one walk over the trees, which is repeated until it learns nothing.
//!
//! Only the last walk's code and errors count. A refusal gives a value of unknown type and goes on,
//! since what is learnt further down may lift it.

mod appending;
mod arguments;
mod calls;
mod classes;
mod collections;
mod conditions;
mod emit;
mod expressions;
mod floats;
mod formatting;
mod functions;
mod intrinsics;
mod loops;
mod mixed;
mod names;
mod operators;
mod printing;
mod statements;
mod targets;

use std::collections::BTreeMap;
use std::rc::Rc;

use ruff_text_size::{Ranged, TextRange};

use self::emit::Frame;
use crate::code::Routine;
use crate::facts::{Body, Definition, Facts, Signature};
use crate::output::{Output, Place, Problem};
use crate::scope::Scope;
use crate::sources::Sources;
use crate::types::{Callee, InstanceId, Type};

/// Real programs settle in a few dozen.
const MOST_PASSES: usize = 200;

struct Lowering<'a, 's> {
    sources: &'s Sources<'a>,
    facts: Facts<'a>,
    routines: BTreeMap<InstanceId, Routine>,
    output: Output,
    /// The instance that is being lowered, and those that are waiting for it.
    frame: Frame<'a>,
    callers: Vec<Frame<'a>>,
    /// The modules whose names have all been imported.
    starred: Vec<&'static str>,
    nesting: usize,
}

pub(crate) fn lower(sources: &Sources<'_>) -> (BTreeMap<InstanceId, Routine>, Output) {
    let (scope, body) = (Scope::of_module(sources.program), Body::Statements(sources.program));
    let place = Place {
        file: 0,
        range: TextRange::empty(sources.program.first().map(Ranged::start).unwrap_or_default()),
    };
    let definition = Rc::new(Definition {
        name: "main".into(),
        place,
        parameters: None,
        body,
        scope,
        surroundings: Vec::new(),
    });
    let mut facts = Facts::default();
    facts.definitions.push(definition.clone());
    let callee = Callee { definition: 0, parent: None };
    let module = facts.instance(Signature { callee, arguments: Vec::new(), site: None });
    let mut passes = 0;
    loop {
        let (routines, output, callers, starred) = Default::default();
        let frame = Frame::new(module, definition.clone());
        let mut pass =
            Lowering { sources, facts, routines, output, frame, callers, starred, nesting: 0 };
        pass.require(module);
        passes += 1;
        let is_settled = pass.facts.settle();
        if !is_settled
            && (passes == MOST_PASSES || pass.facts.instances.len() > functions::MOST_INSTANCES)
        {
            pass.refuse_with(
                "the types of this program do not settle",
                "does a value nest more deeply each time round a loop?",
            );
        } else if !is_settled {
            facts = pass.facts;
            continue;
        }
        return (pass.routines, pass.output);
    }
}

impl<'a> Lowering<'a, '_> {
    fn refuse(&mut self, message: impl Into<String>) -> Type<'a> {
        self.refuse_with(message, "")
    }

    /// Records an error at the user's own code, even if it is met inside a built-in.
    fn refuse_with(&mut self, message: impl Into<String>, help: &str) -> Type<'a> {
        let problem = self.problem(message.into(), help);
        let errors = &mut self.output.errors;
        if errors.iter().all(|it| it.message != problem.message && it.place != problem.place) {
            errors.push(problem);
        }
        Type::Unknown
    }

    fn warn(&mut self, message: &str) {
        let problem = self.problem(message.into(), "");
        if !self.output.warnings.contains(&problem) {
            self.output.warnings.push(problem);
        }
    }

    fn problem(&self, message: String, help: &str) -> Problem {
        Problem {
            place: self.users_frame().users_place,
            message,
            help: (!help.is_empty()).then(|| help.into()),
        }
    }

    /// The innermost that is not a built-in's.
    fn users_frame(&self) -> &Frame<'a> {
        let mut frames = [&self.frame].into_iter().chain(self.callers.iter().rev());
        frames.find(|it| it.definition.place.is_users()).unwrap_or(&self.frame)
    }

    /// Does something with `node` as the place of its code and errors.
    fn at<T>(&mut self, node: &impl Ranged, work: impl FnOnce(&mut Self) -> T) -> T {
        self.within(self.place_of(node), work)
    }

    fn within<T>(&mut self, place: Place, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = (std::mem::replace(&mut self.frame.place, place), self.frame.users_place);
        if place.is_users() {
            self.frame.users_place = place;
        }
        let result = work(self);
        (self.frame.place, self.frame.users_place) = before;
        result
    }

    fn place_of(&self, node: &impl Ranged) -> Place {
        Place { range: node.range(), ..self.frame.place }
    }

    fn describe(&self, ty: &Type<'a>) -> String {
        self.facts.objects.describe(ty)
    }
}
