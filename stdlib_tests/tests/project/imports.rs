//! Imports point one way: a crate's stages in their declared order, and no cycle in any folder.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

type Module = Vec<String>;
type Tree = BTreeMap<Module, String>;

/// The crates whose top modules are stages, and all the other trees of source.
const STAGED: [&str; 4] = ["vvc/src", "vvi/src", "crates/python/src", "editors/server/src"];
const OTHERS: [&str; 7] = [
    "benches/src",
    "crates/cli/src",
    "crates/isa/src",
    "crates/limbs/src",
    "stdlib_tests/src",
    "vvc/src/bin/vvc",
    "vvi/src/bin/vvi",
];

fn read_tree(root: &str) -> Tree {
    fn visit(folder: &Path, module: &[String], tree: &mut Tree) {
        for path in fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let inner = [module, &[name.to_owned()]].concat();
            match name {
                "bin" | "tests" => {}
                _ if path.is_dir() => visit(&path, &inner, tree),
                _ if path.extension().is_some_and(|it| it == "rs") => {
                    let text = fs::read_to_string(&path).unwrap();
                    let code = text.split("\nmod tests {").next().unwrap();
                    let code: Vec<_> =
                        code.lines().filter(|it| !it.trim().starts_with("//")).collect();
                    let is_head = matches!(name, "mod" | "lib" | "main");
                    *tree.entry(if is_head { module.into() } else { inner }).or_default() +=
                        &code.join("\n");
                }
                _ => {}
            }
        }
    }
    let mut tree = Tree::new();
    visit(&Path::new("..").join(root), &[], &mut tree);
    assert!(tree.len() > 1, "{root} has no modules");
    tree
}

/// The modules that the paths in `module` lead into.
fn imports(module: &Module, tree: &Tree) -> BTreeSet<Module> {
    let text = &tree[module];
    let starts = text.match_indices("crate::").chain(text.match_indices("super::"));
    let mut found = BTreeSet::new();
    for (start, _) in starts.filter(|it| !text[..it.0].ends_with("::")) {
        let is_path = |it: char| it.is_alphanumeric() || it == '_' || it == ':';
        let (path, rest) = text[start..].split_at(text[start..].find(|it| !is_path(it)).unwrap());
        let group = rest.strip_prefix('{').map_or("", |it| it.split(';').next().unwrap());
        for item in group.split(',') {
            let mut target = module.clone();
            for segment in path.split("::").chain(item.trim_matches(|it| !is_path(it)).split("::"))
            {
                match segment {
                    "crate" => target.clear(),
                    "super" => drop(target.pop()),
                    "" => {}
                    name => target.push(name.to_owned()),
                }
            }
            while !tree.contains_key(&target) {
                target.pop();
            }
            found.insert(target);
        }
    }
    found
}

/// Each import between two modules of one folder, or from or to what is inside them.
fn edges(tree: &Tree) -> BTreeSet<(Module, Module)> {
    let pairs =
        tree.keys().flat_map(|from| imports(from, tree).into_iter().map(move |to| (from, to)));
    let siblings = pairs.filter_map(|(from, to)| {
        let level = from.iter().zip(&to).position(|(a, b)| a != b)?;
        Some((from[..=level].to_vec(), to[..=level].to_vec()))
    });
    siblings.collect()
}

fn implemented_types(text: &str) -> BTreeSet<&str> {
    let heads = text.lines().filter(|it| it.starts_with("impl") && !it.contains(" for "));
    heads.filter_map(|it| it.split(' ').nth(1)?.split('<').next()).collect()
}

/// The imports that lie on a cycle, but for those between the parts of one type.
fn cycles(tree: &Tree) -> Vec<String> {
    let is_one_type = |(a, b): &(Module, Module)| {
        !implemented_types(&tree[a]).is_disjoint(&implemented_types(&tree[b]))
    };
    let mut left: Vec<_> = edges(tree).into_iter().filter(|it| !is_one_type(it)).collect();
    let is_loose = |(from, to): &(Module, Module), all: &[(Module, Module)]| {
        all.iter().all(|it| it.0 != *to) || all.iter().all(|it| it.1 != *from)
    };
    while let Some(index) = left.iter().position(|it| is_loose(it, &left)) {
        left.remove(index);
    }
    left.iter().map(|(from, to)| format!("{} -> {}", from.join("/"), to.join("/"))).collect()
}

fn backward_imports(tree: &Tree) -> Vec<String> {
    let rank = |it: &Module| tree[&Module::new()].find(&format!("mod {};", it[0]));
    let backward =
        edges(tree).into_iter().filter(|(from, to)| from.len() == 1 && rank(to) > rank(from));
    backward.map(|(from, to)| format!("{} -> {}", from[0], to[0])).collect()
}

#[test]
fn a_stage_imports_only_from_those_before_it() {
    for root in STAGED {
        assert_eq!(backward_imports(&read_tree(root)), [""; 0], "in {root}");
    }
}

#[test]
fn no_folder_has_a_cycle() {
    let found: Vec<_> =
        STAGED.into_iter().chain(OTHERS).map(|it| (it, cycles(&read_tree(it)))).collect();
    assert!(found.iter().all(|it| it.1.is_empty()), "{found:#?}");
}

#[test]
fn both_faults_are_found() {
    let files = [("", "mod a;\nmod b;"), ("a", "use crate::{b::B};"), ("b", "use super::a::A;")];
    let tree = files
        .map(|(name, text)| (name.split_terminator('/').map(String::from).collect(), text.into()));
    assert_eq!(backward_imports(&tree.clone().into()), ["a -> b"]);
    assert_eq!(cycles(&tree.into()), ["a -> b", "b -> a"]);
}
