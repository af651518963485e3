//! What must hold for any input, shared by the fuzz targets.

use std::path::{Path, PathBuf};

use vv_isa::{Dialect, Program};
use vvc::internals::{self, Files, Form, Input, Scrutiny};
use vvc::{Compiled, Diagnostics, Options};

/// Compiles, checks and formats `bytes` as a file called `name`.
pub fn exercise_source(name: &str, bytes: &[u8]) {
    if may_include_from_disk(bytes) {
        return;
    }
    let path = &Path::new("no such folder").join(name);
    match internals::check(path, bytes) {
        Ok(compiled) => {
            assert_safe_to_show(compiled.warnings());
            let text = compiled.text_with_debug_data();
            let loaded = Program::load(name, text, Some(compiled.dialect())).unwrap();
            assert_eq!(loaded.warnings(), [""; 0]);
            assert_eq!(loaded.source_map(), compiled.into_program().source_map());
        }
        Err(errors) => assert_safe_to_show(&errors),
    }
    if let Ok(once) = internals::format(path, bytes) {
        assert_eq!(internals::format(path, &once).unwrap(), once, "formatting is not stable");
    }
}

/// Compiles and checks `bytes` as `form`, with no files to include.
pub fn exercise_form(form: Form, bytes: &[u8]) -> Option<Compiled> {
    let (name, options) = (Path::new("input"), &Options::default());
    let input = Input { name, form, bytes, options, files: &NoFiles };
    let outcome = internals::compile_with(input, Scrutiny::Full);
    assert_safe_to_show(outcome.as_ref().map_or_else(|errors| errors, Compiled::warnings));
    outcome.ok()
}

/// Loads `bytes` as program text, which looks for what else they may be.
pub fn exercise_text(dialect: Dialect, bytes: &[u8]) {
    let (name, form) = (Path::new("input"), Some(Form::Text(dialect)));
    internals::load(name, bytes.into(), form, &Options::default(), &NoFiles).unwrap();
}

struct NoFiles;

impl Files for NoFiles {
    fn is_file(&self, _: &Path) -> bool {
        false
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        Err(format!("there is no {}", path.display()))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        path.into()
    }

    fn names_in(&self, _: &Path) -> Vec<String> {
        Vec::new()
    }
}

/// Asks a loaded program everything that a report or a debugger would.
pub fn exercise_program(program: &Program) {
    assert_eq!(program.reachable().len(), program.code().len());
    assert!(program.labels().iter().all(|it| it.1 < program.code().len()));
    program.likely_damage();
    for pc in (0..program.code().len()).rev().take(8) {
        assert!(!program.describe(pc).is_empty());
        program.locate(pc);
        program.label_at(pc);
    }
    if let Some(map) = program.source_map() {
        map.places.iter().for_each(|place| _ = map.line(place));
    }
}

fn assert_safe_to_show(diagnostics: &Diagnostics) {
    let text = diagnostics.to_string();
    assert!(!text.contains(|it: char| it.is_control() && it != '\n' && it != '\t'), "{text:?}");
}

/// An absolute path would make the result depend on the machine's files.
fn may_include_from_disk(bytes: &[u8]) -> bool {
    let ascii: Vec<u8> = bytes.iter().copied().filter(|it| *it != 0).collect();
    ascii.contains(&b'/') && ascii.windows(7).any(|it| it.eq_ignore_ascii_case(b"include"))
}
