//! Matches arguments to parameters, and calls the instance for their types.

use ruff_python_ast::Expr;
use vv_isa::Opcode::{Dup, Store};

use super::Lowering;
use super::functions::default_variable;
use crate::code::Op;
use crate::facts::{Definition, Reach, Signature, reach};
use crate::types::{Callee, InstanceId, Type};

/// Calls that are being lowered at once. Only types that grow at each call come near it.
const DEEPEST_CALLS: usize = 100;

/// A value that is on the stack.
#[derive(Clone)]
pub(super) struct Argument<'a> {
    pub(super) role: Role<'a>,
    pub(super) ty: Type<'a>,
    /// The depth before it was pushed.
    pub(super) position: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role<'a> {
    Positional,
    Keyword(&'a str),
    /// A tuple of any length, which is all of `*args`.
    Rest,
}

enum Source<'a> {
    Given(Argument<'a>),
    Default(&'a Expr),
    Packed(Vec<Argument<'a>>),
}

impl<'a> Lowering<'a, '_> {
    /// The top words, as positional arguments.
    pub(super) fn top(&self, types: impl IntoIterator<Item = Type<'a>>) -> Vec<Argument<'a>> {
        let types = Vec::from_iter(types);
        let positions = self.frame.depth.saturating_sub(types.len())..;
        types
            .into_iter()
            .zip(positions)
            .map(|(ty, position)| Argument { role: Role::Positional, ty, position })
            .collect()
    }

    /// Calls with the top words.
    pub(super) fn apply<const N: usize>(
        &mut self,
        callee: Callee,
        types: [Type<'a>; N],
    ) -> Type<'a> {
        self.invoke(callee, self.top(types), self.frame.depth.saturating_sub(N))
    }

    /// The result takes the place of all the words from `base` up.
    pub(super) fn invoke(
        &mut self,
        callee: Callee,
        arguments: Vec<Argument<'a>>,
        base: usize,
    ) -> Type<'a> {
        let ty = self.try_invoke(callee, arguments, base).unwrap_or_default();
        let ty = self.conclude(base, ty);
        self.slide_to(base);
        ty
    }

    fn try_invoke(
        &mut self,
        callee: Callee,
        arguments: Vec<Argument<'a>>,
        base: usize,
    ) -> Option<Type<'a>> {
        let definition = self.facts.definitions[callee.definition].clone();
        if !self.is_reachable() || arguments.iter().any(|it| it.ty == Type::Unknown) {
            return None;
        }
        let sources = bind(&definition, arguments)
            .map_err(|why| self.refuse(format!("`{}` {why}", definition.name)))
            .ok()?;
        let is_in_place = |(index, it): &(usize, &Source<'a>)| matches!(it, Source::Given(it) if it.position == base + index);
        let in_place = Some(sources.iter().enumerate().take_while(is_in_place).count())
            .filter(|it| base + it == self.frame.depth);
        let mut types = Vec::new();
        for (index, source) in sources.into_iter().enumerate() {
            types.push(match source {
                Source::Given(it) if Some(index) < in_place => it.ty,
                Source::Given(it) => self.copy_of(it),
                Source::Default(value) => self.default(value, callee, &definition),
                Source::Packed(all) => {
                    let items: Vec<_> = all.into_iter().map(|it| self.copy_of(it)).collect();
                    self.pack(&items);
                    Type::tuple(items)
                }
            });
        }
        if types.contains(&Type::Unknown) {
            return None;
        }
        let instance = self.instance_for(callee, &definition, types.clone())?;
        if definition.scope.has_yield {
            self.make_frame(instance, &definition);
            return Some(Type::Generator(instance, callee.definition));
        }
        let result = self.call_instance(instance, types.len());
        if result.has_object() && !definition.place.is_users() {
            self.facts.has_changed |= self.facts.factories.insert(callee.definition);
        }
        if result == Type::None {
            self.frame.depth -= 1;
            self.drop_to(base);
            self.none();
        }
        Some(result)
    }

    pub(super) fn copy_of(&mut self, argument: Argument<'a>) -> Type<'a> {
        self.copy(argument.position);
        argument.ty
    }

    /// Runs an instance, or resumes a generator, and gives the type of its result.
    pub(super) fn call_instance(&mut self, instance: InstanceId, parameters: usize) -> Type<'a> {
        self.require(instance);
        for (variable @ (owner, name), assigns) in self.facts.instances[instance.0].outer.clone() {
            if owner != self.frame.instance {
                self.facts.note_outer(self.frame.instance, variable, assigns);
                let own = self.facts.show(self.frame.instance, variable, &Reach::new());
                self.facts.show(instance, variable, &own);
            } else if let Some(environment) = &self.frame.environment {
                let now = reach(environment, name);
                self.facts.show(instance, variable, &now);
                let all = &*now | &self.facts.share(variable, &Reach::new());
                assigns.then(|| self.set_reach(variable, all));
            }
        }
        self.emit(Op::Call(instance), parameters, 1);
        self.facts.result(instance)
    }

    fn default(
        &mut self,
        value: &'a Expr,
        callee: Callee,
        definition: &Definition<'a>,
    ) -> Type<'a> {
        let depth = self.frame.depth;
        let ty = match callee.parent.zip(default_variable(value)) {
            Some(variable) => self.load(variable),
            None => self.within(definition.place, |it| it.expression(value)),
        };
        self.conclude(depth, ty)
    }

    fn instance_for(
        &mut self,
        callee: Callee,
        definition: &Definition<'a>,
        mut arguments: Vec<Type<'a>>,
    ) -> Option<InstanceId> {
        if self.callers.len() > DEEPEST_CALLS {
            self.refuse(format!(
                "calls that are each of a new type nest deeper than the limit of {DEEPEST_CALLS}"
            ));
            return None;
        }
        // Otherwise `search(path + [step])` would need an instance for each depth.
        let mut waiting =
            [&self.frame].into_iter().chain(self.callers.iter().rev()).map(|it| it.instance);
        let outer = waiting.find(|it| self.facts.instances[it.0].signature.callee == callee);
        if let Some(outer) = outer.filter(|_| definition.place.is_users()) {
            let (objects, earlier) =
                (&mut self.facts.objects, &self.facts.instances[outer.0].signature.arguments);
            for (argument, earlier) in arguments.iter_mut().zip(earlier) {
                if !argument.is_plain()
                    && *argument != Type::None
                    && objects.are_alike(argument, earlier)
                {
                    *argument = objects.join(argument, earlier);
                }
            }
            if arguments
                .iter()
                .zip(earlier)
                .all(|(a, b)| objects.canonical(a) == objects.canonical(b))
            {
                return Some(outer);
            }
        }
        let user = self.users_frame();
        let site = self.facts.factories.contains(&callee.definition).then_some((
            user.instance,
            user.users_place,
            self.frame.place,
        ));
        Some(self.facts.instance(Signature { callee, arguments, site }))
    }

    /// Moves the arguments into a new frame.
    fn make_frame(&mut self, instance: InstanceId, definition: &Definition<'a>) {
        let parameters = &definition.scope.parameters;
        let slots: Vec<_> =
            parameters.iter().map(|&name| self.facts.slot((instance, (name, 0)))).collect();
        self.push(self.facts.instances[instance.0].slots.len() + 1);
        self.library("_py_new", 1, 1);
        self.plain(&[Dup]);
        self.with(0, &[Store]);
        slots.into_iter().rev().for_each(|slot| self.tuck(slot + 1));
    }
}

/// Where each parameter gets its value, or why one cannot.
fn bind<'a>(
    definition: &Definition<'a>,
    arguments: Vec<Argument<'a>>,
) -> Result<Vec<Source<'a>>, String> {
    let Some(parameters) = definition.parameters else {
        let is_right = arguments.len() == definition.scope.parameters.len();
        return is_right
            .then(|| arguments.into_iter().map(Source::Given).collect())
            .ok_or("takes no arguments".into());
    };
    if parameters.kwarg.is_some() {
        return Err("has `**` parameters, which are not supported".into());
    }
    let named: Vec<_> = parameters.iter_non_variadic_params().collect();
    let positional = parameters.posonlyargs.len() + parameters.args.len();
    let (mut given, mut extra, mut rest) = (vec![None; named.len()], Vec::new(), None);
    let mut next = 0;
    for argument in arguments {
        let index = match argument.role {
            Role::Keyword(name) => {
                let index = named.iter().position(|it| it.parameter.name.as_str() == name);
                index
                    .filter(|&it| given[it].is_none())
                    .ok_or(format!("does not take `{name}=` here"))?
            }
            Role::Positional if next < positional => {
                next += 1;
                next - 1
            }
            _ if parameters.vararg.is_none() => return Err("is given too many arguments".into()),
            Role::Positional => {
                extra.push(argument);
                continue;
            }
            Role::Rest => {
                rest = Some(argument);
                continue;
            }
        };
        given[index] = Some(argument);
    }
    let sources = named.iter().zip(given).map(|(parameter, given)| {
        let source = given.map(Source::Given).or(parameter.default.as_deref().map(Source::Default));
        source.ok_or(format!("needs the argument `{}`", parameter.parameter.name))
    });
    let rest =
        parameters.vararg.as_ref().map(|_| Ok(rest.map_or(Source::Packed(extra), Source::Given)));
    sources.chain(rest).collect()
}
