//! A program that is built a call at a time, beside what each call must print.

use std::fmt::Display;

use vv_isa::Program;
use vvi::{Engine, Machine};

use super::strict;

#[derive(Default)]
pub(super) struct Script {
    source: String,
    /// Each line of code that prints, with its line of output.
    expected: Vec<(String, String)>,
    pub(super) input: String,
}

pub(super) fn compile(source: &str) -> Program {
    vvc::compile("case.wsa".as_ref(), source.as_bytes(), &vvc::Options::default())
        .unwrap_or_else(|errors| panic!("{errors}"))
        .into_program()
}

impl Script {
    pub(super) fn does(&mut self, code: impl Display) {
        self.source += &format!("{code}\n");
    }

    pub(super) fn prints(&mut self, code: impl Display, line: impl Display) {
        self.prints_line(format!("{code} putc 10"), line);
    }

    /// For code that prints its own line feed.
    pub(super) fn prints_line(&mut self, code: impl Display, line: impl Display) {
        self.does(&code);
        self.expected.push((code.to_string(), line.to_string()));
    }

    pub(super) fn leaves(&mut self, code: impl Display, result: impl Display) {
        self.prints(format!("{code} putn"), result);
    }

    /// Runs it over a word that must be on top of the stack again at the end.
    pub(super) fn check(mut self) {
        self.leaves("", 24_087);
        let includes = vv_stdlib::WS_FILES.iter().map(|it| format!("#include <{}>\n", it.0));
        let includes: String = includes.collect();
        let program = compile(&format!("{includes}push 24087\n{}halt\n", self.source));
        let output = strict::run(&program, &self.input);
        for (line, (code, expected)) in output.lines().zip(&self.expected) {
            assert_eq!(line, expected, "{code}");
        }
        assert_eq!(output.lines().count(), self.expected.len());
        for &engine in Engine::ALL {
            let (mut options, mut printed) = (vvi::Options::default(), Vec::new());
            options.engine = engine;
            let input = self.input.as_bytes();
            Machine::new(&program, &options, input, &mut printed).unwrap().run().unwrap();
            assert!(printed == output.as_bytes(), "{engine} differs");
        }
    }
}
