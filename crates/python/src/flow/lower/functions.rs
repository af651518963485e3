//! Making a function, and the start and end of its body.

use ruff_python_ast::{Decorator, Expr, ExprGenerator, Parameters, StmtFunctionDef};
use ruff_text_size::TextRange;

use super::builder::Lowering;
use crate::flow::constant::{Constant, literal};
use crate::flow::ids::DefinitionId;
use crate::flow::op::{Op, Slot};
use crate::flow::program::{
    Default, Definition, Parameter, Passing, Program, Source, environment_field,
};
use crate::graph::{BlockId, Exit, Graph, Value, promote};
use crate::output::Place;
use crate::scopes::ScopeId;
use crate::symbol::{Symbol, symbol};

/// The parameter of a generator expression: the iterator of its first `for`.
pub(super) const FIRST_ITERATOR: &str = "%first";

impl<'a> Lowering<'a, '_> {
    pub(super) fn function_body(program: &mut Program<'a>, id: DefinitionId) -> Graph<Op> {
        let Definition { source, place, scope, ref parameters, .. } = program.definitions[id];
        let names: Vec<Symbol> = parameters.iter().map(|it| it.name).collect();
        let scope = scope.unwrap_or_else(|| match source {
            Source::Function(tree) => program.scopes.add_function(tree),
            Source::Value(value) => program.scopes.add_value(value),
            _ => unreachable!("only the run-time support's scopes are found late"),
        });
        program.definitions[id].scope = Some(scope);
        if program.scopes.all[scope].has_yield {
            return Lowering::generator_function(program, id, scope, &names);
        }
        let mut this = Lowering::new(program, scope, place);
        let closure = this.graph.new_parameter(BlockId::ENTRY);
        let values: Vec<_> =
            names.iter().map(|_| this.graph.new_parameter(BlockId::ENTRY)).collect();
        let start = this.new_block();
        this.fall_into(start);
        for owner in this.program.scopes.environments_of(scope) {
            let environment =
                this.emit(Op::Load(Slot::Field(environment_field(owner)), None), &[closure]);
            let variable = this.keep(environment);
            this.environments.insert(owner, variable);
        }
        this.open_scope(scope);
        this.bind_parameters(id, &values);
        let result = this.run_body(source);
        this.leave(Exit::Return(Some(result)));
        this.clear_flags(BlockId::ENTRY);
        promote(&mut this.graph);
        this.graph
    }

    pub(super) fn bind_parameters(&mut self, id: DefinitionId, values: &[Value]) {
        let parameters = self.program.definitions[id].parameters.clone();
        let is_positional =
            |it: &&Parameter| matches!(it.passing, Passing::ByPosition | Passing::EitherWay);
        self.receiver = parameters.first().filter(is_positional).map(|it| it.name);
        for (parameter, &value) in parameters.iter().zip(values) {
            self.assign((self.scope, parameter.name), value);
            self.set_appending((self.scope, parameter.name), None);
        }
    }

    /// Gives what the function returns if it runs off its end.
    pub(super) fn run_body(&mut self, source: Source<'a>) -> Value {
        match source {
            Source::Module(body) => self.statements(body),
            Source::Function(tree) => self.statements(&tree.body),
            Source::Lambda(tree) => return self.expression(&tree.body),
            Source::Value(value) => return self.expression(value),
            Source::Generator(_) | Source::Resumption => unreachable!("these are generators"),
        }
        let last = match source {
            Source::Module(body) => body.last(),
            Source::Function(tree) => tree.body.last(),
            _ => None,
        };
        if let Some(last) = last {
            self.place.range = TextRange::empty(ruff_text_size::Ranged::end(last));
        }
        self.none()
    }

    /// Says at the end of a block that no variable is set yet.
    pub(super) fn clear_flags(&mut self, block: BlockId) {
        if self.is_users() {
            let unset =
                self.graph.append(block, Op::Constant(Constant::Bool(false)), &[], self.place);
            let mut flags: Vec<_> = self.locals.values().map(|it| it.is_set).collect();
            flags.sort_unstable();
            flags
                .into_iter()
                .for_each(|it| _ = self.graph.append(block, Op::Set(it), &[unset], self.place));
        }
    }

    pub(super) fn open_scope(&mut self, scope: ScopeId) {
        self.scope = scope;
        if self.program.scopes.has_environment(scope) {
            let environment = self.emit(Op::Environment(scope), &[]);
            let variable = self.keep(environment);
            self.environments.insert(scope, variable);
        }
    }

    pub(super) fn define_function(&mut self, tree: &'a StmtFunctionDef) {
        let decorators = self.decorators(&tree.decorator_list);
        let scope = self.program.scopes.of(tree);
        // Nothing can call a plain function before its own name is bound.
        let own = self.variable(&tree.name).filter(|_| decorators.is_empty());
        let function = match tree.is_async || tree.type_params.is_some() {
            true => self.refuse("`async` is not supported", "call the function directly"),
            false => self.at(&tree.name, |this| {
                this.closure(tree, scope, Source::Function(tree), Some(&tree.parameters), own)
            }),
        };
        let annotations = tree.parameters.iter().filter_map(|it| it.annotation());
        annotations.chain(tree.returns.as_deref()).for_each(|it| self.ignore_annotation(it));
        let function = self.decorate(function, decorators);
        self.write(&tree.name, function);
    }

    pub(super) fn ignore_annotation(&mut self, annotation: &Expr) {
        if annotation.is_call_expr() {
            self.at(annotation, |this| this.support("_warn_of_annotation", &[]));
        }
    }

    pub(super) fn decorators(&mut self, list: &'a [Decorator]) -> Vec<(&'a Expr, Value)> {
        list.iter().map(|it| (&it.expression, self.expression(&it.expression))).collect()
    }

    pub(super) fn decorate(&mut self, value: Value, decorators: Vec<(&'a Expr, Value)>) -> Value {
        let apply =
            |value, (node, decorator)| self.at(node, |this| this.call_plainly(decorator, &[value]));
        decorators.into_iter().rev().fold(value, apply)
    }

    pub(super) fn generator_expression(
        &mut self,
        node: &'a Expr,
        tree: &'a ExprGenerator,
    ) -> Value {
        let iterable = self.expression(&tree.generators[0].iter);
        let iterator = self.support("_iterator", &[iterable]);
        let function =
            self.closure(node, self.program.scopes.of(node), Source::Generator(tree), None, None);
        self.call_plainly(function, &[iterator])
    }

    pub(super) fn closure<T>(
        &mut self,
        node: &T,
        scope: ScopeId,
        source: Source<'a>,
        parameters: Option<&'a Parameters>,
        own: Option<(ScopeId, Symbol)>,
    ) -> Value {
        let id = self.definition(std::ptr::from_ref(node).addr(), scope, source, parameters);
        let (mut fields, mut values) = (Vec::new(), Vec::new());
        let written = parameters.into_iter().flat_map(Parameters::iter).map(|it| it.default());
        for (parameter, default) in
            self.program.definitions[id].parameters.clone().iter().zip(written)
        {
            if let (Default::Stored, Some(default)) = (&parameter.default, default) {
                fields.push(parameter.name);
                values.push(self.expression(default));
            }
        }
        for owner in self.program.scopes.environments_of(scope) {
            fields.push(environment_field(owner));
            values.push(self.get(self.environments[&owner]));
        }
        for name in self.program.scopes.all[scope].captures.clone() {
            let all = &self.program.scopes.all;
            if all[name.0].frame == all[self.scope].frame
                && Some(name) != own
                && !self.is_certain(name)
            {
                self.program.doubtful.insert(name);
            }
        }
        self.emit(Op::Closure(id, fields.into()), &values)
    }

    /// The body of a `finally` is lowered more than once, and its functions are the same each time.
    fn definition(
        &mut self,
        node: usize,
        scope: ScopeId,
        source: Source<'a>,
        parameters: Option<&Parameters>,
    ) -> DefinitionId {
        let program = &mut *self.program;
        *program.definitions_of_nodes.entry(node).or_insert_with(|| {
            let default = |it: &Expr| literal(it).map_or(Default::Stored, Default::Constant);
            let parameters = match (parameters, source) {
                (Some(it), _) => {
                    Parameter::list(it, |it| program.scopes.mangled(scope, it), default)
                }
                (None, Source::Generator(_)) => vec![Parameter::plain(symbol(FIRST_ITERATOR))],
                (None, _) => Vec::new(),
            };
            let (name, place): (_, Place) = (symbol(&program.scopes.all[scope].name), self.place);
            let is_made_once = program.scopes.all[scope].is_made_once;
            let definition = Definition::new(name, place, source, parameters);
            program.definitions.push(Definition { scope: Some(scope), is_made_once, ..definition })
        })
    }
}
