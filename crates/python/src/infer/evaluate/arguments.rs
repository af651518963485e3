//! Matching a call's arguments to a function's parameters.

use super::calls::Argument;
use super::nodes::{Flow, Inference};
use crate::flow::{Default, DefinitionId, Parameter, Passing, Role};
use crate::infer::tree::{Field, Location, NodeId};
use crate::infer::types::{Atom, Shape};
use crate::runtime::BUILTINS;
use crate::symbol::{Symbol, symbol};

/// A call's arguments, by how they are passed.
#[derive(Default)]
struct Sorted {
    positional: Vec<NodeId>,
    /// More positional ones, whose number is known only when running.
    row: Option<NodeId>,
    keywords: Vec<(Symbol, NodeId)>,
    /// More keyword ones, in a dict.
    dict: Option<NodeId>,
}

fn is_positional(parameter: &Parameter) -> bool {
    matches!(parameter.passing, Passing::ByPosition | Passing::EitherWay)
}

fn takes_keyword(parameter: &Parameter) -> bool {
    matches!(parameter.passing, Passing::EitherWay | Passing::ByKeyword)
}

impl Inference<'_, '_> {
    /// A node for each parameter.
    pub(super) fn bind(
        &mut self,
        definition: DefinitionId,
        function: NodeId,
        args: &[Argument],
    ) -> Option<Vec<NodeId>> {
        let parameters = self.program.definitions[definition].parameters.clone();
        let is_plain =
            args.iter().all(|it| it.1 == Role::Positional) && parameters.iter().all(is_positional);
        if is_plain && args.len() == parameters.len() {
            return Some(args.iter().map(|it| it.0).collect());
        }
        let mut given = self.sort(args)?;
        if let Some(mistake) = self.mistake(&parameters, &given) {
            self.bad_call(definition, &mistake)?;
        }
        let (name, is_supports) = (
            self.program.definitions[definition].name,
            !self.program.definitions[definition].place.is_users(),
        );
        let (name, room) = (
            self.known(Atom::Str(Some(name))),
            parameters.iter().filter(|it| is_positional(it)).count(),
        );
        let from_row = self.number(room.saturating_sub(given.positional.len()));
        if let Some(row) =
            given.row.filter(|_| parameters.iter().all(|it| it.passing != Passing::Rest))
        {
            self.support("_check_row", &[row, from_row, name])?;
        }
        let (mut nodes, named) =
            (Vec::new(), given.keywords.iter().map(|it| it.0).collect::<Vec<_>>());
        for (at, parameter) in parameters.iter().enumerate() {
            let keyword = given
                .keywords
                .iter()
                .position(|it| it.0 == parameter.name && takes_keyword(parameter));
            nodes.push(match (parameter.passing, keyword) {
                (Passing::Rest, _) => {
                    let rest =
                        self.tuple(given.positional.get(room..).unwrap_or_default(), None)?;
                    given.row.map_or(Some(rest), |row| {
                        self.support("_rest_of_row", &[rest, row, from_row])
                    })?
                }
                (Passing::Keywords, _)
                    if is_supports && given.keywords.is_empty() && given.dict.is_none() =>
                {
                    self.support("_NoKeywords", &[])?
                }
                (Passing::Keywords, _) => self.other_keywords(&parameters, &given, name)?,
                _ if is_positional(parameter) && at < given.positional.len() => {
                    given.positional[at]
                }
                (_, Some(index)) => {
                    if let Some(row) = given.row.filter(|_| is_positional(parameter)) {
                        let before = self.number(at - given.positional.len());
                        self.support("_check_row", &[row, before, name])?;
                    }
                    given.keywords.remove(index).1
                }
                (_, None) => self.late_argument(function, parameter, at, &given, name)?,
            });
        }
        if let Some(dict) =
            given.dict.filter(|_| parameters.iter().all(|it| it.passing != Passing::Keywords))
        {
            let open = self.open_names(&parameters, &named, given.positional.len())?;
            self.support("_check_keywords", &[dict, open, name])?;
        }
        Some(nodes)
    }

    fn sort(&mut self, args: &[Argument]) -> Option<Sorted> {
        let mut given = Sorted::default();
        for &(node, role) in args {
            match (role, self.atom(node)) {
                (Role::Positional, _) => given.positional.push(node),
                (Role::Spread, Some(Atom::Object(Shape::Tuple(..), _))) => {
                    given.positional.extend(self.items_of(node)?)
                }
                (Role::Spread, _) => given.row = Some(node),
                (Role::Keyword(name), _) => given.keywords.push((name, node)),
                (Role::Keywords, Some(Atom::Unit(_))) => {}
                (Role::Keywords, _) => given.dict = Some(node),
            }
        }
        Some(given)
    }

    /// What is wrong with the call whatever its values are, in CPython's words.
    fn mistake(&self, parameters: &[Parameter], given: &Sorted) -> Option<String> {
        let has = |passing| parameters.iter().any(|it| it.passing == passing);
        let plural = |count: usize| if count == 1 { "" } else { "s" };
        for (name, _) in &given.keywords {
            match parameters.iter().position(|it| it.name == *name && takes_keyword(it)) {
                Some(at) if at < given.positional.len() && is_positional(&parameters[at]) => {
                    return Some(format!("got multiple values for argument '{name}'"));
                }
                None if !has(Passing::Keywords) => {
                    return Some(format!("got an unexpected keyword argument '{name}'"));
                }
                _ => {}
            }
        }
        let is_required = |it: &&Parameter| matches!(it.default, Default::Missing);
        let positional = || parameters.iter().filter(|it| is_positional(it));
        let (most, least, count) = (
            positional().count(),
            positional().filter(is_required).count(),
            given.positional.len(),
        );
        if count > most && !has(Passing::Rest) {
            let range = if least == most {
                format!("{most} positional argument{}", plural(most))
            } else {
                format!("from {least} to {most} positional arguments")
            };
            return Some(format!(
                "takes {range} but {count} {} given",
                if count == 1 { "was" } else { "were" }
            ));
        }
        let is_open = |it: &&Parameter| {
            is_required(it)
                && !given.keywords.iter().any(|(name, _)| *name == it.name && takes_keyword(it))
        };
        let by_position: Vec<_> =
            positional().skip(count).filter(is_open).filter(|_| given.row.is_none()).collect();
        let by_keyword = parameters
            .iter()
            .filter(|it| it.passing == Passing::ByKeyword)
            .filter(is_open)
            .collect();
        let (missing, kind) = if by_position.is_empty() {
            (by_keyword, "keyword-only")
        } else {
            (by_position, "positional")
        };
        let names: Vec<_> = missing.iter().map(|it| format!("'{}'", it.name)).collect();
        let list = match &names[..] {
            [only] => only.clone(),
            [first, second] => format!("{first} and {second}"),
            [most @ .., last] => format!("{}, and {last}", most.join(", ")),
            [] => return None,
        };
        given.dict.is_none().then(|| {
            format!(
                "missing {} required {kind} argument{}: {list}",
                names.len(),
                plural(names.len())
            )
        })
    }

    /// A built-in may take more in CPython than it does here, so such a call is never called wrong.
    fn bad_call(&mut self, definition: DefinitionId, mistake: &str) -> Flow {
        let definition = &self.program.definitions[definition];
        let name = definition.name.text();
        if definition.place.is_users() {
            return self.raise(&format!("TypeError: {name}() {mistake}"), &[]);
        }
        let name = name
            .trim_end_matches(".__init__")
            .trim_end_matches(".__new__")
            .rsplit('.')
            .next()
            .unwrap_or_default();
        let detail = mistake
            .strip_prefix("got an unexpected ")
            .map_or("these arguments".into(), |it| format!("the {it}"));
        self.refuse(
            format!("`{}` with {detail} is not supported", name.trim_start_matches('_')),
            "",
        )
    }

    /// A parameter that no argument is known to fill.
    fn late_argument(
        &mut self,
        function: NodeId,
        parameter: &Parameter,
        at: usize,
        given: &Sorted,
        name: NodeId,
    ) -> Flow {
        let mut node = match (&parameter.default, self.atom(function)) {
            (Default::Constant(it), _) => self.constant(it)?,
            (Default::Stored, Some(Atom::Object(_, closure))) => self.load(
                Location::Field(closure, Field::Named(parameter.name)),
                &[function],
                true,
            )?,
            _ => self.item(symbol(BUILTINS), symbol("_required"))?,
        };
        let key = self.known(Atom::Str(Some(parameter.name)));
        if let Some(dict) = given.dict.filter(|_| takes_keyword(parameter)) {
            node = self.support("_keyword_or", &[dict, key, node])?;
        }
        if let Some(row) = given.row.filter(|_| is_positional(parameter)) {
            let index = self.number(at - given.positional.len());
            node = self.support("_positional_or", &[row, index, node])?;
        }
        match parameter.default {
            Default::Missing => self.support("_given", &[node, name, key]),
            _ => Some(node),
        }
    }

    /// A tuple of the names that a dict of keywords may still give.
    fn open_names(
        &mut self,
        parameters: &[Parameter],
        taken: &[Symbol],
        positional: usize,
    ) -> Flow {
        let open = parameters.iter().enumerate().filter(|&(at, it)| {
            takes_keyword(it)
                && !taken.contains(&it.name)
                && (at >= positional || !is_positional(it))
        });
        let names: Vec<_> = open.map(|it| self.known(Atom::Str(Some(it.1.name)))).collect();
        self.new_items(Shape::Row, &names)
    }

    /// The dict for `**kwargs`, once the named parameters have taken theirs.
    fn other_keywords(&mut self, parameters: &[Parameter], given: &Sorted, name: NodeId) -> Flow {
        let others = self.support("dict", &[])?;
        for &(key, value) in &given.keywords {
            let key = self.known(Atom::Str(Some(key)));
            self.support("_add_keyword", &[others, key, value])?;
        }
        if let Some(dict) = given.dict {
            let named: Vec<_> = parameters
                .iter()
                .filter(|it| takes_keyword(it))
                .map(|it| self.known(Atom::Str(Some(it.name))))
                .collect();
            let filled = parameters
                .iter()
                .take(given.positional.len())
                .filter(|it| it.passing == Passing::EitherWay)
                .count();
            let (named, filled) = (self.new_items(Shape::Row, &named)?, self.number(filled));
            self.support("_add_other_keywords", &[others, dict, named, filled, name])?;
        }
        Some(others)
    }
}
