//! Names every item that release 0.1.0 documents, at the path and with the type that it had there.
//!
//! The compiler does most of the checking. A line that stops compiling is a user's program that
//! stops compiling: restore the item, and leave the line as it is.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::{Args, FromArgMatches, Parser, ValueEnum};
use dashu_int::IBig;
use vv_isa::{Dialect, Program, TooLarge};
use vvc::{Compiled, Diagnostics, Example};
use vvi::{Engine, Fault, Machine};
use vvtest::{Failure, LoadError, Test};

macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            check::<$type>()
        };
    };
}

/// Goes through pointers, since a reference could be coerced from that of another type.
macro_rules! has_fields {
    ($type:ty { $($field:ident: $field_type:ty),+ $(,)? }) => {
        $(const _: fn(&$type) -> *const $field_type = |it| &raw const it.$field;)+
    };
}

/// The auto traits, which a private field can take away unnoticed.
trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

#[test]
fn of_vv_stdlib() {
    use vv_stdlib::Label;

    const FILES: &[(&str, &str)] = vv_stdlib::FILES;
    let file: fn(&str) -> Option<&'static str> = vv_stdlib::file;
    let labels: fn() -> &'static [Label] = vv_stdlib::labels;
    let is_routine: fn(&Label) -> bool = Label::is_routine;
    implements!(Label: Plain + Debug);
    has_fields!(Label { number: u16, name: &'static str, file: &'static str });

    let abs = labels().iter().find(|it| it.name == "abs" && it.file == "math.pvvs").unwrap();
    assert!(is_routine(abs));
    assert!(FILES.contains(&(abs.file, file(abs.file).unwrap())));
}

#[test]
fn of_vv_isa() {
    implements!(Dialect: Plain + Copy + Debug + Display + Eq + FromStr<Err = &'static str>);
    let _: fn(&Path) -> Option<Dialect> = Dialect::of_text_file;
    let _: fn(Dialect) -> &'static str = Dialect::extension;
    let _: fn(&[u8]) -> Dialect = Dialect::detect;
    // A user may match without a wildcard, so a new variant is a break too.
    let _ = |dialect| match dialect {
        Dialect::Vv => 0,
        Dialect::Ws => 1,
    };
    assert_eq!([Dialect::Vv as u8, Dialect::Ws as u8], [0, 1]);

    implements!(TooLarge: Plain + Error);
    let _: TooLarge = TooLarge;

    implements!(Program: Plain + Debug);
    const _: usize = Program::MAX_TEXT_BYTES;
    type Loaded = Result<Program, TooLarge>;
    let load: fn(&str, Vec<u8>, Option<Dialect>) -> Loaded = Program::load;
    let dialect: fn(&Program) -> Dialect = Program::dialect;
    let describe: fn(&Program, usize) -> String = Program::describe;
    let _: fn(&Program) -> &[String] = Program::warnings;
    let _: fn(&Program) -> Option<&'static str> = Program::likely_damage;
    let _: fn(&Program, usize) -> Option<String> = Program::locate;

    let program = load("halt.ws", b"\n\n\n".to_vec(), "ws".parse().ok()).unwrap();
    assert_eq!((dialect(&program), describe(&program, 0)), (Dialect::Ws, "halt".into()));
}

#[test]
fn of_vvc() {
    implements!(vvc::Options: Plain + Clone + Debug + Default + Args + FromArgMatches);
    has_fields!(vvc::Options {
        include_dirs: Vec<PathBuf>,
        defines: Vec<String>,
        section: Option<String>,
        dialect: Option<Dialect>,
    });

    implements!(Compiled: Plain + Debug);
    let text: fn(&Compiled) -> Vec<u8> = Compiled::text;
    let _: fn(&Compiled) -> Vec<u8> = Compiled::text_with_debug_data;
    let _: fn(&Compiled) -> Dialect = Compiled::dialect;
    let _: fn(&Compiled) -> &Diagnostics = Compiled::warnings;
    let _: fn(Compiled) -> Program = Compiled::into_program;

    implements!(Diagnostics: Plain + Clone + Default + Error);
    let _: fn(&Diagnostics) -> bool = Diagnostics::is_empty;
    let _: fn(&Diagnostics) = Diagnostics::print;

    implements!(Example: Plain + Clone + Debug + Eq);
    has_fields!(Example { section: String, line: usize, input: String, output: String });

    let compile: fn(&Path, &[u8], &vvc::Options) -> Result<Compiled, Diagnostics> = vvc::compile;
    let _: fn(&Path) -> bool = vvc::is_source;
    let _: fn(&[u8]) -> Vec<Example> = vvc::examples;

    let compiled = compile(Path::new("halt.wsa"), b"halt", &vvc::Options::default()).unwrap();
    assert_eq!(text(&compiled), b"\n\n\n");
}

#[test]
fn of_vvi() {
    implements!(Engine: Plain + Copy + Debug + Default + Display + Eq + ValueEnum);
    const _: &[Engine] = Engine::ALL;
    assert_eq!([Engine::Auto, Engine::Interp, Engine::Native].map(|it| it as u8), [0, 1, 2]);

    implements!(vvi::Options: Plain + Clone + Debug + Default + Args + FromArgMatches);
    has_fields!(vvi::Options {
        engine: Engine,
        seed: Option<i64>,
        max_stack: u64,
        max_calls: u64,
        max_memory: u64,
        max_steps: Option<u64>,
        eof: Option<i32>,
        negative_heap: bool,
        bytes: bool,
    });

    implements!(vvi::Error: Send + Sync + Unpin + Error + 'static);
    let _: fn(Fault) -> vvi::Error = vvi::Error::Fault;
    let _: [fn(io::Error) -> vvi::Error; 3] =
        [vvi::Error::Input, vvi::Error::Output, vvi::Error::Memory];

    implements!(Fault: Plain + Error + Eq);
    let _: fn(&Fault) -> &str = Fault::cause;

    implements!(vvi::Coverage: Plain + Clone + Debug);
    let _: [fn(&vvi::Coverage, usize) -> u64; 2] = [vvi::Coverage::runs, vvi::Coverage::jumps];

    implements!(Machine<'static>: Unpin);
    /// Asks no more of the streams than the release did, and lends the options only briefly.
    fn run<'a>(program: &'a Program, input: impl io::Read + 'a, output: impl io::Write + 'a) {
        type Ending = Result<(), vvi::Error>;
        let new: fn(&'a Program, &vvi::Options, _, _) -> Result<Machine<'a>, vvi::Error> =
            Machine::new;
        let run: fn(&mut Machine<'a>) -> Ending = Machine::run;
        let _: fn(&mut Machine<'a>) -> (Ending, vvi::Coverage) = Machine::run_with_coverage;
        let _: fn(&Machine<'a>) -> u64 = Machine::steps;
        let _: fn(&Machine<'a>) -> Vec<IBig> = Machine::stack;
        let _: fn(&Machine<'a>, i64) -> IBig = Machine::heap;
        run(&mut new(program, &vvi::Options::default(), input, output).unwrap()).unwrap();
    }

    let source = b"getc 0  load 0  putn  halt";
    let compiled = vvc::compile(Path::new("code.wsa"), source, &vvc::Options::default()).unwrap();
    let mut output = Vec::new();
    run(&compiled.into_program(), &b"*"[..], &mut output);
    assert_eq!(output, b"42");
}

#[test]
fn of_vvtest() {
    use vvtest::Coverage;

    implements!(Test: Plain);
    let _: fn(&Test) -> &str = Test::name;
    let _: fn(&Test) -> &Path = Test::file;
    let _: fn(&Test) -> Result<(), Failure> = Test::run;
    let _: fn(&Test, &mut Coverage) -> Result<(), Failure> = Test::run_with_coverage;

    implements!(Failure: Plain + Error);

    implements!(Coverage: Plain + Default + Display);
    let _: fn() -> Coverage = Coverage::of_library;
    let _: fn(&Coverage) -> usize = Coverage::missed;
    let _: fn(&Coverage) -> String = Coverage::lcov;

    implements!(LoadError: Send + Sync + Unpin + Error + 'static);
    let _: fn(io::Error) -> LoadError = LoadError::Unreadable;
    let _: [fn(PathBuf) -> LoadError; 2] = [LoadError::Empty, LoadError::Program];
    let _ = |path: PathBuf, line: usize, cause: String| LoadError::Invalid { path, line, cause };

    let load: fn(&Path) -> Result<Vec<Test>, LoadError> = vvtest::load;
    assert!(matches!(load(Path::new("no such folder")), Err(LoadError::Unreadable(_))));
}

#[test]
fn a_host_takes_both_sets_of_flags_into_its_command_line() {
    #[derive(Parser)]
    struct Host {
        #[command(flatten)]
        source: vvc::Options,
        #[command(flatten)]
        machine: vvi::Options,
    }

    let line = "host -I lib -D N=1 --section Main --dialect ws --engine interp --seed 7 \
        --max-stack 1 --max-calls 2 --max-memory 3K --max-steps 4 --eof -1 --negative-heap --bytes";
    let Host { source, machine } = Host::try_parse_from(line.split(' ')).unwrap();
    assert_eq!((source.include_dirs, source.defines), (vec!["lib".into()], vec!["N=1".into()]));
    assert_eq!((source.section, source.dialect), (Some("Main".into()), Some(Dialect::Ws)));
    assert_eq!((machine.engine, machine.seed, machine.eof), (Engine::Interp, Some(7), Some(-1)));
    assert_eq!([machine.max_stack, machine.max_calls, machine.max_memory], [1, 2, 3072]);
    assert_eq!((machine.max_steps, machine.negative_heap, machine.bytes), (Some(4), true, true));
}
