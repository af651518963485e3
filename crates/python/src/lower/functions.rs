//! Definitions of functions, and the code of each instance: its entry, returns and yields.

use std::rc::Rc;

use ruff_python_ast::visitor::Visitor;
use ruff_python_ast::{Expr, ExprGenerator, ExprLambda, Parameters, StmtFunctionDef};
use ruff_text_size::Ranged;
use vv_isa::Opcode::{self, Halt, Jn, Jz, Load, Store, Sub};

use super::Lowering;
use super::emit::Frame;
use crate::code::{ABSENT, Op, Routine};
use crate::facts::{Body, Definition, MODULE, Name};
use crate::scope::Scope;
use crate::types::{Callee, InstanceId, Type};

pub(super) const MOST_INSTANCES: usize = 100_000;
/// The parameter of a generator expression: what its first `for` goes over.
const SOURCE: &str = "(source)";

impl<'a> Lowering<'a, '_> {
    pub(super) fn function(
        &mut self,
        tree: &'a StmtFunctionDef,
        class: Option<&str>,
        parent: Option<InstanceId>,
    ) -> Callee {
        let name = || {
            class.map_or_else(|| tree.name.to_string(), |class| format!("{class}.{}", tree.name))
        };
        self.define(&tree.name, name, Some(&tree.parameters), Body::Statements(&tree.body), parent)
    }

    pub(super) fn lambda(&mut self, tree: &'a ExprLambda) -> Type<'a> {
        let (parameters, parent) = (tree.parameters.as_deref(), Some(self.frame.instance));
        self.evaluate_defaults(parameters);
        let callee =
            self.define(tree, || "lambda".into(), parameters, Body::Lambda(&tree.body), parent);
        self.placeholder(Type::Function(callee))
    }

    pub(super) fn generator_expression(&mut self, tree: &'a ExprGenerator) -> Type<'a> {
        let callee = self.define(
            tree,
            || "genexpr".into(),
            None,
            Body::Generator(tree),
            Some(self.frame.instance),
        );
        let source = self.operand(&tree.generators[0].iter);
        self.apply(callee, [source])
    }

    fn define(
        &mut self,
        node: &impl Ranged,
        name: impl FnOnce() -> String,
        parameters: Option<&'a Parameters>,
        body: Body<'a>,
        parent: Option<InstanceId>,
    ) -> Callee {
        let place = self.place_of(node);
        let definition = *self.facts.definitions_at.entry(place).or_insert_with(|| {
            let mut scope = Scope::new(parameters);
            match body {
                Body::Statements(statements) => scope.visit_body(statements),
                Body::Lambda(value) => scope.visit_expr(value),
                Body::Generator(_) => (scope.parameters, scope.has_yield) = (vec![SOURCE], true),
            }
            let surroundings = if matches!(body, Body::Statements(_)) {
                Vec::new()
            } else {
                self.frame.renames.clone()
            };
            self.facts.definitions.push(Rc::new(Definition {
                name: name(),
                place,
                parameters,
                body,
                scope,
                surroundings,
            }));
            self.facts.definitions.len() - 1
        });
        Callee { definition, parent }
    }

    /// Python works a default out once, where the function is defined.
    pub(super) fn evaluate_defaults(&mut self, parameters: Option<&'a Parameters>) {
        let defaults = parameters
            .iter()
            .flat_map(|it| it.iter_non_variadic_params())
            .filter_map(|it| it.default.as_deref());
        for (default, name) in defaults.filter_map(|it| Some((it, default_variable(it)?))) {
            // What is refused there counts only if the default is used.
            let errors = self.output.errors.len();
            let (len, depth, ty) =
                (self.frame.ops.len(), self.frame.depth, self.expression(default));
            let refusal = self.output.errors.drain(errors..).next();
            let ty = refusal.map_or(ty, |it| {
                self.rewind(len, depth);
                self.placeholder(Type::Refused(it.message.into()))
            });
            self.store((self.frame.instance, name), ty);
        }
    }

    /// Lowers an instance, unless this pass has or is doing so.
    pub(super) fn require(&mut self, instance: InstanceId) {
        if self.routines.contains_key(&instance) {
            return;
        }
        self.routines.insert(instance, Routine::default());
        let definition = self.facts.definition_of(instance);
        self.callers
            .push(std::mem::replace(&mut self.frame, Frame::new(instance, definition.clone())));
        self.enter();
        match definition.body {
            Body::Statements(statements) => self.block(statements),
            Body::Lambda(value) => self.give_back(Some(value)),
            Body::Generator(tree) => {
                let source = self.load((instance, (SOURCE, 0)));
                self.comprehend(&tree.generators, Some(source), &mut |it| it.give(&tree.elt));
            }
        }
        self.leave();
        let is_generator = definition.scope.has_yield;
        let has_result = is_generator || self.facts.result(instance) != Type::None;
        let parameters = if is_generator { 1 } else { definition.scope.parameters.len() };
        let Some(caller) = self.callers.pop() else { return };
        let Frame { ops, places, .. } = std::mem::replace(&mut self.frame, caller);
        let (name, place) = (definition.name.clone(), definition.place);
        self.routines
            .insert(instance, Routine { name, place, parameters, has_result, ops, places });
    }

    fn enter(&mut self) {
        let (instance, definition) = (self.frame.instance, self.frame.definition.clone());
        let parameters = &definition.scope.parameters;
        for name in self.facts.instances[instance.0].doubtful.clone() {
            if name.1 != 0 || !parameters.contains(&name.0) {
                self.push(ABSENT);
                self.write((instance, name));
            }
        }
        for (index, ty) in
            self.facts.instances[instance.0].signature.arguments.clone().into_iter().enumerate()
        {
            let variable = (instance, (parameters[index], 0));
            if definition.scope.has_yield || self.parameter_on_stack(variable).is_some() {
                self.declare(variable, ty);
            } else {
                self.emit(Op::Parameter(parameters.len() - 1 - index), 0, 1);
                self.store(variable, ty);
            }
        }
    }

    fn leave(&mut self) {
        if self.frame.instance == MODULE {
            let last = self.frame.places.last().copied().unwrap_or(self.frame.place);
            return self.within(last, |it| it.plain(&[Halt]));
        }
        self.give_back(None);
        if self.frame.definition.scope.has_yield {
            self.add_dispatch();
        }
    }

    /// `return`
    pub(super) fn give_back(&mut self, value: Option<&'a Expr>) {
        if !self.is_reachable() {
            return;
        }
        let instance = self.frame.instance;
        if self.frame.definition.scope.has_yield {
            value.into_iter().for_each(|it| self.effect(it));
            self.address_in_frame(0);
            self.with(-1, &[Store]);
            self.push(ABSENT);
        } else {
            let ty = match value {
                Some(value) => self.expression(value),
                None => self.none(),
            };
            let ty = self.facts.objects.canonical(&ty);
            if self.captures_own_variables(&ty) {
                self.refuse_with(
                    "returning a function or generator that uses local variables is not supported",
                    "return a list, or use a class",
                );
            }
            if self.is_reachable() {
                self.facts.add_result(
                    instance,
                    value.map_or(u32::MAX, |it| it.start().to_u32()),
                    ty.clone(),
                );
            }
            match self.facts.result(instance) {
                Type::None => self.discard(),
                result => drop(self.fit(ty, &result)),
            }
        }
        self.emit(Op::Return, self.frame.depth, 0);
        self.frame.environment = None;
    }

    /// Variables have one place each, so they cannot outlive a call.
    fn captures_own_variables(&self, ty: &Type<'a>) -> bool {
        let instance = self.frame.instance;
        let has_shared = !self.facts.instances[instance.0].shared.is_empty();
        has_shared
            && match ty {
                Type::Function(callee) => callee.parent == Some(instance),
                Type::Generator(inner, _) => {
                    self.facts.instances[inner.0].outer.keys().any(|it| it.0 == instance)
                }
                other => other.parts().iter().any(|it| self.captures_own_variables(it)),
            }
    }

    pub(super) fn give(&mut self, value: &'a Expr) {
        let ty = self.expression(value);
        self.at(value, |it| it.give_top(ty));
    }

    /// `yield`. Between statements the stack holds nothing, so the frame has all that must be kept.
    pub(super) fn give_top(&mut self, ty: Type<'a>) {
        if !self.is_reachable() {
            return;
        }
        let (ty, label) = (self.facts.objects.canonical(&ty), self.label());
        self.facts.add_result(
            self.frame.instance,
            self.frame.place.range.start().to_u32(),
            ty.clone(),
        );
        let result = self.facts.result(self.frame.instance);
        self.fit(ty, &result);
        self.frame.resumptions.push(label);
        self.address_in_frame(0);
        self.with(self.frame.resumptions.len(), &[Store]);
        self.move_shared(false);
        self.emit(Op::Return, 1, 0);
        self.emit(Op::Label(Opcode::Mark, label.0), 0, 0);
    }

    /// Puts in front of a generator's code the jump to where it stopped.
    fn add_dispatch(&mut self) {
        let body = (std::mem::take(&mut self.frame.ops), std::mem::take(&mut self.frame.places));
        (self.frame.environment, self.frame.depth) = (Some(Default::default()), 0);
        let finished = self.label();
        self.move_shared(true);
        for (state, label) in (1..).zip(self.frame.resumptions.clone()) {
            self.address_in_frame(0);
            self.plain(&[Load]);
            self.with(state, &[Sub]);
            self.emit(Op::Label(Jz, label.0), 1, 0);
        }
        self.address_in_frame(0);
        self.plain(&[Load]);
        self.emit(Op::Label(Jn, finished.0), 1, 0);
        self.frame.ops.extend(body.0);
        self.frame.places.extend(body.1);
        [Op::Label(Opcode::Mark, finished.0), Op::Push(ABSENT.into()), Op::Return]
            .into_iter()
            .for_each(|it| self.emit(it, 0, 0));
    }

    /// The variables that inner functions use are in a generator's frame only while it waits.
    fn move_shared(&mut self, is_resuming: bool) {
        let instance = self.frame.instance;
        for name in Vec::from_iter(self.facts.instances[instance.0].shared.keys().copied()) {
            let slot = self.facts.slot((instance, name));
            self.address_in_frame(slot + 1);
            self.emit(Op::Slot(None, slot), 0, 1);
            self.plain(if is_resuming { &[Opcode::Swap, Load, Store] } else { &[Load, Store] });
        }
    }
}

/// The hidden variable that holds a default, unless that is a literal.
pub(super) fn default_variable<'a>(default: &Expr) -> Option<Name<'a>> {
    let bare = default.as_unary_op_expr().map_or(default, |it| &it.operand);
    (!bare.is_literal_expr()).then(|| ("(default)", default.start().to_u32()))
}
