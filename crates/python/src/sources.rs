//! The syntax trees of the program and of the run-time support, and the names that the latter defines.

use ruff_python_ast::{Expr, ModModule, Stmt, StmtClassDef, StmtFunctionDef};
use rustc_hash::FxHashMap;

use crate::output::{Place, Problem};
use crate::runtime::{BUILTINS, MODULES};

/// What a name at the top of a run-time file stands for.
#[derive(Clone, Copy)]
pub(crate) enum Item<'a> {
    Function(&'a StmtFunctionDef),
    Class(&'a StmtClassDef),
    /// It is worked out afresh at each use.
    Value(&'a Expr),
}

pub(crate) struct Sources<'a> {
    pub(crate) program: &'a [Stmt],
    /// By module and name, each with its file. The built-ins' module has no name.
    items: FxHashMap<(&'static str, &'a str), (usize, Item<'a>)>,
}

/// The name and text of a file of the run-time support, counted from 1.
pub fn runtime_file(file: usize) -> Option<(String, &'static str)> {
    let builtins = BUILTINS.iter().map(|it| (it.0.to_owned(), it.1));
    let modules = MODULES.iter().map(|it| (format!("python/modules/{}.py", it.0), it.1));
    builtins.chain(modules).nth(file.checked_sub(1)?)
}

/// The program's tree, and then one for each file of the run-time support.
pub(crate) fn parse(program: &str) -> Result<Vec<ModModule>, Problem> {
    let texts = [program].into_iter().chain(BUILTINS.iter().chain(MODULES).map(|it| it.1));
    let parse = |(file, text)| match ruff_python_parser::parse_module(text) {
        Ok(parsed) => Ok(parsed.into_syntax()),
        Err(cause) => Err(Problem {
            place: Place { file, range: cause.location },
            message: format!("SyntaxError: {}", cause.error),
            help: None,
        }),
    };
    texts.enumerate().map(parse).collect()
}

pub(crate) fn module_of(file: usize) -> &'static str {
    file.checked_sub(BUILTINS.len() + 1).map_or("", |it| MODULES[it].0)
}

pub(crate) fn modules() -> impl Iterator<Item = &'static str> {
    MODULES.iter().map(|it| it.0)
}

impl<'a> Sources<'a> {
    pub(crate) fn new(trees: &'a [ModModule]) -> Self {
        let mut items = FxHashMap::default();
        for (file, tree) in trees.iter().enumerate().skip(1) {
            for (name, item) in tree.body.iter().filter_map(item) {
                items.insert((module_of(file), name), (file, item));
            }
        }
        Self { program: &trees[0].body, items }
    }

    pub(crate) fn find(&self, module: &'static str, name: &'a str) -> Option<(usize, Item<'a>)> {
        self.items.get(&(module, name)).copied()
    }
}

pub(crate) fn item(statement: &Stmt) -> Option<(&str, Item<'_>)> {
    let (target, value) = match statement {
        Stmt::FunctionDef(it) => return Some((it.name.as_str(), Item::Function(it))),
        Stmt::ClassDef(it) => return Some((it.name.as_str(), Item::Class(it))),
        Stmt::Assign(it) if it.targets.len() == 1 => (&it.targets[0], &*it.value),
        Stmt::AnnAssign(it) => (&*it.target, it.value.as_deref()?),
        _ => return None,
    };
    Some((target.as_name_expr()?.id.as_str(), Item::Value(value)))
}
