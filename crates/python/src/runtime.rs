//! The run-time support, which is Python source that is compiled with each program.

use std::sync::{LazyLock, OnceLock};

use ruff_python_ast::{Expr, Stmt, StmtClassDef, StmtFunctionDef, Suite};
use rustc_hash::FxHashMap;

macro_rules! files {
    ($($path:literal)*) => {
        &[$(($path, include_str!(concat!("../runtime/", $path, ".py")))),*]
    };
}

/// Those in `modules/` can be imported. All the others share the namespace of built-in names.
const FILES: &[(&str, &str)] = files![
    "arguments" "arithmetic" "binary" "bits" "buffers" "characters" "console" "dicts" "digits"
    "exceptions" "files" "heap" "integers" "iteration" "lists" "names" "objects" "output" "protocol"
    "raising" "ranges" "records" "reductions" "searching" "sets" "sorting" "tables" "text" "tuples"
    "unpacking" "floats/conversion" "floats/decimals" "floats/estimates" "floats/exponentials"
    "floats/long_numbers" "floats/number" "floats/operators" "floats/powers" "floats/precise"
    "floats/printing" "floats/quick" "floats/reading" "floats/remainders" "floats/roots"
    "floats/rounding" "floats/trigonometry" "floats/whole" "formats/percent" "formats/quoting"
    "formats/specs" "formats/templates" "formats/values" "modules/abc" "modules/bisect"
    "modules/collections" "modules/copy" "modules/dataclasses" "modules/enum" "modules/fileinput"
    "modules/functools" "modules/heapq" "modules/itertools" "modules/math" "modules/operator"
    "modules/os" "modules/os_path" "modules/pathlib" "modules/queue" "modules/string" "modules/sys"
    "modules/threading" "modules/typing" "modules/fractions" "modules/io" "modules/statistics"
];

/// The module of the built-in names.
pub(crate) const BUILTINS: &str = "builtins";

/// What a name at the top of a file, or in one of its classes, stands for.
#[derive(Clone, Copy)]
pub(crate) enum Item {
    Function(&'static StmtFunctionDef),
    Class(&'static StmtClassDef),
    Value(&'static Expr),
}

type Items = FxHashMap<&'static str, (usize, Item)>;

/// The number that [`runtime_file`] takes.
pub(crate) fn file_number(path: &str) -> usize {
    1 + FILES.iter().position(|it| it.0 == path).expect("the compiler names only its own files")
}

/// The name and text of a file of the run-time support, counted from 1.
pub fn runtime_file(file: usize) -> Option<(String, &'static str)> {
    FILES.get(file.checked_sub(1)?).map(|it| (format!("python/{}.py", it.0), it.1))
}

pub(crate) fn module_of(file: usize) -> &'static str {
    FILES[file - 1].0.strip_prefix("modules/").unwrap_or(BUILTINS)
}

/// The modules that a program can import.
pub(crate) fn modules() -> impl Iterator<Item = &'static str> {
    FILES.iter().filter_map(|it| it.0.strip_prefix("modules/"))
}

/// A module's names, each with its file. A module is parsed when it is first asked for.
pub(crate) fn items(module: &str) -> Option<&'static Items> {
    static MODULES: LazyLock<FxHashMap<&str, OnceLock<Items>>> =
        LazyLock::new(|| modules().chain([BUILTINS]).map(|it| (it, OnceLock::new())).collect());
    let module = &*module.replace('.', "_");
    Some(MODULES.get(module)?.get_or_init(|| {
        let files = (1..=FILES.len()).filter(|&it| module_of(it) == module);
        let statements = files.flat_map(|file| tree(file).iter().map(move |it| (file, it)));
        statements.filter_map(|(file, it)| item(it).map(|it| (it.0, (file, it.1)))).collect()
    }))
}

/// The module that a file imports a name from, if that is one of `modules/`.
pub(crate) fn imported(file: usize, name: &str) -> Option<&'static str> {
    let mut imports = tree(file).iter().filter_map(Stmt::as_import_from_stmt);
    let import = imports.find(|it| it.level == 1 && it.names.iter().any(|it| &it.name == name))?;
    modules().find(|&it| module_of(file) != BUILTINS && import.module.as_deref() == Some(it))
}

fn tree(file: usize) -> &'static Suite {
    static TREES: [OnceLock<Suite>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];
    TREES[file - 1].get_or_init(|| {
        let (path, text) = FILES[file - 1];
        let parsed = ruff_python_parser::parse_module(text);
        parsed.unwrap_or_else(|cause| panic!("{path}.py is not Python: {cause}")).into_suite()
    })
}

pub(crate) fn find(module: &str, name: &str) -> Option<(usize, Item)> {
    items(module)?.get(name).copied()
}

pub(crate) fn item(statement: &'static Stmt) -> Option<(&'static str, Item)> {
    let (target, value) = match statement {
        Stmt::FunctionDef(it) => return Some((it.name.as_str(), Item::Function(it))),
        Stmt::ClassDef(it) => return Some((it.name.as_str(), Item::Class(it))),
        Stmt::Assign(it) if it.targets.len() == 1 => (&it.targets[0], &*it.value),
        Stmt::AnnAssign(it) => (&*it.target, it.value.as_deref()?),
        _ => return None,
    };
    Some((target.as_name_expr()?.id.as_str(), Item::Value(value)))
}

/// The words of a string constant among the built-ins, which is how they list names.
pub(crate) fn lists(constant: &str, name: &str) -> bool {
    matches!(find(BUILTINS, constant), Some((_, Item::Value(value))) if has_word(value, name))
}

pub(crate) fn has_word(literal: &Expr, word: &str) -> bool {
    let text = literal.as_string_literal_expr().map_or("", |it| it.value.to_str());
    text.split_whitespace().any(|it| it == word)
}
