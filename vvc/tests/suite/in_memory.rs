//! The compiler with no disk under it.

use std::path::{Component, Path, PathBuf};

use vv_isa::Dialect;
use vvc::Options;
use vvc::internals::{Files, Form, Loaded, load};

struct Memory(&'static [(&'static str, &'static str)]);

impl Files for Memory {
    fn is_file(&self, path: &Path) -> bool {
        self.0.iter().any(|it| Path::new(it.0) == self.canonical(path))
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        let file = self.0.iter().find(|it| Path::new(it.0) == self.canonical(path));
        let text = file.map(|it| it.1).filter(|it| !it.is_empty());
        text.map(Vec::from).ok_or_else(|| format!("{} is still loading", path.display()))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        let mut plain = PathBuf::new();
        for part in path.components() {
            match part {
                Component::CurDir => {}
                Component::ParentDir => _ = plain.pop(),
                part => plain.push(part),
            }
        }
        plain
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let paths = self.0.iter().map(|it| Path::new(it.0));
        let inside = paths.filter(|it| it.parent() == Some(&self.canonical(folder)));
        inside.filter_map(|it| Some(it.file_name()?.to_str()?.to_owned())).collect()
    }
}

const FILES: Memory = Memory(&[
    ("game/parts/once.vva", "#pragma once\nputn 1\n#include \"beside.vva\"\n"),
    ("game/parts/beside.vva", "putn 2\n"),
    ("game/pending.vva", ""),
    ("shared/searched.vva", "putn 3\n"),
]);

fn text_of(name: &str, source: &str) -> Result<Vec<u8>, String> {
    let mut options = Options::default();
    options.include_dirs.push("shared".into());
    match load(Path::new(name), source.into(), None, &options, &FILES) {
        Ok(Loaded::Source(compiled)) => Ok(compiled.text()),
        Ok(Loaded::Text { .. }) => panic!("{name} was taken for program text"),
        Err(errors) => Err(errors.to_string()),
    }
}

#[test]
fn includes_are_found_and_pragma_once_sees_through_spellings() {
    let source = "#include \"parts/once.vva\"\n#include \"./parts/../parts/once.vva\"\n\
                  #include <searched.vva>\nhalt\n#include <math.pvvs>\n";
    let whole = text_of("a.vva", "putn 1 putn 2 putn 3 halt\n#include <math.pvvs>\n").unwrap();
    assert_eq!(text_of("game/main.vva", source), Ok(whole));
}

#[test]
fn files_that_fail_are_explained_without_the_disk() {
    for (main, included, phrase) in [
        ("game/main.vva", "serched.vva", "did you mean `searched.vva`?"),
        ("game/parts/main.vva", "besides.vva", "did you mean `beside.vva`?"),
        ("game/main.vva", "pending.vva", "pending.vva is still loading"),
        // The tests run beside this file.
        ("main.vva", "Cargo.toml", "cannot find `Cargo.toml`"),
        ("main.vva", "Cargo.tom", "it is not beside this file"),
    ] {
        let errors = text_of(main, &format!("#include \"{included}\"\nhalt")).unwrap_err();
        assert!(errors.contains(phrase), "{errors}");
    }
}

#[test]
fn the_flag_then_the_form_then_the_name_decides_the_dialect() {
    let (vv, ws) = (Dialect::Vv, Dialect::Ws);
    for (name, from, flag, expected) in [
        ("a", None, None, vv),
        ("a.WS", None, None, ws),
        ("a.vva", Some(Form::Text(ws)), None, ws),
        ("a.ws", Some(Form::Text(ws)), Some(vv), vv),
    ] {
        let mut options = Options::default();
        options.dialect = flag;
        let loaded = load(Path::new(name), b"\n\n\n".into(), from, &options, &FILES).unwrap();
        assert!(
            matches!(loaded, Loaded::Text { program, .. } if program.dialect() == expected),
            "{name}"
        );
    }
}

#[test]
fn a_program_lists_its_own_variables_and_no_constants() {
    let source = "#include <ws/alloc.wsa>\nconst N = 3\nvar z, row[N], a\npush 1 call alloc halt\n";
    let compiled = vvc::compile(Path::new("a.wsa"), source.as_bytes(), &Options::default());
    let variables = compiled.unwrap().variables();
    let found: Vec<_> = variables.iter().map(|it| (&*it.name, it.address, it.length)).collect();
    assert_eq!(found, [("z", 16, None), ("row", 17, Some(3)), ("a", 20, None)]);
}
