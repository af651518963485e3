//! Builds a program, and runs it here, in a trial and on the real `wsc`.

use std::fs;
use std::path::Path;
use std::process::Command;

use vv_isa::{Dialect, Program, Target};
use vvc::Compiled;
use vvi::{Machine, Options, Trial};

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) output: Vec<u8>,
    /// The report, if it did not halt.
    pub(crate) error: Option<String>,
    pub(crate) remarks: String,
}

pub(crate) fn target(name: &str) -> Target {
    name.parse().unwrap()
}

pub(crate) fn build_file(file: &str, source: &str, name: Option<&str>) -> Result<Compiled, String> {
    let mut options = vvc::Options::default();
    options.target = name.map(target);
    vvc::compile(Path::new(file), source.as_bytes(), &options).map_err(|it| it.to_string())
}

pub(crate) fn build(source: &str, name: Option<&str>) -> Compiled {
    build_file("case.wsa", source, name).unwrap_or_else(|errors| panic!("{source}\n{errors}"))
}

pub(crate) fn load(text: &[u8]) -> Program {
    Program::load("case.ws", text.to_vec(), Some(Dialect::Ws)).unwrap()
}

/// Program text from S, T and N.
pub(crate) fn spell(names: &str) -> Vec<u8> {
    names.replace(' ', "").replace('S', " ").replace('T', "\t").replace('N', "\n").into_bytes()
}

pub(crate) fn run_here(program: &Program, input: &[u8], options: &Options) -> Run {
    let mut output = Vec::new();
    let ending = Machine::new(program, options, input, &mut output).unwrap().run();
    Run { output, error: ending.err().map(|it| it.to_string()), remarks: String::new() }
}

pub(crate) fn try_on(name: &str, program: &Program, input: &[u8]) -> Run {
    let (mut options, mut output, mut remarks) = (Options::default(), Vec::new(), String::new());
    let ending = Trial::new(program, target(name), &mut options).and_then(|mut trial| {
        let mut machine = Machine::new(program, &options, input, &mut output)?;
        let ending = trial.run(&mut machine);
        remarks = trial.remarks(&machine).join("\n");
        ending
    });
    Run { output, error: ending.err().map(|it| it.to_string()), remarks }
}

pub(crate) fn run_on_wsc(text: &[u8], input: &[u8]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let [program, stdin] = ["case.ws", "input"].map(|it| folder.path().join(it));
    fs::write(&program, text).unwrap();
    fs::write(&stdin, input).unwrap();
    let ran = Command::new("wsc").arg(program).stdin(fs::File::open(stdin).unwrap()).output();
    let ran = ran.expect("`cargo install whitespacers` provides wsc");
    let error = (!ran.status.success()).then(|| String::from_utf8_lossy(&ran.stderr).into_owned());
    Run { output: ran.stdout, error, remarks: String::new() }
}

impl Run {
    /// The output of a run that halted.
    #[track_caller]
    pub(crate) fn printed(&self) -> &str {
        assert_eq!(self.error, None);
        str::from_utf8(&self.output).unwrap()
    }
}
