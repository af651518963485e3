//! The programs that are timed. Each has a plain Rust version, which also says what it must print.

use std::io::{self, Write};

use dashu_int::IBig;

use crate::big::versions;
use crate::from_c::{self, FEW_FUNCTIONS, MANY_FUNCTIONS};
use crate::output::Output;
use crate::{from_brainfuck, interpreters, plain, sort};

pub(crate) struct Workload {
    pub(crate) name: &'static str,
    pub(crate) source: Source,
    /// The macro `SIZE`, or what a generator takes. Large enough that starting up hardly counts.
    pub(crate) size: i64,
    pub(crate) input: Input,
    pub(crate) plain: Plain,
    /// Whether the plain version's time is a limit to compare with.
    pub(crate) has_limit: bool,
}

/// Takes the size and the input.
pub(crate) type Plain = fn(i64, &[u8], &mut Output<'_>) -> io::Result<()>;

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

const fn workload(name: &'static str, source: Source, size: i64, plain: Plain) -> Workload {
    Workload { name, source, size, input: Input::None, plain, has_limit: true }
}

/// Its plain version gets the same output in another way, so that one's time is no limit.
const fn generated(
    name: &'static str,
    assembly: fn(i64) -> String,
    size: i64,
    plain: Plain,
) -> Workload {
    Workload { has_limit: false, ..workload(name, Source::Generated(assembly), size, plain) }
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
        ..workload("pi", Source::Ws(program!("pi.wsa")), 5000, versions::pi::<IBig>)
    },
    workload("beside-big", Source::Ws(program!("beside_big.wsa")), 150_000, plain::beside_big),
    workload("far-table", Source::Ws(program!("far_table.wsa")), 8_000_000, plain::far_table),
    workload("hash64", Source::Ws(program!("hash64.wsa")), 8500, plain::hash64),
    workload("lcg64", Source::Ws(program!("lcg64.wsa")), 1_000_000, plain::lcg64),
    workload(
        "huge-by-small",
        Source::Ws(program!("huge_by_small.wsa")),
        9000,
        versions::huge_by_small::<IBig>,
    ),
    workload("pow-mod", Source::Ws(program!("pow_mod.wsa")), 40, versions::pow_mod::<IBig>),
    workload(
        "deep-recursion",
        Source::Ws(program!("deep_recursion.wsa")),
        3_000_000,
        plain::deep_recursion,
    ),
    Workload {
        input: Input::Generated(sort::untidy_numbers),
        ..workload("sort", Source::Ws(program!("sort.wsa")), 200_000, sort::plain)
    },
    generated("from-c", from_c::assembly::<FEW_FUNCTIONS>, 14_000, from_c::plain::<FEW_FUNCTIONS>),
    generated(
        "large-short",
        from_c::assembly::<MANY_FUNCTIONS>,
        8,
        from_c::plain::<MANY_FUNCTIONS>,
    ),
    generated("from-brainfuck", from_brainfuck::assembly, 10, from_brainfuck::plain),
];

/// A workload whose program calls the routine in `power.wsa`.
macro_rules! with_powers {
    ($name:literal, $file:literal, $size:literal, $version:ident) => {{
        let text = concat!(program!($file), program!("power.wsa"));
        workload($name, Source::Ws(text), $size, versions::$version::<IBig>)
    }};
}

/// Only the table of big numbers has these. The peer is not built for such lengths, so in the main
/// table they would flatter the mean.
pub(crate) const BEYOND_THE_PEER: &[Workload] = &[
    with_powers!("square-mod", "square_mod.wsa", 10_000, square_mod),
    with_powers!("huge-square", "huge_square.wsa", 30_000_000, huge_square),
    with_powers!("huge-divide", "huge_divide.wsa", 4_000_000, huge_divide),
    with_powers!("huge-print", "huge_print.wsa", 6_000_000, huge_print),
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
        for workload in ALL.iter().chain(BEYOND_THE_PEER) {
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

    /// What is compiled depends on counts alone, so a longer run starts just as a shorter one does.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    #[test]
    fn no_hot_code_stays_interpreted() {
        for workload in ALL.iter().filter(|it| it.name != "large-short") {
            let (text, extension, _) = workload.source.text(workload.size);
            let program = compile(extension, &text).unwrap().into_program();
            let assemble = |text: String| compile("wsa", &text).map(|it| it.text());
            let input = workload.input(workload.size, assemble).unwrap();
            let has_long_steps = ["pi", "pow-mod", "huge-by-small"].contains(&workload.name);
            let half: u64 = if has_long_steps { 150_000 } else { 10_000_000 };
            let [early, late] = [half, 2 * half].map(|steps| {
                let mut options = vvi::Options::default();
                options.max_steps = Some(steps);
                let mut machine =
                    vvi::Machine::new(&program, &options, &input[..], io::sink()).unwrap();
                assert!(machine.run().is_err(), "{} ends too soon", workload.name);
                steps - machine.statistics().native_steps
            });
            assert!(late.saturating_sub(early) * 10 < half, "{}: {early}, {late}", workload.name);
        }
    }
}
