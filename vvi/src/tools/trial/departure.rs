//! The ways in which a target parts from our machine, and their wording.

use dashu_int::IBig;
use vv_isa::{Objection, Opcode, Program, Target, printable};

use crate::report::{Error, Fault, describe_at, excerpt, show};
use crate::state::{State, Stop};

/// Why a trial does not go on.
pub(super) enum Halt {
    Machine(Stop),
    Departure(Departure),
}

/// A step that fails on the target, or gives another result there.
pub(super) struct Departure {
    /// The instruction to blame, which may have run some steps ago.
    pub(super) pc: usize,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    Refused(Objection),
    /// With the dividend and the divisor.
    Rounding(Opcode, Box<[IBig; 2]>),
    Slide {
        count: i64,
        under_top: usize,
    },
    NegativeAddress(IBig),
    Unwritten(IBig),
    /// The load's value is being used by the current instruction.
    UnwrittenUsed,
    /// The literal is being used by the current instruction.
    UnsignedUsed,
    /// With the instruction that made the first big number.
    Stale(IBig, usize),
    EndOfInput {
        is_inside_line: bool,
    },
    Number(String),
    SplitCharacter(u8),
    NotAByte(IBig),
    NotUtf8(u8),
}

impl Departure {
    pub(super) fn at_load(&self, program: &Program, target: Target) -> Error {
        self.report(program, target, Vec::new())
    }

    pub(super) fn in_run(&self, state: &State<'_>, target: Target) -> Error {
        let mut context = Vec::new();
        if state.pc != self.pc {
            context.push(format!("which shows at {}", describe_at(state.program, state.pc)));
        }
        context.extend(state.call_chain());
        self.report(state.program, target, context)
    }

    fn report(&self, program: &Program, target: Target, context: Vec<String>) -> Error {
        let (cause, help) = self.kind.words(program, target);
        let mut lines = vec![place(program, self.pc)];
        lines.extend(context.iter().map(|line| format!("  {line}")));
        lines.push(format!("help: {help}"));
        Error::Fault(Fault { cause: printable(&cause), details: printable(&lines.join("\n")) })
    }
}

/// The lines that show where instruction `pc` is.
pub(super) fn place(program: &Program, pc: usize) -> String {
    let at = format!("  at {}", describe_at(program, pc));
    [at].into_iter().chain(excerpt(program, pc)).collect::<Vec<_>>().join("\n")
}

impl Kind {
    /// The cause and the way round.
    fn words(&self, program: &Program, target: Target) -> (String, String) {
        const STORE_FIRST: &str =
            "store 0 in the word first; `fill`, in `<ws/array.wsa>`, clears an array";
        let encode = || {
            format!(
                "write the character's bytes in UTF-8, as text literals, the library and Python do \
                 when built with `--target {target}`"
            )
        };
        match self {
            Self::Refused(objection) => (objection.cause(target), objection.help().into()),
            Self::Rounding(opcode, operands) => {
                let [a, b] = &**operands;
                let (there, here) = match opcode {
                    Opcode::Div => (a / b, a / b - 1),
                    _ => (a % b, a % b + b),
                };
                let ([a, b, there, here], name) = ([a, b, &there, &here].map(show), opcode.mnemonic());
                (
                    format!("{a} {name} {b} is {there} on {target}, and {here} here"),
                    format!("`floor_{name}`, in `<ws/math.wsa>`, gives {here} on every interpreter"),
                )
            }
            Self::Slide { count: 0, .. } => (
                format!("`slide 0` fails on {target} whenever it is outside native code, as it is at the start"),
                "it does nothing, so remove it".into(),
            ),
            Self::Slide { count, under_top } => (
                format!("`slide {count}` fails on {target}, with {under_top} under the top word"),
                "give a count from 1 to the number of words under the top".into(),
            ),
            Self::NegativeAddress(address) => (
                format!(
                    "heap address {} is negative: on {target} a store never ends, and a load fails",
                    show(address)
                ),
                "add an offset, so that every address is 0 or more".into(),
            ),
            Self::Unwritten(address) => (
                format!("loading the unwritten word at {} fails on {target}", show(address)),
                STORE_FIRST.into(),
            ),
            Self::UnwrittenUsed => (
                format!("this loads above the highest address written, which fails on {target}"),
                "store 0 at the highest address first, and every word below it reads as 0".into(),
            ),
            Self::UnsignedUsed => (
                format!("this number has no sign, which fails on {target}"),
                "write zero with a sign: `SSSN` pushes it".into(),
            ),
            Self::Stale(address, first_big) => (
                format!(
                    "the word at {} has an older value or none on {target}, which loses stores to a \
                     large heap at its first big number",
                    show(address)
                ),
                format!(
                    "that number is made at {}; keep it within 64 bits, or build with \
                     `--big-numbers`",
                    describe_at(program, *first_big)
                ),
            ),
            Self::EndOfInput { is_inside_line } => (
                format!("reading at the end of input fails on {target}"),
                if *is_inside_line {
                    "end the last line with a line feed, as judges nearly always do, and read no further"
                } else {
                    "read a count first, or stop at a last line or value that the task promises"
                }
                .into(),
            ),
            Self::Number(line) => (
                format!("`getn` fails on {target} when the line is {line:?}"),
                "it takes digits after an optional `-`; read anything else with `getc`".into(),
            ),
            Self::SplitCharacter(byte) => (
                format!("`getc` reads the byte {byte} on {target}, and a whole character here"),
                "`read_char`, in `<ws/io.wsa>`, reads characters; `--bytes` says that bytes are meant"
                    .into(),
            ),
            Self::NotAByte(value) => {
                (format!("`putc` of {} fails on {target}, which writes bytes", show(value)), encode())
            }
            Self::NotUtf8(byte) => (
                format!(
                    "`putc` of {byte} writes one byte on {target}, and not `{}` in UTF-8",
                    char::from(*byte)
                ),
                format!("{}; `--bytes` says that bytes are meant", encode()),
            ),
        }
    }
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Machine(stop)
    }
}

impl From<Departure> for Halt {
    fn from(departure: Departure) -> Self {
        Self::Departure(departure)
    }
}
