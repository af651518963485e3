//! The programs that are timed. Each has a plain Rust version, which also says what it must print.

use std::io::{self, Write};

use crate::{compiled_from_c, interpreters, plain};

pub(crate) struct Workload {
    pub(crate) name: &'static str,
    pub(crate) source: Source,
    /// The macro `SIZE`, chosen for about a second on the interpreter.
    pub(crate) size: i64,
    pub(crate) input: Input,
    pub(crate) plain: fn(i64, &[u8], &mut Output<'_>) -> io::Result<()>,
    /// Whether the plain version's time is a limit to compare with.
    pub(crate) has_limit: bool,
}

pub(crate) type Output<'a> = io::BufWriter<Box<dyn Write + 'a>>;

pub(crate) enum Source {
    Vv(&'static str),
    Ws(&'static str),
    /// Whitespace assembly, made for the size.
    Generated(fn(i64) -> String),
}

pub(crate) enum Input {
    None,
    Generated(fn(i64) -> String),
    /// This Whitespace assembly as program text, and then `!`.
    Program(&'static str),
}

macro_rules! program {
    ($file:literal) => {
        include_str!(concat!("../programs/", $file))
    };
}

const fn workload(
    name: &'static str,
    source: Source,
    size: i64,
    plain: fn(i64, &[u8], &mut Output<'_>) -> io::Result<()>,
) -> Workload {
    Workload { name, source, size, input: Input::None, plain, has_limit: true }
}

pub(crate) const ALL: &[Workload] = &[
    // Small enough for the cache in front of the peer's heap, without which it is ten times slower.
    workload("sieve", Source::Vv(program!("sieve.vva")), 60_000, plain::sieve),
    workload("fibonacci", Source::Vv(program!("fibonacci.vva")), 38, plain::fibonacci),
    workload("queens", Source::Vv(program!("queens.vva")), 13, plain::queens),
    Workload {
        input: Input::Generated(interpreters::brainfuck_program),
        ..workload("brainfuck", Source::Vv(program!("brainfuck.vva")), 26, interpreters::brainfuck)
    },
    workload("output", Source::Vv(program!("output.vva")), 2_000_000, plain::output),
    workload("library", Source::Vv(program!("library.vva")), 50_000, plain::library),
    Workload {
        input: Input::Program(program!("primes.wsa")),
        ..workload(
            "whitespace",
            Source::Ws(program!("whitespace.wsa")),
            60_000,
            interpreters::whitespace,
        )
    },
    Workload {
        has_limit: false,
        ..workload("pi", Source::Ws(program!("pi.wsa")), 5000, plain::pi)
    },
    workload("beside-big", Source::Ws(program!("beside_big.wsa")), 150_000, plain::beside_big),
    workload("far-table", Source::Ws(program!("far_table.wsa")), 8_000_000, plain::far_table),
    workload(
        "from-c",
        Source::Generated(|rounds| compiled_from_c::assembly(compiled_from_c::FUNCTIONS, rounds)),
        50_000,
        compiled_from_c::plain,
    ),
];

impl Source {
    /// Its text, and the extensions of that and of the program text.
    pub(crate) fn text(&self, size: i64) -> (String, &'static str, &'static str) {
        match self {
            Self::Vv(text) => (sized(text, size), "vva", "vvs"),
            Self::Ws(text) => (sized(text, size), "wsa", "ws"),
            Self::Generated(generate) => (generate(size), "wsa", "ws"),
        }
    }
}

fn sized(text: &str, size: i64) -> String {
    format!("#define SIZE {size}\n#define ROUNDS {}\n{text}", plain::SIEVE_ROUNDS)
}

impl Workload {
    /// Its input at `size`. `assemble` turns Whitespace assembly into program text.
    pub(crate) fn input<E>(
        &self,
        size: i64,
        assemble: impl FnOnce(String) -> Result<Vec<u8>, E>,
    ) -> Result<Vec<u8>, E> {
        Ok(match self.input {
            Input::None => Vec::new(),
            Input::Generated(generate) => generate(size).into_bytes(),
            Input::Program(text) => [assemble(sized(text, size))?, b"!".to_vec()].concat(),
        })
    }

    pub(crate) fn expected(&self, size: i64, input: &[u8]) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut output = Output::new(Box::new(&mut bytes));
        (self.plain)(size, input, &mut output)?;
        output.flush()?;
        drop(output);
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compile(extension: &str, text: &str) -> Result<vvc::Compiled, vvc::Diagnostics> {
        vvc::compile(
            format!("workload.{extension}").as_ref(),
            text.as_bytes(),
            &vvc::Options::default(),
        )
    }

    #[test]
    fn each_program_prints_what_its_plain_version_does() {
        for workload in ALL {
            let size = if matches!(workload.source, Source::Generated(_)) {
                2
            } else {
                (workload.size / 5).clamp(6, 200)
            };
            let (text, extension, _) = workload.source.text(size);
            let program = compile(extension, &text).unwrap().into_program();
            let input =
                workload.input(size, |text| compile("wsa", &text).map(|it| it.text())).unwrap();
            for &engine in vvi::Engine::ALL {
                let (mut options, mut output) = (vvi::Options::default(), Vec::new());
                options.engine = engine;
                vvi::Machine::new(&program, &options, &input[..], &mut output)
                    .unwrap()
                    .run()
                    .unwrap();
                assert_eq!(
                    output,
                    workload.expected(size, &input).unwrap(),
                    "{} on {engine}",
                    workload.name
                );
            }
        }
    }
}
