//! Finds the tests of a manifest or of a Markdown page, and pairs rows with files.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use thiserror::Error;
use vv_isa::Dialect;
use vvc::internals::Form;

use crate::manifest::{self, Expected, Flags, Row};
use crate::run::{Case, Test};

/// Why there are no tests to run.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The file, or the folder that it is in, cannot be read.
    #[error(transparent)]
    Unreadable(io::Error),
    /// The manifest is wrong.
    #[error("{}:{line}: {cause}", path.display())]
    Invalid {
        /// The manifest.
        path: PathBuf,
        /// Counted from 1.
        line: usize,
        /// What is wrong there.
        cause: String,
    },
    /// It describes no test.
    #[error(
        "{} has no tests: a manifest needs a `[[test]]` table, and a page an `output` block",
        .0.display()
    )]
    Empty(PathBuf),
    /// It is a program, where a description of tests belongs.
    #[error("{} is a program; name the manifest that lists it", .0.display())]
    Program(PathBuf),
}

/// The tests of a manifest, of a folder that has a `manifest.toml`, or of a Markdown page.
///
/// A row without a file, and a program beside the manifest without a row, each give a test that
/// fails, so that neither goes unnoticed and neither stops the others.
pub fn load(path: &Path) -> Result<Vec<Test>, LoadError> {
    let path = description_at(path);
    if is_program(&path) || is_python(&path) {
        return Err(LoadError::Program(path));
    }
    let bytes =
        vv_cli::read_input(&path).map_err(|it| LoadError::Unreadable(io::Error::other(it)))?;
    let tests = if is_page(&path) { of_page(&path, &bytes) } else { of_manifest(&path, &bytes)? };
    if tests.is_empty() { Err(LoadError::Empty(path)) } else { Ok(tests) }
}

/// The Python files beside the manifest at `path` that none of its `tests` runs, each with a
/// warning. They do not fail, since scripts may lie there.
#[doc(hidden)]
pub fn unlisted_python(path: &Path, tests: &[Test]) -> Vec<(PathBuf, String)> {
    let manifest = description_at(path);
    let folder = Folder::of(&manifest).ok().filter(|_| !is_page(&manifest));
    let listed: HashSet<_> = tests.iter().map(Test::file).collect();
    let files = folder.into_iter().flat_map(|it| it.python.into_values());
    let warning = |file: PathBuf| {
        let warning =
            format!("{} has no row in {}, so it is not run", file.display(), manifest.display());
        (file, warning)
    };
    files.filter(|it| !listed.contains(&**it)).map(warning).collect()
}

fn description_at(path: &Path) -> PathBuf {
    if path.is_dir() { path.join("manifest.toml") } else { path.to_owned() }
}

fn of_page(page: &Path, bytes: &[u8]) -> Vec<Test> {
    let test = |example: vvc::Example| {
        let name = format!("{}:{} ({})", page.display(), example.line, example.section);
        let mut flags = Flags::default();
        flags.compiler.section = Some(example.section);
        let case = Case {
            flags,
            stdin: example.input.into(),
            expected: Expected { stdout: example.output.into(), ..Expected::default() },
        };
        Test { name, file: page.to_owned(), case: Ok(case) }
    };
    vvc::examples(bytes).into_iter().map(test).collect()
}

fn of_manifest(manifest: &Path, bytes: &[u8]) -> Result<Vec<Test>, LoadError> {
    let rows = manifest::parse(bytes).map_err(|mistake| LoadError::Invalid {
        path: manifest.to_owned(),
        line: mistake.line,
        cause: mistake.cause,
    })?;
    let folder = Folder::of(manifest).map_err(|cause| {
        let message = format!("cannot list the folder of {}: {cause}", manifest.display());
        LoadError::Unreadable(io::Error::new(cause.kind(), message))
    })?;
    let mut tests: Vec<_> = rows.into_iter().map(|row| of_row(row, manifest, &folder)).collect();

    let listed: HashSet<_> = tests.iter().map(|test| test.file.clone()).collect();
    for (name, mut files) in folder.programs {
        if folder.python.get(&name).is_some_and(|it| listed.contains(it)) {
            files.retain(|file| vvc::is_source(file));
        }
        tests.extend(files.into_iter().filter(|file| !listed.contains(file)).map(|file| Test {
            name: name.clone(),
            case: Err(format!("{} has no row in {}", file.display(), manifest.display())),
            file,
        }));
    }
    Ok(tests)
}

fn of_row(mut row: Row, manifest: &Path, folder: &Folder) -> Test {
    for include in &mut row.flags.compiler.include_dirs {
        *include = folder.path.join(&include);
    }
    let (file, case) = match folder.find(&row.file) {
        Ok(file) => (file, Ok(Case { flags: row.flags, stdin: row.stdin, expected: row.expected })),
        Err(cause) => (
            folder.path.join(&row.file),
            Err(format!("{}:{}: {cause}", manifest.display(), row.line)),
        ),
    };
    Test { name: row.name, file, case }
}

/// The folder that a manifest is in.
struct Folder<'a> {
    path: &'a Path,
    /// By name without extension.
    programs: BTreeMap<String, Vec<PathBuf>>,
    /// The same for Python. Any other program of its name comes first, since it may be a script
    /// that writes that one.
    python: BTreeMap<String, PathBuf>,
}

impl<'a> Folder<'a> {
    fn of(manifest: &'a Path) -> io::Result<Self> {
        let path = manifest.parent().unwrap_or(manifest);
        let mut programs = BTreeMap::<_, Vec<_>>::new();
        let mut python = BTreeMap::new();
        for entry in fs::read_dir(Path::new(".").join(path))? {
            let entry = entry?;
            let file = path.join(entry.file_name());
            // The listing knows this for all but links, and asking about each file is slow on Windows.
            let is_file = entry.file_type()?.is_file() || file.is_file();
            let name = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            if name.starts_with('.') || !is_file {
                continue;
            } else if is_program(&file) {
                programs.entry(name).or_default().push(file);
            } else if is_python(&file) {
                python.insert(name, file);
            }
        }
        for files in programs.values_mut() {
            // Program text beside source of the same name is taken for the compiler's output.
            if files.iter().any(|file| vvc::is_source(file)) {
                files.retain(|file| vvc::is_source(file));
            }
            files.sort();
        }
        Ok(Self { path, programs, python })
    }

    /// The program called `name`. One in this very folder needs no extension.
    fn find(&self, name: &str) -> Result<PathBuf, String> {
        let path = self.path.join(name);
        let has_extension = Form::of_path(&path).is_some();
        let python = || self.python.get(name).map(std::slice::from_ref);
        match self.programs.get(name).map(Vec::as_slice).or_else(python) {
            _ if (has_extension || path.extension().is_some()) && path.is_file() => Ok(path),
            Some([file]) => Ok(file.clone()),
            Some([first, second, ..]) => Err(format!(
                "this row could mean {} or {}; give the extension",
                first.display(),
                second.display()
            )),
            _ if has_extension => Err(format!("this row has no file {}", path.display())),
            _ if path.parent() != Some(self.path) => {
                Err(format!("{} is in another folder, so give its extension", path.display()))
            }
            _ => Err(format!("this row has no file {}.{{pvvs,vva,wsa,py,vvs,ws}}", path.display())),
        }
    }
}

fn is_program(path: &Path) -> bool {
    vvc::is_source(path) && !is_page(path) || Dialect::of_text_file(path).is_some()
}

fn is_python(path: &Path) -> bool {
    Form::of_path(path) == Some(Form::Python)
}

fn is_page(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("md"))
}
