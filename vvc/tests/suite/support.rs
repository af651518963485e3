//! The few helpers that every test goes through.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use tempfile::TempDir;
use vv_isa::{Dialect, Letters};
use vvc::{Compiled, Diagnostics, Options};

pub(crate) fn compile(name: &str, source: impl AsRef<[u8]>) -> Result<Compiled, Diagnostics> {
    vvc::compile(Path::new(name), source.as_ref(), &Options::default())
}

/// Program text as S, T, N and V.
pub(crate) fn spell(text: &[u8]) -> String {
    Letters::from_text(text, Dialect::Vv).to_string()
}

/// The reverse of [`spell`].
pub(crate) fn text(names: &str) -> Vec<u8> {
    let mut letters = Letters::default();
    letters.push_names(names);
    letters.to_text()
}

/// `letters` with other symbols for S, T and N, and `between` after each but the last.
pub(crate) fn written(letters: &str, [space, tab, line_feed]: [&str; 3], between: &str) -> String {
    let symbol = |it| match it {
        'S' => space,
        'T' => tab,
        _ => line_feed,
    };
    letters.chars().map(symbol).collect::<Vec<_>>().join(between)
}

/// Spaces in `expected` are only for the reader.
#[track_caller]
pub(crate) fn compiles_to(name: &str, source: impl AsRef<[u8]>, expected: &str) {
    let compiled = compile(name, source).unwrap_or_else(|errors| panic!("{errors}"));
    assert_eq!(spell(&compiled.text()), expected.replace(' ', ""));
}

/// The instructions of a program, with `; ` between them.
#[track_caller]
pub(crate) fn listing(compiled: Result<Compiled, Diagnostics>) -> String {
    let program = compiled.unwrap_or_else(|errors| panic!("{errors}")).into_program();
    (0..program.code().len() - 1).map(|pc| program.describe(pc)).collect::<Vec<_>>().join("; ")
}

#[track_caller]
pub(crate) fn assert_mentions(report: &str, expected: &[&str]) {
    for part in expected {
        assert!(report.contains(part), "`{part}` is missing from:\n{report}");
    }
}

#[track_caller]
pub(crate) fn fails(name: &str, source: impl AsRef<[u8]>, expected: &[&str]) {
    let errors = compile(name, source).map(drop).expect_err("it should not compile");
    assert_mentions(&errors.to_string(), expected);
}

#[track_caller]
pub(crate) fn warns(name: &str, source: impl AsRef<[u8]>, expected: &[&str]) {
    let compiled = compile(name, source).unwrap_or_else(|errors| panic!("{errors}"));
    assert_mentions(&compiled.warnings().to_string(), expected);
}

/// Not even `--check` finds anything.
#[track_caller]
pub(crate) fn is_clean(name: &str, source: &str) {
    let compiled = vvc::internals::check(Path::new(name), source.as_bytes());
    assert_eq!(compiled.unwrap_or_else(|errors| panic!("{errors}")).warnings().to_string(), "");
}

pub(crate) fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// `text` as it is, and as other systems save it.
pub(crate) fn as_saved(text: &str) -> [Vec<u8>; 5] {
    let (crlf, mark) = (text.replace('\n', "\r\n"), '\u{feff}');
    [
        text.into(),
        crlf.clone().into(),
        format!("{mark}{text}").into(),
        utf16(&format!("{mark}{crlf}"), u16::to_le_bytes),
        utf16(&format!("{mark}{text}"), u16::to_be_bytes),
    ]
}

/// A scratch folder in which to run `vvc`.
pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, content)| folder.write(name, content));
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub(crate) fn compile(&self, name: &str, options: &Options) -> Result<Compiled, Diagnostics> {
        vvc::compile(&self.path(name), &self.read(name), options)
    }

    /// `arguments` are cut at spaces.
    pub(crate) fn vvc(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_vvc"));
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    /// The standard output of a run that must succeed.
    #[track_caller]
    pub(crate) fn output(&self, arguments: &str) -> String {
        String::from_utf8(self.vvc(arguments).assert().success().get_output().stdout.clone())
            .unwrap()
    }

    #[track_caller]
    pub(crate) fn refuses(&self, arguments: &str, expected: &str) {
        self.vvc(arguments).assert().code(1).stdout("").stderr(predicates::str::contains(expected));
    }
}
